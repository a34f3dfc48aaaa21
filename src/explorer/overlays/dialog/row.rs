//! The kinds of row that a dialog can have, and what the keys do to each.

use crossterm::event::KeyCode;

use crate::explorer::keys::Key;
use crate::explorer::widgets::Field;
use crate::names::fold;

/// Stands for a line break in a field of several lines, which is edited as one.
const LINE_BREAK: &str = "↵";

pub(crate) enum Input {
    Text(Field, Typing),
    Choice {
        labels: Vec<String>,
        chosen: usize,
    },
    Check {
        is_on: bool,
        is_round: bool,
        label: String,
    },
    Button(String),
    /// It is shown, and cannot be changed.
    Fixed(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Typing {
    Line,
    Secret,
    Lines,
}

pub(crate) struct Row {
    pub label: String,
    pub input: Input,
    /// Shown in an empty text field.
    pub placeholder: String,
    /// Shown while the row is selected.
    pub advice: String,
}

impl Row {
    pub(crate) fn new(label: &str, input: Input, advice: &str) -> Self {
        Self {
            label: label.to_owned(),
            input,
            placeholder: String::new(),
            advice: advice.to_owned(),
        }
    }

    pub(crate) fn text(&self) -> &str {
        match &self.input {
            Input::Text(field, _) => field.text(),
            _ => "",
        }
    }

    pub(crate) fn lines(&self) -> String {
        self.text().replace(LINE_BREAK, "\n")
    }

    pub(crate) fn is_on(&self) -> bool {
        matches!(self.input, Input::Check { is_on: true, .. })
    }

    pub(crate) fn chosen(&self) -> Option<usize> {
        match self.input {
            Input::Choice { chosen, .. } => Some(chosen),
            _ => None,
        }
    }
}

impl Input {
    /// Typing replaces the text.
    pub(crate) fn line(text: &str) -> Self {
        Self::Text(Field::selected(text), Typing::Line)
    }

    pub(crate) fn lines(text: &str) -> Self {
        Self::Text(Field::new(&on_one_line(text)), Typing::Lines)
    }

    pub(crate) fn check(is_on: bool, label: &str) -> Self {
        Self::Check { is_on, is_round: false, label: label.to_owned() }
    }

    /// Returns whether it had a use for `key`.
    pub(super) fn press(&mut self, key: Key) -> bool {
        match (self, key.code) {
            (Self::Text(field, _), _) => return field.press(key),
            (Self::Check { is_on, .. }, KeyCode::Char(' ')) => *is_on ^= true,
            (Self::Choice { labels, chosen }, code) if !labels.is_empty() => {
                let mut others = (1..=labels.len()).map(|step| (*chosen + step) % labels.len());
                let next = match (code, key.character()) {
                    (KeyCode::Right | KeyCode::Char(' '), _) => others.next(),
                    (KeyCode::Left, _) => others.nth_back(1),
                    (_, Some(initial)) => {
                        let initial = fold(&initial.to_string());
                        others.find(|&other| fold(&labels[other]).starts_with(&initial))
                    }
                    _ => return false,
                };
                *chosen = next.unwrap_or(*chosen);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn paste(&mut self, text: &str) -> bool {
        match self {
            Self::Text(field, Typing::Lines) => field.paste(&on_one_line(text)),
            Self::Text(field, _) => field.paste(text),
            _ => return false,
        }
        true
    }

    pub(super) fn break_line(&mut self) -> bool {
        matches!(self, Self::Text(_, Typing::Lines)) && self.paste("\n")
    }

    pub(super) fn hint(&self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Choice { .. } => Some(("← →", "choose")),
            Self::Check { .. } => Some(("space", "tick")),
            Self::Text(_, Typing::Lines) => Some(("alt-enter", "new line")),
            Self::Text(..) | Self::Button(_) | Self::Fixed(_) => None,
        }
    }
}

fn on_one_line(text: &str) -> String {
    text.replace("\r\n", LINE_BREAK).replace(['\r', '\n'], LINE_BREAK)
}
