//! Questions that are answered with one line, or with yes or no.

use crossterm::event::KeyCode;

use super::{Action, App, Chore, Effect, Field, Key, Motion, Pane, Save};
use crate::http::Request;
use crate::names::compile_pattern;

#[derive(Debug)]
pub(crate) enum Question {
    /// It applies to whatever is on top, while it is typed.
    Filter,
    Pattern,
    Path(Save),
    RequestName(Box<Request>),
    Overwrite(Save),
    ClearHistory,
    ClearCookies,
    RemoveRequest(String),
}

#[derive(Debug)]
pub(crate) struct Prompt {
    pub question: Question,
    pub field: Field,
    /// What is wrong with the answer.
    pub problem: Option<String>,
}

impl Prompt {
    pub(crate) fn is_filter(&self) -> bool {
        matches!(self.question, Question::Filter)
    }

    pub(crate) fn is_yes_or_no(&self) -> bool {
        matches!(
            self.question,
            Question::Overwrite(_)
                | Question::ClearHistory
                | Question::ClearCookies
                | Question::RemoveRequest(_)
        )
    }
}

impl App {
    pub(super) fn ask(&mut self, question: Question, proposal: &str) {
        self.prompt = Some(Prompt { question, field: Field::selected(proposal), problem: None });
    }

    pub(super) fn ask_for_pattern(&mut self) {
        let current = self.names.pattern.as_ref().map(ToString::to_string);
        self.ask(Question::Pattern, &current.unwrap_or_default());
    }

    pub(super) fn ask_for_another_path(&mut self, save: Save, why: String) {
        let field = Field::new(&save.path);
        self.prompt = Some(Prompt { question: Question::Path(save), field, problem: Some(why) });
    }

    /// Returns whether the prompt had a use for `key`.
    pub(super) fn press_in_prompt(&mut self, key: Key) -> bool {
        let Some(prompt) = &mut self.prompt else {
            return false;
        };
        match (prompt.is_yes_or_no(), key.code) {
            (true, KeyCode::Char('y' | 'Y')) | (false, KeyCode::Enter) => self.answer(),
            (true, KeyCode::Char('n' | 'N') | KeyCode::Enter) | (_, KeyCode::Esc) => self.decline(),
            (true, _) => return key.character().is_some(),
            (false, _) => {
                let before = prompt.field.text().to_owned();
                let is_used = prompt.field.press(key);
                if prompt.field.text() != before {
                    self.prompt_changed();
                }
                return is_used;
            }
        }
        true
    }

    /// While a filter is typed, the arrows still move through what it leaves.
    pub(super) fn act_in_prompt(&mut self, action: Action) {
        let Some(prompt) = self.prompt.take_if(|prompt| prompt.is_filter()) else {
            return;
        };
        match action.motion() {
            Some(Motion::Rows(rows)) if self.picker.is_none() && self.focus == Pane::Page => {
                self.act(if rows > 0 { Action::Next } else { Action::Previous });
            }
            _ => self.act(action),
        }
        if action.motion().is_some() {
            self.prompt = Some(prompt);
        }
    }

    pub(super) fn prompt_changed(&mut self) {
        let Some(prompt) = &mut self.prompt else {
            return;
        };
        prompt.problem = None;
        if prompt.is_filter() {
            let typed = prompt.field.text().to_owned();
            self.set_filter(&typed);
        }
    }

    fn answer(&mut self) {
        let Some(Prompt { question, field, .. }) = self.prompt.take() else {
            return;
        };
        let typed = field.text();
        match question {
            Question::Filter => {}
            Question::Pattern if typed.is_empty() => self.set_pattern(None),
            Question::Pattern => match compile_pattern(typed) {
                Ok(pattern) => self.set_pattern(Some(pattern)),
                Err(error) => {
                    self.prompt =
                        Some(Prompt { question, field, problem: Some(error.to_string()) });
                }
            },
            Question::Path(_) | Question::RequestName(_) if typed.trim().is_empty() => {
                self.prompt =
                    Some(Prompt { question, field, problem: Some("type a name first".to_owned()) });
            }
            Question::Path(save) => {
                self.chore(Chore::Save(Save {
                    path: typed.trim().to_owned(),
                    overwrites: false,
                    ..save
                }));
            }
            Question::Overwrite(save) => self.chore(Chore::Save(Save { overwrites: true, ..save })),
            Question::RequestName(request) => {
                self.chore(Chore::SaveRequest(typed.to_owned(), request));
            }
            Question::RemoveRequest(name) => {
                self.chore(Chore::RemoveRequest(name));
                self.chore(Chore::ListRequests);
            }
            Question::ClearCookies => {
                self.effects.extend([Effect::ClearCookies, Effect::ListCookies]);
            }
            Question::ClearHistory => {
                self.clear_history();
                self.pick_from_history();
            }
        }
    }

    fn decline(&mut self) {
        match self.prompt.take().map(|prompt| prompt.question) {
            Some(Question::Filter) => self.set_filter(""),
            Some(Question::Overwrite(save)) => self.ask(Question::Path(save.clone()), &save.path),
            _ => {}
        }
    }
}
