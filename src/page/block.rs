//! The pieces a page is read into: blocks of text, and the people its metadata credits.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::{Cell, Heading, Place};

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
    /// How many lists and quotations enclose the block.
    pub depth: u8,
    /// Whether a reader expects a blank line above.
    pub starts_paragraph: bool,
    /// Whether a horizontal rule comes just before it.
    pub follows_rule: bool,
    /// The innermost part that holds all of the text.
    pub place: Place,
    /// The heading above. That of a heading is the one before it.
    pub heading: Option<Arc<Heading>>,
    /// The bytes of the text that lie in each cell of the nearest table. A row is one block until a
    /// cell has a second line, and an empty cell is left out.
    pub cells: Vec<(Range<usize>, Arc<Cell>)>,
    /// The bytes of the text that the markup itself hides.
    pub hidden: Vec<Range<usize>>,
}

impl Block {
    /// A paragraph without markup, ready to be shared with the thread that tags.
    pub(crate) fn of_text(text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { text: text.into(), ..Self::default() })
    }

    /// About how much memory it takes, its share of places included.
    pub(crate) fn weight(&self) -> usize {
        let links = self.links.iter().map(|link| link.href.len() + size_of_val(link));
        2 * size_of_val(self) + self.text.len() + links.sum::<usize>() + 256 * self.cells.len()
    }

    pub(crate) fn is_hidden(&self) -> bool {
        self.hidden.first().is_some_and(|hidden| hidden.len() >= self.text.trim_start().len())
    }

    /// The block without the text that its markup hides, unless that is all of it.
    pub(crate) fn visible(&self) -> Cow<'_, Self> {
        if self.hidden.is_empty() || self.is_hidden() {
            return Cow::Borrowed(self);
        }
        // Each cut takes one space with it, so that none is left doubled or at an end.
        let cuts = self.hidden.iter().map(|hidden| {
            let (before, after) = (&self.text[..hidden.start], &self.text[hidden.end..]);
            let leads =
                after.starts_with(' ') && (before.is_empty() || before.ends_with([' ', '\t']));
            let trails = after.is_empty() && before.ends_with(' ');
            hidden.start - usize::from(trails)..hidden.end + usize::from(leads)
        });
        let mut kept = String::with_capacity(self.text.len());
        // The end of each cut, and how much text is kept before it.
        let mut ends = vec![(0, 0)];
        for cut in cuts.chain(std::iter::once(self.text.len()..self.text.len())) {
            let from = ends[ends.len() - 1].0;
            kept.push_str(&self.text[from..cut.start.max(from)]);
            ends.push((cut.end.max(from), kept.len()));
        }
        let moved = |offset: usize| {
            let next = ends.partition_point(|&(end, _)| end <= offset);
            let (end, kept_before) = ends[next - 1];
            (kept_before + offset - end).min(ends.get(next).map_or(kept.len(), |&(_, kept)| kept))
        };
        let shrink = |range: &mut Range<usize>| {
            *range = moved(range.start)..moved(range.end);
            range.start < range.end
        };
        let mut block = Self { hidden: Vec::new(), ..self.clone() };
        block.links.retain_mut(|link| shrink(&mut link.range));
        block.cells.retain_mut(|(range, _)| shrink(range));
        block.seams.iter_mut().for_each(|seam| *seam = moved(*seam));
        block.seams.dedup();
        block.text = kept;
        Cow::Owned(block)
    }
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    /// Bytes of the block's text.
    pub range: Range<usize>,
    /// As written, not yet resolved.
    pub href: String,
}

/// A value that JSON-LD, microdata or a meta tag gives as a person or an author.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Credit {
    /// As written, so it may be "By A and B", a newsroom or a handle.
    pub text: String,
    /// Whether the page types it as a `Person`, rather than only as an author.
    pub typed_as_person: bool,
    /// Whether it is given as the author of the page or of its article.
    pub is_author: bool,
    pub job_title: Option<String>,
    pub organisation: Option<String>,
    /// Their own page, as written.
    pub link: Option<String>,
    pub place: Place,
}
