//! The pages that back and forward move through, within a bound on memory.

use super::Visit;

const MAX_PAGES: usize = 100;
/// For all pages but the current one.
const MAX_BYTES: usize = 256 * 1024 * 1024;

#[derive(Default)]
pub(crate) struct Trail {
    visits: Vec<Visit>,
    current: usize,
}

impl Trail {
    pub(crate) fn current(&self) -> Option<&Visit> {
        self.visits.get(self.current)
    }

    pub(super) fn current_mut(&mut self) -> Option<&mut Visit> {
        self.visits.get_mut(self.current)
    }

    pub(super) fn visits_mut(&mut self) -> impl Iterator<Item = &mut Visit> {
        self.visits.iter_mut()
    }

    pub(super) fn position(&self, wanted: impl Fn(&Visit) -> bool) -> Option<usize> {
        self.visits.iter().rposition(wanted)
    }

    pub(crate) fn neighbour(&self, forward: bool) -> Option<usize> {
        let index = self.current.checked_add_signed(if forward { 1 } else { -1 });
        index.filter(|&index| index < self.visits.len())
    }

    pub(super) fn go_to(&mut self, index: usize) {
        self.current = index;
        self.evict_beyond(MAX_BYTES);
    }

    /// As in a browser, the pages ahead are dropped.
    pub(super) fn push(&mut self, visit: Visit) {
        self.visits.truncate(self.current + 1);
        if self.visits.len() == MAX_PAGES {
            self.visits.remove(0);
        }
        self.visits.push(visit);
        self.go_to(self.visits.len() - 1);
    }

    /// Those farthest from the current page go first.
    pub(super) fn evict_beyond(&mut self, mut room: usize) {
        let mut others: Vec<_> = self.visits.iter_mut().enumerate().collect();
        others.sort_by_key(|(index, _)| index.abs_diff(self.current));
        for (_, visit) in others.into_iter().skip(1) {
            match room.checked_sub(visit.bytes_held()) {
                Some(left) => room = left,
                None => visit.evict(),
            }
        }
    }
}
