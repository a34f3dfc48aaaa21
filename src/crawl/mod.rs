//! Gathers people from several sources, and from the pages of the same site that they link to.
//!
//! One task loads the sources in order and then their links, a few at a time. Each page gets a
//! rank that depends only on the site, so merging by rank gives the same list on every run.

mod boundary;
mod frontier;
mod ledger;
mod links;
mod next_page;
mod pace;
mod report;
pub(crate) mod robots;
mod schedule;
mod sign_out;
mod site;
pub(crate) mod sitemap;
mod sources;
mod spelling;
mod task;
mod visit;
mod wording;

use std::sync::Arc;
use std::time::Duration;

use regex::Regex;
use tokio::sync::{mpsc, watch};
use tokio::task::AbortHandle;

use crate::http::{Client, RetryPolicy, Step};
use crate::load::{self, Target};
use crate::people::Roster;
use crate::source::Source;
pub(crate) use next_page::NextPage;
pub(crate) use report::{Ending, Progress, Report};

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub sources: Vec<Target>,
    pub scope: Scope,
    /// List its matches instead of people.
    pub pattern: Option<Regex>,
    pub retry: RetryPolicy,
    pub reading: load::Reading,
}

/// Which links to follow, and how fast.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    /// How many links away from a source a page may be.
    pub depth: u32,
    /// Follow each list's next page, which is no step deeper.
    pub paginate: bool,
    /// Load the pages of the sites' sitemaps, which are as near as the sources.
    pub sitemap: bool,
    /// Counts every address asked for, the sources and the broken ones too.
    pub max_pages: usize,
    /// If there are any, a link must match one.
    pub include: Vec<Regex>,
    pub exclude: Vec<Regex>,
    /// From the start of one request to the start of the next on the same site.
    pub delay: Duration,
}

impl Scope {
    pub(crate) fn goes_beyond_sources(&self) -> bool {
        self.depth > 0 || self.paginate || self.sitemap
    }
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            depth: 0,
            paginate: false,
            sitemap: false,
            max_pages: 200,
            include: Vec::new(),
            exclude: Vec::new(),
            delay: Duration::from_millis(100),
        }
    }
}

#[derive(Debug)]
pub(crate) enum Event {
    /// Of the source being loaded. Linked pages are too many to report on in such detail.
    Step(Step),
    /// Bytes of the source being loaded.
    Received {
        received: u64,
        total: Option<u64>,
    },
    Progress(Progress),
    /// For [`Gathering::add`](crate::people::Gathering::add). A page that was cut short comes too.
    Page {
        rank: usize,
        people: Arc<Roster>,
    },
    Failed(Box<Failed>),
    /// Something that explains a short list or a slow run, as a harmless line.
    Notice(String),
    /// Always the last event.
    Ended(Report),
}

#[derive(Debug)]
pub(crate) struct Failed {
    pub rank: usize,
    pub source: Source,
    /// Whether a link led here, and not the user.
    pub is_linked: bool,
    pub error: load::Error,
}

/// Controls a running crawl. Dropping it cancels the crawl, and no more events need be read.
#[derive(Debug)]
pub(crate) struct Handle {
    stop: watch::Sender<bool>,
    task: AbortHandle,
}

impl Handle {
    /// Ends the crawl with what the open pages have given so far, and [`Ending::Stopped`].
    pub(crate) fn stop(&self) {
        self.stop.send_replace(true);
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.task.abort();
    }
}

/// Starts a crawl on the current runtime.
pub(crate) fn start(plan: Plan, client: &Client) -> (Handle, mpsc::Receiver<Event>) {
    let (stop, stopped) = watch::channel(false);
    let (sender, events) = mpsc::channel(load::CHANNEL_CAPACITY);
    let context = visit::Context { plan, client: client.clone(), events: sender, stopped };
    let task = tokio::spawn(task::run(context)).abort_handle();
    (Handle { stop, task }, events)
}
