//! A file that a table is saved as, or added to.

use std::io;
use std::path::PathBuf;

use super::append::UserTable;
use super::{Column, Layout};
use crate::disk::{self, Access, Replacement};
use crate::people::Roster;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Destination {
    pub path: PathBuf,
    pub layout: Layout,
    /// Add to the CSV or TSV that is there. A missing or empty file is written anew.
    pub appends: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Saved {
    pub written: usize,
    pub already_there: usize,
    /// What the user would not expect, each as a clause.
    pub remarks: Vec<String>,
}

impl Destination {
    /// Finds what would keep the file from being saved, and gives the columns that it will get.
    pub(crate) fn check(&self) -> io::Result<Vec<Column>> {
        Replacement::check(&self.path)?;
        Ok(match self.existing(&[])? {
            Some(table) => table.columns(&self.layout).into_iter().flatten().collect(),
            None => self.layout.columns().to_vec(),
        })
    }

    /// Either saves all of `entries`, or leaves the file as it was.
    pub(crate) fn save(&self, roster: &Roster, entries: &[usize]) -> io::Result<Saved> {
        let _lock = self.appends.then(|| disk::lock_folder_of(&self.path));
        let rows = self.layout.rows(roster, entries);
        let names: Vec<&str> = rows.iter().map(|row| row.entry.person.name()).collect();
        if let Some(table) = self.existing(&names)? {
            let (bytes, saved) = table.with_rows(rows, &self.layout)?;
            if saved.written > 0 {
                disk::write_atomically(&self.path, &bytes, Access::Shared)?;
            }
            return Ok(saved);
        }
        let mut file = Replacement::start(&self.path, Access::Shared)?;
        self.layout.write(roster, entries, &mut file)?;
        file.finish()?;
        Ok(Saved { written: entries.len(), ..Saved::default() })
    }

    fn existing(&self, names: &[&str]) -> io::Result<Option<UserTable>> {
        if self.appends && !self.layout.format.is_delimited() {
            return Err(io::Error::other("only a CSV or TSV can be added to"));
        }
        if self.appends && self.path.is_file() {
            UserTable::read(std::fs::read(&self.path)?, names, self.layout.format)
        } else {
            Ok(None)
        }
    }
}
