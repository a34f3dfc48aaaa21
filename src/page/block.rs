//! The pieces a page is read into: blocks of text, and the people its metadata credits.

use std::ops::Range;

/// No block is longer. Longer text is split, at a sentence end or a space where there is one.
pub(crate) const MAX_BLOCK_BYTES: usize = 16 * 1024;

/// A paragraph, heading, list item, table row or line ended by `<br>`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Block {
    pub kind: BlockKind,
    /// NFC text without controls or soft hyphens. Its only white space is the space, a tab
    /// between table cells, and a newline where plain text was wrapped in mid-sentence.
    pub text: String,
    pub links: Vec<Link>,
    /// Ascending byte offsets at which an element such as `<a>` or `<span>` starts or ends.
    /// A style sheet may show a gap there. Elements such as `<b>` leave no seam.
    pub seams: Vec<usize>,
    /// The `id`s that a fragment can point to in this block.
    pub anchors: Vec<String>,
    pub region: Region,
    /// How many lists and quotations enclose the block.
    pub depth: u8,
    /// Whether a reader expects a blank line above.
    pub starts_paragraph: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum BlockKind {
    #[default]
    Paragraph,
    /// The document's `<title>`.
    Title,
    Heading(u8),
    /// With its number in an ordered list.
    ListItem(Option<u32>),
    Quote,
    TableRow,
    Caption,
    Preformatted,
    /// The `alt` text of an image.
    ImageText,
    /// A button, a form label or an option of a menu.
    Control,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Region {
    #[default]
    Content,
    /// Inside `<nav>` or `<menu>`.
    Navigation,
    /// Inside `<footer>` or `<aside>`.
    Margin,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    /// Bytes of the block's text.
    pub range: Range<usize>,
    /// As written, not yet resolved.
    pub href: String,
}

/// A value that JSON-LD, microdata or a meta tag gives as a person or an author.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Credit {
    /// As written, so it may be "By A and B", a newsroom or a handle.
    pub text: String,
    /// Whether the page types it as a `Person`, rather than only as an author.
    pub typed_as_person: bool,
}
