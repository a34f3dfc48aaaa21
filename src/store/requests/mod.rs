//! Named requests, in a TOML file that people edit by hand as well.

mod entry;
mod template;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml_edit::{DocumentMut, Item, TableLike};

use super::Folders;
use super::file::{FileError, TomlFile};
use crate::disk::{self, Access};
use crate::harmless;
use crate::http::{Request, Secrets};
use entry::{Context, Entry};
use template::Writer;

/// Version 2 adds keys. A file gets it only with one of them, so that older releases read the rest.
const VERSION: u32 = 2;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SavedRequestError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("no request named {name:?} is saved in {}; {}", path.display(), choices(known))]
    Unknown { path: PathBuf, name: String, known: Vec<String> },
    #[error("the request cannot be saved: {0}")]
    Unsavable(&'static str),
}

fn choices(known: &[String]) -> String {
    match known {
        [] => "save one from the explorer, or add a [requests.NAME] table with a url".to_owned(),
        _ => format!("it holds {}", harmless::line(&known.join(", "))),
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default, rename = "version")]
    _version: u32,
    #[serde(default)]
    requests: BTreeMap<String, Entry>,
}

/// Holds only the path: every call reads the file anew, so that edits show at once.
#[derive(Clone, Debug)]
pub(crate) struct SavedRequests {
    path: PathBuf,
    environment: fn(&str) -> Option<String>,
}

impl SavedRequests {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self {
            path: folders.config.join("requests.toml"),
            environment: |name| std::env::var(name).ok(),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// In alphabetical order.
    pub(crate) fn names(&self) -> Result<Vec<String>, SavedRequestError> {
        Ok(TomlFile::read(&self.path)?.parse::<File>(VERSION)?.requests.into_keys().collect())
    }

    /// The request, with its variables filled in from the environment.
    pub(crate) fn load(&self, name: &str) -> Result<Request, SavedRequestError> {
        let file = TomlFile::read(&self.path)?;
        let requests = file.parse::<File>(VERSION)?.requests;
        let Some(entry) = requests.get(name) else {
            let known = requests.into_keys().collect();
            return Err(SavedRequestError::Unknown {
                path: self.path.clone(),
                name: name.to_owned(),
                known,
            });
        };
        let context = Context {
            environment: &self.environment,
            folder: self.path.parent().unwrap_or(&self.path),
        };
        entry.request(&context).map_err(|(offset, why)| file.mistake(&(offset..offset), why).into())
    }

    /// Adds `request`, or replaces the one of that name. With [`Secrets::Masked`] each secret gives
    /// way to a variable, and the answer lists those that the user must now be told to set.
    pub(crate) fn save(
        &self,
        name: &str,
        request: &Request,
        secrets: Secrets,
    ) -> Result<Vec<String>, SavedRequestError> {
        let name = name.trim();
        if name.is_empty() || name.contains(harmless::is_control) {
            return Err(SavedRequestError::Unsavable("give it a name of one line"));
        }
        self.change(|text, requests| {
            let mut writer = Writer::new(name, secrets, text, &self.environment);
            let table = entry::table(request, &mut writer).map_err(SavedRequestError::Unsavable)?;
            match requests.get_mut(name).and_then(Item::as_table_like_mut) {
                Some(old) => update(old, table),
                None => drop(requests.insert(name, Item::Table(table))),
            }
            Ok(writer.invented)
        })
    }

    /// Whether there was such a request.
    pub(crate) fn remove(&self, name: &str) -> Result<bool, SavedRequestError> {
        self.change(|_, requests| Ok(requests.remove(name).is_some()))
    }

    /// Edits the file in place, so that comments and layout stay. A file with a mistake is left alone.
    fn change<T>(
        &self,
        edit: impl FnOnce(&str, &mut dyn TableLike) -> Result<T, SavedRequestError>,
    ) -> Result<T, SavedRequestError> {
        let unwritable = |error| FileError::Write(self.path.clone(), error);
        let _lock = disk::lock(&self.path).map_err(unwritable)?;
        let file = TomlFile::read(&self.path)?;
        file.parse::<File>(VERSION)?;
        let explain = |error: toml_edit::TomlError| {
            file.mistake(&error.span().unwrap_or_default(), error.message())
        };
        let mut document: DocumentMut = file.text.parse().map_err(explain)?;
        document.entry("version").or_insert(toml_edit::value(1));
        let mut only_a_prefix = toml_edit::Table::new();
        only_a_prefix.set_implicit(true);
        let requests = document.entry("requests").or_insert(Item::Table(only_a_prefix));
        let not_a_table = SavedRequestError::Unsavable("`requests` in the file is not a table");
        let requests = requests.as_table_like_mut().ok_or(not_a_table)?;
        let outcome = edit(&file.text, requests)?;
        let is_later = |table: &Item| entry::LATER_KEYS.iter().any(|key| table.get(key).is_some());
        if requests.iter().any(|(_, table)| is_later(table))
            && let Some(version) = document["version"].as_value_mut()
        {
            replace(version, i64::from(VERSION).into());
        }
        disk::write_atomically(&self.path, document.to_string().as_bytes(), Access::OwnerOnly)
            .map_err(unwritable)?;
        Ok(outcome)
    }
}

/// Gives `old` the values of `new`, and keeps the comments around those keys that remain.
fn update(old: &mut dyn TableLike, new: toml_edit::Table) {
    let gone: Vec<String> =
        old.iter().map(|(key, _)| key.to_owned()).filter(|key| !new.contains_key(key)).collect();
    for key in gone {
        old.remove(&key);
    }
    for (key, item) in new {
        match (old.get_mut(&key).and_then(Item::as_value_mut), item) {
            (Some(before), Item::Value(after)) if texts(before) == texts(&after) => {}
            (Some(before), Item::Value(after)) => replace(before, after),
            (_, item) => drop(old.insert(&key, item)),
        }
    }
}

fn replace(before: &mut toml_edit::Value, mut after: toml_edit::Value) {
    after.decor_mut().clone_from(before.decor());
    *before = after;
}

/// What a value says, however it is written.
fn texts(value: &toml_edit::Value) -> (Option<bool>, Vec<&str>) {
    let items = value.as_array().into_iter().flatten().chain([value]);
    (value.as_bool(), items.filter_map(toml_edit::Value::as_str).collect())
}
