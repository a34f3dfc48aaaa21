//! The strokes that every pane is drawn with.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::Theme;
use super::text::{cells, fit, styled, tail};
use crate::explorer::app::reader::break_lines;
use crate::explorer::app::{Action, App, Field, Pane, Prompt, inside};
use crate::harmless;
use crate::people::Filter;

pub(super) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub app: &'a App,
    pub theme: &'a Theme,
    pub cursor: Option<Position>,
}

/// The words on a pane's border.
#[derive(Default)]
pub(super) struct Captions {
    pub title: String,
    pub corner: String,
    pub bottom: String,
    pub bottom_corner: String,
}

impl Captions {
    pub(super) fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }
}

impl Canvas<'_> {
    pub(super) fn key(&self, action: Action) -> String {
        self.app.keymap.label(action)
    }

    pub(super) fn has_focus(&self, pane: Pane) -> bool {
        let app = self.app;
        app.focus == pane
            && app.picker.is_none()
            && app.prompt.as_ref().is_none_or(Prompt::is_filter)
    }

    /// Draws a border, heavier with the focus, and gives the room within.
    pub(super) fn frame(&mut self, area: Rect, has_focus: bool, captions: &Captions) -> Rect {
        let area = area.intersection(self.buffer.area);
        let (border, style) = if has_focus {
            (BorderType::Thick, self.theme.focus)
        } else {
            (BorderType::Rounded, self.theme.border)
        };
        Clear.render(area, self.buffer);
        Block::bordered().border_type(border).border_style(style).render(area, self.buffer);
        let title = if has_focus { self.theme.title.patch(style) } else { self.theme.title };
        self.captions(area, area.y, (&captions.title, title), &captions.corner);
        if area.height > 1 {
            self.captions(
                area,
                area.bottom() - 1,
                (&captions.bottom, Style::new()),
                &captions.bottom_corner,
            );
        }
        inside(area)
    }

    fn captions(&mut self, area: Rect, y: u16, (left, style): (&str, Style), right: &str) {
        let edge = Rect {
            x: area.x + 1,
            y,
            width: area.width.saturating_sub(2),
            height: area.height.min(1),
        };
        let padded =
            |text: &str, room: usize| match fit(&harmless::line(text), room.saturating_sub(2)) {
                text if text.is_empty() => text,
                text => format!(" {text} "),
            };
        let room = usize::from(edge.width);
        let right = padded(right, room.saturating_sub(left.width().min(room / 2) + 2));
        let left = padded(left, room - right.width());
        self.line(edge, 0, Span::styled(left, Style::reset().patch(style)));
        self.line(edge, 0, Line::from(Span::styled(right, Style::reset())).right_aligned());
    }

    pub(super) fn line<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
        if let Some(area) = row_of(area, row) {
            let line: Line<'_> = line.into();
            line.render(area, self.buffer);
        }
    }

    /// Wraps `text` from `row` down, and gives the row after it.
    pub(super) fn paragraph(
        &mut self,
        area: Rect,
        mut row: usize,
        text: &str,
        style: Style,
    ) -> usize {
        let text = harmless::line(text);
        let lines = break_lines(&text, area.width.max(1).into());
        for (index, line) in lines.iter().enumerate() {
            let is_cut = row + 1 == usize::from(area.height) && index + 1 < lines.len();
            let shown = if is_cut { &text[line.start..] } else { &text[line.clone()] };
            self.line(area, row, Span::styled(fit(shown, area.width.into()), style));
            row += 1;
        }
        row
    }

    /// Draws a rule across the top of `area`, and gives the room under it.
    pub(super) fn rule(&mut self, area: Rect) -> Rect {
        self.line(area, 0, Span::styled("─".repeat(area.width.into()), self.theme.border));
        Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
    }

    /// Lights a row from border to border.
    pub(super) fn select(&mut self, area: Rect, row: usize) {
        if let Some(area) = row_of(area, row) {
            self.buffer.set_style(
                Rect { x: area.x - 1, width: area.width + 2, ..area },
                self.theme.selected,
            );
        }
    }

    /// Writes one character in the padding to the left of a row.
    pub(super) fn gutter(&mut self, area: Rect, row: usize, sign: &'static str, style: Style) {
        if !area.is_empty() {
            self.line(Rect { x: area.x - 1, width: 1, ..area }, row, Span::styled(sign, style));
        }
    }

    /// `text` with the letters that `filter` found in it lit.
    pub(super) fn filtered(&self, text: &str, style: Style, filter: &Filter) -> Vec<Span<'static>> {
        styled(
            text,
            style,
            filter.highlights(text).into_iter().map(|range| (range, self.theme.found)),
        )
    }

    pub(super) fn bar(&mut self, area: Rect, row: usize, share: f64, label: &str) {
        let width = usize::from(area.width).saturating_sub(label.width() + 1).min(40);
        let done = cells(share, width);
        let spans = [
            Span::styled("━".repeat(done), self.theme.label),
            Span::styled("─".repeat(width - done), self.theme.border),
            Span::raw(if width > 0 { " " } else { "" }),
            Span::raw(label),
        ];
        self.line(area, row, Line::from_iter(spans));
    }

    /// Draws a field scrolled to its cursor, with stars for the bytes from `secret_from` on.
    pub(super) fn field(&mut self, area: Rect, field: &Field, secret_from: Option<usize>) {
        let (before, after) = field.around_cursor();
        let masked = |text: &str, start: usize| {
            let (plain, secret) = text.split_at(
                secret_from.map_or(text.len(), |from| from.saturating_sub(start).min(text.len())),
            );
            plain.to_owned() + &"*".repeat(secret.chars().count())
        };
        let (before, after) = (masked(before, 0), masked(after, before.len()));
        let width = usize::from(area.width);
        let before = tail(&before, width.saturating_sub(1 + after.width().min(width / 4)));
        let style = if field.is_selected { self.theme.selected } else { Style::new() };
        self.line(area, 0, Span::styled(fit(&format!("{before}{after}"), width), style));
        let column = u16::try_from(before.width()).unwrap_or(0);
        self.cursor = (!area.is_empty()).then_some(Position::new(area.x + column, area.y));
    }
}

pub(super) fn row_of(area: Rect, row: usize) -> Option<Rect> {
    let row = u16::try_from(row).ok().filter(|&row| row < area.height && area.width > 0)?;
    Some(Rect { y: area.y + row, height: 1, ..area })
}

/// `area` without its first columns.
pub(super) fn indented(area: Rect, columns: usize) -> Rect {
    let columns = u16::try_from(columns).unwrap_or(u16::MAX).min(area.width);
    Rect { x: area.x + columns, width: area.width - columns, ..area }
}

/// For a border: the filter in force, or else `otherwise`.
pub(super) fn filter_or(filter: &str, otherwise: &str) -> String {
    if filter.is_empty() { otherwise.to_owned() } else { format!("/{filter}") }
}

/// For a border: where the selection is, if the list is longer than its view.
pub(super) fn position(selected: usize, length: usize, view: Rect) -> String {
    if length > view.height.into() { format!("{}/{length}", selected + 1) } else { String::new() }
}
