//! All that goes into [`App::update`](super::App::update), and all that comes out.

use std::sync::Arc;

use ratatui::layout::{Position, Size};
use regex::Regex;
use url::Url;

use super::reader::Document;
use super::{Key, Kind};
use crate::http::{Cookie, Request, RequestError, Secrets};
use crate::people::{PageRecord, Roster};
use crate::{crawl, harmless, load};

#[derive(Debug)]
pub(crate) enum Message {
    Key(Key),
    Paste(String),
    Click(Position),
    /// With the number of notches, negative upwards.
    Wheel(Position, isize),
    Resize(Size),
    /// The time that [`App::next_wake`](super::App::next_wake) asked for has come.
    Tick,
    Load(load::Id, load::Event),
    Site(crawl::Event),
    /// The merged list of all pages.
    Gathered(Kind, Arc<Roster>),
    Matched {
        id: load::Id,
        pattern: Regex,
        matches: Arc<Roster>,
    },
    Previewed(Result<String, RequestError>),
    Cookies(Vec<Cookie>),
    SavedRequests(Vec<String>),
    SavedRequest {
        request: Box<Request>,
        to_edit: bool,
    },
    FileExists(Save),
    /// With the reason.
    NotSaved(Save, String),
    Notice(Notice),
}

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
    Chore(Chore),
    Suspend,
    Quit,
}

/// Work that grows with the lists, and that nobody waits for on quitting.
#[derive(Debug)]
pub(crate) enum ListWork {
    Gather { kind: Kind, rank: usize, roster: Arc<Roster> },
    ForgetMatches,
    Match { id: load::Id, pattern: Regex, document: Arc<Document>, page: PageRecord },
}

/// Work with files or other programs, which is finished even after quitting.
#[derive(Debug)]
pub(crate) enum Chore {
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
    pub overwrites: bool,
}

/// Shown in the footer until the next key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Notice {
    pub text: String,
    pub is_problem: bool,
}

impl Notice {
    pub(crate) fn news(text: impl AsRef<str>) -> Self {
        Self { text: harmless::line(text.as_ref()).into_owned(), is_problem: false }
    }

    pub(crate) fn problem(text: impl AsRef<str>) -> Self {
        Self { is_problem: true, ..Self::news(text) }
    }
}
