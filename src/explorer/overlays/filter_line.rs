//! The line in the footer where a filter is typed. It applies to what is beneath as it is typed.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::explorer::interface::{Context, Intent, Outbox, Overlay};
use crate::explorer::keys::{Hints, Key, Keymap};
use crate::explorer::widgets::area::{indented, split_left};
use crate::explorer::widgets::{Canvas, Field};

const HINTS_WIDTH: u16 = 22;

pub(crate) struct FilterLine {
    field: Field,
}

impl FilterLine {
    pub(crate) fn new(current: &str) -> Self {
        Self { field: Field::selected(current) }
    }

    /// Draws the field, and gives what is left of the footer for hints.
    pub(crate) fn draw_in(&self, canvas: &mut Canvas<'_>, footer: Rect) -> Rect {
        let hints = if footer.width >= 2 * HINTS_WIDTH { HINTS_WIDTH } else { 0 };
        let (area, rest) = split_left(footer, footer.width - hints);
        canvas.line(indented(area, 1), 0, Span::styled("/", canvas.theme.key));
        canvas.field(indented(area, 2), &self.field, None);
        rest
    }

    fn apply(&self, out: &mut Outbox) {
        out.intend(Intent::Filter(self.field.text().to_owned()));
    }
}

impl Overlay for FilterLine {
    fn place(&mut self, _: Rect) {}

    fn press(&mut self, key: Key, _: &Context, out: &mut Outbox) -> bool {
        let before = self.field.text().to_owned();
        match key.code {
            KeyCode::Enter => out.close(),
            KeyCode::Esc => {
                out.close();
                out.intend(Intent::Filter(String::new()));
            }
            _ if !self.field.press(key) => return false,
            _ if self.field.text() != before => self.apply(out),
            _ => {}
        }
        true
    }

    fn paste(&mut self, text: &str, out: &mut Outbox) -> bool {
        self.field.paste(text);
        self.apply(out);
        true
    }

    fn hints(&self, _: &Keymap) -> Hints {
        Hints::fixed(&[("enter", "keep"), ("esc", "clear")])
    }

    /// It covers nothing: its place is in the footer.
    fn draw(&self, _: &mut Canvas<'_>, _: &Context) {}
}
