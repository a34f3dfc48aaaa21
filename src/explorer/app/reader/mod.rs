//! A document being read: where it is scrolled to, the chosen link and the search.

mod document;
mod search;
mod wrap;

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Size;

use super::Motion;
pub(crate) use document::Document;
use search::Search;
use wrap::wrap;
pub(crate) use wrap::{CELL_SEPARATOR, Line, break_lines};

#[derive(Debug, Default)]
pub(crate) struct Reader {
    /// Shared with the thread that looks for a pattern's matches.
    pub document: Arc<Document>,
    /// An offset on the first line in view. Unlike a line number, it survives a resize.
    pub top: usize,
    pub link: Option<usize>,
    pub search: Search,
}

impl Reader {
    /// The rows in view. `None` is the gap between two paragraphs.
    pub(crate) fn rows(&self, view: Size) -> Vec<Option<Line>> {
        let mut rows = Vec::new();
        for line in self.lines_from(self.top, view) {
            if !rows.is_empty() && self.has_gap_above(&line) {
                rows.push(None);
            }
            rows.push(Some(line));
            if rows.len() >= view.height.into() {
                break;
            }
        }
        rows.truncate(view.height.into());
        rows
    }

    /// The bytes in view.
    pub(crate) fn shown(&self, view: Size) -> Range<usize> {
        let rows = self.rows(view);
        let mut lines = rows.iter().flatten().map(|line| line.range.clone());
        let first = lines.next().unwrap_or_default();
        first.start..lines.next_back().map_or(first.end, |last| last.end)
    }

    pub(crate) fn scroll(&mut self, motion: Motion, view: Size) {
        let screen = usize::from(view.height).saturating_sub(1);
        let last_top = self.rows_above(self.document.text().len(), screen, view);
        let top = match motion {
            Motion::Top => 0,
            Motion::Bottom => last_top,
            Motion::Rows(lines @ 0..) => {
                let line = self.lines_from(self.top, view).nth(lines.unsigned_abs());
                line.map_or(last_top, |line| line.range.start)
            }
            Motion::Rows(lines) => {
                let line = self.lines_before(self.top, view).nth(lines.unsigned_abs());
                line.map_or(0, |line| line.range.start)
            }
            Motion::Screens(0..) => self.shown(view).end,
            Motion::Screens(_) => self.rows_above(self.top, screen, view),
            Motion::Shown(_) => self.top,
        };
        self.top = top.min(last_top.max(self.top));
        let shown = self.shown(view);
        self.link = self.link.filter(|link| self.document.links_in(&shown).contains(link));
    }

    pub(crate) fn scroll_to(&mut self, offset: usize, view: Size) {
        self.top = offset;
        self.scroll(Motion::Rows(0), view);
    }

    /// Scrolls as needed to show `range`, with some of what leads up to it.
    pub(crate) fn reveal(&mut self, range: &Range<usize>, view: Size) {
        let shown = self.shown(view);
        if range.start < shown.start || range.end > shown.end {
            self.top = self.rows_above(range.start, usize::from(view.height / 3), view);
        }
    }

    /// Chooses the next or previous link, starting from those in view.
    pub(crate) fn step_link(&mut self, forward: bool, view: Size) {
        let in_view = self.document.links_in(&self.shown(view));
        let next = match (self.link.filter(|link| in_view.contains(link)), forward) {
            (Some(link), true) => Some(link + 1),
            (Some(link), false) => link.checked_sub(1),
            (None, true) => Some(in_view.start),
            (None, false) => in_view.end.checked_sub(1),
        };
        if let Some(link) = next.and_then(|next| self.document.links().get(next)) {
            self.link = next;
            self.reveal(&link.range.clone(), view);
        }
    }

    pub(crate) fn set_search(&mut self, typed: &str, view: Size) {
        self.search = Search::new(typed);
        self.link = self.link.filter(|_| typed.is_empty());
        self.continue_search(view);
    }

    /// Scans another slice, and goes to the first match from the top of the view once one is known.
    pub(crate) fn continue_search(&mut self, view: Size) {
        self.search.scan_slice(self.document.text());
        if self.search.current.is_none() {
            let ahead = self.search.matches_in(&(self.shown(view).start..usize::MAX));
            if !ahead.is_empty() || !self.is_searching() {
                self.go_to_match(ahead.start, view);
            }
        }
    }

    pub(crate) fn is_searching(&self) -> bool {
        self.search.is_unfinished(self.document.text())
    }

    pub(crate) fn step_match(&mut self, forward: bool, view: Size) {
        let step = if forward { 1 } else { self.search.matches.len().saturating_sub(1) };
        self.go_to_match(self.search.current.map_or(0, |current| current + step), view);
    }

    fn go_to_match(&mut self, index: usize, view: Size) {
        self.search.current = index.checked_rem(self.search.matches.len());
        if let Some(current) = self.search.current {
            let range = self.search.matches[current].clone();
            self.link = self.document.links_in(&range).next();
            self.reveal(&range, view);
        }
    }

    fn has_gap_above(&self, line: &Line) -> bool {
        let paragraph = &self.document.paragraphs()[line.paragraph];
        paragraph.has_gap_above && line.range.start == paragraph.start
    }

    /// The start of the line that is at most `rows` rows above the one holding `offset`.
    fn rows_above(&self, offset: usize, mut rows: usize, view: Size) -> usize {
        let mut top = 0;
        for line in self.lines_before(offset, view) {
            top = line.range.start;
            match rows.checked_sub(1 + usize::from(self.has_gap_above(&line))) {
                Some(left) => rows = left,
                None => break,
            }
        }
        top
    }

    /// The line that holds `offset`, then those after it.
    fn lines_from(&self, offset: usize, view: Size) -> impl Iterator<Item = Line> {
        let paragraphs = self.document.paragraph_at(offset)..self.document.paragraphs().len();
        paragraphs.flat_map(move |paragraph| {
            let lines = wrap(&self.document, paragraph, view.width.into());
            let first = lines.iter().rposition(|line| line.range.start <= offset).unwrap_or(0);
            lines.into_iter().skip(first)
        })
    }

    /// The line that holds `offset`, then those before it.
    fn lines_before(&self, offset: usize, view: Size) -> impl Iterator<Item = Line> {
        let end = (self.document.paragraph_at(offset) + 1).min(self.document.paragraphs().len());
        let lines =
            (0..end).flat_map(move |paragraph| wrap(&self.document, paragraph, view.width.into()));
        lines.rev().filter(move |line| line.range.start <= offset)
    }
}
