//! Reads XLSX: each sheet as a table, then its comments and text boxes.

use super::dates::Dates;
use super::flow::{Flow, MAX_COLUMNS};
use super::open_xml::{listed, read_notes};
use super::package::{Event, Package};
use crate::page::error::Fault;
use crate::page::readers::content::Content;

/// Readings above ideographs, and formulas, whose results are stored beside them.
const SKIPPED: [&str; 3] = ["rPh", "f", "extLst"];

pub(super) fn read(
    package: &mut Package<'_>,
    path: &str,
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    let (mut strings, mut dates) = (Vec::new(), Dates::default());
    for relation in package.relations(path)? {
        match relation.kind.as_str() {
            "sharedStrings" if package.has(&relation.target) => {
                strings = shared_strings(package, &relation.target)?;
            }
            "styles" => dates = Dates::read(package, path, &relation.target)?,
            _ => {}
        }
    }
    let sheets = listed(package, path, "sheet")?;
    for (name, sheet) in &sheets {
        if sheets.len() > 1 {
            flow.send(Content::Heading(2, name.clone()))?;
        }
        read_sheet(package, sheet, &strings, &dates, flow)?;
        flow.send(Content::EndOfTable)?;
        let relations = package.relations(sheet)?;
        read_notes(package, &relations, flow)?;
    }
    Ok(())
}

fn shared_strings(package: &mut Package<'_>, path: &str) -> Result<Vec<String>, Fault> {
    let (mut strings, mut string, mut is_in_text) = (Vec::new(), String::new(), false);
    package.walk(path, &SKIPPED, &mut |event| {
        match event {
            Event::Open(name, _) => is_in_text = name == "t",
            Event::Text(text) if is_in_text => string.push_str(text),
            Event::Close("si") => strings.push(unescaped(&std::mem::take(&mut string))),
            _ => is_in_text = false,
        }
        Ok(())
    })?;
    Ok(strings)
}

fn read_sheet(
    package: &mut Package<'_>,
    path: &str,
    strings: &[String],
    dates: &Dates,
    flow: &mut Flow<'_>,
) -> Result<(), Fault> {
    let is_margin = |name: &str| {
        name.ends_with("Header") || (name.ends_with("Footer") && name != "headerFooter")
    };
    let (mut cells, mut value, mut is_in_text) = (Vec::new(), String::new(), false);
    let (mut column, mut kind, mut style) = (0, None, None);
    package.walk(path, &SKIPPED, &mut |event| {
        match event {
            Event::Open("c", attributes) => {
                column = attributes.get("r").and_then(|place| column_of(&place)).unwrap_or(column);
                (kind, style) = (attributes.get("t"), attributes.number("s"));
            }
            Event::Open(name, _) => is_in_text = matches!(name, "v" | "t") || is_margin(name),
            Event::Text(text) if is_in_text => value.push_str(text),
            Event::Close("c") => {
                let text = match kind.as_deref() {
                    Some("s") => value
                        .trim()
                        .parse()
                        .ok()
                        .and_then(|index: usize| strings.get(index).cloned()),
                    Some("e") => None,
                    Some("b") => Some(if value == "1" { "TRUE" } else { "FALSE" }.to_owned()),
                    None | Some("n") => {
                        value.trim().parse().ok().map(|number| dates.show(number, style))
                    }
                    _ => Some(unescaped(&value)),
                };
                if let Some(text) = text.filter(|text| !text.is_empty() && column < MAX_COLUMNS) {
                    // A shared string is paid for each time, like anything else that unpacks.
                    flow.allowance.spend(text.len() + column.saturating_sub(cells.len()))?;
                    cells.resize(cells.len().max(column + 1), String::new());
                    cells[column] = text;
                }
                column += 1;
                value.clear();
            }
            Event::Close("row") => {
                column = 0;
                flow.send(Content::Row(std::mem::take(&mut cells)))?;
            }
            Event::Close(name) if is_margin(name) => {
                flow.send(Content::Margin(without_codes(&std::mem::take(&mut value))))?;
            }
            _ => is_in_text = false,
        }
        Ok(())
    })
}

/// From 0, for a place such as `AB12`.
fn column_of(place: &str) -> Option<usize> {
    let letters = place.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters
        .fold(0_usize, |column, letter| column * 26 + usize::from(letter - b'A') + 1)
        .checked_sub(1)
}

/// Undoes `_x000D_`, which stands for a character that XML cannot hold.
fn unescaped(text: &str) -> String {
    let mut parts = text.split("_x");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let code = part.split_once('_').filter(|(digits, _)| digits.len() == 4);
        match code.and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        }) {
            Some((character, rest)) => plain.extend([character].into_iter().chain(rest.chars())),
            None => plain.extend(["_x", part]),
        }
    }
    plain
}

/// Drops a header's codes, such as `&C` for its centre, `&"Arial,Bold"`, `&12` and `&KFF0000`.
fn without_codes(header: &str) -> String {
    let (mut text, mut characters) = (String::new(), header.chars().peekable());
    while let Some(character) = characters.next() {
        match (character == '&').then(|| characters.next()).flatten() {
            None | Some('&') => text.push(character),
            Some('L' | 'C' | 'R') => text.push('\n'),
            Some('"') => while characters.next().is_some_and(|next| next != '"') {},
            Some('K') => drop(characters.nth(5)),
            Some('0'..='9') => while characters.next_if(char::is_ascii_digit).is_some() {},
            Some(_) => {}
        }
    }
    text
}
