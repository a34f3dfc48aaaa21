//! A document laid out for a view, one stretch at a time, so that only what is shown costs work.

use std::ops::Range;

use ratatui::layout::Size;
use unicode_segmentation::UnicodeSegmentation;

use super::wrap::wrap;
use crate::explorer::visit::Document;
use crate::explorer::widgets::text::{grapheme_width, width};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    /// Bytes of the document, within one paragraph.
    Text(Range<usize>),
    /// Indentation, a bullet, padding or a rule.
    Filler(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Line {
    /// An offset that stands for the line. It grows from each line to the next.
    pub start: usize,
    pub pieces: Vec<Piece>,
    pub has_gap_above: bool,
}

impl Line {
    pub(super) fn texts(&self) -> impl Iterator<Item = &Range<usize>> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Text(range) => Some(range),
            Piece::Filler(_) => None,
        })
    }

    pub(super) fn holds(&self, offset: usize) -> bool {
        self.texts().any(|range| range.contains(&offset))
    }

    /// The offset of the character drawn in this screen column.
    pub(super) fn offset_at(&self, document: &Document, mut column: usize) -> Option<usize> {
        for piece in &self.pieces {
            match piece {
                Piece::Filler(text) => column = column.checked_sub(width(text))?,
                Piece::Text(range) => {
                    for (index, grapheme) in document.text()[range.clone()].grapheme_indices(true) {
                        match column.checked_sub(grapheme_width(grapheme)) {
                            Some(rest) => column = rest,
                            None => return Some(range.start + index),
                        }
                    }
                }
            }
        }
        None
    }
}

#[derive(Clone, Copy)]
pub(super) struct Sheet<'a> {
    pub document: &'a Document,
    pub size: Size,
}

impl Sheet<'_> {
    fn lines_of(self, paragraph: usize) -> Vec<Line> {
        wrap(self.document, paragraph, self.size.width.into())
    }

    /// The line that starts at or before `start`, then those after it.
    pub(super) fn lines_from(self, start: usize) -> impl Iterator<Item = Line> {
        let paragraphs = self.document.paragraph_at(start)..self.document.paragraphs().len();
        paragraphs.flat_map(move |paragraph| {
            let lines = self.lines_of(paragraph);
            let first = lines.iter().rposition(|line| line.start <= start).unwrap_or(0);
            lines.into_iter().skip(first)
        })
    }

    /// The line that starts at or before `start`, then those before it.
    pub(super) fn lines_before(self, start: usize) -> impl Iterator<Item = Line> {
        let end = (self.document.paragraph_at(start) + 1).min(self.document.paragraphs().len());
        let lines = (0..end).flat_map(move |paragraph| self.lines_of(paragraph));
        lines.rev().filter(move |line| line.start <= start)
    }

    /// The start of the line that shows the character at `offset`.
    pub(super) fn line_holding(self, offset: usize) -> usize {
        let lines = self.lines_of(self.document.paragraph_at(offset));
        lines.iter().find(|line| line.holds(offset)).map_or(offset, |line| line.start)
    }
}
