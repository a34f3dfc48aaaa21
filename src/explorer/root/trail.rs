//! The pages that back and forward lead to, within a bound on memory.

use crate::explorer::panes::{NameList, PagePane, ResponseList};
use crate::explorer::visit::Visit;

const MAX_PAGES: usize = 100;
const MAX_BYTES: usize = 256 * 1024 * 1024;

/// A page that was left, as each pane showed it.
pub(super) struct Stop {
    pub visit: Visit,
    pub names: NameList,
    pub response: ResponseList,
    pub page: PagePane,
}

impl Stop {
    pub(super) fn new(visit: Visit) -> Self {
        let (names, response, page) = Default::default();
        Self { visit, names, response, page }
    }
}

/// Those behind the open page and those ahead of it, each with the nearest last.
#[derive(Default)]
pub(super) struct Trail([Vec<Stop>; 2]);

impl Trail {
    pub(super) fn can_go(&self, forward: bool) -> bool {
        !self.0[usize::from(forward)].is_empty()
    }

    /// In which direction, and how many steps away, the nearest such page is.
    pub(super) fn find(&self, wanted: impl Fn(&Visit) -> bool) -> Option<(bool, usize)> {
        [false, true].into_iter().find_map(|forward| {
            let mut stops = self.0[usize::from(forward)].iter().rev();
            Some((forward, 1 + stops.position(|stop| wanted(&stop.visit))?))
        })
    }

    /// Leaves `open` for a new page. As in a browser, the pages ahead are dropped.
    pub(super) fn push(&mut self, open: Stop) {
        let [behind, ahead] = &mut self.0;
        ahead.clear();
        if behind.len() + 1 == MAX_PAGES {
            behind.remove(0);
        }
        behind.push(open);
        self.evict_beyond(MAX_BYTES);
    }

    /// Trades `open` for its neighbour, if it has one.
    pub(super) fn step(&mut self, open: Stop, forward: bool) -> Stop {
        let Some(next) = self.0[usize::from(forward)].pop() else {
            return open;
        };
        self.0[usize::from(!forward)].push(open);
        self.evict_beyond(MAX_BYTES);
        next
    }

    pub(super) fn visits_mut(&mut self) -> impl Iterator<Item = &mut Visit> {
        self.0.iter_mut().flatten().map(|stop| &mut stop.visit)
    }

    /// Those farthest from the open page go first.
    fn evict_beyond(&mut self, mut room: usize) {
        let by_distance = self.0.iter_mut().flat_map(|stops| stops.iter_mut().rev().enumerate());
        let mut stops: Vec<_> = by_distance.collect();
        stops.sort_by_key(|&(distance, _)| distance);
        for (_, stop) in stops {
            if let Some(left) = room.checked_sub(stop.visit.bytes_held()) {
                room = left;
            } else {
                stop.visit.evict();
                (stop.names, stop.page) = Default::default();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::explorer::visit::{Finding, View};
    use crate::load::Target;
    use crate::people::tests::roster;

    #[test]
    fn the_farthest_pages_give_up_their_content_first() {
        let mut trail = Trail::default();
        for rank in 0..3 {
            let mut visit = Visit::new(rank, Target::Stdin, false);
            visit.take_finding(
                View::Whole,
                Finding::People(Arc::new(roster("-", &[("Fay Dunn", 1)]))),
            );
            trail.push(Stop::new(visit));
        }
        let one_page = trail.0[0][0].visit.bytes_held();
        trail.evict_beyond(one_page);
        let evicted: Vec<_> = trail.visits_mut().map(|visit| visit.is_evicted).collect();
        assert_eq!(evicted, [true, true, false]);
    }
}
