//! One page that was opened, with all that going back to it restores.

use std::sync::Arc;

use regex::Regex;
use url::Url;

use super::exchange::Exchange;
use super::reader::Reader;
use super::response::ResponseList;
use super::{Kind, NameList};
use crate::load::{self, Content, Target};
use crate::people::{PageRecord, Roster};
use crate::source::Source;

/// A person's name, forms, context and places in the sort orders, roughly.
const BYTES_PER_PERSON: usize = 600;

/// Where to scroll to as soon as that part of the page has arrived.
#[derive(Debug)]
pub(super) enum Landing {
    Fragment(String),
    /// Where the page was read before it was reloaded.
    Offset(usize),
    /// The first mention of the selected person.
    Mention,
}

#[expect(clippy::struct_excessive_bools, reason = "they vary independently")]
pub(crate) struct Visit {
    pub id: load::Id,
    pub target: Target,
    pub exchange: Exchange,
    pub response: ResponseList,
    pub text: Reader,
    pub source: Reader,
    pub shows_source: bool,
    pub names: NameList,
    /// Which mention of the selected person is in view.
    pub mention: Option<usize>,
    /// Whether its text was given up to save memory.
    pub is_evicted: bool,
    /// Whether events of its load still count. After a stop they do, up to the last.
    pub(super) is_listening: bool,
    /// Its place among all pages.
    pub(super) rank: usize,
    pub(super) rosters: [Arc<Roster>; 2],
    /// The pattern whose matches it has, or is about to get.
    pub(super) pattern: Option<Regex>,
    /// Whether those matches come from the load, and not from a later pass over the text.
    pub(super) load_finds_matches: bool,
    pub(super) base: Option<String>,
    /// Links that no text shows, such as an icon's.
    pub(super) bare_links: Vec<String>,
    pub(super) landing: Option<Landing>,
    /// Scroll positions that links within the page left, and those that going back left.
    pub(super) jumps: [Vec<usize>; 2],
}

impl Visit {
    pub(super) fn new(id: load::Id, rank: usize, target: Target, pattern: Option<Regex>) -> Self {
        Self {
            id,
            target,
            exchange: Exchange::default(),
            response: ResponseList::default(),
            text: Reader::default(),
            source: Reader::default(),
            shows_source: false,
            names: NameList::default(),
            mention: None,
            is_evicted: false,
            is_listening: true,
            rank,
            rosters: Default::default(),
            load_finds_matches: pattern.is_some(),
            pattern,
            base: None,
            bare_links: Vec::new(),
            landing: None,
            jumps: Default::default(),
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

    pub(super) fn record(&self) -> Option<&PageRecord> {
        self.roster(Kind::People).pages().first().map(AsRef::as_ref)
    }

    pub(crate) fn reader(&self) -> &Reader {
        if self.shows_source { &self.source } else { &self.text }
    }

    pub(super) fn reader_mut(&mut self) -> &mut Reader {
        if self.shows_source { &mut self.source } else { &mut self.text }
    }

    pub(super) fn take_content(&mut self, content: Content) {
        let text = Arc::make_mut(&mut self.text.document);
        for block in content.blocks {
            text.push_block(block);
        }
        Arc::make_mut(&mut self.source.document).push_lines(&content.source);
        let bare = content.references.into_iter().filter(|link| !link.is_in_text);
        self.bare_links.extend(bare.map(|link| link.href));
        self.base = self.base.take().or(content.base);
    }

    pub(super) fn bytes_held(&self) -> usize {
        let people: usize = self.rosters.iter().map(|roster| roster.entries().len()).sum();
        let links: usize =
            self.bare_links.iter().map(|href| href.len() + size_of::<String>()).sum();
        self.text.document.bytes_held()
            + self.source.document.bytes_held()
            + links
            + people * BYTES_PER_PERSON
    }

    /// Keeps only the request and the response's head.
    pub(super) fn evict(&mut self) {
        *self = Self {
            exchange: std::mem::take(&mut self.exchange),
            is_evicted: true,
            is_listening: false,
            ..Self::new(self.id, self.rank, self.target.clone(), None)
        };
    }
}
