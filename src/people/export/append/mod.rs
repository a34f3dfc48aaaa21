//! Adds people to a table that the user keeps, as a spreadsheet saved it.
//!
//! The table is read only to learn its dialect, its columns and who is in it. New rows go after
//! its bytes, so nothing that we misunderstand can be lost.

mod encoding;
mod headings;
mod known;
#[cfg(test)]
mod tests;

use std::io;

use csv::StringRecord;

use super::delimited::Dialect;
use super::row::{Cell, Rows};
use super::{Column, ExportFormat, Layout, Saved};
use encoding::SavedText;
use known::Known;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// A title and notes may stand above the headings.
const MAX_ROWS_ABOVE_HEADINGS: usize = 50;

pub(super) struct UserTable {
    file: SavedText,
    dialect: Dialect,
    /// `None` for each of the user's own.
    columns: Vec<Option<Column>>,
    known: Known,
}

impl UserTable {
    /// `None` for a file with nothing in it. `names` may be in it, and so help to tell its code page.
    pub(super) fn read(
        bytes: Vec<u8>,
        names: &[&str],
        format: ExportFormat,
    ) -> io::Result<Option<Self>> {
        let file = SavedText::decode(bytes, names)?;
        let text = &file.text;
        if text.trim().is_empty() {
            return Ok(None);
        }
        let (separator, heading_row, columns) = find_headings(text, format).ok_or_else(|| {
            io::Error::other("it has no column of names; put the heading \"name\" above one")
        })?;
        if let Some(line) = unclosed_quote(text, separator) {
            let message = format!("a quote on its line {line} is never closed; correct that");
            return Err(io::Error::other(message));
        }
        let score = columns.iter().position(|&column| column == Some(Column::Score));
        let (mut known, mut has_decimal_comma) = (Known::default(), separator == b';');
        for record in records(text, separator).skip(heading_row + 1) {
            known.add(&record, &columns);
            if let Some(score) = score.and_then(|score| record.get(score))
                && score.contains([',', '.'])
            {
                has_decimal_comma = score.contains(',');
            }
        }
        let dialect = Dialect { separator, line_end: line_end(text), has_decimal_comma };
        Ok(Some(Self { file, dialect, columns, known }))
    }

    /// What goes under each heading. Chosen columns limit what is filled in beside the name.
    pub(super) fn columns(&self, layout: &Layout) -> Vec<Option<Column>> {
        let is_filled = |column: &Column| {
            headings::names_the_person(*column)
                || layout.columns.as_ref().is_none_or(|chosen| chosen.contains(column))
        };
        self.columns.iter().map(|column| column.filter(is_filled)).collect()
    }

    /// The whole file, with a line for each of `rows` that it lacks.
    pub(super) fn with_rows(self, rows: Rows<'_>, layout: &Layout) -> io::Result<(Vec<u8>, Saved)> {
        let (columns, mut saved) = (self.columns(layout), Saved::default());
        let mut lines = String::new();
        if !self.file.text.ends_with(['\n', '\r']) {
            lines.push_str(self.dialect.line_end);
        }
        let has_whole_names = columns.contains(&Some(Column::Name));
        for row in rows.iter() {
            let person = &row.entry.person;
            if self.known.has(person) {
                saved.already_there += 1;
                continue;
            }
            let needs_whole_name = !has_whole_names && person.naming.family().is_none();
            lines += &self.dialect.line(columns.iter().map(|column| match *column {
                Some(Column::Family) if needs_whole_name => row.cell(Column::Name),
                Some(column) => row.cell(column),
                None => Cell::Empty,
            }));
            saved.written += 1;
        }
        let chosen = layout.columns.iter().flatten();
        for absent in chosen.filter(|&&column| !columns.contains(&Some(column))) {
            let heading = absent.name();
            saved.remarks.push(format!("it has no heading \"{heading}\", so that is left out"));
        }
        let (bytes, remark) = self.file.followed_by(&lines, layout.has_bom)?;
        saved.remarks.extend(remark.filter(|_| saved.written > 0));
        Ok((bytes, saved))
    }
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    // Valid text in memory, in rows of any length, gives no errors.
    reader.from_reader(text.as_bytes()).into_records().flatten()
}

/// The separator and row that show the most headings, with the column that each heading means.
fn find_headings(text: &str, format: ExportFormat) -> Option<(u8, usize, Vec<Option<Column>>)> {
    let usual = if format == ExportFormat::Tsv { b'\t' } else { b',' };
    // Excel lets a first line name the separator.
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let separators = declared.filter(u8::is_ascii).map_or(SEPARATORS.into(), |only| vec![only]);
    let mut candidates = Vec::new();
    for separator in separators {
        for (row, record) in records(text, separator).take(MAX_ROWS_ABOVE_HEADINGS).enumerate() {
            let columns = headings::columns(&record);
            if columns.contains(&Some(Column::Name)) || columns.contains(&Some(Column::Family)) {
                candidates.push((separator, row, columns));
            }
        }
    }
    candidates.into_iter().min_by_key(|(separator, row, columns)| {
        let size = (columns.iter().flatten().count(), columns.len());
        (std::cmp::Reverse(size), *row, *separator != usual)
    })
}

/// The line of a quote that would swallow whatever is added.
fn unclosed_quote(text: &str, separator: u8) -> Option<u64> {
    const PROBE: &str = "end";
    let probed = format!("{text}\n{PROBE}");
    let last = records(&probed, separator).last()?;
    (last.as_slice() != PROBE).then(|| last.position().map_or(1, csv::Position::line))
}

/// That of the last line, since a cell may hold line breaks of another kind.
fn line_end(text: &str) -> &'static str {
    let lines = text.trim_end_matches(|c| c != '\n' && c != '\r');
    ["\r\n", "\r"].into_iter().find(|end| lines.ends_with(end)).unwrap_or("\n")
}
