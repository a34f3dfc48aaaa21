//! Sends a request, through its redirects and retries, until the final head arrives.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use futures_util::TryStreamExt;
use reqwest::header::{HOST, SET_COOKIE};
use tokio::time::{Instant, sleep, timeout_at};
use url::Url;

use super::connection::{self, Stopwatch};
use super::head::readable_headers;
use super::outgoing::Outgoing;
use super::payload::Payload;
use super::redirect::Trail;
use super::response::Patience;
use super::{Client, Failure, Head, Request, Response, RetryPolicy, digest};

/// How often a request that waits for its answer looks at its upload and its time limits.
const TICK: Duration = Duration::from_millis(100);

/// What happens on the way to the final head.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// Once for each hop and each retry.
    Sent {
        method: String,
        url: Url,
        /// With their secrets: show them through [`super::shown_value`].
        headers: Vec<(String, String)>,
    },
    Uploading {
        sent: u64,
        total: u64,
    },
    /// An answer that calls for another request: a redirect, or a challenge for Digest.
    Redirected(Box<Head>),
    /// Retry number `attempt`, of `of` at most, starts after `wait`.
    Retrying {
        attempt: u32,
        of: u32,
        wait: Duration,
        reason: String,
        /// The answer that is being retried, if there was one.
        head: Option<Box<Head>>,
    },
}

impl Client {
    /// Any status is a response. Dropping the future cancels the request.
    ///
    /// `report` is awaited for each step, as in `|step| sender.send(Event::Step(step))`.
    pub(crate) async fn send<F: Future>(
        &self,
        request: &Request,
        policy: RetryPolicy,
        report: impl Fn(Step) -> F,
    ) -> Result<Response, Failure> {
        let mut trail = Trail::new(request, self.options().max_redirects);
        let mut patience = Patience::starting_now(self);
        let mut hop = request.clone();
        let mut retried = 0;
        // The hop with an answer to a challenge, which is good for one attempt.
        let (mut answered, mut answers_given) = (None, 0);
        loop {
            let answer = answered.take();
            answers_given = if answer.is_some() { answers_given + 1 } else { 0 };
            let outcome = self.attempt(answer.as_ref().unwrap_or(&hop), patience, &report).await;
            let seen = outcome.as_ref().map(|response| &response.head);
            // Only this hop is repeated: a POST that was answered with a redirect has taken effect.
            if let Some(wait) = policy.wait(retried, &hop, seen) {
                retried += 1;
                let (reason, head) = match outcome {
                    Ok(Response { head, .. }) => {
                        (format!("{} {}", head.status, head.reason), Some(Box::new(head)))
                    }
                    Err(failure) => (failure.to_string(), None),
                };
                report(Step::Retrying { attempt: retried, of: policy.retries, wait, reason, head })
                    .await;
                sleep(wait).await;
                patience = Patience::starting_now(self);
                continue;
            }
            let response = outcome?;
            answered = digest::answer(&hop, &response.head, answers_given);
            if answered.is_some() {
                report(Step::Redirected(Box::new(response.head))).await;
                continue;
            }
            if !(self.follows_redirects && response.head.is_redirect()) {
                return Ok(response);
            }
            let next = trail.next(&response.head);
            report(Step::Redirected(Box::new(response.head))).await;
            hop = next?;
        }
    }

    async fn attempt<F: Future>(
        &self,
        request: &Request,
        patience: Patience,
        report: &impl Fn(Step) -> F,
    ) -> Result<Response, Failure> {
        let options = self.options();
        let outgoing = Outgoing::new(request, self)?;
        connection::check_proxy(options, &outgoing.url)?;
        let pool = self.pool().get(options, request, outgoing.has_custom_host())?;
        report(Step::Sent {
            method: request.method.clone(),
            url: outgoing.url.clone(),
            headers: readable_headers(&outgoing.headers),
        })
        .await;

        let uploaded = Arc::new(AtomicU64::new(0));
        let total = outgoing.payload.as_ref().map_or(0, Payload::length);
        let stopwatch = Stopwatch::start();
        let answer = pool.execute(for_reqwest(&outgoing, uploaded.clone()));
        let mut answer = Box::pin(stopwatch.clone().watch(answer));
        let (mut sent, mut last_progress) = (0, Instant::now());
        let answer = loop {
            let outcome = timeout_at(Instant::now() + TICK, &mut answer).await;
            let sent_now = uploaded.load(Ordering::Relaxed);
            if sent_now > sent {
                (sent, last_progress) = (sent_now, Instant::now());
                report(Step::Uploading { sent, total }).await;
            }
            if let Ok(answer) = outcome {
                break answer;
            }
            let quiet_since = last_progress.max(stopwatch.ready_at(options.connect_timeout));
            if Instant::now() >= patience.runs_out(quiet_since) {
                return Err(patience.timeout(if sent < total {
                    "the upload stalled"
                } else {
                    "the server did not answer"
                }));
            }
        };

        let body = answer.map_err(|error| Failure::of_transport(error, &outgoing.url, options))?;
        for cookie in body.headers().get_all(SET_COOKIE) {
            self.cookies().receive(cookie.as_bytes(), &outgoing.url);
        }
        let head = Head::new(&outgoing, &body, stopwatch.timing());
        Ok(Response::new(head, body, patience))
    }
}

fn for_reqwest(outgoing: &Outgoing, uploaded: Arc<AtomicU64>) -> reqwest::Request {
    let mut request = reqwest::Request::new(outgoing.method.clone(), outgoing.url.clone());
    *request.headers_mut() = outgoing.headers.clone();
    // TLS may settle on HTTP/2, where servers reject it. For HTTP/1.1 hyper puts it back.
    if outgoing.url.scheme() == "https" && !outgoing.has_custom_host() {
        *request.headers_mut() = super::outgoing::without(&outgoing.headers, HOST.as_str());
    }
    *request.body_mut() = outgoing.payload.as_ref().map(|payload| {
        reqwest::Body::wrap_stream(payload.stream().inspect_ok(move |chunk| {
            uploaded.fetch_add(chunk.len() as u64, Ordering::Relaxed);
        }))
    });
    request
}
