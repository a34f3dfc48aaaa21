//! Tells a body's format from its first bytes, which count for more than its label.

use super::colours::Colours;
use super::office;
use crate::page::input::{Bytes, Text};
use crate::page::{Format, Labels};

const SAMPLE_BYTES: usize = 4096;
/// Viewers accept this much before a PDF's header.
const PDF_HEADER_BYTES: usize = 1024;
/// Where an archive has the name of its first entry.
const ZIP_NAME: usize = 30;

/// The format of a body that is not text.
pub(super) fn document(bytes: &mut Bytes<'_>, labels: &Labels) -> Option<Format> {
    let labelled = labels.format();
    let start = bytes.at_least(16);
    if start.starts_with(b"PK\x03\x04") {
        let entry = bytes.at_least(ZIP_NAME + 32).get(ZIP_NAME..).unwrap_or_default();
        return (labelled == Some(Format::Office) || office::may_start_with(entry))
            .then_some(Format::Office);
    } else if start.starts_with(b"\xd0\xcf\x11\xe0") {
        return Some(Format::CompoundFile);
    }
    let may_be_late = labelled == Some(Format::Pdf)
        || memchr::memchr(b'%', &start[..start.len().min(16)]).is_some();
    let most = if labelled == Some(Format::Pdf) { PDF_HEADER_BYTES } else { 16 };
    let start = if may_be_late { bytes.until(most, |_| false) } else { &[] };
    let before = &start[..memchr::memmem::find(start, b"%PDF-")?];
    (labelled == Some(Format::Pdf) || !before.iter().any(u8::is_ascii_graphic))
        .then_some(Format::Pdf)
}

/// The format of text. Data is often served as plain text, and an error page as a document.
pub(super) fn text(text: &mut Text<'_, '_, '_>, labels: &Labels) -> Format {
    match labels.format() {
        Some(format @ (Format::Html | Format::Xml | Format::Json)) => format,
        Some(format @ (Format::Plain | Format::Delimited)) if labels.is_text() => {
            let (line, _) = first_line(text);
            if matches!(line[..], [b'{', b'"'] | [b'[', b'{']) { Format::Json } else { format }
        }
        labelled => match first_line(text) {
            (_, Some(format)) => format,
            (line, None) if matches!(line[..], [b'<', b'a'..=b'z', ..]) => Format::Html,
            _ => labelled.filter(|&format| format == Format::Delimited).unwrap_or(Format::Plain),
        },
    }
}

/// Reads no further than the first line with content, or than it takes to tell the format.
fn first_line(text: &mut Text<'_, '_, '_>) -> (Vec<u8>, Option<Format>) {
    let (mut line, mut colours) = (Vec::new(), Colours::default());
    for index in 0..SAMPLE_BYTES {
        let Some(&byte) = text.at_least(index + 1).get(index) else {
            break;
        };
        if !colours.keeps(byte) {
            continue;
        }
        if !byte.is_ascii_whitespace() {
            line.push(byte.to_ascii_lowercase());
        } else if byte == b'\n' && line.iter().any(|&byte| byte != b'[' && byte != b'{') {
            break;
        }
        let format = match line[..] {
            [b'<', b'?']
            | [b'<', b'r', b's', b's']
            | [b'<', b'f', b'e', b'e', b'd']
            | [b'<', b's', b'v', b'g'] => Format::Xml,
            [b'{', b'"'] | [b'[', b'"' | b'{' | b'['] => Format::Json,
            [b'<', b'!' | b'a'..=b'z', .., b'>']
            | [b'<', b'!']
            | [.., b'<', b'/', b'a'..=b'z']
            | [.., b'<', b'p', b'>']
            | [.., b'<', b'b', b'r', b'>'] => Format::Html,
            _ => continue,
        };
        return (line, Some(format));
    }
    (line, None)
}
