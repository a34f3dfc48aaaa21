//! The thread that works with files and other programs, in the order in which it is asked to.

use std::path::PathBuf;
use std::sync::mpsc::{Sender, channel};

use anyhow::{Context, Result};
use tokio::sync::mpsc::{self, Receiver};

use crate::explorer::effect::{Save, SystemWork};
use crate::explorer::message::{Message, Notice, Saving};
use crate::http::Secrets;
use crate::people::Destination;
use crate::platform::clipboard::{self, Route};
use crate::source::in_home;
use crate::store::{Corrections, Folders, History, Ignored, SavedRequests};

pub(super) struct Report {
    pub message: Message,
    /// Text that only the terminal can put on the clipboard.
    pub for_terminal: Option<String>,
}

impl From<Message> for Report {
    fn from(message: Message) -> Self {
        Self { message, for_terminal: None }
    }
}

pub(super) fn start(folders: Option<Folders>) -> (Sender<SystemWork>, Receiver<Report>) {
    let (sender, queue) = channel();
    let (results, reports) = mpsc::channel(8);
    std::thread::spawn(move || {
        for work in queue {
            let problem =
                |error| Some(Message::Notice(Notice::problem(format!("{error:#}"))).into());
            if let Some(report) = perform(work, folders.as_ref()).unwrap_or_else(problem) {
                results.blocking_send(report).ok();
            }
        }
    });
    (sender, reports)
}

fn perform(work: SystemWork, folders: Option<&Folders>) -> Result<Option<Report>> {
    let folders = folders.context("nothing can be stored without a home folder; set HOME");
    let news = |text: String| Some(Message::Notice(Notice::news(text)));
    let message = match work {
        SystemWork::Copy { text, what } => return Ok(Some(copy(text, &what))),
        SystemWork::Save(save) => Some(write(save)),
        SystemWork::Browse(url) => {
            open::that_detached(url.as_str())
                .context("cannot start a browser; copy the address instead")?;
            news(format!("Asked the browser to open {url}"))
        }
        SystemWork::Remember(entry) => History::new(folders?).add(&entry).map(|()| None)?,
        SystemWork::ClearHistory => History::new(folders?).clear().map(|()| None)?,
        SystemWork::Dismiss(name) => Ignored::new(folders?).add(&name).map(|()| None)?,
        SystemWork::Restore(name) => Ignored::new(folders?).remove(&name).map(|()| None)?,
        SystemWork::Correct(made) => Corrections::new(folders?).add(&made).map(|()| None)?,
        SystemWork::Uncorrect(made) => Corrections::new(folders?).remove(&made).map(|()| None)?,
        SystemWork::ListRequests => {
            Some(Message::SavedRequests(SavedRequests::new(folders?).names()?))
        }
        SystemWork::OpenRequest { name, to_edit } => Some(Message::SavedRequest {
            request: Box::new(SavedRequests::new(folders?).load(&name)?),
            to_edit,
        }),
        SystemWork::RemoveRequest(name) => {
            SavedRequests::new(folders?).remove(&name).map(|_| None)?
        }
        SystemWork::SaveRequest(name, request) => {
            let requests = SavedRequests::new(folders?);
            let variables = requests.save(&name, &request, Secrets::Masked)?;
            let saved = format!("Saved {name} in {}.", requests.path().display());
            news(match &variables[..] {
                [] => saved,
                _ => format!(
                    "{saved} Its secrets are not stored: set {} to use it.",
                    variables.join(", ")
                ),
            })
        }
    };
    Ok(message.map(Report::from))
}

fn copy(text: String, what: &str) -> Report {
    let route = clipboard::copy(&text);
    let how = match route {
        Route::System => "to the clipboard",
        Route::Terminal => "through the terminal (OSC 52)",
        Route::Tmux => "through tmux (its buffer and OSC 52)",
    };
    let message = Message::Notice(Notice::news(format!("Copied {what} {how}")));
    Report { message, for_terminal: (route != Route::System).then_some(text) }
}

fn write(save: Save) -> Message {
    let path = in_home(&save.path).unwrap_or_else(|| PathBuf::from(&save.path));
    if path.is_file() && !save.overwrites && !save.appends {
        return Message::Saved(save, Saving::FileExists);
    }
    let destination = Destination { path, layout: save.layout.clone(), appends: save.appends };
    let outcome = match destination.save(&save.roster, &save.rows) {
        Ok(saved) => Saving::Done(saved),
        Err(error) => {
            Saving::Failed(format!("Cannot write {}: {error}. Try another path.", save.path))
        }
    };
    Message::Saved(save, outcome)
}
