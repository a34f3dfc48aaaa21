//! How the page as a whole uses each word.

use foldhash::HashMap;

use super::languages::Languages;
use super::tagger::{Key, Shape, Tag, Token};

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
    pub languages: Languages,
}

impl Usage {
    pub(super) fn read(&mut self, tokens: &[Token<'_>], tags: &[Tag]) {
        for (at, token) in tokens.iter().enumerate() {
            if token.shape == Shape::Lower
                && !is_in_address(tokens, at)
                && let Some(word) = self.entry(token.key)
            {
                word.lower_case = word.lower_case.saturating_add(1);
                if word.lower_case == 1 {
                    self.languages.note(token.text);
                }
            }
        }
        for tag in tags {
            if let Some(word) = self.entry(tokens[tag.token].key)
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

    fn entry(&mut self, word: Key) -> Option<&mut WordUse> {
        if self.words.len() < MAX_WORDS {
            Some(self.words.entry(word).or_default())
        } else {
            self.words.get_mut(&word)
        }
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
