//! What a PDF's text needs to know about writing systems.

/// Whether the script puts no spaces between words.
pub(super) fn is_ideographic(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

/// The combining form of an accent that TeX draws as a glyph of its own.
pub(super) fn accent(text: &str) -> Option<char> {
    Some(match text {
        "`" => '\u{300}',
        "´" => '\u{301}',
        "ˆ" | "^" => '\u{302}',
        "˜" | "~" => '\u{303}',
        "¯" => '\u{304}',
        "˘" => '\u{306}',
        "˙" => '\u{307}',
        "¨" => '\u{308}',
        "˚" => '\u{30a}',
        "˝" => '\u{30b}',
        "ˇ" => '\u{30c}',
        "¸" => '\u{327}',
        "˛" => '\u{328}',
        _ => return None,
    })
}

/// Turns pieces that stand from left to right into the order in which they are read, and says
/// whether the line as a whole runs from right to left.
pub(super) fn reading_order(pieces: &mut [&str]) -> bool {
    let runs_leftwards = |piece: &str| {
        piece.starts_with(|c: char| matches!(c, '\u{590}'..='\u{8ff}') && !c.is_numeric())
    };
    let runs_rightwards =
        |piece: &str| !runs_leftwards(piece) && piece.starts_with(char::is_alphanumeric);
    let leftwards = pieces.iter().filter(|piece| runs_leftwards(piece)).count();
    if leftwards == 0 {
        return false;
    }
    let letters = pieces.iter().filter(|piece| piece.starts_with(char::is_alphabetic)).count();
    let is_right_to_left = leftwards * 2 >= letters;
    if is_right_to_left {
        pieces.reverse();
        reverse_runs(pieces, runs_rightwards, runs_leftwards);
    } else {
        reverse_runs(pieces, runs_leftwards, runs_rightwards);
    }
    is_right_to_left
}

/// Reverses each stretch from one `is_member` to another that no `is_other` interrupts.
fn reverse_runs(
    pieces: &mut [&str],
    is_member: impl Fn(&str) -> bool,
    is_other: impl Fn(&str) -> bool,
) {
    for stretch in pieces.split_mut(|piece| is_other(piece)) {
        let first = stretch.iter().position(|piece| is_member(piece));
        let last = stretch.iter().rposition(|piece| is_member(piece));
        if let (Some(first), Some(last)) = (first, last) {
            stretch[first..=last].reverse();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(seen: &str) -> String {
        let mut pieces: Vec<&str> = seen.split_inclusive(|_| true).collect();
        reading_order(&mut pieces);
        pieces.concat()
    }

    #[test]
    fn hebrew_is_reversed_and_what_stands_inside_it_is_not() {
        let seen: String = "דנה כהן".chars().rev().collect();
        assert_eq!(read(&format!("BBC 4 {seen}")), "דנה כהן BBC 4");
        assert_eq!(read(&format!("a talk by {seen} today")), "a talk by דנה כהן today");
    }
}
