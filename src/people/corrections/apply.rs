//! Applies corrections to a list, of one page or of many.

use std::collections::HashMap;
use std::iter::once;
use std::sync::Arc;

use super::{Correction, Subject, given_and_family, page_name};
use crate::names::{Naming, fold};
use crate::people::person::Standing;
use crate::people::{Appearance, Entry, PageRecord, Person, Roster};

/// `roster` itself if no correction concerns it.
pub(crate) fn corrected(roster: &Arc<Roster>, corrections: &[Correction]) -> Arc<Roster> {
    let names = corrections.iter().flat_map(names_in);
    let mut rows_named: HashMap<String, Vec<usize>> = names.map(|name| (name, vec![])).collect();
    if !rows_named.is_empty() {
        for row in 0..roster.entries().len() {
            if let Some(rows) = rows_named.get_mut(roster.folded_name(row)) {
                rows.push(row);
            }
        }
    }
    let mut list = List { roster, rows_named, changed: HashMap::new() };
    for correction in corrections {
        list.apply(correction);
    }
    if list.changed.is_empty() {
        return Arc::clone(roster);
    }
    let rows = roster.entries().iter().enumerate();
    let entries = rows
        .filter_map(|(row, old)| list.changed.remove(&row).unwrap_or_else(|| Some(old.clone())));
    Arc::new(Roster::new(roster.pages().to_vec(), entries.collect()))
}

/// The folded names of the rows that a correction may touch.
fn names_in(correction: &Correction) -> Vec<String> {
    let mut names = match correction {
        Correction::Add { name } => fragments(name),
        Correction::Edit { who, .. } => vec![fold(&who.name)],
        Correction::Merge { who, .. } => who.iter().map(|who| fold(&who.name)).collect(),
    };
    names.push(fold(correction.name()));
    names
}

/// Each run of some but not all of a name's words, folded.
fn fragments(name: &str) -> Vec<String> {
    const MAX_WORDS: usize = 8;
    let folded = fold(name);
    let words: Vec<&str> = folded.split(' ').take(MAX_WORDS).collect();
    (1..words.len()).flat_map(|length| words.windows(length)).map(|run| run.join(" ")).collect()
}

struct List<'a> {
    roster: &'a Roster,
    /// By the folded name that a row has now.
    rows_named: HashMap<String, Vec<usize>>,
    /// `None` for a row that became part of another.
    changed: HashMap<usize, Option<Entry>>,
}

impl List<'_> {
    fn apply(&mut self, correction: &Correction) {
        match correction {
            Correction::Add { name } => {
                for row in self.named(name) {
                    self.change(row, |entry| entry.person.score = 1.0);
                    self.absorb_fragments(row, name);
                }
            }
            Correction::Edit { who, name, role, affiliation } => {
                let mut rows = self.meant_by(who);
                if let Some(name) = name {
                    rows = self.unite(rows, name).into_iter().collect();
                }
                for row in rows {
                    self.change(row, |Entry { person, .. }| {
                        person.standing = Standing::new(
                            role.as_deref().or(person.standing.role()),
                            affiliation.as_deref().or(person.standing.affiliation()),
                            person.standing.link(),
                        );
                        confirm(person);
                    });
                }
            }
            Correction::Merge { who, name } => {
                let rows = who.iter().flat_map(|who| self.meant_by(who)).collect();
                self.unite(rows, name);
            }
        }
    }

    fn entry(&self, row: usize) -> &Entry {
        self.changed.get(&row).and_then(Option::as_ref).unwrap_or(&self.roster.entries()[row])
    }

    fn named(&self, name: &str) -> Vec<usize> {
        self.rows_named.get(&fold(name)).cloned().unwrap_or_default()
    }

    fn meant_by(&self, who: &Subject) -> Vec<usize> {
        let is_its_page =
            |page: &PageRecord| who.page.as_ref().is_none_or(|own| own == page_name(&page.source));
        let mut rows = self.named(&who.name);
        rows.retain(|&row| {
            self.entry(row).appearances().any(|on| is_its_page(&self.roster.pages()[on.page]))
        });
        rows
    }

    fn share_a_page(&self, one: usize, other: usize) -> bool {
        let pages = |row| self.entry(row).appearances().map(|on| on.page);
        pages(one).any(|page| pages(other).any(|also| also == page))
    }

    fn take(&mut self, row: usize) -> Entry {
        let entry = self.changed.insert(row, None).flatten();
        let entry = entry.unwrap_or_else(|| self.roster.entries()[row].clone());
        if let Some(rows) = self.rows_named.get_mut(&fold(entry.person.name())) {
            rows.retain(|&other| other != row);
        }
        entry
    }

    fn put(&mut self, row: usize, entry: Entry) {
        self.rows_named.entry(fold(entry.person.name())).or_default().push(row);
        self.changed.insert(row, Some(entry));
    }

    fn change(&mut self, row: usize, change: impl FnOnce(&mut Entry)) {
        let mut entry = self.take(row);
        change(&mut entry);
        self.put(row, entry);
    }

    /// Makes one row called `name` of `rows` and of whoever is called that already.
    fn unite(&mut self, mut rows: Vec<usize>, name: &str) -> Option<usize> {
        let first = *rows.first()?;
        let is_same_person =
            |&row: &usize| self.entry(row).person.is_full_name || self.share_a_page(row, first);
        rows.extend(self.named(name).into_iter().filter(is_same_person));
        rows.sort_unstable();
        rows.dedup();
        let mut entries: Vec<Entry> = rows.iter().map(|&row| self.take(row)).collect();
        let context = entries[0].person.context.clone();
        // What the page says under the name that stays counts most.
        let kept = entries.iter().position(|entry| entry.person.name() == name);
        let mut united = entries.remove(kept.unwrap_or(0));
        for other in entries {
            join(&mut united, other, |ours, theirs| ours + theirs);
        }
        united.person.context = context;
        rename(&mut united.person, name);
        confirm(&mut united.person);
        self.put(rows[0], united);
        Some(rows[0])
    }

    /// Where part of an added name was found, that row gives way to the whole.
    fn absorb_fragments(&mut self, whole: usize, name: &str) {
        for fragment in fragments(name) {
            for row in self.named(&fragment) {
                let stands_in_it = fold(&self.entry(row).person.context).contains(&fold(name));
                if stands_in_it && self.share_a_page(row, whole) {
                    let part = self.take(row);
                    // Both counted the mentions of the whole name.
                    self.change(whole, |entry| join(entry, part, usize::max));
                }
            }
        }
    }
}

/// Someone whom the user corrects is a person. Only its own correction confirms an added name.
fn confirm(person: &mut Person) {
    if person.score >= 0.0 {
        person.score = 1.0;
    }
}

fn rename(person: &mut Person, name: &str) {
    if person.name() == name {
        return;
    }
    let (given, family) = given_and_family(name);
    let forms = once(name).chain(person.naming.forms().filter(|form| *form != name));
    person.naming = Naming::new(forms, &fold(name), given, Some(family));
    person.is_full_name |= name.contains(' ');
}

fn join(entry: &mut Entry, other: Entry, count: fn(usize, usize) -> usize) {
    let mut appearances: Vec<Appearance> = entry.appearances().chain(other.appearances()).collect();
    appearances.sort_by_key(|on| on.page);
    appearances.dedup_by(|later, kept| {
        (later.page == kept.page).then(|| kept.count = count(kept.count, later.count)).is_some()
    });
    let (person, other) = (&mut entry.person, other.person);
    person.count = appearances.iter().map(|on| on.count).sum();
    entry.appearances = appearances;
    person.standing.complete_from(&other.standing);
    person.score = person.score.max(other.score);
    person.in_metadata |= other.in_metadata;
    person.naming.add_forms(other.naming.forms());
    person.mentions.extend(other.mentions);
    person.mentions.sort_by_key(|at| (at.block, at.start, std::cmp::Reverse(at.end)));
    person.mentions.dedup_by(|later, kept| later.block == kept.block && later.start < kept.end);
}
