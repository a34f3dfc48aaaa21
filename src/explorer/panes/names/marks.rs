//! Marked people. A mark belongs to a person and not to a row, so it holds on every page.

use std::collections::HashMap;
use std::sync::{Arc, Weak};

use crate::people::{Person, Roster};

#[derive(Debug)]
struct Mark {
    person: Person,
    /// The page on which it was made.
    source: String,
}

#[derive(Debug, Default)]
pub(super) struct Marks {
    /// A bare surname is marked on its own page only, so a key can have several.
    by_key: HashMap<String, Vec<Mark>>,
    followed: Weak<Roster>,
}

impl Marks {
    pub(super) fn count(&self) -> usize {
        self.by_key.values().map(Vec::len).sum()
    }

    pub(super) fn has(&self, roster: &Roster, entry: usize) -> bool {
        let marks = self.by_key.get(roster.entries()[entry].person.naming.key());
        marks.is_some_and(|marks| marks.iter().any(|mark| mark.is_on(roster, entry)))
    }

    pub(super) fn set(&mut self, roster: &Roster, entry: usize, is_marked: bool) {
        let person = &roster.entries()[entry].person;
        let marks = self.by_key.entry(person.naming.key().to_owned()).or_default();
        marks.retain(|mark| !mark.is_on(roster, entry));
        if is_marked {
            let person = Person { mentions: Vec::new(), ..person.clone() };
            marks.push(Mark { person, source: source_of(roster, entry).to_owned() });
        }
    }

    /// While a page streams, a marked surname may turn out to have a fuller name.
    pub(super) fn follow(&mut self, newer: &Arc<Roster>) {
        let last = std::mem::replace(&mut self.followed, Arc::downgrade(newer));
        let Some(page) = newer.pages().first().filter(|_| !last.ptr_eq(&self.followed)) else {
            return;
        };
        let mut moved = Vec::new();
        for marks in self.by_key.values_mut() {
            marks.retain(|mark| {
                let entry =
                    (mark.source == page.source).then(|| newer.find(&mark.person)).flatten();
                moved.extend(entry);
                entry.is_none()
            });
        }
        for entry in moved {
            self.set(newer, entry, true);
        }
    }
}

impl Mark {
    /// For an entry with the same key.
    fn is_on(&self, roster: &Roster, entry: usize) -> bool {
        self.person.is_full_name || self.source == source_of(roster, entry)
    }
}

fn source_of(roster: &Roster, entry: usize) -> &str {
    let page = roster.entries()[entry].appearances().next().map_or(0, |first| first.page);
    &roster.pages()[page].source
}
