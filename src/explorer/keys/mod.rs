//! Which key does what: the table of actions, with the user's changes.

mod hint;
mod key;
mod table;

use crate::store::{FileError, Settings};
pub(crate) use hint::{Hint, Hints, Offer};
pub(crate) use key::Key;
pub(crate) use table::{Action, BINDINGS, Group};

#[derive(Debug)]
pub(crate) struct Keymap(Vec<(Key, Action)>);

impl Keymap {
    pub(crate) fn new(settings: &Settings) -> Result<Self, FileError> {
        let defaults = |yields: bool| {
            let is_changed = |name| settings.keys.iter().any(|setting| setting.action == name);
            let kept =
                BINDINGS.iter().filter(move |row| row.yields == yields && !is_changed(row.name));
            kept.flat_map(|row| {
                row.keys.iter().filter_map(|key| Some((Key::parse(key)?, row.action)))
            })
        };
        let mut keymap = Self(defaults(false).collect());
        for setting in &settings.keys {
            let mistake = |message| settings.mistake(setting.line, message);
            let binding = BINDINGS
                .iter()
                .find(|binding| binding.name == setting.action)
                .ok_or_else(|| {
                    let names: Vec<_> = BINDINGS.iter().map(|binding| binding.name).collect();
                    mistake(format!(
                        "\"{}\" is not an action; use one of {}",
                        setting.action,
                        names.join(", ")
                    ))
                })?;
            for text in &setting.keys {
                let key = Key::parse(text).ok_or_else(|| {
                    mistake(format!(
                        "\"{text}\" is not a key; write it like y, ctrl-s, alt-left, space or f2"
                    ))
                })?;
                if let Some(other) = keymap.action(key) {
                    let other = other.binding().name;
                    return Err(mistake(format!(
                        "\"{text}\" is already bound to {other}; give that action other keys"
                    )));
                }
                keymap.0.push((key, binding.action));
            }
        }
        for (key, action) in defaults(true) {
            if keymap.action(key).is_none() {
                keymap.0.push((key, action));
            }
        }
        Ok(keymap)
    }

    pub(crate) fn action(&self, key: Key) -> Option<Action> {
        self.0.iter().find(|(bound, _)| *bound == key).map(|&(_, action)| action)
    }

    pub(crate) fn keys(&self, action: Action) -> impl Iterator<Item = Key> {
        self.0.iter().filter(move |(_, bound)| *bound == action).map(|&(key, _)| key)
    }

    /// What to write after "press". An action without a key is reached through help.
    pub(crate) fn label(&self, action: Action) -> String {
        match (self.keys(action).next(), self.keys(Action::Help).next()) {
            (Some(key), _) => key.to_string(),
            (None, Some(help)) => format!("{help} and choose ({})", action.binding().name),
            (None, None) => "(no key)".to_owned(),
        }
    }

    /// The offers that apply and have a key.
    pub(crate) fn hints(&self, leading: &[Offer], always: &[Offer]) -> Hints {
        let hint = |offer: &Offer| {
            let key = self.keys(offer.action).next().filter(|_| offer.applies)?;
            Some((key.to_string().replace("left", "←").replace("right", "→"), offer.word))
        };
        let [leading, always] =
            [leading, always].map(|offers| offers.iter().filter_map(hint).collect());
        Hints { leading, always }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_key_parses_and_has_one_action() {
        let keymap = Keymap::new(&Settings::default()).unwrap();
        for binding in BINDINGS {
            for text in binding.keys {
                let key = Key::parse(text).unwrap();
                assert_eq!(
                    (key.to_string(), keymap.action(key)),
                    ((*text).to_owned(), Some(binding.action))
                );
            }
        }
    }

    #[test]
    fn the_manual_lists_every_binding() {
        let manual =
            std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md")).unwrap();
        for table::Binding { name, keys, help, .. } in BINDINGS {
            let row = format!("| `{}` | {help} | `{name}` |", keys.join("` `"));
            assert!(manual.contains(&row), "docs/keys.md lacks {row}");
        }
    }
}
