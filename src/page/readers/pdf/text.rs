//! Turns the groups of one page after another into headings, paragraphs and rows.

use super::layout::{self, Bounds, Group, Row};
use super::shuffled;
use super::spans::{BULLETS, Span};
use super::wrapping::{self, Paragraph};
use crate::page::error::Fault;
use crate::page::readers::content::Content;
use crate::page::readers::guard::Output;

/// Larger than the body by this much, a short paragraph is a heading.
const HEADING_SCALE: f32 = 1.15;
const MAX_HEADING_BYTES: usize = 200;

pub(super) struct Text<'a> {
    output: &'a Output,
    /// Held back, because the next column or page may go on with it.
    open: Option<Paragraph>,
    /// Where the columns of the last table stand, for as long as it may go on.
    columns: Vec<Bounds>,
    body_size: f32,
}

impl<'a> Text<'a> {
    pub(super) fn new(output: &'a Output) -> Self {
        Self { output, open: None, columns: Vec::new(), body_size: 0.0 }
    }

    /// `opening` comes first on the page, but after the end of a name that the last page began.
    pub(super) fn page(
        &mut self,
        spans: Vec<Span>,
        width: f32,
        opening: Vec<Content>,
    ) -> Result<(), Fault> {
        let (body_size, margin) = (body_size(&spans), margin(&spans, width));
        let groups = layout::groups(shuffled::in_rows(spans));
        let columns: Vec<_> = groups
            .iter()
            .filter_map(|group| match group {
                Group::Column(lines) => Some(Bounds::of(lines)),
                Group::Table(_) => None,
            })
            .take(100)
            .collect();
        let mut opening = Some(opening);
        for group in groups {
            let mut paragraphs = match &group {
                Group::Column(lines) => wrapping::paragraphs(
                    lines,
                    room(Bounds::of(lines), &columns, width - 2.0 * margin),
                ),
                Group::Table(_) => Vec::new(),
            };
            self.carry_over(&mut paragraphs, opening.is_some());
            if let Some(parts) = opening.take() {
                self.send_all(parts)?;
                self.body_size = body_size;
            }
            if let Group::Table(rows) = group {
                self.table(rows)?;
            }
            for paragraph in paragraphs {
                self.close()?;
                self.open = Some(paragraph);
            }
        }
        opening.map_or(Ok(()), |parts| self.send_all(parts))
    }

    pub(super) fn send_all(&mut self, parts: Vec<Content>) -> Result<(), Fault> {
        self.close()?;
        parts.into_iter().try_for_each(|part| self.output.send(part))
    }

    /// Across pages only the rest of a name moves, so that other names keep their page number.
    fn carry_over(&mut self, paragraphs: &mut Vec<Paragraph>, turns_page: bool) {
        let (Some(open), Some(next)) = (&mut self.open, paragraphs.first_mut()) else {
            return;
        };
        let is_next_column =
            next.last_line.overlap(open.last_line.left, open.last_line.right) < 0.0;
        if !(turns_page || is_next_column) || !open.runs_into(next) {
            return;
        }
        if turns_page {
            let rest: String =
                next.text.drain(..wrapping::rest_of_name(&open.text, &next.text)).collect();
            wrapping::join(&mut open.text, &rest);
        } else {
            wrapping::join(&mut open.text, &next.text);
            (next.text, next.is_set_off) = (std::mem::take(&mut open.text), open.is_set_off);
            self.open = None;
        }
        paragraphs.retain(|paragraph| !paragraph.text.is_empty());
    }

    fn close(&mut self) -> Result<(), Fault> {
        let Some(Paragraph { text, last_line, is_set_off, .. }) = self.open.take() else {
            return Ok(());
        };
        self.columns.clear();
        let scale = last_line.size / self.body_size;
        self.output.send(match text.strip_prefix(BULLETS) {
            Some(item) => Content::Item(item.to_owned()),
            _ if scale >= HEADING_SCALE && text.len() <= MAX_HEADING_BYTES => Content::Heading(
                if scale >= 1.7 {
                    1
                } else if scale >= 1.35 {
                    2
                } else {
                    3
                },
                text,
            ),
            _ if is_set_off => Content::Paragraph(text),
            _ => Content::Line(text),
        })
    }

    fn table(&mut self, mut rows: Vec<Row>) -> Result<(), Fault> {
        self.close()?;
        let lines = || rows.iter().flatten().flatten();
        let is_right_to_left =
            lines().filter(|line| line.is_right_to_left).count() * 2 > lines().count();
        for row in &mut rows {
            row.sort_by(|one, other| one[0].left.total_cmp(&other[0].left));
        }
        let columns = columns(&rows);
        let goes_on = columns.len() <= self.columns.len()
            && columns
                .iter()
                .map(|&column| layout::nearest(&self.columns, column))
                .is_sorted_by(|one, next| one < next)
            && columns
                .iter()
                .all(|&column| self.columns.iter().any(|earlier| earlier.overlap(column) > 0.0));
        if !goes_on {
            self.output.send(Content::EndOfTable)?;
        }
        if !goes_on || columns.len() == self.columns.len() {
            self.columns = columns;
        }
        for row in rows {
            let mut cells: Vec<String> = Vec::new();
            for cell in &row {
                let bounds = Bounds::of(cell);
                let index = if row.len() == self.columns.len() {
                    cells.len()
                } else {
                    layout::nearest(&self.columns, bounds)
                };
                let column = self.columns[index];
                cells.resize(index.max(cells.len()), String::new());
                cells.push(wrapping::cell_text(cell, column.right - column.left));
            }
            if is_right_to_left {
                cells.resize(self.columns.len().max(cells.len()), String::new());
                cells.reverse();
            }
            self.output.send(Content::Row(cells))?;
        }
        Ok(())
    }
}

/// Where the columns stand, by the rows that have all of them.
fn columns(rows: &[Row]) -> Vec<Bounds> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let full = || rows.iter().filter(|row| row.len() == count);
    (0..count).map(|index| Bounds::of(full().flat_map(|row| &row[index]))).collect()
}

/// The size of the middle letter.
fn body_size(spans: &[Span]) -> f32 {
    let mut sizes: Vec<_> = spans.iter().map(|span| (span.size, span.text.len())).collect();
    sizes.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut before = sizes.iter().map(|(_, length)| length).sum::<usize>() / 2;
    let middle = sizes
        .into_iter()
        .find(|&(_, length)| before.checked_sub(length).map(|rest| before = rest).is_none());
    middle.map_or(1.0, |(size, _)| size)
}

/// The least distance of any text from a side of the page.
fn margin(spans: &[Span], width: f32) -> f32 {
    let edges = spans.iter().flat_map(|span| [span.left.abs(), span.right.abs()]);
    edges.map(|edge| edge.min(width - edge)).fold(width / 4.0, f32::min).max(0.0)
}

/// How wide a column could be: up to its neighbour, or as wide as that, or as the page's text.
fn room(own: Bounds, columns: &[Bounds], page: f32) -> f32 {
    let beside = columns.iter().filter(|other| {
        other.overlap(own) < 0.0 && other.top < own.bottom && own.top < other.bottom
    });
    beside.map(|other| 0.9 * (other.left - own.left).abs()).fold(page, f32::min)
}
