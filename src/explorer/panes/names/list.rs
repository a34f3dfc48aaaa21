//! The rows of a roster that are shown, with a selection that stays on its person.

use std::sync::Arc;

use crate::explorer::widgets::Cursor;
use crate::explorer::widgets::text::width;
use crate::people::{Entry, Filter, Person, Query, Roster};

/// Widths go by this many rows at the start, so that they hold still in a long list.
const MEASURED_ROWS: usize = 200;

/// Enough for all but the longest few.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Widths {
    pub name: usize,
    pub role: usize,
}

#[derive(Debug, Default)]
pub(crate) struct NameList {
    pub roster: Arc<Roster>,
    /// Indices of the roster's entries.
    pub rows: Vec<usize>,
    pub cursor: Cursor,
    pub filter: String,
    /// How many rows there would be without the filter.
    pub listed: usize,
    /// How many entries are hidden for their low score.
    pub doubtful: usize,
    pub(super) widths: Widths,
    /// What the rows were chosen by, apart from the filter.
    query: Query,
}

impl NameList {
    pub(crate) fn selected(&self) -> Option<usize> {
        self.rows.get(self.cursor.selected).copied()
    }

    pub(crate) fn selected_entry(&self) -> Option<&Entry> {
        Some(&self.roster.entries()[self.selected()?])
    }

    /// Returns whether anything is new.
    pub(super) fn show(&mut self, roster: Arc<Roster>, query: Query) -> bool {
        let is_same_roster = Arc::ptr_eq(&roster, &self.roster);
        if is_same_roster && is_same_query(&query, &self.query) {
            return false;
        }
        let selected = if is_same_roster {
            self.selected()
        } else {
            self.selected_entry().and_then(|entry| roster.find(&entry.person))
        };
        self.listed =
            (0..roster.entries().len()).filter(|&entry| roster.is_listed(entry, &query)).count();
        self.doubtful = roster.count_below(query.min_score);
        self.widths = Widths::of(&roster, &query);
        (self.roster, self.query) = (roster, query);
        self.choose_rows(selected);
        true
    }

    /// Selects the best match, which with gaps allowed need not be the first.
    pub(super) fn set_filter(&mut self, typed: &str) {
        typed.clone_into(&mut self.filter);
        self.choose_rows(self.selected());
        let filter = Filter::new(typed);
        if !filter.is_empty() {
            let is_close =
                |&entry: &usize| filter.matches_whole_words(self.roster.folded_name(entry));
            self.cursor =
                Cursor { selected: self.rows.iter().position(is_close).unwrap_or(0), top: 0 };
        }
    }

    /// The row keeps its place on screen. Returns whether the entry is shown.
    pub(super) fn select(&mut self, entry: usize) -> bool {
        let row = self.rows.iter().position(|&row| row == entry);
        if let Some(selected) = row {
            let offset = self.cursor.selected.saturating_sub(self.cursor.top);
            let top = if self.cursor.top == 0 { 0 } else { selected.saturating_sub(offset) };
            self.cursor = Cursor { selected, top };
        }
        row.is_some()
    }

    fn choose_rows(&mut self, selected: Option<usize>) {
        self.rows =
            self.roster.rows(&Query { filter: Filter::new(&self.filter), ..self.query.clone() });
        self.cursor.selected = self.cursor.selected.min(self.rows.len().saturating_sub(1));
        if let Some(entry) = selected {
            self.select(entry);
        }
    }
}

impl Widths {
    fn of(roster: &Roster, query: &Query) -> Self {
        let most = |text: fn(&Person) -> Option<&str>| {
            let listed =
                (0..roster.entries().len()).filter(|&entry| roster.is_listed(entry, query));
            let texts = listed
                .take(MEASURED_ROWS)
                .filter_map(|entry| text(&roster.entries()[entry].person));
            let mut widths: Vec<usize> = texts.map(width).collect();
            widths.sort_unstable();
            let usual = widths.get(widths.len() * 9 / 10).copied().unwrap_or(0);
            // A few cells are a small price for a column without a step in it.
            widths.into_iter().rfind(|&width| width <= usual + 3).unwrap_or(0)
        };
        Self { name: most(|person| Some(person.name())), role: most(role_of) }
    }
}

/// What is written beside a name.
pub(super) fn role_of(person: &Person) -> Option<&str> {
    person.standing.role().or(person.standing.affiliation())
}

fn is_same_query(a: &Query, b: &Query) -> bool {
    let ignores_same =
        Arc::ptr_eq(&a.ignored, &b.ignored) || (a.ignored.is_empty() && b.ignored.is_empty());
    a.sort == b.sort && a.min_score.to_bits() == b.min_score.to_bits() && ignores_same
}
