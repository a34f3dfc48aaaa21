//! The names that the user dismissed as wrong, oldest first.

use std::collections::HashSet;
use std::sync::Arc;

use super::list::List;
use super::{FileError, Folders};
use crate::names::fold;

#[derive(Clone, Debug)]
pub(crate) struct Ignored(List);

impl Ignored {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self(List(folders.data.join("ignored.toml")))
    }

    pub(crate) fn read(&self) -> Result<Vec<String>, FileError> {
        self.0.read()
    }

    pub(crate) fn add(&self, name: &str) -> Result<(), FileError> {
        self.0.change(|names| {
            names.retain(|known| known != name);
            names.push(name.to_owned());
        })?;
        Ok(())
    }

    pub(crate) fn remove(&self, name: &str) -> Result<(), FileError> {
        self.0.change(|names| names.retain(|known| known != name)).map(drop)
    }
}

/// The names as a query compares them.
pub(crate) fn folded_names(names: &[String]) -> Arc<HashSet<String>> {
    Arc::new(names.iter().map(|name| fold(name)).collect())
}
