//! Restores the capitals of a name in a tag or a menu entry that has none, such as "ida voss".

use super::tagger::{Shape, Token};
use super::vocabulary::is_particle;

const MAX_TOKENS: usize = 6;
const MAX_NAME_TOKENS: usize = 4;

/// The text with capitals from a well-known given name onwards, at the same offsets.
pub(super) fn with_capitals(text: &str, tokens: &[Token<'_>]) -> Option<String> {
    let is_plain = |token: &Token<'_>| token.shape == Shape::Lower || token.is_hyphen();
    if tokens.len() > MAX_TOKENS || !tokens.iter().all(is_plain) {
        return None;
    }
    let (last, others) = tokens.split_last()?;
    let name = &tokens[others.iter().position(is_given_name)?..];
    let surname = last.facts();
    if name.len() > MAX_NAME_TOKENS || surname.is_ordinary_word() && surname.surname() < 3 {
        return None;
    }
    let mut restored = text.to_owned();
    for word in name.iter().filter(|word| !is_particle(word.text)) {
        let first = word.text.chars().next()?;
        let place = word.start..word.start + first.len_utf8();
        let capital = first.to_uppercase().to_string();
        (capital.len() == place.len()).then(|| restored.replace_range(place, &capital))?;
    }
    Some(restored)
}

fn is_given_name(word: &Token<'_>) -> bool {
    let facts = word.facts();
    facts.given_name() >= facts.lower_case() + 4
}
