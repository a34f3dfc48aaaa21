//! What each column holds for a person, whatever the format.

use std::borrow::Cow;

use super::Column;
use crate::harmless;
use crate::http::{Secrets, mask_fields};
use crate::people::{Entry, Roster};

/// Some entries of a roster. Cells are made as they are written, so a list is never held twice.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub roster: &'a Roster,
    pub entries: &'a [usize],
    pub secrets: Secrets,
}

impl<'a> Rows<'a> {
    pub(super) fn iter(self) -> impl Iterator<Item = Row<'a>> {
        self.entries
            .iter()
            .map(move |&entry| Row { entry: &self.roster.entries()[entry], rows: self })
    }

    pub(super) fn address(self, address: &str) -> String {
        mask_fields(&harmless::line(address), self.secrets)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub entry: &'a Entry,
    rows: Rows<'a>,
}

#[derive(serde::Serialize)]
#[serde(untagged)]
pub(super) enum Cell<'a> {
    Empty,
    /// On one line, and without controls.
    Text(Cow<'a, str>),
    Count(usize),
    Fraction(f64),
    Truth(bool),
}

impl<'a> Row<'a> {
    pub(super) fn cell(self, column: Column) -> Cell<'a> {
        let person = &self.entry.person;
        let text = |text: &'a str| Cell::Text(harmless::line(text));
        let stated = |value: Option<&'a str>| value.map_or(Cell::Empty, text);
        let address = |address: &str| Cell::Text(self.rows.address(address).into());
        match column {
            Column::Name => text(person.name()),
            Column::Role => stated(person.standing.role()),
            Column::Affiliation => stated(person.standing.affiliation()),
            Column::Link => person.standing.link().map_or(Cell::Empty, address),
            Column::Given => stated(person.naming.given()),
            Column::Family => stated(person.naming.family()),
            Column::Forms => Cell::Text(self.forms().collect::<Vec<_>>().join(" | ").into()),
            Column::Count => Cell::Count(person.count),
            Column::Score => Cell::Fraction((f64::from(person.score) * 1000.0).round() / 1000.0),
            Column::Pages => Cell::Count(self.entry.page_count()),
            // The page that the context is from.
            Column::Source => self.sources().next().map_or(Cell::Empty, Cell::Text),
            Column::Context => text(&person.context),
            Column::Metadata => Cell::Truth(person.in_metadata),
        }
    }

    pub(super) fn forms(self) -> impl Iterator<Item = Cow<'a, str>> {
        self.entry.person.naming.forms().map(|form| harmless::line(form))
    }

    pub(super) fn sources(self) -> impl Iterator<Item = Cow<'a, str>> {
        let pages = self.rows.roster.pages();
        self.entry
            .appearances()
            .map(move |found| self.rows.address(&pages[found.page].source).into())
    }
}

impl<'a> Cell<'a> {
    pub(super) fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => text,
            Self::Count(count) => count.to_string().into(),
            Self::Fraction(fraction) => fraction.to_string().into(),
            Self::Truth(truth) => truth.to_string().into(),
        }
    }
}
