//! A place in a document: where it is scrolled to, the chosen link and the search.

use std::ops::Range;

use super::line::{Gap, Line};
use super::search::Search;
use super::sheet::Sheet;
use crate::explorer::widgets::Motion;

#[derive(Debug, Default)]
pub(super) struct Reader {
    /// The start of the first line in view. Unlike a line number, it survives a resize.
    pub top: usize,
    pub link: Option<usize>,
    pub search: Search,
}

impl Reader {
    /// The rows in view. `None` is the gap between two paragraphs.
    pub(super) fn rows(&self, sheet: Sheet<'_>) -> Vec<Option<Line>> {
        let mut rows = Vec::new();
        for line in sheet.lines_from(self.top) {
            if !rows.is_empty() && line.gap != Gap::None {
                rows.push(None);
            }
            rows.push(Some(line));
            if rows.len() >= sheet.size.height.into() {
                break;
            }
        }
        rows.truncate(sheet.size.height.into());
        rows
    }

    /// From the first byte in view to the last.
    pub(super) fn shown(&self, sheet: Sheet<'_>) -> Range<usize> {
        let rows = self.rows(sheet);
        let start = rows.iter().flatten().next().map_or(0, |line| line.start);
        let ends = rows.iter().flatten().flat_map(Line::texts).map(|range| range.end);
        start..ends.fold(start, usize::max)
    }

    /// The start of the first line below the view.
    pub(super) fn below(&self, sheet: Sheet<'_>) -> Option<usize> {
        let in_view = self.rows(sheet).iter().flatten().count();
        sheet.lines_from(self.top).nth(in_view).map(|line| line.start)
    }

    pub(super) fn scroll(&mut self, motion: Motion, sheet: Sheet<'_>) {
        let screen = usize::from(sheet.size.height).saturating_sub(1);
        let last_top = rows_above(sheet.document.text().len(), screen, sheet);
        let top = match motion {
            Motion::Top => 0,
            Motion::Bottom => last_top,
            Motion::Rows(lines @ 0..) => {
                let line = sheet.lines_from(self.top).nth(lines.unsigned_abs());
                line.map_or(last_top, |line| line.start)
            }
            Motion::Rows(lines) => {
                sheet.lines_before(self.top).nth(lines.unsigned_abs()).map_or(0, |line| line.start)
            }
            Motion::Screens(0..) => self.below(sheet).unwrap_or(last_top),
            Motion::Screens(_) => rows_above(self.top, screen, sheet),
            Motion::Shown(_) => self.top,
        };
        self.top = top.min(last_top.max(self.top));
        let shown = self.shown(sheet);
        self.link = self.link.filter(|link| sheet.document.links_in(&shown).contains(link));
    }

    pub(super) fn scroll_to(&mut self, offset: usize, sheet: Sheet<'_>) {
        self.top = offset;
        self.scroll(Motion::Rows(0), sheet);
    }

    /// Scrolls as needed to show `range`, with some of what leads up to it.
    pub(super) fn reveal(&mut self, range: &Range<usize>, sheet: Sheet<'_>) {
        let rows = self.rows(sheet);
        let is_shown = |offset| rows.iter().flatten().any(|line| line.holds(offset));
        if !is_shown(range.start) || !is_shown(range.end.saturating_sub(1)) {
            let line = sheet.line_holding(range.start);
            self.top = rows_above(line, usize::from(sheet.size.height / 3), sheet);
        }
    }

    /// Chooses the next or previous link, starting from those in view.
    pub(super) fn step_link(&mut self, forward: bool, sheet: Sheet<'_>) {
        let in_view = sheet.document.links_in(&self.shown(sheet));
        let count = sheet.document.links().len();
        let next = match (self.link.filter(|link| in_view.contains(link)), forward) {
            (Some(link), true) => Some(link + 1),
            (Some(link), false) => link.checked_sub(1),
            // All the links may be in a menu that the view opened below.
            (None, true) => Some(in_view.start).filter(|&link| link < count).or(Some(0)),
            (None, false) => in_view.end.checked_sub(1),
        };
        let (document, step) = (sheet.document, if forward { 1 } else { -1 });
        let next =
            std::iter::successors(next, |link| link.checked_add_signed(step)).find(|&link| {
                let link = document.links().get(link);
                link.is_none_or(|link| {
                    !document.is_omitted(document.paragraph_at(link.range.start))
                })
            });
        if let Some(link) = next.and_then(|next| document.links().get(next)) {
            self.link = next;
            self.reveal(&link.range, sheet);
        }
    }

    pub(super) fn set_search(&mut self, typed: &str, sheet: Sheet<'_>) {
        self.search = Search::new(typed);
        self.link = self.link.filter(|_| typed.is_empty());
        self.continue_search(sheet);
    }

    /// Scans another slice, and goes to the first match from the top of the view once one is known.
    pub(super) fn continue_search(&mut self, sheet: Sheet<'_>) {
        self.search.scan_slice(sheet);
        if self.search.current.is_none() {
            let ahead = self.search.matches_in(&(self.shown(sheet).start..usize::MAX));
            if !ahead.is_empty() || !self.search.is_unfinished(sheet) {
                self.go_to_match(ahead.start, sheet);
            }
        }
    }

    pub(super) fn step_match(&mut self, forward: bool, sheet: Sheet<'_>) {
        let step = if forward { 1 } else { self.search.matches.len().saturating_sub(1) };
        self.go_to_match(self.search.current.map_or(0, |current| current + step), sheet);
    }

    fn go_to_match(&mut self, index: usize, sheet: Sheet<'_>) {
        self.search.current = index.checked_rem(self.search.matches.len());
        if let Some(current) = self.search.current {
            let range = self.search.matches[current].clone();
            self.link = sheet.document.links_in(&range).next();
            self.reveal(&range, sheet);
        }
    }
}

/// The start of the line that is at most `rows` rows above the one at `start`.
fn rows_above(start: usize, mut rows: usize, sheet: Sheet<'_>) -> usize {
    let mut top = 0;
    for line in sheet.lines_before(start) {
        top = line.start;
        match rows.checked_sub(1 + usize::from(line.gap != Gap::None)) {
            Some(left) => rows = left,
            None => break,
        }
    }
    top
}
