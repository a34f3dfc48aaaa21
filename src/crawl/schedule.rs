//! Keeps the connections busy while the frontier waits for a slow page.
//!
//! Pages that the frontier is going to ask for are loaded ahead and kept until it does, so the
//! result is the same as if each had waited for its turn.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use url::Url;

use super::frontier::{Frontier, Ticket};
use super::links::Lead;
use super::spelling::identity;

/// The links of a page that is still out come before those of later pages. So the later ones are
/// loaded ahead only while the page limit leaves room for this many from each such page.
const ROOM_PER_LATE_PAGE: usize = 100;

pub(super) enum Work<Page> {
    Load(Url),
    /// A loaded page has got its ticket.
    Settle(Ticket, Lead, Page),
}

/// A page's depth, then its place among the loads. This is about the order of the frontier.
type Order = (u32, usize);

pub(super) struct Schedule<Page> {
    under_way: HashMap<Url, (Order, Option<Ticket>)>,
    started: usize,
    ready: VecDeque<(Ticket, Lead, Page)>,
    /// Loaded ahead of their tickets.
    kept: HashMap<Url, (Lead, Page)>,
    /// Where the pages lead whose links the frontier has not taken in yet.
    guesses: BTreeMap<Order, VecDeque<Url>>,
    /// By identity.
    guessed: HashSet<String>,
}

impl<Page> Schedule<Page> {
    pub(super) fn new() -> Self {
        Self {
            under_way: HashMap::new(),
            started: 0,
            ready: VecDeque::new(),
            kept: HashMap::new(),
            guesses: BTreeMap::new(),
            guessed: HashSet::new(),
        }
    }

    /// `None` when nothing can be done until a page arrives.
    pub(super) fn next(
        &mut self,
        frontier: &mut Frontier,
        connections: usize,
    ) -> Option<Work<Page>> {
        if let Some((ticket, lead, page)) = self.ready.pop_front() {
            return Some(Work::Settle(ticket, lead, page));
        }
        while self.under_way.len() < connections {
            let Some(ticket) = frontier.next() else {
                let (url, depth) = self.ahead(frontier)?;
                return Some(self.start(url, depth, None));
            };
            if let Some((lead, page)) = self.kept.remove(&ticket.url) {
                return Some(Work::Settle(ticket, lead, page));
            }
            match self.under_way.get_mut(&ticket.url) {
                Some((_, waiting)) => *waiting = Some(ticket),
                None => {
                    return Some(self.start(ticket.url.clone(), frontier.depth(), Some(ticket)));
                }
            }
        }
        None
    }

    pub(super) fn arrive(&mut self, frontier: &Frontier, url: Url, lead: Lead, page: Page) {
        let Some((order, ticket)) = self.under_way.remove(&url) else { return };
        if ticket.as_ref().is_none_or(|ticket| frontier.is_early(ticket)) {
            self.note_guesses(frontier, order, &lead);
        }
        match ticket {
            Some(ticket) => self.ready.push_back((ticket, lead, page)),
            None => drop(self.kept.insert(url, (lead, page))),
        }
    }

    fn start(&mut self, url: Url, depth: u32, ticket: Option<Ticket>) -> Work<Page> {
        self.started += 1;
        self.under_way.insert(url.clone(), ((depth, self.started), ticket));
        Work::Load(url)
    }

    /// An address to load before it has a ticket, with its depth.
    fn ahead(&mut self, frontier: &mut Frontier) -> Option<(Url, u32)> {
        while let Some(url) = frontier.foresee() {
            if !self.under_way.contains_key(&url) && !self.kept.contains_key(&url) {
                return Some((url, frontier.depth().saturating_add(1)));
            }
        }
        loop {
            let mut first = self.guesses.first_entry()?;
            let order @ (depth, _) = *first.key();
            let comes_before = |(other, ticket): &&(Order, Option<Ticket>)| {
                other.0 < depth || (ticket.is_some() && *other < order)
            };
            let late = self.under_way.values().filter(comes_before).count().max(1);
            let loaded_ahead = self.kept.len() + self.under_way.len();
            let has_room = loaded_ahead + late * ROOM_PER_LATE_PAGE <= frontier.room();
            let urls = first.get_mut();
            while urls.pop_front_if(|url| frontier.knows(url)).is_some() {}
            if urls.is_empty() {
                first.remove();
            } else if !has_room {
                return None;
            } else if let Some(url) =
                urls.pop_front().filter(|url| self.guessed.insert(identity(url)))
            {
                return Some((url, depth));
            }
        }
    }

    fn note_guesses(&mut self, frontier: &Frontier, (depth, place): Order, lead: &Lead) {
        let (sequel, links) = match lead {
            Lead::Redirect(target) => (Some(target), &[][..]),
            Lead::Links(links) => (links.next.as_ref(), &links.web[..]),
        };
        let (boundary, deeper) = (&frontier.boundary, depth.saturating_add(1));
        let sequel = sequel.filter(|url| boundary.refuses_sequel(url).is_none());
        let links = links.iter().filter(|link| boundary.refuses_link(link, deeper).is_none());
        let links = links.map(|link| &link.url).filter(|url| !frontier.knows(url));
        self.guesses.insert((depth, place), sequel.into_iter().cloned().collect());
        self.guesses.insert((deeper, place), links.cloned().collect());
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::crawl::Scope;
    use crate::crawl::links::Links;
    use crate::crawl::report::Tally;
    use crate::crawl::robots::Robots;

    fn url(page: usize) -> Url {
        format!("http://a.test/{page}").parse().unwrap()
    }

    #[derive(Debug, PartialEq)]
    struct Outcome {
        /// Each page with its rank before it.
        listed: Vec<(usize, usize)>,
        left: Tally,
    }

    /// A page with a single, later link redirects there, and the last of four links is a next page.
    /// `choose` says which open page ends next. Also gives the pages that were asked for.
    fn crawl(
        site: &[Vec<usize>],
        scope: &Scope,
        mut choose: impl FnMut(&[usize]) -> usize,
    ) -> (Outcome, Vec<usize>) {
        let links = |page: usize| Links {
            next: site[page].get(3).map(|&next| url(next)),
            web: site[page].iter().map(|&link| url(link).into()).collect(),
            unusable: Vec::new(),
        };
        let lead = |page: usize| match site[page][..] {
            [target] if target > page => Lead::Redirect(url(target)),
            _ => Lead::Links(links(page)),
        };
        let (mut frontier, mut schedule) = (Frontier::new(scope), Schedule::new());
        frontier.boundary.add_site(url(0).origin(), Robots::default());
        frontier.mark_seen(&url(0));
        let mut listed = vec![(frontier.admit_source(), 0)];
        frontier.add_links(links(0));
        let (mut open, mut asked) = (Vec::new(), Vec::new());
        while frontier.queued() > 0 {
            match schedule.next(&mut frontier, 4) {
                Some(Work::Load(url)) => {
                    open.push(url.path()[1..].parse().unwrap());
                    asked.extend(open.last());
                }
                Some(Work::Settle(ticket, lead, page)) => {
                    listed.push((ticket.rank, page));
                    frontier.settle(ticket, lead);
                }
                None => {
                    let page = open.remove(choose(&open));
                    schedule.arrive(&frontier, url(page), lead(page), page);
                }
            }
        }
        listed.sort_unstable();
        (Outcome { listed, left: frontier.tally() }, asked)
    }

    #[test]
    fn a_redirect_is_no_step_deeper() {
        // Page 3 is two links away through page 1, but only one through the redirect at 2.
        let site = [vec![1, 2], vec![0, 3], vec![3], vec![0, 4], vec![0, 5], vec![]];
        let (outcome, _) = crawl(&site, &Scope { depth: 2, ..Scope::default() }, |_| 0);
        assert_eq!(outcome.listed, [(0, 0), (1, 1), (2, 2), (2, 3), (4, 4)]);
    }

    #[test]
    fn deeper_pages_are_asked_for_while_the_first_is_still_out() {
        let site = [vec![1, 2], vec![0, 5], vec![0, 3], vec![0, 4], vec![], vec![]];
        let scope = Scope { depth: 3, ..Scope::default() };
        assert_eq!(crawl(&site, &scope, |open| open.len() - 1).1, [1, 2, 3, 4, 5]);
    }

    proptest! {
        #![proptest_config(crate::seeded(400))]

        #[test]
        fn the_order_of_arrival_changes_nothing(
            site in prop::collection::vec(prop::collection::vec(0..20_usize, 1..5), 20),
            choices in prop::collection::vec(0..9_usize, 1..9),
            depth in 1..5_u32,
            max_pages in prop_oneof![1..20_usize, 100..500_usize],
        ) {
            let scope = Scope { depth, max_pages, ..Scope::default() };
            let mut choices = choices.iter().cycle();
            let (outcome, mut asked) = crawl(&site, &scope, |open| choices.next().unwrap() % open.len());
            prop_assert!(outcome.listed.iter().all(|&(rank, _)| rank < max_pages));
            // Each page that counts is asked for once, and no other.
            let mut pages: Vec<_> = outcome.listed[1..].iter().map(|&(_, page)| page).collect();
            pages.sort_unstable();
            pages.dedup();
            asked.sort_unstable();
            prop_assert_eq!(asked, pages);
            prop_assert_eq!(outcome, crawl(&site, &scope, |_| 0).0);
        }
    }
}
