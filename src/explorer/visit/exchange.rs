//! How far one load has come, and what the server has said.

use std::time::{Duration, Instant};

use url::Url;

use crate::http::{Head, Step};
use crate::load;
use crate::page::Summary;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Phase {
    #[default]
    Waiting,
    Uploading {
        sent: u64,
        total: u64,
    },
    Retrying {
        attempt: u32,
        of: u32,
        at: Instant,
        reason: String,
    },
    Paused,
    Receiving,
    Ended,
}

/// The latest request on the wire.
#[derive(Debug)]
pub(crate) struct Sent {
    pub method: String,
    pub url: Url,
    pub headers: Vec<(String, String)>,
}

#[derive(Debug, Default)]
pub(crate) struct Exchange {
    pub phase: Phase,
    pub sent: Option<Sent>,
    pub redirects: Vec<Head>,
    pub head: Option<Head>,
    pub received: u64,
    pub total: Option<u64>,
    pub download_time: Option<Duration>,
    pub summary: Summary,
    pub error: Option<load::Error>,
    body_started: Option<Instant>,
}

impl Exchange {
    pub(crate) fn is_running(&self) -> bool {
        self.phase != Phase::Ended
    }

    pub(crate) fn take_step(&mut self, step: Step, now: Instant) {
        match step {
            Step::Sent { method, url, headers } => {
                self.head = None;
                self.sent = Some(Sent { method, url, headers });
                self.enter(Phase::Waiting);
            }
            Step::Uploading { sent, total } => self.enter(Phase::Uploading { sent, total }),
            Step::Redirected(head) => self.redirects.push(*head),
            Step::Retrying { attempt, of, wait, reason, head } => {
                self.head = head.map(|head| *head);
                self.enter(Phase::Retrying { attempt, of, at: now + wait, reason });
            }
        }
    }

    pub(crate) fn take_head(&mut self, head: Head, now: Instant) {
        self.total = head.content_length();
        self.head = Some(head);
        self.receive(now);
    }

    pub(crate) fn take_progress(&mut self, received: u64, total: Option<u64>) {
        (self.received, self.total) = (received, total);
        self.enter(Phase::Receiving);
    }

    pub(crate) fn receive(&mut self, now: Instant) {
        self.body_started = Some(now);
        self.enter(Phase::Receiving);
    }

    /// Events that were on their way when the user stopped the load do not revive it.
    pub(crate) fn enter(&mut self, phase: Phase) {
        if self.is_running() {
            self.phase = phase;
        }
    }

    pub(crate) fn end(&mut self, error: Option<load::Error>, now: Instant) {
        if self.phase == Phase::Receiving {
            self.download_time = self.body_started.map(|started| now - started);
        }
        self.phase = Phase::Ended;
        self.error = error;
    }
}
