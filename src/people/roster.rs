//! A finished list of people, indexed so that sorting and filtering fit within one frame.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use clap::ValueEnum;

use super::{Person, Query, Sort};
use crate::names::{Mention, fold};

/// Freeing a longer list would take a noticeable part of a frame.
const FREED_IN_BACKGROUND: usize = 20_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub(crate) struct PageRecord {
    /// The final address without credentials, the path of the file, or `-`.
    pub source: String,
    pub status: Option<u16>,
    pub title: Option<String>,
    pub encoding: Option<&'static str>,
    /// Tells apart the pages that one address gave to different requests.
    #[serde(skip)]
    pub variant: u64,
}

/// A person's mentions on one page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Appearance {
    /// An index into [`Roster::pages`].
    pub page: usize,
    pub count: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub person: Person,
    /// Empty in the list of a single page, where everyone appears on that page.
    pub(super) appearances: Vec<Appearance>,
}

impl Entry {
    /// In page order, and never empty.
    pub(crate) fn appearances(&self) -> impl Iterator<Item = Appearance> {
        let only = Appearance { page: 0, count: self.person.count };
        self.appearances.iter().copied().chain(self.appearances.is_empty().then_some(only))
    }

    pub(crate) fn page_count(&self) -> usize {
        self.appearances.len().max(1)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Roster {
    entries: Vec<Entry>,
    pages: Vec<Arc<PageRecord>>,
    /// All folded names in one string, so that a filter reads memory in order.
    folded: String,
    /// For each entry, its score and where its folded name ends.
    index: Vec<(f32, usize)>,
    /// For each entry, its folded role and affiliation.
    folded_roles: OnceLock<Vec<String>>,
    orders: [OnceLock<Vec<usize>>; 5],
    /// Every mention with its entry, in page order.
    mentions: OnceLock<Vec<(Mention, usize)>>,
}

impl Roster {
    pub(crate) fn of_page(page: PageRecord, people: Vec<Person>) -> Self {
        let entries = people.into_iter().map(|person| Entry { person, appearances: Vec::new() });
        Self::new(vec![Arc::new(page)], entries.collect())
    }

    pub(super) fn new(pages: Vec<Arc<PageRecord>>, entries: Vec<Entry>) -> Self {
        let mut folded = String::new();
        let index = entries.iter().map(|entry| {
            folded.push_str(&fold(entry.person.name()));
            (entry.person.score, folded.len())
        });
        let index = index.collect();
        Self {
            entries,
            pages,
            folded,
            index,
            folded_roles: OnceLock::new(),
            orders: Default::default(),
            mentions: OnceLock::new(),
        }
    }

    /// In order of first mention.
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn pages(&self) -> &[Arc<PageRecord>] {
        &self.pages
    }

    pub(crate) fn folded_name(&self, entry: usize) -> &str {
        let start = entry.checked_sub(1).map_or(0, |previous| self.index[previous].1);
        &self.folded[start..self.index[entry].1]
    }

    /// Whether an entry is confident enough and not dismissed, whatever the filter.
    pub(crate) fn is_listed(&self, entry: usize, query: &Query) -> bool {
        self.index[entry].0 >= query.min_score
            && (query.ignored.is_empty() || !query.ignored.contains(self.folded_name(entry)))
    }

    /// How many more entries a limit of 0 would list.
    pub(crate) fn count_below(&self, min_score: f32) -> usize {
        self.index.iter().filter(|(score, _)| (0.0..min_score).contains(score)).count()
    }

    /// The indices of the entries to show.
    pub(crate) fn rows(&self, query: &Query) -> Vec<usize> {
        let roles = (query.searches_roles && !query.filter.is_empty()).then(|| self.folded_roles());
        let is_shown = |entry: usize| {
            let role = roles.map_or("", |roles| &roles[entry]);
            query.filter.matches(self.folded_name(entry), role) && self.is_listed(entry, query)
        };
        let shown: Vec<bool> = (0..self.entries.len()).map(is_shown).collect();
        self.order(query.sort).iter().copied().filter(|&entry| shown[entry]).collect()
    }

    /// Sorts in every order now, so that the thread that draws never has to.
    pub(crate) fn presorted(self) -> Self {
        for &sort in Sort::value_variants() {
            self.order(sort);
        }
        self.folded_roles();
        self.mentions_in(0);
        self
    }

    /// The mentions in one block, each with its entry.
    pub(crate) fn mentions_in(&self, block: usize) -> &[(Mention, usize)] {
        let all = self.mentions.get_or_init(|| {
            let entries = self.entries.iter().enumerate();
            let mut all: Vec<_> = entries
                .flat_map(|(index, entry)| {
                    entry.person.mentions.iter().map(move |&mention| (mention, index))
                })
                .collect();
            all.sort_by_key(|(mention, _)| (mention.block, mention.start));
            all
        });
        let before = |block| all.partition_point(|(mention, _)| (mention.block as usize) < block);
        &all[before(block)..before(block + 1)]
    }

    /// The entry that `person` of another list has here, even if a fuller name has since been found.
    pub(crate) fn find(&self, person: &Person) -> Option<usize> {
        let people = || self.entries.iter().map(|entry| &entry.person);
        let is_same = |other: &Person| other.naming.key() == person.naming.key();
        people()
            .position(|other| {
                is_same(other) && (other.is_full_name || other.context == person.context)
            })
            .or_else(|| people().position(is_same))
            .or_else(|| people().position(|other| other.naming.has_form(person.name())))
    }

    fn folded_roles(&self) -> &[String] {
        self.folded_roles.get_or_init(|| {
            let folded = self.entries.iter().map(|Entry { person, .. }| {
                person.standing.post().map(fold).collect::<Vec<_>>().join(" ")
            });
            folded.collect()
        })
    }

    fn order(&self, sort: Sort) -> &[usize] {
        self.orders[sort as usize].get_or_init(|| {
            let mut order: Vec<usize> = (0..self.entries.len()).collect();
            match sort {
                Sort::Page => {}
                Sort::Count => {
                    order.sort_by_cached_key(|&entry| Reverse(self.entries[entry].person.count));
                }
                Sort::Name => order.sort_by_key(|&entry| self.folded_name(entry)),
                Sort::Surname => order.sort_by_cached_key(|&entry| {
                    let naming = &self.entries[entry].person.naming;
                    (fold(naming.family().unwrap_or(naming.name())), naming.given().map(fold))
                }),
                Sort::Pages => order.sort_by_cached_key(|&entry| {
                    Reverse((self.entries[entry].page_count(), self.entries[entry].person.count))
                }),
            }
            order
        })
    }
}

impl Drop for Roster {
    fn drop(&mut self) {
        if self.entries.len() > FREED_IN_BACKGROUND {
            let entries = std::mem::take(&mut self.entries);
            // Without a thread the closure is dropped here, which frees the list all the same.
            drop(std::thread::Builder::new().spawn(move || drop(entries)));
        }
    }
}
