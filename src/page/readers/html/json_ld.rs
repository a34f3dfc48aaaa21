//! Finds the people that a page credits in JSON-LD.

use serde_json::{Map, Value};

use super::metadata::{AUTHOR_PROPERTIES, ORGANISATION_PROPERTIES, is_person_type, usable};
use crate::page::Credit;

/// Those who wrote these did not write the page.
const RESPONSES: [&str; 2] = ["comment", "review"];

pub(super) fn credits(script: &mut [u8]) -> Vec<Credit> {
    // Publishers leave raw line breaks in strings and wrap the object in comments.
    script.iter_mut().filter(|byte| byte.is_ascii_control()).for_each(|byte| *byte = b' ');
    let script = script.trim_ascii_start();
    let start =
        if script.starts_with(b"[") { 0 } else { memchr::memchr(b'{', script).unwrap_or(0) };
    let mut found = Found::default();
    for value in
        serde_json::Deserializer::from_slice(&script[start..]).into_iter().map_while(Result::ok)
    {
        found.collect(&value, false, false);
    }
    for (id, credit) in found.ids {
        found.credits[credit].is_author |= found.author_ids.contains(&id);
    }
    found.credits
}

#[derive(Default)]
struct Found {
    credits: Vec<Credit>,
    /// In a graph, an article only points to its author.
    author_ids: std::collections::HashSet<String>,
    ids: Vec<(String, usize)>,
}

impl Found {
    /// Recursion is bounded by the parser, which refuses more than 128 levels.
    fn collect(&mut self, value: &Value, is_writer: bool, is_in_response: bool) {
        let is_author = is_writer && !is_in_response;
        match value {
            Value::String(name) if is_writer => {
                let credit = |text| Credit { text, is_author, ..Credit::default() };
                self.credits.extend(usable(name).map(credit));
            }
            Value::Array(values) => {
                for value in values {
                    self.collect(value, is_writer, is_in_response);
                }
            }
            Value::Object(object) => {
                let typed_as_person = strings(object, "@type").any(is_person_type);
                if typed_as_person || (is_writer && !object.contains_key("@type")) {
                    self.add(object, &Credit { typed_as_person, is_author, ..details(object) });
                }
                for (key, value) in object {
                    let is_response = is_in_response || RESPONSES.contains(&key.as_str());
                    self.collect(value, AUTHOR_PROPERTIES.contains(&key.as_str()), is_response);
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, object: &Map<String, Value>, credit: &Credit) {
        let id = strings(object, "@id").next();
        self.author_ids.extend(id.filter(|_| credit.is_author).map(str::to_owned));
        let parts = strings(object, "givenName").chain(strings(object, "familyName"));
        let joined = (!object.contains_key("name")).then(|| parts.collect::<Vec<_>>().join(" "));
        for text in strings(object, "name").chain(joined.as_deref()).filter_map(usable) {
            self.ids.extend(id.map(|id| (id.to_owned(), self.credits.len())));
            self.credits.push(Credit { text, ..credit.clone() });
        }
    }
}

fn details(person: &Map<String, Value>) -> Credit {
    let name_under = |key: &str| {
        values(person, key).find_map(|value| usable(value.get("name").unwrap_or(value).as_str()?))
    };
    Credit {
        job_title: name_under("jobTitle").or_else(|| name_under("hasOccupation")),
        organisation: ORGANISATION_PROPERTIES.into_iter().find_map(name_under),
        link: strings(person, "url").next().map(str::to_owned),
        ..Credit::default()
    }
}

/// A field's value, or the values of its array.
fn values<'a>(
    object: &'a Map<String, Value>,
    key: &str,
) -> impl Iterator<Item = &'a Value> + use<'a> {
    let value = object.get(key).into_iter();
    value.flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))
}

fn strings<'a>(
    object: &'a Map<String, Value>,
    key: &str,
) -> impl Iterator<Item = &'a str> + use<'a> {
    values(object, key).filter_map(Value::as_str)
}
