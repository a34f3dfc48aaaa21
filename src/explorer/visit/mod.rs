//! What is known about one page that was opened. How it is being looked at belongs to the panes.

mod document;
mod exchange;
mod links;

use std::sync::Arc;
use std::time::Instant;

use regex::Regex;
use url::Url;

use crate::http::Class;
use crate::load::{self, Content, Event, Outcome, Target};
use crate::page::{Block, Link};
use crate::people::{PageRecord, Roster};
use crate::source::Source;
use crate::{harmless, units};
pub(crate) use document::Document;
pub(crate) use exchange::{Exchange, Phase};

/// A person's name, forms, context and places in the sort orders, roughly.
const BYTES_PER_PERSON: usize = 600;

/// Which of a page's lists is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    People,
    /// Of the user's pattern.
    Matches,
}

impl Kind {
    pub(crate) const ALL: [Self; 2] = [Self::People, Self::Matches];

    /// Such as `3 names`.
    pub(crate) fn count(self, number: usize) -> String {
        match self {
            Self::People => units::count(number, "name"),
            Self::Matches if number == 1 => "1 match".to_owned(),
            Self::Matches => format!("{number} matches"),
        }
    }
}

pub(crate) struct Visit {
    pub id: load::Id,
    /// Its place among all pages.
    pub rank: usize,
    pub target: Target,
    pub exchange: Exchange,
    /// Shared with the thread that looks for a pattern's matches.
    pub text: Arc<Document>,
    pub source: Document,
    /// Links that no text shows, such as an icon's.
    pub bare_links: Vec<String>,
    /// The part of the page that its address points to, until Page has been told.
    pub fragment: Option<String>,
    /// Whether its text was given up to save memory.
    pub is_evicted: bool,
    /// Whether events of its load still count. After a stop they do, up to the last.
    pub is_listening: bool,
    /// The pattern whose matches it has, or is about to get.
    pub pattern: Option<Regex>,
    /// Whether those matches come from the load, and not from a later pass over the text.
    load_finds_matches: bool,
    rosters: [Arc<Roster>; Kind::ALL.len()],
    base: Option<String>,
}

impl Visit {
    /// A rank is never given twice, so it also tells the loads apart.
    pub(crate) fn new(rank: usize, target: Target, pattern: Option<Regex>) -> Self {
        Self {
            id: rank as load::Id,
            rank,
            target,
            exchange: Exchange::default(),
            text: Arc::default(),
            source: Document::default(),
            bare_links: Vec::new(),
            fragment: None,
            is_evicted: false,
            is_listening: true,
            load_finds_matches: pattern.is_some(),
            pattern,
            rosters: Default::default(),
            base: None,
        }
    }

    /// After redirects.
    pub(crate) fn location(&self) -> Source {
        self.url().map_or_else(|| self.target.source(), |url| Source::Url(url.clone()))
    }

    pub(crate) fn url(&self) -> Option<&Url> {
        let answered = self.exchange.head.as_ref().map(|head| &head.url);
        answered.or_else(|| Some(&self.target.request()?.url))
    }

    pub(crate) fn roster(&self, kind: Kind) -> &Arc<Roster> {
        &self.rosters[kind as usize]
    }

    pub(crate) fn set_roster(&mut self, kind: Kind, roster: Arc<Roster>) {
        self.rosters[kind as usize] = roster;
    }

    pub(crate) fn record(&self) -> Option<&PageRecord> {
        self.roster(Kind::People).pages().first().map(AsRef::as_ref)
    }

    /// Whether its address alone would bring it back.
    pub(crate) fn is_plain_request(&self) -> bool {
        self.target.request().is_none_or(|request| request.method == "GET")
    }

    /// Whether it opened well, and so belongs in the history.
    pub(crate) fn is_worth_remembering(&self) -> bool {
        match &self.exchange.head {
            Some(head) => self.is_plain_request() && head.class() == Class::Success,
            None => self.url().is_none() && !self.is_listening && self.exchange.error.is_none(),
        }
    }

    pub(crate) fn take_event(&mut self, event: Event, now: Instant) {
        match event {
            Event::Step(step) => self.exchange.take_step(step, now),
            Event::Head(mut head) => {
                self.fragment = head.url.fragment().map(str::to_owned);
                head.url.set_fragment(None);
                self.exchange.take_head(*head, now);
            }
            Event::Paused => self.exchange.enter(Phase::Paused),
            Event::Progress { received, total } => self.exchange.take_progress(received, total),
            Event::Content(content) => self.take_content(content),
            Event::People(roster) => self.set_roster(Kind::People, roster),
            Event::Matches(roster) if self.load_finds_matches => {
                self.set_roster(Kind::Matches, roster);
            }
            Event::Matches(_) | Event::Bytes(_) => {}
            Event::Done(outcome) => self.finish(*outcome, now),
        }
    }

    fn take_content(&mut self, content: Content) {
        let text = Arc::make_mut(&mut self.text);
        for block in content.blocks {
            text.push_block(block);
        }
        self.source.push_lines(&content.source);
        let bare = content.references.into_iter().filter(|link| !link.is_in_text);
        self.bare_links.extend(bare.map(|link| link.href));
        self.base = self.base.take().or(content.base);
    }

    fn finish(&mut self, Outcome { summary, result }: Outcome, now: Instant) {
        self.is_listening = false;
        self.exchange.end(result.err(), now);
        self.exchange.summary = summary;
        if !self.load_finds_matches {
            self.pattern = None;
        }
        self.offer_refresh();
    }

    /// A browser would go there by itself. Here it becomes the page's last link.
    fn offer_refresh(&mut self) {
        const LEAD: &str = "This page forwards to ";
        let Some(href) = self.exchange.summary.refresh.clone() else {
            return;
        };
        let text = format!("{LEAD}{}", harmless::line(&href[..href.floor_char_boundary(500)]));
        let links = vec![Link { range: LEAD.len()..text.len(), href }];
        let note = Block { text, links, starts_paragraph: true, ..Block::default() };
        Arc::make_mut(&mut self.text).push_note(note);
    }

    /// Returns whether the load was running. What has arrived is kept.
    pub(crate) fn stop(&mut self, now: Instant) -> bool {
        let was_running = self.exchange.is_running();
        if was_running {
            self.exchange.end(Some(load::Error::Stopped), now);
        }
        was_running
    }

    pub(crate) fn forget_matches(&mut self) {
        self.set_roster(Kind::Matches, Arc::default());
        (self.pattern, self.load_finds_matches) = (None, false);
    }

    pub(crate) fn bytes_held(&self) -> usize {
        let people: usize = self.rosters.iter().map(|roster| roster.entries().len()).sum();
        let links: usize =
            self.bare_links.iter().map(|href| href.len() + size_of::<String>()).sum();
        self.text.bytes_held() + self.source.bytes_held() + links + people * BYTES_PER_PERSON
    }

    /// Keeps only the request and the response's head.
    pub(crate) fn evict(&mut self) {
        *self = Self {
            exchange: std::mem::take(&mut self.exchange),
            is_evicted: true,
            is_listening: false,
            ..Self::new(self.rank, self.target.clone(), None)
        };
    }
}
