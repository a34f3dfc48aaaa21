//! What the user has put right: people who were missed, wrong names and roles, and rows that are
//! one person.
//!
//! A list is never changed in place. Corrections are applied to it in the order in which they
//! were made, so undoing one is applying the others.

mod added;
mod apply;
#[cfg(test)]
mod tests;

use std::fmt;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Entry, Roster};
use crate::harmless;
pub(crate) use added::{AddedFinder, AddedNames};
pub(crate) use apply::corrected;

const MAX_TEXT_CHARACTERS: usize = 300;

/// This is also the stored form, so a change here needs a new version of that file.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Correction {
    Add {
        name: String,
    },
    /// `None` leaves a field as the page has it, and an empty role or affiliation removes it.
    Edit {
        who: Subject,
        name: Option<String>,
        role: Option<String>,
        affiliation: Option<String>,
    },
    Merge {
        who: Vec<Subject>,
        name: String,
    },
}

/// The row that a correction is about.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Subject {
    name: String,
    /// For a bare surname or given name, which may be someone else on another page.
    page: Option<String>,
}

/// A row's fields as the user leaves them. Empty is none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edit {
    pub name: String,
    pub role: String,
    pub affiliation: String,
}

/// The errors are sentences for the user.
impl Correction {
    pub(crate) fn add(typed: &str) -> Result<Self, &'static str> {
        Ok(Self::Add { name: tidy_name(typed)? })
    }

    /// `roster` is the list as it is shown, with the earlier corrections.
    pub(crate) fn edit(roster: &Roster, entry: usize, edit: &Edit) -> Result<Self, &'static str> {
        let entry = &roster.entries()[entry];
        let (person, standing) = (&entry.person, &entry.person.standing);
        let changed = |new: String, old: Option<&str>| (new != old.unwrap_or("")).then_some(new);
        let name = changed(tidy_name(&edit.name)?, Some(person.name()));
        let role = changed(tidy(&edit.role)?, standing.role());
        let affiliation = changed(tidy(&edit.affiliation)?, standing.affiliation());
        if name.is_none() && role.is_none() && affiliation.is_none() {
            return Err("Nothing is changed.");
        }
        Ok(Self::Edit { who: Subject::of(entry, roster), name, role, affiliation })
    }

    /// The one row gets the fullest of the names.
    pub(crate) fn merge(roster: &Roster, entries: &[usize]) -> Result<Self, &'static str> {
        let entries = entries.iter().map(|&entry| &roster.entries()[entry]);
        let fullest = entries.clone().map(|entry| &entry.person).rev().max_by_key(|person| {
            let words = person.name().split(' ');
            let written_out = words.clone().filter(|word| !word.ends_with('.'));
            (person.is_full_name, written_out.count(), words.count(), person.count)
        });
        match fullest {
            Some(fullest) if entries.len() > 1 => Ok(Self::Merge {
                who: entries.map(|entry| Subject::of(entry, roster)).collect(),
                name: fullest.name().to_owned(),
            }),
            _ => Err("Mark two or more rows that are one person."),
        }
    }

    /// The name that the corrected row has.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Add { name } | Self::Merge { name, .. } => name,
            Self::Edit { who, name, .. } => name.as_ref().unwrap_or(&who.name),
        }
    }
}

/// One harmless line that says what was done.
impl fmt::Display for Correction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Add { name } => format!("Added {name}"),
            Self::Edit { who, name, role, affiliation } => {
                let fields = [("name", name), ("role", role), ("affiliation", affiliation)];
                let changes = fields.into_iter().filter_map(|(field, value)| {
                    Some(match value.as_deref()? {
                        "" => format!("no {field}"),
                        value => format!("{field} {value}"),
                    })
                });
                format!("Edited {}: {}", who.name, changes.collect::<Vec<_>>().join(", "))
            }
            Self::Merge { who, name } => {
                let others = who.iter().map(|who| &*who.name).filter(|other| other != name);
                format!("Merged {} into {name}", others.collect::<Vec<_>>().join(", "))
            }
        };
        f.write_str(&harmless::line(&text))
    }
}

impl Subject {
    fn of(entry: &Entry, roster: &Roster) -> Self {
        let first = entry.appearances().next().filter(|_| !entry.person.is_full_name);
        let page = first.map(|first| page_name(&roster.pages()[first.page].source).to_owned());
        Self { name: entry.person.name().to_owned(), page }
    }
}

/// An address without its query, which may hold a secret, or a file's name from any folder.
fn page_name(source: &str) -> &str {
    let name = if source.contains("://") {
        source.split(['?', '#', ';']).next()
    } else {
        source.rsplit(['/', '\\']).next()
    };
    name.unwrap_or(source)
}

fn tidy(typed: &str) -> Result<String, &'static str> {
    let line: String = harmless::line(typed).nfc().collect();
    if line.chars().count() > MAX_TEXT_CHARACTERS {
        return Err("That is longer than the limit of 300 characters.");
    }
    Ok(line.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn tidy_name(typed: &str) -> Result<String, &'static str> {
    let name = tidy(typed)?;
    if name.contains(char::is_alphabetic) { Ok(name) } else { Err("Type a name.") }
}

/// A guess for a name that the user typed, which no finder has seen.
fn given_and_family(name: &str) -> (Option<&str>, &str) {
    if let Some((family, given)) = name.split_once(", ") {
        return (Some(given), family);
    }
    let spaces = || name.match_indices(' ').map(|(at, _)| at);
    let before_particle = spaces().find(|at| name[at + 1..].starts_with(char::is_lowercase));
    match before_particle.or_else(|| spaces().next_back()) {
        Some(at) => (Some(&name[..at]), &name[at + 1..]),
        None => (None, name),
    }
}
