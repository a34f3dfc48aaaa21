//! Reads and writes cookie files, and merges one that several running copies share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{MutexGuard, PoisonError};

use encoding_rs::mem::encode_latin1_lossy;

use super::{Cookie, Jar, Key, netscape};
use crate::disk::{self, Access};

#[derive(Debug, thiserror::Error)]
pub(crate) enum CookieFileError {
    #[error("cannot read the cookie file {}", path.display())]
    Read { path: PathBuf, source: std::io::Error },
    #[error("{}, line {line}: {reason}", path.display())]
    Malformed { path: PathBuf, line: usize, reason: &'static str },
    #[error("cannot write the cookie file {}", path.display())]
    Write { path: PathBuf, source: std::io::Error },
}

type Cookies = BTreeMap<Key, Cookie>;

/// A file that is both read and written, and what we knew of it.
pub(super) struct Shared {
    path: PathBuf,
    known: Cookies,
}

impl Jar {
    /// Adds the cookies of a Netscape cookie file, or none if it has a mistake.
    pub(crate) fn load(&self, path: &Path) -> Result<(), CookieFileError> {
        let text = disk::read_latin1(path)
            .map_err(|source| CookieFileError::Read { path: path.to_owned(), source })?;
        let cookies = netscape::parse(&text);
        let cookies = cookies.map_err(|(line, reason)| CookieFileError::Malformed {
            path: path.to_owned(),
            line,
            reason,
        })?;
        for cookie in cookies {
            self.insert(cookie);
        }
        Ok(())
    }

    /// Loads a file that will be saved again, if it exists yet. Saving it then writes only this
    /// run's changes over what other runs have written meanwhile.
    pub(crate) fn share(&self, path: &Path) -> Result<(), CookieFileError> {
        if path.exists() && !path.is_file() {
            return self.load(path);
        }
        let known = on_disk(path)?;
        for cookie in known.values() {
            self.insert(cookie.clone());
        }
        *self.shared() = Some(Shared { path: path.to_owned(), known });
        Ok(())
    }

    /// Writes a Netscape cookie file that only its owner can read.
    pub(crate) fn save(&self, path: &Path) -> Result<(), CookieFileError> {
        let unwritable = |source| CookieFileError::Write { path: path.to_owned(), source };
        let write = |cookies: Vec<Cookie>| {
            disk::write_atomically(path, &encoded(&cookies), Access::OwnerOnly).map_err(unwritable)
        };
        let mut shared = self.shared();
        let Some(Shared { known, .. }) = shared.as_mut().filter(|shared| shared.path == path)
        else {
            return write(self.stored());
        };
        let _lock = disk::lock(path).map_err(unwritable)?;
        let (ours, mut merged) = (self.by_key(), on_disk(path)?);
        merged.retain(|key, _| ours.contains_key(key) || !known.contains_key(key));
        let changed = ours.iter().filter(|&(key, cookie)| known.get(key) != Some(cookie));
        merged.extend(changed.map(|(key, cookie)| (key.clone(), cookie.clone())));
        write(merged.into_values().collect())?;
        *known = ours;
        Ok(())
    }

    pub(crate) fn to_netscape(&self) -> Vec<u8> {
        encoded(&self.stored())
    }

    fn by_key(&self) -> Cookies {
        self.stored().into_iter().map(|cookie| (cookie.key(), cookie)).collect()
    }

    fn shared(&self) -> MutexGuard<'_, Option<Shared>> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn on_disk(path: &Path) -> Result<Cookies, CookieFileError> {
    let jar = Jar::default();
    if path.exists() {
        jar.load(path)?;
    }
    Ok(jar.by_key())
}

fn encoded(cookies: &[Cookie]) -> Vec<u8> {
    encode_latin1_lossy(&netscape::print(cookies)).into_owned()
}
