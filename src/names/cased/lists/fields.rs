//! Cuts a line such as "3. Ida Voss (Oslo) – Director" into the fields that its siblings have too.

use std::ops::Range;

use crate::names::cased::span::{Span, span_at};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Shape, Token};
use crate::names::cased::vocabulary::{is_conjunction, is_title};

/// With more tokens than this between two marks, it is prose.
const MAX_TOKENS: usize = 14;

pub(super) struct Field {
    /// From its first word to its last, without a title.
    pub tokens: Range<usize>,
    /// Equal for fields that follow the same kind of mark for the same time. 0 for the first.
    pub position: u8,
}

impl Field {
    pub(super) fn is_after_comma(&self, before: &Self, line: &Tagged<'_>) -> bool {
        self.tokens.start == before.tokens.end + 1 && line.text(before.tokens.end) == ","
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Comma = 1,
    Opening,
    Closing,
    Divider,
    /// The edge of an element, which is no token.
    Seam,
}

fn mark_at(at: usize, line: &Tagged<'_>) -> Option<Mark> {
    let token = &line.tokens[at];
    if token.shape != Shape::Symbol {
        return None;
    }
    match token.text {
        "," | ";" => Some(Mark::Comma),
        "(" | "[" | "<" => Some(Mark::Opening),
        ")" | "]" | ">" => Some(Mark::Closing),
        ":" | "|" | "/" | "\t" | "•" | "·" | "…" | "–" | "—" => Some(Mark::Divider),
        "." if line.text(at + 1) == "." => Some(Mark::Divider),
        _ => (token.is_hyphen() && token.spaced).then_some(Mark::Divider),
    }
}

pub(super) fn opens_with_prose(line: &Tagged<'_>) -> bool {
    line.tokens.len() > MAX_TOKENS
        && !(0..=MAX_TOKENS)
            .any(|at| mark_at(at, line).is_some() || at > 0 && line.follows_seam(at))
}

/// The first fields among these tokens, as far as any prose.
pub(super) fn fields(
    tokens: Range<usize>,
    line: &Tagged<'_>,
    spans: &[Span],
    most: usize,
) -> Vec<Field> {
    let (mut fields, mut counts) = (Vec::new(), [0_u8; Mark::Seam as usize + 1]);
    for (mark, piece) in pieces(tokens, line, spans) {
        if piece.len() > MAX_TOKENS || fields.len() == most {
            break;
        }
        if let Some(tokens) = trimmed(piece, line, spans) {
            let kind = mark.filter(|_| !fields.is_empty()).map_or(0, |mark| mark as u8);
            let count = &mut counts[usize::from(kind)];
            fields.push(Field { tokens, position: kind << 4 | *count });
            *count += 1;
        }
    }
    fields
}

/// The short items that lie between commas, outside brackets.
pub(super) fn enumerated(line: &Tagged<'_>, spans: &[Span]) -> Vec<Range<usize>> {
    let (mut items, mut is_aside) = (Vec::new(), false);
    for (mark, piece) in pieces(0..line.tokens.len(), line, spans) {
        is_aside = mark == Some(Mark::Opening) || is_aside && mark != Some(Mark::Closing);
        let is_item = mark == Some(Mark::Comma) || line.text(piece.end) == ",";
        if is_item && !is_aside && piece.len() <= MAX_TOKENS {
            let is_between =
                |&at: &usize| is_conjunction(line.text(at)) && span_at(spans, at).is_none();
            let cut = piece.clone().find(is_between).unwrap_or(piece.end);
            let halves = [piece.start..cut, piece.end.min(cut + 1)..piece.end];
            items.extend(halves.into_iter().filter_map(|half| trimmed(half, line, spans)));
        }
    }
    items
}

/// What lies between the marks, each piece with the mark before it. A name is never cut.
fn pieces<'a>(
    tokens: Range<usize>,
    line: &'a Tagged<'_>,
    spans: &'a [Span],
) -> impl Iterator<Item = (Option<Mark>, Range<usize>)> + 'a {
    let mut next = Some((None, tokens.start));
    std::iter::from_fn(move || {
        let (before, start) = next?;
        let cut = (start..tokens.end).find_map(|at| {
            // Given name and surname often have an element each.
            let is_seam = || at >= start + 2 && line.tokens[at].spaced && line.follows_seam(at);
            let mark = mark_at(at, line).or_else(|| is_seam().then_some(Mark::Seam))?;
            span_at(spans, at).is_none_or(|span| span.tokens.start == at).then_some((mark, at))
        });
        next = cut.map(|(mark, at)| (Some(mark), at + usize::from(mark != Mark::Seam)));
        Some((before, start..cut.map_or(tokens.end, |(_, at)| at)))
    })
}

/// Without numbers, bullets and titles. None if no word is left.
fn trimmed(piece: Range<usize>, line: &Tagged<'_>, spans: &[Span]) -> Option<Range<usize>> {
    let is_word = |token: &Token<'_>| !matches!(token.shape, Shape::Digits | Shape::Symbol);
    let last = piece.clone().rev().find(|&at| is_word(&line.tokens[at]))?;
    let opens = |&at: &usize| {
        let token = &line.tokens[at];
        let may_be_title = at < last && token.shape.has_capital() && line.person(at) < 0.9;
        is_word(token) && !(may_be_title && is_title(&token.text.to_lowercase()))
    };
    let first = (piece.start..=last).find(opens)?;
    let end = span_at(spans, last).map_or(last + 1, |span| span.tokens.end.min(piece.end));
    Some(first..end)
}
