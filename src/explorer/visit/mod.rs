//! What is known about one page that was opened. How it is being looked at belongs to the panes.

mod clutter;
mod document;
mod edition;
mod exchange;
mod links;
mod rereading;
mod table;

use std::sync::{Arc, LazyLock};
use std::time::Instant;

use regex::Regex;
use url::Url;

use crate::crawl::NextPage;
use crate::harmless;
use crate::http::{Class, Secrets, mask_named_fields};
use crate::load::{self, Content, Event, Outcome, Target};
use crate::page::{Article, Block, Link};
use crate::people::{PageRecord, Roster};
use crate::source::Source;
pub(crate) use clutter::Clutter;
pub(crate) use document::Document;
use edition::Edition;
pub(crate) use edition::{Additions, Kind, View};
pub(crate) use exchange::{Exchange, Phase};
pub(crate) use rereading::{Finding, Rereading};
use rereading::{Provenance, Purpose};
pub(crate) use table::{MAX_BLOCKS_IN_ROW, Table};

#[expect(clippy::struct_excessive_bools, reason = "they vary independently")]
pub(crate) struct Visit {
    pub id: load::Id,
    /// Its place among all pages.
    pub rank: usize,
    pub target: Target,
    pub exchange: Exchange,
    /// Which text and lists it gives.
    pub view: View,
    pub source: Document,
    /// Links that no text shows, such as an icon's.
    pub bare_links: Vec<String>,
    /// The part of the page that its address points to, until Page has been told.
    pub fragment: Option<String>,
    /// Whether a browser ran its scripts.
    pub is_rendered: bool,
    /// Whether its text was given up to save memory.
    pub is_evicted: bool,
    /// Whether events of its load still count. After a stop they do, up to the last.
    pub is_listening: bool,
    /// Whether the matches come from the load, and not from a later pass over the text.
    load_finds_matches: bool,
    whole: Edition,
    /// Empty while it is being made.
    narrowed: Option<Edition>,
    provenance: Provenance,
    next_page: NextPage,
}

impl Visit {
    /// A rank is never given twice, so it also tells the loads apart.
    pub(crate) fn new(rank: usize, target: Target, load_finds_matches: bool) -> Self {
        Self {
            id: rank as load::Id,
            rank,
            target,
            exchange: Exchange::default(),
            view: View::Whole,
            source: Document::default(),
            bare_links: Vec::new(),
            fragment: None,
            is_rendered: false,
            is_evicted: false,
            is_listening: true,
            load_finds_matches,
            whole: Edition { has_matches: load_finds_matches, ..Edition::default() },
            narrowed: None,
            provenance: Provenance::default(),
            next_page: NextPage::default(),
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

    fn edition(&self) -> &Edition {
        static PENDING: LazyLock<Edition> = LazyLock::new(Edition::default);
        match self.view {
            View::Whole => &self.whole,
            View::Article => self.narrowed.as_ref().unwrap_or(&PENDING),
        }
    }

    pub(crate) fn text(&self) -> &Document {
        &self.edition().text
    }

    pub(crate) fn roster(&self, kind: Kind) -> &Arc<Roster> {
        &self.edition().rosters[kind as usize]
    }

    /// The main content, by the numbers of the whole page's blocks.
    pub(crate) fn article(&self) -> Option<&Article> {
        self.provenance.article.as_deref()
    }

    pub(crate) fn has_text(&self) -> bool {
        self.whole.text.len() > 0
    }

    pub(crate) fn awaits_article(&self) -> bool {
        self.view == View::Article && self.has_text() && self.text().len() == 0
    }

    /// An address or a body of its request, as it may be shown.
    pub(crate) fn masked(&self, text: &str, secrets: Secrets) -> String {
        let names = self.target.request().map_or(&[][..], |request| &request.password_fields);
        mask_named_fields(text, secrets, names)
    }

    pub(crate) fn record(&self) -> Option<&PageRecord> {
        self.whole.rosters[Kind::People as usize].pages().first().map(AsRef::as_ref)
    }

    /// Whether its address alone would bring it back.
    pub(crate) fn is_plain_request(&self) -> bool {
        self.target
            .request()
            .is_none_or(|request| request.method == "GET" && request.password_fields.is_empty())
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
            Event::People(roster) => self.whole.rosters[Kind::People as usize] = roster,
            Event::Matches(roster) if self.load_finds_matches => {
                self.whole.rosters[Kind::Matches as usize] = roster;
            }
            Event::Matches(_) | Event::Bytes(_) => {}
            Event::Done(outcome) => self.finish(*outcome, now),
        }
    }

    fn take_content(&mut self, content: Content) {
        let text = Arc::make_mut(&mut self.whole.text);
        for block in content.blocks {
            text.push_block(block);
        }
        self.source.push_lines(&content.source);
        for reference in &content.references {
            self.next_page.note(reference);
        }
        let bare = content.references.into_iter().filter(|link| !link.is_in_text);
        self.bare_links.extend(bare.map(|link| link.href));
        let Provenance { article, credits, base, .. } = &mut self.provenance;
        (*article, *base) = (article.take().or(content.article), base.take().or(content.base));
        credits.extend(content.credits);
    }

    fn finish(&mut self, Outcome { summary, result }: Outcome, now: Instant) {
        self.is_listening = false;
        self.exchange.end(result.err(), now);
        self.exchange.summary = summary;
        self.whole.has_matches = self.load_finds_matches;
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
        Arc::make_mut(&mut self.whole.text).push_note(note);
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
        self.load_finds_matches = false;
        for edition in self.narrowed.iter_mut().chain([&mut self.whole]) {
            (edition.rosters[Kind::Matches as usize], edition.has_matches) = Default::default();
        }
    }

    /// The next work that its view needs, which from then on counts as on its way.
    pub(crate) fn next_rereading(
        &mut self,
        pattern: Option<&Regex>,
        additions: &Additions,
    ) -> Option<Rereading> {
        let edition = match (self.view, &mut self.narrowed) {
            (View::Whole, _) => &mut self.whole,
            (View::Article, Some(narrowed)) => narrowed,
            (View::Article, None) if self.is_listening || self.is_evicted => return None,
            (View::Article, None) => {
                self.narrowed = Some(Edition::default());
                let provenance = Provenance { address: self.own_url(), ..self.provenance.clone() };
                return Some(self.whole.reread(Purpose::Article(Box::new(provenance))));
            }
        };
        // A load's next list would replace the one with the added names.
        let purpose = edition.next_need(pattern, Some(additions).filter(|_| !self.is_listening))?;
        Some(edition.reread(purpose))
    }

    pub(crate) fn take_finding(&mut self, view: View, finding: Finding) {
        let edition = match view {
            View::Whole => &mut self.whole,
            View::Article => self.narrowed.get_or_insert_default(),
        };
        let [people, matches] = &mut edition.rosters;
        match finding {
            Finding::Article(text, roster) => (edition.text, *people) = (text, roster),
            Finding::People(roster) => *people = roster,
            Finding::Matches(_, roster) => *matches = roster,
        }
    }

    pub(crate) fn bytes_held(&self) -> usize {
        let editions = self.narrowed.iter().chain([&self.whole]).map(Edition::bytes_held);
        let links = self.bare_links.iter().map(|href| href.len() + size_of::<String>());
        editions.chain(links).sum::<usize>() + self.source.bytes_held()
    }

    /// Keeps only the request and the response's head.
    pub(crate) fn evict(&mut self) {
        *self = Self {
            exchange: std::mem::take(&mut self.exchange),
            is_evicted: true,
            is_listening: false,
            view: self.view,
            is_rendered: self.is_rendered,
            ..Self::new(self.rank, self.target.clone(), false)
        };
    }
}
