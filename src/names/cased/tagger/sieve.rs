//! A tiny network that tags a word by what the lexicon knows of it and of its neighbours.
//! `training/sieve.py` teaches it to answer as the large one does, at a twentieth of the work.

use super::Tag;
use super::lexicon::Facts;
use super::spelling::{ONE, write_facts_and_shape};
use super::tokens::{MAX_WORD_CHARACTERS, Shape, Token};
use crate::names::layer::Layer;
use crate::names::simd::{Kernel, PANEL, Sums};
use crate::names::table::Aligned;

/// How many tokens it sees on either side.
const REACH: usize = 2;
const TRAITS: usize = 32;

static WEIGHTS: &Aligned<[u8]> = &Aligned(*include_bytes!("../../../../assets/model/sieve.bin"));

const TO_HIDDEN: Layer =
    Layer { bytes: &WEIGHTS.0, inputs: (2 * REACH + 1) * TRAITS, outputs: PANEL };
const TO_TAGS: Layer = TO_HIDDEN.then(PANEL, PANEL);

type Traits = [u8; TRAITS];

pub(super) struct Sieve {
    kernel: Kernel,
    /// For each token. They are filled in just ahead of the candidate that needs them.
    traits: Vec<Traits>,
}

impl Sieve {
    pub(super) fn new(kernel: Kernel) -> Self {
        Self { kernel, traits: Vec::new() }
    }

    /// Tags each token that could be part of a name, in order.
    pub(super) fn tag(&mut self, tokens: &[Token<'_>]) -> Vec<Tag> {
        self.traits.clear();
        let candidates = (0..tokens.len()).filter(|&at| is_candidate(tokens, at));
        let mut tags = Vec::with_capacity(candidates.clone().count());
        for at in candidates {
            let seen = at.saturating_sub(REACH)..tokens.len().min(at + REACH + 1);
            self.traits.resize(self.traits.len().max(seen.start), [0; TRAITS]);
            self.traits.extend(tokens[self.traits.len()..seen.end].iter().map(traits));

            let first = REACH.saturating_sub(at) * TRAITS;
            let mut sums: [Sums; 1] =
                TO_HIDDEN.sums(self.kernel, first, self.traits[seen].as_flattened());
            let mut hidden = [0; PANEL];
            TO_HIDDEN.add_sums(self.kernel, &sums, &mut hidden);
            let logits = TO_TAGS.logits(self.kernel, &hidden, &mut sums);
            tags.extend(logits.map(|logits| Tag::new(at, logits)));
        }
        tags
    }
}

/// All that the sieve sees of the token at this position. Past the ends of the line it sees zeros.
pub(in crate::names) fn view_of(tokens: &[Token<'_>], at: usize) -> [Traits; 2 * REACH + 1] {
    std::array::from_fn(|place| {
        let token = (at + place).checked_sub(REACH).and_then(|at| tokens.get(at));
        token.map(traits).unwrap_or_default()
    })
}

/// A word with a capital, or the lower-case end of one such as "Ji-woo".
fn is_candidate(tokens: &[Token<'_>], at: usize) -> bool {
    match &tokens[..=at] {
        [.., word] if word.shape != Shape::Lower => word.shape.has_capital(),
        [.., start, hyphen, end] => {
            !end.spaced && !hyphen.spaced && hyphen.is_hyphen() && start.shape.has_capital()
        }
        _ => false,
    }
}

fn traits(token: &Token<'_>) -> Traits {
    let has_letters = !matches!(token.shape, Shape::Symbol | Shape::Digits);
    let facts = if has_letters { token.facts() } else { Facts::default() };
    let length = token.text.chars().take(MAX_WORD_CHARACTERS).fold(0, |length, _| length + 2);
    let mut traits = [0; TRAITS];
    let rest = write_facts_and_shape(&mut traits, facts, token.shape);
    let answers = [
        token.spaced,
        facts.lower_case() > 0,
        facts.given_name() > 0,
        facts.surname() > 0,
        facts.place() > 0,
        token.text == ".",
        token.text == ",",
        token.is_hyphen(),
        token.text == ":" || token.is_apostrophe(),
    ];
    rest[0] = length;
    rest[1..].copy_from_slice(&answers.map(|answer| ONE * u8::from(answer)));
    traits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::cased::tagger::tokenize;

    #[test]
    fn no_layer_can_overflow() {
        assert!(TO_HIDDEN.cannot_overflow() && TO_TAGS.cannot_overflow());
    }

    #[test]
    fn it_sees_what_it_was_taught_on() {
        let tokens =
            tokenize("Ida Voss, who had long lived by the sea, left the Old Harbour in May");
        let kernel = Kernel::fastest();
        for tag in Sieve::new(kernel).tag(&tokens) {
            let (mut sums, mut hidden) = ([[0; PANEL]], [0; PANEL]);
            TO_HIDDEN.add(
                kernel,
                view_of(&tokens, tag.token).as_flattened(),
                &mut sums,
                &mut hidden,
            );
            let logits = TO_TAGS.logits(kernel, &hidden, &mut sums).next().unwrap();
            assert_eq!(tag, Tag::new(tag.token, logits));
        }
    }
}
