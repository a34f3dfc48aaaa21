//! A stored list that several running copies may change at once.

use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::file::{FileError, TomlFile};
use crate::disk::{self, Access};

const VERSION: u32 = 1;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Stored<T> {
    #[serde(default)]
    version: u32,
    #[serde(default = "Vec::new")]
    entries: Vec<T>,
}

#[derive(Clone, Debug)]
pub(super) struct List(pub PathBuf);

impl List {
    pub(super) fn read(&self) -> Result<Vec<String>, FileError> {
        self.read_as()
    }

    pub(super) fn read_as<T: DeserializeOwned>(&self) -> Result<Vec<T>, FileError> {
        Ok(TomlFile::read(&self.0)?.parse::<Stored<T>>(VERSION)?.entries)
    }

    pub(super) fn change(
        &self,
        change: impl FnOnce(&mut Vec<String>),
    ) -> Result<Vec<String>, FileError> {
        self.change_as(change)
    }

    /// Changes the list as it is on disk now, and returns the result.
    pub(super) fn change_as<T: DeserializeOwned + Serialize>(
        &self,
        change: impl FnOnce(&mut Vec<T>),
    ) -> Result<Vec<T>, FileError> {
        self.replace(|| {
            let mut entries = self.read_as()?;
            change(&mut entries);
            Ok(entries)
        })
    }

    pub(super) fn clear(&self) -> Result<(), FileError> {
        self.replace(|| Ok(Vec::<String>::new())).map(drop)
    }

    fn replace<T: Serialize>(
        &self,
        entries: impl FnOnce() -> Result<Vec<T>, FileError>,
    ) -> Result<Vec<T>, FileError> {
        let unwritable = |error| FileError::Write(self.0.clone(), error);
        let _lock = disk::lock(&self.0).map_err(unwritable)?;
        let stored = Stored { version: VERSION, entries: entries()? };
        let text = toml::to_string_pretty(&stored)
            .map_err(|error| unwritable(std::io::Error::other(error)))?;
        disk::write_atomically(&self.0, text.as_bytes(), Access::OwnerOnly).map_err(unwritable)?;
        Ok(stored.entries)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn the_first_format_opens() {
        let folder = tempfile::tempdir().unwrap();
        let list = List(folder.path().join("list.toml"));
        fs::write(&list.0, "version = 1\nentries = [\n    \"Zoë\",\n    \"b\",\n]\n").unwrap();
        assert_eq!(list.read().unwrap(), ["Zoë", "b"]);
    }

    #[test]
    fn a_damaged_or_newer_file_is_left_as_it_is() {
        let folder = tempfile::tempdir().unwrap();
        let list = List(folder.path().join("list.toml"));
        for (text, complaint) in [
            ("version = 1\nentries = [\"a\" \"b\"]", "list.toml:2"),
            ("version = 2\nrows = 1", "newer"),
        ] {
            fs::write(&list.0, text).unwrap();
            let error = list.change(Vec::clear).unwrap_err().to_string();
            assert!(error.contains(complaint), "{error}");
            assert_eq!(fs::read_to_string(&list.0).unwrap(), text);
        }
    }

    #[test]
    fn writers_at_the_same_time_lose_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let list = &List(folder.path().join("new/list.toml"));
        std::thread::scope(|scope| {
            for writer in 0..8 {
                scope.spawn(move || {
                    list.change(|entries| entries.push(writer.to_string())).unwrap()
                });
            }
        });
        assert_eq!(list.read().unwrap().len(), 8);
    }
}
