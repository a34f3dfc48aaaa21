//! Reads BibTeX and BibLaTeX, one entry at a time.

mod latex;

use foldhash::HashMap;

use super::content::{Details, Meaning, Writer};
use crate::page::Sink;

/// Some papers have five thousand authors.
const MAX_ENTRY_BYTES: usize = 1024 * 1024;
const MAX_ABBREVIATIONS: usize = 20_000;
const MAX_ABBREVIATION_BYTES: usize = 1024;
const KINDS: &str = "article book booklet collection comment conference dataset electronic inbook \
    incollection inproceedings manual mastersthesis misc online patent phdthesis preamble proceedings \
    report software string techreport thesis unpublished";
const PEOPLE: [&str; 4] = ["author", "editor", "translator", "bookauthor"];
const TEXTS: &str = "title subtitle booktitle journal journaltitle year date note abstract";

pub(super) fn starts_entry(line: &str) -> bool {
    let kind = line.trim_start().strip_prefix('@').and_then(|rest| rest.split_once(['{', '(']));
    kind.is_some_and(|(kind, _)| {
        KINDS.split(' ').any(|known| kind.trim().eq_ignore_ascii_case(known))
    })
}

pub(super) struct Bibliography<'a> {
    writer: Writer<'a>,
    entry: String,
    abbreviations: HashMap<String, String>,
}

impl<'a> Bibliography<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self { writer: Writer::new(sink), entry: String::new(), abbreviations: HashMap::default() }
    }

    /// An entry ends where a line starts the next, so a missing brace spoils only its own.
    pub(super) fn line(&mut self, line: &str) {
        let line = line.trim();
        if (line.starts_with('@') && line.contains(['{', '(']))
            || self.entry.len() > MAX_ENTRY_BYTES
        {
            self.end_entries();
        }
        if !line.starts_with('%') {
            self.entry.extend([line, " "]);
        }
    }

    pub(super) fn finish(mut self) {
        self.end_entries();
    }

    fn end_entries(&mut self) {
        let text = std::mem::take(&mut self.entry);
        let mut rest = text.as_str();
        while let Some((kind, body)) =
            rest.split_once('@').and_then(|(_, entry)| entry.split_once(['{', '(']))
        {
            rest = body;
            let fields = self.fields(&mut rest);
            match kind.trim().to_ascii_lowercase().as_str() {
                "comment" | "preamble" => {}
                "string" if self.abbreviations.len() > MAX_ABBREVIATIONS => {}
                "string" => self.abbreviations.extend(
                    fields.into_iter().filter(|(_, text)| text.len() <= MAX_ABBREVIATION_BYTES),
                ),
                _ => self.write(&fields),
            }
        }
    }

    /// Takes `key, name = value, …` off `rest`.
    fn fields(&self, rest: &mut &str) -> Vec<(String, String)> {
        let (mut fields, mut bytes) = (Vec::new(), 0);
        while let Some(end) = rest
            .find(['=', '}', '@'])
            .filter(|&end| rest[end..].starts_with('=') && bytes < MAX_ENTRY_BYTES)
        {
            let name =
                rest[..end].rsplit(',').next().unwrap_or_default().trim().to_ascii_lowercase();
            let mut value = String::new();
            *rest = &rest[end..];
            while let Some(next) =
                rest.trim_start().strip_prefix(['=', '#']).filter(|_| value.len() < MAX_ENTRY_BYTES)
            {
                *rest = next.trim_start();
                value.push_str(self.operand(rest));
            }
            bytes += value.len();
            fields.push((name, value));
        }
        fields
    }

    /// Takes text in braces or quotes, a number or an abbreviation off `rest`.
    fn operand<'b, 'c: 'b>(&'b self, rest: &mut &'c str) -> &'b str {
        let Some(inside) = rest.strip_prefix(['{', '"']) else {
            let word;
            (word, *rest) =
                rest.split_at(rest.find([',', '}', ')', '#', ' ']).unwrap_or(rest.len()));
            return self.abbreviations.get(&word.to_ascii_lowercase()).map_or(word, String::as_str);
        };
        let closer = if rest.starts_with('{') { "}" } else { "\"" };
        let end = outside_braces(inside)
            .find(|&at| inside[at..].starts_with(closer) && !inside[..at].ends_with('\\'));
        let end = end.unwrap_or(inside.len());
        *rest = inside.get(end + 1..).unwrap_or_default();
        &inside[..end]
    }

    fn write(&mut self, fields: &[(String, String)]) {
        let (mut lines, mut people) = (Vec::new(), Vec::new());
        for (field, value) in fields {
            if TEXTS.split(' ').any(|text| text == field) {
                lines.push((field.clone(), latex::text(value)));
            } else if PEOPLE.contains(&field.as_str()) {
                let value = value.replace(['\t', '\u{a0}'], " ");
                for name in split(&value, " and ")
                    .into_iter()
                    .map(str::trim)
                    .filter(|&name| name != "others")
                {
                    // Braces around all of a name keep that of an organisation whole.
                    let is_person = !name.starts_with('{') || outside_braces(name).nth(1).is_some();
                    let name = latex::text(&given_name_first(name));
                    if is_person {
                        let mut person = Details::default();
                        person.is_person = true;
                        person.note(Meaning::Name, &name);
                        person.note(Meaning::Role, field);
                        people.push(person);
                    }
                    lines.push((
                        if is_person { field.clone() } else { "organisation".to_owned() },
                        name,
                    ));
                }
            }
        }
        self.writer.fields(&lines);
        self.writer.credit(people);
    }
}

/// The offsets of the characters that no braces enclose. A group counts by its opening brace.
fn outside_braces(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    text.char_indices().filter_map(move |(at, character)| {
        let is_outside = depth == 0;
        match character {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outside.then_some(at)
    })
}

fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for at in outside_braces(text) {
        if at >= start
            && text[at..]
                .get(..separator.len())
                .is_some_and(|next| next.eq_ignore_ascii_case(separator))
        {
            parts.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    parts.push(&text[start..]);
    parts
}

fn given_name_first(name: &str) -> String {
    match split(name, ",")[..] {
        [family, given] => format!("{given} {family}"),
        [family, suffix, given] => format!("{given} {family} {suffix}"),
        _ => name.to_owned(),
    }
}
