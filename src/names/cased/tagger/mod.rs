//! A small network that says, of each word with a capital, whether it is part of a person's name.

mod lexicon;
mod network;
mod spelling;
mod tokens;

use foldhash::HashMap;

use crate::names::layer::softmax;
use crate::names::simd::Kernel;
pub(super) use crate::names::table::Key;
pub(crate) use lexicon::is_known_word;
pub(super) use lexicon::{Facts, lower_case_key};
use network::{FAR, Network, SPELLING, TAGS, Vector, WORD, ZERO};
pub(super) use tokens::{Shape, Token, tokenize};

/// The cache of word vectors starts afresh past this size, about 3 MB.
const MAX_CACHED_WORDS: usize = 28_000;
const PADDING: Vector = [ZERO; WORD];

/// The chances that a token has each part. What is left is the chance that it names nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tag {
    /// The position among the tokens.
    pub token: usize,
    pub begins_person: f32,
    pub continues_person: f32,
    pub place: f32,
    pub organisation: f32,
}

impl Tag {
    fn new(token: usize, logits: [f32; TAGS]) -> Self {
        let [_, begins_person, continues_person, place, organisation] = softmax(logits);
        Self { token, begins_person, continues_person, place, organisation }
    }

    pub(super) fn person(&self) -> f32 {
        self.begins_person + self.continues_person
    }

    /// The chance of a place or an organisation.
    pub(super) fn thing(&self) -> f32 {
        self.place + self.organisation
    }
}

pub(super) struct Tagger {
    network: Network,
    /// Where each word is in `vectors`, by its text and whether a space precedes it.
    cache: HashMap<Key, usize>,
    vectors: Vec<Vector>,
    new_words: Vec<[u8; SPELLING]>,
    line: Vec<Vector>,
}

impl Default for Tagger {
    fn default() -> Self {
        Self::using(Kernel::fastest())
    }
}

impl Tagger {
    fn using(kernel: Kernel) -> Self {
        Self {
            network: Network::new(kernel),
            cache: HashMap::default(),
            vectors: Vec::new(),
            new_words: Vec::new(),
            line: Vec::new(),
        }
    }

    /// Tags each token that could be part of a name, in order.
    pub(super) fn tag(&mut self, tokens: &[Token<'_>]) -> Vec<Tag> {
        let candidates: Vec<_> = (0..tokens.len()).filter(|&at| is_candidate(tokens, at)).collect();
        if candidates.is_empty() {
            return Vec::new();
        }
        self.lay_out(tokens, &candidates);
        let logits = self.network.tag(&self.line, &candidates);
        let tagged = candidates.into_iter().zip(logits);
        tagged.map(|(at, logits)| Tag::new(at, logits)).collect()
    }

    /// Fills `line` with the vectors of the words that some candidate can see.
    fn lay_out(&mut self, tokens: &[Token<'_>], candidates: &[usize]) {
        if self.vectors.len() > MAX_CACHED_WORDS {
            self.vectors.clear();
            self.cache.clear();
        }
        self.new_words.clear();
        let mut rows = Vec::with_capacity(tokens.len());
        let mut done = 0;
        for &candidate in candidates {
            let start = candidate.saturating_sub(FAR).max(done);
            done = tokens.len().min(candidate + FAR + 1);
            rows.extend((start..done).map(|at| (at, self.row_of(&tokens[at]))));
        }
        self.network.embed(&self.new_words, &mut self.vectors);
        self.line.clear();
        self.line.resize(tokens.len() + 2 * FAR, PADDING);
        for (at, row) in rows {
            self.line[FAR + at] = self.vectors[row];
        }
    }

    fn row_of(&mut self, token: &Token<'_>) -> usize {
        let key = Key::of(token.text.chars()).then(if token.spaced { ' ' } else { '\0' });
        *self.cache.entry(key).or_insert_with(|| {
            self.new_words.push(spelling::spell(token));
            self.vectors.len() + self.new_words.len() - 1
        })
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(serde::Deserialize)]
    struct Sample {
        text: String,
        scores: Vec<[f32; TAGS]>,
    }

    /// Written by `training/export.py` together with the weights.
    fn samples() -> impl Iterator<Item = Sample> {
        let lines = include_str!("../../../../assets/model/sample-scores.jsonl").lines();
        lines.map(|line| serde_json::from_str(line).unwrap())
    }

    #[test]
    fn scores_are_those_of_the_training_code() {
        let mut tagger = Tagger::default();
        for Sample { text, scores } in samples() {
            let tags = tagger.tag(&tokenize(&text));
            assert_eq!(tags.len(), scores.len(), "{text}");
            for (tag, expected) in tags.iter().zip(scores) {
                let found = [tag.begins_person, tag.continues_person, tag.place, tag.organisation];
                let is_close = |(a, b): (&f32, &f32)| (a - b).abs() < 2e-5;
                let agree = found.iter().zip(&expected[1..]).all(is_close);
                assert!(agree, "{text}: {tag:?} is not {expected:?}");
            }
        }
    }

    #[test]
    fn neither_the_kernel_nor_the_cache_changes_a_score() {
        let mut seasoned = Tagger::default();
        for Sample { text, .. } in samples().chain(samples()) {
            let tokens = tokenize(&text);
            let expected = seasoned.tag(&tokens);
            for kernel in Kernel::available() {
                assert_eq!(Tagger::using(kernel).tag(&tokens), expected, "{kernel:?}");
            }
        }
    }
}
