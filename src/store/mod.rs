//! What the user keeps between runs: settings, saved requests, history, dismissed names and
//! corrections.
//!
//! Each file is TOML with a format version. One that cannot be read is never overwritten.

mod corrections;
mod file;
mod history;
mod ignored;
mod list;
mod requests;
mod settings;

use std::path::PathBuf;

use etcetera::BaseStrategy;

pub(crate) use corrections::Corrections;
pub(crate) use file::FileError;
pub(crate) use history::{History, history_entry};
pub(crate) use ignored::{Ignored, folded_names};
pub(crate) use requests::SavedRequests;
pub(crate) use settings::{Settings, ThemeName};

/// The platform's folders for our files. Neither need exist.
#[derive(Clone, Debug)]
pub(crate) struct Folders {
    /// For files that people edit.
    pub config: PathBuf,
    pub data: PathBuf,
}

impl Folders {
    /// `None` for a user without a home folder.
    pub(crate) fn locate() -> Option<Self> {
        let base = etcetera::base_strategy::choose_native_strategy().ok()?;
        Some(Self {
            config: base.config_dir().join("whoson"),
            data: base.data_dir().join("whoson"),
        })
    }
}
