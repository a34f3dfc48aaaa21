//! Gives each cell of a table its row, its column and that column's heading, as the table streams.

use std::sync::Arc;

use super::place::{Cell, Place, Span};

/// As many as a spreadsheet has. Cells further right share the last column.
const MAX_COLUMNS: usize = 16_384;
/// The HTML standard's limit on `colspan`.
const MAX_SPANNED_COLUMNS: u16 = 1000;

#[derive(Clone, Default)]
struct Column {
    heading: Option<Arc<str>>,
    /// The first row that no cell from above reaches into.
    free_from: u32,
}

pub(super) struct Grid {
    table: Place,
    columns: Vec<Column>,
    rows_begun: u32,
    next_column: usize,
    /// The heading cells of this row, with their text.
    headings: Vec<(Arc<Cell>, String)>,
    has_data: bool,
}

impl Grid {
    pub(super) fn new(table: Place) -> Self {
        let (columns, headings) = (Vec::new(), Vec::new());
        Self { table, columns, rows_begun: 0, next_column: 0, headings, has_data: false }
    }

    pub(super) fn start_row(&mut self) {
        self.rows_begun = self.rows_begun.saturating_add(1);
        (self.next_column, self.has_data) = (0, false);
        self.headings.clear();
    }

    pub(super) fn next_cell(&mut self, span: Span, is_heading: bool) -> Cell {
        self.rows_begun = self.rows_begun.max(1);
        let row = self.rows_begun - 1;
        let ahead = self.columns.iter().skip(self.next_column);
        let taken = ahead.take_while(|column| column.free_from > row).count();
        let first = (self.next_column + taken).min(MAX_COLUMNS - 1);
        let span = Span { columns: span.columns.clamp(1, MAX_SPANNED_COLUMNS), ..span };
        self.next_column = (first + usize::from(span.columns)).min(MAX_COLUMNS);
        if self.columns.len() < self.next_column {
            self.columns.resize(self.next_column, Column::default());
        }
        for column in &mut self.columns[first..self.next_column] {
            column.free_from = row.saturating_add(span.rows.into());
        }
        Cell {
            table: self.table.clone(),
            row,
            column: u16::try_from(first).unwrap_or(u16::MAX),
            span,
            is_heading,
            column_heading: self.columns[first].heading.clone(),
        }
    }

    pub(super) fn learn(&mut self, cell: &Arc<Cell>, text: &str) {
        self.has_data |= !cell.is_heading;
        if self.has_data || !cell.table.is(&self.table) {
            return;
        }
        let is_full = self.headings.len() == MAX_COLUMNS;
        match self.headings.last_mut() {
            Some((last, heading)) if Arc::ptr_eq(last, cell) => {
                if heading.len() < 100 {
                    heading.extend([" ", text]);
                }
            }
            _ if is_full => {}
            _ => self.headings.push((Arc::clone(cell), text.to_owned())),
        }
    }

    /// A row of headings names the columns, unless it is one wide cell. Then it heads the rows
    /// below it, and its text is given back.
    pub(super) fn end_row(&mut self) -> Option<String> {
        let mut headings = std::mem::take(&mut self.headings);
        if self.has_data {
            return None;
        }
        if matches!(&headings[..], [(only, _)] if only.span.columns > 1 && only.column == 0) {
            return headings.pop().map(|(_, text)| text);
        }
        for (cell, text) in headings {
            let text = Arc::<str>::from(text);
            let columns = self.columns.iter_mut().skip(cell.column.into());
            for column in columns.take(cell.span.columns.into()) {
                column.heading = Some(Arc::clone(&text));
            }
        }
        None
    }
}
