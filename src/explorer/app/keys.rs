//! The one table of key bindings. Dispatch, the footer, the help screen and the settings read it.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::Motion;
use crate::store::{FileError, Settings};

/// Defines [`Action`] and [`BINDINGS`] together, so that no action can lack a row.
macro_rules! bindings {
    ($($group:literal { $($action:ident $name:literal [$($key:literal),+] $help:literal;)+ })+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Action { $($($action),+),+ }

        pub(crate) const BINDINGS: &[Binding] = &[$($(Binding {
            action: Action::$action,
            group: $group,
            name: $name,
            keys: &[$($key),+],
            help: $help,
        }),+),+];
    };
}

pub(crate) struct Binding {
    pub action: Action,
    pub group: &'static str,
    /// As written in the settings.
    pub name: &'static str,
    keys: &'static [&'static str],
    pub help: &'static str,
}

bindings! {
    "General" {
        EditAddress "address" ["o", "ctrl-l"] "edit the address, or paste a curl command";
        Filter "filter" ["/"] "filter or search the focused pane";
        Copy "copy" ["y"] "copy the selected or marked rows, or the link";
        CopyAll "copy-all" ["Y"] "copy every row shown, or the page's text";
        Mark "mark" ["space"] "mark a row";
        Open "open" ["enter"] "follow the link, or go to the person";
        Close "close" ["esc"] "close what is open, else stop loading";
        Zoom "zoom" ["z"] "give the focused pane the whole screen";
        Help "help" ["?", "f1"] "show this help";
        Suspend "suspend" ["ctrl-z"] "suspend to the shell";
        Quit "quit" ["q", "ctrl-c"] "quit";
    }
    "Move" {
        NextPane "next-pane" ["tab"] "next pane";
        PreviousPane "previous-pane" ["shift-tab"] "previous pane";
        Down "down" ["j", "down"] "down";
        Up "up" ["k", "up"] "up";
        PageDown "page-down" ["pgdn", "ctrl-f"] "a screen down";
        PageUp "page-up" ["pgup", "ctrl-b"] "a screen up";
        Top "top" ["g", "home"] "to the top";
        Bottom "bottom" ["G", "end"] "to the bottom";
        Next "next" ["n"] "next mention or match";
        Previous "previous" ["N"] "previous mention or match";
    }
    "Names" {
        Sort "sort" ["s"] "sort by page order, count, name or pages";
        Scope "scope" ["a"] "list this page, or all pages of this run";
        Doubtful "doubtful" ["d"] "show or hide doubtful candidates";
        Dismiss "dismiss" ["x", "delete"] "dismiss a wrong row for good";
        Undo "undo" ["u"] "bring back the last dismissed name";
        Dismissed "dismissed" ["U"] "list the dismissed names";
        ClearMarks "clear-marks" ["M"] "clear the marks";
        Pattern "pattern" ["p"] "list the matches of a pattern instead";
        Save "save" ["w"] "save to a file: lines, CSV or JSON";
        Gather "gather" ["S"] "gather people from the whole site";
        Failures "failures" ["F"] "list the site's pages that failed";
    }
    "Browse" {
        NextLink "next-link" ["right", "]"] "next link";
        PreviousLink "previous-link" ["left", "["] "previous link";
        Links "links" ["l"] "list all links";
        Back "back" ["H", "alt-left"] "back";
        Forward "forward" ["L", "alt-right"] "forward";
        Reload "reload" ["r"] "reload; in the editor, send";
        Source "source" ["v"] "switch between the text and the source";
        Browser "browser" ["b"] "open the link or the page in a browser";
        History "history" ["h"] "list the recent addresses";
        ClearList "clear-list" ["X"] "clear the listed history or cookies";
    }
    "Requests" {
        Inspect "inspect" ["i"] "inspect hops, timing and certificate";
        EditRequest "edit-request" ["e"] "edit the request";
        CopyCurl "copy-curl" ["c"] "copy the request as a curl command";
        SavedRequests "saved-requests" ["R"] "list the saved requests";
        Cookies "cookies" ["C"] "list the cookies";
        Pause "pause" ["P"] "pause each load after its headers";
        Reveal "reveal" ["*"] "show or mask secrets";
    }
}

impl Action {
    pub(super) fn motion(self) -> Option<Motion> {
        Some(match self {
            Self::Down => Motion::Rows(1),
            Self::Up => Motion::Rows(-1),
            Self::PageDown => Motion::Screens(1),
            Self::PageUp => Motion::Screens(-1),
            Self::Top => Motion::Top,
            Self::Bottom => Motion::Bottom,
            _ => return None,
        })
    }
}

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

/// The table with the user's changes.
#[derive(Debug)]
pub(crate) struct Keymap(Vec<(Key, Action)>);

impl Keymap {
    pub(crate) fn new(settings: &Settings) -> Result<Self, FileError> {
        let is_changed =
            |binding: &Binding| settings.keys.iter().any(|setting| setting.action == binding.name);
        let defaults = BINDINGS.iter().filter(|binding| !is_changed(binding)).flat_map(|binding| {
            binding.keys.iter().filter_map(|key| Some((Key::parse(key)?, binding.action)))
        });
        let mut keymap = Self(defaults.collect());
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
                    let other = BINDINGS[other as usize].name;
                    return Err(mistake(format!(
                        "\"{text}\" is already bound to {other}; give that action other keys"
                    )));
                }
                keymap.0.push((key, binding.action));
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

    /// The key to name in a hint.
    pub(crate) fn label(&self, action: Action) -> String {
        self.keys(action).next().map_or_else(|| "(no key)".to_owned(), |key| key.to_string())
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
        for Binding { name, keys, help, .. } in BINDINGS {
            let row = format!("| `{}` | {help} | `{name}` |", keys.join("` `"));
            assert!(manual.contains(&row), "docs/keys.md lacks {row}");
        }
    }
}
