//! The request editor: a row for each part of a request, beside a preview of the whole.

mod draft;
mod slot;

use crossterm::event::KeyCode;

use super::masking::mask_fields;
use super::{Action, App, Chore, Cursor, Effect, Field, Key, Motion, Question};
use crate::harmless;
use crate::http::{MASK, Request, RequestError, Secrets};
use draft::Draft;
pub(crate) use slot::{List, Slot};

#[derive(Debug)]
pub(crate) struct Editor {
    pub cursor: Cursor,
    /// While the selected row is typed into.
    pub typing: Option<Field>,
    pub preview: Result<String, RequestError>,
    /// Something odd that does not keep the request from being sent.
    pub warning: Option<String>,
    pub preview_top: usize,
    draft: Draft,
}

impl Editor {
    pub(crate) fn slots(&self) -> Vec<Slot> {
        self.draft.slots()
    }

    pub(crate) fn selected(&self) -> Slot {
        self.slots().get(self.cursor.selected).copied().unwrap_or(Slot::Send)
    }

    pub(crate) fn choices(&self, slot: Slot) -> Option<(Vec<&'static str>, usize)> {
        self.draft.choices(slot)
    }

    pub(crate) fn advice(&self) -> &'static str {
        self.draft.advice(self.selected())
    }

    pub(crate) fn shown_text(&self, slot: Slot, secrets: Secrets) -> String {
        let text = harmless::line(self.draft.text(slot).unwrap_or_default());
        match slot
            .secret_from(&text)
            .filter(|&from| secrets == Secrets::Masked && from < text.len())
        {
            Some(from) => format!("{}{MASK}", &text[..from]),
            None => mask_fields(&text, secrets),
        }
    }

    /// Where the secret begins in what is being typed.
    pub(crate) fn typed_secret_from(&self, secrets: Secrets) -> Option<usize> {
        self.selected()
            .secret_from(self.typing.as_ref()?.text())
            .filter(|_| secrets == Secrets::Masked)
    }

    fn start_typing(&mut self) {
        let slot = self.selected();
        let field = if slot == Slot::Method { Field::selected } else { Field::new };
        self.typing = self.draft.text(slot).map(field);
    }
}

impl App {
    pub(super) fn edit_current(&mut self) {
        self.editor = self.closed_editor.take();
        if self.editor.is_some() {
            self.ask_for_preview();
        } else {
            let request = self.trail.current().and_then(|visit| visit.target.request()).cloned();
            self.edit(request.as_ref());
        }
    }

    pub(super) fn edit(&mut self, request: Option<&Request>) {
        let mut editor = Editor {
            cursor: Cursor { selected: request.is_none().into(), top: 0 },
            typing: None,
            preview: Ok(String::new()),
            warning: None,
            preview_top: 0,
            draft: Draft::new(request),
        };
        if request.is_none() {
            editor.start_typing();
        }
        (self.picker, self.editor) = (None, Some(editor));
        self.ask_for_preview();
    }

    pub(super) fn ask_for_preview(&mut self) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        match editor.draft.build() {
            Ok(request) => {
                editor.warning = request.body.json_mistake();
                self.effects.push(Effect::Preview(Box::new(request), self.secrets));
            }
            Err(error) => editor.preview = Err(error),
        }
    }

    pub(super) fn take_preview(&mut self, preview: Result<String, RequestError>) {
        if let Some(editor) = &mut self.editor {
            editor.preview = preview.map(|text| mask_fields(&text, self.secrets));
            editor.preview_top = 0;
        }
    }

    /// Returns whether the row being typed into had a use for `key`.
    pub(super) fn press_in_editor(&mut self, key: Key) -> bool {
        let Some(editor) = &mut self.editor else {
            return false;
        };
        let Some(field) = &mut editor.typing else {
            return false;
        };
        if key.code == KeyCode::Esc {
            editor.typing = None;
        } else if !field.press(key) {
            self.finish_typing();
            return key.code == KeyCode::Enter;
        }
        true
    }

    pub(super) fn paste_in_editor(&mut self, text: &str) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        if editor.typing.is_none() {
            editor.typing = editor.draft.text(editor.selected()).map(Field::selected);
        }
        if let Some(field) = &mut editor.typing {
            field.paste(text);
        }
    }

    pub(super) fn click_in_editor(&mut self, row: usize) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        if editor.cursor.top + row == editor.cursor.selected && editor.typing.is_none() {
            self.act_in_editor(Action::Open);
        } else {
            self.move_in_editor(Motion::Shown(row));
        }
    }

    fn finish_typing(&mut self) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        let Some(field) = editor.typing.take() else {
            return;
        };
        let origin = editor.draft.origin();
        editor.draft.set_text(editor.selected(), field.value().to_owned());
        if origin.is_some() && editor.draft.origin() != origin && editor.draft.has_credentials() {
            self.warn("This is another origin, and the credentials above would go to it. Check them first.");
        }
        self.ask_for_preview();
    }

    fn move_in_editor(&mut self, motion: Motion) {
        self.finish_typing();
        if let Some(editor) = &mut self.editor {
            editor.cursor.apply(motion, editor.slots().len(), self.areas.editor_rows.height.into());
        }
    }

    pub(super) fn act_in_editor(&mut self, action: Action) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        let slot = editor.selected();
        let last_line =
            editor.preview.as_ref().map_or(0, |text| text.trim_end().lines().skip(1).count());
        let half_screen = usize::from(self.areas.preview.height / 2).max(1);
        match action {
            Action::PageDown => {
                editor.preview_top = last_line.min(editor.preview_top + half_screen);
            }
            Action::PageUp => editor.preview_top = editor.preview_top.saturating_sub(half_screen),
            Action::NextPane => self.move_in_editor(Motion::Rows(1)),
            Action::PreviousPane => self.move_in_editor(Motion::Rows(-1)),
            _ if let Some(motion) = action.motion() => self.move_in_editor(motion),
            Action::Open if editor.draft.text(slot).is_some() => editor.start_typing(),
            Action::Open if slot == Slot::Send => self.use_draft(Action::Reload),
            Action::Open | Action::Mark | Action::NextLink | Action::PreviousLink => {
                editor.draft.cycle(slot, action != Action::PreviousLink);
                self.ask_for_preview();
            }
            Action::Dismiss => {
                editor.draft.set_text(slot, String::new());
                self.ask_for_preview();
            }
            Action::Reload | Action::Save | Action::CopyCurl => self.use_draft(action),
            Action::Close | Action::EditRequest => {
                self.closed_editor = self.editor.take();
                let key = self.keymap.label(Action::EditRequest);
                self.tell(format!("Nothing was sent. Press {key} to return to the draft."));
            }
            Action::Reveal => self.toggle_secrets(),
            Action::SavedRequests => self.chore(Chore::ListRequests),
            Action::Help => self.pick_action(),
            _ => {}
        }
    }

    /// A request that cannot be built is not used: the selection goes to the row at fault.
    fn use_draft(&mut self, action: Action) {
        let Some(editor) = &mut self.editor else {
            return;
        };
        match editor.preview.clone().and_then(|_| editor.draft.build()) {
            Ok(request) if action == Action::Save => {
                self.ask(Question::RequestName(Box::new(request)), "");
            }
            Ok(request) if action == Action::CopyCurl => {
                self.effects.push(Effect::CopyCurl(Box::new(request)));
            }
            Ok(request) => self.send(request),
            Err(error) => {
                let at_fault =
                    editor.slots().iter().position(|&slot| slot == Slot::of(error.field));
                editor.cursor.selected = at_fault.unwrap_or(editor.cursor.selected);
                self.warn("The request cannot be built yet. Correct the marked row.");
                self.ask_for_preview();
            }
        }
    }
}
