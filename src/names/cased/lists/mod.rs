//! Judges an entry of a list, a table or a row of cards by its siblings.
//!
//! `layout` says which blocks and cells are siblings, `fields` cuts each at its punctuation, and
//! `columns` counts what the fields in one position name. `wording` asks whether a field could be a
//! name at all.

mod columns;
mod fields;
mod layout;
mod wording;

use std::ops::Range;

use super::span::{LIKELY, Span, overlapping, replace};
use super::tagged::Tagged;
use super::tagger::Key;
use columns::{Columns, Content, FEW, Memberships};
use fields::{Field, fields};
use layout::{Family, Layout};

/// Later fields of a line are too seldom in step with those of its siblings.
const MAX_FIELDS: usize = 6;
/// From this share of people on, a column's entries are taken whole.
const MOSTLY: f32 = 0.6;
const NEARLY_ALL: f32 = 0.8;
const HIGHEST_VOUCHING: f32 = 0.95;
/// On a card, a role may stand between a name and its affiliation.
const LINES_TO_AFFILIATION: u64 = 2;
/// A span this unlikely gives way to a guess at the whole field.
const WEAK: f32 = 0.15;
/// So many names in one block can be an enumeration.
const MIN_ENUMERATED: usize = 3;

/// Where in a list a name stood.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    columns: Memberships,
    /// What it counts as in those columns, where it must not vouch for itself.
    content: Content,
    /// Whether it stands where an affiliation would, just after someone's name.
    follows_person: bool,
    /// From 0 to 1: how well its words would do as a name. 0 for a part of a field.
    fitness: f32,
}

#[derive(Default)]
pub(super) struct Lists {
    layout: Layout,
    columns: Columns,
    /// The block that last had a person as an entry.
    latest_person: Option<u64>,
}

impl Lists {
    /// Counts the block's fields and fits the spans to them. Gives the tokens of each entry.
    pub(super) fn read(
        &mut self,
        line: &Tagged<'_>,
        spans: &mut Vec<Span>,
    ) -> Vec<(Range<usize>, Entry)> {
        let mut entries = Vec::new();
        let is_prose = fields::opens_with_prose(line);
        for (bytes, families) in self.layout.read(line.block, is_prose) {
            let tokens = line.tokens_in(&bytes);
            let mut found = fields(tokens, line, spans, MAX_FIELDS).into_iter().peekable();
            while let Some(mut field) = found.next() {
                let columns = self.columns.of(&families, field.position);
                let is_given_name = |next: &Field| {
                    next.is_after_comma(&field, line)
                        && wording::is_shaped_like_name(&next.tokens, line)
                };
                if self.columns.are_inverted(columns) && !line.text_of(&field.tokens).contains(',')
                {
                    field.tokens.end = found
                        .next_if(is_given_name)
                        .map_or(field.tokens.end, |next| next.tokens.end);
                }
                entries.extend(self.enter(field.tokens, columns, line, spans));
            }
        }
        if spans.iter().filter(|span| span.person > LIKELY).count() >= MIN_ENUMERATED {
            self.read_enumeration(line, spans, &mut entries);
        }
        entries
    }

    /// The items between the commas of one block are siblings too.
    fn read_enumeration(
        &mut self,
        line: &Tagged<'_>,
        spans: &mut Vec<Span>,
        entries: &mut Vec<(Range<usize>, Entry)>,
    ) {
        let items = fields::enumerated(line, spans);
        if items.len() <= MIN_ENUMERATED {
            return;
        }
        let columns =
            self.columns.of(&[Some(Family::loose(self.layout.blocks_read())), None, None], 0);
        for item in items {
            // A lone word among names is as often a topic or a town.
            let entry =
                self.enter(item, columns, line, spans).filter(|(tokens, _)| tokens.len() > 1);
            entries.extend(entry);
        }
    }

    fn enter(
        &mut self,
        field: Range<usize>,
        columns: Memberships,
        line: &Tagged<'_>,
        spans: &mut Vec<Span>,
    ) -> Option<(Range<usize>, Entry)> {
        let inside = &spans[overlapping(spans, &field)];
        let content = wording::content(&field, inside, line);
        if let Some(whole) = self.whole_field(&field, columns, line, inside) {
            replace(spans, whole, line);
        }
        self.columns.count(columns, Key::of(line.text_of(&field).chars()), content);
        let (block, reach) = (
            self.layout.blocks_read(),
            if line.block.cells.is_empty() { LINES_TO_AFFILIATION } else { 0 },
        );
        let follows_person = self.latest_person.is_some_and(|latest| block - latest <= reach);
        if matches!(content, Content::Name | Content::InvertedName) {
            self.latest_person = Some(block);
        }
        let fitness = match &spans[overlapping(spans, &field)] {
            [only] if only.tokens == field => wording::fitness(only, line),
            [_, ..] if wording::is_label(&field, line) => 0.0,
            _ => return None,
        };
        Some((field, Entry { columns, content, follows_person, fitness }))
    }

    /// The field as one name, where the tagger saw none in it or only a part.
    fn whole_field(
        &self,
        field: &Range<usize>,
        columns: Memberships,
        line: &Tagged<'_>,
        inside: &[Span],
    ) -> Option<Span> {
        let is_covered =
            |span: &Span| span.tokens.start <= field.start && field.end <= span.tokens.end;
        if inside.iter().any(is_covered)
            || self.columns.are_hopeless(columns)
            || !wording::is_shaped_like_name(field, line)
        {
            return None;
        }
        let whole = Span::over(field.clone(), line);
        let best = inside.iter().map(|span| span.exact).fold(0.0, f32::max);
        if best < WEAK {
            let guess = Span { is_guess: true, ..whole };
            (wording::fitness(&guess, line) > 0.0).then_some(guess)
        } else {
            let is_whole = self.columns.people(columns, Content::Other) >= MOSTLY
                && wording::completes(field, inside, line);
            is_whole.then(|| whole.at_least(best))
        }
    }

    /// From 0 to 1: the chance of a person that its siblings give the entry.
    pub(super) fn vouching(&self, entry: &Entry) -> f32 {
        let people = self.columns.people(entry.columns, entry.content);
        entry.fitness * ((people - FEW) / (NEARLY_ALL - FEW)).clamp(0.0, HIGHEST_VOUCHING)
    }

    /// From 0 to 2: how surely the entry stands among places or organisations.
    pub(super) fn among_things(&self, entry: &Entry) -> f32 {
        let people = self.columns.people(entry.columns, entry.content);
        match self.columns.things(entry.columns) {
            things if entry.follows_person && things > people.max(FEW) => 2.0 * things,
            things if people <= FEW => things,
            _ => 0.0,
        }
    }
}
