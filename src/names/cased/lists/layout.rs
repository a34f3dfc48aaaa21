//! Tells which blocks and cells of a page are siblings.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use crate::page::{Block, BlockKind, Cell, Part, Place};

/// Past so many kinds of place, those met so far are forgotten.
const MAX_SLOTS: usize = 4096;
/// A card has no more lines than this that are worth comparing.
const MAX_LINES: u32 = 8;
/// How far above a block its list can be.
const MAX_DEPTH_IN_LIST: usize = 6;
const HEADING_LEVELS: usize = 7;

/// A set of siblings.
#[derive(Clone, Copy)]
pub(super) struct Family {
    pub key: u64,
    /// Whether its members surely have one job, unlike the paragraphs of a page.
    pub is_aligned: bool,
}

impl Family {
    fn new(key: impl Hash, is_aligned: bool) -> Self {
        Self { key: FixedState::default().hash_one(key), is_aligned }
    }

    pub(super) fn loose(key: u64) -> Self {
        Self::new(key, false)
    }
}

/// Markup does not say whether its lines are a list or the parts of a card, so each reading counts.
pub(super) type Families = [Option<Family>; 3];

/// The latest block in one slot. Its places are held, so that no later one can pass for them.
#[derive(Default)]
struct Latest {
    place: Place,
    list: Option<Place>,
    section: u64,
    /// The number of the block that began its list or section.
    container: u64,
    /// Likewise, or of the latest prose in this slot.
    run: u64,
    /// Within its element.
    line: u32,
    /// Among those of this slot in its parent and under its heading.
    rank: u32,
}

#[derive(Default)]
struct Table {
    place: Place,
    number: u64,
    latest_cell: (u32, u16),
    line: u32,
}

#[derive(Default)]
pub(super) struct Layout {
    blocks: u64,
    /// The number of the latest heading of each level.
    headings: [u64; HEADING_LEVELS],
    level: usize,
    slots: HashMap<u64, Latest>,
    tables: HashMap<u64, Table>,
}

impl Layout {
    pub(super) fn blocks_read(&self) -> u64 {
        self.blocks
    }

    /// The bytes of each cell, or else of the whole block, with the families that it is in.
    pub(super) fn read(&mut self, block: &Block, is_prose: bool) -> Vec<(Range<usize>, Families)> {
        self.blocks += 1;
        if self.slots.len() + self.tables.len() > MAX_SLOTS {
            self.slots.clear();
            self.tables.clear();
        }
        if let BlockKind::Heading(level) = block.kind {
            self.level = usize::from(level).min(HEADING_LEVELS - 1);
            self.headings[self.level] = self.blocks;
        }
        if block.cells.is_empty() {
            let families = self.of_block(block, is_prose);
            return if is_prose { Vec::new() } else { vec![(0..block.text.len(), families)] };
        }
        // A table that lays out the page has whole lists in one cell.
        let [run, _, card] =
            if block.cells.len() == 1 { self.of_block(block, is_prose) } else { [None; 3] };
        let cells = block.cells.iter().filter(|(_, cell)| !cell.is_heading || cell.row > 0);
        cells.map(|(bytes, cell)| (bytes.clone(), [Some(self.of_cell(cell)), run, card])).collect()
    }

    fn of_cell(&mut self, cell: &Cell) -> Family {
        let table = self.tables.entry(cell.table.slot()).or_default();
        if !table.place.is(&cell.table) {
            *table = Table { place: cell.table.clone(), number: self.blocks, ..Table::default() };
        } else if table.latest_cell == (cell.row, cell.column) {
            table.line = (table.line + 1).min(MAX_LINES);
        } else {
            table.line = 0;
        }
        table.latest_cell = (cell.row, cell.column);
        Family::new(
            (table.number, cell.column, cell.span.columns, table.line),
            table.line < MAX_LINES,
        )
    }

    fn of_block(&mut self, block: &Block, is_prose: bool) -> Families {
        let latest_above = |level: usize| self.headings[..level].iter().copied().max().unwrap_or(0);
        let chapter = latest_above(self.level);
        let is_heading = matches!(block.kind, BlockKind::Heading(_));
        let section = if is_heading { chapter } else { latest_above(HEADING_LEVELS) };
        let place = &block.place;
        let list = place.ancestors().take(MAX_DEPTH_IN_LIST).find(|at| at.part() == Part::List);
        let slot = (place.slot(), block.kind == BlockKind::ImageText);
        let latest = self.slots.entry(slot.0 ^ u64::from(slot.1)).or_default();

        let are_same = |ours: Option<&Place>, theirs: Option<&Place>| {
            ours.map(Place::identity) == theirs.map(Place::identity)
        };
        let is_same_section = latest.container > 0 && latest.section == section;
        let is_same_container =
            are_same(list, latest.list.as_ref()) && (list.is_some() || is_same_section);
        if !is_same_container {
            (latest.container, latest.list) = (self.blocks, list.cloned());
        }
        if !is_same_container || is_prose && list.is_none() {
            latest.run = self.blocks;
        }
        let goes_on = is_same_section && place.is(&latest.place);
        latest.line = if goes_on { latest.line.saturating_add(1) } else { 0 };
        let is_same_card = is_same_section && are_same(place.parent(), latest.place.parent());
        latest.rank = if is_same_card { latest.rank.saturating_add(1) } else { 0 };
        (latest.place, latest.section) = (place.clone(), section);

        let is_card = latest.rank < MAX_LINES && place.part() != Part::Item;
        let cards = if list.is_some() { latest.container } else { chapter };
        [
            Some(Family::new(("run", latest.run), list.is_some() && latest.line == 0)),
            (latest.line < MAX_LINES)
                .then(|| Family::new(("line", latest.container, latest.line), latest.line > 0)),
            is_card.then(|| Family::new(("card", slot, cards, latest.rank), false)),
        ]
    }
}
