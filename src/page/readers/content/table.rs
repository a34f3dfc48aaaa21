//! Knows a table's heading row when it sees one, and merges the columns that share a name.

use super::person::holds;
use super::{Details, Meaning, is_name_part, whole_name};

/// Whether these cells head a table of people. With no headings above, less will do.
pub(in crate::page::readers) fn is_heading_row(cells: &[String], is_first: bool) -> bool {
    let filled = || cells.iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty());
    let meanings: Vec<_> = filled().filter_map(Meaning::of).collect();
    let has_name = meanings.iter().any(|&meaning| meaning <= Meaning::Name);
    let is_plain = filled().all(|cell| cell.contains(char::is_alphabetic) || cell.len() <= 4);
    match (meanings.len(), filled().count()) {
        (0, _) => false,
        (2.., _) => {
            has_name
                || (is_first
                    && is_plain
                    && meanings.iter().any(|&meaning| meaning != Meaning::Person))
        }
        // "Name" beside one other cell may be a label and its value.
        (_, 2) => {
            is_first
                && is_plain
                && meanings[0] == Meaning::Name
                && filled().all(|cell| !cell.contains([' ', '.', '?', '!']))
        }
        (_, count) => is_first && is_plain && has_name && (count > 2 || cells.len() == 1),
    }
}

#[derive(Default)]
pub(super) struct Columns {
    meanings: Vec<Option<Meaning>>,
    /// For each person that a row names in parts, the columns of those parts.
    names: Vec<Vec<(Meaning, usize)>>,
}

impl Columns {
    pub(super) fn new(headings: &[String]) -> Self {
        let meanings: Vec<_> = headings.iter().map(|heading| Meaning::of(heading)).collect();
        let has = |parts: &[(Meaning, usize)], wanted| {
            parts.iter().any(|&(meaning, _)| meaning == wanted)
        };
        let mut names: Vec<Vec<(Meaning, usize)>> = Vec::new();
        for (column, meaning) in meanings.iter().enumerate() {
            match (meaning.filter(|meaning| meaning.is_part_of_name()), names.last_mut()) {
                (None, _) => {}
                (Some(meaning), Some(parts)) if !has(parts, meaning) => {
                    parts.push((meaning, column));
                }
                (Some(meaning), _) => names.push(vec![(meaning, column)]),
            }
        }
        let mut spare =
            (0..meanings.len()).filter(|&column| meanings[column] == Some(Meaning::Name));
        names.retain_mut(|parts| match (has(parts, Meaning::Given), has(parts, Meaning::Family)) {
            (true, true) => true,
            (false, false) => false,
            _ => spare.next().map(|column| parts.push((Meaning::Name, column))).is_some(),
        });
        for parts in &mut names {
            parts.sort_by_key(|&(_, column)| column);
        }
        Self { meanings, names }
    }

    pub(super) fn merge_headings(&self, headings: Vec<String>) -> Vec<String> {
        self.merge(headings, |parts| {
            parts.iter().map(|(_, heading)| heading.trim()).collect::<Vec<_>>().join(" + ")
        })
    }

    /// Gives the row with each name in one cell, and the people whose names came in parts.
    pub(super) fn merge_row(&self, cells: Vec<String>) -> (Vec<String>, Vec<Details>) {
        if self.names.is_empty() {
            return (cells, Vec::new());
        }
        let known = || {
            self.meanings.iter().zip(&cells).filter_map(|(meaning, cell)| Some(((*meaning)?, cell)))
        };
        let mut details = Details::default();
        let is_merged = self.names.iter().flatten().any(|&(meaning, _)| meaning == Meaning::Name);
        known()
            .filter(|&(meaning, _)| meaning != Meaning::Person)
            .for_each(|(meaning, cell)| details.note(meaning, cell));
        let stated = details.name.take().filter(|_| !is_merged);
        // With two people in a row, it is not known whose the role is.
        let mut details = Some(details).filter(|_| self.names.len() == 1);
        let mut people = Vec::new();
        let cells = self.merge(cells, |parts| {
            let name = whole_name(parts);
            let is_whole = parts.iter().filter(|(_, part)| is_name_part(part)).count() > 1;
            if !is_whole {
                let texts =
                    parts.iter().map(|(_, part)| part.trim()).filter(|part| !part.is_empty());
                return texts.collect::<Vec<_>>().join(" ");
            }
            let repeated = stated.as_ref().filter(|stated| holds(stated, &name));
            let mut person = details.take().unwrap_or_default();
            (person.name, person.is_person) = (Some(repeated.unwrap_or(&name).clone()), true);
            people.push(person);
            if repeated.is_some() { String::new() } else { name }
        });
        (cells, people)
    }

    /// Puts what `join` makes of a name's cells in the first of them, and leaves out the others.
    fn merge(
        &self,
        mut cells: Vec<String>,
        mut join: impl FnMut(&[(Meaning, &str)]) -> String,
    ) -> Vec<String> {
        cells.resize(cells.len().max(self.meanings.len()), String::new());
        let mut is_kept = vec![true; cells.len()];
        for parts in &self.names {
            let texts: Vec<_> =
                parts.iter().map(|&(meaning, column)| (meaning, cells[column].as_str())).collect();
            cells[parts[0].1] = join(&texts);
            for &(_, column) in &parts[1..] {
                is_kept[column] = false;
            }
        }
        cells
            .into_iter()
            .zip(is_kept)
            .filter_map(|(cell, is_kept)| is_kept.then_some(cell))
            .collect()
    }
}
