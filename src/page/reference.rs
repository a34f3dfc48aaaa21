//! The places that a page points to.

use crate::harmless;

pub(super) const MAX_LABEL_BYTES: usize = 200;

/// A place that the page points to, whether or not the link has any text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Reference {
    /// As written, not yet resolved.
    pub href: String,
    /// The start of its text or, if that has no letter, of its accessible name. A harmless line.
    pub label: String,
    pub nofollow: bool,
    /// Whether it has `rel=next`.
    pub is_next: bool,
    /// Whether a block shows it as a link.
    pub is_in_text: bool,
}

/// What a [`Reference`] is made from. Most loads want none, so a reader reuses one and lends it.
#[derive(Debug, Default)]
pub(crate) struct RawReference {
    pub(super) href: String,
    pub(super) accessible_name: String,
    pub(super) text: Vec<u8>,
    pub(super) nofollow: bool,
    pub(super) is_next: bool,
    pub(super) is_in_text: bool,
}

impl From<&RawReference> for Reference {
    fn from(raw: &RawReference) -> Self {
        let (name, text) = (one_line(raw.accessible_name.as_bytes()), one_line(&raw.text));
        Self {
            href: raw.href.clone(),
            label: if name.is_empty() || text.contains(char::is_alphabetic) { text } else { name },
            nofollow: raw.nofollow,
            is_next: raw.is_next,
            is_in_text: raw.is_in_text,
        }
    }
}

/// The start of the text of a link or a control, as a harmless line.
pub(super) fn one_line(text: &[u8]) -> String {
    let words = String::from_utf8_lossy(text).split_whitespace().collect::<Vec<_>>().join(" ");
    harmless::line(&words[..words.floor_char_boundary(MAX_LABEL_BYTES)]).into_owned()
}
