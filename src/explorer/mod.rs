//! The explorer. Each module imports only from those above it in this list.
//!
//! | Module | Job |
//! |---|---|
//! | `keys` | the one table of actions, which drives keys, hints and help |
//! | `widgets` | the canvas, text fields and cursors that everything is built from |
//! | `visit` | what is known about one page |
//! | `message`, `effect` | all that goes into `update`, and all that comes out |
//! | `interface` | what a pane or an overlay is handed, and how it answers |
//! | `overlays`, `panes` | each with its own state, actions and drawing |
//! | `root` | routes messages to them and lays them out, with no terminal, network or clock |
//! | `runtime` | the loop, and the threads that carry out effects |

mod effect;
mod interface;
mod keys;
mod message;
mod overlays;
mod panes;
mod root;
mod runtime;
#[cfg(test)]
mod tests;
mod visit;
mod widgets;

pub(crate) use keys::Keymap;
pub(crate) use message::Notice;
pub(crate) use root::Start;
pub(crate) use runtime::run;
pub(crate) use widgets::Theme;
