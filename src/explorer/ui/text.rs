//! Fits and styles text by display width.

use std::borrow::Cow;
use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::Span;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// `text` in at most `width` columns, ending in an ellipsis if it had to be cut.
pub(super) fn fit(text: &str, width: usize) -> String {
    let mut used = 0;
    let mut cut = 0;
    for (index, grapheme) in text.grapheme_indices(true) {
        if used < width {
            cut = index;
        }
        used += grapheme.width();
        if used > width {
            return format!("{}{}", &text[..cut], if width > 0 { "…" } else { "" });
        }
    }
    text.to_owned()
}

/// As [`fit`], and then padded to exactly `width` columns.
pub(super) fn column(text: &str, width: usize) -> String {
    let text = fit(text, width);
    let padding = width.saturating_sub(text.width());
    text + &" ".repeat(padding)
}

/// An address in at most `width` columns. Its end tells pages apart, so the middle gives way.
pub(super) fn fit_address(address: &str, width: usize) -> String {
    if address.width() <= width {
        return address.to_owned();
    }
    let address = without_scheme(address);
    if address.width() <= width {
        return address.to_owned();
    }
    let start = fit(address, width / 2);
    start.clone() + tail(address, width - start.width())
}

pub(super) fn without_scheme(address: &str) -> &str {
    address.split_once("://").map_or(address, |(_, rest)| rest)
}

/// The longest end of `text` that takes at most `width` columns.
pub(super) fn tail(text: &str, width: usize) -> &str {
    let mut used = 0;
    let fitting = text.grapheme_indices(true).rev().take_while(|(_, grapheme)| {
        used += grapheme.width();
        used <= width
    });
    &text[fitting.last().map_or(text.len(), |(index, _)| index)..]
}

/// `text` in `base`, with each range of bytes restyled. Later ranges go over earlier ones.
pub(super) fn styled(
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
        "\n" => " ".into(),
        // Terminals disagree on the width of half-width kana with a voicing mark.
        _ if grapheme.ends_with(['\u{ff9e}', '\u{ff9f}']) => grapheme.nfkc().collect(),
        _ => grapheme.into(),
    }
}

/// How many of `width` cells a share from 0 to 1 takes.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    clippy::cast_precision_loss,
    reason = "a screen is narrow"
)]
pub(super) fn cells(share: f64, width: usize) -> usize {
    ((share * width as f64) as usize).min(width)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(200))]

        #[test]
        fn text_never_overflows(text in "[a/漢e\u{301} ]{0,30}", width in 0_usize..20) {
            prop_assert_eq!(column(&text, width).width(), width);
            prop_assert!(fit_address(&text, width).width() <= width);
            prop_assert_eq!(fit(&text, width) == text, text.width() <= width);
        }
    }
}
