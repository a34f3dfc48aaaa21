//! Finds the people that a page names, block by block as it arrives.

mod fold;
mod pattern;
mod person;

use regex::Regex;

use crate::page::{Block, Credit};
pub(crate) use fold::fold;
use pattern::Matches;
pub(crate) use pattern::{PatternError, compile_pattern};
pub(crate) use person::{Mention, Person};

/// The score from which a candidate is more likely a person than not.
pub(crate) const DEFAULT_MIN_SCORE: f32 = 0.5;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// List the distinct matches of this pattern instead of people.
    pub pattern: Option<Regex>,
    /// Record where each mention is, which takes memory in proportion to the page.
    pub keep_mentions: bool,
}

/// Reads one page. It keeps what it learns about names, never the text.
pub(crate) struct Finder {
    matches: Matches,
    blocks_read: u32,
}

impl Finder {
    pub(crate) fn new(options: Options) -> Self {
        let pattern = options.pattern.unwrap_or_else(|| {
            Regex::new(r"\p{Uppercase}\p{Lowercase}+(?:-\p{Uppercase}\p{Lowercase}+)*(?: \p{Uppercase}\p{Lowercase}+(?:-\p{Uppercase}\p{Lowercase}+)*)+")
                .expect("the pattern is valid")
        });
        Self {
            matches: Matches::new(pattern, options.keep_mentions),
            blocks_read: 0,
        }
    }

    /// Blocks are numbered from 0 in the order in which they are read.
    pub(crate) fn read(&mut self, block: &Block) {
        self.matches.read(self.blocks_read, &block.text);
        self.blocks_read = self.blocks_read.saturating_add(1);
    }

    pub(crate) fn read_credit(&mut self, _credit: &Credit) {}

    /// Everyone found so far, doubtful candidates included, in order of first mention.
    pub(crate) fn people(&mut self) -> Vec<Person> {
        self.matches.people()
    }
}
