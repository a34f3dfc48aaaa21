//! Lays out one row of a data table: in columns, or as a record where those do not fit.

use std::ops::Range;

use super::line::{Gap, Line, Piece, wrapped};
use super::prose::run_on;
use crate::explorer::visit::{Document, Table};
use crate::explorer::widgets::text::{column, fit, width};
use crate::page::Cell;

/// A column is not squeezed below its widest word, within these bounds.
const SQUEEZED_WIDTH: Range<usize> = 10..18;
/// Headings are enough to tell columns apart, until cells wrap.
const SPACES: &str = "  ";
const BAR: &str = " │ ";

/// A cell with each of its paragraphs.
type Content<'a> = (&'a Cell, Vec<Range<usize>>);

pub(super) fn lay_out(
    document: &Document,
    table: &Table,
    row: u32,
    blocks: &[usize],
    room: usize,
) -> Vec<Line> {
    let mut cells: Vec<Content<'_>> = Vec::new();
    for &index in blocks {
        let start = document.range_of(index).start;
        for (range, cell) in &document.paragraph(index).block.cells {
            let range = start + range.start..start + range.end;
            match cells.last_mut() {
                Some((last, texts)) if last.column == cell.column => texts.push(range),
                _ => cells.push((cell, vec![range])),
            }
        }
    }
    let is_heading = cells.iter().all(|(cell, _)| cell.is_heading);
    let mut lines = match fitted_widths(table, room) {
        Some((widths, between)) => {
            let mut lines = in_columns(document, &cells, &widths, between, room);
            if is_heading && cells.len() > 1 && !is_above_headings(document, blocks) {
                let used = widths.iter().filter(|&&used| used > 0);
                let rules: Vec<String> = used.map(|&used| "─".repeat(used)).collect();
                let rule = rules.join(if between == BAR { "─┼─" } else { between });
                lines.push(Line::new(0, [Piece::Filler(rule)]));
            }
            lines
        }
        // Each record repeats the headings, so here they only need to be findable.
        None if is_heading => {
            let texts = cells.into_iter().flat_map(|(_, texts)| texts);
            run_on(document, texts, room)
        }
        None => as_record(document, table, row, &cells, room),
    };
    // The lines of a row share its text, so they are numbered. Each has a byte to itself.
    let start = document.range_of(blocks[0]).start;
    lines.truncate(document.range_of(blocks[blocks.len() - 1]).end + 1 - start);
    for (line, start) in lines.iter_mut().zip(start..) {
        line.start = start;
    }
    lines
}

fn is_above_headings(document: &Document, blocks: &[usize]) -> bool {
    let below = &document.paragraph(blocks[blocks.len() - 1] + 1).block.cells;
    below.len() > 1 && below.iter().all(|(_, cell)| cell.is_heading)
}

/// The width of each column, and what goes between them. The widest give way first.
fn fitted_widths(table: &Table, room: usize) -> Option<(Vec<usize>, &'static str)> {
    let gaps =
        table.columns.iter().filter(|column| column.widest_line > 0).count().saturating_sub(1);
    let capped = |cap: usize| {
        table.columns.iter().map(move |column| {
            let least = column.widest_word.clamp(SQUEEZED_WIDTH.start, SQUEEZED_WIDTH.end);
            column.widest_line.min(cap.max(least))
        })
    };
    let fits = |cap, between| capped(cap).sum::<usize>() + gaps * width(between) <= room;
    if fits(usize::MAX, SPACES) && (table.widest_heading > 0 || !fits(usize::MAX, BAR)) {
        return Some((capped(usize::MAX).collect(), SPACES));
    }
    let caps: Vec<usize> = (0..=room).collect();
    let cap = caps.partition_point(|&cap| fits(cap, BAR)).checked_sub(1)?;
    Some((capped(cap).collect(), BAR))
}

fn in_columns(
    document: &Document,
    cells: &[Content<'_>],
    widths: &[usize],
    between: &str,
    room: usize,
) -> Vec<Line> {
    // Each stretch of columns that a cell takes, or that is empty in this row, with its lines.
    let mut boxes: Vec<(usize, Vec<Range<usize>>)> = Vec::new();
    let (mut at, mut used) = (0, 0);
    while at < widths.len() {
        let content = cells.iter().find(|(cell, _)| usize::from(cell.column) == at);
        let span = content.map_or(1, |(cell, _)| cell.span.columns.max(1).into());
        let next = cells.iter().map(|(cell, _)| cell.column.into()).find(|&column| column > at);
        let end = (at + span).min(next.unwrap_or(widths.len())).min(widths.len());
        let spanned = widths[at..end].iter().filter(|&&column| column > 0);
        let taken: usize = spanned.map(|column| column + width(between)).sum();
        if taken > 0 {
            let own = if end == widths.len() {
                room.saturating_sub(used)
            } else {
                taken - width(between)
            };
            let texts = content.into_iter().flat_map(|(_, texts)| texts);
            boxes
                .push((own, texts.flat_map(|text| wrapped(document, text.clone(), own)).collect()));
        }
        (at, used) = (end, used + taken);
    }
    let height = boxes.iter().map(|(_, lines)| lines.len()).max().unwrap_or(0);
    let line = |number: usize| {
        let mut pieces = Vec::new();
        for (own, lines) in &boxes {
            let text = lines.get(number);
            let filled = text.map_or(0, |text| width(&document.text()[text.clone()]));
            pieces.extend(text.cloned().map(Piece::Text));
            pieces.push(Piece::Filler(" ".repeat(own.saturating_sub(filled)) + between));
        }
        pieces.pop();
        Line::new(0, pieces)
    };
    (0..height).map(line).collect()
}

/// Each cell on lines of its own, after its column's heading.
fn as_record(
    document: &Document,
    table: &Table,
    row: u32,
    cells: &[Content<'_>],
    room: usize,
) -> Vec<Line> {
    let label_width = table.widest_heading.min(room / 3);
    let label = |cell: &Cell, is_first: bool| match &cell.column_heading {
        _ if label_width == 0 => if is_first { "" } else { SPACES }.to_owned(),
        heading => column(heading.as_deref().unwrap_or_default(), label_width) + SPACES,
    };
    let mut lines = Vec::new();
    for (index, (cell, texts)) in cells.iter().enumerate() {
        let is_title = cells.len() == 1 && cell.span.columns > 1;
        let label = if is_title { String::new() } else { label(cell, index == 0) };
        let indent = width(&label);
        let texts = texts
            .iter()
            .flat_map(|text| wrapped(document, text.clone(), room.saturating_sub(indent)));
        for (number, text) in texts.enumerate() {
            let margin = if number == 0 { label.clone() } else { " ".repeat(indent) };
            lines.push((cell.column, Line::new(0, [Piece::Filler(margin), Piece::Text(text)])));
        }
    }
    for (text, cell) in table.cells_reaching(row) {
        let repeated = fit(&(label(cell, true) + &document.text()[text.clone()]), room);
        lines.push((cell.column, Line::new(0, [Piece::Filler(repeated)])));
    }
    lines.sort_by_key(|&(column, _)| column);
    let mut lines: Vec<Line> = lines.into_iter().map(|(_, line)| line).collect();
    if let Some(first) = lines.first_mut() {
        first.gap = Gap::Blank;
    }
    lines
}
