//! Turns the bytes of a body into blocks of readable text, as they arrive.
//!
//! The stages pull from one another: decompression, character decoding, then the reader for the
//! format. Each decides by content alone, never by where a chunk happened to end.

mod archive;
mod block;
mod builder;
mod charset;
mod decompress;
mod format;
mod html;
mod input;
mod json;
mod plain;
#[cfg(test)]
mod tests;

use std::io::Read;

pub(crate) use block::{Block, BlockKind, Credit, Link, Region};
pub(crate) use charset::Charset;
pub(crate) use decompress::Decompressed;
pub(crate) use format::{Format, Labels};

use charset::Decoder;
use input::{Bytes, Text};

/// The default limit on a body after content decoding.
pub(crate) const DEFAULT_MAX_BYTES: u64 = 128 * 1024 * 1024;

/// What reading a body yields, in document order.
#[derive(Debug)]
pub(crate) enum Piece<'a> {
    /// The body as text, markup included.
    Source(&'a str),
    /// Comes before the first block.
    Format(Format),
    Block(Block),
    Credit(Credit),
    Reference(Reference),
    /// The first `<base href>`.
    Base(String),
}

/// A place that the page points to, whether or not the link has any text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reference {
    /// As written, not yet resolved.
    pub href: String,
    pub nofollow: bool,
    /// Whether a block shows it as a link.
    pub is_in_text: bool,
}

/// What is known about a body once it has been read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    pub title: Option<String>,
    pub charset: Option<Charset>,
    /// The target of a `<meta http-equiv="refresh">`, as written.
    pub refresh: Option<String>,
    /// Whether `<meta name="robots">` asks that no link be followed.
    pub nofollow: bool,
    /// Whether the page has scripts and next to no text.
    pub needs_javascript: bool,
    pub decoded_bytes: u64,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("the content is {0}, not text")]
    NotText(String),
    #[error("the content is larger than the limit of {}", crate::units::size_limit(*.0))]
    TooLarge(u64),
    #[error("the body has the unknown content encoding \"{0}\"")]
    UnknownCoding(String),
    #[error("the compressed body is damaged or incomplete")]
    Damaged(#[source] std::io::Error),
    #[error("the input could not be read")]
    Input(#[source] std::io::Error),
}

type Sink<'a> = &'a dyn Fn(Piece<'_>);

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
