//! One reader for each format, and the choice between them.
//!
//! A new format is a file here, a row in `format::FORMATS` and an arm in [`reader`].

mod bibtex;
mod colours;
mod content;
mod delimited;
mod guard;
mod html;
mod json;
mod lines;
mod office;
mod pdf;
mod plain;
mod sniff;
#[cfg(test)]
mod tests;
mod vcard;

use std::cell::RefCell;
use std::io::{self, Read};

use super::charset::Decoder;
use super::error::Fault;
use super::input::{Bytes, Text};
use super::{Charset, Decompressed, Error, Format, Labels, Piece, Sink, Summary};
pub(crate) use content::Meaning;
use content::Writer;
use guard::{Allowance, Output};
pub(crate) use html::{forbids_following, refresh_target};

enum Reader {
    /// Gives blocks as the text arrives.
    Streaming(fn(Text<'_, '_, '_>, Format, Sink<'_>) -> Summary),
    /// Needs the whole file, and runs under [`guard`].
    Whole(WholeReader),
}

type WholeReader = fn(Vec<u8>, &Allowance, &Output) -> Result<(), Fault>;

fn reader(format: Format) -> Reader {
    match format {
        Format::Html | Format::Xml => Reader::Streaming(html::read),
        Format::Json => Reader::Streaming(json::read),
        Format::Plain | Format::Delimited => Reader::Streaming(lines::read),
        Format::Pdf => Reader::Whole(pdf::read),
        Format::Office => Reader::Whole(office::read),
        Format::CompoundFile => Reader::Whole(office::refuse_compound_file),
    }
}

/// Reads `body` to its end. On an error, all that came before it has reached `sink`.
pub(crate) fn read(
    body: impl Read,
    labels: &Labels,
    max_bytes: u64,
    sink: Sink<'_>,
) -> (Summary, Result<(), Error>) {
    let (body, mut summary) = (RefCell::new(body), Summary::default());
    let result = labels.require_text().and_then(|()| {
        let decoded = Decompressed::new(Shared(&body), labels, max_bytes)?;
        let mut bytes =
            Bytes::new(if labels.is_web_archive() { decoded.first_part() } else { decoded });
        if let Some(format) = sniff::document(&mut bytes, labels)
            && let Reader::Whole(read) = reader(format)
        {
            let file = bytes.into_rest()?;
            sink(Piece::Format(format));
            // The body of a load that was stopped fails, even after its end.
            let is_wanted = || Shared(&body).read(&mut []).is_ok();
            return read_whole(read, file, max_bytes, &is_wanted, sink, &mut summary);
        }
        let read = read_text(&mut bytes, labels, sink, &mut summary);
        summary.decoded_bytes = bytes.total();
        read.and(bytes.finish())
    });
    (summary, result)
}

fn read_whole(
    read: WholeReader,
    file: Vec<u8>,
    max_bytes: u64,
    is_wanted: &dyn Fn() -> bool,
    sink: Sink<'_>,
    summary: &mut Summary,
) -> Result<(), Error> {
    summary.decoded_bytes = file.len() as u64;
    summary.charset = Some(Charset { declared: None, used: encoding_rs::UTF_8 });
    let mut writer = Writer::new(sink);
    let guarded = move |output: &Output| read(file, &Allowance::new(max_bytes), output);
    let result = guard::run(guarded, guard::PATIENCE, is_wanted, |content| writer.write(content));
    summary.title = writer.finish();
    result.map_err(|fault| match fault {
        Fault::TooLarge => Error::TooLarge(max_bytes),
        _ => Error::Document(fault),
    })
}

fn read_text(
    bytes: &mut Bytes<'_>,
    labels: &Labels,
    sink: Sink<'_>,
    summary: &mut Summary,
) -> Result<(), Error> {
    let mut decoder = Decoder::new(bytes, labels)?;
    let mut text = Text::new(&mut decoder, sink);
    let format = sniff::text(&mut text, labels);
    sink(Piece::Format(format));
    if let Reader::Streaming(read) = reader(format) {
        *summary = read(text, format, sink);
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

struct Shared<'a, R>(&'a RefCell<R>);

impl<R: Read> Read for Shared<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}
