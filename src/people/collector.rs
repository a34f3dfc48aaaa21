//! Makes the rows of one page from its blocks and credits.

use url::Url;

use super::Person;
use crate::names::{Finder, Options, UntaggedScript};
use crate::page::{Block, Credit};

pub(crate) struct Collector {
    finder: Finder,
    /// The page's address and its `<base href>`, if roles are wanted.
    roles: Option<(Option<Url>, Option<String>)>,
}

impl Collector {
    pub(crate) fn new(options: Options) -> Self {
        Self { finder: Finder::new(options), roles: None }
    }

    /// Also finds what the page says about each person. Links are resolved against `address`.
    pub(crate) fn with_roles(self, address: Option<Url>) -> Self {
        Self { roles: Some((address, None)), ..self }
    }

    /// Takes the page's `<base href>`.
    pub(crate) fn set_base(&mut self, href: &str) {
        if let Some(roles) = &mut self.roles {
            roles.1 = Some(href.to_owned());
        }
    }

    pub(crate) fn untagged_script(&self) -> Option<UntaggedScript> {
        self.finder.untagged_script()
    }

    pub(crate) fn read(&mut self, block: &Block) {
        self.finder.read(block);
    }

    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        self.finder.read_credit(credit);
    }

    /// Everyone found so far, doubtful candidates included, in order of first mention.
    pub(crate) fn people(&mut self) -> Vec<Person> {
        self.finder.people().into_iter().map(Person::from).collect()
    }
}
