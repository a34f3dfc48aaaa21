//! Reads plain text: one block a line, with lines that were wrapped in mid-sentence kept together.

use crate::page::Sink;
use crate::page::builder::Builder;

/// Mail and editors wrap within these widths. A shorter line, as in a list, ended on purpose.
const WRAPPED_WIDTHS: std::ops::RangeInclusive<usize> = 55..=120;

pub(super) struct Paragraphs<'a> {
    builder: Builder<'a>,
    line: Line,
    after_return: bool,
}

#[derive(Default)]
struct Line {
    characters: usize,
    lower_case_words: usize,
    last_visible: Option<u8>,
    after_space: bool,
    has_cells: bool,
}

impl<'a> Paragraphs<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self { builder: Builder::new(sink), line: Line::default(), after_return: false }
    }

    pub(super) fn push(&mut self, mut bytes: &[u8]) {
        while let Some(end) = memchr::memchr3(b'\n', b'\r', b'\t', bytes) {
            self.push_words(&bytes[..end]);
            match bytes[end] {
                b'\t' if self.line.last_visible.is_none() => {}
                b'\t' => {
                    self.line.has_cells = true;
                    self.builder.separate('\t');
                }
                b'\n' if self.after_return => {}
                _ => self.end_line(),
            }
            self.after_return = bytes[end] == b'\r';
            bytes = &bytes[end + 1..];
        }
        self.push_words(bytes);
    }

    /// Lets out what is held, so that another reader's blocks can follow.
    pub(super) fn end_block(&mut self) {
        self.builder.end_block();
    }

    pub(super) fn finish(mut self) {
        self.end_block();
    }

    fn push_words(&mut self, bytes: &[u8]) {
        self.after_return &= bytes.is_empty();
        let line = &mut self.line;
        for &byte in bytes {
            line.characters += usize::from(byte & 0xc0 != 0x80);
            line.lower_case_words +=
                usize::from(line.after_space && !byte.is_ascii_uppercase() && byte > b'@');
            line.after_space = byte == b' ';
        }
        line.last_visible = bytes.trim_ascii_end().last().copied().or(line.last_visible);
        self.builder.push(bytes);
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        let is_prose = WRAPPED_WIDTHS.contains(&line.characters)
            && line.lower_case_words >= 4
            && !line.has_cells;
        match line.last_visible {
            None => self.builder.end_paragraph(),
            Some(last) if is_prose && !b".!?:".contains(&last) => self.builder.separate('\n'),
            Some(_) => self.builder.end_block(),
        }
    }
}
