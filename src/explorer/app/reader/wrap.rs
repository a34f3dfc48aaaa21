//! Breaks one paragraph into screen lines. Only paragraphs in view are ever wrapped.

use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Document;
use crate::page::BlockKind;

/// Longer lines of prose are hard to follow.
const MAX_PROSE_WIDTH: usize = 100;
pub(crate) const CELL_SEPARATOR: &str = " │ ";
const CELL_SEPARATOR_WIDTH: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    pub paragraph: usize,
    pub range: Range<usize>,
    /// Indentation, with a bullet, number or bar.
    pub margin: String,
    /// Whether cells are padded to the widths of their columns.
    is_aligned: bool,
}

impl Line {
    /// The cells of the line, each with the number of spaces that pad it. Prose is one cell.
    pub(crate) fn cells<'a>(
        &self,
        document: &'a Document,
    ) -> impl Iterator<Item = (Range<usize>, usize)> + use<'a> {
        let widths = if self.is_aligned {
            document.column_widths(&document.paragraphs()[self.paragraph])
        } else {
            &[]
        };
        let mut start = self.range.start;
        document.text()[self.range.clone()].split('\t').enumerate().map(move |(column, cell)| {
            let range = start..start + cell.len();
            start = range.end + 1;
            (range, widths.get(column).map_or(0, |width| width.saturating_sub(cell.width())))
        })
    }

    /// The offset of the character drawn in this screen column.
    pub(crate) fn offset_at(&self, document: &Document, column: usize) -> Option<usize> {
        let mut column = column.checked_sub(self.margin.width())?;
        for (cell, padding) in self.cells(document) {
            for (index, c) in document.text()[cell.clone()].char_indices() {
                match column.checked_sub(width_of(c)) {
                    Some(rest) => column = rest,
                    None => return Some(cell.start + index),
                }
            }
            column = column.checked_sub(padding + CELL_SEPARATOR_WIDTH)?;
        }
        None
    }
}

/// Gives at least one line.
pub(super) fn wrap(document: &Document, index: usize, width: usize) -> Vec<Line> {
    let paragraph = &document.paragraphs()[index];
    let range = document.range_of(index);
    let text = &document.text()[range.clone()];
    let (first_margin, mut margin) =
        margins(paragraph.kind, usize::from(paragraph.depth).min(width / 8));
    let is_prose = !matches!(paragraph.kind, BlockKind::Preformatted | BlockKind::TableRow);
    let room = width
        .saturating_sub(first_margin.width())
        .clamp(1, if is_prose { MAX_PROSE_WIDTH } else { usize::MAX });

    // A table is aligned if its leading columns leave room; its last cell wraps under itself.
    let columns = document.column_widths(paragraph);
    let width_of_columns =
        |columns: &[usize]| columns.iter().map(|width| width + CELL_SEPARATOR_WIDTH).sum::<usize>();
    let last_cell = text.rfind('\t').map(|tab| tab + 1).filter(|_| !columns.is_empty());
    let last_cell = last_cell.filter(|_| width_of_columns(columns) * 4 <= room * 3);
    let taken = last_cell.map_or(0, |_| width_of_columns(&columns[..text.matches('\t').count()]));
    if taken > 0 {
        margin = format!("{margin}{CELL_SEPARATOR:>taken$}");
    }

    let start = last_cell.unwrap_or(0);
    let lines =
        break_lines(&text[start..], room - taken).into_iter().enumerate().map(|(number, line)| {
            Line {
                paragraph: index,
                range: range.start + if number == 0 { 0 } else { start + line.start }
                    ..range.start + start + line.end,
                margin: if number == 0 { &first_margin } else { &margin }.clone(),
                is_aligned: number == 0 && taken > 0,
            }
        });
    lines.collect()
}

/// The margin of a paragraph's first line, and of its other lines.
fn margins(kind: BlockKind, depth: usize) -> (String, String) {
    let (marker, depth) = match kind {
        BlockKind::Heading(level) => (format!("{} ", "#".repeat(level.into())), depth),
        BlockKind::ListItem(None) => ("• ".to_owned(), depth.saturating_sub(1)),
        BlockKind::ListItem(Some(number)) => (format!("{number}. "), depth.saturating_sub(1)),
        BlockKind::Quote => ("▌ ".to_owned(), depth.saturating_sub(1)),
        BlockKind::ImageText => ("[image] ".to_owned(), depth),
        _ => (String::new(), depth),
    };
    let first = format!("{}{marker}", "  ".repeat(depth));
    let others = if kind == BlockKind::Quote { first.clone() } else { " ".repeat(first.width()) };
    (first, others)
}

/// Breaks at spaces where it can, and anywhere in a word longer than a line. Gives at least one.
pub(crate) fn break_lines(text: &str, width: usize) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let (mut start, mut used) = (0, 0);
    // The last space on this line, and the width up to its end.
    let mut space = None;
    for (index, c) in text.char_indices() {
        let is_space = matches!(c, ' ' | '\n' | '\t');
        used += width_of(c);
        // French sets these marks off with a space, but never leaves one alone at the end of a line.
        let binds = || {
            text[..index].ends_with('«') || text[index + 1..].starts_with(['»', ':', ';', '!', '?'])
        };
        if is_space && index > start && !binds() {
            space = Some((index, used));
        }
        if used > width
            && let Some((end, used_to_space)) = space.take()
        {
            lines.push(start..end);
            (start, used) = (end + 1, used - used_to_space);
        }
        if used > width && index > start && width_of(c) > 0 {
            lines.push(start..index);
            (start, used) = (index, width_of(c));
        }
    }
    if start < text.len() || lines.is_empty() {
        lines.push(start..text.len());
    }
    lines
}

fn width_of(c: char) -> usize {
    match c {
        '\t' => CELL_SEPARATOR_WIDTH,
        // The emoji selector and the half-width voicing marks make the character before them wide.
        '\n' | '\u{fe0f}' | '\u{ff9e}' | '\u{ff9f}' => 1,
        _ => c.width().unwrap_or(0),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(300))]

        #[test]
        fn lines_fit_and_lose_only_spaces(text in "[ab 漢é\u{301}]{0,80}", width in 2_usize..20) {
            let lines: Vec<&str> = break_lines(&text, width).into_iter().map(|line| &text[line]).collect();
            prop_assert!(lines.iter().all(|line| line.width() <= width), "{lines:?}");
            prop_assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        }
    }
}
