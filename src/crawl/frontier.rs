//! Decides which addresses belong to a crawl, and in what order.
//!
//! Pages finish in any order, but what they lead to is taken in by turn, one depth after the other.
//! So ranks, and which pages fall within the limit, never depend on timing.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use url::Url;

use super::Scope;
use super::boundary::Boundary;
use super::links::{Lead, Link, Links};
use super::report::{Reason, Tally};
use super::spelling::identity;

/// An address to load.
#[derive(Debug)]
pub(super) struct Ticket {
    pub url: Url,
    /// Kept through redirects.
    pub rank: usize,
    /// The addresses that redirected here.
    pub trail: Vec<Url>,
    turn: usize,
}

pub(super) struct Frontier<'a> {
    pub boundary: Boundary<'a>,
    max_pages: usize,
    /// By identity. While an address waits in `deeper`, its place there.
    seen: HashMap<String, Option<usize>>,
    /// The links that were not followed, by a hash of their identity since they can be many.
    left: HashMap<u64, Reason>,
    /// The addresses that were asked for and gave no page.
    pub dead_ends: Tally,
    depth: u32,
    waiting: VecDeque<Ticket>,
    /// For the next depth, with a gap where this one has since reached the address.
    deeper: Vec<Option<Ticket>>,
    /// How many of `deeper` were given out by [`Frontier::foresee`].
    foreseen: usize,
    /// Also the next rank.
    admitted: usize,
    turns_given: usize,
    turns_settled: usize,
    /// Those that finished before their turn.
    early: BTreeMap<usize, (Ticket, Lead)>,
    queued: usize,
}

impl<'a> Frontier<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        Self {
            boundary: Boundary::new(scope),
            max_pages: scope.max_pages,
            seen: HashMap::new(),
            left: HashMap::new(),
            dead_ends: Tally::default(),
            depth: 0,
            waiting: VecDeque::new(),
            deeper: Vec::new(),
            foreseen: 0,
            admitted: 0,
            turns_given: 0,
            turns_settled: 0,
            early: BTreeMap::new(),
            queued: 0,
        }
    }

    /// Notes an address that was loaded without a ticket.
    pub(super) fn mark_seen(&mut self, url: &Url) {
        self.seen.insert(identity(url), None);
    }

    /// Whether `url` was taken in, or is known to sign out.
    pub(super) fn knows(&self, url: &Url) -> bool {
        self.knows_identity(&identity(url))
    }

    fn knows_identity(&self, identity: &str) -> bool {
        self.seen.contains_key(identity)
            || self.left.get(&hash(identity)) == Some(&Reason::SignsOut)
    }

    /// The rank of the next source, which counts towards the limit but is never held back by it.
    pub(super) fn admit_source(&mut self) -> usize {
        self.admitted += 1;
        self.admitted - 1
    }

    /// How many links away from a source the pages are that have their turn now.
    pub(super) fn depth(&self) -> u32 {
        self.depth
    }

    /// How many more addresses the limit allows.
    pub(super) fn room(&self) -> usize {
        self.max_pages.saturating_sub(self.admitted)
    }

    /// How many addresses are admitted and not yet settled.
    pub(super) fn queued(&self) -> usize {
        self.queued - self.early.len()
    }

    /// Every address that gave no page, by reason.
    pub(super) fn tally(&self) -> Tally {
        let mut tally = self.dead_ends;
        self.left.values().for_each(|&reason| tally.add(reason));
        tally
    }

    /// `None` when there is nothing to load until more tickets come back.
    pub(super) fn next(&mut self) -> Option<Ticket> {
        if self.waiting.is_empty() && self.turns_settled == self.turns_given {
            self.descend();
        }
        let ticket = Ticket { turn: self.turns_given, ..self.waiting.pop_front()? };
        self.turns_given += 1;
        Some(ticket)
    }

    /// One more address that is sure to get a ticket, at the next depth.
    pub(super) fn foresee(&mut self) -> Option<Url> {
        loop {
            let place = self.deeper.get(self.foreseen)?;
            self.foreseen += 1;
            if let Some(ticket) = place {
                return Some(ticket.url.clone());
            }
        }
    }

    /// Whether the links of this page must wait for those of another.
    pub(super) fn is_early(&self, ticket: &Ticket) -> bool {
        ticket.turn > self.turns_settled
    }

    pub(super) fn settle(&mut self, ticket: Ticket, mut lead: Lead) {
        if let (Lead::Links(links), true) = (&mut lead, self.is_early(&ticket)) {
            // Behind one slow page the rest would pile up, menus and all.
            links.web.retain(|link| !self.knows(&link.url));
            links.web.shrink_to_fit();
        }
        self.early.insert(ticket.turn, (ticket, lead));
        while let Some((ticket, lead)) = self.early.remove(&self.turns_settled) {
            self.turns_settled += 1;
            self.queued -= 1;
            match lead {
                Lead::Links(links) => self.add_links(links),
                Lead::Redirect(target) => self.add_redirect(ticket, target),
            }
        }
    }

    pub(super) fn add_links(&mut self, links: Links) {
        if let Some(url) = links.next {
            self.add_next_page(url);
        }
        for link in links.web {
            let refusal = self.boundary.refuses_link(&link, self.depth.saturating_add(1));
            if let Some(ticket) = self.admit(link.url, refusal, Some(self.deeper.len())) {
                self.deeper.push(Some(ticket));
            }
        }
        self.left.extend(links.unusable.iter().map(|href| (hash(href), Reason::NotWeb)));
    }

    /// Adds a page of a sitemap, which is as near as a source.
    pub(super) fn add_listed(&mut self, link: Link) {
        let refusal = self.boundary.refuses_link(&link, 0);
        let ticket = self.admit(link.url, refusal, None);
        self.waiting.extend(ticket);
    }

    /// The pages of a list are all at one depth.
    fn add_next_page(&mut self, url: Url) {
        let ticket = self.take_from_deeper(&identity(&url)).or_else(|| {
            let refusal = self.boundary.refuses_sequel(&url);
            self.admit(url, refusal, None)
        });
        self.waiting.extend(ticket);
    }

    /// The target takes the place of the address that led to it, at the same depth.
    fn add_redirect(&mut self, mut ticket: Ticket, target: Url) {
        ticket.trail.push(std::mem::replace(&mut ticket.url, target));
        let target = identity(&ticket.url);
        match self.boundary.refuses_sequel(&ticket.url) {
            Some(Reason::OtherSite | Reason::Pattern) => {
                return self.dead_ends.add(Reason::RedirectedAway);
            }
            Some(reason) => return self.dead_ends.add(reason),
            None => {}
        }
        // A site may set a cookie and send us back, or correct our spelling.
        let is_return = ticket.trail.iter().any(|earlier| identity(earlier) == target);
        if self.take_from_deeper(&target).is_some() {
            self.queued -= 1;
        } else if self.knows_identity(&target) && !is_return {
            return self.dead_ends.add(Reason::RedirectedToKnown);
        }
        self.left.remove(&hash(&target));
        self.seen.insert(target, None);
        self.waiting.push_back(ticket);
        self.queued += 1;
    }

    /// A ticket for an address that is new, not refused and within the limit.
    fn admit(&mut self, url: Url, refusal: Option<Reason>, place: Option<usize>) -> Option<Ticket> {
        let identity = identity(&url);
        if self.knows_identity(&identity) {
            return None;
        }
        if let Some(reason) = refusal.or((self.room() == 0).then_some(Reason::PageLimit)) {
            let known = self.left.entry(hash(&identity)).or_insert(reason);
            *known = reason.min(*known);
            return None;
        }
        self.left.remove(&hash(&identity));
        self.seen.insert(identity, place);
        self.queued += 1;
        Some(Ticket { url, rank: self.admit_source(), trail: Vec::new(), turn: 0 })
    }

    fn take_from_deeper(&mut self, identity: &str) -> Option<Ticket> {
        let place = self.seen.get_mut(identity)?.take()?;
        self.deeper[place].take()
    }

    fn descend(&mut self) {
        (self.depth, self.foreseen) = (self.depth.saturating_add(1), 0);
        for ticket in std::mem::take(&mut self.deeper).into_iter().flatten() {
            self.mark_seen(&ticket.url);
            self.waiting.push_back(ticket);
        }
    }
}

fn hash(identity: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(identity)
}
