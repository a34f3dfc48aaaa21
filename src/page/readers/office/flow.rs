//! Assembles paragraphs and rows from runs of text, for all the office formats.
//!
//! A text box, a note or an inner table stands in the middle of a sentence or a row. It is held
//! back until that is complete, so that it cannot part a name.

use crate::page::error::Fault;
use crate::page::readers::content::Content;
use crate::page::readers::guard::{Allowance, Output};

/// As many as a spreadsheet has.
pub(super) const MAX_COLUMNS: usize = 16_384;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Style {
    #[default]
    Body,
    Heading(u8),
    Item,
}

pub(super) enum Frame {
    Paragraph(Style, String),
    Table,
    /// With the number of empty cells after the last that has text.
    Row(Vec<String>, usize),
    Cell {
        text: String,
        copies: usize,
        blanks_after: usize,
    },
    /// A text box or a note.
    Aside,
}

pub(super) struct Flow<'a> {
    output: &'a Output,
    pub allowance: &'a Allowance,
    open: Vec<Frame>,
    held: Vec<Content>,
    /// Whether the text is that of a header or a footer.
    pub is_margin: bool,
}

impl<'a> Flow<'a> {
    pub(super) fn new(output: &'a Output, allowance: &'a Allowance) -> Self {
        Self { output, allowance, open: Vec::new(), held: Vec::new(), is_margin: false }
    }

    pub(super) fn open(&mut self, frame: Frame) {
        self.open.push(frame);
    }

    pub(super) fn innermost(&mut self) -> Option<&mut Frame> {
        self.open.last_mut()
    }

    pub(super) fn push(&mut self, run: &str) {
        if let Some(Frame::Paragraph(_, text)) = self.open.last_mut() {
            text.push_str(run);
        }
    }

    pub(super) fn close(&mut self) -> Result<(), Fault> {
        match (self.open.pop(), self.open.last_mut()) {
            (Some(Frame::Paragraph(_, line)), Some(Frame::Cell { text, .. })) => {
                text.extend([if text.is_empty() { "" } else { "\n" }, &line]);
            }
            (Some(Frame::Paragraph(style, text)), _) => self.paragraph(style, text)?,
            (Some(Frame::Cell { text, copies, blanks_after }), Some(Frame::Row(cells, blanks))) => {
                if text.trim().is_empty() {
                    *blanks = blanks.saturating_add(copies);
                } else {
                    let start = cells.len().saturating_add(std::mem::take(blanks)).min(MAX_COLUMNS);
                    let end = start.saturating_add(copies).min(MAX_COLUMNS).max(start);
                    self.allowance
                        .spend(end - cells.len() + (end - start).saturating_sub(1) * text.len())?;
                    cells.resize(start, String::new());
                    cells.resize(end, text);
                }
                *blanks = blanks.saturating_add(blanks_after);
            }
            (Some(Frame::Row(cells, _)), _) if self.is_margin => {
                self.send(Content::Margin(cells.join("\t")))?;
            }
            (Some(Frame::Row(cells, _)), _) if !cells.is_empty() => {
                self.send(Content::Row(cells))?;
            }
            (Some(Frame::Table), _) => self.send(Content::EndOfTable)?,
            _ => {}
        }
        if self.open.is_empty() {
            self.held.drain(..).try_for_each(|content| self.output.send(content))?;
        }
        Ok(())
    }

    fn paragraph(&mut self, style: Style, text: String) -> Result<(), Fault> {
        match style {
            _ if text.trim().is_empty() => Ok(()),
            _ if self.is_margin => self.send(Content::Margin(text)),
            Style::Heading(level) => self.send(Content::Heading(level, text)),
            Style::Item => self.send(Content::Item(text)),
            // Many a table is made with tab stops.
            Style::Body if text.trim().contains('\t') => text.split('\n').try_for_each(|line| {
                let cells = line.split('\t').filter(|cell| !cell.trim().is_empty());
                self.send(Content::Row(cells.take(MAX_COLUMNS).map(str::to_owned).collect()))
            }),
            Style::Body => self.send(Content::Paragraph(text)),
        }
    }

    pub(super) fn send(&mut self, content: Content) -> Result<(), Fault> {
        if matches!(self.open[..], [] | [Frame::Table]) {
            return self.output.send(content);
        }
        self.held.push(content);
        Ok(())
    }
}
