//! Decides which address is loaded next.
//!
//! Pages finish in any order, but what they lead to is taken in by turn, and one depth is finished
//! before the next begins. So ranks, and which pages fall within the limit, never depend on timing.

use std::collections::{BTreeMap, HashMap, VecDeque};

use regex::Regex;
use url::{Origin, Position, Url};

use super::robots::Robots;
use super::spelling::identity;
use super::{Scope, Skipped};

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

/// Where an address led.
#[derive(Debug)]
pub(super) enum Lead {
    Links(Vec<Url>),
    Redirect(Url),
}

pub(super) struct Frontier<'a> {
    scope: &'a Scope,
    sites: HashMap<Origin, Robots>,
    /// By identity. While an address waits in `deeper`, its place there.
    seen: HashMap<String, Option<usize>>,
    depth: u32,
    waiting: VecDeque<Ticket>,
    /// For the next depth, with a gap where a redirect has since reached the address.
    deeper: Vec<Option<Url>>,
    /// Also the next rank.
    admitted: usize,
    turns_given: usize,
    turns_settled: usize,
    /// Those that finished before their turn.
    early: BTreeMap<usize, (Ticket, Lead)>,
    queued: usize,
    pub reached_limit: bool,
    pub skipped: Skipped,
}

impl<'a> Frontier<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        Self {
            scope,
            sites: HashMap::new(),
            seen: HashMap::new(),
            depth: 0,
            waiting: VecDeque::new(),
            deeper: Vec::new(),
            admitted: 0,
            turns_given: 0,
            turns_settled: 0,
            early: BTreeMap::new(),
            queued: 0,
            reached_limit: false,
            skipped: Skipped::default(),
        }
    }

    /// Notes an address that was loaded without a ticket.
    pub(super) fn mark_seen(&mut self, url: &Url) {
        self.seen.insert(identity(url), None);
    }

    /// The rank of the next source, which counts towards the limit but is never held back by it.
    pub(super) fn admit_source(&mut self) -> usize {
        self.admitted += 1;
        self.admitted - 1
    }

    pub(super) fn add_site(&mut self, origin: Origin, robots: Robots) {
        self.sites.insert(origin, robots);
    }

    /// Whether the links of a page loaded now could still be followed.
    pub(super) fn wants_links(&self) -> bool {
        self.depth < self.scope.depth && !self.reached_limit
    }

    /// How many addresses are admitted and not yet settled.
    pub(super) fn queued(&self) -> usize {
        self.queued - self.early.len()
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

    pub(super) fn settle(&mut self, ticket: Ticket, mut lead: Lead) {
        if let (Lead::Links(links), true) = (&mut lead, ticket.turn > self.turns_settled) {
            // Behind one slow page the rest would pile up, menus and all.
            links.retain(|link| self.is_in_scope(link) && !self.seen.contains_key(&identity(link)));
            links.shrink_to_fit();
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

    pub(super) fn add_links(&mut self, links: Vec<Url>) {
        for link in links {
            if !self.wants_links() || !self.is_in_scope(&link) {
                continue;
            }
            let identity = identity(&link);
            if self.seen.contains_key(&identity) {
                continue;
            }
            if !self.is_allowed(&link) {
                self.skipped.disallowed += 1;
                self.seen.insert(identity, None);
            } else if self.admitted >= self.scope.max_pages {
                self.reached_limit = true;
            } else {
                self.seen.insert(identity, Some(self.deeper.len()));
                self.deeper.push(Some(link));
                self.admitted += 1;
                self.queued += 1;
            }
        }
    }

    /// The target takes the place of the address that led to it, at the same depth.
    fn add_redirect(&mut self, mut ticket: Ticket, target: Url) {
        if !self.sites.contains_key(&target.origin()) || matches_any(&self.scope.exclude, &target) {
            self.skipped.redirected_away += 1;
            return;
        }
        ticket.trail.push(std::mem::replace(&mut ticket.url, target));
        let target = identity(&ticket.url);
        // A site may set a cookie and send us back, or correct our spelling.
        let is_return = ticket.trail.iter().any(|earlier| identity(earlier) == target);
        match self.seen.insert(target, None) {
            Some(Some(place)) => {
                self.deeper[place] = None;
                self.queued -= 1;
            }
            Some(None) if !is_return => return,
            _ if !self.is_allowed(&ticket.url) => {
                self.skipped.disallowed += 1;
                return;
            }
            _ => {}
        }
        self.waiting.push_back(ticket);
        self.queued += 1;
    }

    fn descend(&mut self) {
        self.depth = self.depth.saturating_add(1);
        let ranks = self.admitted - self.deeper.len()..;
        for (url, rank) in std::mem::take(&mut self.deeper).into_iter().zip(ranks) {
            if let Some(url) = url {
                self.mark_seen(&url);
                self.waiting.push_back(Ticket { url, rank, trail: Vec::new(), turn: 0 });
            }
        }
    }

    fn is_in_scope(&self, url: &Url) -> bool {
        let Scope { include, exclude, .. } = self.scope;
        self.sites.contains_key(&url.origin())
            && (include.is_empty() || matches_any(include, url))
            && !matches_any(exclude, url)
    }

    fn is_allowed(&self, url: &Url) -> bool {
        self.sites.get(&url.origin()).is_some_and(|robots| robots.allows(url))
    }
}

/// A pattern may be written for the whole address or from its path on, with or without escapes.
fn matches_any(patterns: &[Regex], url: &Url) -> bool {
    patterns.iter().any(|pattern| {
        [url.as_str(), &url[Position::BeforePath..]].into_iter().any(|text| {
            pattern.is_match(text)
                || pattern.is_match(&percent_encoding::percent_decode_str(text).decode_utf8_lossy())
        })
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn url(page: usize) -> Url {
        format!("http://a.test/{page}").parse().unwrap()
    }

    /// A page with a single, later link redirects there. `choices` say which open page ends next.
    fn crawl(site: &[Vec<usize>], scope: &Scope, choices: &[usize]) -> (Vec<(usize, usize)>, bool) {
        let links = |page: usize| site[page].iter().map(|&link| url(link)).collect();
        let mut frontier = Frontier::new(scope);
        frontier.add_site(url(0).origin(), Robots::default());
        frontier.mark_seen(&url(0));
        let mut loaded = vec![(frontier.admit_source(), 0)];
        frontier.add_links(links(0));
        let mut open = Vec::new();
        for choice in choices.iter().cycle() {
            open.extend(std::iter::from_fn(|| frontier.next()));
            if open.is_empty() {
                break;
            }
            let ticket = open.remove(choice % open.len());
            let page = ticket.url.path()[1..].parse().unwrap();
            loaded.push((ticket.rank, page));
            match site[page][..] {
                [target] if target > page => frontier.settle(ticket, Lead::Redirect(url(target))),
                _ => frontier.settle(ticket, Lead::Links(links(page))),
            }
        }
        assert_eq!(frontier.queued(), 0);
        loaded.sort_unstable();
        (loaded, frontier.reached_limit)
    }

    #[test]
    fn a_redirect_is_no_step_deeper() {
        // Page 3 is two links away through page 1, but only one through the redirect at 2.
        let site = [vec![1, 2], vec![0, 3], vec![3], vec![0, 4], vec![0, 5], vec![]];
        let scope = Scope { depth: 2, ..Scope::default() };
        assert_eq!(
            crawl(&site, &scope, &[0]),
            (vec![(0, 0), (1, 1), (2, 2), (2, 3), (4, 4)], false)
        );
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]

        #[test]
        fn the_order_of_arrival_changes_nothing(
            site in prop::collection::vec(prop::collection::vec(0..20_usize, 1..5), 20),
            choices in prop::collection::vec(0..9_usize, 1..9),
            depth in 1..5_u32,
            max_pages in 1..20_usize,
        ) {
            let scope = Scope { depth, max_pages, ..Scope::default() };
            let (loaded, reached_limit) = crawl(&site, &scope, &choices);
            let distinct: std::collections::HashSet<_> = loaded.iter().map(|(_, page)| page).collect();
            prop_assert_eq!(distinct.len(), loaded.len());
            prop_assert!(loaded.iter().all(|&(rank, _)| rank < max_pages));
            prop_assert_eq!((loaded, reached_limit), crawl(&site, &scope, &[0]));
        }
    }
}
