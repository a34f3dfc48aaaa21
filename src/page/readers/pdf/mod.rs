//! Reads PDF. `hayro-syntax` parses and decrypts the file; the stages from there are
//! `drawing` (glyphs), `spans`, `running` (headers), `layout`, `wrapping` and `text`.

mod drawing;
mod encoding;
mod font;
mod glyph;
mod glyph_list;
mod layout;
mod running;
mod script;
mod shuffled;
mod spans;
mod streams;
#[cfg(test)]
mod tests;
mod text;
mod wrapping;

use std::collections::VecDeque;

use hayro_syntax::object::{self, Array, Dict, Name};
use hayro_syntax::page::Page;
use hayro_syntax::{LoadPdfError, Pdf};
use memchr::memmem;

use super::content::Content;
use super::guard::{Allowance, Output};
use crate::page::error::Fault;
use drawing::Drawing;
use running::{PAGES_AHEAD, Running};
use spans::Span;
use text::Text;

/// A page that waits until it is known which of its lines the next pages repeat.
struct Waiting {
    number: u32,
    spans: Vec<Span>,
    width: f32,
    at_edges: Vec<usize>,
    annotations: Vec<Content>,
}

pub(super) fn read(file: Vec<u8>, allowance: &Allowance, output: &Output) -> Result<(), Fault> {
    streams::measure_indexes(&file, allowance)?;
    let is_cut_off = memmem::rfind(&file, b"%%EOF").max(memmem::rfind(&file, b"startxref"))
        <= memmem::rfind(&file, b" obj");
    let pdf = Pdf::new(file).map_err(|error| match error {
        LoadPdfError::Decryption(_) => Fault::Password,
        LoadPdfError::Invalid => Fault::Damaged,
    })?;
    if let Some(title) = &pdf.metadata().title {
        output.send(Content::Title(decode_text(title)))?;
    }
    let (mut drawing, mut running, mut text) =
        (Drawing::new(allowance), Running::default(), Text::new(output));
    let (mut waiting, mut has_text) = (VecDeque::new(), false);
    for (number, page) in (1..).zip(pdf.pages().iter()) {
        let (spans, annotations) =
            (spans::spans(drawing.glyphs(page)?), annotations(page, allowance)?);
        has_text |= !spans.is_empty() || !annotations.is_empty();
        let (mut width, mut height) = page.base_dimensions();
        if spans.get(spans.len() / 2).is_some_and(|span| (span.angle % 180.0 - 90.0).abs() < 1.0) {
            (width, height) = (height, width);
        }
        let at_edges = running.note(&spans, height);
        waiting.push_back(Waiting { number, spans, width, at_edges, annotations });
        let kept = if number as usize == pdf.pages().len() { 0 } else { PAGES_AHEAD };
        for mut page in waiting.drain(..waiting.len().saturating_sub(kept)) {
            let margins =
                running.take(&mut page.spans, &page.at_edges).into_iter().map(Content::Margin);
            text.page(
                page.spans,
                page.width,
                [Content::Page(page.number)].into_iter().chain(margins).collect(),
            )?;
            if !page.annotations.is_empty() {
                text.send_all(page.annotations)?;
            }
        }
    }
    text.send_all(Vec::new())?;
    if is_cut_off || drawing.findings.has_damage || pdf.pages().is_empty() {
        Err(Fault::Damaged)
    } else if has_text {
        Ok(())
    } else if drawing.findings.has_unknown_letters {
        Err(Fault::UnknownLetters)
    } else {
        Err(Fault::Scan)
    }
}

/// What was typed into the page's form fields, and onto the page.
fn annotations(page: &Page<'_>, allowance: &Allowance) -> Result<Vec<Content>, Fault> {
    const HIDDEN: u32 = 2;
    let (mut parts, mut fields) = (Vec::new(), Vec::new());
    for annotation in
        page.raw().get::<Array<'_>>("Annots").unwrap_or_default().filter_iter::<Dict<'_>>()
    {
        allowance.spend(annotation.data().len())?;
        match annotation.get::<Name<'_>>("Subtype").as_deref() {
            _ if annotation.get::<u32>("F").is_some_and(|flags| flags & HIDDEN != 0) => {}
            Some(b"FreeText" | b"Text") => {
                parts.extend(text_string(&annotation, "Contents").map(Content::Paragraph));
            }
            Some(b"Widget") => {
                let inherited = |key| {
                    text_string(&annotation, key)
                        .or_else(|| text_string(&annotation.get("Parent")?, key))
                };
                let label = inherited("TU").or_else(|| inherited("T")).unwrap_or_default();
                fields.extend(
                    inherited("V")
                        .filter(|value| !value.trim().is_empty())
                        .map(|value| (label, value)),
                );
            }
            _ => {}
        }
    }
    parts.extend((!fields.is_empty()).then_some(Content::Record(fields)));
    Ok(parts)
}

fn text_string(dictionary: &Dict<'_>, key: &str) -> Option<String> {
    dictionary.get::<object::String<'_>>(key).map(|string| decode_text(&string))
}

/// Text outside a page's content is Unicode after a byte order mark, or else PDF's own Latin 1.
fn decode_text(bytes: &[u8]) -> String {
    const FROM_128: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž €";
    if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(bytes) {
        return encoding.decode_with_bom_removal(bytes).0.into_owned();
    }
    let special = |byte: u8| FROM_128.chars().nth(byte.checked_sub(128)?.into());
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}
