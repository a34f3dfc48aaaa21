//! Takes roles from the other cells of a person's row, and from the heading of their column.

use foldhash::HashMap;

use super::beside::claim_phrases;
use super::findings::{Findings, Guess, Source};
use super::lines::Line;
use super::phrase::{Kind, kind, kind_under, phrases, trimmed};
use super::vocabulary::{WORDS, words};
use crate::page::Cell;

/// A row with more lines than this is the layout of a page.
const MAX_LINES_PER_CELL: usize = 6;

#[derive(Clone, Copy)]
struct Part<'l, 'a> {
    line: &'l Line<'a>,
    cell: &'a Cell,
}

pub(super) fn read<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    let mut tables: Vec<Vec<Part<'_, 'a>>> = Vec::new();
    let mut numbers: HashMap<usize, usize> = HashMap::default();
    for line in lines.iter().filter(|line| !line.is_image()) {
        let Some(cell) = line.cell else { continue };
        let number = *numbers.entry(cell.table.identity()).or_insert(tables.len());
        if number == tables.len() {
            tables.push(Vec::new());
        }
        tables[number].push(Part { line, cell });
    }
    for table in
        tables.iter().filter(|table| table.iter().any(|part| !part.line.entries.is_empty()))
    {
        Table::new(table).read(table, findings);
    }
}

struct Table<'a> {
    /// Those of a first row that is not marked as headings.
    plain_headings: HashMap<u16, &'a str>,
    /// The column that the table is about.
    subjects: u16,
    is_cast: bool,
}

impl<'a> Table<'a> {
    fn new(parts: &[Part<'_, 'a>]) -> Self {
        let mut table = Self { plain_headings: HashMap::default(), subjects: 0, is_cast: false };
        let before_people = parts.chunk_by(|a, b| a.cell.row == b.cell.row).take(3);
        let mut before_people =
            before_people.take_while(|row| row.iter().all(|part| part.line.entries.is_empty()));
        if let Some(row) = before_people.find(|row| {
            // A heading at the start of a row is that row's label.
            let has_label = row[0].cell.is_heading;
            row.len() > 1
                && !has_label
                && row.iter().any(|part| kind_under(part.line.text).is_some())
        }) {
            table.plain_headings.extend(row.iter().map(|part| (part.cell.column, part.line.text)));
        }
        // For each column, how many people it has and how many of those have a full name.
        let mut people: HashMap<u16, (usize, usize)> = HashMap::default();
        for part in parts
            .iter()
            .filter(|part| !part.line.entries.is_empty() && table.kind_of(part.cell).is_none())
        {
            let (all, full) = people.entry(part.cell.column).or_default();
            (*all, *full) = (*all + 1, *full + usize::from(part.line.text.contains(' ')));
        }
        let most = people.values().map(|(all, full)| all + full).max().unwrap_or(0);
        let likely = people.iter().filter(|(_, (all, full))| (all + full) * 10 >= most * 9);
        table.subjects = likely.map(|(column, _)| *column).min().unwrap_or(0);
        let is_leader = |part: &Part<'_, '_>| matches!(part.line.text, "..." | "…" | "as");
        table.is_cast = parts.iter().filter(|part| is_leader(part)).count() * 2
            > people.get(&table.subjects).map_or(0, |(all, _)| *all);
        table
    }

    fn heading(&self, cell: &'a Cell) -> Option<&'a str> {
        cell.column_heading.as_deref().or_else(|| self.plain_headings.get(&cell.column).copied())
    }

    fn kind_of(&self, cell: &'a Cell) -> Option<Kind> {
        self.heading(cell).and_then(kind_under)
    }

    fn read(&self, parts: &[Part<'_, 'a>], findings: &mut Findings<'a>) {
        let mut from_above: Vec<Part<'_, 'a>> = Vec::new();
        for row in parts.chunk_by(|a, b| a.cell.row == b.cell.row) {
            from_above
                .retain(|part| part.cell.row + u32::from(part.cell.span.rows) > row[0].cell.row);
            let cells = row.chunk_by(|a, b| a.cell.column == b.cell.column);
            let cells: Vec<_> = cells
                .filter(|lines| {
                    lines.len() <= MAX_LINES_PER_CELL
                        || lines.iter().all(|part| !part.line.entries.is_empty())
                })
                .collect();
            for subject in cells.iter().copied().flatten() {
                for entry in &subject.line.entries {
                    let others = cells.iter().map(|lines| &lines[0]).chain(&from_above);
                    self.describe(entry.person, subject, others, findings);
                }
            }
            let reaching_down =
                cells.iter().map(|lines| lines[0]).filter(|part| part.cell.span.rows > 1);
            from_above.extend(reaching_down.take(16_usize.saturating_sub(from_above.len())));
        }
    }

    fn describe<'l>(
        &self,
        person: usize,
        subject: &Part<'l, 'a>,
        others: impl Iterator<Item = &'l Part<'l, 'a>>,
        findings: &mut Findings<'a>,
    ) where
        'a: 'l,
    {
        if self.kind_of(subject.cell).is_some() {
            return;
        }
        let own_heading = self.heading(subject.cell).filter(|heading| kind(heading) == Kind::Role);
        if let Some(heading) = own_heading.filter(|heading| !is_only_a_word_for_person(heading)) {
            findings.state(person, Kind::Role, heading, Source::Group);
        }
        let is_subject = subject.cell.column == self.subjects;
        for Part { line, cell } in
            others.filter(|other| other.cell.column != subject.cell.column).take(64)
        {
            let (heading, text) = (self.heading(cell), trimmed(line.text));
            let ballot = (cell.table.identity() as u64, usize::from(cell.column));
            match self.kind_of(cell) {
                // Elsewhere in the row, only a label just before a name is about it.
                _ if !is_subject
                    && (heading.is_some() || cell.column + 1 != subject.cell.column) => {}
                Some(_)
                    if kind(text) == Kind::Other
                        && (words(text).count() <= 8 || text.len() > 200)
                        && !text.contains(',') => {}
                Some(_) if text.contains('@') || is_placeholder(text) => {}
                Some(kind) => findings.state(person, kind, text, Source::Labelled),
                None if heading.is_some_and(|heading| WORDS.link_heading.has_phrase(heading)) => {
                    if let Some(link) = line.link_over(&(0..line.text.len())) {
                        findings.link(person, &link.href, Source::Card);
                    }
                }
                None if self.is_cast && text != "as" => {
                    findings.state(person, Kind::Role, text, Source::Beside);
                }
                None if line.entries.is_empty() || is_subject && line.is_in_cast() => {
                    let is_next_door = cell.column.abs_diff(subject.cell.column) == 1;
                    let guess = match heading {
                        None if is_next_door && line.is_in_cast() => Guess::Role,
                        None if is_next_door => Guess::Acronym,
                        _ => Guess::Nothing,
                    };
                    let mut found = phrases(text);
                    // A heading that we do not know leaves only what the words themselves tell.
                    found
                        .iter_mut()
                        .filter(|phrase| heading.is_some() && phrase.kind != Kind::Role)
                        .for_each(|phrase| phrase.kind = Kind::Other);
                    claim_phrases(person, found, ballot, Source::Card, guess, findings);
                }
                None => {}
            }
        }
    }
}

fn is_only_a_word_for_person(heading: &str) -> bool {
    ["member", "player", "actor", "name"].iter().any(|word| heading.to_lowercase().contains(word))
}

fn is_placeholder(text: &str) -> bool {
    ["n/a", "none", "null", "unknown", "tbd", "tba"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}
