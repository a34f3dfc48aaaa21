//! Replaces a file in one step, and keeps two running copies from changing it at once.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many as Linux follows before it calls them a loop.
const MAX_SYMLINKS: usize = 40;

/// Who may read a file that we write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    /// Whoever could before or, for a new file, whoever the umask allows.
    Shared,
    OwnerOnly,
}

/// Gives the file at `path` these bytes, or fails and leaves it as it was. Its folder must exist.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8], access: Access) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    if let Some(metadata) = &existing {
        // Opening also finds out about a read-only file, which a rename would replace unasked.
        let mut file = OpenOptions::new().append(true).open(path)?;
        if !metadata.is_file() || is_open_descriptor(path) {
            return file.write_all(bytes);
        }
    }

    let target = follow_symlinks(path);
    let mut builder = tempfile::Builder::new();
    // A temporary file starts out private, which is right for all but a new shared file.
    #[cfg(unix)]
    if access == Access::Shared && existing.is_none() {
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    }
    let mut replacement = builder
        .prefix(".whoson-")
        .tempfile_in(folder_of(&target))
        // The full error names the temporary file, which means nothing to the user.
        .map_err(|error| match error.kind() {
            kind @ io::ErrorKind::NotFound => io::Error::new(kind, "its folder does not exist"),
            kind => kind.into(),
        })?;
    let file = replacement.as_file_mut();
    file.write_all(bytes)?;
    if let (Access::Shared, Some(metadata)) = (access, existing) {
        file.set_permissions(metadata.permissions())?;
    }
    file.sync_all()?;
    replacement.persist(target)?;
    Ok(())
}

/// Holds off other running copies until it is dropped.
#[must_use]
pub(crate) struct Lock {
    _file: File,
}

/// Waits for the right to read, change and write the file at `path`, and creates its folder.
pub(crate) fn lock(path: &Path) -> io::Result<Lock> {
    fs::create_dir_all(folder_of(path))?;
    // The file itself is replaced on each write, and a lock on it would stay with the old one.
    let mut beside = path.as_os_str().to_owned();
    beside.push(".lock");
    let file = OpenOptions::new().create(true).write(true).truncate(false).open(beside)?;
    file.lock()?;
    Ok(Lock { _file: file })
}

/// Such a path can lead to an ordinary file that the shell holds open, so it must not be replaced.
fn is_open_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|prefix| path.starts_with(prefix))
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_symlinks(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_SYMLINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path = folder_of(&path).join(target);
    }
    path
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_symlink_and_the_permissions_survive_a_write() {
        let folder = tempfile::tempdir().unwrap();
        let (link, real) = (folder.path().join("link"), folder.path().join("real"));
        let mode = || fs::metadata(&real).unwrap().permissions().mode() & 0o777;
        symlink("real", &link).unwrap();
        write_atomically(&link, b"one", Access::Shared).unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();

        write_atomically(&link, b"two", Access::Shared).unwrap();
        assert_eq!((fs::read(&real).unwrap(), mode()), (b"two".into(), 0o640));
        write_atomically(&link, b"three", Access::OwnerOnly).unwrap();
        assert_eq!(mode(), 0o600);
        assert!(link.is_symlink());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    }

    #[test]
    fn changes_made_under_the_lock_are_all_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/tally");
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| {
                    let _lock = lock(&path).unwrap();
                    let tally = fs::read_to_string(&path).unwrap_or_default() + "|";
                    write_atomically(&path, tally.as_bytes(), Access::Shared).unwrap();
                });
            }
        });
        assert_eq!(fs::read_to_string(path).unwrap(), "||||||||");
    }
}
