//! Has the terminal erase all of a letter with a spacing mark, such as Hindi's "ती".
//!
//! Ratatui takes it for one wide character, which a terminal erases whole when its first column is
//! overwritten. To most terminals it is two characters, and the mark would stay on the screen.

use ratatui::buffer::{Buffer, CellWidth};

/// Never drawn. It only differs from the blank that may take its place in the next frame.
const COVERED: &str = "\u{a0}";
/// Ratatui does erase the second column of an emoji that has this.
const EMOJI_SELECTOR: char = '\u{fe0f}';

pub(crate) fn mark_covered_cells(buffer: &mut Buffer) {
    let cells = &mut buffer.content;
    for at in 0..cells.len() {
        let symbol = cells[at].symbol();
        if symbol.chars().nth(1).is_some() && !symbol.contains(EMOJI_SELECTOR) {
            let end = at + usize::from(symbol.cell_width());
            for covered in cells.iter_mut().take(end).skip(at + 1) {
                covered.set_symbol(COVERED);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_spacing_mark_is_erased_with_its_letter() {
        let (blank, mut hindi) = (Buffer::with_lines(["   "]), Buffer::with_lines(["ती "]));
        mark_covered_cells(&mut hindi);
        let columns = |from: &Buffer, to| from.diff(to).iter().map(|at| at.0).collect::<Vec<_>>();
        assert_eq!(columns(&blank, &hindi), [0]);
        assert_eq!(columns(&hindi, &blank), [0, 1]);
    }
}
