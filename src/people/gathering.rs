//! Merges the people of many pages. The result depends on the pages' ranks, never on the order
//! in which they were added.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::person::Standing;
use super::{Appearance, Entry, PageRecord, Person, Roster};
use crate::names::Naming;

/// A page's rank, then a row of that page.
type Place = (usize, usize);

#[derive(Debug, Default)]
pub(crate) struct Gathering {
    pages: Vec<(usize, Arc<PageRecord>)>,
    page_of_source: HashMap<(String, u64), usize>,
    /// By key. A partial name also carries its page, so that it joins nobody elsewhere.
    people: HashMap<(String, Option<usize>), Merged>,
}

#[derive(Debug)]
struct Merged {
    /// As on the first page that names them.
    first: Person,
    first_place: Place,
    /// Each form, where it first stood, and whether a page used it as the name.
    forms: Vec<(String, Place, bool)>,
    /// In order of place.
    statements: Vec<Statement>,
    appearances: Vec<Appearance>,
}

/// What one page says of a person.
#[derive(Debug)]
struct Statement {
    place: Place,
    page: usize,
    naming: Naming,
    standing: Standing,
}

impl Gathering {
    /// Adds the list of one page. `rank` orders the pages. A source that was added before keeps
    /// its rank and has its counts replaced.
    pub(crate) fn add(&mut self, rank: usize, roster: &Roster) {
        let Some(record) = roster.pages().first() else {
            return;
        };
        let page = *self
            .page_of_source
            .entry((record.source.clone(), record.variant))
            .or_insert(self.pages.len());
        if let Some((_, known)) = self.pages.get_mut(page) {
            *known = Arc::clone(record);
            self.people.retain(|_, merged| {
                merged.appearances.retain(|appearance| appearance.page != page);
                merged.statements.retain(|statement| statement.page != page);
                !merged.appearances.is_empty()
            });
        } else {
            self.pages.push((rank, Arc::clone(record)));
        }
        let rank = self.pages[page].0;
        for (row, Entry { person, .. }) in roster.entries().iter().enumerate() {
            let key = (person.naming.key().to_owned(), (!person.is_full_name).then_some(page));
            let merged = self.people.entry(key).or_insert_with(|| Merged::new(person, (rank, row)));
            merged.add(person, (rank, row), page);
        }
    }

    pub(crate) fn roster(&self) -> Roster {
        let mut order: Vec<usize> = (0..self.pages.len()).collect();
        order.sort_by_key(|&page| self.pages[page].0);
        let mut position = vec![0; order.len()];
        for (index, &page) in order.iter().enumerate() {
            position[page] = index;
        }
        let mut people: Vec<&Merged> = self.people.values().collect();
        people.sort_by_key(|merged| (merged.first_place, merged.first.naming.key()));
        let pages = order.iter().map(|&page| Arc::clone(&self.pages[page].1));
        Roster::new(pages.collect(), people.iter().map(|merged| merged.entry(&position)).collect())
    }
}

impl Merged {
    fn new(person: &Person, place: Place) -> Self {
        let first = Person { mentions: Vec::new(), ..person.clone() };
        let (forms, statements, appearances) = Default::default();
        Self { first, first_place: place, forms, statements, appearances }
    }

    fn add(&mut self, person: &Person, place: Place, page: usize) {
        if place < self.first_place {
            self.first_place = place;
            self.first.context.clone_from(&person.context);
        }
        self.first.score = self.first.score.max(person.score);
        self.first.in_metadata |= person.in_metadata;
        match self.appearances.last_mut() {
            Some(last) if last.page == page => last.count += person.count,
            _ => self.appearances.push(Appearance { page, count: person.count }),
        }
        let (naming, standing) = (person.naming.clone(), person.standing.clone());
        let statement = Statement { place, page, naming, standing };
        let earlier = self.statements.partition_point(|other| other.place < place);
        self.statements.insert(earlier, statement);
        for (index, form) in person.naming.forms().enumerate() {
            let (place, is_name) = ((place.0, index), index == 0);
            match self.forms.iter_mut().find(|(known, ..)| known == form) {
                Some((_, first, was_name)) => {
                    (*first, *was_name) = (place.min(*first), is_name || *was_name);
                }
                None => self.forms.push((form.to_owned(), place, is_name)),
            }
        }
    }

    fn entry(&self, position_of_page: &[usize]) -> Entry {
        let mut forms: Vec<_> = self.forms.iter().collect();
        forms.sort_by_key(|&(form, place, is_name)| {
            // Of the spellings of one name, mixed case with its accents reads best.
            let quality = is_name.then(|| {
                let in_capitals = |word: &&str| !word.chars().any(char::is_lowercase);
                (Reverse(form.split(' ').filter(in_capitals).count()), !form.is_ascii())
            });
            (Reverse(quality), place, form)
        });
        let forms: Vec<&str> = forms.into_iter().map(|(form, ..)| &**form).collect();
        let renumbered =
            |found: &Appearance| Appearance { page: position_of_page[found.page], ..*found };
        let mut appearances: Vec<_> = self.appearances.iter().map(renumbered).collect();
        appearances.sort_by_key(|appearance| appearance.page);
        let name = forms.first().copied().unwrap_or_default();
        // On a site, most pages say just what the one before did.
        let runs =
            self.statements.chunk_by(|a, b| a.naming == b.naming && a.standing == b.standing);
        let statements = runs.map(|same| &same[0]).collect::<Vec<_>>();
        let mut standing = Standing::default();
        for statement in &statements {
            standing.complete_from(&statement.standing);
        }
        // The parts are spelt as the chosen name is, if a page has them so.
        let parts = statements.iter().map(|said| (said.naming.given(), said.naming.family()));
        let parts = parts.min_by_key(|&(given, family)| {
            let differs = given.into_iter().chain(family).any(|part| !name.contains(part));
            (family.is_none(), differs)
        });
        let (given, family) = parts.unwrap_or_default();
        let person = Person {
            naming: Naming::new(forms, self.first.naming.key(), given, family),
            standing,
            count: appearances.iter().map(|appearance| appearance.count).sum(),
            ..self.first.clone()
        };
        Entry { person, appearances }
    }
}
