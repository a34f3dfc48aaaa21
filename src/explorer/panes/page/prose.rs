//! Lays out paragraphs, lists, quotations and menus.

use std::ops::Range;

use super::line::{Line, Piece, wrapped};
use crate::explorer::visit::Document;
use crate::explorer::widgets::text::width;
use crate::page::{Block, BlockKind, Part};

/// Longer lines of prose are hard to follow.
pub(super) const MAX_WIDTH: usize = 100;
const BULLETS: [&str; 3] = ["• ", "◦ ", "▪ "];
const BETWEEN_ENTRIES: &str = " · ";

/// Gives at least one line.
pub(super) fn wrap(document: &Document, index: usize, room: usize) -> Vec<Line> {
    let block = &document.paragraph(index).block;
    let (first_margin, margin) = margins(block, room / 8);
    let most = if block.kind == BlockKind::Preformatted { room } else { room.min(MAX_WIDTH) };
    let lines = wrapped(document, document.range_of(index), most.saturating_sub(width(&margin)));
    let margins = [&first_margin].into_iter().chain(std::iter::repeat(&margin));
    let line = |(text, margin): (Range<usize>, &String)| {
        Line::new(text.start, [Piece::Filler(margin.clone()), Piece::Text(text)])
    };
    lines.zip(margins).map(line).collect()
}

/// The margin of a block's first line, and of its other lines.
fn margins(block: &Block, most_levels: usize) -> (String, String) {
    let count = |part| block.place.ancestors().filter(|place| place.part() == part).count();
    let quotes = count(Part::Quote).max((block.kind == BlockKind::Quote).into());
    let lists = usize::from(block.depth).saturating_sub(quotes);
    let (marker, levels) = match block.kind {
        BlockKind::ListItem(number) => {
            let outer = lists.saturating_sub(1);
            let bullet = || BULLETS[outer % BULLETS.len()].to_owned();
            (number.map_or_else(bullet, |number| format!("{number}. ")), outer)
        }
        BlockKind::ImageText => ("[image] ".to_owned(), lists),
        _ => (String::new(), lists),
    };
    let levels = (levels + 2 * count(Part::Definition)).min(most_levels);
    let indent = "▌ ".repeat(quotes.min(most_levels)) + &"  ".repeat(levels);
    (format!("{indent}{marker}"), indent + &" ".repeat(width(&marker)))
}

/// The entries of a menu, as many on a line as fit.
pub(super) fn run_on(
    document: &Document,
    entries: impl Iterator<Item = Range<usize>>,
    room: usize,
) -> Vec<Line> {
    let (mut lines, mut used) = (Vec::<Line>::new(), 0);
    let room = room.min(MAX_WIDTH);
    for text in entries.flat_map(|entry| wrapped(document, entry, room)) {
        let needed = width(&document.text()[text.clone()]);
        used += width(BETWEEN_ENTRIES) + needed;
        match lines.last_mut() {
            Some(line) if used <= room => {
                line.pieces.extend([Piece::Filler(BETWEEN_ENTRIES.to_owned()), Piece::Text(text)]);
            }
            _ => {
                lines.push(Line::new(text.start, [Piece::Text(text)]));
                used = needed;
            }
        }
    }
    lines
}
