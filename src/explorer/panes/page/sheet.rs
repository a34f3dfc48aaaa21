//! A document laid out for a view, one stretch at a time, so that only what is shown costs work.
//!
//! A stretch is a paragraph, a row of a table, or a run of a menu's entries.

use std::iter::successors;
use std::ops::Range;

use ratatui::layout::Size;

use super::line::{Gap, Line};
use super::{prose, table};
use crate::explorer::visit::{Clutter, Document, MAX_BLOCKS_IN_ROW};
use crate::page::Article;

/// A menu starts a new line after this many entries, which bounds a stretch.
const MAX_ENTRIES_IN_RUN: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub document: &'a Document,
    /// The main content, if the document is a whole page and that is known.
    pub article: Option<&'a Article>,
    pub size: Size,
}

impl Sheet<'_> {
    /// The line that starts at or before `start`, then those after it.
    pub(super) fn lines_from(self, start: usize) -> impl Iterator<Item = Line> {
        let first = self.stretch_at(self.document.paragraph_at(start));
        successors(first, move |stretch| self.stretch_at(stretch.end)).flat_map(move |stretch| {
            let lines = self.lay_out(stretch);
            let first = lines.iter().rposition(|line| line.start <= start).unwrap_or(0);
            lines.into_iter().skip(first)
        })
    }

    /// The line that starts at or before `start`, then those before it.
    pub(super) fn lines_before(self, start: usize) -> impl Iterator<Item = Line> {
        let last = self.stretch_at(self.document.paragraph_at(start));
        let stretches =
            successors(last, move |stretch| self.stretch_at(stretch.start.checked_sub(1)?));
        let lines = stretches.flat_map(move |stretch| self.lay_out(stretch).into_iter().rev());
        lines.filter(move |line| line.start <= start)
    }

    /// The start of the line that shows the character at `offset`.
    pub(super) fn line_holding(self, offset: usize) -> usize {
        let stretch = self.stretch_at(self.document.paragraph_at(offset));
        let lines = stretch.map(|stretch| self.lay_out(stretch)).unwrap_or_default();
        lines.iter().find(|line| line.holds(offset)).map_or(offset, |line| line.start)
    }

    /// Where the main content starts, if it is known.
    pub(super) fn main_start(self) -> Option<usize> {
        let first = self.article?.start();
        (first < self.document.len())
            .then(|| self.line_holding(self.document.range_of(first).start))
    }

    /// The paragraphs that are laid out together with this one.
    fn stretch_at(self, index: usize) -> Option<Range<usize>> {
        let count = self.document.len();
        let within = |limits: Range<usize>, belongs: &dyn Fn(usize) -> bool| {
            let before = (limits.start..index).rev().take_while(|&other| belongs(other)).count();
            let after =
                (index + 1..limits.end.min(count)).take_while(|&other| belongs(other)).count();
            index - before..index + after + 1
        };
        if index >= count {
            None
        } else if let Some(row) = self.row_of(index) {
            let limits = index.saturating_sub(MAX_BLOCKS_IN_ROW)..index + MAX_BLOCKS_IN_ROW;
            Some(within(limits, &|other| self.row_of(other) == Some(row)))
        } else if self.runs_on(index) {
            let first = index - index % MAX_ENTRIES_IN_RUN;
            Some(within(first..first + MAX_ENTRIES_IN_RUN, &|other| self.runs_on(other)))
        } else {
            Some(index..index + 1)
        }
    }

    /// Tells apart the rows of all data tables.
    fn row_of(self, index: usize) -> Option<(usize, u32)> {
        let block = &self.document.paragraph(index).block;
        let (_, row) = self.document.tables.row_of(block)?;
        Some((block.cells.first()?.1.table.identity(), row))
    }

    fn runs_on(self, index: usize) -> bool {
        let paragraph = self.document.paragraph(index);
        let is_entry = match paragraph.clutter {
            Some(Clutter::MenuEntry | Clutter::NeedlessImage) => true,
            Some(Clutter::ShortLink) => {
                self.article.is_some_and(|article| !article.contains(index, &paragraph.block))
            }
            None => false,
        };
        is_entry && self.row_of(index).is_none()
    }

    /// There may be no line.
    fn lay_out(self, stretch: Range<usize>) -> Vec<Line> {
        let (document, room) = (self.document, usize::from(self.size.width));
        let shown: Vec<usize> =
            stretch.clone().filter(|&index| !document.is_omitted(index)).collect();
        let Some(&first) = shown.first() else {
            return Vec::new();
        };
        let row = document.tables.row_of(&document.paragraph(first).block);
        let mut lines = match row {
            Some((table, row)) => table::lay_out(document, table, row, &shown, room),
            None if shown.len() > 1 => {
                prose::run_on(document, shown.iter().map(|&entry| document.range_of(entry)), room)
            }
            None => prose::wrap(document, first, room),
        };
        if let Some(line) = lines.first_mut() {
            line.start = document.range_of(stretch.start).start;
            line.gap = match self.gap_above(stretch.start) {
                Gap::None | Gap::Blank if line.gap != Gap::None => line.gap,
                // The paragraphs within cells do not set rows apart.
                Gap::Blank if row.is_some() && self.continues_table(stretch.start) => Gap::None,
                gap => gap,
            };
        }
        lines
    }

    fn continues_table(self, index: usize) -> bool {
        let table_of = |index| self.row_of(index).map(|(table, _)| table);
        index > 0 && table_of(index - 1) == table_of(index)
    }

    /// What is omitted hands its gap on.
    fn gap_above(self, index: usize) -> Gap {
        let block = |index| &self.document.paragraph(index).block;
        let Some(above) = (0..index).rfind(|&above| !self.document.is_omitted(above)) else {
            return Gap::None;
        };
        let mut between = (above + 1..=index).map(block);
        match block(index).place.page_number() {
            Some(page) if block(above).place.page_number() != Some(page) => Gap::Page(page),
            _ if between.clone().any(|block| block.follows_rule) => Gap::Rule,
            _ if between.any(|block| block.starts_paragraph) => Gap::Blank,
            _ if self.row_of(above).is_some() && self.row_of(index).is_none() => Gap::Blank,
            _ => Gap::None,
        }
    }
}
