//! Measures a document's tables as their rows arrive, so that drawing a row needs no other row.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::explorer::widgets::text::width;
use crate::page::{Block, BlockKind, Cell, Part};

/// A row with more blocks, or more text, is a column of a page and no record.
pub(crate) const MAX_BLOCKS_IN_ROW: usize = 40;
const MAX_BYTES_IN_ROW: usize = 700;
/// Headings show that it is data, whose notes may be long.
const MAX_BYTES_UNDER_HEADINGS: usize = 4000;
/// Later rows wrap within these widths, so that a long table holds still while it arrives.
const MEASURED_ROWS: u32 = 2000;
const MAX_COLUMNS: usize = 200;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Column {
    pub widest_line: usize,
    pub widest_word: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub widest_heading: usize,
    /// The cells that reach into later rows, with their text in the document.
    tall_cells: Vec<(Range<usize>, Arc<Cell>)>,
    arranges_page: bool,
    latest_row: RowSize,
}

#[derive(Clone, Copy, Debug, Default)]
struct RowSize {
    row: u32,
    blocks: usize,
    bytes: usize,
}

/// By the identity of their place, which the document's blocks keep alive.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tables(HashMap<usize, Table>);

impl Tables {
    pub(super) const BYTES_PER_CELL: usize = size_of::<Cell>() + 48;

    /// The table and the row that a block is in, unless that table only arranges the page.
    pub(crate) fn row_of(&self, block: &Block) -> Option<(&Table, u32)> {
        let (_, cell) = block.cells.first()?;
        let table = self.0.get(&cell.table.identity())?;
        (!table.arranges_page && table.columns.len() > 1).then_some((table, cell.row))
    }

    /// `start` is where the block's text is in the document.
    pub(super) fn measure(&mut self, block: &Block, start: usize) {
        let Some((_, cell)) = block.cells.first() else {
            return;
        };
        if !self.0.contains_key(&cell.table.identity()) {
            let around = cell.table.ancestors().filter(|place| place.part() == Part::Table);
            for outer in around.filter(|place| !place.is(&cell.table)) {
                self.0.entry(outer.identity()).or_default().arranges_page = true;
            }
        }
        let table = self.0.entry(cell.table.identity()).or_default();
        table.arranges_page |= cell.table.part() == Part::LayoutTable;
        if !table.arranges_page {
            table.measure(block, cell.row, start);
        }
    }
}

impl Table {
    fn measure(&mut self, block: &Block, row: u32, start: usize) {
        let size = &mut self.latest_row;
        if size.row != row {
            *size = RowSize { row, ..RowSize::default() };
        }
        (size.blocks, size.bytes) = (size.blocks + 1, size.bytes + block.text.len());
        let has_headings = self.widest_heading > 0;
        let most = if has_headings { MAX_BYTES_UNDER_HEADINGS } else { MAX_BYTES_IN_ROW };
        self.arranges_page |= size.blocks > MAX_BLOCKS_IN_ROW
            || size.bytes > most
            || (block.kind == BlockKind::Heading(1) && !has_headings);

        for (range, cell) in &block.cells {
            let (first, span) = (usize::from(cell.column), usize::from(cell.span.columns.max(1)));
            let last = (first + span).min(MAX_COLUMNS).max(first + 1);
            self.arranges_page |= first >= MAX_COLUMNS;
            self.columns.resize(self.columns.len().max(last), Column::default());
            if cell.span.rows > 1 {
                self.tall_cells.push((start + range.start..start + range.end, Arc::clone(cell)));
            }
            let columns = &mut self.columns[first..last];
            if row > MEASURED_ROWS && columns[0].widest_line > 0 {
                continue;
            }
            let text = &block.text[range.clone()];
            let word = text.split(' ').map(width).max().unwrap_or(0).div_ceil(span);
            // A wide cell wraps, rather than push the columns under it apart.
            let line = if span == 1 { width(text) } else { word };
            for column in columns {
                column.widest_line = column.widest_line.max(line);
                column.widest_word = column.widest_word.max(word);
            }
            let heading = cell.column_heading.as_deref().map_or(0, width);
            self.widest_heading = self.widest_heading.max(heading);
        }
    }

    /// The cells of earlier rows that reach into this one.
    pub(crate) fn cells_reaching(
        &self,
        row: u32,
    ) -> impl Iterator<Item = &(Range<usize>, Arc<Cell>)> {
        let earlier =
            &self.tall_cells[..self.tall_cells.partition_point(|(_, cell)| cell.row < row)];
        let recent = earlier.iter().rev().take(MAX_COLUMNS);
        recent.filter(move |(_, cell)| row < cell.row + u32::from(cell.span.rows))
    }
}
