//! The rows of a roster that are shown, with a selection that stays on its person.

use std::sync::Arc;

use crate::explorer::app::Cursor;
use crate::people::{Entry, Filter, Query, Roster};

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
}

impl NameList {
    pub(crate) fn selected(&self) -> Option<usize> {
        self.rows.get(self.cursor.selected).copied()
    }

    pub(crate) fn selected_entry(&self) -> Option<&Entry> {
        Some(&self.roster.entries()[self.selected()?])
    }

    pub(super) fn show(&mut self, roster: Arc<Roster>, query: Query) {
        let selected = if Arc::ptr_eq(&roster, &self.roster) {
            self.selected()
        } else {
            self.selected_entry().and_then(|entry| roster.find(&entry.person))
        };
        self.listed =
            (0..roster.entries().len()).filter(|&entry| roster.is_listed(entry, &query)).count();
        self.doubtful = roster.count_below(query.min_score);
        self.roster = roster;
        self.choose_rows(query, selected);
    }

    /// Selects the best match, which with gaps allowed need not be the first.
    pub(super) fn set_filter(&mut self, typed: &str, query: Query) {
        typed.clone_into(&mut self.filter);
        self.choose_rows(query, self.selected());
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

    fn choose_rows(&mut self, query: Query, selected: Option<usize>) {
        self.rows = self.roster.rows(&Query { filter: Filter::new(&self.filter), ..query });
        self.cursor.selected = self.cursor.selected.min(self.rows.len().saturating_sub(1));
        if let Some(entry) = selected {
            self.select(entry);
        }
    }
}
