//! Finds the people that a page credits in meta tags, microdata and JSON-LD.

use serde_json::Value;

use super::text_of;
use super::tokens::{Attribute, Tag};
use crate::page::Credit;

/// Longer than any list of authors; such a value is a biography.
pub(super) const MAX_CREDIT_BYTES: usize = 1024;

const AUTHOR_META: [&str; 12] = [
    "author",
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
const AUTHOR_PROPERTIES: [&str; 2] = ["author", "creator"];

/// The kind of microdata item that encloses an element.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Item {
    #[default]
    Other,
    Author,
    Person,
}

impl Item {
    /// The item that `tag` starts, if any.
    pub(super) fn started_by(tag: &Tag) -> Option<Self> {
        tag.get(Attribute::ItemScope)?;
        Some(match tag.get(Attribute::ItemType) {
            Some(item_type) if is_person_type(item_type) => Self::Person,
            None if has_author_property(tag) => Self::Author,
            _ => Self::Other,
        })
    }

    /// The kind of credit that the value of `tag` is, inside this item.
    pub(super) fn credited_by(self, tag: &Tag) -> Option<Self> {
        if tag.name == b"meta" {
            let is_author = |key| AUTHOR_META.iter().any(|name| tag.lists(key, name));
            if is_author(Attribute::Name) || is_author(Attribute::Property) {
                return Some(Self::Author);
            }
        }
        tag.get(Attribute::ItemProp)?;
        if self != Self::Other && tag.lists(Attribute::ItemProp, "name") {
            Some(self)
        } else {
            (has_author_property(tag) && tag.get(Attribute::ItemScope).is_none())
                .then_some(Self::Author)
        }
    }

    pub(super) fn credit(self, value: &str) -> Option<Credit> {
        let is_usable = value.len() < MAX_CREDIT_BYTES && !value.contains("://");
        let text = is_usable.then(|| text_of(value)).filter(|text| !text.is_empty())?;
        Some(Credit { text, typed_as_person: self == Self::Person })
    }
}

fn has_author_property(tag: &Tag) -> bool {
    AUTHOR_PROPERTIES.iter().any(|property| tag.lists(Attribute::ItemProp, property))
}

fn is_person_type(name: &str) -> bool {
    name.rsplit(['/', ':']).next().is_some_and(|last| last.eq_ignore_ascii_case("person"))
}

pub(super) fn credits_in_json_ld(script: &mut [u8]) -> Vec<Credit> {
    // Publishers leave raw line breaks in strings and wrap the object in comments.
    script.iter_mut().filter(|byte| byte.is_ascii_control()).for_each(|byte| *byte = b' ');
    let script = script.trim_ascii_start();
    let start =
        if script.starts_with(b"[") { 0 } else { memchr::memchr(b'{', script).unwrap_or(0) };
    let mut credits = Vec::new();
    for value in
        serde_json::Deserializer::from_slice(&script[start..]).into_iter().map_while(Result::ok)
    {
        collect_credits(&value, false, &mut credits);
    }
    credits
}

/// Recursion is bounded by the parser, which refuses more than 128 levels.
fn collect_credits(value: &Value, is_author: bool, credits: &mut Vec<Credit>) {
    match value {
        Value::String(name) if is_author => credits.extend(Item::Author.credit(name)),
        Value::Array(values) => {
            for value in values {
                collect_credits(value, is_author, credits);
            }
        }
        Value::Object(object) => {
            let item = match object.get("@type") {
                Some(types) if strings(types).any(is_person_type) => Item::Person,
                None if is_author => Item::Author,
                _ => Item::Other,
            };
            if item != Item::Other {
                let field = |key| object.get(key).into_iter().flat_map(strings);
                credits.extend(field("name").filter_map(|name| item.credit(name)));
                if !object.contains_key("name") {
                    let parts: Vec<_> = field("givenName").chain(field("familyName")).collect();
                    credits.extend(item.credit(&parts.join(" ")));
                }
            }
            for (key, value) in object {
                collect_credits(value, AUTHOR_PROPERTIES.contains(&key.as_str()), credits);
            }
        }
        _ => {}
    }
}

/// A string, or the strings of an array.
fn strings(value: &Value) -> impl Iterator<Item = &str> {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
        .iter()
        .filter_map(Value::as_str)
}

/// The address in the content of a `<meta http-equiv="refresh">`, such as `5; url=/next`.
pub(super) fn refresh_target(content: &str) -> Option<String> {
    let rest = content.trim_start_matches(|c: char| c.is_ascii_digit() || " .;,".contains(c));
    let target = match rest.split_once('=') {
        Some((key, target)) if key.trim().eq_ignore_ascii_case("url") => target,
        _ => rest,
    };
    let target = target.trim().trim_matches(['"', '\'']);
    (!target.is_empty()).then(|| target.to_owned())
}
