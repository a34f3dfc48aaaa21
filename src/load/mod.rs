//! Loads one page in a task of its own, and reports on it over a bounded channel.
//!
//! The explorer, print mode, site gathering and the library all consume these events. The task
//! does the networking; decoding, parsing and tagging happen on a blocking thread that it feeds.

mod article_stage;
mod content_type;
mod error;
mod input;
mod outbox;
mod readable;
mod rendering;
mod task;
mod worker;

use std::path::PathBuf;
use std::sync::Arc;

use regex::Regex;
use tokio::sync::{mpsc, watch};

use crate::browser::Browser;
use crate::http::{Client, Head, Request, RetryPolicy, Step};
use crate::page::{Article, Block, Credit, DEFAULT_MAX_BYTES, Reference, Summary};
use crate::people::{AddedNames, Roster};
use crate::source::Source;
pub(crate) use error::Error;

/// With batches of at most a few hundred kB, this bounds what waits for a slow consumer.
pub(crate) const CHANNEL_CAPACITY: usize = 8;

/// Tells apart the loads that share a channel.
pub(crate) type Id = u64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Request(Box<Request>),
    File(PathBuf),
    Stdin,
}

impl Target {
    pub(crate) fn source(&self) -> Source {
        match self {
            Self::Request(request) => Source::Url(request.url.clone()),
            Self::File(path) => Source::File(path.clone()),
            Self::Stdin => Source::Stdin,
        }
    }

    pub(crate) fn request(&self) -> Option<&Request> {
        match self {
            Self::Request(request) => Some(request),
            Self::File(_) | Self::Stdin => None,
        }
    }
}

impl From<Request> for Target {
    fn from(request: Request) -> Self {
        Self::Request(Box::new(request))
    }
}

impl From<Source> for Target {
    fn from(source: Source) -> Self {
        match source {
            Source::Url(url) => Request::get(url).into(),
            Source::File(path) => Self::File(path),
            Source::Stdin => Self::Stdin,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub target: Target,
    pub wants: Wants,
    pub retry: RetryPolicy,
    pub reading: Reading,
    /// After [`Event::Head`], read nothing of the body until [`Handle::resume`].
    pub pauses_after_head: bool,
}

impl Job {
    pub(crate) fn new(target: Target, wants: Wants) -> Self {
        Self {
            target,
            wants,
            retry: RetryPolicy::NEVER,
            reading: Reading::default(),
            pauses_after_head: false,
        }
    }
}

/// The user's choices for how every page of a run is read.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// The limit on the body after content decoding.
    pub max_bytes: u64,
    /// Narrow the text and the people to the main content, unless the load is live.
    pub article: bool,
    /// Find each person's role, affiliation and link.
    pub roles: bool,
    /// Read the page that its scripts build in this browser.
    pub render: Option<Browser>,
    /// People to list wherever a page names them.
    pub added_names: AddedNames,
}

impl Default for Reading {
    fn default() -> Self {
        Self {
            max_bytes: DEFAULT_MAX_BYTES,
            article: false,
            roles: true,
            render: None,
            added_names: AddedNames::default(),
        }
    }
}

/// What to make of the body. Nothing else is computed or kept.
#[derive(Clone, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "any combination is valid")]
pub(crate) struct Wants {
    pub people: bool,
    pub matches: Option<Regex>,
    /// Send the lists while they grow and not only at the end, ready to draw and with mentions.
    pub live: bool,
    pub blocks: bool,
    pub references: bool,
    pub body: Option<BodyForm>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BodyForm {
    /// [`Event::Bytes`], of any type and for any status, in place of all else.
    Bytes,
    /// [`Content::source`], exactly.
    Text,
    /// [`Content::source`] as whole, harmless lines, with JSON indented.
    Readable,
}

#[derive(Debug)]
pub(crate) enum Event {
    Step(Step),
    /// The final head. None of the body has been read yet.
    Head(Box<Head>),
    /// The load waits for [`Handle::resume`].
    Paused,
    /// Bytes on the wire or in the file.
    Progress {
        received: u64,
        total: Option<u64>,
    },
    /// Also for the explanation that comes with a 4xx or 5xx.
    Content(Content),
    /// The body after content decoding.
    Bytes(Vec<u8>),
    /// Replaces the list before it. Once a page was read, the last one comes just before `Done`.
    People(Arc<Roster>),
    /// As `People`, for [`Wants::matches`].
    Matches(Arc<Roster>),
    /// Always the last event.
    Done(Box<Outcome>),
}

/// The next part of the page.
#[derive(Debug, Default)]
pub(crate) struct Content {
    pub blocks: Vec<Block>,
    pub source: String,
    pub references: Vec<Reference>,
    /// With [`Wants::live`], as is `article`, which comes once.
    pub credits: Vec<Credit>,
    pub article: Option<Arc<Article>>,
    /// The page's `<base href>`, as written.
    pub base: Option<String>,
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub summary: Summary,
    pub result: Result<(), Error>,
}

impl From<Error> for Outcome {
    fn from(error: Error) -> Self {
        Self { summary: Summary::default(), result: Err(error) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Order {
    Start,
    Resume,
    Stop,
    /// Nobody listens any more.
    Abandon,
}

/// Controls a running load. Dropping it cancels the load, and no more events need be read.
#[derive(Debug)]
pub(crate) struct Handle(watch::Sender<Order>);

impl Handle {
    pub(crate) fn resume(&self) {
        self.order(Order::Resume);
    }

    /// Ends the load with the lists so far and [`Error::Stopped`].
    pub(crate) fn stop(&self) {
        self.order(Order::Stop);
    }

    fn order(&self, order: Order) {
        self.0.send_modify(|current| *current = order.max(*current));
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.order(Order::Abandon);
    }
}

/// Starts a load on the current runtime.
pub(crate) fn start(
    id: Id,
    job: Job,
    client: &Client,
    events: mpsc::Sender<(Id, Event)>,
) -> Handle {
    let (handle, orders) = watch::channel(Order::Start);
    tokio::spawn(task::run(job, client.clone(), task::Line { id, events, orders }));
    Handle(handle)
}

/// A load with a channel of its own.
pub(crate) struct Load {
    pub handle: Handle,
    events: mpsc::Receiver<(Id, Event)>,
}

impl Load {
    pub(crate) fn start(job: Job, client: &Client) -> Self {
        let (sender, events) = mpsc::channel(CHANNEL_CAPACITY);
        Self { handle: start(0, job, client, sender), events }
    }

    /// For a caller that must stop the load while it waits for an event.
    pub(crate) fn split(self) -> (Handle, mpsc::Receiver<(Id, Event)>) {
        (self.handle, self.events)
    }

    /// `None` comes after [`Event::Done`]. No event is lost if the future is dropped.
    pub(crate) async fn next(&mut self) -> Option<Event> {
        self.events.recv().await.map(|(_, event)| event)
    }
}
