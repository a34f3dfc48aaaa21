//! Everything that opens over the panes, and the stack that says what is on top.

mod dialog;
mod editor;
mod filter_line;
pub(crate) mod forms;
mod help;
pub(crate) mod links;
mod list;
pub(crate) mod person;
mod question;
pub(crate) mod save;
mod stack;
pub(crate) mod stored;

pub(crate) use editor::Editor;
pub(crate) use filter_line::FilterLine;
pub(crate) use help::Help;
pub(crate) use list::{List, Row, Topic};
pub(crate) use question::Question;
pub(crate) use stack::Stack;
