//! Reads CSV and TSV, and finds their separator from the lines themselves.
//!
//! The `csv` crate must be told the separator before the title above the headings, and lets one
//! stray quote swallow the rest of a file.

use super::content::{Content, Writer, is_heading_row};
use super::plain::Paragraphs;
use crate::page::Sink;

/// The likelier of two that occur equally often comes last.
const SEPARATORS: [char; 4] = ['|', ',', ';', '\t'];
/// A quote that is still open after this much was not meant to open a cell.
const MAX_LINES_IN_ROW: usize = 200;
const MAX_ROW_BYTES: usize = 256 * 1024;
const MAX_LINES_ABOVE_HEADINGS: usize = 50;
/// As many as a spreadsheet has. The last cell takes the rest.
const MAX_CELLS: usize = 16_384;

pub(super) struct Delimited<'a> {
    writer: Writer<'a>,
    is_labelled: bool,
    separator: Option<char>,
    has_headings: bool,
    rows_seen: usize,
    /// The lines of a row in which a quote is open.
    held: Vec<String>,
}

impl<'a> Delimited<'a> {
    pub(super) fn new(sink: Sink<'a>, is_labelled: bool) -> Self {
        let writer = Writer::new(sink);
        Self {
            writer,
            is_labelled,
            separator: None,
            has_headings: false,
            rows_seen: 0,
            held: Vec::new(),
        }
    }

    pub(super) fn has_rows(&self) -> bool {
        self.separator.is_some()
    }

    pub(super) fn is_certain(&self) -> bool {
        self.has_headings || self.rows_seen > MAX_LINES_ABOVE_HEADINGS
    }

    pub(super) fn line(&mut self, line: &str, plain: &mut Paragraphs<'_>) {
        let separators = self.separator.as_ref().map_or(&SEPARATORS[..], std::slice::from_ref);
        let is_open = if self.held.is_empty() {
            line.contains('"') && split(line, separators).1
        } else {
            split(&format!("\"{line}"), separators).1
        };
        self.held.push(line.to_owned());
        let bytes: usize = self.held.iter().map(String::len).sum();
        if is_open && self.held.len() < MAX_LINES_IN_ROW && bytes < MAX_ROW_BYTES {
            return;
        }
        let row = self.held.join("\n");
        if !is_open && (self.held.len() == 1 || closes_properly(line, separators)) {
            self.held.clear();
            self.row(&row, plain);
        } else {
            self.release(plain);
        }
    }

    pub(super) fn finish(mut self, plain: &mut Paragraphs<'_>) {
        self.release(plain);
        self.writer.finish();
    }

    /// Reads the held lines as rows of their own, without the quote that seemed to join them.
    fn release(&mut self, plain: &mut Paragraphs<'_>) {
        for line in std::mem::take(&mut self.held) {
            let is_stray = self.separator.is_some_and(|separator| split(&line, &[separator]).1);
            self.row(&if is_stray { line.replace('"', "") } else { line }, plain);
        }
    }

    fn row(&mut self, row: &str, plain: &mut Paragraphs<'_>) {
        if !self.is_certain() && !row.trim().is_empty() {
            let stated =
                row.trim_matches('"').strip_prefix("sep=").filter(|rest| rest.chars().count() == 1);
            if let Some(stated) = stated.filter(|_| self.rows_seen == 0) {
                self.separator = stated.chars().next();
                return;
            }
            self.choose_separator(row);
            self.rows_seen += 1;
        }
        let cells = self.separator.map(|separator| split(row, &[separator]).0).unwrap_or_default();
        let is_rule = |cell: &String| cell.chars().all(|character| "-:+= ".contains(character));
        if cells.len() > 1 || (cells.len() == 1 && row.starts_with('"')) {
            if !cells.iter().all(is_rule) {
                plain.end_block();
                self.writer.write(Content::Row(cells));
            }
        } else {
            plain.push(row.as_bytes());
            plain.push(b"\n");
        }
    }

    /// A heading row settles it. Before that, a line with the shape of a row gives a guess.
    fn choose_separator(&mut self, row: &str) {
        let candidates = SEPARATORS
            .into_iter()
            .chain(self.separator)
            .filter(|&separator| row.contains(separator));
        let splits: Vec<_> =
            candidates.map(|separator| (separator, split(row, &[separator]).0)).collect();
        let splits = || splits.iter().filter(|(_, cells)| cells.len() > 1);
        let is_short = |cell: &String| cell.split(' ').count() <= 12;
        let headings = splits().filter(|(_, cells)| {
            is_heading_row(cells, true) && (self.is_labelled || cells.iter().all(is_short))
        });
        if let Some((separator, _)) = headings.max_by_key(|(_, cells)| cells.len()) {
            (self.separator, self.has_headings) = (Some(*separator), true);
            return;
        }
        // Prose has a space after its commas, but for those in numbers.
        let is_bare =
            |cell: &&str| !cell.starts_with(|first: char| first == ' ' || first.is_ascii_digit());
        let shaped = splits().filter(|(separator, _)| {
            let bare = row
                .split(*separator)
                .skip(1)
                .filter(|cell| !cell.is_empty() && is_bare(cell))
                .count();
            let is_quoted = row.contains(&format!("\"{separator}\""));
            let is_spaced = row.contains(&format!("{separator} "));
            if self.is_labelled {
                !is_spaced || is_quoted || bare > 0
            } else {
                self.rows_seen == 0
                    && *separator != '\t'
                    && (is_quoted || (bare > 1 && !is_spaced && row.len() < 1000))
            }
        });
        if let Some((separator, cells)) = shaped.max_by_key(|(_, cells)| cells.len())
            && self.separator.is_none_or(|old| split(row, &[old]).0.len() == 1 && cells.len() > 1)
        {
            self.separator = Some(*separator);
        }
    }
}

/// Whether the quote that closes a cell from an earlier line stands at that cell's end.
fn closes_properly(line: &str, separators: &[char]) -> bool {
    let line = line.replace("\"\"", "");
    let after = line.split_once('"').map_or("", |(_, after)| after.trim_start_matches(' '));
    after.is_empty() || after.starts_with(separators)
}

/// Gives the cells, and whether the last one's quote is still open.
fn split(row: &str, separators: &[char]) -> (Vec<String>, bool) {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let (mut characters, mut is_at_start) = (row.chars().peekable(), true);
    while let Some(character) = characters.next() {
        match character {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => cell.push('"'),
            '"' if is_quoted || is_at_start => is_quoted = !is_quoted,
            _ if !is_quoted && separators.contains(&character) && cells.len() < MAX_CELLS => {
                cells.push(std::mem::take(&mut cell));
                is_at_start = true;
                continue;
            }
            _ => cell.push(character),
        }
        is_at_start &= character == ' ';
    }
    cells.push(cell);
    (cells, is_quoted)
}
