//! Finds names in Chinese, Japanese, Korean, Arabic, Hebrew and Hindi.
//!
//! `units` cuts text into characters and words, `features` and `network` tag them, `spans` joins
//! the tags into names, and `sightings` and `lists` remember what was seen. On request `merge`
//! makes people of the names and `evidence` scores each.

mod evidence;
mod features;
mod finder;
mod lexicon;
mod lists;
mod merge;
mod network;
mod parts;
mod sightings;
mod spans;
mod units;

pub(super) use finder::{Finder, Found};
pub(super) use lexicon::is_known_word;
