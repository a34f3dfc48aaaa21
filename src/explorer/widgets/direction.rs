//! Keeps right-to-left text within its column.
//!
//! Text is written in its logical order. A terminal that reorders it sees each row as one line, so
//! a name in one pane would trade places with the sentence in the next, and take the borders and
//! the count with it. Such terminals ignore the invisible marks of direction, but a blank Braille
//! pattern is a left-to-right letter, one cell wide, that shows as a space.

use ratatui::buffer::{Buffer, Cell};

const LEFT_TO_RIGHT_BLANK: &str = "\u{2800}";

pub(crate) fn confine_right_to_left(buffer: &mut Buffer) {
    let columns = buffer.area.width.max(1).into();
    for row in buffer.content.chunks_mut(columns).filter(|row| row.iter().any(is_right_to_left)) {
        // The first letter of a row would otherwise set the direction of all of it.
        let mut is_open = true;
        for index in 0..row.len() {
            let is_at_border =
                [index.wrapping_sub(1), index + 1].map(|next| row.get(next).is_some_and(is_border));
            let ends_gap = index > 0
                && row[index - 1].symbol() == " "
                && row.get(index + 1).is_none_or(|next| next.symbol() != " ");
            if is_right_to_left(&row[index]) {
                is_open = true;
            } else if is_open
                && row[index].symbol() == " "
                && (ends_gap || is_at_border.contains(&true))
            {
                row[index].set_symbol(LEFT_TO_RIGHT_BLANK);
                is_open = false;
            }
        }
    }
}

fn is_right_to_left(cell: &Cell) -> bool {
    cell.symbol().starts_with(
        |c| matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'),
    )
}

fn is_border(cell: &Cell) -> bool {
    cell.symbol().starts_with(|c| matches!(c, '─'..='╿'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_stands_between_each_run_and_the_next_column() {
        let mut buffer =
            Buffer::with_lines(["│ דוד לוי   3 ││ אמר דוד │", "│ Ida Voss  3 ││ said so │"]);
        confine_right_to_left(&mut buffer);
        let marked = "│_דוד לוי  _3 ││ אמר דוד_│".replace('_', LEFT_TO_RIGHT_BLANK);
        assert_eq!(buffer, Buffer::with_lines([&*marked, "│ Ida Voss  3 ││ said so │"]));
    }
}
