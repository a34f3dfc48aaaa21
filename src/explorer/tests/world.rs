//! Stands in for the runtime, with the real reader and merger. Every address gives the same page.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::Size;
use url::Url;

use crate::browser::Browser;
use crate::crawl::{self, Plan, Scope};
use crate::explorer::effect::{Effect, ListWork, SystemWork};
use crate::explorer::keys::{Key, Keymap};
use crate::explorer::message::{Message, Saving};
use crate::explorer::root::{Explorer, Start};
use crate::explorer::visit::Kind;
use crate::explorer::widgets::Theme;
use crate::explorer::widgets::text::width;
use crate::http::curl::Recipe;
use crate::http::{Client, ClientOptions, Head, Request, RetryPolicy, Step, Timing};
use crate::load::{self, Content, Event, Job, Outcome, Reading};
use crate::names::Options;
use crate::page::{self, Article, Labels, Piece, Summary};
use crate::people::{Collector, Gathering, PageRecord, Roster};
use crate::store::{Settings, ThemeName};

pub(super) const ADDRESS: &str = "https://festival.example/team";
/// Finds people in place of the model, so that retraining it changes no screen here.
const PEOPLE: &str = r"(Fay|Ivo|Zoë|Ida|Tomás|Mei) \p{Lu}\w+";

pub(super) struct World {
    pub explorer: Explorer,
    pub copied: Option<String>,
    /// Every load that was started.
    pub loads: Vec<(load::Id, Job)>,
    pub crawls: Vec<Plan>,
    html: String,
    pending: VecDeque<Event>,
    gatherings: [Gathering; Kind::ALL.len()],
    theme: Theme,
    now: Instant,
}

impl World {
    /// At 80x24. If it starts on the page, nothing of that has arrived yet.
    pub(super) fn new(html: &str, starts_on_page: bool) -> Self {
        let source = starts_on_page.then(|| Request::get(ADDRESS.parse().unwrap()).into());
        let plan = Plan {
            sources: source.into_iter().collect(),
            scope: Scope::default(),
            pattern: None,
            retry: RetryPolicy::NEVER,
            reading: Reading::default(),
        };
        let start = Start {
            plan,
            recipe: Recipe::default(),
            keymap: Keymap::new(&Settings::default()).unwrap(),
            history: Some(vec!["https://festival.example/programme".to_owned()]),
            corrections: Vec::new(),
            dismissed: Vec::new(),
            browser: Browser::new(None),
            notice: None,
        };
        let now = Instant::now();
        let (explorer, effects) = Explorer::new(start, Size::new(80, 24), now);
        let mut world = Self {
            explorer,
            copied: None,
            loads: Vec::new(),
            crawls: Vec::new(),
            html: html.to_owned(),
            pending: VecDeque::new(),
            gatherings: Default::default(),
            theme: Theme::named(ThemeName::Default),
            now,
        };
        world.perform(effects);
        world
    }

    pub(super) fn on_page(html: &str) -> Self {
        let mut world = Self::new(html, true);
        world.finish_load();
        world
    }

    pub(super) fn send(&mut self, message: Message) {
        let effects = self.explorer.update(message, self.now);
        self.perform(effects);
    }

    /// Keys as the settings spell them, with spaces between.
    pub(super) fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.split(' ') {
            self.send(Message::Key(Key::parse(key).unwrap()));
        }
        self
    }

    pub(super) fn enter(&mut self, text: &str) -> &mut Self {
        self.send(Message::Paste(text.to_owned()));
        self.keys("enter")
    }

    pub(super) fn copies(&mut self, keys: &str) -> String {
        self.keys(keys).copied.take().unwrap_or_default()
    }

    /// As if the latest load had sent it.
    pub(super) fn report(&mut self, event: Event) {
        self.send(Message::Load(self.loads.last().map_or(0, |(id, _)| *id), event));
    }

    pub(super) fn advance(&mut self, events: usize) {
        for _ in 0..events {
            let Some(event) = self.pending.pop_front() else { return };
            self.report(event);
        }
    }

    pub(super) fn finish_load(&mut self) -> &mut Self {
        self.advance(usize::MAX);
        self
    }

    pub(super) fn screen(&self) -> String {
        let Size { width: columns, height } = self.explorer.size();
        let mut terminal = Terminal::new(TestBackend::new(columns, height)).unwrap();
        let frame = terminal.draw(|frame| self.explorer.draw(frame, &self.theme)).unwrap();
        let rows = frame.buffer.content.chunks(columns.max(1).into()).map(|cells| {
            let (mut row, mut column) = (String::new(), 0);
            while let Some(cell) = cells.get(column) {
                row.push_str(cell.symbol());
                column += width(cell.symbol()).max(1);
            }
            row.trim_end().to_owned()
        });
        rows.collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub(super) fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "{text:?} is not in\n{}", self.screen());
        self
    }

    #[track_caller]
    pub(super) fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} is in\n{}", self.screen());
        self
    }

    fn perform(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            if let Some(reply) = self.reply_to(effect) {
                self.send(reply);
            }
        }
    }

    fn reply_to(&mut self, effect: Effect) -> Option<Message> {
        match effect {
            Effect::Load(id, job) => {
                self.pending = self.events(&job.target.source().to_string());
                self.loads.push((id, *job));
            }
            Effect::Crawl(plan) => {
                self.crawls.push(*plan);
                let people = self.roster("https://festival.example/more", PEOPLE);
                return Some(Message::Site(crawl::Event::Page { rank: 0, people }));
            }
            Effect::Preview(request, secrets) => {
                let preview = Client::new(ClientOptions::default()).preview(&request, secrets);
                return Some(Message::Previewed(preview));
            }
            Effect::ListCookies => return Some(Message::Cookies(Vec::new())),
            Effect::ListWork(ListWork::Gather { kind, rank, roster }) => {
                let gathering = &mut self.gatherings[kind as usize];
                gathering.add(rank, &roster);
                return Some(Message::Gathered(kind, Arc::new(gathering.roster())));
            }
            Effect::ListWork(ListWork::ForgetMatches) => {
                self.gatherings[Kind::Matches as usize] = Gathering::default();
            }
            Effect::ListWork(ListWork::Reread(id, view, rereading)) => {
                let options = Options { pattern: PEOPLE.parse().ok(), keep_mentions: true };
                return Some(Message::Reread(id, view, rereading.run(options)));
            }
            Effect::SystemWork(SystemWork::ListRequests) => {
                return Some(Message::SavedRequests(vec!["a\x1b".to_owned()]));
            }
            Effect::SystemWork(SystemWork::Save(save)) => {
                let full = Saving::Failed("full".to_owned());
                let outcome = if save.overwrites { full } else { Saving::FileExists };
                return Some(Message::Saved(save, outcome));
            }
            Effect::SystemWork(SystemWork::Copy { text, .. }) => self.copied = Some(text),
            _ => {}
        }
        None
    }

    fn read(&self) -> (Content, Summary) {
        let content = RefCell::new(Content { source: "<p>\n\n".repeat(9), ..Content::default() });
        let sink = |piece: Piece<'_>| match piece {
            Piece::Block(block) => content.borrow_mut().blocks.push(block),
            Piece::Reference(reference) => content.borrow_mut().references.push(reference.into()),
            _ => {}
        };
        let (summary, result) =
            page::read(self.html.as_bytes(), &Labels::default(), u64::MAX, &sink);
        result.unwrap();
        let mut content = content.into_inner();
        content.article = Some(Arc::new(Article::find(&content.blocks)));
        (content, summary)
    }

    fn roster(&self, source: &str, pattern: &str) -> Arc<Roster> {
        let mut finder =
            Collector::new(Options { pattern: pattern.parse().ok(), keep_mentions: true });
        for block in self.read().0.blocks {
            finder.read(&block.into());
        }
        let page = PageRecord { source: source.to_owned(), ..PageRecord::default() };
        Arc::new(Roster::of_page(page, finder.people()))
    }

    fn events(&self, source: &str) -> VecDeque<Event> {
        let url: Url = source.parse().unwrap_or_else(|_| ADDRESS.parse().unwrap());
        let (content, summary) = self.read();
        let headers = vec![("accept".to_owned(), "*/*".to_owned())];
        VecDeque::from([
            Event::Step(Step::Sent { method: "GET".to_owned(), url: url.clone(), headers }),
            Event::Head(Box::new(head(url))),
            Event::Paused,
            Event::Progress { received: 21_000, total: Some(42_000) },
            Event::Content(content),
            Event::People(self.roster(source, r"Ida \w+")),
            Event::Progress { received: 42_000, total: Some(42_000) },
            Event::People(self.roster(source, PEOPLE)),
            Event::Done(Box::new(Outcome { summary, result: Ok(()) })),
        ])
    }
}

pub(super) fn head(url: Url) -> Head {
    let headers = [
        ("content-type", "text/html; charset=utf-8"),
        ("content-length", "42000"),
        ("cache-control", "max-age=600"),
        ("server", "example"),
        ("vary", "accept-encoding"),
        ("x-frame-options", "deny"),
    ];
    Head {
        method: "GET".to_owned(),
        url,
        status: 200,
        reason: "OK".to_owned(),
        version: "HTTP/2",
        headers: headers.map(|(name, value)| (name.to_owned(), value.to_owned())).into(),
        request_headers: Vec::new(),
        location: None,
        timing: Timing {
            dns: None,
            connect: None,
            first_byte: Duration::from_millis(84),
            reused: true,
        },
        remote: None,
        tls: None,
    }
}
