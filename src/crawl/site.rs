//! One origin of a crawl: its robots.txt, and polite requests to it.

use std::time::Duration;

use url::Url;

use super::Event;
use super::pace::Pace;
use super::robots::Robots;
use super::visit::{Context, Visit};
use crate::http::{FailureKind, Head, Request, RetryPolicy};
use crate::load::{self, BodyForm, Job, Load, Wants};
use crate::{page, units};

/// RFC 9309 asks that at least 500 KiB be read.
const MAX_ROBOTS_BYTES: u64 = 512 * 1024;
/// A busy site says to come back, so we do even when no retries were asked for.
const RETRIES_WHEN_BUSY: u32 = 2;

pub(super) struct Site {
    /// Holds the headers and credentials that may go to this origin.
    request: Request,
    pace: Pace,
}

impl Site {
    /// `request` is the GET for its robots.txt.
    pub(super) async fn open(request: Request, context: &Context) -> (Self, Robots) {
        let address = &request.url;
        let robots = match read_robots(request.clone(), context).await {
            Ok(robots) => robots,
            Err(error) => {
                let notice = format!(
                    "{address} cannot be read ({error}), so no link to that site is followed; try again later"
                );
                context.send(Event::Notice(notice)).await;
                Robots::closed()
            }
        };
        let delay = context.plan.scope.delay;
        if robots.delay > delay {
            let notice =
                format!("{address} asks for {} between requests", units::duration(robots.delay));
            context.send(Event::Notice(notice)).await;
        }
        (Self { request, pace: Pace::new(delay.max(robots.delay)) }, robots)
    }

    pub(super) async fn visit(&self, url: &Url, wants_links: bool, context: &Context) -> Visit {
        let request = self.request.follow(url.clone());
        let (mut retried, mut pause) = (0, Duration::ZERO);
        loop {
            let waiting = async {
                if !pause.is_zero() {
                    tokio::time::sleep(pause).await;
                }
                self.pace.turn().await;
            };
            if context.unless_stopped(waiting).await.is_none() {
                return Visit::stopped();
            }
            let visit = context.visit_link(request.clone().into(), wants_links).await;
            let outcome = match (&visit.head, &visit.result) {
                (Some(head), _) => Ok(head),
                (None, Err(load::Error::Exchange(failure))) => Err(failure),
                (None, _) => return visit,
            };
            let is_busy = outcome.is_ok_and(|head| matches!(head.status, 429 | 503));
            let allowed =
                context.plan.retry.retries.max(if is_busy { RETRIES_WHEN_BUSY } else { 0 });
            let wait = RetryPolicy::any_method(allowed).wait(retried, &request, outcome);
            if is_busy {
                let asked = outcome.ok().and_then(Head::retry_after);
                let bearable = asked.filter(|&asked| asked <= RetryPolicy::MAX_RETRY_AFTER);
                self.pace.slow_down(wait.or(bearable).unwrap_or_default());
            } else {
                self.pace.recover();
            }
            let Some(wait) = wait else { return visit };
            (retried, pause) = (retried + 1, wait);
        }
    }
}

/// A file that is not there allows everything. An error means that the site could not say.
async fn read_robots(request: Request, context: &Context) -> Result<Robots, load::Error> {
    let wants = Wants { body: Some(BodyForm::Bytes), ..Wants::default() };
    let retry = RetryPolicy::any_method(context.plan.retry.retries.max(RETRIES_WHEN_BUSY));
    let mut job = Job { retry, ..Job::new(request.into(), wants) };
    job.reading.max_bytes = MAX_ROBOTS_BYTES;
    let mut load = Load::start(job, &context.client);
    let mut file = Vec::new();
    let result = loop {
        match load.next().await {
            Some(load::Event::Bytes(bytes)) => file.extend(bytes),
            Some(load::Event::Done(outcome)) => break outcome.result,
            Some(_) => {}
            None => break Err(load::Error::Stopped),
        }
    };
    match result {
        Ok(()) => {}
        // Half a rule would mean something else.
        Err(load::Error::Page(page::Error::TooLarge(_))) => {
            file.truncate(file.iter().rposition(|byte| b"\r\n".contains(byte)).unwrap_or(0));
        }
        Err(load::Error::Status { status: status @ ..500, .. }) if status != 429 => file.clear(),
        Err(load::Error::Exchange(failure))
            if matches!(
                failure.kind(),
                FailureKind::RedirectLoop | FailureKind::RefusedRedirect
            ) => {}
        Err(error) => return Err(error),
    }
    Ok(Robots::parse(&file))
}
