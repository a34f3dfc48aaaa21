//! A response whose head has come and whose body is still on the wire.

use std::time::Duration;

use bytes::Bytes;
use tokio::time::{Instant, timeout_at};

use super::{Client, Failure, FailureKind, Head};

/// Dropping it hangs up.
pub(crate) struct Response {
    pub(crate) head: Head,
    body: reqwest::Response,
    patience: Patience,
    received: u64,
}

impl Response {
    pub(super) fn new(head: Head, body: reqwest::Response, patience: Patience) -> Self {
        Self { head, body, patience, received: 0 }
    }

    /// The next bytes as they were sent, before content decoding, or `None` at the end.
    /// A stall counts only while this is awaited, so a caller may pause for as long as it likes.
    pub(crate) async fn chunk(&mut self) -> Result<Option<Bytes>, Failure> {
        self.patience.check_deadline()?;
        let until = self.patience.runs_out(Instant::now());
        match timeout_at(until, self.body.chunk()).await {
            Ok(Ok(chunk)) => {
                self.received += chunk.as_ref().map_or(0, Bytes::len) as u64;
                Ok(chunk)
            }
            Ok(Err(error)) => Err(self.cut_short().caused_by(error.without_url())),
            Err(_) => Err(self.patience.timeout("the body stalled")),
        }
    }

    fn cut_short(&self) -> Failure {
        let received = self.received;
        let message = match self.head.content_length() {
            Some(total) => format!("the body was cut short after {received} of {total} bytes"),
            None => format!("the body was cut short after {received} bytes"),
        };
        Failure::new(FailureKind::CutShort, message)
    }
}

/// The time limits of one attempt.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    started: Instant,
    stall: Duration,
    max_time: Option<Duration>,
}

impl Patience {
    pub(super) fn starting_now(client: &Client) -> Self {
        Self {
            started: Instant::now(),
            stall: client.options().stall_timeout,
            max_time: client.max_time,
        }
    }

    /// When to give up if nothing happens after `last_progress`.
    pub(super) fn runs_out(self, last_progress: Instant) -> Instant {
        let stalled = after(last_progress, self.stall);
        self.max_time.map_or(stalled, |limit| stalled.min(after(self.started, limit)))
    }

    /// For a body that never pauses, and so never lets a timer fire.
    fn check_deadline(self) -> Result<(), Failure> {
        match self.max_time {
            Some(limit) if self.started.elapsed() >= limit => {
                let seconds = limit.as_secs_f64();
                let message = format!("timeout: the exchange did not finish in {seconds} s");
                Err(Failure::new(FailureKind::Timeout, message)
                    .advising("Allow more time with --max-time."))
            }
            _ => Ok(()),
        }
    }

    /// The failure for whichever limit has run out.
    pub(super) fn timeout(self, what: &str) -> Failure {
        self.check_deadline().err().unwrap_or_else(|| {
            let message = format!("timeout: {what} for {} s", self.stall.as_secs_f64());
            Failure::new(FailureKind::Timeout, message)
        })
    }
}

/// Adding a huge limit, which stands for none, would overflow.
pub(super) fn after(start: Instant, limit: Duration) -> Instant {
    const YEAR: Duration = Duration::from_hours(365 * 24);
    start + limit.min(YEAR)
}
