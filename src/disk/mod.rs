//! Small files, read however they were saved and written so that a crash loses nothing.

mod read;
mod write;

pub(crate) use read::{decode_as, guess_encoding, read_latin1, read_text};
pub(crate) use write::{Access, Replacement, lock, lock_folder_of, write_atomically};
