//! How the page as a whole uses each word, and which languages it seems to be in.

use foldhash::HashMap;

use super::inflection::Grammar;
use super::tagger::{Key, Shape, Tag, Token, lower_case_key};

/// Words first met after so many others go uncounted, which bounds the table at about 4 MB.
const MAX_WORDS: usize = 110_000;

#[derive(Clone, Copy, Default)]
pub(super) struct WordUse {
    pub lower_case: u16,
    pub capitalised: u16,
    /// The sum of the tagger's chances that it named a person, over the capitalised uses.
    pub person: f32,
}

#[derive(Default)]
pub(super) struct Usage {
    words: HashMap<Key, WordUse>,
    /// How many distinct words speak for languages with case endings, for German, for others with
    /// a genitive in a bare "s", and for the rest.
    slavic: u32,
    german: u32,
    germanic: u32,
    uninflected: u32,
}

impl Usage {
    pub(super) fn read(&mut self, tokens: &[Token<'_>], tags: &[Tag]) {
        for (at, token) in tokens.iter().enumerate() {
            if token.shape == Shape::Lower
                && !is_in_address(tokens, at)
                && let Some(word) = self.entry(Key::of(token.text.chars()))
            {
                word.lower_case = word.lower_case.saturating_add(1);
                if word.lower_case == 1 {
                    self.note_language(token.text);
                }
            }
        }
        for tag in tags {
            if let Some(word) = self.entry(lower_case_key(tokens[tag.token].text))
                && word.capitalised < u16::MAX
            {
                word.capitalised += 1;
                word.person += tag.person();
            }
        }
    }

    pub(super) fn of(&self, word: Key) -> WordUse {
        self.words.get(&word).copied().unwrap_or_default()
    }

    pub(super) fn grammar(&self) -> Grammar {
        let germanic = self.german + self.germanic;
        Grammar {
            has_case_endings: self.slavic > germanic + self.uninflected,
            has_genitive_s: germanic >= self.uninflected.min(6),
            is_german: self.german > self.germanic + self.uninflected,
        }
    }

    fn entry(&mut self, word: Key) -> Option<&mut WordUse> {
        if self.words.len() < MAX_WORDS {
            Some(self.words.entry(word).or_default())
        } else {
            self.words.get_mut(&word)
        }
    }

    fn note_language(&mut self, word: &str) {
        #[rustfmt::skip]
        let votes = match word {
            "w" | "z" | "na" | "nie" | "jest" | "oraz" | "dla" | "przez" | "od" | "jak" | "po" => {
                &mut self.slavic
            }
            "der" | "die" | "das" | "und" | "ist" | "nicht" | "mit" | "ein" | "eine" | "auf" | "zu"
                | "für" | "sich" | "im" => &mut self.german,
            "het" | "een" | "niet" | "voor" | "zijn" | "och" | "og" | "på" | "är" | "det" | "som"
                | "til" | "ikke" | "att" => &mut self.germanic,
            "the" | "and" | "of" | "is" | "with" | "said" | "for" | "that" | "le" | "la" | "les"
                | "et" | "est" | "el" | "los" | "y" | "que" | "il" | "che" | "e" | "os" | "com"
                | "con" | "para" | "pour" | "per" => &mut self.uninflected,
            _ if !word.is_ascii() && word.contains(['ł', 'ą', 'ę', 'ż', 'ś', 'ć', 'ř', 'ě']) => {
                &mut self.slavic
            }
            _ => return,
        };
        *votes += 1;
    }
}

/// E-mail and web addresses spell names in lower case, which does not make them common words.
fn is_in_address(tokens: &[Token<'_>], at: usize) -> bool {
    let is_glue = |at: usize| match &tokens[at..] {
        [glue, next, ..] => !next.spaced && matches!(glue.text, "." | "@" | "/" | "_" | "#"),
        _ => false,
    };
    (at > 0 && is_glue(at - 1)) || (is_glue(at + 1) && !tokens[at + 1].spaced)
}
