//! Spares the tagger the sentences and menu entries in which only common words have a capital.

use std::ops::Range;

use super::tagger::{Shape, Token};

/// The runs of sentences that could name someone, as positions among the tokens.
pub(super) fn passages(tokens: &[Token<'_>]) -> Vec<Range<usize>> {
    let mut passages: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    for end in (1..=tokens.len()).filter(|&at| starts_sentence(tokens, at)) {
        if could_name_someone(&tokens[start..end]) {
            match passages.last_mut() {
                Some(passage) if passage.end == start => passage.end = end,
                _ => passages.push(start..end),
            }
        }
        start = end;
    }
    passages
}

/// A full stop after a short word, such as "prof", counts only before a common one.
fn starts_sentence(tokens: &[Token<'_>], at: usize) -> bool {
    let Some(next) = tokens.get(at) else {
        return true;
    };
    let is_stop = |token: &Token<'_>| matches!(token.text, "." | "!" | "?");
    let is_long = |word: &Token<'_>| word.shape == Shape::Lower && word.text.chars().count() > 4;
    next.shape.has_capital()
        && next.spaced
        && match &tokens[..at] {
            [.., word, stop] if is_stop(stop) => {
                is_long(word) || word.shape != Shape::Initial && is_common(next)
            }
            [.., stop, quote] => quote.is_quote() && is_stop(stop) && is_common(next),
            _ => false,
        }
}

fn could_name_someone(sentence: &[Token<'_>]) -> bool {
    let is_capitalised =
        |word: &Token<'_>| word.shape.has_capital() && word.shape != Shape::Initial;
    sentence.iter().any(|word| is_capitalised(word) && !is_common(word))
}

fn is_common(word: &Token<'_>) -> bool {
    let facts = word.facts();
    facts.lower_case() >= facts.given_name().max(facts.surname()) + 4
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::cased::tagger::tokenize;

    #[test]
    fn only_sentences_without_a_possible_name_are_left_out() {
        let text = "The rain stopped. Cook left early. We asked prof. Lind again. This Helped Us.";
        let tokens = tokenize(text);
        let text_of = |at: Range<usize>| &text[tokens[at.start].start..tokens[at.end - 1].end()];
        let kept: Vec<_> = passages(&tokens).into_iter().map(text_of).collect();
        assert_eq!(kept, ["Cook left early. We asked prof. Lind again."]);
    }
}
