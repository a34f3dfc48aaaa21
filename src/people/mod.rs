//! Lists of people as the user sees them: merged across pages, sorted, filtered and exported.
//! The explorer and print mode share all of it, so both give the same rows.

mod collector;
mod export;
mod filter;
mod gathering;
mod person;
mod roster;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use collector::Collector;
pub(crate) use export::{ExportFormat, export};
pub(crate) use filter::Filter;
pub(crate) use gathering::Gathering;
pub(crate) use person::Person;
pub(crate) use roster::{Appearance, Entry, PageRecord, Query, Roster, Sort};
