//! The async half of a load: it makes the exchange and feeds the body to the worker.

use std::io;
use std::time::{Duration, Instant};

use tokio::sync::{mpsc, watch};

use super::content_type;
use super::input::{Chunks, Supply};
use super::rendering::{Origin, render_and_read};
use super::worker::{self, Work};
use super::{BodyForm, Error, Event, Id, Job, Order, Outcome, Target};
use crate::http::{Class, Client, Failure, Request, Response};
use crate::page::{self, Labels};
use crate::people::PageRecord;
use crate::source::{Source, without_credentials};

/// An error page is read for its explanation only, so it gets little room and little time.
const MAX_EXPLANATION_BYTES: u64 = 256 * 1024;
const MAX_EXPLANATION_TIME: Duration = Duration::from_secs(5);

/// The load's connection to whoever started it.
#[derive(Clone)]
pub(super) struct Line {
    pub id: Id,
    pub events: mpsc::Sender<(Id, Event)>,
    pub orders: watch::Receiver<Order>,
}

impl Line {
    pub(super) async fn send(&self, event: Event) {
        tokio::select! {
            biased;
            _ = self.events.send((self.id, event)) => {}
            () = self.until(Order::Abandon) => {}
        }
    }

    pub(super) async fn until(&self, order: Order) {
        // An error means that the handle is gone, which is the last order of all.
        self.orders.clone().wait_for(|&given| given >= order).await.ok();
    }

    pub(super) fn has(&self, order: Order) -> bool {
        *self.orders.borrow() >= order
    }
}

pub(super) async fn run(job: Job, client: Client, line: Line) {
    let mut outcome = load(&job, &client, &line).await.unwrap_or_else(Outcome::from);
    outcome.result = match (outcome.result, job.target.source()) {
        (
            Err(Error::Page(page::Error::Input(error))),
            source @ (Source::File(_) | Source::Stdin),
        ) => Err(Error::Unreadable(source, error)),
        (result, _) => result,
    };
    line.send(Event::Done(Box::new(outcome))).await;
}

async fn load(job: &Job, client: &Client, line: &Line) -> Result<Outcome, Error> {
    if let Some(browser) = &job.reading.render {
        browser.check().map_err(Error::Browser)?;
    }
    let (labels, supply) = match &job.target {
        Target::Request(request) => return fetch(request, job, client, line).await,
        Target::File(path) => (Labels::of_file(path), Supply::File(path.clone())),
        Target::Stdin => (Labels::default(), Supply::Stdin),
    };
    let record = PageRecord { source: job.target.source().to_string(), ..PageRecord::default() };
    let work =
        Work { wants: job.wants.clone(), reading: job.reading.clone(), labels, record, supply };
    let origin = Origin { exchange: None, client, time_used: Duration::ZERO };
    Ok(read_as_chosen(work, origin, line).await.0)
}

async fn fetch(
    request: &Request,
    job: &Job,
    client: &Client,
    line: &Line,
) -> Result<Outcome, Error> {
    let started = Instant::now();
    let response = tokio::select! {
        response = client.send(request, job.retry, |step| line.send(Event::Step(step))) => {
            response.map_err(Error::Exchange)?
        }
        () = line.until(Order::Stop) => return Err(Error::Stopped),
    };
    let head = response.head.clone();
    line.send(Event::Head(Box::new(head.clone()))).await;

    let joined = |name: &str| {
        let values = head.headers.iter().filter(|(key, _)| key == name);
        values.map(|(_, value)| value.as_str()).collect::<Vec<_>>().join(", ")
    };
    let has_body = head.method != "HEAD" && !matches!(head.status, 204 | 304);
    let mut labels = Labels::default();
    if has_body {
        labels = Labels {
            content_type: content_type::winning(&joined("content-type")),
            content_encoding: joined("content-encoding"),
            ..labels
        };
    }
    let is_success = head.class() == Class::Success;
    let wants_bytes = job.wants.body == Some(BodyForm::Bytes);
    if is_success && !wants_bytes {
        labels.require_text().map_err(Error::Page)?;
    }
    if job.pauses_after_head && has_body {
        line.send(Event::Paused).await;
        line.until(Order::Resume).await;
    }

    let (sender, chunks) = mpsc::channel(4);
    let source = without_credentials(&head.url).into();
    let mut work = Work {
        wants: job.wants.clone(),
        reading: job.reading.clone(),
        labels,
        record: PageRecord {
            source,
            status: Some(head.status),
            variant: request.variant(),
            ..PageRecord::default()
        },
        supply: Supply::Chunks(chunks, head.content_length().filter(|_| has_body)),
    };
    if !is_success || !has_body {
        work.reading.render = None;
    }
    let mut patience = Duration::MAX;
    if !is_success && !wants_bytes {
        (work.wants.people, work.wants.matches) = (false, None);
        (work.reading.max_bytes, patience) = (MAX_EXPLANATION_BYTES, MAX_EXPLANATION_TIME);
    }
    let feeding = tokio::time::timeout(patience, feed(response, sender));
    let origin = Origin { exchange: Some((request, &head)), client, time_used: started.elapsed() };
    let ((mut outcome, explanation), fed) =
        tokio::join!(read_as_chosen(work, origin, line), feeding);
    if !is_success {
        outcome.result =
            Err(Error::Status { status: head.status, reason: head.reason, explanation });
    } else if let (Err(Error::Page(page::Error::Input(_))), Ok(Err(failure))) =
        (&outcome.result, fed)
    {
        outcome.result = Err(Error::Exchange(failure));
    }
    Ok(outcome)
}

/// Ends with the body, or hangs up as soon as the worker wants no more.
async fn feed(mut response: Response, chunks: Chunks) -> Result<(), Failure> {
    loop {
        let chunk = tokio::select! {
            biased;
            () = chunks.closed() => return Ok(()),
            chunk = response.chunk() => chunk,
        };
        match chunk {
            Ok(Some(bytes)) => drop(chunks.send(Ok(bytes)).await),
            Ok(None) => return Ok(()),
            Err(failure) => {
                chunks.send(Err(io::ErrorKind::UnexpectedEof.into())).await.ok();
                return Err(failure);
            }
        }
    }
}

async fn read_as_chosen(work: Work, origin: Origin<'_>, line: &Line) -> (Outcome, String) {
    let Some(browser) = work.reading.render.clone() else {
        return read(work, line).await;
    };
    let rendered = Box::pin(render_and_read(work, &browser, origin, line)).await;
    rendered.unwrap_or_else(|error| (error.into(), String::new()))
}

/// Gives the outcome and the start of the page's text.
pub(super) async fn read(work: Work, line: &Line) -> (Outcome, String) {
    let line = line.clone();
    match tokio::task::spawn_blocking(move || worker::run(work, &line)).await {
        Ok(read) => read,
        Err(error) if error.is_panic() => std::panic::resume_unwind(error.into_panic()),
        Err(_) => (Error::Stopped.into(), String::new()),
    }
}
