//! Makes the rows of one page from its blocks and credits.

use std::sync::Arc;

use url::Url;

use super::roles::Roles;
use super::{AddedFinder, AddedNames, Person};
use crate::names::{Candidate, Finder, Options, UntaggedScript};
use crate::page::{Block, Credit};

pub(crate) struct Collector {
    finder: Finder,
    added: AddedFinder,
    roles: Option<Roles>,
    blocks_read: u32,
    /// In a document that has pages, the first block of each and its number.
    page_starts: Vec<(u32, u32)>,
}

impl Collector {
    pub(crate) fn new(options: Options) -> Self {
        Self {
            finder: Finder::new(options),
            added: AddedFinder::default(),
            roles: None,
            blocks_read: 0,
            page_starts: Vec::new(),
        }
    }

    /// Also finds what the page says about each person. Links are resolved against `address`.
    pub(crate) fn with_roles(self, address: Option<Url>) -> Self {
        Self { roles: Some(Roles::new(address)), ..self }
    }

    /// Also lists the names that the user has added. Their order needs `keep_mentions`.
    pub(crate) fn with_added(self, names: AddedNames) -> Self {
        Self { added: AddedFinder::new(names), ..self }
    }

    /// Takes the page's `<base href>`.
    pub(crate) fn set_base(&mut self, href: &str) {
        if let Some(roles) = &mut self.roles {
            roles.set_base(href);
        }
    }

    pub(crate) fn untagged_script(&self) -> Option<UntaggedScript> {
        self.finder.untagged_script()
    }

    pub(crate) fn read(&mut self, block: &Arc<Block>) {
        self.finder.read(block);
        self.added.read(&block.text);
        self.note_page(block);
        if let Some(roles) = &mut self.roles {
            roles.read(block);
        }
        if let Some(mut roles) = self.roles.take_if(|roles| roles.is_full()) {
            roles.end_stretch(&self.people());
            self.roles = Some(roles);
        }
    }

    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        self.finder.read_credit(credit);
        if let Some(roles) = &mut self.roles {
            roles.read_credit(credit);
        }
    }

    /// Everyone found so far, doubtful candidates included, in order of first mention.
    pub(crate) fn people(&mut self) -> Vec<Person> {
        let candidates = self.finder.people().into_iter();
        let mut people: Vec<Person> =
            candidates.map(|found| self.with_page_number(found).into()).collect();
        self.added.add_to(&mut people);
        if let Some(roles) = &self.roles {
            roles.describe(&mut people);
        }
        people
    }

    fn note_page(&mut self, block: &Block) {
        let last = self.page_starts.last().map(|&(_, page)| page);
        if let Some(page) = block.place.page_number().filter(|&page| Some(page) != last) {
            self.page_starts.push((self.blocks_read, page));
        }
        self.blocks_read = self.blocks_read.saturating_add(1);
    }

    fn with_page_number(&self, mut found: Candidate) -> Candidate {
        let page = found.first_mention.and_then(|mention| {
            let started = self.page_starts.partition_point(|&(first, _)| first <= mention.block);
            Some(self.page_starts[started.checked_sub(1)?].1)
        });
        if let Some(page) = page {
            found.context = format!("Page {page}: {}", found.context).into();
        }
        found
    }
}
