//! Turns the bytes of a body into blocks of readable text, as they arrive.
//!
//! The stages pull from one another: decompression, character decoding, then the reader for the
//! format. Each decides by content alone, never by where a chunk happened to end.

mod archive;
mod article;
mod block;
mod builder;
mod charset;
mod decompress;
mod error;
mod form;
mod format;
mod grid;
mod input;
mod outline;
mod place;
mod readers;
mod reference;
#[cfg(test)]
mod tests;

pub(crate) use article::Article;
pub(crate) use block::{Block, BlockKind, Credit, Link};
pub(crate) use charset::Charset;
pub(crate) use decompress::Decompressed;
pub(crate) use error::Error;
pub(crate) use form::{Choice, Field, FieldKind, Form, Submission};
pub(crate) use format::{Format, Labels};
pub(crate) use place::{Cell, Heading, Landmark, Part, Place, Span};
pub(crate) use readers::{Meaning, forbids_following, read, read_plain, refresh_target};
pub(crate) use reference::{RawReference, Reference};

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
    Reference(&'a RawReference),
    /// The first `<base href>`.
    Base(String),
}

/// What is known about a body once it has been read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a finding of its own")]
pub(crate) struct Summary {
    pub title: Option<String>,
    pub charset: Option<Charset>,
    /// The target of a `<meta http-equiv="refresh">`, as written.
    pub refresh: Option<String>,
    /// Whether `<meta name="robots">` asks that no link be followed.
    pub nofollow: bool,
    /// Whether the page has scripts and next to no text.
    pub needs_javascript: bool,
    /// Says that much of the page is in a script in which no names can be found.
    pub untagged_script: Option<String>,
    /// Whether the page has a refresh and no more text than a note about it.
    pub only_forwards: bool,
    /// Whether a browser gave the page up before it was quiet.
    pub was_still_growing: bool,
    pub forms: Vec<Form>,
    pub decoded_bytes: u64,
}

impl Summary {
    /// What explains a short list, as harmless lines.
    pub(crate) fn notices(&self) -> Vec<String> {
        let forwarding = self.refresh.as_ref().filter(|_| self.only_forwards).map(|target| {
            format!(
                "the page only forwards to {}; open that address",
                crate::harmless::line(target)
            )
        });
        let growing = self.was_still_growing.then(|| {
            "the page was still growing when its time ran out; --max-time allows more".to_owned()
        });
        self.untagged_script.iter().cloned().chain(forwarding).chain(growing).collect()
    }
}

type Sink<'a> = &'a dyn Fn(Piece<'_>);
