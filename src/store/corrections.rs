//! The user's corrections, oldest first.

use super::list::List;
use super::{FileError, Folders};
use crate::people::Correction;

#[derive(Clone, Debug)]
pub(crate) struct Corrections(List);

impl Corrections {
    pub(crate) fn new(folders: &Folders) -> Self {
        Self(List(folders.data.join("corrections.toml")))
    }

    pub(crate) fn read(&self) -> Result<Vec<Correction>, FileError> {
        self.0.read_as()
    }

    pub(crate) fn add(&self, correction: &Correction) -> Result<(), FileError> {
        self.0.change_as(|known| known.push(correction.clone())).map(drop)
    }

    /// The last one, if it was made twice.
    pub(crate) fn remove(&self, correction: &Correction) -> Result<(), FileError> {
        self.0.change_as(|known: &mut Vec<Correction>| {
            if let Some(index) = known.iter().rposition(|other| other == correction) {
                known.remove(index);
            }
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::people::Edit;
    use crate::people::tests::roster;

    #[test]
    fn every_kind_is_written_in_the_first_format_and_read_back() {
        let folder = tempfile::tempdir().unwrap();
        let data = folder.path().to_owned();
        let stored = Corrections::new(&Folders { config: data.clone(), data: data.clone() });
        let page =
            roster("page.html", &[("Thomas Rügner", 1), ("Moreau", 1), ("Hélène Moreau", 1)]);
        let edit = Edit { name: "Tom Rügner".into(), role: "Conductor".into(), ..Edit::default() };
        let made = [
            Correction::add("Puck").unwrap(),
            Correction::edit(&page, 0, &edit).unwrap(),
            Correction::merge(&page, &[1, 2]).unwrap(),
        ];
        for correction in &made {
            stored.add(correction).unwrap();
        }
        let written = std::fs::read_to_string(data.join("corrections.toml")).unwrap();
        assert_eq!(written, include_str!("../../tests/fixtures/stored/corrections-1.toml"));
        stored.remove(&made[0]).unwrap();
        assert_eq!(stored.read().unwrap(), made[1..]);
    }
}
