//! Cuts blocks into lines, a cell being a line of its own, and finds who is named in each.

use std::ops::Range;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};

use super::inline::{self, Entry};
use super::vocabulary::{WORDS, words};
use crate::names::fold;
use crate::page::{Block, BlockKind, Cell, Landmark, Link};

pub(super) struct Named {
    /// Bytes of the line.
    pub range: Range<usize>,
    pub person: usize,
}

pub(super) struct Line<'a> {
    pub block: &'a Block,
    /// Where the line starts in the block.
    pub start: usize,
    pub text: &'a str,
    pub cell: Option<&'a Cell>,
    pub names: Vec<Named>,
    /// Those of the names that stand as in a list and not in a sentence.
    pub entries: Vec<Entry<'a>>,
}

impl<'a> Line<'a> {
    pub(super) fn is_image(&self) -> bool {
        self.block.kind == BlockKind::ImageText
    }

    pub(super) fn is_heading(&self) -> bool {
        matches!(self.block.kind, BlockKind::Heading(_))
    }

    pub(super) fn is_marginal(&self) -> bool {
        self.block.place.landmark().is_some_and(Landmark::is_marginal)
            || self.block.kind == BlockKind::Control
    }

    pub(super) fn is_in_cast(&self) -> bool {
        let is_cast = |text: &str| {
            text.len() < 40 && words(text).any(|word| WORDS.cast.has_exactly(&fold(word)))
        };
        self.block.heading.as_ref().is_some_and(|heading| is_cast(&heading.text))
    }

    /// Whether one link holds the whole line, as it does a headline.
    pub(super) fn is_link(&self) -> bool {
        self.link_over(&(0..self.text.len()))
            .is_some_and(|link| link.range.len() >= self.text.len())
    }

    /// Equal for the same position in each item, card or row.
    pub(super) fn slot(&self) -> u64 {
        match self.cell.filter(|_| self.block.cells.len() > 1) {
            Some(cell) => cell.table.slot() ^ u64::from(cell.column),
            None => self.block.place.slot(),
        }
    }

    pub(super) fn shares_cell_with(&self, other: &Self) -> bool {
        self.cell.is_none_or(|ours| other.cell.is_some_and(|theirs| std::ptr::eq(ours, theirs)))
    }

    pub(super) fn link_over(&self, range: &Range<usize>) -> Option<&'a Link> {
        let middle = self.start + range.start.midpoint(range.end);
        let links = &self.block.links;
        links
            .get(links.partition_point(|link| link.range.end <= middle))
            .filter(|link| link.range.start <= middle)
    }
}

/// `forms` holds each form as it is written, with the number of its person.
pub(super) fn lines<'a>(blocks: &'a [Block], forms: &[(&str, usize)]) -> Vec<Line<'a>> {
    let search = AhoCorasick::builder()
        .match_kind(MatchKind::LeftmostLongest)
        .kind(Some(AhoCorasickKind::ContiguousNFA))
        .build(forms.iter().map(|(form, _)| form));
    let Ok(search) = search else {
        return Vec::new();
    };
    let mut lines = Vec::with_capacity(blocks.len());
    let mut add = |block: &'a Block, range: Range<usize>, cell| {
        let text = &block.text[range.clone()];
        let found = search.find_iter(text).filter(|found| is_whole(text, &found.range()));
        let mut names: Vec<Named> = found
            .map(|found| Named { range: found.range(), person: forms[found.pattern()].1 })
            .collect();
        // In "Ida Voss (Baker)" the second is a firm or a character, though it may be a name too.
        names.dedup_by(|next, last| text[last.range.end..next.range.start].trim() == "(");
        let mut line = Line { block, start: range.start, text, cell, names, entries: Vec::new() };
        if !line.is_image() {
            line.entries = inline::entries(text, &line.names);
        }
        lines.push(line);
    };
    for block in blocks.iter().filter(|block| block.kind != BlockKind::Title) {
        if block.cells.is_empty() {
            add(block, 0..block.text.len(), None);
        }
        for (range, cell) in &block.cells {
            add(block, range.clone(), Some(&**cell));
        }
    }
    lines
}

/// Only letters that have a case are sure to be parted from a name by something.
fn is_whole(text: &str, range: &Range<usize>) -> bool {
    let is_cased = |c: char| c.is_lowercase() || c.is_uppercase();
    !text[..range.start].ends_with(is_cased) && !text[range.end..].starts_with(is_cased)
}
