//! Reads ODT, ODS and ODP, which share one vocabulary.

use super::flow::{Flow, Frame, Style};
use super::package::{Event, Package};
use crate::page::error::Fault;
use crate::page::readers::content::Content;

/// Deleted text, the numbers of notes and pages, readings above ideographs, and what describes
/// pictures, comments and indexes.
const SKIPPED: [&str; 10] = [
    "tracked-changes",
    "note-citation",
    "page-number",
    "ruby-text",
    "desc",
    "binary-data",
    "creator",
    "content-validations",
    "table-of-content-source",
    "automatic-styles",
];

pub(super) fn read(package: &mut Package<'_>, flow: &mut Flow<'_>) -> Result<(), Fault> {
    package.walk_if_present("META-INF/manifest.xml", &mut |event| match event {
        Event::Open("encryption-data", _) => Err(Fault::Password),
        _ => Ok(()),
    })?;
    let (mut page, mut is_spreadsheet, mut style) = (0, false, Style::Body);
    package.walk("content.xml", &SKIPPED, &mut |event| {
        match event {
            Event::Open("spreadsheet", _) => is_spreadsheet = true,
            Event::Open("page", _) => {
                page += 1;
                flow.send(Content::Page(page))?;
            }
            Event::Open("table", attributes) if is_spreadsheet => {
                flow.send(Content::Heading(2, attributes.get("name").unwrap_or_default()))?;
            }
            Event::Open("list-item", _) => style = Style::Item,
            Event::Close("list-item" | "p" | "h") => style = Style::Body,
            _ => {}
        }
        follow(&event, style, flow)
    })?;
    if !package.has("styles.xml") {
        return Ok(());
    }
    // Headers and footers belong to the styles of pages, which also hold sample text for slides.
    let skipped =
        [&SKIPPED[..], &["styles", "sheet-name", "page-count", "date", "time", "title"]].concat();
    package.walk("styles.xml", &skipped, &mut |event| {
        let is_margin = |name: &str| name.starts_with("header") || name.starts_with("footer");
        match event {
            Event::Open(name, attributes) if is_margin(name) && flow.innermost().is_none() => {
                flow.is_margin = attributes.get("display").as_deref() != Some("false");
            }
            Event::Close(name) if is_margin(name) && flow.innermost().is_none() => {
                flow.is_margin = false;
            }
            _ if flow.is_margin => follow(&event, Style::Body, flow)?,
            _ => {}
        }
        Ok(())
    })
}

fn follow(event: &Event<'_>, style: Style, flow: &mut Flow<'_>) -> Result<(), Fault> {
    match *event {
        Event::Open("p", _) => flow.open(Frame::Paragraph(style, String::new())),
        Event::Open("h", attributes) => {
            let level = attributes.number("outline-level").and_then(|level| level.try_into().ok());
            flow.open(Frame::Paragraph(Style::Heading(level.unwrap_or(1)), String::new()));
        }
        Event::Open("table", _) => flow.open(Frame::Table),
        Event::Open("table-row", _) => flow.open(Frame::Row(Vec::new(), 0)),
        Event::Open("table-cell" | "covered-table-cell", attributes) => {
            let copies = attributes.number("number-columns-repeated").unwrap_or(1);
            flow.open(Frame::Cell { text: String::new(), copies, blanks_after: 0 });
        }
        Event::Open("annotation" | "note" | "frame" | "custom-shape", _) => flow.open(Frame::Aside),
        Event::Close(
            "p" | "h" | "table" | "table-row" | "table-cell" | "covered-table-cell" | "annotation"
            | "note" | "frame" | "custom-shape",
        ) => flow.close()?,
        Event::Open("s", _) => flow.push(" "),
        Event::Open("tab", _) => flow.push("\t"),
        Event::Open("line-break", _) => flow.push("\n"),
        Event::Text(text) => flow.push(&text.replace(['\t', '\n', '\r'], " ")),
        _ => {}
    }
    Ok(())
}
