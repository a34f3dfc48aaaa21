//! Follows the parts that a reader opens and closes, and gives each block its place among them.

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::FixedState;

use super::grid::Grid;
use super::place::{Cell, Heading, Landmark, Node, Part, Place, Span};
use super::{Block, BlockKind};

/// A part that would lie deeper is put halfway up, so that no chain is long to walk or to free.
const MAX_DEPTH: u16 = 160;
/// Beyond this many open parts the outermost are forgotten.
const MAX_OPEN: usize = 512;
const MAX_HEADING_BYTES: usize = 256;
const GROUP_ROW_LEVEL: u8 = 7;

/// A part as a reader describes it.
pub(super) struct Opening {
    pub part: Part,
    /// See [`Place::names`].
    pub names: Box<str>,
    /// Tells the part from its siblings of other kinds, as an element's name does.
    pub shape: u64,
    pub is_hidden: bool,
    /// Of a cell.
    pub span: Span,
    /// Of a cell.
    pub is_heading: bool,
}

impl From<Part> for Opening {
    fn from(part: Part) -> Self {
        let names = Box::default();
        Self { part, names, shape: 0, is_hidden: false, span: Span::ONE, is_heading: false }
    }
}

/// What is put back when a part closes.
struct Outer {
    place: Place,
    heading: Option<Arc<Heading>>,
}

#[derive(Default)]
pub(super) struct Outline {
    pub place: Place,
    pub heading: Option<Arc<Heading>>,
    outer: Vec<Outer>,
    /// One for each open table.
    grids: Vec<Grid>,
}

impl Outline {
    pub(super) fn open(&mut self, opening: Opening) {
        if self.outer.len() == MAX_OPEN {
            self.outer.drain(..MAX_OPEN / 2);
            self.grids.drain(..self.grids.len().saturating_sub(MAX_OPEN / 2));
        }
        let part = opening.part;
        let cell = match part {
            Part::Cell => self.next_cell(&opening),
            Part::Table | Part::LayoutTable => None,
            _ => self.place.cell().cloned(),
        };
        let mut parent = &self.place;
        if parent.depth() >= MAX_DEPTH {
            parent = parent.ancestors().nth(usize::from(MAX_DEPTH / 2)).unwrap_or(parent);
        }
        let column = cell.as_ref().filter(|_| part == Part::Cell).map(|cell| cell.column);
        let node = Node {
            parent: parent.clone(),
            part,
            depth: parent.depth() + 1,
            slot: slot(parent, &opening, column),
            landmark: landmark(part, self.place.landmark()),
            cell,
            is_hidden: opening.is_hidden || self.place.is_hidden(),
            names: opening.names,
        };
        let place = std::mem::replace(&mut self.place, Place(Some(Arc::new(node))));
        let heading = if keeps_its_headings(part) { self.heading.clone() } else { None };
        self.outer.push(Outer { place, heading });
        match (part, self.grids.last_mut()) {
            (Part::Table | Part::LayoutTable, _) => self.grids.push(Grid::new(self.place.clone())),
            (Part::Row, Some(grid)) => grid.start_row(),
            _ => {}
        }
    }

    pub(super) fn close(&mut self) {
        let Some(outer) = self.outer.pop() else {
            return;
        };
        let part = std::mem::replace(&mut self.place, outer.place).part();
        if keeps_its_headings(part) {
            self.heading = outer.heading;
        }
        if matches!(part, Part::Table | Part::LayoutTable) {
            self.grids.pop();
            let in_table = self.heading.take_if(|heading| heading.level == GROUP_ROW_LEVEL);
            self.heading = in_table.map_or(self.heading.take(), |heading| heading.outer.clone());
        } else if part == Part::Row
            && let Some(group) = self.grids.last_mut().and_then(Grid::end_row)
        {
            self.set_heading(&group, GROUP_ROW_LEVEL);
        }
    }

    /// Takes from a finished block what later ones stand under.
    pub(super) fn learn(&mut self, block: &Block) {
        if let BlockKind::Heading(level) = block.kind {
            self.set_heading(&block.text, level);
        }
        if let Some(grid) = self.grids.last_mut() {
            for (range, cell) in &block.cells {
                grid.learn(cell, bounded(&block.text[range.clone()]));
            }
        }
    }

    fn set_heading(&mut self, text: &str, level: u8) {
        let mut outer = self.heading.take();
        while let Some(ended) = outer.take_if(|heading| heading.level >= level) {
            outer.clone_from(&ended.outer);
        }
        self.heading = Some(Arc::new(Heading { text: bounded(text).into(), level, outer }));
    }

    fn next_cell(&mut self, opening: &Opening) -> Option<Arc<Cell>> {
        let is_in_head = self.place.parent().is_some_and(|rows| rows.part() == Part::TableHead);
        let cell = self.grids.last_mut()?.next_cell(opening.span, opening.is_heading || is_in_head);
        Some(Arc::new(cell))
    }
}

fn bounded(text: &str) -> &str {
    &text[..text.floor_char_boundary(MAX_HEADING_BYTES)]
}

/// Whether a heading inside the part says nothing of what follows the part.
fn keeps_its_headings(part: Part) -> bool {
    match part {
        Part::Landmark(landmark) => landmark != Landmark::Header,
        _ => matches!(part, Part::Item | Part::Figure | Part::Form),
    }
}

fn landmark(part: Part, outer: Option<Landmark>) -> Option<Landmark> {
    match part {
        Part::Landmark(Landmark::Header | Landmark::Article)
            if outer.is_some_and(Landmark::is_marginal) =>
        {
            outer
        }
        Part::Landmark(landmark) => Some(landmark),
        _ => outer,
    }
}

/// Only the first class counts, without its digits, since the others tend to tell siblings apart.
fn slot(parent: &Place, opening: &Opening, column: Option<u16>) -> u64 {
    let (part, class) = match opening.part {
        Part::Page(_) => (Part::Division, ""),
        Part::Item | Part::Row | Part::Cell => (opening.part, ""),
        part => {
            let end = opening.names.bytes().position(|byte| byte == b' ' || byte.is_ascii_digit());
            (part, &opening.names[..end.unwrap_or(opening.names.len())])
        }
    };
    FixedState::default().hash_one((parent.slot(), part, opening.shape, class, column))
}
