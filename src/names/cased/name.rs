//! A name taken apart into comparable words, and the shorter names that can stand for it.

use super::inflection::{Grammar, to_stem};
use super::parts::natural_order;
use super::tagger::{Facts, Key};
use super::vocabulary::{is_generation, is_particle};
use crate::names::fold;

/// Stands where a name has none, so that "K. L. Voss" can be Karl Voss but not "K. R. Voss".
const NO_MIDDLE_NAME: Key = Key::EMPTY;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Word {
    stem: Key,
    initial: Key,
}

impl Word {
    fn of(stem: &str) -> Self {
        Self { stem: Key::of(stem.chars()), initial: Key::of(stem.chars().take(1)) }
    }

    fn is_initial(self) -> bool {
        self.stem == self.initial
    }
}

/// How well a shorter name stands for a longer one. A surname beats a given name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Loose,
    Close,
}

pub(super) struct Name {
    /// Given names first, without particles. Never empty.
    words: Vec<Word>,
    generation: Option<Key>,
    /// The last word less its "s", where that could be a genitive.
    before_genitive: Option<Key>,
    /// The key of a lone "Jean-Luc" as a given name, which a full name keeps whole.
    unsplit: Option<Key>,
    /// What the given name could be shortened to, such as "Ben".
    nicknames: Vec<Key>,
    /// How unlikely it is that the name is in the nominative.
    pub obliqueness: u8,
}

impl Name {
    pub(super) fn parse(text: &str, grammar: Grammar) -> Self {
        let folded = fold(&natural_order(text));
        let mut parts = parts_of(&folded);
        let generation = parts.pop_if(|last| is_generation(last) && *last != folded);
        let mut obliqueness = 0_u8;
        for part in &mut parts {
            obliqueness = obliqueness.saturating_add(to_stem(part, grammar));
        }
        let (given, last) = (parts.first(), parts.last());
        let has_double_given_name = folded.split(' ').next().is_some_and(|w| w.contains('-'));
        let before_genitive = last.and_then(|last| last.strip_suffix('s'));
        let mut words: Vec<_> = parts.iter().map(|part| Word::of(part)).collect();
        if words.is_empty() {
            words.push(Word::of(&folded));
        }
        let mut nicknames = given
            .filter(|_| !has_double_given_name)
            .map_or_else(Vec::new, |given| nicknames_of(given));
        let aside = text.split_once('(').and_then(|(_, rest)| rest.split_once(')'));
        nicknames.extend(aside.map(|(nickname, _)| Key::of(fold(nickname).chars())));
        Self {
            words,
            generation: generation.map(|part| Key::of(part.chars())),
            before_genitive: before_genitive
                .filter(|stem| grammar.has_genitive_s && stem.len() > 2)
                .map(|stem| Key::of(stem.chars())),
            unsplit: (folded.contains('-') && !folded.contains(' ')).then(|| {
                let mut whole = folded.replace(['-', '\''], "");
                to_stem(&mut whole, grammar);
                key_of([Key::of(whole.chars())])
            }),
            nicknames,
            obliqueness,
        }
    }

    /// Equal for forms that differ only in capitals, accents, punctuation and case endings.
    pub(super) fn key(&self) -> Key {
        key_of(self.stems().chain(self.generation))
    }

    pub(super) fn length(&self) -> usize {
        self.words.len()
    }

    /// How many words are written out.
    pub(super) fn full_words(&self) -> usize {
        self.words.iter().filter(|word| !word.is_initial()).count()
    }

    /// The key that the name has if its final "s" is a genitive.
    pub(super) fn key_before_genitive(&self) -> Option<Key> {
        let others = self.stems().take(self.length() - 1);
        Some(key_of(others.chain([self.before_genitive?])))
    }

    /// What to look for when no longer name has this one among its `shorter_forms`.
    pub(super) fn fallback_keys(&self) -> impl Iterator<Item = Key> {
        let monsieur = Key::of(['m']);
        let fallback = match self.words[..] {
            [first, last] if first.stem == monsieur => Some(key_of([last.stem])),
            [first, .., last] if self.length() > 2 && first.is_initial() => {
                Some(key_of([first.stem, NO_MIDDLE_NAME, last.stem]))
            }
            [last, first, ..] if first.is_initial() && self.full_words() == 1 => {
                Some(key_of([first.stem, last.stem]))
            }
            [last] if self.generation.is_some() => Some(key_of([last.stem])),
            _ => None,
        };
        [self.key_before_genitive(), fallback, self.unsplit].into_iter().flatten()
    }

    /// The keys of the runs of two or more words inside the name, longest first.
    pub(super) fn runs(&self) -> impl Iterator<Item = Key> {
        let lengths = (2..self.length()).rev();
        let runs = lengths.flat_map(|length| self.words.windows(length));
        runs.map(|run| key_of(run.iter().map(|word| word.stem)))
    }

    /// For each way to cut the name into two full names, their keys and what is known of the word
    /// that opens the second.
    pub(super) fn halves(&self) -> impl Iterator<Item = ([Key; 2], Facts)> {
        (2..self.length().saturating_sub(1)).map(|cut| {
            let keys = [key_of(self.stems().take(cut)), key_of(self.stems().skip(cut))];
            (keys, Facts::of(self.words[cut].stem))
        })
    }

    /// Passes the key of each way in which a page might shorten this name.
    pub(super) fn shorter_forms(&self, mut offer: impl FnMut(Key, Fit)) {
        let [first, middle @ .., last] = &self.words[..] else {
            if let Some(key) = self.key_before_genitive() {
                offer(key, Fit::Loose);
            } else if self.generation.is_some() {
                offer(key_of(self.stems()), Fit::Loose);
            }
            return;
        };
        let mut offer_words = |words: &[Key], fit| offer(key_of(words.iter().copied()), fit);
        offer_words(&[first.stem], Fit::Loose);
        offer_words(&[last.stem], Fit::Close);
        for word in middle {
            offer_words(&[word.stem], Fit::Loose);
            offer_words(&[first.stem, word.stem], Fit::Loose);
            offer_words(&[first.initial, word.stem], Fit::Loose);
            offer_words(&[first.stem, word.stem, last.stem], Fit::Close);
            offer_words(&[first.stem, word.initial, last.stem], Fit::Close);
            offer_words(&[first.initial, word.stem, last.stem], Fit::Close);
            offer_words(&[first.initial, word.initial, last.stem], Fit::Close);
            offer_words(&[last.stem, first.stem, word.stem], Fit::Close);
            offer_words(&[word.stem, last.stem, first.stem], Fit::Close);
        }
        match middle {
            [] => offer_words(&[first.initial, NO_MIDDLE_NAME, last.stem], Fit::Close),
            [second, third] => {
                offer_words(&[first.initial, second.initial, third.initial, last.stem], Fit::Close);
            }
            _ => {}
        }
        if let Some(stem) = self.before_genitive {
            offer_words(&[stem], Fit::Loose);
        }
        if let Some(generation) = self.generation {
            offer_words(&[last.stem, generation], Fit::Close);
            offer_words(&[first.stem, last.stem, generation], Fit::Close);
            // With the same two words and no "Jr.", it is the father.
            if middle.is_empty() && generation != Key::of("sr".chars()) {
                return;
            }
        }
        offer_words(&[first.stem, last.stem], Fit::Close);
        offer_words(&[last.stem, first.stem], Fit::Close);
        offer_words(&[first.initial, last.stem], Fit::Close);
        offer_words(&[first.stem, last.initial], Fit::Loose);
        for &nickname in &self.nicknames {
            offer_words(&[nickname, last.stem], Fit::Loose);
            offer_words(&[nickname], Fit::Loose);
        }
        offer(key_of(self.stems()), Fit::Close);
        self.runs().for_each(|run| offer(run, Fit::Loose));
    }

    fn stems(&self) -> impl Iterator<Item = Key> {
        self.words.iter().map(|word| word.stem)
    }
}

fn key_of(words: impl IntoIterator<Item = Key>) -> Key {
    words.into_iter().fold(Key::EMPTY, Key::and)
}

/// Splits at spaces, stops and hyphens, but keeps a double given name whole, since "Jean-Luc" is
/// not "Jean".
fn parts_of(folded: &str) -> Vec<String> {
    let is_gap = |c: char| !c.is_alphabetic() && c != '\'' && c != '-';
    let mut chunks = folded.split(is_gap).filter(|chunk| !chunk.is_empty());
    let (first, mut rest) = (chunks.next().unwrap_or_default(), chunks.peekable());
    let mut parts = Vec::with_capacity(3);
    let mut first = Some(first);
    if rest.peek().is_some() {
        let given = first.take_if(|given| given.contains('-') || !is_prefix(given));
        parts.extend(given.map(|given| given.replace(['-', '\''], "")));
    }
    let words = first.into_iter().chain(rest).flat_map(|c| c.split('-'));
    let mut words = words.filter(|word| !word.is_empty()).peekable();
    while let Some(word) = words.next() {
        if words.peek().is_none() || !is_prefix(word) {
            let elided = word.strip_prefix("d'").unwrap_or(word);
            parts.push(elided.replace('\'', ""));
        }
    }
    parts
}

/// A particle that cannot be an initial or a common given name.
fn is_prefix(word: &str) -> bool {
    word.len() > 1 && is_particle(word) && !matches!(word, "ben" | "al" | "del" | "ad" | "бен")
}

/// Two letters more can make another name ("Paul", "Paula"), so a nickname lacks at least three.
fn nicknames_of(given: &str) -> Vec<Key> {
    let prefixes = given.chars().scan(Key::EMPTY, |key, letter| {
        *key = key.then(letter);
        Some(*key)
    });
    let longest = given.chars().count().saturating_sub(3).min(5);
    prefixes.take(longest).skip(2).collect()
}
