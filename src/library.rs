//! The public functions. Every item here is a promise, so there are few.

use std::cell::RefCell;
use std::collections::HashSet;

use crate::http::{Client, ClientOptions, Request};
use crate::load::{self, BodyForm, Event, Job, Load, Wants};
use crate::names::{DEFAULT_MIN_SCORE, Options};
use crate::page::{self, Piece};
use crate::people::{Collector, Person};
use crate::source::parse_url;

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a page could not be had.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The address is not an `http` or `https` URL.
    #[error("the address is not valid")]
    InvalidUrl(#[source] Cause),
    /// The exchange did not finish: DNS, the connection, TLS, a timeout, a redirect loop or a
    /// body cut short.
    #[error("the exchange with the server did not finish")]
    Exchange(#[source] Cause),
    /// The final status, which was not 200.
    #[error("the server answered with status {0}")]
    BadHttpResult(u16),
    /// The body is not text, is damaged, or is larger than 128 MiB once decoded.
    #[error("the body cannot be read as a page")]
    Content(#[source] Cause),
    /// A [`blocking`] function could not start its thread or runtime.
    #[error("the runtime could not be started")]
    Runtime(#[source] std::io::Error),
}

/// The people named in plain text, each in the fullest form that the text has.
///
/// ```
/// let people = whoson::extract_names("Marta Lindqvist opened the festival, and Lindqvist sang.");
/// assert_eq!(people, ["Marta Lindqvist".to_owned()].into());
/// ```
#[must_use]
pub fn extract_names(text: &str) -> HashSet<String> {
    let finder = RefCell::new(Collector::new(Options::default()));
    page::read_plain(text, &|piece| {
        if let Piece::Block(block) = piece {
            finder.borrow_mut().read(&block.into());
        }
    });
    likely_names(finder.into_inner().people().iter())
}

/// The body at `url` as text, after redirects, content decoding and character decoding.
///
/// It needs a Tokio runtime with I/O and time enabled; [`blocking::get`] does not.
///
/// ```no_run
/// # async fn example() -> Result<(), whoson::Error> {
/// let html = whoson::get("https://example.org/").await?;
/// # Ok(()) }
/// ```
///
/// # Errors
///
/// [`Error::BadHttpResult`] for any final status but 200, whose body is not downloaded.
pub async fn get(url: &str) -> Result<String, Error> {
    let mut body = String::new();
    let wants = Wants { body: Some(BodyForm::Text), ..Wants::default() };
    fetch(url, wants, |event| {
        if let Event::Content(content) = event {
            body.push_str(&content.source);
        }
    })
    .await?;
    Ok(body)
}

/// The people named on the page at `url`, in its text or its metadata.
///
/// It needs a Tokio runtime with I/O and time enabled; [`blocking::names`] does not.
///
/// ```no_run
/// # async fn example() -> Result<(), whoson::Error> {
/// for name in whoson::names("https://example.org/cast").await? {
///     println!("{name}");
/// }
/// # Ok(()) }
/// ```
///
/// # Errors
///
/// As for [`get`].
pub async fn names(url: &str) -> Result<HashSet<String>, Error> {
    let mut names = HashSet::new();
    let wants = Wants { people: true, ..Wants::default() };
    fetch(url, wants, |event| {
        if let Event::People(roster) = event {
            names = likely_names(roster.entries().iter().map(|entry| &entry.person));
        }
    })
    .await?;
    Ok(names)
}

fn likely_names<'a>(people: impl Iterator<Item = &'a Person>) -> HashSet<String> {
    people
        .filter(|person| person.score >= DEFAULT_MIN_SCORE)
        .map(|person| person.name().to_owned())
        .collect()
}

async fn fetch(url: &str, wants: Wants, mut take: impl FnMut(Event)) -> Result<(), Error> {
    let url = parse_url(url).map_err(|error| Error::InvalidUrl(error.into()))?;
    let job = Job { pauses_after_head: true, ..Job::new(Request::get(url).into(), wants) };
    // A pool belongs to the runtime that filled it, so calls cannot share one.
    let mut load = Load::start(job, &Client::new(ClientOptions::default()));
    while let Some(event) = load.next().await {
        match event {
            Event::Head(head) if head.status != 200 => {
                return Err(Error::BadHttpResult(head.status));
            }
            Event::Paused => load.handle.resume(),
            Event::Done(outcome) => {
                return outcome.result.map_err(|error| match error {
                    load::Error::Page(_) => Error::Content(error.into()),
                    _ => Error::Exchange(error.into()),
                });
            }
            other => take(other),
        }
    }
    Err(Error::Exchange(load::Error::Stopped.into()))
}

/// The same functions for code that is not async.
///
/// ```no_run
/// match whoson::blocking::names("https://example.org/cast") {
///     Ok(people) => println!("{} people", people.len()),
///     Err(whoson::Error::BadHttpResult(status)) => eprintln!("the server said {status}"),
///     Err(error) => eprintln!("{error}"),
/// }
/// ```
pub mod blocking {
    use std::collections::HashSet;
    use std::thread;

    use super::Error;

    /// The body at `url` as text.
    ///
    /// # Errors
    ///
    /// As for [`crate::get`].
    pub fn get(url: &str) -> Result<String, Error> {
        wait_for(super::get(url))
    }

    /// The people named on the page at `url`.
    ///
    /// # Errors
    ///
    /// As for [`crate::get`].
    pub fn names(url: &str) -> Result<HashSet<String>, Error> {
        wait_for(super::names(url))
    }

    /// Uses a thread of its own, since Tokio panics if the caller's is already in a runtime.
    fn wait_for<T: Send>(work: impl Future<Output = Result<T, Error>> + Send) -> Result<T, Error> {
        let run = || {
            let runtime = tokio::runtime::Builder::new_current_thread()
                .enable_all()
                .build()
                .map_err(Error::Runtime)?;
            let result = runtime.block_on(work);
            // A DNS lookup that has timed out cannot be cancelled, and must not be waited for.
            runtime.shutdown_background();
            result
        };
        thread::scope(|scope| {
            let running =
                thread::Builder::new().spawn_scoped(scope, run).map_err(Error::Runtime)?;
            running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}
