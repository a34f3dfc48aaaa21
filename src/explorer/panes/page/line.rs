//! One line of the Page pane, as pieces of the document and of our own.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::explorer::visit::Document;
use crate::explorer::widgets::break_lines;
use crate::explorer::widgets::text::{grapheme_width, width};

/// What comes between a line and the one above it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Gap {
    #[default]
    None,
    Blank,
    Rule,
    /// The start of this page of a document.
    Page(u32),
}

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
    pub gap: Gap,
}

impl Line {
    pub(super) fn new(start: usize, pieces: impl Into<Vec<Piece>>) -> Self {
        Self { start, pieces: pieces.into(), gap: Gap::None }
    }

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

/// The lines of a part of the document, as parts of the document.
pub(super) fn wrapped(
    document: &Document,
    range: Range<usize>,
    room: usize,
) -> impl Iterator<Item = Range<usize>> {
    let lines = break_lines(&document.text()[range.clone()], room.max(1)).into_iter();
    lines.map(move |line| range.start + line.start..range.start + line.end)
}
