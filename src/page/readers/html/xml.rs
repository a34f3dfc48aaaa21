//! Reads XML such as feeds and sitemaps: the text of each element is a block.

use super::tag::Tag;
use super::{has_markup, read_fragment};
use crate::page::builder::Builder;
use crate::page::{BlockKind, Sink};

/// Text up to this length is held back to see whether it is escaped HTML.
const MAX_HELD_BYTES: usize = 1024 * 1024;

pub(super) struct Feed<'a> {
    sink: Sink<'a>,
    builder: Builder<'a>,
    held: Vec<u8>,
    is_long: bool,
    has_root: bool,
}

impl<'a> Feed<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            builder: Builder::new(sink),
            held: Vec::new(),
            is_long: false,
            has_root: false,
        }
    }

    pub(super) fn is_xhtml_root(&self, tag: &Tag) -> bool {
        !self.has_root && tag.name == b"html"
    }

    pub(super) fn text(&mut self, text: &[u8]) {
        self.held.extend_from_slice(text);
        if self.held.len() > MAX_HELD_BYTES {
            self.is_long = true;
            self.builder.push(&self.held);
            self.held.clear();
        }
    }

    pub(super) fn tag(&mut self, tag: &Tag, is_end_tag: bool) {
        self.has_root = true;
        if matches!(&tag.name[..], b"b" | b"i" | b"em" | b"strong" | b"hi") {
            return;
        }
        self.end_text();
        let is_title = !is_end_tag && tag.name == b"title";
        self.builder.setting.kind =
            if is_title { BlockKind::Heading(2) } else { BlockKind::Paragraph };
        if is_title {
            self.builder.end_paragraph();
        }
    }

    pub(super) fn end_text(&mut self) {
        if !std::mem::take(&mut self.is_long) && has_markup(&self.held) {
            read_fragment(&self.held, self.sink);
        } else {
            self.builder.push(&self.held);
        }
        self.builder.end_block();
        self.held.clear();
    }
}
