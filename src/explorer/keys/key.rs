//! A key, as the terminal reports it and as the settings spell it.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

const NAMED_KEYS: [(&str, KeyCode); 14] = [
    ("space", KeyCode::Char(' ')),
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("pgup", KeyCode::PageUp),
    ("pgdn", KeyCode::PageDown),
];
const MODIFIERS: [(&str, KeyModifiers); 3] = [
    ("ctrl-", KeyModifiers::CONTROL),
    ("alt-", KeyModifiers::ALT),
    ("shift-", KeyModifiers::SHIFT),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

impl Key {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (mut rest, mut modifiers) = (text, KeyModifiers::NONE);
        while let Some((prefix, modifier)) = MODIFIERS.into_iter().find(|(prefix, _)| {
            rest.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
        }) {
            rest = &rest[prefix.len()..];
            modifiers |= modifier;
        }
        let code = match rest.parse::<char>() {
            Ok(c) if modifiers.contains(KeyModifiers::CONTROL) => {
                KeyCode::Char(c.to_ascii_lowercase())
            }
            Ok(c) if modifiers.contains(KeyModifiers::SHIFT) => {
                KeyCode::Char(c.to_ascii_uppercase())
            }
            Ok(c) => KeyCode::Char(c),
            Err(_) => {
                match NAMED_KEYS.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(rest)) {
                    Some((_, code)) => code,
                    None => KeyCode::F(
                        rest.strip_prefix(['f', 'F'])?
                            .parse()
                            .ok()
                            .filter(|n| (1..=24).contains(n))?,
                    ),
                }
            }
        };
        Some(KeyEvent::new(code, modifiers).into())
    }

    /// The character that this key types. Windows reports `AltGr` as Ctrl and Alt.
    pub(crate) fn character(self) -> Option<char> {
        let types = self.modifiers.is_empty()
            || self.modifiers == KeyModifiers::CONTROL | KeyModifiers::ALT;
        self.code.as_char().filter(|_| types)
    }
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        let (code, modifiers) = match event.code {
            // The character already says whether Shift was held.
            KeyCode::Char(_) => (event.code, event.modifiers - KeyModifiers::SHIFT),
            KeyCode::BackTab => (KeyCode::Tab, event.modifiers | KeyModifiers::SHIFT),
            _ => (event.code, event.modifiers),
        };
        Self { code, modifiers }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (prefix, _) in
            MODIFIERS.iter().filter(|(_, modifier)| self.modifiers.contains(*modifier))
        {
            out.write_str(prefix)?;
        }
        match (NAMED_KEYS.iter().find(|(_, code)| *code == self.code), self.code) {
            (Some((name, _)), _) => out.write_str(name),
            (None, KeyCode::F(number)) => write!(out, "f{number}"),
            (None, code) => write!(out, "{code}"),
        }
    }
}
