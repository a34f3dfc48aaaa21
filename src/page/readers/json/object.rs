//! Gathers what the fields of one JSON object say about a person.

use crate::page::readers::content::{Details, Meaning, is_name_part, whole_name};

const MAX_HELD_FIELDS: usize = 8;

#[derive(Default)]
pub(super) struct Object {
    /// What the last key means. It holds for all of an array.
    pub field: Option<Meaning>,
    pub details: Details,
    /// Parts of a name that wait for the rest, with their keys.
    held: Vec<(Meaning, String, String)>,
}

impl Object {
    /// Notes a value, and says whether it is held back as part of a name.
    pub(super) fn keeps(&mut self, key: &str, value: &str) -> bool {
        let Some(meaning) = self.field else {
            return false;
        };
        // A name may turn out to be half of one, as `nom` is beside `prenom`.
        let may_be_half = !key.to_ascii_lowercase().ends_with("name")
            || !value.trim().contains(' ')
            || self.lacks_half();
        let is_part = meaning.is_part_of_name() || (meaning == Meaning::Name && may_be_half);
        if is_part && !key.is_empty() && is_name_part(value) && self.held.len() < MAX_HELD_FIELDS {
            self.held.push((meaning, key.to_owned(), value.to_owned()));
            return true;
        }
        if meaning != Meaning::Person || !key.is_empty() {
            self.details.note(meaning, value);
        }
        false
    }

    fn has(&self, wanted: Meaning) -> bool {
        self.held.iter().any(|&(meaning, ..)| meaning == wanted)
    }

    fn lacks_half(&self) -> bool {
        self.has(Meaning::Given) != self.has(Meaning::Family)
    }

    /// The rows for the parts that are held, once both halves are there or the object `has_ended`.
    pub(super) fn take_name(&mut self, has_ended: bool) -> Vec<(String, String)> {
        let has_halves = self.has(Meaning::Given) && self.has(Meaning::Family);
        if !has_halves && !has_ended {
            return Vec::new();
        }
        let takes_name = self.lacks_half() && self.has(Meaning::Name);
        let (parts, others): (Vec<_>, Vec<_>) = std::mem::take(&mut self.held)
            .into_iter()
            .partition(|&(meaning, ..)| takes_name || (has_halves && meaning != Meaning::Name));
        let mut rows = Vec::new();
        for (meaning, key, value) in others {
            self.details.note(meaning, &value);
            rows.push((key, value));
        }
        if !parts.is_empty() {
            let name = whole_name(
                &parts
                    .iter()
                    .map(|(meaning, _, value)| (*meaning, value.as_str()))
                    .collect::<Vec<_>>(),
            );
            self.details.is_person = true;
            if self.details.name.replace(name.clone()).as_ref() != Some(&name) {
                rows.push(("name".to_owned(), name));
            }
        }
        rows
    }

    /// Takes what an object inside this one says of it, and gives back what is that one's own.
    pub(super) fn absorb(&mut self, inner: Details) -> Option<Details> {
        match (self.field, &inner.name) {
            (Some(Meaning::Name | Meaning::Person), Some(_)) if self.details.name.is_none() => {
                self.details.adopt(inner);
            }
            (Some(meaning @ (Meaning::Role | Meaning::Organisation)), Some(name))
                if !inner.is_person =>
            {
                self.details.note(meaning, name);
            }
            _ => return Some(inner),
        }
        None
    }
}
