//! All that goes into `update`.

use std::sync::Arc;

use ratatui::layout::{Position, Size};

use super::effect::Save;
use super::keys::Key;
use super::visit::{Finding, Kind, View};
use crate::http::{Cookie, Request, RequestError};
use crate::people::{Roster, Saved};
use crate::{crawl, harmless, load};

#[derive(Debug)]
pub(crate) enum Message {
    Key(Key),
    Paste(String),
    Click(Position),
    /// With the number of notches, negative upwards.
    Wheel(Position, isize),
    Resize(Size),
    /// The time that `next_wake` asked for has come.
    Tick,
    Load(load::Id, load::Event),
    Site(crawl::Event),
    /// The merged list of all pages.
    Gathered(Kind, Arc<Roster>),
    Reread(load::Id, View, Finding),
    Previewed(Result<String, RequestError>),
    Cookies(Vec<Cookie>),
    SavedRequests(Vec<String>),
    SavedRequest {
        request: Box<Request>,
        to_edit: bool,
    },
    Saved(Save, Saving),
    Notice(Notice),
}

/// What came of writing a file.
#[derive(Debug)]
pub(crate) enum Saving {
    Done(Saved),
    FileExists,
    /// With the reason.
    Failed(String),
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
