//! No sequence of keys, clicks, sizes and load events panics or draws a control character.

use std::cell::RefCell;
use std::sync::Arc;
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::{Position, Size};

use super::Theme;
use crate::explorer::app::{App, Chore, Effect, Key, Kind, ListWork, Message};
use crate::http::{Client, ClientOptions, Head, Request, Step, Timing};
use crate::load::{Content, Error, Event, Outcome};
use crate::names::Options;
use crate::page::{self, Labels, Piece, Summary};
use crate::people::Collector;
use crate::people::{Gathering, PageRecord, Roster};
use crate::store::ThemeName;
use crate::{crawl, harmless};

const HTML: &str = "<title>漢字 e\u{301}</title><h1 id=a>Fay Dunn <a href='#a'>up</a></h1>\
    <ul><li><a href='/\u{202e}x'>Ivo Roux</a> and Fay Dunn<ol start=99999><li>👍🏽 long long long line</ol></ul>\
    <table><tr><td>a<td>漢<td>Zoë Adler<tr><td colspan=2>b</table><pre>x\ty\n\n z</pre>\
    <blockquote>Ivo Roux <a href='javascript:'>no</a></blockquote><a href=/icon></a>";
const KEYS: &str = "o / y Y space enter enter enter esc esc z ? tab tab shift-tab j j k down up pgdn pgup g G n N s a d x u U M p w \
    S F right left l H L r v b h X i e e c R C P * backspace ctrl-w ctrl-u home 漢 = : .";

#[derive(Clone, Debug)]
enum Input {
    Key(&'static str),
    Paste(&'static str),
    Click(u16, u16),
    Wheel(u16, u16, isize),
    Resize(u16, u16),
    /// The next few events of a load.
    Advance(usize),
    Fail,
}

fn input() -> impl Strategy<Value = Input> {
    let side = || prop_oneof![0_u16..12, 0_u16..130];
    let pastes =
        vec!["localhost/a?token=b", "a\n\x1b[2J\u{202e}漢", "curl -u a:b -F c=d localhost", r"\w"];
    prop_oneof![
        30 => select(KEYS.split(' ').collect::<Vec<_>>()).prop_map(Input::Key),
        2 => select(pastes).prop_map(Input::Paste),
        4 => (0_u16..80, 0_u16..24).prop_map(|(x, y)| Input::Click(x, y)),
        1 => (0_u16..80, 0_u16..24, -1_isize..2).prop_map(|(x, y, notches)| Input::Wheel(x, y, notches)),
        1 => (side(), side()).prop_map(|(width, height)| Input::Resize(width, height / 2)),
        1 => Just(Input::Resize(80, 24)),
        6 => (1_usize..12).prop_map(Input::Advance),
        1 => Just(Input::Fail),
    ]
}

/// Stands in for the runner, with the real parser, matcher and merger.
struct World {
    app: App,
    id: u64,
    /// The events still to come, last first.
    events: Vec<Event>,
    gatherings: [Gathering; 2],
}

impl World {
    fn send(&mut self, message: Message) {
        for effect in self.app.update(message, self.app.now) {
            let reply = match effect {
                Effect::Load(id, job) => {
                    (self.id, self.events) = (id, load(&job.target.source().to_string()));
                    continue;
                }
                Effect::Crawl(_) => Message::Site(crawl::Event::Page {
                    rank: 0,
                    people: roster("http://localhost/s", r"\w+ Dunn"),
                }),
                Effect::Preview(request, secrets) => Message::Previewed(
                    Client::new(ClientOptions::default()).preview(&request, secrets),
                ),
                Effect::ListCookies => Message::Cookies(Vec::new()),
                Effect::ListWork(ListWork::Gather { kind, rank, roster }) => {
                    self.gatherings[kind as usize].add(rank, &roster);
                    Message::Gathered(kind, Arc::new(self.gatherings[kind as usize].roster()))
                }
                Effect::ListWork(ListWork::ForgetMatches) => {
                    self.gatherings[Kind::Matches as usize] = Gathering::default();
                    continue;
                }
                Effect::ListWork(ListWork::Match { id, pattern, page, .. }) => Message::Matched {
                    id,
                    matches: roster(&page.source, pattern.as_str()),
                    pattern,
                },
                Effect::Chore(Chore::ListRequests) => {
                    Message::SavedRequests(vec!["a\x1b".to_owned()])
                }
                Effect::Chore(Chore::Save(save)) if save.overwrites => {
                    Message::NotSaved(save, "full".to_owned())
                }
                Effect::Chore(Chore::Save(save)) => Message::FileExists(save),
                Effect::Chore(Chore::Copy { text, .. }) => {
                    assert_eq!(harmless::lines(&text), text);
                    continue;
                }
                _ => continue,
            };
            self.send(reply);
        }
    }

    fn take(&mut self, input: &Input) {
        match *input {
            Input::Key(key) => self.send(Message::Key(Key::parse(key).unwrap())),
            Input::Paste(text) => self.send(Message::Paste(text.to_owned())),
            Input::Click(x, y) => self.send(Message::Click(Position::new(x, y))),
            Input::Wheel(x, y, notches) => self.send(Message::Wheel(Position::new(x, y), notches)),
            Input::Resize(width, height) => self.send(Message::Resize(Size::new(width, height))),
            Input::Fail => self.send(Message::Load(
                self.id,
                Event::Done(Box::new(Error::Page(page::Error::TooLarge(1)).into())),
            )),
            Input::Advance(count) => {
                for event in
                    self.events.split_off(self.events.len().saturating_sub(count)).into_iter().rev()
                {
                    self.send(Message::Load(self.id, event));
                }
            }
        }
    }
}

fn blocks() -> Vec<page::Block> {
    let blocks = RefCell::new(Vec::new());
    let sink = |piece: Piece<'_>| {
        if let Piece::Block(block) = piece {
            blocks.borrow_mut().push(block);
        }
    };
    page::read(HTML.as_bytes(), &Labels::default(), u64::MAX, &sink).1.unwrap();
    blocks.into_inner()
}

fn roster(source: &str, pattern: &str) -> Arc<Roster> {
    let mut finder = Collector::new(Options { pattern: pattern.parse().ok(), keep_mentions: true });
    for block in blocks() {
        finder.read(&block);
    }
    Arc::new(Roster::of_page(
        PageRecord { source: source.to_owned(), ..PageRecord::default() },
        finder.people(),
    ))
}

fn load(source: &str) -> Vec<Event> {
    let url: url::Url = source.parse().unwrap_or_else(|_| "http://localhost/".parse().unwrap());
    let headers =
        vec![("content-security-policy-report-only".to_owned(), "漢 long value ".repeat(30)); 3];
    let head = Box::new(Head {
        method: "GET".to_owned(),
        url: url.clone(),
        status: 200,
        reason: "OK".to_owned(),
        version: "HTTP/2",
        headers: headers.clone(),
        request_headers: Vec::new(),
        location: None,
        timing: Timing { dns: None, connect: None, first_byte: Duration::ZERO, reused: true },
        remote: None,
        tls: None,
    });
    let summary = Summary {
        refresh: Some("\x1bnext".to_owned()),
        needs_javascript: true,
        ..Summary::default()
    };
    let events = [
        Event::Step(Step::Sent { method: "GET".to_owned(), url, headers }),
        Event::Step(Step::Retrying {
            attempt: 1,
            of: 2,
            wait: Duration::from_secs(1),
            reason: String::new(),
            head: None,
        }),
        Event::Step(Step::Redirected(head.clone())),
        Event::Head(head),
        Event::Paused,
        Event::Content(Content {
            blocks: blocks(),
            source: "<p>\n\n".repeat(9),
            ..Content::default()
        }),
        Event::People(roster(source, r"Ivo \w+")),
        Event::Progress { received: 5, total: Some(3) },
        Event::People(roster(source, r"\p{Lu}\w+ \p{Lu}\w+")),
        Event::Done(Box::new(Outcome { summary, result: Ok(()) })),
    ];
    events.into_iter().rev().collect()
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn nothing_panics_and_no_control_is_drawn(starts_on_page: bool, inputs in prop::collection::vec(input(), 0..80)) {
        let source = "http://localhost/";
        let sources = starts_on_page.then(|| Request::get(source.parse().unwrap()).into());
        let app = crate::explorer::app::tests::app(sources.into_iter().collect());
        let mut world = World { app, id: 0, events: load(source), gatherings: Default::default() };
        let theme = Theme::named(ThemeName::Default);
        let mut size = (80, 24);
        for input in &inputs {
            world.take(input);
            if let Input::Resize(width, height) = *input {
                size = (width, height);
            }
            let mut terminal = Terminal::new(TestBackend::new(size.0, size.1)).unwrap();
            let frame = terminal.draw(|frame| super::draw(frame, &world.app, &theme)).unwrap();
            prop_assert!(!frame.buffer.content.iter().any(|cell| cell.symbol().contains(harmless::is_control)));
        }
    }
}
