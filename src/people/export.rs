//! Writes people as lines, CSV or JSON.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::{Entry, PageRecord, Roster};
use crate::harmless;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum ExportFormat {
    /// One person a line
    #[default]
    Lines,
    /// With counts, forms, source and a sentence of context
    Csv,
    /// The pages and their people
    Json,
}

impl ExportFormat {
    pub(crate) fn of_path(path: &Path) -> Self {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Self::Csv,
            Some("json") => Self::Json,
            _ => Self::Lines,
        }
    }
}

#[derive(Serialize)]
struct Row<'a> {
    name: Cow<'a, str>,
    role: Option<Cow<'a, str>>,
    affiliation: Option<Cow<'a, str>>,
    link: Option<Cow<'a, str>>,
    given: Option<Cow<'a, str>>,
    family: Option<Cow<'a, str>>,
    forms: Vec<Cow<'a, str>>,
    count: usize,
    score: f64,
    pages: Vec<&'a str>,
    /// The page that `context` is from.
    source: &'a str,
    context: Cow<'a, str>,
    metadata: bool,
}

impl<'a> Row<'a> {
    fn new(entry: &'a Entry, roster: &'a Roster) -> Self {
        let person = &entry.person;
        let pages: Vec<&str> =
            entry.appearances().map(|found| &*roster.pages()[found.page].source).collect();
        Self {
            name: harmless::line(&person.name),
            role: person.standing.role.as_deref().map(harmless::line),
            affiliation: person.standing.affiliation.as_deref().map(harmless::line),
            link: person.standing.link.as_deref().map(harmless::line),
            given: person.given.as_deref().map(harmless::line),
            family: person.family.as_deref().map(harmless::line),
            forms: person.forms.iter().map(|form| harmless::line(form)).collect(),
            count: person.count,
            score: (f64::from(person.score) * 1000.0).round() / 1000.0,
            source: pages[0],
            pages,
            context: harmless::line(&person.context),
            metadata: person.in_metadata,
        }
    }
}

/// Serialises rows one at a time, so that a long list is never held twice.
struct Rows<'a>(&'a Roster, &'a [usize]);

impl<'a> Rows<'a> {
    fn iter(&self) -> impl Iterator<Item = Row<'a>> {
        let roster = self.0;
        self.1.iter().map(move |&row| Row::new(&roster.entries()[row], roster))
    }
}

impl Serialize for Rows<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

/// Writes the entries of `roster` that `rows` lists.
pub(crate) fn export(
    roster: &Roster,
    rows: &[usize],
    format: ExportFormat,
    mut out: impl Write,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<'a> {
        pages: Vec<&'a PageRecord>,
        people: Rows<'a>,
    }
    match format {
        ExportFormat::Lines => {
            for &row in rows {
                writeln!(out, "{}", harmless::line(&roster.entries()[row].person.name))?;
            }
        }
        ExportFormat::Csv => {
            write_csv(&Rows(roster, rows), &mut out).map_err(|error| match error.kind() {
                csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
                _ => error.into(),
            })?;
        }
        ExportFormat::Json => {
            let pages = roster.pages().iter().map(AsRef::as_ref).collect();
            serde_json::to_writer_pretty(
                &mut out,
                &Document { pages, people: Rows(roster, rows) },
            )?;
            writeln!(out)?;
        }
    }
    out.flush()
}

fn write_csv(rows: &Rows<'_>, out: impl Write) -> csv::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record([
        "name", "count", "score", "forms", "metadata", "pages", "source", "context",
    ])?;
    for row in rows.iter() {
        writer.write_record([
            as_text(&row.name),
            row.count.to_string(),
            row.score.to_string(),
            as_text(&row.forms.join(" | ")),
            row.metadata.to_string(),
            row.pages.len().to_string(),
            as_text(row.source),
            as_text(&row.context),
        ])?;
    }
    Ok(writer.flush()?)
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
