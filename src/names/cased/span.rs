//! One possible mention of a person.

use std::ops::Range;

use super::tagged::Tagged;
use super::tagger::Tag;

/// No name is longer.
pub(super) const MAX_BYTES: usize = 120;
pub(super) const LIKELY: f32 = 0.5;
pub(super) const IF_ATTESTED: f32 = 0.9;

#[derive(Clone, Debug, Default)]
pub(super) struct Span {
    /// Positions among the block's tokens.
    pub tokens: Range<usize>,
    /// The chance that a name starts and ends exactly here.
    pub exact: f32,
    /// The mean chance that its words belong to some person's name.
    pub person: f32,
    /// The name, where the text has it in pieces, as it has Karl's in "Karl and Ida Voss".
    pub assembled: Option<String>,
    /// Whether it is proposed only because it could be an entry in a list of people.
    pub is_guess: bool,
    /// Whether a citation, a "Jr." or the heading of a column says that it is a name.
    pub is_attested: bool,
}

impl Span {
    /// As likely as its words are.
    pub(super) fn over(tokens: Range<usize>, line: &Tagged<'_>) -> Self {
        let person = line.mean(&tokens, Tag::person);
        Self { tokens, exact: person, person, ..Self::default() }
    }

    pub(super) fn at_least(self, chance: f32) -> Self {
        Self { exact: self.exact.max(chance), person: self.person.max(chance), ..self }
    }

    pub(super) fn attested(self) -> Self {
        Self { is_attested: true, ..self.at_least(IF_ATTESTED) }
    }

    pub(super) fn words(&self, line: &Tagged<'_>) -> usize {
        1 + line.tokens[self.tokens.clone()][1..].iter().filter(|token| token.spaced).count()
    }
}

/// The positions, among spans in order, of those that have any of these tokens.
pub(super) fn overlapping(spans: &[Span], tokens: &Range<usize>) -> Range<usize> {
    let first = spans.partition_point(|span| span.tokens.end <= tokens.start);
    first..first + spans[first..].iter().take_while(|span| span.tokens.start < tokens.end).count()
}

pub(super) fn span_at(spans: &[Span], token: usize) -> Option<&Span> {
    spans[overlapping(spans, &(token..token + 1))].first()
}

/// Puts `whole` in the place of the spans that it overlaps, unless it is too long for a name.
pub(super) fn replace(spans: &mut Vec<Span>, whole: Span, line: &Tagged<'_>) {
    if line.bytes_of(&whole.tokens).len() <= MAX_BYTES {
        spans.splice(overlapping(spans, &whole.tokens), [whole]);
    }
}
