//! Makes the rows of one page from its blocks and credits.

use super::Person;
use crate::names::{Finder, Options};
use crate::page::{Block, Credit};

pub(crate) struct Collector {
    finder: Finder,
}

impl Collector {
    pub(crate) fn new(options: Options) -> Self {
        Self { finder: Finder::new(options) }
    }

    pub(crate) fn read(&mut self, block: &Block) {
        self.finder.read(block);
    }

    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        self.finder.read_credit(credit);
    }

    /// Everyone found so far, doubtful candidates included, in order of first mention.
    pub(crate) fn people(&mut self) -> Vec<Person> {
        self.finder.people().into_iter().map(Person::from).collect()
    }
}
