//! Reads DOCX and PPTX. Word and the drawings in any Office file name their paragraphs, runs and
//! tables alike, so one walk reads them all.

use foldhash::HashMap;

use super::flow::{Flow, Frame, Style};
use super::package::{Event, Package, Relation};
use crate::page::error::Fault;
use crate::page::readers::content::Content;

/// A second copy for older programs, deleted text, readings above ideographs, tab stops and the
/// fields that number slides.
const SKIPPED: [&str; 9] =
    ["Fallback", "del", "moveFrom", "pPrChange", "rt", "rPh", "tabs", "tabLst", "fld"];
const NOTES: [&str; 6] =
    ["footnotes", "endnotes", "comments", "notesSlide", "diagramData", "drawing"];

/// By the id, which is in the writer's language.
type Styles = HashMap<String, Style>;

pub(super) fn read_document(
    package: &mut Package<'_>,
    path: &str,
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    let (relations, mut styles) = (package.relations(path)?, Styles::default());
    let of_kind = |kind| relations.iter().filter(move |relation| relation.kind == kind);
    for relation in of_kind("styles") {
        styles = read_styles(package, &relation.target)?;
    }
    let margins = |kind, package: &mut Package<'_>, flow: &mut Flow<'_>| {
        of_kind(kind)
            .try_for_each(|relation| read_text(package, &relation.target, &styles, true, flow))
    };
    margins("header", package, flow)?;
    read_text(package, path, &styles, false, flow)?;
    read_notes(package, &relations, flow)?;
    margins("footer", package, flow)
}

pub(super) fn read_slides(
    package: &mut Package<'_>,
    path: &str,
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    for (number, (_, slide)) in (1..).zip(listed(package, path, "sldId")?) {
        flow.send(Content::Page(number))?;
        read_text(package, &slide, &Styles::default(), false, flow)?;
        let relations = package.relations(&slide)?;
        read_notes(package, &relations, flow)?;
    }
    Ok(())
}

/// The names and files of the slides or sheets that `path` lists, in its order.
pub(super) fn listed(
    package: &mut Package<'_>,
    path: &str,
    element: &str,
) -> Result<Vec<(String, String)>, Fault> {
    let relations = package.relations(path)?.into_iter();
    let mut targets: HashMap<_, _> =
        relations.map(|relation| (relation.id, relation.target)).collect();
    let mut listed = Vec::new();
    package.walk(path, &[], &mut |event| {
        if let Event::Open(name, attributes) = event
            && name == element
            && let Some(target) = attributes.get(":id").and_then(|id| targets.remove(&id))
        {
            listed.push((attributes.get("name").unwrap_or_default(), target));
        }
        Ok(())
    })?;
    Ok(listed)
}

/// Reads the notes, comments, diagrams and text boxes that are kept in files of their own.
pub(super) fn read_notes(
    package: &mut Package<'_>,
    relations: &[Relation],
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    for relation in relations.iter().filter(|relation| NOTES.contains(&relation.kind.as_str())) {
        if package.has(&relation.target) {
            read_text(package, &relation.target, &Styles::default(), false, flow)?;
        }
    }
    Ok(())
}

fn read_styles(package: &mut Package<'_>, path: &str) -> Result<Styles, Fault> {
    let (mut styles, mut id) = (Styles::default(), None);
    package.walk_if_present(path, &mut |event| {
        match event {
            Event::Open("style", attributes) => id = attributes.get("styleId"),
            Event::Open("name", attributes) => {
                let name = attributes.get("val").unwrap_or_default().to_lowercase();
                let style = match name.split_once(' ') {
                    Some(("heading", level)) => level.parse().ok().map(Style::Heading),
                    Some(("list", kind)) => (kind != "paragraph").then_some(Style::Item),
                    _ => (name == "title").then_some(Style::Heading(1)),
                };
                styles.extend(id.take().zip(style));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

fn read_text(
    package: &mut Package<'_>,
    path: &str,
    styles: &Styles,
    is_margin: bool,
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    let (mut is_in_text, mut shape_style) = (false, Style::Body);
    flow.is_margin = is_margin;
    package.walk(path, &SKIPPED, &mut |event| {
        match (event, flow.innermost()) {
            (Event::Open("p" | "text", _), None) => {
                flow.open(Frame::Paragraph(shape_style, String::new()));
            }
            (Event::Open("p" | "text", _), _) => {
                flow.open(Frame::Paragraph(Style::Body, String::new()));
            }
            (Event::Open("tbl", _), _) => flow.open(Frame::Table),
            (Event::Open("tr", _), _) => flow.open(Frame::Row(Vec::new(), 0)),
            (Event::Open("tc", _), _) => {
                flow.open(Frame::Cell { text: String::new(), copies: 1, blanks_after: 0 });
            }
            (Event::Close("p" | "text" | "tbl" | "tr" | "tc"), _) => flow.close()?,
            (Event::Open("t", _), _) => is_in_text = true,
            (Event::Close("t"), _) => is_in_text = false,
            (Event::Text(text), _) if is_in_text => flow.push(text),
            (Event::Open("tab" | "ptab", _), _) => flow.push("\t"),
            (Event::Open("br" | "cr", _), _) => flow.push("\n"),
            (Event::Open("noBreakHyphen", _), _) => flow.push("-"),
            // A raised number is a reference, and no part of the name before it.
            (Event::Open("vertAlign", attributes), Some(Frame::Paragraph(_, text)))
                if attributes.get("val").as_deref() == Some("superscript")
                    && text.chars().rev().take(3).all(char::is_alphabetic) =>
            {
                text.push(' ');
            }
            (Event::Open("pStyle", attributes), Some(Frame::Paragraph(style, _))) => {
                *style = attributes
                    .get("val")
                    .and_then(|id| styles.get(&id).copied())
                    .unwrap_or_default();
            }
            (Event::Open("numId", attributes), Some(Frame::Paragraph(style @ Style::Body, _)))
                if attributes.number("val") != Some(0) =>
            {
                *style = Style::Item;
            }
            (Event::Open("buChar" | "buAutoNum", _), Some(Frame::Paragraph(style, _))) => {
                *style = Style::Item;
            }
            (Event::Open("gridSpan", attributes), Some(Frame::Cell { blanks_after, .. })) => {
                *blanks_after = attributes.number("val").unwrap_or(1).saturating_sub(1);
            }
            (Event::Open("gridBefore", attributes), Some(Frame::Row(_, blanks))) => {
                *blanks = attributes.number("val").unwrap_or(0);
            }
            (Event::Open("ph", attributes), _) => match attributes.get("type").as_deref() {
                Some("title" | "ctrTitle") => shape_style = Style::Heading(2),
                Some("ftr" | "hdr" | "dt") => flow.is_margin = true,
                _ => {}
            },
            (Event::Close("sp"), _) => (shape_style, flow.is_margin) = (Style::Body, is_margin),
            _ => {}
        }
        Ok(())
    })?;
    flow.is_margin = false;
    Ok(())
}
