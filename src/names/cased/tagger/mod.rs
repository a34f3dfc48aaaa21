//! Says, of each word with a capital, whether it is part of a person's name.
//!
//! The sieve settles the words that plainly are not, and the large network reads the rest.

mod lexicon;
mod network;
mod sieve;
mod spelling;
mod tokens;

use foldhash::HashMap;

use crate::names::layer::softmax;
use crate::names::simd::Kernel;
pub(super) use crate::names::table::Key;
pub(crate) use lexicon::is_known_word;
pub(super) use lexicon::{Facts, lower_case_key};
use network::{FAR, Line, Network, SPELLING, TAGS, Vector};
use sieve::Sieve;
pub(super) use sieve::view_of;
pub(super) use tokens::{Shape, Token, tokenize};

/// The cache of word vectors starts afresh past this size, about 3 MB.
const MAX_CACHED_WORDS: usize = 28_000;
/// Up to this chance of a person, the sieve's word is final.
const SETTLED: f32 = 0.04;
/// Two words are beside one another with at most one token between them.
const BESIDE: usize = 2;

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
    sieve: Sieve,
    network: Network,
    /// Where each word is in `vectors`, by its text and whether a space precedes it.
    cache: HashMap<Key, usize>,
    vectors: Vec<Vector>,
    new_words: Vec<[u8; SPELLING]>,
    candidates: Vec<usize>,
    rows: Vec<usize>,
}

impl Default for Tagger {
    fn default() -> Self {
        Self::using(Kernel::fastest())
    }
}

impl Tagger {
    fn using(kernel: Kernel) -> Self {
        Self {
            sieve: Sieve::new(kernel),
            network: Network::new(kernel),
            cache: HashMap::default(),
            vectors: Vec::new(),
            new_words: Vec::new(),
            candidates: Vec::new(),
            rows: Vec::new(),
        }
    }

    /// Tags each token that could be part of a name, in order.
    pub(super) fn tag(&mut self, tokens: &[Token<'_>]) -> Vec<Tag> {
        let mut tags = self.sieve.tag(tokens);
        let is_open = |tag: &Tag| tag.person() > SETTLED;
        let mut start = 0;
        while let Some(first) = tags[start..].iter().position(is_open).map(|at| start + at) {
            // The words beside an open one, such as a title, say much about it.
            let is_beside = |at: usize| tags[at].token - tags[at - 1].token <= BESIDE;
            let goes_on =
                |&at: &usize| is_open(&tags[at]) || is_open(&tags[at - 1]) && is_beside(at);
            let end = first + 1 + (first + 1..tags.len()).take_while(goes_on).count();
            let first = first - usize::from(first > start && is_beside(first));
            self.read_closely(tokens, &mut tags[first..end]);
            start = end;
        }
        tags
    }

    /// The tags that the large network alone would give.
    pub(super) fn tag_closely(&mut self, tokens: &[Token<'_>]) -> Vec<Tag> {
        let mut tags = self.sieve.tag(tokens);
        self.read_closely(tokens, &mut tags);
        tags
    }

    /// Replaces a run of tags with those of the large network.
    fn read_closely(&mut self, tokens: &[Token<'_>], tags: &mut [Tag]) {
        self.candidates.clear();
        self.candidates.extend(tags.iter().map(|tag| tag.token));
        self.embed(tokens, tags);
        let line = Line { vectors: &self.vectors, rows: &self.rows };
        for (tag, logits) in tags.iter_mut().zip(self.network.tag(line, &self.candidates)) {
            *tag = Tag::new(tag.token, logits);
        }
    }

    /// Fills `rows` for the words that the tagged ones can see.
    fn embed(&mut self, tokens: &[Token<'_>], tags: &[Tag]) {
        if self.vectors.len() > MAX_CACHED_WORDS {
            self.vectors.clear();
            self.cache.clear();
        }
        self.new_words.clear();
        self.rows.resize(tokens.len(), 0);
        let mut done = 0;
        for tag in tags {
            let start = tag.token.saturating_sub(FAR).max(done);
            done = tokens.len().min(tag.token + FAR + 1);
            for (at, token) in (start..).zip(&tokens[start..done]) {
                self.rows[at] = self.row_of(token);
            }
        }
        self.network.embed(&self.new_words, &mut self.vectors);
    }

    fn row_of(&mut self, token: &Token<'_>) -> usize {
        let key = Key::of(token.text.chars()).then(if token.spaced { ' ' } else { '\0' });
        *self.cache.entry(key).or_insert_with(|| {
            self.new_words.push(spelling::spell(token));
            self.vectors.len() + self.new_words.len() - 1
        })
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
            let tags = tagger.tag_closely(&tokenize(&text));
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
    fn the_sieve_settles_most_other_words_and_no_name() {
        let text = "On Monday the Harbour Festival opened with Music For Everyone at the Town Hall in Oslo. \
            Ida Voss thanked Kwabena Ofosuhene, and then Hope Baker sang.";
        let (mut tagger, tokens) = (Tagger::default(), tokenize(text));
        let close = tagger.tag_closely(&tokens);
        let is_person = |tag: &Tag| tag.person() > 0.5;
        let mut others = tagger.sieve.tag(&tokens);
        others.retain(|tag| tag.token < tokens.iter().position(|word| word.text == "Ida").unwrap());
        assert!(2 * others.iter().filter(|tag| tag.person() <= SETTLED).count() > others.len());
        assert_eq!(close.iter().filter(|tag| is_person(tag)).count(), 6);
        assert!(tagger.tag(&tokens).iter().map(is_person).eq(close.iter().map(is_person)));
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
