//! Keeps count of how many entries of each list, column or set of cards are names.
//!
//! A name that no dictionary has is still a name among names, and a word in a menu is not.

use std::ops::Range;

use foldhash::HashMap;

use super::spans::{JOINERS, Span};
use super::units::{Line, Writing};
use crate::page::Block;

/// Anything longer is a sentence, and says nothing of its neighbours.
const MAX_ENTRY_BYTES: usize = 96;
/// Past so many, new lists give no evidence, so that noise cannot fill the memory.
const MAX_LISTS: usize = 20_000;
const MIN_NEIGHBOURS: f32 = 3.0;
/// From this share of names on, an entry that the tagger passed over is a candidate too.
const MOSTLY_NAMES: f32 = 0.7;
const CHANCE_OF_PASSED_OVER: f32 = 0.08;

/// A slot of the page, and a column if it is that of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct List(u64, Option<u16>);

/// A name that makes up most of an entry of a list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    list: List,
    chance: f32,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    entries: f32,
    names: f32,
}

#[derive(Default)]
pub(super) struct Lists(HashMap<List, Counts>);

impl Lists {
    /// Adds to `spans` what only its neighbours make a name. Gives the first unit of each entry.
    pub(super) fn read(
        &mut self,
        block: &Block,
        line: &Line,
        writing: Writing,
        spans: &mut Vec<Span>,
    ) -> Vec<(usize, Entry)> {
        let mut entries = Vec::new();
        for (bytes, list) in places(block).filter(|(bytes, _)| bytes.len() <= MAX_ENTRY_BYTES) {
            let units = line.units_in(&bytes);
            let is_full = self.0.len() >= MAX_LISTS && !self.0.contains_key(&list);
            if units.is_empty() || is_full {
                continue;
            }
            let counts = self.0.entry(list).or_default();
            let first = spans.partition_point(|span| span.units.end <= units.start);
            let mut end = spans.partition_point(|span| span.units.start < units.end);
            let is_among_names =
                counts.entries >= MIN_NEIGHBOURS && counts.names >= MOSTLY_NAMES * counts.entries;
            if first == end && is_among_names && has_shape_of_name(line, &units, writing) {
                spans.insert(first, Span::whole(line, units.clone(), CHANCE_OF_PASSED_OVER));
                end += 1;
            }
            counts.entries += 1.0;
            let fills = |span: &&Span| span.units.len() * 2 >= units.len();
            if let Some(span) = spans[first..end].iter().find(fills) {
                counts.names += span.chance;
                entries.push((span.units.start, Entry { list, chance: span.chance }));
            }
        }
        entries
    }

    /// The share of names among the other entries, if there are enough to tell.
    pub(super) fn share_around(&self, entry: Entry) -> Option<f32> {
        let counts = self.0.get(&entry.list)?;
        let others = counts.entries - 1.0;
        (others >= MIN_NEIGHBOURS).then(|| (counts.names - entry.chance) / others)
    }
}

/// The cells of a block, or else all of it.
fn places(block: &Block) -> impl Iterator<Item = (Range<usize>, List)> {
    let cells = block.cells.iter().filter(|(_, cell)| !(cell.is_heading && cell.row == 0));
    let cells =
        cells.map(|(bytes, cell)| (bytes.clone(), List(cell.table.slot(), Some(cell.column))));
    let whole = (0..block.text.len(), List(block.place.slot(), None));
    cells.chain(block.cells.is_empty().then_some(whole))
}

fn has_shape_of_name(line: &Line, units: &Range<usize>, writing: Writing) -> bool {
    let is_own = |at: usize| line.units[at].class.writing() == Some(writing);
    let longest = if writing == Writing::Han { 5 } else { 4 };
    (2..=longest).contains(&units.len())
        && is_own(units.start)
        && is_own(units.end - 1)
        && units.clone().all(|at| is_own(at) || JOINERS.contains(&line.letters_of(at)[0]))
}
