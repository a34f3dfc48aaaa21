//! Asks of the words of a field whether they could be a name, whatever the tagger thinks.

use std::ops::Range;

use super::columns::Content;
use crate::names::cased::parts::natural_order;
use crate::names::cased::span::{LIKELY, Span, span_at};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Facts, Shape, Tag, Token};
use crate::names::cased::vocabulary::is_particle;

const MAX_WORDS: usize = 5;
/// An acronym is seldom longer, and a name in capitals seldom as short.
const MAX_ACRONYM_BYTES: usize = 5;

/// Whether it is a few words with capitals, and nothing that a name does not have.
pub(super) fn is_shaped_like_name(field: &Range<usize>, line: &Tagged<'_>) -> bool {
    let tokens = &line.tokens[field.clone()];
    let belongs = |at: usize| {
        let (token, before) = (&tokens[at], &tokens[at.saturating_sub(1)]);
        match token.shape {
            Shape::Lower => at + 1 < tokens.len() && is_particle(token.text) || before.is_hyphen(),
            Shape::Symbol if token.text == "." => before.shape == Shape::Initial,
            Shape::Symbol => token.text == "," || token.is_hyphen() || token.is_apostrophe(),
            Shape::Digits | Shape::InnerCapital => false,
            _ => true,
        }
    };
    (1..=MAX_WORDS).contains(&line.tags_of(field).len()) && (0..tokens.len()).all(belongs)
}

/// Whether it is a few words such as "University of Oslo", and no headline.
pub(super) fn is_label(field: &Range<usize>, line: &Tagged<'_>) -> bool {
    let is_long_word = |token: &Token<'_>| token.shape == Shape::Lower && token.text.len() > 3;
    line.tags_of(field).len() <= MAX_WORDS && !line.tokens[field.clone()].iter().any(is_long_word)
}

/// What the tagger takes the field for, given the spans `inside` it.
pub(super) fn content(field: &Range<usize>, inside: &[Span], line: &Tagged<'_>) -> Content {
    let is_most = |span: &&Span| {
        span.person > LIKELY && 2 * line.text_of(&span.tokens).len() >= line.text_of(field).len()
    };
    if let Some(name) = inside.iter().find(is_most).map(|span| line.text_of(&span.tokens)) {
        let is_inverted =
            name.contains(',') && natural_order(name).chars().take(2).ne(name.chars().take(2));
        return if is_inverted { Content::InvertedName } else { Content::Name };
    }
    let Some(last) = line.tags_of(field).last().filter(|_| is_label(field, line)) else {
        return Content::Other;
    };
    let could_be_name = || {
        is_shaped_like_name(field, line) && fitness(&Span::over(field.clone(), line), line) > 0.0
    };
    if last.thing() > LIKELY {
        Content::Thing
    } else if line.mean(field, Tag::person) > 0.05 && could_be_name() {
        Content::Unsure
    } else {
        Content::Other
    }
}

/// From 0 to 1: how well the words would do as a name among other names.
pub(super) fn fitness(span: &Span, line: &Tagged<'_>) -> f32 {
    if span.person > 0.9 {
        return 1.0;
    }
    let is_word = |token: &&Token<'_>| token.shape.has_capital() && token.shape != Shape::Initial;
    let (mut words, mut listed, mut plain) = (0, 0, 0);
    for word in line.tokens[span.tokens.clone()].iter().filter(is_word) {
        let facts = word.facts();
        let is_acronym =
            word.shape == Shape::Upper && word.text.len() <= MAX_ACRONYM_BYTES && !is_listed(facts);
        words += 1;
        listed += usize::from(is_listed(facts));
        plain +=
            usize::from((is_plain(facts) || is_acronym) && !is_particle(&word.text.to_lowercase()));
    }
    let thing = line.mean(&span.tokens, Tag::thing);
    match (words, listed, plain) {
        _ if 2 * plain > words || words == 0 => 0.0,
        (_, _, 1..) => 0.8 * (1.0 - 0.5 * thing),
        (2.., 1.., _) => 1.0 - 0.4 * thing,
        _ => 1.0 - 0.52 * thing,
    }
}

/// Whether the rest of the field belongs to the name, or the parts of one, that the tagger saw.
pub(super) fn completes(field: &Range<usize>, inside: &[Span], line: &Tagged<'_>) -> bool {
    let is_full = |span: &&Span| span.exact > LIKELY && span.words(line) > 1;
    let mut full = inside.iter().filter(is_full);
    let has_full_name = full.next().is_some();
    let opens_person = |span: &Span| line.tokens[span.tokens.start].facts().leaning() >= 0;
    let belongs = |tag: &Tag| {
        let facts = line.tokens[tag.token].facts();
        match span_at(inside, tag.token) {
            Some(_) => true,
            None if is_particle(&line.text(tag.token).to_lowercase()) => true,
            // Beside a full name, another word is more often a title, a degree or a town.
            None if has_full_name => tag.person() > 0.1 && !is_plain(facts),
            None => tag.person() > 0.02 || !is_plain(facts),
        }
    };
    let is_inverted = line.text_of(field).contains(',');
    (is_inverted || !full.any(opens_person)) && line.tags_of(field).iter().all(belongs)
}

fn is_listed(facts: Facts) -> bool {
    facts.given_name().max(facts.surname()) > facts.lower_case() / 2
}

fn is_plain(facts: Facts) -> bool {
    // The dictionaries of some languages have many names in lower case.
    let is_english_word = facts.is_ordinary_word() && facts.is_mostly_english();
    (is_english_word || facts.lower_case() > 1) && !is_listed(facts)
}
