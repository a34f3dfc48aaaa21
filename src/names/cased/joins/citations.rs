//! Finds the authors of a work cited as "Voss I, van der Lind KM. Title. 2019", as in medicine.

use std::ops::Range;

use crate::names::cased::span::{LIKELY, Span, replace};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Shape, Token};
use crate::names::cased::vocabulary::is_particle;

/// How far after an author the year of the work may be.
const MAX_TOKENS_TO_YEAR: usize = 80;
const MAX_INITIALS: usize = 3;
const MAX_SURNAME_TOKENS: usize = 4;

pub(super) fn is_dated_after(token: usize, line: &Tagged<'_>) -> bool {
    let is_year = |token: &Token<'_>| token.shape == Shape::Digits && token.text.len() == 4;
    line.tokens[token..].iter().take(MAX_TOKENS_TO_YEAR).any(is_year)
}

pub(super) fn take_authors(line: &Tagged<'_>, spans: &mut Vec<Span>) {
    let authors: Vec<_> =
        line.tags.iter().filter_map(|tag| author_ending_at(tag.token, line)).collect();
    let follows = |left: &Range<usize>, right: &Range<usize>| {
        left.end + 1 == right.start && line.text(left.end) == ","
    };
    for run in authors.chunk_by(follows) {
        let end = run[run.len() - 1].end;
        // "Vitamin C, Vitamin D" has the same shape.
        let has_person = run.iter().any(|author| line.person(author.end - 2) > LIKELY);
        if (run.len() > 1 || line.text(end + 1) == "et") && has_person && is_dated_after(end, line)
        {
            for author in run {
                replace(spans, Span::over(author.clone(), line).attested(), line);
            }
        }
    }
}

fn author_ending_at(initials: usize, line: &Tagged<'_>) -> Option<Range<usize>> {
    let letters = &line.tokens[initials];
    if !matches!(letters.shape, Shape::Initial | Shape::Upper)
        || !letters.spaced
        || letters.text.chars().count() > MAX_INITIALS
        || !matches!(line.text(initials + 1), "," | "." | "(" | ":")
    {
        return None;
    }
    let belongs = |token: &&Token<'_>| match token.shape {
        Shape::Title | Shape::Mixed => true,
        Shape::Symbol => !token.spaced && (token.is_hyphen() || token.is_apostrophe()),
        _ => is_particle(token.text) || token.text == "O",
    };
    let length = line.tokens[..initials]
        .iter()
        .rev()
        .take(MAX_SURNAME_TOKENS + 1)
        .take_while(belongs)
        .count();
    let is_surname =
        (1..=MAX_SURNAME_TOKENS).contains(&length) && line.tokens[initials - 1].shape.has_capital();
    is_surname.then_some(initials - length..initials + 1)
}
