//! A row of the list: who someone is, and where the page names them.

use crate::names::{Candidate, Mention};

/// A [`Candidate`], whose fields are explained there, with what the page says about them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Person {
    pub name: String,
    pub given: Option<String>,
    pub family: Option<String>,
    pub standing: Standing,
    pub forms: Vec<String>,
    pub count: usize,
    pub score: f32,
    pub in_metadata: bool,
    pub is_full_name: bool,
    pub key: String,
    pub context: String,
    pub mentions: Vec<Mention>,
}

/// What a page states about a person, in its own words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Standing {
    /// A job, function, position or character.
    pub role: Option<String>,
    /// An organisation, party or team.
    pub affiliation: Option<String>,
    /// The address of their own page.
    pub link: Option<String>,
}

impl From<Candidate> for Person {
    fn from(found: Candidate) -> Self {
        Self {
            name: found.name,
            given: found.given,
            family: found.family,
            standing: Standing::default(),
            forms: found.forms,
            count: found.count,
            score: found.score,
            in_metadata: found.in_metadata,
            is_full_name: found.is_full_name,
            key: found.key,
            context: found.context,
            mentions: found.mentions,
        }
    }
}
