//! Small files, read however they were saved and written so that a crash loses nothing.

mod read;
mod write;

pub(crate) use read::{read_latin1, read_text};
pub(crate) use write::{Access, lock, write_atomically};
