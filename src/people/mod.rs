//! Lists of people as the user sees them: merged across pages, corrected, sorted and exported.
//! The explorer and print mode share all of it, so both give the same rows.

mod collector;
mod corrections;
mod export;
mod filter;
mod gathering;
mod person;
mod query;
mod roles;
mod roster;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use collector::Collector;
pub(crate) use corrections::{AddedFinder, AddedNames, Correction, Edit, corrected};
pub(crate) use export::{Column, Destination, ExportFormat, Layout, Saved, pasteable};
pub(crate) use filter::Filter;
pub(crate) use gathering::Gathering;
pub(crate) use person::Person;
pub(crate) use query::{Query, Sort};
pub(crate) use roster::{Appearance, Entry, PageRecord, Roster};
