//! A page's text in one string, so that every place in it is one byte offset.

use std::ops::Range;
use std::sync::LazyLock;

use super::clutter::{self, Clutter};
use super::table::Tables;
use crate::names::Mention;
use crate::page::{Block, BlockKind};

/// Scrolling steps over what is left out, so there must not be much of it in a row.
const MAX_OMITTED_IN_A_ROW: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct Paragraph {
    /// Without its text, links and anchors, which the document keeps.
    pub block: Block,
    pub clutter: Option<Clutter>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    pub range: Range<usize>,
    /// As written, not yet resolved.
    pub href: String,
}

/// Paragraphs are numbered as the blocks that they were made from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    /// Each paragraph ends in a newline.
    text: String,
    starts: Vec<usize>,
    /// Empty for source code, whose lines are all alike.
    paragraphs: Vec<Paragraph>,
    links: Vec<Link>,
    anchors: Vec<(String, usize)>,
    pub tables: Tables,
    /// Bytes held by links, anchors and cells.
    extra_bytes: usize,
    /// How many paragraphs at the end are ours and not the page's.
    notes: usize,
}

impl Document {
    pub(crate) fn push_block(&mut self, mut block: Block) {
        let start = self.text.len();
        self.tables.measure(&block, start);
        let clutter = Clutter::of(&block);
        self.starts.push(start);
        self.text.extend([std::mem::take(&mut block.text).as_str(), "\n"]);
        self.extra_bytes += block.cells.len() * Tables::BYTES_PER_CELL;
        for link in std::mem::take(&mut block.links) {
            self.extra_bytes += link.href.len() + size_of::<Link>();
            let range = start + link.range.start..start + link.range.end;
            self.links.push(Link { range, href: link.href });
        }
        for anchor in std::mem::take(&mut block.anchors) {
            self.extra_bytes += anchor.len() + size_of::<(String, usize)>();
            self.anchors.push((anchor, start));
        }
        self.paragraphs.push(Paragraph { block, clutter });
        self.omit_needless_images();
    }

    /// Holds the newest paragraph against the few before it, and those against it.
    fn omit_needless_images(&mut self) {
        let newest = self.len() - 1;
        if newest % MAX_OMITTED_IN_A_ROW == MAX_OMITTED_IN_A_ROW - 1 {
            self.paragraphs[newest].clutter.take_if(|clutter| *clutter == Clutter::NeedlessImage);
        }
        let is_needless = |paragraph: &Paragraph| paragraph.clutter == Some(Clutter::NeedlessImage);
        for earlier in newest.saturating_sub(3)..newest {
            for (image, other) in [(newest, earlier), (earlier, newest)] {
                if self.paragraphs[image].block.kind == BlockKind::ImageText
                    && image % MAX_OMITTED_IN_A_ROW != MAX_OMITTED_IN_A_ROW - 1
                    && self.paragraphs[other].block.kind != BlockKind::Title
                    && !is_needless(&self.paragraphs[other])
                    && clutter::repeats(self.text_of(image), self.text_of(other))
                {
                    self.paragraphs[image].clutter = Some(Clutter::NeedlessImage);
                }
            }
        }
    }

    pub(crate) fn push_note(&mut self, note: Block) {
        self.notes += 1;
        self.push_block(note);
    }

    /// Appends whole lines, each ended by a newline, to be shown as they are.
    pub(crate) fn push_lines(&mut self, lines: &str) {
        for line in lines.split_inclusive('\n') {
            self.starts.push(self.text.len());
            self.text.push_str(line);
        }
    }

    /// The text of each of the page's own blocks.
    pub(crate) fn block_texts(&self) -> impl Iterator<Item = &str> {
        (0..self.len() - self.notes).map(|index| self.text_of(index))
    }

    /// The page's own blocks, as they were pushed.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = Block> {
        (0..self.len() - self.notes).map(|index| {
            let Range { start, end } = self.range_of(index);
            let links = self.links[self.links_in(&(start..end))].iter().map(|link| {
                let range = link.range.start - start..link.range.end - start;
                crate::page::Link { range, href: link.href.clone() }
            });
            let first = self.anchors.partition_point(|&(_, offset)| offset < start);
            let anchors = self.anchors[first..].iter().take_while(|&&(_, offset)| offset == start);
            Block {
                text: self.text_of(index).to_owned(),
                links: links.collect(),
                anchors: anchors.map(|(name, _)| name.clone()).collect(),
                ..self.paragraph(index).block.clone()
            }
        })
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The number of paragraphs.
    pub(crate) fn len(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn paragraph(&self, index: usize) -> &Paragraph {
        static LINE_OF_SOURCE: LazyLock<Paragraph> = LazyLock::new(|| Paragraph {
            block: Block { kind: BlockKind::Preformatted, ..Block::default() },
            clutter: None,
        });
        self.paragraphs.get(index).unwrap_or(&LINE_OF_SOURCE)
    }

    pub(crate) fn is_omitted(&self, index: usize) -> bool {
        self.paragraph(index).clutter == Some(Clutter::NeedlessImage)
    }

    /// Without the newline.
    pub(crate) fn range_of(&self, paragraph: usize) -> Range<usize> {
        self.starts[paragraph]..self.starts.get(paragraph + 1).unwrap_or(&self.text.len()) - 1
    }

    pub(crate) fn text_of(&self, paragraph: usize) -> &str {
        &self.text[self.range_of(paragraph)]
    }

    pub(crate) fn paragraph_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset).saturating_sub(1)
    }

    pub(crate) fn locate(&self, mention: Mention) -> Option<Range<usize>> {
        let start = self.starts.get(mention.block as usize)?;
        Some(start + mention.start as usize..start + mention.end as usize)
    }

    pub(crate) fn links(&self) -> &[Link] {
        &self.links
    }

    /// The indices of the links that overlap `range`.
    pub(crate) fn links_in(&self, range: &Range<usize>) -> Range<usize> {
        let first = self.links.partition_point(|link| link.range.end <= range.start);
        first..self.links.partition_point(|link| link.range.start < range.end).max(first)
    }

    /// As a browser does, tries the fragment as it is written and then decoded.
    pub(crate) fn anchor(&self, fragment: &str) -> Option<usize> {
        let find = |name: &str| self.anchors.iter().find(|(anchor, _)| anchor == name);
        let decoded = || percent_encoding::percent_decode_str(fragment).decode_utf8_lossy();
        find(fragment).or_else(|| find(&decoded())).map(|&(_, offset)| offset)
    }

    pub(crate) fn bytes_held(&self) -> usize {
        let paragraphs = self.paragraphs.len() * size_of::<Paragraph>();
        self.text.len() + self.len() * size_of::<usize>() + paragraphs + self.extra_bytes
    }
}
