//! Breaks one paragraph into screen lines.

use super::sheet::{Line, Piece};
use crate::explorer::visit::Document;
use crate::explorer::widgets::break_lines;
use crate::explorer::widgets::text::width;
use crate::page::BlockKind;

/// Longer lines of prose are hard to follow.
const MAX_PROSE_WIDTH: usize = 100;

/// Gives at least one line.
pub(super) fn wrap(document: &Document, index: usize, room: usize) -> Vec<Line> {
    let (paragraph, range) = (&document.paragraphs()[index], document.range_of(index));
    let (first_margin, margin) =
        margins(paragraph.kind, usize::from(paragraph.depth).min(room / 8));
    let most = if paragraph.kind == BlockKind::Preformatted { usize::MAX } else { MAX_PROSE_WIDTH };
    let room = room.saturating_sub(width(&first_margin)).clamp(1, most);
    let text = &document.text()[range.clone()];
    let columns = document.column_widths(paragraph);
    if text.contains('\t')
        && columns.iter().map(|column| column + 3).sum::<usize>()
            + width(text.rsplit('\t').next().unwrap_or_default())
            <= room
    {
        let mut pieces = Vec::new();
        let mut start = range.start;
        for (cell, column) in text.split('\t').zip(columns.iter().chain([&0])) {
            pieces.push(Piece::Text(start..start + cell.len()));
            start += cell.len() + 1;
            if start <= range.end {
                pieces.push(Piece::Filler(" ".repeat(column.saturating_sub(width(cell))) + " │ "));
            }
        }
        return vec![Line { start: range.start, pieces, has_gap_above: paragraph.has_gap_above }];
    }
    let lines = break_lines(text, room).into_iter().enumerate().map(|(number, line)| Line {
        start: range.start + line.start,
        pieces: vec![
            Piece::Filler(if number == 0 { &first_margin } else { &margin }.clone()),
            Piece::Text(range.start + line.start..range.start + line.end),
        ],
        has_gap_above: number == 0 && paragraph.has_gap_above,
    });
    lines.collect()
}

/// The margin of a paragraph's first line, and of its other lines.
fn margins(kind: BlockKind, depth: usize) -> (String, String) {
    let (marker, depth) = match kind {
        BlockKind::ListItem(None) => ("• ".to_owned(), depth.saturating_sub(1)),
        BlockKind::ListItem(Some(number)) => (format!("{number}. "), depth.saturating_sub(1)),
        BlockKind::Quote => ("▌ ".to_owned(), depth.saturating_sub(1)),
        BlockKind::ImageText => ("[image] ".to_owned(), depth),
        _ => (String::new(), depth),
    };
    let first = format!("{}{marker}", "  ".repeat(depth));
    let others = if kind == BlockKind::Quote { first.clone() } else { " ".repeat(width(&first)) };
    (first, others)
}
