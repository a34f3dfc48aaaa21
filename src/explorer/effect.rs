//! All that `update` can ask the runtime to do.

use std::sync::Arc;

use url::Url;

use super::visit::{Kind, Rereading, View};
use crate::http::{Request, Secrets};
use crate::people::{Correction, Layout, Roster};
use crate::{crawl, load};

#[derive(Debug)]
pub(crate) enum Effect {
    /// Cancels the load before it.
    Load(load::Id, Box<load::Job>),
    Resume,
    /// Ends the load, which still reports what it found.
    Stop,
    /// Ends the load without another word from it.
    Cancel,
    Crawl(Box<crawl::Plan>),
    StopCrawl,
    Preview(Box<Request>, Secrets),
    CopyCurl(Box<Request>),
    ListCookies,
    ClearCookies,
    ListWork(ListWork),
    SystemWork(SystemWork),
    Suspend,
    Quit,
}

/// Work that grows with the lists, and that nobody waits for on quitting.
#[derive(Debug)]
pub(crate) enum ListWork {
    Gather { kind: Kind, rank: usize, roster: Arc<Roster> },
    ForgetMatches,
    Reread(load::Id, View, Rereading),
}

/// Work with files or other programs, which is finished even after quitting.
#[derive(Debug)]
pub(crate) enum SystemWork {
    /// `what` is for the notice, as in "Copied 3 names".
    Copy {
        text: String,
        what: String,
    },
    Browse(Url),
    Save(Save),
    Remember(String),
    ClearHistory,
    Dismiss(String),
    Restore(String),
    Correct(Correction),
    Uncorrect(Correction),
    ListRequests,
    OpenRequest {
        name: String,
        to_edit: bool,
    },
    SaveRequest(String, Box<Request>),
    RemoveRequest(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Save {
    /// As typed.
    pub path: String,
    pub roster: Arc<Roster>,
    pub rows: Vec<usize>,
    pub kind: Kind,
    pub layout: Layout,
    pub appends: bool,
    pub overwrites: bool,
}

impl From<ListWork> for Effect {
    fn from(work: ListWork) -> Self {
        Self::ListWork(work)
    }
}

impl From<SystemWork> for Effect {
    fn from(work: SystemWork) -> Self {
        Self::SystemWork(work)
    }
}
