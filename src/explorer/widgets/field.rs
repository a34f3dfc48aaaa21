//! A one-line text field with the editing keys of a shell.

use crossterm::event::{KeyCode, KeyModifiers};
use tui_input::{Input, InputRequest};

use crate::explorer::keys::Key;
use crate::harmless;

#[derive(Clone, Debug, Default)]
pub(crate) struct Field {
    input: Input,
    /// Whether the whole text is selected, so that typing replaces it.
    pub is_selected: bool,
    /// The text with its line breaks, until it is edited. A JSON body or a command needs them.
    verbatim: Option<String>,
}

impl Field {
    pub(crate) fn new(text: &str) -> Self {
        let mut field = Self::default();
        field.paste(text);
        field.verbatim = Some(text.to_owned());
        field
    }

    pub(crate) fn selected(text: &str) -> Self {
        Self { is_selected: !text.is_empty(), ..Self::new(text) }
    }

    /// As it is shown.
    pub(crate) fn text(&self) -> &str {
        self.input.value()
    }

    /// As it was given or pasted.
    pub(crate) fn value(&self) -> &str {
        self.verbatim.as_deref().unwrap_or(self.text())
    }

    /// The text before the cursor and the text from it on.
    pub(crate) fn around_cursor(&self) -> (&str, &str) {
        let text = self.text();
        text.split_at(
            text.char_indices().nth(self.input.cursor()).map_or(text.len(), |(index, _)| index),
        )
    }

    pub(crate) fn paste(&mut self, pasted: &str) {
        if self.is_selected {
            *self = Self::default();
        }
        // Terminals send the line breaks of a paste as carriage returns.
        let pasted = pasted.replace("\r\n", "\n").replace('\r', "\n");
        let one_line = pasted.trim_end_matches('\n').replace("\\\n", " ").replace("^\n", " ");
        let (before, after) = self.around_cursor();
        let before = format!("{before}{}", harmless::line(&one_line));
        let input = Input::new(format!("{before}{after}")).with_cursor(before.chars().count());
        self.verbatim = self
            .text()
            .is_empty()
            .then(|| harmless::lines(pasted.trim_end_matches('\n')).into_owned());
        self.input = input;
    }

    /// Returns whether `key` is one that a field uses.
    pub(crate) fn press(&mut self, key: Key) -> bool {
        use InputRequest::{
            DeleteFromStart, DeleteNextChar, DeletePrevChar, DeletePrevWord, InsertChar,
        };
        let Some(request) = request_for(key) else {
            return false;
        };
        let replaces =
            matches!(request, InsertChar(_) | DeletePrevChar | DeleteNextChar | DeleteFromStart);
        if std::mem::take(&mut self.is_selected) && replaces {
            *self = Self::default();
        }
        if request == DeletePrevWord {
            self.delete_word();
        } else if self.input.handle(request).is_some_and(|changed| changed.value) {
            self.verbatim = None;
        }
        true
    }

    /// Stops at any punctuation, so that an address goes part by part.
    fn delete_word(&mut self) {
        let (before, after) = self.around_cursor();
        let is_break = |c: char| c.is_whitespace() || c.is_ascii_punctuation();
        let kept = before.trim_end_matches(is_break).trim_end_matches(|c| !is_break(c));
        self.input = Input::new(format!("{kept}{after}")).with_cursor(kept.chars().count());
        self.verbatim = None;
    }
}

fn request_for(key: Key) -> Option<InputRequest> {
    use KeyCode::{Backspace, Char, Delete, End, Home, Left, Right};
    const NONE: KeyModifiers = KeyModifiers::NONE;
    const CTRL: KeyModifiers = KeyModifiers::CONTROL;
    const ALT: KeyModifiers = KeyModifiers::ALT;
    Some(match (key.modifiers, key.code) {
        (NONE, Left) | (CTRL, Char('b')) => InputRequest::GoToPrevChar,
        (NONE, Right) | (CTRL, Char('f')) => InputRequest::GoToNextChar,
        (CTRL | ALT, Left) | (ALT, Char('b')) => InputRequest::GoToPrevWord,
        (CTRL | ALT, Right) | (ALT, Char('f')) => InputRequest::GoToNextWord,
        (NONE, Home) | (CTRL, Char('a')) => InputRequest::GoToStart,
        (NONE, End) | (CTRL, Char('e')) => InputRequest::GoToEnd,
        (NONE, Backspace) | (CTRL, Char('h')) => InputRequest::DeletePrevChar,
        (NONE, Delete) | (CTRL, Char('d')) => InputRequest::DeleteNextChar,
        (CTRL | ALT, Backspace) | (CTRL, Char('w')) => InputRequest::DeletePrevWord,
        (ALT, Char('d')) | (CTRL, Delete) => InputRequest::DeleteNextWord,
        (CTRL, Char('u')) => InputRequest::DeleteFromStart,
        (CTRL, Char('k')) => InputRequest::DeleteTillEnd,
        _ => InputRequest::InsertChar(key.character().filter(|&c| !harmless::is_control(c))?),
    })
}
