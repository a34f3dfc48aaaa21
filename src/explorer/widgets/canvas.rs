//! The strokes that every pane is drawn with.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::area::{inside, row_of};
use super::field::Field;
use super::line_breaks::break_lines;
use super::text::{cells, fit, styled, tail, width};
use super::theme::Theme;
use crate::harmless;
use crate::names::fold;
use crate::people::Filter;

pub(crate) struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: &'a Theme,
    pub cursor: Option<Position>,
}

/// The words on a pane's border.
#[derive(Default)]
pub(crate) struct Captions {
    pub title: String,
    pub corner: String,
    pub bottom: String,
    pub bottom_corner: String,
}

impl Captions {
    pub(crate) fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }
}

impl Canvas<'_> {
    /// Fades all that is drawn so far, draws a box over it, and gives the room within.
    pub(crate) fn raise(&mut self, area: Rect, captions: &Captions) -> Rect {
        self.cursor = None;
        self.buffer.set_style(self.buffer.area, self.theme.quiet);
        self.frame(area, true, captions)
    }

    pub(crate) fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws a border, heavier with the focus, and gives the room within.
    pub(crate) fn frame(&mut self, area: Rect, has_focus: bool, captions: &Captions) -> Rect {
        let area = area.intersection(self.buffer.area);
        let (border, style) = if has_focus {
            (BorderType::Thick, self.theme.focus)
        } else {
            (BorderType::Rounded, self.theme.border)
        };
        self.clear(area);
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
        let right = padded(right, room.saturating_sub(width(left).min(room / 2) + 2));
        let left = padded(left, room - width(&right));
        self.line(edge, 0, Span::styled(left, Style::reset().patch(style)));
        self.line(edge, 0, Line::from(Span::styled(right, Style::reset())).right_aligned());
    }

    pub(crate) fn line<'a>(&mut self, area: Rect, row: usize, line: impl Into<Line<'a>>) {
        if let Some(area) = row_of(area, row) {
            let line: Line<'_> = line.into();
            line.render(area, self.buffer);
        }
    }

    /// Wraps `text` from `row` down, and gives the row after it.
    pub(crate) fn paragraph(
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
    pub(crate) fn rule(&mut self, area: Rect) -> Rect {
        self.line(area, 0, Span::styled("─".repeat(area.width.into()), self.theme.border));
        Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area }
    }

    /// Lights a row from border to border.
    pub(crate) fn select(&mut self, area: Rect, row: usize) {
        if let Some(area) = row_of(area, row) {
            self.buffer.set_style(
                Rect { x: area.x - 1, width: area.width + 2, ..area },
                self.theme.selected,
            );
        }
    }

    /// Writes one character in the padding to the left of a row.
    pub(crate) fn gutter(&mut self, area: Rect, row: usize, sign: &'static str, style: Style) {
        if !area.is_empty() {
            self.line(Rect { x: area.x - 1, width: 1, ..area }, row, Span::styled(sign, style));
        }
    }

    /// `text` with the letters that `filter` found in it lit.
    pub(crate) fn filtered(&self, text: &str, style: Style, filter: &Filter) -> Vec<Span<'static>> {
        styled(
            text,
            style,
            filter.highlights(text).into_iter().map(|range| (range, self.theme.found)),
        )
    }

    /// As [`Canvas::filtered`], for text that a filter finds only without gaps.
    pub(crate) fn filtered_by_words(
        &self,
        text: &str,
        style: Style,
        filter: &Filter,
    ) -> Vec<Span<'static>> {
        let is_found = filter.matches_whole_words(&fold(text));
        if is_found { self.filtered(text, style, filter) } else { styled(text, style, []) }
    }

    pub(crate) fn bar(&mut self, area: Rect, row: usize, share: f64, label: &str) {
        let room = usize::from(area.width).saturating_sub(width(label) + 1).min(40);
        let done = cells(share, room);
        let spans = [
            Span::styled("━".repeat(done), self.theme.label),
            Span::styled("─".repeat(room - done), self.theme.border),
            Span::raw(if room > 0 { " " } else { "" }),
            Span::raw(label),
        ];
        self.line(area, row, Line::from_iter(spans));
    }

    /// Draws a field scrolled to its cursor, with stars for the bytes from `secret_from` on.
    pub(crate) fn field(&mut self, area: Rect, field: &Field, secret_from: Option<usize>) {
        let (before, after) = field.around_cursor();
        let masked = |text: &str, start: usize| {
            let (plain, secret) = text.split_at(
                secret_from.map_or(text.len(), |from| from.saturating_sub(start).min(text.len())),
            );
            plain.to_owned() + &"*".repeat(secret.chars().count())
        };
        let (before, after) = (masked(before, 0), masked(after, before.len()));
        let room = usize::from(area.width);
        let before = tail(&before, room.saturating_sub(1 + width(&after).min(room / 4)));
        let style = if field.is_selected { self.theme.selected } else { Style::new() };
        self.line(area, 0, Span::styled(fit(&format!("{before}{after}"), room), style));
        let column = u16::try_from(width(before)).unwrap_or(0);
        self.cursor = (!area.is_empty()).then_some(Position::new(area.x + column, area.y));
    }
}

/// For a border: the filter in force, or else `otherwise`.
pub(crate) fn filter_or(filter: &str, otherwise: &str) -> String {
    if filter.is_empty() { otherwise.to_owned() } else { format!("/{filter}") }
}

/// For a border: where the selection is, if the list is longer than its view.
pub(crate) fn position(selected: usize, length: usize, view: Rect) -> String {
    if length > view.height.into() { format!("{}/{length}", selected + 1) } else { String::new() }
}

/// All the choices side by side, or only the chosen one if they do not fit.
pub(crate) fn choices(
    labels: &[impl AsRef<str>],
    chosen: usize,
    room: usize,
    theme: &Theme,
) -> Line<'static> {
    let labels = labels.iter().map(AsRef::as_ref);
    if labels.clone().map(|label| width(label) + 4).sum::<usize>() > room + 2 {
        let label = labels.clone().nth(chosen).unwrap_or_default();
        return format!("◂ {} ▸", fit(label, room.saturating_sub(4))).into();
    }
    let choice = |(index, label)| {
        let (sign, style) =
            if index == chosen { ('●', theme.title) } else { ('○', theme.quiet) };
        Span::styled(format!("{sign} {label}  "), style)
    };
    labels.enumerate().map(choice).collect()
}
