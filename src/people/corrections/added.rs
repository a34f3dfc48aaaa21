//! Finds the names that the user added in the text of a page.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use aho_corasick::{AhoCorasick, MatchKind};
use unicode_segmentation::UnicodeSegmentation;

use super::{Correction, given_and_family};
use crate::names::candidate::{on_one_line, sentence_around};
use crate::names::{DEFAULT_MIN_SCORE, Mention, Naming, fold};
use crate::people::{Person, Roster};

/// Below every limit, so that the row shows only while its correction stands and raises it.
const UNCONFIRMED: f32 = -1.0;

/// Cheap to clone.
#[derive(Clone, Debug, Default)]
pub(crate) struct AddedNames(Option<Arc<(Vec<String>, AhoCorasick)>>);

impl AddedNames {
    pub(crate) fn new(corrections: &[Correction]) -> Self {
        let added = corrections.iter().filter_map(|correction| match correction {
            Correction::Add { name } if !fold(name).trim().is_empty() => Some(name.clone()),
            _ => None,
        });
        let names: Vec<String> = added.collect();
        if names.is_empty() {
            return Self::default();
        }
        let mut builder = AhoCorasick::builder();
        let built =
            builder.match_kind(MatchKind::LeftmostLongest).build(names.iter().map(|n| fold(n)));
        Self(built.ok().map(|searcher| Arc::new((names, searcher))))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The list of one page, with those of these names that its blocks hold.
    pub(crate) fn find_in<'a>(
        &self,
        roster: &Roster,
        block_texts: impl IntoIterator<Item = &'a str>,
    ) -> Roster {
        let mut finder = AddedFinder::new(self.clone());
        for text in block_texts {
            finder.read(text);
        }
        let mut people = roster.entries().iter().map(|entry| entry.person.clone()).collect();
        finder.add_to(&mut people);
        let page = roster.pages().first().map(|page| (**page).clone());
        Roster::of_page(page.unwrap_or_default(), people)
    }
}

#[derive(Default)]
pub(crate) struct AddedFinder {
    names: AddedNames,
    blocks_read: u32,
    /// By the name's place among `names`.
    found: BTreeMap<usize, Person>,
}

impl AddedFinder {
    pub(crate) fn new(names: AddedNames) -> Self {
        Self { names, ..Self::default() }
    }

    /// Takes every block, so that its mentions are numbered as the other finders' are.
    pub(crate) fn read(&mut self, text: &str) {
        let block = self.blocks_read;
        self.blocks_read = block.saturating_add(1);
        let Some((names, searcher)) = self.names.0.as_deref() else {
            return;
        };
        let folded = fold(&on_one_line(text));
        let mut origins = None;
        for hit in searcher.find_iter(&folded) {
            let origins = origins.get_or_insert_with(|| origins_of_folded(text));
            let (Some(Some(start)), Some(Some(end))) =
                (origins.get(hit.start()), origins.get(hit.end()))
            else {
                continue;
            };
            let (bytes, typed) = (*start..*end, &names[hit.pattern().as_usize()]);
            let written = on_one_line(&text[bytes.clone()]);
            // Rose is not every rose.
            if !stands_alone(text, &bytes) || (is_lower_case(&written) && !is_lower_case(typed)) {
                continue;
            }
            let person = self.found.entry(hit.pattern().as_usize()).or_insert_with(|| {
                let name = if is_lower_case(typed) { &written } else { typed };
                unconfirmed(name, &text[sentence_around(text, &bytes)])
            });
            person.naming.add_forms([&*written]);
            person.count += 1;
            person.mentions.push(Mention::new(block, &bytes));
        }
    }

    /// Adds those whom `people` lack: in order of first mention if `people` have theirs, or last.
    pub(crate) fn add_to(&self, people: &mut Vec<Person>) {
        for found in self.found.values() {
            let has_a_row = people.iter().any(|person| {
                let is_form = || person.naming.forms().any(|form| found.naming.has_form(form));
                person.naming.key() == found.naming.key()
                    || (person.score >= DEFAULT_MIN_SCORE && is_form())
            });
            if !has_a_row {
                let is_later = |person: &Person| person.mentions.first() > found.mentions.first();
                let place = people.iter().position(is_later).unwrap_or(people.len());
                people.insert(place, found.clone());
            }
        }
    }
}

fn unconfirmed(name: &str, context: &str) -> Person {
    let (given, family) = given_and_family(name);
    Person {
        naming: Naming::new([name], &fold(name), given, Some(family)),
        score: UNCONFIRMED,
        // The user named one person, on whichever page.
        is_full_name: true,
        context: on_one_line(context).into(),
        ..Person::default()
    }
}

/// For each offset of the folded text that lies between two characters, the offset in `text`.
fn origins_of_folded(text: &str) -> Vec<Option<usize>> {
    let mut origins = vec![Some(0)];
    for (start, character) in text.grapheme_indices(true) {
        let end = start + character.len();
        origins.resize(origins.len() + fold(character).len(), None);
        origins.pop();
        origins.push(Some(end));
    }
    origins
}

fn is_lower_case(text: &str) -> bool {
    text.contains(char::is_lowercase) && !text.contains(char::is_uppercase)
}

/// Whether the bytes are whole words, in the scripts that show where a word ends.
fn stands_alone(text: &str, bytes: &Range<usize>) -> bool {
    // Thai to Khmer and all of East Asia join their words, or a name and its particle.
    let is_spaced = |c: char| {
        c.is_alphanumeric()
            && !matches!(c, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..)
    };
    let joins = |at: usize| text[..at].ends_with(is_spaced) && text[at..].starts_with(is_spaced);
    !joins(bytes.start) && !joins(bytes.end)
}
