//! Counts what the siblings in each position name.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::layout::Families;
use crate::names::cased::tagger::Key;

/// Columns that begin after so many others give no evidence, which bounds them at about 2 MB.
const MAX_COLUMNS: usize = 28_000;
/// So many entries tell what a column is of.
const ENOUGH_ENTRIES: u8 = 6;
/// With fewer people than this among them, a column is of something else.
pub(super) const FEW: f32 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Content {
    Name,
    InvertedName,
    /// It could be a name, but the tagger cannot tell, as with most lone words.
    Unsure,
    /// A place or an organisation.
    Thing,
    Other,
}

impl Content {
    /// How much it speaks for a column of people, in halves.
    fn votes(self) -> u8 {
        match self {
            Self::Name | Self::InvertedName => 2,
            Self::Unsure => 1,
            Self::Thing | Self::Other => 0,
        }
    }
}

#[derive(Default)]
struct Column {
    /// A bit for each text, so that a repeated one counts once. A long column counts a sample.
    texts: u128,
    entries: u8,
    people: u8,
    votes: u16,
    inverted: u8,
    things: u8,
    is_aligned: bool,
}

impl Column {
    /// The share of people among the others. Their `own` counts as unsure, so two prove little.
    fn people(&self, own: Content) -> f32 {
        let others = self.votes.saturating_sub(own.votes().into());
        let sure = self.people.saturating_sub(own.votes() / 2);
        if sure < 2 { 0.0 } else { f32::from(others + 1) / 2.0 / f32::from(self.entries) }
    }
}

/// The columns that one field is in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Memberships([Option<u16>; 3]);

#[derive(Default)]
pub(super) struct Columns {
    numbers: HashMap<(u64, u8), u16>,
    all: Vec<Column>,
}

impl Columns {
    pub(super) fn of(&mut self, families: &Families, position: u8) -> Memberships {
        Memberships(families.map(|family| {
            let key = (family?.key, position);
            if let Some(&number) = self.numbers.get(&key) {
                return Some(number);
            }
            let number =
                u16::try_from(self.all.len()).ok().filter(|_| self.all.len() < MAX_COLUMNS)?;
            self.all.push(Column {
                is_aligned: family?.is_aligned || position > 0,
                ..Column::default()
            });
            self.numbers.insert(key, number);
            Some(number)
        }))
    }

    pub(super) fn count(&mut self, columns: Memberships, text: Key, content: Content) {
        let bit = 1 << (FixedState::default().hash_one(text) % u64::from(u128::BITS));
        for number in columns.0.into_iter().flatten() {
            let column = &mut self.all[usize::from(number)];
            if column.texts & bit == 0 {
                column.texts |= bit;
                column.entries += 1;
                column.people += u8::from(matches!(content, Content::Name | Content::InvertedName));
                column.votes += u16::from(content.votes());
                column.inverted += u8::from(content == Content::InvertedName);
                column.things += u8::from(content == Content::Thing);
            }
        }
    }

    fn each(&self, columns: Memberships) -> impl Iterator<Item = &Column> {
        columns.0.into_iter().flatten().map(|number| &self.all[usize::from(number)])
    }

    /// The highest share of people among the siblings.
    pub(super) fn people(&self, columns: Memberships, own: Content) -> f32 {
        self.each(columns).map(|column| column.people(own)).fold(0.0, f32::max)
    }

    /// The highest share of places and organisations.
    pub(super) fn things(&self, columns: Memberships) -> f32 {
        let telling = self.each(columns).filter(|column| column.is_aligned && column.things >= 2);
        telling
            .map(|column| f32::from(column.things) / f32::from(column.entries))
            .fold(0.0, f32::max)
    }

    pub(super) fn are_hopeless(&self, columns: Memberships) -> bool {
        self.each(columns)
            .all(|column| column.entries >= ENOUGH_ENTRIES && column.people(Content::Other) < FEW)
    }

    pub(super) fn are_inverted(&self, columns: Memberships) -> bool {
        self.each(columns)
            .any(|column| column.inverted >= 2 && column.inverted > column.entries / 2)
    }
}
