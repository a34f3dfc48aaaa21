//! Hands a key or a paste to whatever has the focus.

use super::{Action, App, Effect, Key, Pane};

impl App {
    pub(super) fn press(&mut self, key: Key) {
        self.notice = None;
        let is_used = if self.prompt.is_some() {
            self.press_in_prompt(key)
        } else if self.picker.is_some() {
            false
        } else if self.editor.is_some() {
            self.press_in_editor(key)
        } else {
            self.focus == Pane::Address && self.press_in_address(key)
        };
        match self.keymap.action(key).filter(|_| !is_used) {
            None => {}
            // A stray letter must not throw a draft away.
            Some(Action::Quit) if self.editor.is_some() && key.character().is_some() => {
                self.act(Action::Close);
            }
            Some(Action::Quit) => self.effects.push(Effect::Quit),
            Some(Action::Suspend) => self.effects.push(Effect::Suspend),
            Some(action) => self.act(action),
        }
    }

    /// A paste is only ever text. With no field open it is taken for an address.
    pub(super) fn paste(&mut self, text: &str) {
        self.notice = None;
        if let Some(prompt) = &mut self.prompt {
            prompt.field.paste(text);
            self.prompt_changed();
        } else if self.picker.is_none() && self.editor.is_some() {
            self.paste_in_editor(text);
        } else {
            if self.focus != Pane::Address {
                self.edit_address();
            }
            self.picker = None;
            self.address.field.paste(text);
            self.address.suggest();
        }
    }

    /// Gives `action` to the topmost thing on screen.
    pub(super) fn act(&mut self, action: Action) {
        if self.prompt.is_some() {
            self.act_in_prompt(action);
        } else if self.picker.is_some() {
            self.act_in_picker(action);
        } else if self.editor.is_some() {
            self.act_in_editor(action);
        } else {
            self.act_in_panes(action);
        }
    }
}
