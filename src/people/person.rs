//! A row of the list: who someone is, and where the page names them.

use std::sync::Arc;

use crate::names::{Candidate, Mention, Naming, fold};
use crate::packed::Packed;

/// A [`Candidate`], whose fields are explained there, with what the page says about them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Person {
    pub naming: Naming,
    pub standing: Standing,
    pub count: usize,
    pub score: f32,
    pub in_metadata: bool,
    pub is_full_name: bool,
    pub context: Arc<str>,
    pub mentions: Vec<Mention>,
}

impl Person {
    pub(crate) fn name(&self) -> &str {
        self.naming.name()
    }
}

impl From<Candidate> for Person {
    fn from(found: Candidate) -> Self {
        Self {
            naming: found.naming,
            standing: Standing::default(),
            count: found.count,
            score: found.score,
            in_metadata: found.in_metadata,
            is_full_name: found.is_full_name,
            context: found.context,
            mentions: found.mentions,
        }
    }
}

/// What a page states about a person, in its own words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Standing(Packed);

impl Standing {
    pub(crate) fn new(role: Option<&str>, affiliation: Option<&str>, link: Option<&str>) -> Self {
        Self(Packed::new([role, affiliation, link].map(Option::unwrap_or_default)))
    }

    /// A job, function, position or character.
    pub(crate) fn role(&self) -> Option<&str> {
        self.0.get(0)
    }

    /// An organisation, party or team.
    pub(crate) fn affiliation(&self) -> Option<&str> {
        self.0.get(1)
    }

    /// The address of their own page.
    pub(crate) fn link(&self) -> Option<&str> {
        self.0.get(2)
    }

    /// Whichever of the role and the affiliation are stated.
    pub(crate) fn post(&self) -> impl Iterator<Item = &str> {
        self.role().into_iter().chain(self.affiliation())
    }

    /// Fills the gaps from `other`, unless that is about another post: a role from one page with
    /// the organisation from another could be true of nobody.
    pub(super) fn complete_from(&mut self, other: &Self) {
        let differ = |ours: Option<&str>, theirs: Option<&str>| {
            ours.zip(theirs).is_some_and(|(ours, theirs)| fold(ours) != fold(theirs))
        };
        let is_another_post =
            differ(self.role(), other.role()) || differ(self.affiliation(), other.affiliation());
        let source = if is_another_post { &*self } else { other };
        *self = Self::new(
            self.role().or(source.role()),
            self.affiliation().or(source.affiliation()),
            self.link().or(other.link()),
        );
    }
}
