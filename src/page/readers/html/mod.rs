//! Reads HTML and XML with a standard tokenizer, without building a tree.

mod document;
mod element;
mod forms;
mod json_ld;
mod metadata;
mod robots;
mod tag;
mod tokens;
mod xml;

use html5gum::{Readable, Tokenizer};

use crate::page::input::Text;
use crate::page::{Format, Piece, Sink, Summary};
use document::Document;
pub(crate) use robots::{forbids_following, refresh_target};
use tokens::Tokens;

pub(super) fn read(text: Text<'_, '_, '_>, format: Format, sink: Sink<'_>) -> Summary {
    tokenize(text, format, sink)
}

/// Reads HTML that is embedded in a JSON string or a feed.
pub(super) fn read_fragment(markup: &[u8], sink: Sink<'_>) {
    tokenize(markup, Format::Html, sink);
}

/// Whether a string holds tags or character references, and so is HTML rather than text.
pub(super) fn has_markup(text: &[u8]) -> bool {
    memchr::memchr2_iter(b'<', b'&', text).any(|index| {
        matches!(
            text[index..],
            [b'<', b'/', b'a'..=b'z' | b'A'..=b'Z', ..]
                | [b'<', b'b', b'r', b'>' | b'/' | b' ', ..]
                | [b'<', b'p', b'>', ..]
                | [b'&', b'#', b'0'..=b'9' | b'x', ..]
        )
    })
}

/// The text of an HTML fragment, as one line.
fn text_of(markup: &str) -> String {
    let blocks = std::cell::RefCell::new(Vec::new());
    read_fragment(markup.as_bytes(), &|piece| {
        if let Piece::Block(block) = piece {
            blocks.borrow_mut().push(block.text);
        }
    });
    blocks.into_inner().join(" ")
}

fn tokenize<'a>(input: impl Readable<'a>, format: Format, sink: Sink<'_>) -> Summary {
    let mut document = Document::new(sink);
    let tokens = Tokens::new(&mut document, (format == Format::Xml).then(|| xml::Feed::new(sink)));
    // The emitter yields no tokens and the input cannot fail, so one step runs to the end.
    Tokenizer::new_with_emitter(input, tokens).next();
    document.finish()
}

fn push_bounded(buffer: &mut Vec<u8>, bytes: &[u8], most: usize) {
    buffer.extend_from_slice(&bytes[..bytes.len().min(most.saturating_sub(buffer.len()))]);
}
