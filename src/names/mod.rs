//! Finds the people that a page names, block by block as it arrives.

pub(crate) mod candidate;
pub(crate) mod cased;
mod caseless;
mod fold;
mod join;
mod layer;
mod naming;
mod pattern;
mod script;
mod simd;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use regex::Regex;

use crate::page::{Block, Credit};
pub(crate) use candidate::{Candidate, Mention};
pub(crate) use fold::fold;
pub(crate) use naming::Naming;
use pattern::Matches;
pub(crate) use pattern::compile_pattern;
pub(crate) use script::UntaggedScript;
use script::{ScriptShares, may_lack_capitals};

/// The score from which a candidate is more likely a person than not.
pub(crate) const DEFAULT_MIN_SCORE: f32 = 0.5;

/// Whether a lexicon has the word, in any script.
pub(crate) fn is_known_word(word: &str) -> bool {
    if may_lack_capitals(word) { caseless::is_known_word(word) } else { cased::is_known_word(word) }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// List the distinct matches of this pattern instead of people.
    pub pattern: Option<Regex>,
    /// Record where each mention is, which takes memory in proportion to the page.
    pub keep_mentions: bool,
}

/// Reads one page. It keeps what it learns about names, never the text.
pub(crate) struct Finder {
    method: Method,
    keep_mentions: bool,
    blocks_read: u32,
}

enum Method {
    Model(Box<Models>),
    Pattern(Matches),
}

/// Each finder reads its own scripts, so a page may mix them freely.
#[derive(Default)]
struct Models {
    cased: cased::Finder,
    caseless: caseless::Finder,
    scripts: ScriptShares,
}

impl Finder {
    pub(crate) fn new(options: Options) -> Self {
        let method = match options.pattern {
            Some(pattern) => Method::Pattern(Matches::new(pattern, options.keep_mentions)),
            None => Method::Model(Box::default()),
        };
        Self { method, keep_mentions: options.keep_mentions, blocks_read: 0 }
    }

    /// Blocks are numbered from 0 in the order in which they are read.
    pub(crate) fn read(&mut self, block: &Arc<Block>) {
        let number = self.blocks_read;
        match &mut self.method {
            Method::Model(models) => {
                models.scripts.read(&block.text);
                models.cased.read(block, number, self.keep_mentions);
                if may_lack_capitals(&block.text) {
                    models.caseless.read(block, number, self.keep_mentions);
                }
            }
            Method::Pattern(matches) => matches.read(number, &block.text),
        }
        self.blocks_read = number.saturating_add(1);
    }

    /// A pattern looks at the text only.
    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        if let Method::Model(models) = &mut self.method {
            models.cased.read_credit(credit);
            if may_lack_capitals(&credit.text) {
                models.caseless.read_credit(credit);
            }
        }
    }

    /// The script that much of the text so far is in, if names cannot be found in it.
    /// A pattern matches in any script.
    pub(crate) fn untagged_script(&self) -> Option<UntaggedScript> {
        match &self.method {
            Method::Model(models) => models.scripts.untagged(),
            Method::Pattern(_) => None,
        }
    }

    /// Everyone found so far, doubtful candidates included, in order of first mention.
    pub(crate) fn people(&mut self) -> Vec<Candidate> {
        match &mut self.method {
            Method::Model(models) => join::join(models.cased.people(), models.caseless.people()),
            Method::Pattern(matches) => matches.people(),
        }
    }
}
