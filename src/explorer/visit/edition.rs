//! A page's text with the lists found in it: of the whole page, or of its article.

use std::sync::Arc;

use regex::Regex;

use super::document::Document;
use super::rereading::{Purpose, Rereading};
use crate::people::{AddedNames, Roster};
use crate::units;

/// A person's name, forms, context and places in the sort orders, roughly.
const BYTES_PER_PERSON: usize = 600;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum View {
    #[default]
    Whole,
    Article,
}

/// Which of a page's lists is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    People,
    /// Of the user's pattern.
    Matches,
}

impl Kind {
    pub(crate) const ALL: [Self; 2] = [Self::People, Self::Matches];

    /// Such as `3 names`.
    pub(crate) fn count(self, number: usize) -> String {
        match self {
            Self::People => units::count(number, "name"),
            Self::Matches if number == 1 => "1 match".to_owned(),
            Self::Matches => format!("{number} matches"),
        }
    }
}

/// The names that the user added. `revision` grows with each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Additions {
    pub names: AddedNames,
    pub revision: usize,
}

#[derive(Default)]
pub(super) struct Edition {
    /// Shared with the thread that rereads it.
    pub text: Arc<Document>,
    pub rosters: [Arc<Roster>; Kind::ALL.len()],
    /// Whether it has the matches of the current pattern, or is about to get them.
    pub has_matches: bool,
    /// The revision of the additions that it has, or is about to get.
    pub additions: usize,
}

impl Edition {
    pub(super) fn reread(&self, purpose: Purpose) -> Rereading {
        let people = Arc::clone(&self.rosters[Kind::People as usize]);
        Rereading { text: Arc::clone(&self.text), people, purpose }
    }

    /// The next thing that it lacks, which from then on counts as on its way.
    pub(super) fn next_need(
        &mut self,
        pattern: Option<&Regex>,
        additions: Option<&Additions>,
    ) -> Option<Purpose> {
        if self.rosters[Kind::People as usize].pages().is_empty() {
            None
        } else if let Some(pattern) = pattern.filter(|_| !self.has_matches) {
            self.has_matches = true;
            Some(Purpose::Matches(pattern.clone()))
        } else {
            let additions = additions.filter(|additions| additions.revision != self.additions)?;
            self.additions = additions.revision;
            Some(Purpose::AddedNames(additions.names.clone()))
        }
    }

    pub(super) fn bytes_held(&self) -> usize {
        let people: usize = self.rosters.iter().map(|roster| roster.entries().len()).sum();
        self.text.bytes_held() + people * BYTES_PER_PERSON
    }
}
