//! Rows as an XLSX workbook of one sheet.

use std::io;

use rust_xlsxwriter::{ColNum, Format, RowNum, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::Column;
use super::row::{Cell, Rows};

/// The format's own limits: the rows under a heading, and the characters in a cell.
const MAX_ROWS: usize = 1_048_575;
const MAX_CELL_CHARACTERS: usize = 32_767;
/// In digits of the default font, as the format counts widths.
const MAX_WIDTH: u16 = 60;
const MARGIN: u16 = 2;
const FILTER_BUTTON_WIDTH: usize = 2;

pub(super) fn workbook(rows: Rows<'_>, columns: &[Column]) -> io::Result<Vec<u8>> {
    if rows.entries.len() > MAX_ROWS {
        let message = format!("a sheet holds at most {MAX_ROWS} people; write a CSV instead");
        return Err(io::Error::other(message));
    }
    let mut workbook = Workbook::new();
    let filled = fill(workbook.add_worksheet(), rows, columns);
    filled.and_then(|()| workbook.save_to_buffer()).map_err(io::Error::other)
}

fn fill(sheet: &mut Worksheet, rows: Rows<'_>, columns: &[Column]) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    let (mut bottom, mut right): (RowNum, ColNum) = (0, 0);
    for (x, &column) in (0..).zip(columns) {
        sheet.write_string_with_format(0, x, column.name(), &bold)?;
        let mut width = column.name().len() + FILTER_BUTTON_WIDTH;
        for (y, row) in (1..).zip(rows.iter()) {
            width = width.max(write_cell(sheet, y, x, row.cell(column))?);
            bottom = y;
        }
        let width = u16::try_from(width).unwrap_or(MAX_WIDTH).min(MAX_WIDTH);
        sheet.set_column_width(x, width + MARGIN)?;
        right = x;
    }
    sheet.set_name("People")?.set_freeze_panes(1, 0)?.autofilter(0, 0, bottom, right)?;
    Ok(())
}

/// Gives the width that the cell needs beyond its heading's. Text is never a formula here.
fn write_cell(
    sheet: &mut Worksheet,
    y: RowNum,
    x: ColNum,
    cell: Cell<'_>,
) -> Result<usize, XlsxError> {
    match cell {
        Cell::Empty => return Ok(0),
        Cell::Text(text) => {
            let kept: String = text.chars().take(MAX_CELL_CHARACTERS).collect();
            return sheet.write_string(y, x, kept).map(|_| text.width());
        }
        Cell::Count(count) => sheet.write_number(y, x, u32::try_from(count).unwrap_or(u32::MAX))?,
        Cell::Fraction(fraction) => sheet.write_number(y, x, fraction)?,
        Cell::Truth(truth) => sheet.write_boolean(y, x, truth)?,
    };
    Ok(0)
}
