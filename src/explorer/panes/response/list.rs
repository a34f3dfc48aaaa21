//! Rows of a label and a value, which scroll, filter and wrap.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

use ratatui::layout::Size;

use crate::explorer::widgets::text::width;
use crate::explorer::widgets::{Cursor, Motion, break_lines};
use crate::names::fold;
use crate::people::Filter;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Row {
    pub label: String,
    pub value: String,
    pub meaning: Option<&'static str>,
    pub is_heading: bool,
    /// A bar of the waterfall, as shares of the whole time.
    pub span: Option<Range<f64>>,
}

impl fmt::Display for Row {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_heading {
            write!(out, "# {}", self.label)
        } else {
            write!(out, "{}: {}", self.label, self.value)
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub size: Size,
    pub wraps: bool,
}

#[derive(Debug, Default)]
pub(crate) struct ResponseList {
    pub rows: Vec<Row>,
    /// Indices of the rows that pass the filter.
    pub shown: Vec<usize>,
    pub marked: BTreeSet<usize>,
    pub filter: String,
    pub cursor: Cursor,
    widest_label: usize,
}

impl ResponseList {
    pub(super) fn set_rows(&mut self, rows: Vec<Row>) {
        if rows.len() != self.rows.len() {
            self.marked.clear();
        }
        let labels = rows.iter().filter(|row| !row.is_heading).map(|row| width(&row.label));
        self.widest_label = labels.max().unwrap_or(0);
        self.rows = rows;
        self.choose_rows();
    }

    pub(crate) fn set_filter(&mut self, typed: &str) {
        typed.clone_into(&mut self.filter);
        self.cursor = Cursor::default();
        self.choose_rows();
    }

    fn choose_rows(&mut self) {
        let filter = Filter::new(&self.filter);
        let passes =
            |row: &Row| filter.is_empty() || filter.matches_whole_words(&fold(&row.to_string()));
        self.shown = (0..self.rows.len()).filter(|&row| passes(&self.rows[row])).collect();
    }

    pub(crate) fn selected(&self) -> Option<&Row> {
        Some(&self.rows[*self.shown.get(self.cursor.selected)?])
    }

    pub(super) fn toggle_mark(&mut self) {
        if let Some(&row) = self.shown.get(self.cursor.selected)
            && !self.marked.remove(&row)
        {
            self.marked.insert(row);
        }
    }

    pub(super) fn chosen(&self, all: bool) -> Vec<&Row> {
        if all {
            self.shown.iter().map(|&row| &self.rows[row]).collect()
        } else if self.marked.is_empty() {
            self.selected().into_iter().collect()
        } else {
            self.marked.iter().map(|&row| &self.rows[row]).collect()
        }
    }

    /// The columns before a row's value. A long label pushes its own value aside, not all of them.
    pub(crate) fn indent(&self, row: &Row, view: View) -> usize {
        let room = usize::from(view.size.width);
        self.widest_label.min(room * 3 / 8).max(width(&row.label)).min(room * 3 / 4) + 2
    }

    /// The parts of a row's value on each of its lines.
    pub(crate) fn lines(&self, row: &Row, view: View) -> Vec<Range<usize>> {
        let room = usize::from(view.size.width).saturating_sub(self.indent(row, view)).max(1);
        let whole = 0..row.value.len();
        let mut lines = if view.wraps { break_lines(&row.value, room) } else { vec![whole] };
        lines.truncate(view.size.height.max(1).into());
        lines
    }

    fn heights(&self, shown: Range<usize>, view: View) -> impl DoubleEndedIterator<Item = usize> {
        self.shown[shown].iter().map(move |&row| self.lines(&self.rows[row], view).len())
    }

    pub(super) fn height(&self, view: View) -> usize {
        self.rows.iter().map(|row| self.lines(row, view).len()).sum()
    }

    pub(super) fn apply(&mut self, motion: Motion, view: View) {
        let below = || self.heights(self.cursor.top.min(self.shown.len())..self.shown.len(), view);
        let in_view = rows_within(below(), view.size.height.into());
        let motion = match motion {
            Motion::Shown(line) => Motion::Shown(rows_within(below(), line)),
            Motion::Screens(screens) => Motion::Rows(screens * in_view.max(1).cast_signed()),
            other => other,
        };
        let top = self.cursor.top;
        self.cursor.apply(motion, self.shown.len(), 1);
        self.cursor.top = top;
        self.settle(view);
    }

    pub(super) fn settle(&mut self, view: View) {
        let length = self.shown.len();
        let first_top = |end: usize| {
            end - rows_within(self.heights(0..end, view).rev(), view.size.height.into())
        };
        let selected = self.cursor.selected.min(length.saturating_sub(1));
        let top = self.cursor.top.min(first_top(length)).max(first_top(length.min(selected + 1)));
        self.cursor = Cursor { selected, top: top.min(selected) };
    }
}

/// How many whole rows fit in so many lines.
fn rows_within(heights: impl Iterator<Item = usize>, lines: usize) -> usize {
    let ends = heights.scan(0, |end, height| {
        *end += height;
        Some(*end)
    });
    ends.take_while(|&end| end <= lines).count()
}
