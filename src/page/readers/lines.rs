//! Reads text without markup. It is plain text until one of its first lines shows it to be a
//! table, address cards or a bibliography, so nothing is held back to find out.

use super::bibtex::{self, Bibliography};
use super::colours::Colours;
use super::delimited::Delimited;
use super::plain::Paragraphs;
use super::vcard::{self, Cards};
use crate::page::input::Text;
use crate::page::{Format, Sink, Summary};

/// Titles, notes and comments may come first.
const MAX_OPENING_LINES: usize = 50;
/// No row or field is longer, so the text is plain from there on.
const MAX_LINE_BYTES: usize = 4 * 1024 * 1024;

enum Reader<'a> {
    /// It passes on as plain text whatever is no row.
    Table(Delimited<'a>),
    Cards(Cards<'a>),
    Bibliography(Bibliography<'a>),
    Plain,
}

struct Lines<'a> {
    sink: Sink<'a>,
    reader: Reader<'a>,
    plain: Paragraphs<'a>,
    line: Vec<u8>,
    after_return: bool,
    /// Those with any text, until the format is known.
    seen: usize,
}

pub(super) fn read(text: Text<'_, '_, '_>, format: Format, sink: Sink<'_>) -> Summary {
    let mut lines = Lines {
        sink,
        reader: Reader::Table(Delimited::new(sink, format == Format::Delimited)),
        plain: Paragraphs::new(sink),
        line: Vec::new(),
        after_return: false,
        seen: 0,
    };
    let mut colours = Colours::default();
    text.for_each_chunk(|chunk| colours.strip(chunk, |chunk| lines.push(chunk)));
    lines.end_line();
    lines.switch_to(Reader::Plain);
    lines.plain.finish();
    Summary::default()
}

impl<'a> Lines<'a> {
    fn push(&mut self, mut bytes: &[u8]) {
        while let Some(&first) = bytes.first() {
            if std::mem::take(&mut self.after_return) && first == b'\n' {
                bytes = &bytes[1..];
                continue;
            }
            if matches!(self.reader, Reader::Plain) {
                return self.plain.push(bytes);
            }
            let end = memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len());
            self.line.extend_from_slice(&bytes[..end]);
            bytes = &bytes[end..];
            if self.line.len() > MAX_LINE_BYTES {
                self.switch_to(Reader::Plain);
                self.plain.push(&std::mem::take(&mut self.line));
            } else if let Some(&ending) = bytes.split_off_first() {
                self.after_return = ending == b'\r';
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        let bytes = std::mem::take(&mut self.line);
        let line = String::from_utf8_lossy(&bytes);
        // Files that were joined end to end each bring their byte order mark.
        let line = line.trim_start_matches('\u{feff}');
        if matches!(&self.reader, Reader::Table(table) if !table.is_certain()) {
            self.seen += usize::from(!line.trim().is_empty() && !line.starts_with('%'));
            if vcard::starts_card(line) {
                self.switch_to(Reader::Cards(Cards::new(self.sink)));
            } else if bibtex::starts_entry(line) {
                self.switch_to(Reader::Bibliography(Bibliography::new(self.sink)));
            }
        }
        match &mut self.reader {
            Reader::Table(table) => {
                table.line(line, &mut self.plain);
                if self.seen > MAX_OPENING_LINES && !table.has_rows() {
                    self.switch_to(Reader::Plain);
                }
            }
            Reader::Cards(cards) => cards.line(line),
            Reader::Bibliography(bibliography) => bibliography.line(line),
            Reader::Plain => {}
        }
    }

    fn switch_to(&mut self, reader: Reader<'a>) {
        match std::mem::replace(&mut self.reader, reader) {
            Reader::Table(table) => table.finish(&mut self.plain),
            Reader::Cards(cards) => cards.finish(),
            Reader::Bibliography(bibliography) => bibliography.finish(),
            Reader::Plain => {}
        }
        if !matches!(self.reader, Reader::Plain) {
            self.plain.end_block();
        }
    }
}
