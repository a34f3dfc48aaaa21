//! Turns the tags of single words into whole names, within the bounds of punctuation and markup.

use std::ops::Range;

use super::span::{LIKELY, MAX_BYTES, Span};
use super::tagged::Tagged;
use super::tagger::{Shape, Tag, Token, tokenize};
use super::vocabulary::{is_abbreviation, is_clitic, is_generation, is_particle, is_title};
use crate::page::Link;

/// Less likely names are not worth remembering.
const MIN_CHANCE: f32 = 0.02;
const MAX_WORDS: usize = 8;
/// Of a degree or an honour after a name.
const MAX_LETTERS: usize = 6;
/// How much less likely a full name is to go on past the edge of an element.
const ODDS_ACROSS_SEAM: f32 = 0.02;

/// The tokens of a block, with a divider between links that follow one another, as in a menu.
pub(super) fn tokens_of<'a>(text: &'a str, links: &[Link]) -> Vec<Token<'a>> {
    let tokens = tokenize(text);
    if links.len() < 2 {
        return tokens;
    }
    let mut starts = (links.windows(2))
        .filter(|pair| pair[0].href != pair[1].href)
        .filter(|pair| text.get(pair[0].range.end..pair[1].range.start) == Some(" "))
        .map(|pair| pair[1].range.start)
        .peekable();
    let mut divided = Vec::with_capacity(tokens.len() + links.len());
    for token in tokens {
        if let Some(start) = starts.next_if(|&start| start <= token.start) {
            divided.push(Token::divider(start - 1));
        }
        divided.push(token);
    }
    divided
}

/// The likeliest names that do not overlap, in order.
pub(super) fn spans(line: &Tagged<'_>) -> Vec<Span> {
    if line.tags.iter().all(|tag| tag.person() < MIN_CHANCE) {
        return Vec::new();
    }
    let mut proposals = line.proposals();
    proposals.sort_by(|a, b| b.exact.total_cmp(&a.exact));
    let mut taken = vec![false; line.tokens.len()];
    proposals.retain_mut(|span| {
        // An "al" between two names may have gone to the other.
        while taken[span.tokens.start] && !line.tokens[span.tokens.start].shape.has_capital() {
            span.tokens.start += 1;
        }
        let is_free = !taken[span.tokens.clone()].contains(&true);
        if is_free {
            taken[span.tokens.clone()].fill(true);
        }
        is_free
    });
    proposals.sort_by_key(|span| span.tokens.start);
    proposals
}

impl Tagged<'_> {
    /// Reads the tags as a Markov chain, which gives every run of words its own chance.
    fn proposals(&self) -> Vec<Span> {
        let person: Vec<_> = self.tags.iter().map(|tag| self.chance_of_name(tag)).collect();
        let joined: Vec<_> = (0..person.len()).map(|at| self.joined(at, &person)).collect();
        let mut proposals = Vec::new();
        for first in 0..person.len() {
            let (mut reaches, mut total) = (person[first] - joined[first], 0.0);
            for (words, last) in (1_u8..).zip(first..person.len()).take(MAX_WORDS) {
                if reaches < MIN_CHANCE {
                    break;
                }
                total += person[last];
                let goes_on = joined.get(last + 1).map_or(0.0, |both| both / person[last]);
                let exact = reaches * (1.0 - goes_on);
                reaches *= goes_on;
                if exact >= MIN_CHANCE
                    && let Some(tokens) = self.extent(first, last)
                {
                    proposals.push(Span {
                        tokens,
                        exact,
                        person: total / f32::from(words),
                        ..Span::default()
                    });
                }
            }
        }
        proposals
    }

    /// The tagger's opinion, unless the word is a title, a degree, a possessive or part of a handle.
    fn chance_of_name(&self, tag: &Tag) -> f32 {
        let (word, before) = (&self.tokens[tag.token], &self.tokens[..tag.token]);
        let touching = before.last().filter(|_| !word.spaced);
        let is_excluded = tag.person() < MIN_CHANCE / 2.0
            || touching.is_some_and(|symbol| {
                matches!(symbol.text, "@" | "#" | "_") || symbol.is_apostrophe() && word.text == "S"
            })
            || self.is_letters_after_name(tag.token)
            || is_title(&word.text.to_lowercase());
        if is_excluded { 0.0 } else { tag.person() }
    }

    /// The chance that this word and the one before are parts of one name.
    fn joined(&self, at: usize, person: &[f32]) -> f32 {
        let both = at.checked_sub(1).map_or(0.0, |x| person[x].min(person[at]));
        if both == 0.0 {
            return 0.0;
        }
        let (left, right) = (self.tags[at - 1].token, self.tags[at].token);
        if !can_join(&self.tokens[left..=right]) {
            return 0.0;
        }
        let joined = self.tags[at].continues_person.min(both);
        if self.is_seam_beside_full_name(left, right) || self.leaves_link(left, right) {
            let discounted = joined * ODDS_ACROSS_SEAM;
            both * discounted / (discounted + (both - joined).max(both * 0.1))
        } else {
            joined
        }
    }

    /// A link seldom holds a given name without its surname, as it may a commenter's whole name.
    fn leaves_link(&self, left: usize, right: usize) -> bool {
        let is_linked = |token: &Token<'_>| {
            let at = self.block.links.partition_point(|link| link.range.end <= token.start);
            self.block.links.get(at).is_some_and(|link| link.range.start <= token.start)
        };
        is_linked(&self.tokens[left]) && !is_linked(&self.tokens[right])
    }

    /// Pages do put a given name and a surname in elements of their own, but seldom two words.
    fn is_seam_beside_full_name(&self, left: usize, right: usize) -> bool {
        let is_pair = |start: usize| match self.tokens.get(start..start + 2) {
            Some([first, second]) => {
                let are_words = [first, second].map(|word| word.shape.has_capital());
                are_words == [true; 2] && !self.follows_seam(start + 1)
            }
            _ => false,
        };
        right == left + 1
            && self.follows_seam(right)
            && (left > 0 && is_pair(left - 1) || is_pair(right))
            && !is_particle(&self.tokens[right].text.to_lowercase())
    }

    /// The tokens of the name made of these words, if they can be one.
    fn extent(&self, first: usize, last: usize) -> Option<Range<usize>> {
        let (first, last) = (self.tags[first].token, self.tags[last].token);
        let words = &self.tokens[first..=last];
        let is_substantial = |word: &Token<'_>| {
            word.shape.has_capital() && word.shape != Shape::Initial && !is_abbreviation(word.text)
        };
        if !words.iter().any(is_substantial)
            || words[0].shape == Shape::Lower
            || words.iter().filter(|token| token.is_quote()).count() % 2 == 1
        {
            return None;
        }
        let start = match &self.tokens[..first] {
            [.., article, hyphen] if hyphen.is_hyphen() && matches!(article.text, "al" | "el") => {
                first - 2
            }
            _ => first,
        };
        let end = match &self.tokens[last..] {
            [word, stop, ..] if stop.text == "." && !stop.spaced && is_shortened(word) => last + 2,
            [_, apostrophe, ending, ..]
                if is_after_apostrophe(apostrophe, ending) && !is_clitic(ending.text) =>
            {
                last + 3
            }
            _ => last + 1,
        };
        Some(start..end).filter(|tokens| self.bytes_of(tokens).len() <= MAX_BYTES)
    }

    /// Whether the word is a degree or an honour in capitals after a full name, and no surname.
    fn is_letters_after_name(&self, at: usize) -> bool {
        let [.., given, surname, letters] = &self.tokens[..=at] else {
            return false;
        };
        let capitals = || letters.text.bytes().filter(u8::is_ascii_uppercase).count();
        let is_in_mixed_case = |word: &Token<'_>| matches!(word.shape, Shape::Title | Shape::Mixed);
        matches!(letters.shape, Shape::Upper | Shape::Mixed)
            && (letters.spaced
                && letters.text.len() <= MAX_LETTERS
                && 2 * capitals() > letters.text.len())
            && (is_in_mixed_case(given)
                && is_in_mixed_case(surname)
                && self.person(at - 2) > LIKELY)
            && (surname.facts().leaning() <= 0 && !is_particle(&surname.text.to_lowercase()))
            && !is_generation(letters.text)
            && (letters.text.len() == 2 || letters.facts().surname() == 0)
    }
}

fn is_shortened(word: &Token<'_>) -> bool {
    word.shape == Shape::Initial || is_abbreviation(word.text)
}

fn is_after_apostrophe(before: &Token<'_>, word: &Token<'_>) -> bool {
    before.is_apostrophe() && !before.spaced && !word.spaced && word.shape == Shape::Lower
}

/// Whether what lies between the first and last of these tokens can lie inside a name.
fn can_join(tokens: &[Token<'_>]) -> bool {
    tokens.len() <= 6
        && tokens.windows(3).all(|around| {
            let [before, token, after] = around else {
                return false;
            };
            if token.is_hyphen() {
                !token.spaced && !after.spaced
            } else if token.text == "." {
                !token.spaced && is_shortened(before)
            } else if token.is_apostrophe() {
                !after.spaced || (!token.spaced && !before.text.ends_with('s'))
            } else {
                token.is_quote()
                    || is_particle(token.text)
                    || is_after_apostrophe(before, token) && token.text != "s"
            }
        })
}
