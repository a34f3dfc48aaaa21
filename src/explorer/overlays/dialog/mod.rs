//! A box of labelled rows to fill in, with the keys of a form in a browser. Its subject says what
//! the rows are and what comes of them.

mod draw;
mod row;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::{Position, Rect};

use crate::explorer::interface::{Context, Outbox, Overlay};
use crate::explorer::keys::{Action, Hints, Key, Keymap};
use crate::explorer::widgets::area::{
    DETAIL_HEIGHT, centred, inside, length, row_at, split_bottom, split_top,
};
use crate::explorer::widgets::{Canvas, Cursor, Motion, break_lines};
pub(super) use row::{Input, Row, Typing};

const WIDTH: u16 = 76;

pub(super) trait Subject {
    /// Brings the other rows in line after the user changed this one.
    fn follow(&mut self, _rows: &mut [Row], _changed: usize) {}

    /// `at` is the selected row. Closes the dialog, or says what is wrong.
    fn submit(
        &self,
        rows: &[Row],
        at: usize,
        context: &Context,
        out: &mut Outbox,
    ) -> Result<(), String>;
}

pub(crate) struct Dialog {
    title: String,
    introduction: String,
    /// What Enter does.
    verb: &'static str,
    rows: Vec<Row>,
    subject: Box<dyn Subject>,
    cursor: Cursor,
    problem: Option<String>,
    areas: Areas,
}

#[derive(Clone, Copy, Default)]
struct Areas {
    whole: Rect,
    introduction: Rect,
    rows: Rect,
    detail: Rect,
}

impl Dialog {
    pub(super) fn new(
        [title, introduction]: [String; 2],
        verb: &'static str,
        rows: Vec<Row>,
        subject: impl Subject + 'static,
    ) -> Self {
        let selected = rows.iter().position(|row| !matches!(row.input, Input::Fixed(_)));
        let cursor = Cursor { selected: selected.unwrap_or(0), top: 0 };
        let subject = Box::new(subject);
        Self {
            title,
            introduction,
            verb,
            rows,
            subject,
            cursor,
            problem: None,
            areas: Areas::default(),
        }
    }

    pub(super) fn with_problem(self, problem: String) -> Self {
        Self { problem: Some(problem), ..self }
    }

    fn apply(&mut self, motion: Motion) {
        self.cursor.apply(motion, self.rows.len(), self.areas.rows.height.into());
    }

    fn step_around(&mut self, forward: bool) {
        let count = self.rows.len().max(1);
        self.cursor.selected = (self.cursor.selected + if forward { 1 } else { count - 1 }) % count;
    }

    /// `change` returns whether it had a use for the input.
    fn change(&mut self, change: impl FnOnce(&mut Input) -> bool) -> bool {
        let is_used =
            self.rows.get_mut(self.cursor.selected).is_some_and(|row| change(&mut row.input));
        if is_used {
            self.subject.follow(&mut self.rows, self.cursor.selected);
            self.problem = None;
        }
        is_used
    }

    fn submit(&mut self, context: &Context, out: &mut Outbox) {
        self.problem = self.subject.submit(&self.rows, self.cursor.selected, context, out).err();
    }

    fn selected(&self) -> Option<&Input> {
        self.rows.get(self.cursor.selected).map(|row| &row.input)
    }
}

impl Overlay for Dialog {
    fn place(&mut self, stage: Rect) {
        let room = inside(centred(stage, WIDTH, 3)).width.into();
        let above = break_lines(&self.introduction, room).len() + 1;
        let problem = self.problem.as_ref().map_or(0, |problem| break_lines(problem, room).len());
        let below = length(problem + 1).max(DETAIL_HEIGHT);
        let whole = centred(stage, WIDTH, 2 + above + self.rows.len() + usize::from(below));
        // On a low screen the rows come first.
        let spare = inside(whole).height.saturating_sub(length(self.rows.len().min(3)));
        let (rest, detail) = split_bottom(inside(whole), below.min(spare));
        let (introduction, rows) = split_top(rest, length(above).min(spare - detail.height));
        self.areas = Areas { whole, introduction, rows, detail };
        self.apply(Motion::Rows(0));
    }

    fn press(&mut self, key: Key, context: &Context, out: &mut Outbox) -> bool {
        match key.code {
            KeyCode::Esc => out.close(),
            KeyCode::Enter if key.modifiers == KeyModifiers::ALT => {
                _ = self.change(Input::break_line);
            }
            KeyCode::Enter => self.submit(context, out),
            KeyCode::Char(' ') if matches!(self.selected(), Some(Input::Button(_))) => {
                self.submit(context, out);
            }
            KeyCode::Tab => self.step_around(key.modifiers.is_empty()),
            KeyCode::Down | KeyCode::Up => self.step_around(key.code == KeyCode::Down),
            // A letter that was meant for a field does not run an action.
            _ => return self.change(|input| input.press(key)) || key.character().is_some(),
        }
        true
    }

    fn paste(&mut self, text: &str, _: &mut Outbox) -> bool {
        self.change(|input| input.paste(text));
        true
    }

    fn act(&mut self, action: Action, _: &Context, _: &mut Outbox) {
        if let Some(motion) = Motion::of(action) {
            self.apply(motion);
        }
    }

    fn click(&mut self, at: Position, context: &Context, out: &mut Outbox) {
        if let Some(row) = row_at(self.areas.rows, at) {
            self.apply(Motion::Shown(row));
            if !matches!(self.selected(), Some(Input::Text(..))) {
                self.press(
                    Key { code: KeyCode::Char(' '), modifiers: KeyModifiers::NONE },
                    context,
                    out,
                );
            }
        }
    }

    fn hints(&self, _: &Keymap) -> Hints {
        let own = self.selected().and_then(Input::hint);
        let keys =
            [Some(("enter", self.verb)), own, Some(("tab", "next")), Some(("esc", "cancel"))];
        Hints::fixed(&keys.into_iter().flatten().collect::<Vec<_>>())
    }

    fn draw(&self, canvas: &mut Canvas<'_>, context: &Context) {
        self.draw_box(canvas, context.secrets);
    }
}
