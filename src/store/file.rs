//! Reads a versioned TOML file, and reports its mistakes by file and line.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::{disk, harmless};

#[derive(Debug, thiserror::Error)]
pub(crate) enum FileError {
    #[error("cannot read {0}: {1}; correct it or move it away")]
    Read(PathBuf, io::Error),
    #[error("cannot write {0}: {1}; check its folder and the free space")]
    Write(PathBuf, io::Error),
    #[error("{}:{line}: {}", .path.display(), harmless::line(.message))]
    Mistake { path: PathBuf, line: usize, message: String },
    #[error("{0} has format version {1}, from a newer whoson; upgrade to use it")]
    Newer(PathBuf, u32),
}

/// The text of one of our files. A missing file is an empty one.
pub(super) struct TomlFile<'a> {
    path: &'a Path,
    pub text: String,
}

impl<'a> TomlFile<'a> {
    pub(super) fn read(path: &'a Path) -> Result<Self, FileError> {
        let text = match disk::read_text(path) {
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                String::new()
            }
            read => read.map_err(|error| FileError::Read(path.to_owned(), error))?,
        };
        Ok(Self { path, text })
    }

    /// A file without a version is taken to have the first.
    pub(super) fn parse<T: DeserializeOwned>(&self, newest_version: u32) -> Result<T, FileError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u32>,
        }
        let explain = |error: toml::de::Error| {
            let span = error.span().unwrap_or_default();
            let line = self.text.lines().nth(self.line_of(&span) - 1);
            self.mistake(&span, [error.message(), hint(line.unwrap_or_default())].concat())
        };
        match toml::from_str::<Versioned>(&self.text).map_err(explain)?.version {
            Some(version) if version > newest_version => {
                Err(FileError::Newer(self.path.to_owned(), version))
            }
            _ => toml::from_str(&self.text).map_err(explain),
        }
    }

    pub(super) fn line_of(&self, bytes: &Range<usize>) -> usize {
        self.text.bytes().take(bytes.start).filter(|&byte| byte == b'\n').count() + 1
    }

    pub(super) fn mistake(&self, bytes: &Range<usize>, message: impl Into<String>) -> FileError {
        FileError::Mistake {
            path: self.path.to_owned(),
            line: self.line_of(bytes),
            message: message.into(),
        }
    }
}

/// For mistakes that are hard to see, and that the parser names only by their effect.
fn hint(line: &str) -> &'static str {
    if line.contains('\u{a0}') {
        "; the line holds a no-break space, which must be a plain one"
    } else if line.contains(['“', '”', '‘', '’']) {
        "; the line holds curly quotes, where straight ones are needed"
    } else if line.contains(r":\") {
        "; a Windows path goes between single quotes"
    } else {
        ""
    }
}
