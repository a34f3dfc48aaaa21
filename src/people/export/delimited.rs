//! Rows as lines of text, with a separator between their cells.

use std::io::{self, Write};

use super::row::{Cell, Rows};
use super::{Column, Layout};
use crate::people::Roster;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Dialect {
    pub separator: u8,
    pub line_end: &'static str,
    pub has_decimal_comma: bool,
}

impl Dialect {
    pub(super) const CSV: Self = Self { separator: b',', line_end: "\n", has_decimal_comma: false };
    pub(super) const TSV: Self = Self { separator: b'\t', ..Self::CSV };

    pub(super) fn write_table(
        self,
        rows: Rows<'_>,
        columns: &[Column],
        mut out: impl Write,
    ) -> io::Result<()> {
        let headings = columns.iter().map(|column| Cell::Text(column.name().into()));
        out.write_all(self.line(headings).as_bytes())?;
        for row in rows.iter() {
            out.write_all(self.line(columns.iter().map(|&column| row.cell(column))).as_bytes())?;
        }
        Ok(())
    }

    pub(super) fn line<'a>(self, cells: impl Iterator<Item = Cell<'a>>) -> String {
        let mut line = String::new();
        for (index, cell) in cells.enumerate() {
            if index > 0 {
                line.push(self.separator.into());
            }
            self.push_cell(cell, &mut line);
        }
        if line.is_empty() {
            // Readers skip a line with nothing on it.
            line.push_str("\"\"");
        }
        line + self.line_end
    }

    fn push_cell(self, cell: Cell<'_>, line: &mut String) {
        let needs_comma = self.has_decimal_comma && matches!(cell, Cell::Fraction(_));
        let mut text = cell.into_text();
        if needs_comma {
            text = text.replace('.', ",").into();
        }
        // A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
        if text.trim_start().starts_with(['=', '+', '-', '@']) {
            text.to_mut().insert(0, '\'');
        }
        let needs_quotes = match self.separator {
            // No cell holds a tab, and tools such as `cut` know nothing of quotes.
            b'\t' => text.trim_start().starts_with('"'),
            separator => text.contains(['"', separator.into()]),
        };
        if needs_quotes {
            line.extend(["\"", &text.replace('"', "\"\""), "\""]);
        } else {
            line.push_str(&text);
        }
    }
}

/// For a terminal or a script: no heading, and every cell exactly as it is.
pub(super) fn write_lines(
    rows: Rows<'_>,
    columns: &[Column],
    mut out: impl Write,
) -> io::Result<()> {
    for row in rows.iter() {
        let cells: Vec<_> = columns.iter().map(|&column| row.cell(column).into_text()).collect();
        writeln!(out, "{}", cells.join("\t"))?;
    }
    Ok(())
}

/// Text that a spreadsheet pastes as the columns name, role and affiliation.
pub(crate) fn pasteable(roster: &Roster, entries: &[usize]) -> String {
    let columns = [Column::Name, Column::Role, Column::Affiliation];
    let rows = Layout::default().rows(roster, entries).iter();
    let lines = rows.map(|row| Dialect::TSV.line(columns.iter().map(|&column| row.cell(column))));
    lines.collect::<String>().trim_end_matches('\n').to_owned()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(200))]

        #[test]
        fn a_reader_gets_the_cells_back(
            cells in prop::collection::vec("([a\",;|é][a\",;| é]{0,4})?", 1..4),
            separator in prop::sample::select(&b",;\t|"[..]),
        ) {
            let dialect = Dialect { separator, ..Dialect::CSV };
            let line = dialect.line(cells.iter().map(|cell| Cell::Text(cell.into())));
            let mut reader = csv::ReaderBuilder::new();
            let reader = reader.delimiter(separator).has_headers(false).from_reader(line.as_bytes());
            prop_assert_eq!(reader.into_records().next().unwrap().unwrap(), cells);
        }
    }
}
