//! Behaviour that needs exact control of the order of messages, or more of them than a journey has.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::Size;

use super::*;
use crate::crawl::Scope;
use crate::http::RetryPolicy;
use crate::load::{Event, Outcome, Target};
use crate::page::Summary;
use crate::people::tests::{person, roster};
use crate::people::{PageRecord, Roster};
use crate::store::Settings;

pub(crate) fn app(sources: Vec<Target>) -> App {
    let plan = Plan {
        sources,
        scope: Scope::default(),
        pattern: None,
        retry: RetryPolicy::NEVER,
        reading: crate::load::Reading::default(),
    };
    let start = Start {
        plan,
        recipe: Recipe::default(),
        keymap: Keymap::new(&Settings::default()).unwrap(),
        history: Some(vec!["http://localhost/earlier".to_owned()]),
        dismissed: Vec::new(),
        notice: None,
    };
    App::new(start, Size::new(80, 24), Instant::now()).0
}

fn on_page(name: &str) -> App {
    app(vec![Target::File(name.into())])
}

impl App {
    fn keys(&mut self, keys: &str) -> Vec<Effect> {
        let keys = keys.split(' ').map(|key| Message::Key(Key::parse(key).unwrap()));
        keys.flat_map(|key| self.update(key, self.now)).collect()
    }

    fn event(&mut self, event: Event) {
        self.update(Message::Load(self.trail.current().unwrap().id, event), self.now);
    }

    fn finds(&mut self, roster: Roster) {
        self.event(Event::People(Arc::new(roster)));
    }

    fn visits(&mut self, name: &str) {
        self.open(Target::File(name.into()));
        self.finds(roster(name, &[("Fay Dunn", 1)]));
        self.event(Event::Done(Box::new(Outcome { summary: Summary::default(), result: Ok(()) })));
    }

    fn copied(&mut self, keys: &str) -> Option<String> {
        self.keys(keys).into_iter().find_map(|effect| match effect {
            Effect::Chore(Chore::Copy { text, .. }) => Some(text),
            _ => None,
        })
    }
}

#[test]
fn a_superseded_load_changes_nothing() {
    let mut app = on_page("a");
    let old = app.trail.current().unwrap().id;
    assert!(matches!(app.keys("r")[..], [Effect::Cancel, Effect::Load(..)]));
    app.update(
        Message::Load(old, Event::People(Arc::new(roster("a", &[("Fay Dunn", 1)])))),
        app.now,
    );
    assert_eq!(app.copied("Y"), None);
}

#[test]
fn the_selection_and_a_mark_follow_a_surname_to_its_full_name() {
    let mut app = on_page("a");
    app.finds(roster("a", &[("Zoë Adler", 2), ("Dunn", 1)]));
    app.keys("s j space");
    let mut fuller = person("Fay Dunn", 5);
    fuller.forms.push("Dunn".to_owned());
    let page = PageRecord { source: "a".to_owned(), ..PageRecord::default() };
    app.finds(Roster::of_page(page, vec![person("Zoë Adler", 2), person("Ivo Roux", 3), fuller]));
    assert_eq!(app.copied("y").unwrap(), "Fay Dunn");
    assert_eq!(app.copied("M y").unwrap(), "Fay Dunn");
}

#[test]
fn doubtful_candidates_show_only_when_asked_for() {
    let mut app = on_page("a");
    let doubtful = crate::people::Person { score: 0.3, ..person("Rose Hill", 1) };
    app.finds(Roster::of_page(PageRecord::default(), vec![person("Fay Dunn", 1), doubtful]));
    assert_eq!(app.copied("Y").unwrap(), "Fay Dunn");
    assert_eq!(app.copied("d Y").unwrap(), "Fay Dunn\nRose Hill");
}

#[test]
fn the_farthest_pages_give_up_their_content_first() {
    let mut app = app(Vec::new());
    for name in ["a", "b", "c"] {
        app.visits(name);
    }
    let one_page = app.trail.current().unwrap().bytes_held();
    app.trail.evict_beyond(one_page);
    assert_eq!(app.copied("H Y").unwrap(), "Fay Dunn");
    assert_eq!(app.copied("H Y"), None);
    assert!(app.trail.current().unwrap().is_evicted);
    assert!(matches!(app.keys("r")[..], [Effect::Load(..)]));
}

#[test]
fn an_idle_explorer_asks_for_no_wake_up() {
    let mut app = app(Vec::new());
    app.visits("a");
    assert_eq!(app.next_wake(), None);
}
