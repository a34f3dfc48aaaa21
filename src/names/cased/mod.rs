//! Finds names in scripts that have capitals.
//!
//! `tagger` scores words, `spans` joins them into names, and `sightings` and `usage` remember what
//! was seen. On request `merge` makes people of the names and `evidence` scores each.

mod clue_export;
mod evidence;
mod finder;
mod inflection;
mod inversion;
mod languages;
mod lower_case;
mod merge;
mod name;
mod passages;
mod sightings;
mod spans;
mod spellings;
mod tagger;
mod tagging_threads;
mod usage;
mod vocabulary;

pub use clue_export::name_clues;
pub(crate) use finder::Finder;
pub(crate) use tagger::is_known_word;
