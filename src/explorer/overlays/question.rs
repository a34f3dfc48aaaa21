//! A question in a box, answered with one line, or with yes or no.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use crate::explorer::interface::{Context, Outbox, Overlay};
use crate::explorer::keys::{Hints, Key, Keymap};
use crate::explorer::widgets::area::{centred, indented, row_of};
use crate::explorer::widgets::{Canvas, Captions, Field, break_lines};

const WIDTH: u16 = 70;

/// Acts on an answer, or says what is wrong with it.
type Accept = Box<dyn Fn(&str, &mut Outbox) -> Result<(), String>>;

pub(crate) struct Question {
    title: &'static str,
    text: String,
    /// `None` for yes or no.
    field: Option<Field>,
    problem: Option<String>,
    accept: Accept,
    area: Rect,
}

impl Question {
    pub(crate) fn line(
        title: &'static str,
        text: impl Into<String>,
        proposal: &str,
        accept: impl Fn(&str, &mut Outbox) -> Result<(), String> + 'static,
    ) -> Self {
        let (text, field) = (text.into(), Some(Field::selected(proposal)));
        Self { title, text, field, problem: None, accept: Box::new(accept), area: Rect::ZERO }
    }

    pub(crate) fn yes_or_no(
        title: &'static str,
        text: &str,
        yes: impl Fn(&mut Outbox) + 'static,
    ) -> Self {
        let accept = move |_: &str, out: &mut Outbox| {
            yes(out);
            Ok(())
        };
        Self { field: None, ..Self::line(title, format!("{text} (y/n)"), "", accept) }
    }

    fn answer(&mut self, out: &mut Outbox) {
        match (self.accept)(self.field.as_ref().map_or("", Field::text), out) {
            Ok(()) => out.close(),
            Err(problem) => self.problem = Some(problem),
        }
    }
}

impl Overlay for Question {
    fn place(&mut self, stage: Rect) {
        let room = WIDTH.min(stage.width).saturating_sub(4).into();
        let height_of = |text: &str| break_lines(text, room).len();
        let lines = height_of(&self.text)
            + self.field.as_ref().map_or(0, |_| 2)
            + self.problem.as_deref().map_or(0, height_of);
        self.area = centred(stage, WIDTH, lines + 2);
    }

    fn press(&mut self, key: Key, _: &Context, out: &mut Outbox) -> bool {
        match (&mut self.field, key.code) {
            (None, KeyCode::Char('y' | 'Y')) | (Some(_), KeyCode::Enter) => self.answer(out),
            (None, KeyCode::Char('n' | 'N') | KeyCode::Enter) | (_, KeyCode::Esc) => out.close(),
            (None, _) => return key.character().is_some(),
            (Some(field), _) => {
                let before = field.text().to_owned();
                let is_used = field.press(key);
                self.problem.take_if(|_| field.text() != before);
                return is_used;
            }
        }
        true
    }

    fn paste(&mut self, text: &str, _: &mut Outbox) -> bool {
        if let Some(field) = &mut self.field {
            field.paste(text);
        }
        self.problem = None;
        true
    }

    fn hints(&self, _: &Keymap) -> Hints {
        match self.field {
            Some(_) => Hints::while_typing(),
            None => Hints::fixed(&[("y", "yes"), ("n", "no")]),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>, _: &Context) {
        let area = canvas.raise(self.area, &Captions::titled(self.title));
        let row = canvas.paragraph(area, 0, &self.text, Style::new()) + 1;
        if let Some((line, field)) = row_of(area, row).zip(self.field.as_ref()) {
            canvas.line(line, 0, Span::styled("›", canvas.theme.key));
            canvas.field(indented(line, 2), field, None);
        }
        if let Some(problem) = &self.problem {
            canvas.paragraph(area, row + 1, problem, canvas.theme.problem);
        }
    }
}
