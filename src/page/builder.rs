//! Gathers runs of text into blocks: folds white space, drops controls and bounds their length.

use std::borrow::Cow;
use std::mem;
use std::sync::Arc;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::block::MAX_BLOCK_BYTES;
use super::outline::{Opening, Outline};
use super::{Block, BlockKind, Link, Piece, Place, Sink};
use crate::harmless;

/// Past this length a block ends at the next punctuation, then at the next space.
const SPLIT_AT_PUNCTUATION: usize = MAX_BLOCK_BYTES / 4 * 3;
const SPLIT_AT_SPACE: usize = MAX_BLOCK_BYTES - 1024;
const MAX_ANCHORS: usize = 256;
const MAX_EMPTY_CELLS: usize = 64;
const TAB_STOP: usize = 4;

/// What the enclosing elements make of a block.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    pub kind: BlockKind,
    pub depth: u8,
}

/// A table row that is still in one block.
#[derive(Clone, Copy, Default)]
struct Row {
    /// Cells begun since the last text, or since the start of the row.
    cells_begun: usize,
    /// Set where a paragraph ended in a cell, to whether it leaves a gap. More text in that cell
    /// would end the block.
    owed_break: Option<bool>,
}

#[expect(clippy::struct_excessive_bools, reason = "each is owed to the next text on its own")]
pub(super) struct Builder<'a> {
    sink: Sink<'a>,
    /// Applies to the next block that starts.
    pub setting: Setting,
    /// Set when a list item opens: only its first block carries the bullet or number.
    pub starts_item: bool,
    outline: Outline,
    /// Whether the next text may be in another part than the last.
    has_moved: bool,
    /// Whether the last text is in the last of the block's cells, and of its hidden ranges.
    extends: (bool, bool),
    block: Block,
    has_text: bool,
    /// Bytes not yet folded into the block. They may end inside a character.
    run: Vec<u8>,
    gap: Option<char>,
    row: Option<Row>,
    at_seam: bool,
    /// The link that is open, and where it starts in this block once it has text there.
    link: Option<(String, Option<usize>)>,
    /// How many characters have been shown, white space aside.
    shown: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            setting: Setting::default(),
            starts_item: false,
            outline: Outline::default(),
            has_moved: true,
            extends: (false, false),
            block: Block::default(),
            has_text: false,
            run: Vec::new(),
            gap: None,
            row: None,
            at_seam: false,
            link: None,
            shown: 0,
        }
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        for part in bytes.chunks(MAX_BLOCK_BYTES) {
            self.run.extend_from_slice(part);
            if self.run.len() > MAX_BLOCK_BYTES {
                // Cutting before an ASCII byte keeps a letter with its combining marks.
                let mut near_end = (MAX_BLOCK_BYTES - 64..=MAX_BLOCK_BYTES).rev();
                let cut = near_end.clone().find(|&index| self.run[index].is_ascii());
                let cut = cut.or_else(|| near_end.find(|&index| self.run[index] >= 0xc0));
                self.fold_run(cut.unwrap_or(MAX_BLOCK_BYTES));
            }
        }
    }

    /// Folds in all that was pushed. Call it before changing the setting.
    pub(super) fn flush(&mut self) {
        if !self.run.is_empty() {
            self.fold_run(self.run.len());
        }
    }

    /// Starts a part. That alone does not end the block.
    pub(super) fn open(&mut self, part: impl Into<Opening>) {
        self.flush();
        self.outline.open(part.into());
        self.has_moved = true;
    }

    /// Ends the part that was opened last. End a row's block before the row.
    pub(super) fn close(&mut self) {
        self.flush();
        self.outline.close();
        self.has_moved = true;
    }

    pub(super) fn place(&self) -> &Place {
        &self.outline.place
    }

    pub(super) fn rule(&mut self) {
        self.end_block();
        self.block.follows_rule = true;
    }

    pub(super) fn shown(&mut self) -> usize {
        self.flush();
        self.shown
    }

    pub(super) fn is_between_blocks(&mut self) -> bool {
        self.flush();
        !self.has_text
    }

    /// Puts a tab or a newline before the next text of this block.
    pub(super) fn separate(&mut self, gap: char) {
        self.flush();
        self.gap = Some(gap);
    }

    pub(super) fn set_in_row(&mut self, is_in_row: bool) {
        self.end_block();
        self.row = is_in_row.then(Row::default);
    }

    pub(super) fn begin_cell(&mut self) {
        self.separate('\t');
        if let Some(row) = &mut self.row {
            *row = Row { cells_begun: row.cells_begun + 1, owed_break: None };
        }
    }

    /// Ends the block, unless it is a row whose cell has just this one paragraph.
    pub(super) fn end_block_outside_row(&mut self, leaves_gap: bool) {
        self.flush();
        match &mut self.row {
            Some(row) if row.cells_begun > 0 => {}
            Some(row) => {
                row.owed_break = Some(leaves_gap || row.owed_break == Some(true));
                self.gap.get_or_insert(' ');
            }
            None => {
                self.emit();
                self.block.starts_paragraph |= leaves_gap;
            }
        }
    }

    pub(super) fn seam(&mut self) {
        self.flush();
        self.at_seam = true;
    }

    pub(super) fn anchor(&mut self, id: String) {
        if self.block.anchors.len() < MAX_ANCHORS {
            self.block.anchors.push(id);
        }
    }

    /// Ends the open link, and starts one to `href` if that is given.
    pub(super) fn set_link(&mut self, href: Option<String>) {
        self.flush();
        if let Some((href, Some(start))) =
            mem::replace(&mut self.link, href.map(|href| (href, None)))
        {
            self.block.links.push(Link { range: start..self.block.text.len(), href });
        }
    }

    pub(super) fn end_block(&mut self) {
        self.flush();
        self.emit();
    }

    pub(super) fn end_paragraph(&mut self) {
        self.end_block();
        self.block.starts_paragraph = true;
    }

    fn emit(&mut self) {
        (self.gap, self.at_seam, self.has_text) = (None, false, false);
        let length = self.block.text.trim_end().len();
        self.block.text.truncate(length);
        self.extend_ranges();
        (self.has_moved, self.extends) = (true, (false, false));
        if let Some((href, start)) = &mut self.link
            && let Some(start) = start.take()
        {
            self.block.links.push(Link { range: start..length, href: href.clone() });
        }
        if length == 0 {
            self.block.seams.clear();
        } else {
            for link in &mut self.block.links {
                link.range.end = link.range.end.min(length);
            }
            self.row = None;
            self.outline.learn(&self.block);
            (self.sink)(Piece::Block(mem::take(&mut self.block)));
        }
    }

    fn fold_run(&mut self, length: usize) {
        let mut run = mem::take(&mut self.run);
        let bytes = &run[..length];
        if self.setting.kind != BlockKind::Preformatted && bytes.trim_ascii_start().is_empty() {
            self.gap.get_or_insert(' ');
        } else {
            let text =
                str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from);
            // Combining marks start at U+0300, whose first byte this is.
            let has_no_marks = bytes.iter().fold(0, |highest, &byte| byte.max(highest)) < 0xcc;
            if has_no_marks || is_nfc_quick(text.chars()) == IsNormalized::Yes {
                self.fold_text(&text);
            } else {
                text.nfc().for_each(|c| self.fold(c));
            }
        }
        run.drain(..length);
        self.run = run;
    }

    /// What is owed to the next text goes before its first character, so the plain words after
    /// that one can be copied whole.
    fn fold_text(&mut self, text: &str) {
        self.block.text.reserve(text.len().min(SPLIT_AT_PUNCTUATION));
        let mut rest = text.chars();
        while let Some(c) = rest.next() {
            self.fold(c);
            if c.is_ascii_graphic() {
                let room = SPLIT_AT_PUNCTUATION.saturating_sub(self.block.text.len());
                let (length, spaces) = plain_start(rest.as_str().as_bytes(), room);
                let (plain, after) = rest.as_str().split_at(length);
                self.block.text.push_str(plain);
                self.shown += length - spaces;
                rest = after.chars();
            }
        }
    }

    #[inline]
    fn fold(&mut self, c: char) {
        if c.is_ascii_graphic() {
            self.show(c);
        } else if c.is_whitespace() {
            self.fold_space(c);
        } else if !harmless::is_control(c)
            && !matches!(c, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}')
        {
            self.show(c);
        }
    }

    fn fold_space(&mut self, c: char) {
        if self.setting.kind != BlockKind::Preformatted {
            self.gap.get_or_insert(' ');
        } else if c == '\n' {
            self.block.starts_paragraph |= !self.has_text;
            self.emit();
        } else if self.block.text.len() < SPLIT_AT_SPACE {
            let width = if c == '\t' { TAB_STOP } else { 1 };
            self.block.text.extend(std::iter::repeat_n(' ', width));
        } else {
            self.emit();
        }
    }

    #[inline]
    fn show(&mut self, c: char) {
        if self.block.text.len() >= SPLIT_AT_PUNCTUATION {
            self.split_if_due();
        }
        if self.row.is_some() {
            self.continue_row();
        }
        if self.gap.is_some() || self.at_seam {
            self.start_word(c);
        }
        if self.has_moved {
            self.note_place();
        }
        if !self.has_text {
            self.has_text = true;
            Setting { kind: self.block.kind, depth: self.block.depth } = self.setting;
            if matches!(self.block.kind, BlockKind::ListItem(_))
                && !mem::take(&mut self.starts_item)
            {
                self.block.kind = BlockKind::Paragraph;
            } else if self.row.is_some() && self.block.kind == BlockKind::Paragraph {
                self.block.kind = BlockKind::TableRow;
            }
        }
        if let Some((_, start @ None)) = &mut self.link {
            *start = Some(self.block.text.len());
        }
        self.block.text.push(c);
        self.shown += 1;
    }

    fn note_place(&mut self) {
        self.has_moved = false;
        self.extend_ranges();
        let (block, place) = (&mut self.block, &self.outline.place);
        if !self.has_text {
            block.place = place.clone();
            block.heading.clone_from(&self.outline.heading);
        } else if !block.place.contains(place) {
            block.place = block.place.shared_with(place).clone();
        }
        let here = block.text.len()..block.text.len();
        if let Some(cell) = place.cell()
            && !block.cells.last().is_some_and(|(_, last)| Arc::ptr_eq(last, cell))
        {
            block.cells.push((here.clone(), Arc::clone(cell)));
        }
        if place.is_hidden() && !self.extends.1 {
            block.hidden.push(here);
        }
        self.extends = (place.cell().is_some(), place.is_hidden());
    }

    fn extend_ranges(&mut self) {
        let Block { text, cells, hidden, .. } = &mut self.block;
        let cell = cells.last_mut().map(|(range, _)| range).filter(|_| self.extends.0);
        for range in cell.into_iter().chain(hidden.last_mut().filter(|_| self.extends.1)) {
            range.end = text.trim_end().len();
        }
    }

    /// Keeps text in its own column by giving each empty cell before it a tab.
    fn continue_row(&mut self) {
        let Some(Row { cells_begun, owed_break }) = self.row.replace(Row::default()) else {
            return;
        };
        if let Some(leaves_gap) = owed_break {
            self.emit();
            self.block.starts_paragraph |= leaves_gap;
        } else if cells_begun > 1
            && matches!(self.setting.kind, BlockKind::TableRow | BlockKind::Paragraph)
            && self.block.text.len() < SPLIT_AT_SPACE
        {
            let empty = (cells_begun - 1).min(MAX_EMPTY_CELLS);
            self.block.text.extend(std::iter::repeat_n('\t', empty));
            self.gap = self.has_text.then_some('\t');
        }
    }

    #[cold]
    fn split_if_due(&mut self) {
        let text = &self.block.text;
        let is_pause = text.len() >= SPLIT_AT_SPACE || text.ends_with(['.', '!', '?', ',', ';']);
        if (self.gap.is_some() && is_pause) || text.len() > MAX_BLOCK_BYTES - 8 {
            self.emit();
        }
    }

    fn start_word(&mut self, next: char) {
        let (gap, at_seam) = (self.gap.take(), mem::take(&mut self.at_seam));
        let Some(last) = self.block.text.chars().next_back() else {
            return;
        };
        if at_seam {
            self.block.seams.push(self.block.text.len());
        }
        let between_links = matches!(self.link, Some((_, None)))
            && self.block.links.last().is_some_and(|link| link.range.end == self.block.text.len());
        // Elements that touch like this are spaced apart by a style sheet.
        let is_glued = between_links
            || (last.is_lowercase() && next.is_numeric())
            || (next.is_uppercase()
                && (last.is_lowercase() || last.is_numeric() || ":,!?)".contains(last)));
        self.block.text.extend(gap.or((at_seam && is_glued).then_some(' ')));
    }
}

/// How many of the first `most` bytes are ASCII words with single spaces between them, and how many
/// of those are the spaces.
fn plain_start(bytes: &[u8], most: usize) -> (usize, usize) {
    let bytes = &bytes[..bytes.len().min(most)];
    let is_plain =
        |pair: &[u8]| pair[0].is_ascii_graphic() | (pair[0] == b' ') & pair[1].is_ascii_graphic();
    // Sixteen pairs at a time without branching, which the compiler turns into vector code.
    let mut length = 0;
    while let Some(chunk) = bytes[length..].first_chunk::<17>()
        && (0..16).fold(true, |all, at| all & is_plain(&chunk[at..]))
    {
        length += 16;
    }
    length += bytes[length..].windows(2).take_while(|pair| is_plain(pair)).count();
    // The word after a last space would be cut off.
    let length = bytes[..length].trim_ascii_end().len();
    (length, bytes[..length].iter().map(|&byte| usize::from(byte == b' ')).sum())
}
