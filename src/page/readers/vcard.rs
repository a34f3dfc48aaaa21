//! Reads address cards, in vCard 2.1, 3.0 (RFC 2426) and 4.0 (RFC 6350).

use super::content::{Meaning, Writer, whole_name};
use crate::page::Sink;
use crate::page::archive::unquoted;

/// Photos are longer, and are not read.
const MAX_PROPERTY_BYTES: usize = 64 * 1024;
const MAX_FIELDS: usize = 200;

pub(super) fn starts_card(line: &str) -> bool {
    line.trim().eq_ignore_ascii_case("BEGIN:VCARD")
}

pub(super) struct Cards<'a> {
    writer: Writer<'a>,
    /// The property that the next line may go on with.
    property: String,
    card: Card,
}

#[derive(Default)]
struct Card {
    shown_name: String,
    name_from_parts: String,
    is_organisation: bool,
    fields: Vec<(String, String)>,
}

impl<'a> Cards<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self { writer: Writer::new(sink), property: String::new(), card: Card::default() }
    }

    pub(super) fn line(&mut self, line: &str) {
        let rest = if self.property.ends_with('=') && is_quoted_printable(&self.property) {
            self.property.pop();
            line
        } else if let Some(rest) = line.strip_prefix([' ', '\t']) {
            rest
        } else {
            self.end_property();
            line
        };
        if self.property.len() < MAX_PROPERTY_BYTES {
            self.property.push_str(rest);
        }
        if starts_card(line) || line.trim().eq_ignore_ascii_case("END:VCARD") {
            self.end_card();
        }
    }

    pub(super) fn finish(mut self) {
        self.end_property();
        self.end_card();
    }

    fn end_property(&mut self) {
        let property = std::mem::take(&mut self.property);
        let mut is_quoted = false;
        let Some((head, value)) = property.split_once(|character| {
            is_quoted ^= character == '"';
            character == ':' && !is_quoted
        }) else {
            return;
        };
        let head = head.to_ascii_uppercase();
        let name = head.split(';').next().and_then(|grouped| grouped.rsplit('.').next());
        let value =
            if is_quoted_printable(&head) { decoded(value, &head) } else { value.to_owned() };
        let (parts, card) = (components(&value), &mut self.card);
        let filled = || parts.iter().map(|part| part.trim()).filter(|part| !part.is_empty());
        let (label, text) = match name.unwrap_or_default().trim() {
            "FN" if card.shown_name.is_empty() => return card.shown_name = parts.join(";"),
            "N" if card.name_from_parts.is_empty() => {
                let parts: Vec<_> = parts.iter().map(|part| part.replace(',', " ")).collect();
                let meanings = [Meaning::Family, Meaning::Given, Meaning::Middle];
                let parts: Vec<_> =
                    meanings.into_iter().zip(parts.iter().map(String::as_str)).collect();
                return card.name_from_parts = whole_name(&parts);
            }
            "KIND" | "X-ABSHOWAS" | "X-ADDRESSBOOKSERVER-KIND" => {
                let kind = value.trim().to_ascii_lowercase();
                return card.is_organisation = !matches!(kind.as_str(), "individual" | "person");
            }
            "TITLE" => ("Job title", parts.join(";")),
            "ROLE" => ("Role", parts.join(";")),
            "ORG" => {
                card.fields.extend(
                    filled().take(1).map(|name| ("Organisation".to_owned(), name.to_owned())),
                );
                ("Department", filled().skip(1).collect::<Vec<_>>().join(", "))
            }
            "URL" => ("Link", parts.join(";")),
            "EMAIL" => ("Email", parts.join(";")),
            "TEL" => ("Phone", parts.join(";")),
            "NOTE" => ("Note", parts.join(";")),
            _ => return,
        };
        card.fields.push((label.to_owned(), text));
        card.fields.truncate(MAX_FIELDS);
    }

    fn end_card(&mut self) {
        let Card { shown_name, name_from_parts, is_organisation, mut fields } =
            std::mem::take(&mut self.card);
        // The shown name may be "Voss, Ida", a nickname or an address.
        let is_plain = shown_name.trim().contains(' ') && !shown_name.contains([',', '@']);
        let name =
            if is_plain || name_from_parts.is_empty() { shown_name } else { name_from_parts };
        let is_organisation = is_organisation
            || fields.iter().any(|(label, value)| label == "Organisation" && *value == name);
        // A job title says more than a role, and the first of the two counts.
        fields.sort_by_key(|(label, _)| label != "Job title");
        if !is_organisation {
            fields.insert(0, ("Name".to_owned(), name));
        } else if !fields.iter().any(|(_, value)| *value == name) {
            fields.insert(0, ("Organisation".to_owned(), name));
        }
        self.writer.record(fields, !is_organisation);
    }
}

fn is_quoted_printable(property: &str) -> bool {
    let head = property.bytes().take(200).take_while(|&byte| byte != b':');
    let head: Vec<u8> = head.map(|byte| byte.to_ascii_uppercase()).collect();
    memchr::memmem::find(&head, b"QUOTED-PRINTABLE").is_some()
}

fn decoded(value: &str, head: &str) -> String {
    let bytes = unquoted(value.as_bytes());
    let label = head.split(';').find_map(|parameter| parameter.strip_prefix("CHARSET="));
    let stated = label.and_then(|label| encoding_rs::Encoding::for_label(label.as_bytes()));
    let guessed =
        if str::from_utf8(&bytes).is_ok() { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
    stated.unwrap_or(guessed).decode(&bytes).0.into_owned()
}

/// Splits at semicolons, and undoes the escapes.
fn components(value: &str) -> Vec<String> {
    let (mut parts, mut part, mut characters) = (Vec::new(), String::new(), value.chars());
    while let Some(character) = characters.next() {
        match character {
            ';' => parts.push(std::mem::take(&mut part)),
            '\\' => part.extend(
                characters.next().map(|next| if matches!(next, 'n' | 'N') { '\n' } else { next }),
            ),
            _ => part.push(character),
        }
    }
    parts.push(part);
    parts
}
