//! Wraps text by the Unicode line-breaking rules.

use std::ops::Range;

use unicode_linebreak::linebreaks;
use unicode_segmentation::UnicodeSegmentation;

use super::text::{grapheme_width, width};

/// Gives at least one line, each without the spaces at its end. A word that is longer than a line
/// is broken anywhere.
pub(crate) fn break_lines(text: &str, room: usize) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let (mut line, mut used) = (0..0, 0);
    for word in words(text) {
        let visible = text[word.clone()].trim_end_matches([' ', '\n', '\t']);
        let needed = width(visible);
        if used + needed > room && !line.is_empty() {
            lines.push(std::mem::replace(&mut line, word.start..word.start));
            used = 0;
        }
        if used + needed <= room {
            used += needed;
        } else {
            for (index, grapheme) in visible.grapheme_indices(true) {
                let start = word.start + index;
                if used + grapheme_width(grapheme) > room && start > line.start {
                    lines.push(line.start..start);
                    (line.start, used) = (start, 0);
                }
                used += grapheme_width(grapheme);
            }
        }
        if !visible.is_empty() {
            line.end = word.start + visible.len();
        }
        used += word.len() - visible.len();
    }
    lines.push(line);
    lines
}

/// The stretches that stay on one line, each with the spaces after it.
fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    // French sets its quotation marks off with a space, but never leaves one alone.
    let is_free = |&end: &usize| {
        end == text.len() || !(text[..end].ends_with("« ") || text[end..].starts_with('»'))
    };
    let ends = linebreaks(text).map(|(end, _)| end).filter(is_free);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end)..end))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn broken(text: &str, room: usize) -> Vec<&str> {
        break_lines(text, room).into_iter().map(|line| &text[line]).collect()
    }

    #[test]
    fn punctuation_stays_with_its_word() {
        assert_eq!(broken("a well-known name", 8), ["a well-", "known", "name"]);
        assert_eq!(broken("dit « oui » ou non !", 7), ["dit", "« oui »", "ou", "non !"]);
        assert_eq!(broken("山田さん。「はい」", 8), ["山田さ", "ん。「は", "い」"]);
    }

    proptest! {
        #![proptest_config(crate::seeded(300))]

        #[test]
        fn lines_fit_and_lose_only_spaces(text in "([ab 漢。-]|é\u{301}){0,80}", room in 2_usize..20) {
            let lines = broken(&text, room);
            prop_assert!(lines.iter().all(|line| width(line) <= room), "{lines:?}");
            prop_assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
        }
    }
}
