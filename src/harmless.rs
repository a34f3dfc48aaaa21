//! Keeps remote text from acting on a terminal or a clipboard.

use std::borrow::Cow;

/// Whether a character gives orders instead of showing: C0 and C1 controls, and the marks that
/// override the direction of text.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// `text` as one line: tabs and line breaks become spaces, and other controls are dropped.
pub(crate) fn line(text: &str) -> Cow<'_, str> {
    without_controls(text, |c| c.is_whitespace().then_some(' '))
}

/// `text` with its tabs and newlines but no other control.
pub(crate) fn lines(text: &str) -> Cow<'_, str> {
    without_controls(text, |c| matches!(c, '\n' | '\t').then_some(c))
}

fn without_controls(text: &str, replace: impl Fn(char) -> Option<char>) -> Cow<'_, str> {
    let shown = |c| if is_control(c) { replace(c) } else { Some(c) };
    if text.chars().all(|c| shown(c) == Some(c)) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.chars().filter_map(shown).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_and_overrides_are_dropped() {
        assert_eq!(line("a\x1b[2J\u{9b}b\u{202e}c\td\n"), "a[2Jbc d ");
        assert_eq!(lines("a\x07\r\n\tb"), "a\n\tb");
    }
}
