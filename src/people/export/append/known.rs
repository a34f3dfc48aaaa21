//! The people who are in the user's table already, however it spells them.

use std::collections::HashSet;

use csv::StringRecord;

use crate::names::fold;
use crate::people::{Column, Person};

#[derive(Default)]
pub(super) struct Known {
    names: HashSet<String>,
    /// Names in which a spreadsheet wrote `?` for each letter that its code page lacks.
    damaged: Vec<String>,
}

impl Known {
    pub(super) fn add(&mut self, record: &StringRecord, columns: &[Option<Column>]) {
        let cell = |wanted| {
            let index = columns.iter().position(|&column| column == Some(wanted));
            index.and_then(|index| record.get(index)).unwrap_or_default().trim()
        };
        let name = cell(Column::Name);
        if name.contains('?') && name.contains(char::is_alphabetic) {
            self.damaged.push(name.to_owned());
        }
        self.names.insert(key(name));
        if name.is_empty() || !cell(Column::Given).is_empty() {
            self.names.insert(key(&format!("{} {}", cell(Column::Given), cell(Column::Family))));
        }
    }

    pub(super) fn has(&self, person: &Person) -> bool {
        // A bare surname in the table may be anyone's.
        let full_forms = person.naming.forms().filter(|form| form.contains(' '));
        let [given, family] = [person.naming.given(), person.naming.family()];
        let from_parts = family.map(|family| format!("{} {family}", given.unwrap_or_default()));
        let spellings = [person.name()].into_iter().chain(full_forms);
        spellings.chain(from_parts.as_deref()).any(|spelling| self.names.contains(&key(spelling)))
            || self.damaged.iter().any(|damaged| is_damaged_form(damaged, person.name()))
    }
}

/// "VOSS, Ida" and "Ida  Voss" have the same.
fn key(name: &str) -> String {
    let folded = fold(name);
    // An apostrophe in front keeps a cell from being a formula.
    let folded = folded.trim_start_matches('\'');
    let (family, given) = folded.split_once(',').unwrap_or((folded, ""));
    given.split_whitespace().chain(family.split_whitespace()).collect::<Vec<_>>().join(" ")
}

fn is_damaged_form(damaged: &str, name: &str) -> bool {
    let is_same = |(kept, c): (char, char)| kept == c || (kept == '?' && !c.is_ascii());
    damaged.chars().zip(name.chars()).all(is_same)
        && damaged.chars().count() == name.chars().count()
}
