//! The Names pane: which list it shows, and how that list follows the pages.

mod choices;
mod list;
mod marks;
mod mentions;

use std::collections::HashSet;
use std::sync::Arc;

use regex::Regex;

use super::{Action, App, Effect, ListWork};
use crate::load;
use crate::names::DEFAULT_MIN_SCORE;
use crate::people::{Query, Roster, Sort};
use crate::store::folded_names;
pub(crate) use list::NameList;
use marks::Marks;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    People,
    /// Of the user's pattern.
    Matches,
}

impl Kind {
    /// Such as `3 names`.
    pub(crate) fn count(self, number: usize) -> String {
        match self {
            Self::People => crate::units::count(number, "name"),
            Self::Matches if number == 1 => "1 match".to_owned(),
            Self::Matches => format!("{number} matches"),
        }
    }
}

/// What stays the same from page to page. Arrays are indexed by [`Kind`].
#[derive(Default)]
pub(crate) struct Names {
    pub sort: Sort,
    pub shows_all_pages: bool,
    pub shows_doubtful: bool,
    pub pattern: Option<Regex>,
    /// Oldest first.
    pub(super) dismissed: Vec<String>,
    folded_dismissed: Arc<HashSet<String>>,
    marks: [Marks; 2],
    gathered: [Arc<Roster>; 2],
    all_pages: NameList,
    next_rank: usize,
}

impl Names {
    pub(super) fn new(dismissed: Vec<String>) -> Self {
        Self { folded_dismissed: folded_names(&dismissed), dismissed, ..Self::default() }
    }

    pub(crate) fn kind(&self) -> Kind {
        if self.pattern.is_some() { Kind::Matches } else { Kind::People }
    }

    pub(crate) fn marks(&self) -> &Marks {
        &self.marks[self.kind() as usize]
    }

    /// Without a filter, which each list has its own of.
    pub(crate) fn query(&self) -> Query {
        let is_people = self.kind() == Kind::People;
        Query {
            sort: self.sort,
            min_score: if self.shows_doubtful { 0.0 } else { DEFAULT_MIN_SCORE },
            ignored: if is_people { Arc::clone(&self.folded_dismissed) } else { Arc::default() },
            ..Query::default()
        }
    }

    pub(super) fn has_pattern(&self, pattern: Option<&Regex>) -> bool {
        self.pattern.as_ref().map(Regex::as_str) == pattern.map(Regex::as_str)
    }

    /// A rank after those of all pages so far.
    pub(super) fn take_rank(&mut self) -> usize {
        self.reserve_rank(self.next_rank)
    }

    pub(super) fn reserve_rank(&mut self, rank: usize) -> usize {
        self.next_rank = self.next_rank.max(rank + 1);
        rank
    }
}

impl App {
    pub(crate) fn name_list(&self) -> Option<&NameList> {
        if self.names.shows_all_pages {
            Some(&self.names.all_pages)
        } else {
            Some(&self.trail.current()?.names)
        }
    }

    pub(super) fn name_list_mut(&mut self) -> Option<&mut NameList> {
        if self.names.shows_all_pages {
            Some(&mut self.names.all_pages)
        } else {
            Some(&mut self.trail.current_mut()?.names)
        }
    }

    pub(super) fn refresh_names(&mut self) {
        let (kind, query) = (self.names.kind(), self.names.query());
        if self.names.shows_all_pages {
            self.names.all_pages.show(Arc::clone(&self.names.gathered[kind as usize]), query);
        } else if let Some(visit) = self.trail.current_mut() {
            visit.names.show(Arc::clone(visit.roster(kind)), query);
        }
    }

    /// A longer list from the current load.
    pub(super) fn take_roster(&mut self, kind: Kind, roster: Arc<Roster>) {
        self.names.marks[kind as usize].follow(&roster);
        if let Some(visit) = self.trail.current_mut() {
            visit.rosters[kind as usize] = roster;
        }
        if kind == self.names.kind() && self.names.shows_all_pages {
            self.gather_current();
        } else if kind == self.names.kind() {
            self.refresh_names();
        }
    }

    pub(super) fn take_gathered(&mut self, kind: Kind, roster: Arc<Roster>) {
        self.names.gathered[kind as usize] = roster;
        if self.names.shows_all_pages && kind == self.names.kind() {
            self.refresh_names();
            self.land();
        }
    }

    pub(super) fn take_matched(&mut self, id: load::Id, pattern: &Regex, roster: Arc<Roster>) {
        let visit = self.trail.visits_mut().find(|visit| visit.id == id && !visit.is_evicted);
        if let Some(visit) = visit.filter(|_| self.names.has_pattern(Some(pattern))) {
            visit.rosters[Kind::Matches as usize] = Arc::clone(&roster);
            let rank = visit.rank;
            self.gather(Kind::Matches, rank, roster);
            self.refresh_names();
        }
    }

    /// Adds the current page to the list of all pages, unless it was only an error's explanation.
    pub(super) fn gather_current(&mut self) {
        let Some(visit) = self.trail.current() else {
            return;
        };
        let (rank, [people, matches]) = (visit.rank, visit.rosters.clone());
        self.gather(Kind::People, rank, people);
        self.gather(Kind::Matches, rank, matches);
    }

    pub(super) fn gather(&mut self, kind: Kind, rank: usize, roster: Arc<Roster>) {
        if !roster.pages().is_empty() {
            self.effects.push(Effect::ListWork(ListWork::Gather { kind, rank, roster }));
        }
    }

    pub(super) fn set_pattern(&mut self, pattern: Option<Regex>) {
        if self.names.has_pattern(pattern.as_ref()) {
            return;
        }
        self.names.pattern = pattern;
        self.names.marks[Kind::Matches as usize] = Marks::default();
        self.names.gathered[Kind::Matches as usize] = Arc::default();
        self.effects.push(Effect::ListWork(ListWork::ForgetMatches));
        for visit in self.trail.visits_mut() {
            visit.rosters[Kind::Matches as usize] = Arc::default();
            (visit.pattern, visit.load_finds_matches, visit.mention) = (None, false, None);
        }
        self.find_missing_matches();
        self.refresh_names();
        if self.shows_site() && self.names.pattern.is_some() {
            let key = self.keymap.label(Action::Gather);
            self.tell(format!(
                "A site's text is not kept. Press {key} to gather it with this pattern."
            ));
        }
    }

    /// Searches the text that is already here, so that a new pattern needs no new request.
    pub(super) fn find_missing_matches(&mut self) {
        let Some(pattern) = &self.names.pattern else {
            return;
        };
        for visit in self.trail.visits_mut().filter(|visit| visit.pattern.is_none()) {
            visit.pattern = Some(pattern.clone());
            if let Some(page) = visit.record().cloned() {
                let document = Arc::clone(&visit.text.document);
                let work =
                    ListWork::Match { id: visit.id, pattern: pattern.clone(), document, page };
                self.effects.push(Effect::ListWork(work));
            }
        }
    }
}
