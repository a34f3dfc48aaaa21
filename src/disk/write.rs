//! Replaces a file in one step, and keeps two running copies from changing it at once.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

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
    let mut replacement = Replacement::start(path, access)?;
    replacement.write_all(bytes)?;
    replacement.finish()
}

/// The next content of a file. Dropping it unfinished leaves the file as it was.
pub(crate) struct Replacement {
    file: BufWriter<File>,
    /// The temporary file and the one that it replaces. A device or a pipe is written directly.
    renaming: Option<(TempPath, PathBuf)>,
}

impl Replacement {
    pub(crate) fn start(path: &Path, access: Access) -> io::Result<Self> {
        let existing = match fs::metadata(path) {
            Ok(metadata) => Some(metadata),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        if let Some(metadata) = &existing {
            // Opening also finds out about a read-only file, which a rename would replace unasked.
            let file = OpenOptions::new().append(true).open(path)?;
            if !metadata.is_file() || is_open_descriptor(path) {
                return Ok(Self { file: BufWriter::new(file), renaming: None });
            }
        }

        let target = follow_symlinks(path);
        let mut builder = tempfile::Builder::new();
        // A temporary file starts out private, which is right for all but a new shared file.
        #[cfg(unix)]
        if access == Access::Shared && existing.is_none() {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let (file, temporary) = builder
            .prefix(".whoson-")
            .tempfile_in(folder_of(&target))
            // The full error names the temporary file, which means nothing to the user.
            .map_err(|error| match error.kind() {
                kind @ io::ErrorKind::NotFound => io::Error::new(kind, "its folder does not exist"),
                kind => kind.into(),
            })?
            .into_parts();
        if let (Access::Shared, Some(metadata)) = (access, existing) {
            file.set_permissions(metadata.permissions())?;
        }
        Ok(Self { file: BufWriter::new(file), renaming: Some((temporary, target)) })
    }

    /// Finds what would keep `path` from being written, before the work that it is to hold.
    pub(crate) fn check(path: &Path) -> io::Result<()> {
        // The reader of a named pipe would take a trial for the whole output.
        if path.exists() && !path.is_file() && !path.is_dir() {
            return Ok(());
        }
        Self::start(path, Access::Shared).map(drop)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        let file = self.file.into_inner()?;
        if let Some((temporary, target)) = self.renaming {
            file.sync_all()?;
            drop(file);
            temporary.persist(target)?;
        }
        Ok(())
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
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

/// As [`lock`], but it leaves no file among the user's own. Not every system can lock a folder.
pub(crate) fn lock_folder_of(path: &Path) -> Option<Lock> {
    let folder = File::open(folder_of(&follow_symlinks(path))).ok()?;
    folder.lock().ok().map(|()| Lock { _file: folder })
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
