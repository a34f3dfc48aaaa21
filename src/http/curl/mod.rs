//! curl's flags and commands: what they mean as a [`Request`](super::Request), and the way back.

mod data;
mod export;
mod import;
mod recipe;
mod shell;

pub(crate) use import::{is_command, parse};
pub(crate) use recipe::{Flag, Recipe};
