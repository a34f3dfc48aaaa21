//! Finds the people that a page credits in meta tags and microdata.

use super::tag::{Attribute, Tag};
use super::text_of;
use crate::page::Credit;

/// Longer than any list of authors; such a value is a biography.
pub(super) const MAX_CREDIT_BYTES: usize = 1024;

const AUTHOR_META: [&str; 13] = [
    "author",
    "authors",
    "article:author",
    "og:article:author",
    "book:author",
    "dc.creator",
    "dc.contributor",
    "dcterms.creator",
    "citation_author",
    "byl",
    "parsely-author",
    "sailthru.author",
    "dc:creator",
];
pub(super) const AUTHOR_PROPERTIES: [&str; 2] = ["author", "creator"];
pub(super) const ORGANISATION_PROPERTIES: [&str; 3] = ["worksFor", "affiliation", "memberOf"];
/// Beyond this many open people, the outermost are forgotten.
const MAX_OPEN_ITEMS: usize = 16;

/// The kind of microdata item that encloses an element.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Item {
    #[default]
    Other,
    /// A person, or an author that has no type.
    Someone,
    /// The organisation of the person around it.
    Employer,
}

/// What the value of an element says.
#[derive(Clone, Copy)]
pub(super) enum Property {
    /// An author who is no item.
    Author,
    Name,
    JobTitle,
    Organisation,
}

impl Item {
    pub(super) fn is_someone(self) -> bool {
        self == Self::Someone
    }

    pub(super) fn property_of(self, tag: &Tag) -> Option<Property> {
        if tag.name == b"meta" {
            let is_author = |key| AUTHOR_META.iter().any(|name| tag.lists(key, name));
            if is_author(Attribute::Name) || is_author(Attribute::Property) {
                return Some(Property::Author);
            }
        }
        tag.get(Attribute::ItemProp)?;
        Some(match self {
            Self::Someone if has_property(tag, &["name"]) => Property::Name,
            Self::Employer if has_property(tag, &["name"]) => Property::Organisation,
            _ if tag.has(Attribute::ItemScope) => return None,
            Self::Someone if has_property(tag, &["jobTitle"]) => Property::JobTitle,
            Self::Someone if has_property(tag, &ORGANISATION_PROPERTIES) => Property::Organisation,
            _ if has_property(tag, &AUTHOR_PROPERTIES) => Property::Author,
            _ => return None,
        })
    }
}

/// The open items that are people. Each is credited at its end, when all is known of it.
#[derive(Default)]
pub(super) struct Items(Vec<Credit>);

impl Items {
    /// The item that `tag` starts, if any. [`Item::Someone`] is to be ended.
    pub(super) fn start(&mut self, tag: &Tag, outer: Item) -> Option<Item> {
        tag.get(Attribute::ItemScope)?;
        let is_author = has_property(tag, &AUTHOR_PROPERTIES);
        let typed_as_person = tag.get(Attribute::ItemType).is_some_and(is_person_type);
        if typed_as_person || (is_author && !tag.has(Attribute::ItemType)) {
            if self.0.len() == MAX_OPEN_ITEMS {
                self.0.remove(0);
            }
            self.0.push(Credit { typed_as_person, is_author, ..Credit::default() });
            return Some(Item::Someone);
        }
        let is_employer = outer.is_someone() && has_property(tag, &ORGANISATION_PROPERTIES);
        Some(if is_employer { Item::Employer } else { Item::Other })
    }

    pub(super) fn end(&mut self) -> Option<Credit> {
        self.0.pop().filter(|credit| !credit.text.is_empty())
    }

    /// Returns a credit that this value completes.
    pub(super) fn give(&mut self, property: Property, value: &str) -> Option<Credit> {
        let text = usable(value)?;
        match (property, self.0.last_mut()) {
            (Property::Author, _) => {
                return Some(Credit { text, is_author: true, ..Credit::default() });
            }
            (Property::Name, Some(open)) if open.text.is_empty() => open.text = text,
            (Property::Name, Some(open)) => return Some(Credit { text, ..open.clone() }),
            (Property::JobTitle, Some(open)) => drop(open.job_title.get_or_insert(text)),
            (Property::Organisation, Some(open)) => drop(open.organisation.get_or_insert(text)),
            (_, None) => {}
        }
        None
    }

    pub(super) fn read_link(&mut self, tag: &Tag, item: Item) {
        if let Some(open) =
            self.0.last_mut().filter(|open| item.is_someone() && open.link.is_none())
            && has_property(tag, &["url"])
        {
            let address = tag.get(Attribute::Href).or_else(|| tag.get(Attribute::Content));
            open.link = address.map(str::to_owned);
        }
    }
}

/// A value as one line of text, unless it is empty, an address or far too long.
pub(super) fn usable(value: &str) -> Option<String> {
    let is_usable = value.len() < MAX_CREDIT_BYTES && !value.contains("://");
    is_usable.then(|| text_of(value)).filter(|text| !text.is_empty())
}

fn has_property(tag: &Tag, properties: &[&str]) -> bool {
    properties.iter().any(|property| tag.lists(Attribute::ItemProp, property))
}

pub(super) fn is_person_type(name: &str) -> bool {
    name.rsplit(['/', ':']).next().is_some_and(|last| last.eq_ignore_ascii_case("person"))
}
