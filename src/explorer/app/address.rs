//! The address being typed, and the history that completes it.

use crossterm::event::KeyCode;

use super::{App, Chore, Field, Key, Pane};
use crate::http::curl;
use crate::load::Target;
use crate::source::Source;
use crate::store::history_entry;

const MAX_SUGGESTIONS: usize = 20;

#[derive(Debug, Default)]
pub(crate) struct Address {
    pub field: Field,
    /// Why the text cannot be loaded.
    pub problem: Option<String>,
    pub suggestions: Vec<String>,
    pub chosen: Option<usize>,
    /// Newest first. `None` if no history is kept.
    pub(super) history: Option<Vec<String>>,
}

impl Address {
    pub(super) fn new(history: Option<Vec<String>>) -> Self {
        let mut address = Self { history, ..Self::default() };
        address.set(Field::default());
        address
    }

    pub(super) fn set(&mut self, field: Field) {
        self.field = field;
        self.suggest();
    }

    pub(super) fn suggest(&mut self) {
        let typed = self.field.text().to_lowercase();
        let fits = |entry: &&String| {
            let entry = entry.to_lowercase();
            entry != typed && typed.split_whitespace().all(|word| entry.contains(word))
        };
        let entries = self.history.iter().flatten().filter(|_| !self.field.is_selected);
        self.suggestions = entries.filter(fits).take(MAX_SUGGESTIONS).cloned().collect();
        (self.chosen, self.problem) = (None, None);
    }

    fn step(&mut self, down: bool, visible: usize) {
        let last = self.suggestions.len().min(visible).checked_sub(1);
        self.chosen = match self.chosen {
            None if down => last.map(|_| 0),
            Some(chosen) if down => last.min(Some(chosen + 1)),
            chosen => chosen.and_then(|chosen| chosen.checked_sub(1)),
        };
    }
}

impl App {
    pub(crate) fn shows_welcome(&self) -> bool {
        self.trail.current().is_none() && !self.shows_site()
    }

    pub(super) fn edit_address(&mut self) {
        self.focus = Pane::Address;
        if let Some(visit) = self.trail.current() {
            self.address.set(Field::selected(&visit.location().to_string()));
        }
    }

    /// Returns whether the address had a use for `key`.
    pub(super) fn press_in_address(&mut self, key: Key) -> bool {
        let shows_welcome = self.shows_welcome();
        let address = &mut self.address;
        let is_completing = !address.field.text().is_empty() && !address.suggestions.is_empty();
        match key.code {
            KeyCode::Enter => {
                let chosen = address.chosen.map(|chosen| address.suggestions[chosen].as_str());
                let typed = chosen.unwrap_or(address.field.value()).to_owned();
                self.submit_address(&typed);
            }
            KeyCode::Esc if shows_welcome && !address.field.text().is_empty() => {
                self.address.set(Field::default());
            }
            KeyCode::Esc => self.focus = Pane::Names,
            KeyCode::Down if address.field.is_selected => self.address.set(Field::default()),
            KeyCode::Down | KeyCode::Up => {
                self.address
                    .step(key.code == KeyCode::Down, self.areas.suggestion_rows.height.into());
            }
            KeyCode::Tab
                if key.modifiers.is_empty() && (is_completing || address.chosen.is_some()) =>
            {
                address.set(Field::new(&address.suggestions[address.chosen.unwrap_or(0)]));
            }
            // No address starts with it, and a newcomer starts here.
            KeyCode::Char('?') if address.field.text().is_empty() => return false,
            _ if address.field.press(key) => address.suggest(),
            _ => return false,
        }
        true
    }

    pub(super) fn submit_address(&mut self, typed: &str) {
        let is_unchanged = |visit: &super::Visit| visit.location().to_string() == typed;
        let is_plain = |visit: &super::Visit| {
            visit.target.request().is_none_or(|request| request.method == "GET")
        };
        if self.trail.current().is_some_and(|visit| is_unchanged(visit) && is_plain(visit)) {
            self.focus = Pane::Names;
            self.reload();
        } else if let Err(problem) = self.open_typed(typed) {
            self.focus = Pane::Address;
            self.address.set(Field::new(typed));
            self.address.suggestions.clear();
            self.address.problem = Some(problem.to_string());
        }
    }

    fn open_typed(&mut self, typed: &str) -> anyhow::Result<()> {
        if curl::is_command(typed) {
            let imported = curl::parse(typed)?;
            self.send(imported.request);
            if !imported.unsupported.is_empty() {
                self.warn(format!(
                    "Not supported, so left out: {}",
                    imported.unsupported.join(", ")
                ));
            }
            return Ok(());
        }
        match Source::parse(typed)? {
            Source::Url(url) => {
                let request = self.origins.typed(url)?;
                self.send(request);
            }
            Source::File(path) => self.open(Target::File(path)),
            Source::Stdin => {
                anyhow::bail!("standard input is read only at the start; type a URL or a file")
            }
        }
        Ok(())
    }

    pub(super) fn remember(&mut self, source: &Source) {
        if let (Some(history), Some(entry)) = (&mut self.address.history, history_entry(source)) {
            history.retain(|known| *known != entry);
            history.insert(0, entry.clone());
            self.chore(Chore::Remember(entry));
        }
    }

    pub(super) fn clear_history(&mut self) {
        self.address.history.iter_mut().for_each(Vec::clear);
        self.address.suggest();
        self.chore(Chore::ClearHistory);
    }
}
