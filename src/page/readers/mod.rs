//! One reader for each format, and the choice between them.

mod html;
mod json;
mod plain;

use std::io::Read;

use super::charset::Decoder;
use super::input::{Bytes, Text};
use super::{Decompressed, Error, Format, Labels, Piece, Sink, Summary};
pub(crate) use html::{forbids_following, refresh_target};

/// Reads `body` to its end. On an error, all that came before it has reached `sink`.
pub(crate) fn read(
    body: impl Read,
    labels: &Labels,
    max_bytes: u64,
    sink: Sink<'_>,
) -> (Summary, Result<(), Error>) {
    let mut summary = Summary::default();
    let result = labels.require_text().and_then(|()| {
        let body = Decompressed::new(body, labels, max_bytes)?;
        let mut bytes = Bytes::new(if labels.is_web_archive() { body.first_part() } else { body });
        let read = read_text(&mut bytes, labels, sink, &mut summary);
        summary.decoded_bytes = bytes.total();
        read.and(bytes.finish())
    });
    (summary, result)
}

fn read_text(
    bytes: &mut Bytes<'_>,
    labels: &Labels,
    sink: Sink<'_>,
    summary: &mut Summary,
) -> Result<(), Error> {
    let mut decoder = Decoder::new(bytes, labels)?;
    let mut text = Text::new(&mut decoder, sink);
    let format = labels.format().unwrap_or_else(|| Format::sniff(&mut text));
    sink(Piece::Format(format));
    match format {
        Format::Html | Format::Xml => *summary = html::read(text, format, sink),
        Format::Json => json::read(text, sink),
        Format::Plain => plain::read(text, sink),
    }
    summary.charset = Some(decoder.charset(format));
    Ok(())
}

/// Reads text that is already decoded and has no markup.
pub(crate) fn read_plain(text: &str, sink: Sink<'_>) {
    let mut paragraphs = plain::Paragraphs::new(sink);
    paragraphs.push(text.as_bytes());
    paragraphs.finish();
}
