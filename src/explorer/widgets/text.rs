//! Fits and styles text by display width.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// The columns that `text` takes. The screen draws one grapheme at a time, so they are counted
/// that way: measured whole, an Arabic ligature would seem narrower than it is drawn.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.graphemes(true).map(grapheme_width).sum() }
}

pub(crate) fn grapheme_width(grapheme: &str) -> usize {
    drawable(grapheme).width()
}

/// `text` in at most `room` columns, ending in an ellipsis if it had to be cut.
pub(crate) fn fit(text: &str, room: usize) -> String {
    let mut used = 0;
    let mut cut = 0;
    for (index, grapheme) in text.grapheme_indices(true) {
        if used < room {
            cut = index;
        }
        used += grapheme_width(grapheme);
        if used > room {
            return format!("{}{}", &text[..cut], if room > 0 { "…" } else { "" });
        }
    }
    text.to_owned()
}

/// As [`fit`], and then padded to exactly `room` columns.
pub(crate) fn column(text: &str, room: usize) -> String {
    let text = fit(text, room);
    let padding = room.saturating_sub(width(&text));
    text + &" ".repeat(padding)
}

/// An address in at most `room` columns. Its end tells pages apart, so the middle gives way.
pub(crate) fn fit_address(address: &str, room: usize) -> String {
    if width(address) <= room {
        return address.to_owned();
    }
    let address = without_scheme(address);
    if width(address) <= room {
        return address.to_owned();
    }
    let start = fit(address, room / 2);
    start.clone() + tail(address, room - width(&start))
}

pub(crate) fn without_scheme(address: &str) -> &str {
    address.split_once("://").map_or(address, |(_, rest)| rest)
}

/// The longest end of `text` that takes at most `room` columns.
pub(crate) fn tail(text: &str, room: usize) -> &str {
    let mut used = 0;
    let fitting = text.grapheme_indices(true).rev().take_while(|(_, grapheme)| {
        used += grapheme_width(grapheme);
        used <= room
    });
    &text[fitting.last().map_or(text.len(), |(index, _)| index)..]
}

/// `text` in `base`, with each range of bytes restyled. Later ranges go over earlier ones.
pub(crate) fn styled(
    text: &str,
    base: Style,
    ranges: impl IntoIterator<Item = (Range<usize>, Style)>,
) -> Vec<Span<'static>> {
    let mut styles = vec![base; text.len()];
    for (range, style) in ranges {
        for byte in &mut styles[range.start.min(text.len())..range.end.min(text.len())] {
            *byte = byte.patch(style);
        }
    }
    let mut spans: Vec<Span<'static>> = Vec::new();
    for (index, grapheme) in text.grapheme_indices(true) {
        let grapheme = &drawable(grapheme);
        match spans.last_mut() {
            Some(span) if span.style == styles[index] => span.content.to_mut().push_str(grapheme),
            _ => spans.push(Span::styled(grapheme.to_string(), styles[index])),
        }
    }
    spans
}

fn drawable(grapheme: &str) -> Cow<'_, str> {
    match grapheme {
        "\n" | "\t" => " ".into(),
        // Terminals disagree on the width of half-width kana with a voicing mark.
        _ if grapheme.ends_with(['\u{ff9e}', '\u{ff9f}']) => grapheme.nfkc().collect(),
        _ => grapheme.into(),
    }
}

/// How many of `room` cells a share from 0 to 1 takes.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    clippy::cast_precision_loss,
    reason = "a screen is narrow"
)]
pub(crate) fn cells(share: f64, room: usize) -> usize {
    ((share * room as f64) as usize).min(room)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(200))]

        #[test]
        fn text_never_overflows(text in "[a/漢e\u{301} ]{0,30}", room in 0_usize..20) {
            prop_assert_eq!(width(&column(&text, room)), room);
            prop_assert!(width(&fit_address(&text, room)) <= room);
            prop_assert_eq!(fit(&text, room) == text, width(&text) <= room);
        }
    }
}
