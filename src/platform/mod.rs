//! All that differs between operating systems: the terminal, signals and the clipboard.

pub(crate) mod clipboard;
pub(crate) mod signals;
pub(crate) mod terminal;
