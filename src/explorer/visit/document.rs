//! A page's text in one string, so that every place in it is one byte offset.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::names::Mention;
use crate::page::{Block, BlockKind};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Paragraph {
    pub start: usize,
    pub kind: BlockKind,
    pub depth: u8,
    pub has_gap_above: bool,
    /// For a table row, an index into the column widths.
    table: usize,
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
    paragraphs: Vec<Paragraph>,
    links: Vec<Link>,
    anchors: Vec<(String, usize)>,
    column_widths: Vec<Vec<usize>>,
    /// Bytes held by links and anchors.
    extra_bytes: usize,
    /// How many paragraphs at the end are ours and not the page's.
    notes: usize,
}

impl Document {
    pub(crate) fn push_block(&mut self, block: Block) {
        let start = self.text.len();
        if block.kind == BlockKind::TableRow {
            self.measure_row(&block);
        }
        self.paragraphs.push(Paragraph {
            start,
            kind: block.kind,
            depth: block.depth,
            has_gap_above: block.starts_paragraph && start > 0,
            table: self.column_widths.len().saturating_sub(1),
        });
        self.text.push_str(&block.text);
        self.text.push('\n');
        for link in block.links {
            self.extra_bytes += link.href.len() + size_of::<Link>();
            self.links.push(Link {
                range: start + link.range.start..start + link.range.end,
                href: link.href,
            });
        }
        for anchor in block.anchors {
            self.extra_bytes += anchor.len() + size_of::<(String, usize)>();
            self.anchors.push((anchor, start));
        }
    }

    pub(crate) fn push_note(&mut self, note: Block) {
        self.notes += 1;
        self.push_block(note);
    }

    /// The text of each of the page's own blocks.
    pub(crate) fn block_texts(&self) -> impl Iterator<Item = &str> {
        (0..self.paragraphs.len() - self.notes).map(|index| &self.text[self.range_of(index)])
    }

    /// Appends whole lines, each ended by a newline, to be shown as they are.
    pub(crate) fn push_lines(&mut self, lines: &str) {
        let mut start = self.text.len();
        self.text.push_str(lines);
        for line in lines.split_inclusive('\n') {
            let kind = BlockKind::Preformatted;
            self.paragraphs.push(Paragraph {
                start,
                kind,
                depth: 0,
                has_gap_above: false,
                table: 0,
            });
            start += line.len();
        }
    }

    fn measure_row(&mut self, row: &Block) {
        let continues_table =
            self.paragraphs.last().is_some_and(|last| last.kind == BlockKind::TableRow);
        if row.starts_paragraph || !continues_table {
            self.column_widths.push(Vec::new());
        }
        // The last cell needs no padding, so a long one does not widen its column.
        if let (Some(widths), Some((cells, _))) =
            (self.column_widths.last_mut(), row.text.rsplit_once('\t'))
        {
            for (column, cell) in cells.split('\t').enumerate() {
                widths.resize(widths.len().max(column + 1), 0);
                widths[column] = widths[column].max(cell.width());
            }
        }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn paragraphs(&self) -> &[Paragraph] {
        &self.paragraphs
    }

    /// Without the newline.
    pub(crate) fn range_of(&self, paragraph: usize) -> Range<usize> {
        let end = self.paragraphs.get(paragraph + 1).map_or(self.text.len(), |next| next.start);
        self.paragraphs[paragraph].start..end - 1
    }

    pub(crate) fn paragraph_at(&self, offset: usize) -> usize {
        self.paragraphs.partition_point(|paragraph| paragraph.start <= offset).saturating_sub(1)
    }

    pub(crate) fn locate(&self, mention: Mention) -> Option<Range<usize>> {
        let start = self.paragraphs.get(mention.block as usize)?.start;
        Some(start + mention.start as usize..start + mention.end as usize)
    }

    /// The widths of all but the last column of the table that a row belongs to.
    pub(crate) fn column_widths(&self, row: &Paragraph) -> &[usize] {
        if row.kind == BlockKind::TableRow { &self.column_widths[row.table] } else { &[] }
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
        self.text.len() + self.paragraphs.len() * size_of::<Paragraph>() + self.extra_bytes
    }
}
