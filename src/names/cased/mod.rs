//! Finds names in scripts that have capitals.
//!
//! `tagger` scores words, `proposals` and `joins` make names of them, `lists` compares each with
//! its siblings, and `sightings` and `usage` remember what was seen. On request `merge` makes people
//! of the names, `evidence` scores each and `parts` finds the family name.

mod draining;
mod evidence;
mod finder;
mod inflection;
mod joins;
mod languages;
mod lists;
mod lower_case;
mod merge;
mod name;
mod parts;
mod passages;
mod proposals;
mod sightings;
mod span;
mod spellings;
mod tagged;
mod tagger;
mod tagging_threads;
mod tally;
mod training_export;
mod usage;
mod vocabulary;

pub(crate) use finder::Finder;
pub(super) use tagger::is_known_word;
pub use training_export::{name_clues, sieve_lessons};
