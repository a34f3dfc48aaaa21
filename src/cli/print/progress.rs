//! The progress bar on standard error, and the messages that have to make way for it.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use tokio::time::{Instant, sleep_until};

use crate::cli::messages;
use crate::http::Step;
use crate::{crawl, units};

/// Also the wait before the first drawing, so that a quick run shows no flash.
const REDRAW_EVERY: Duration = Duration::from_millis(120);

/// Dropping it clears the bar.
pub(super) struct Progress {
    /// `None` when there is to be no bar.
    redraw_at: Option<Instant>,
    bar: Option<ProgressBar>,
    state: State,
}

enum State {
    Waiting,
    Bytes { verb: &'static str, done: u64, total: Option<u64> },
    Pages(crawl::Progress),
}

impl Progress {
    pub(super) fn new(is_shown: bool) -> Self {
        Self {
            redraw_at: is_shown.then(|| Instant::now() + REDRAW_EVERY),
            bar: None,
            state: State::Waiting,
        }
    }

    pub(super) fn step(&mut self, step: &Step) {
        self.state = match *step {
            Step::Uploading { sent, total } if sent < total => {
                State::Bytes { verb: "sent", done: sent, total: Some(total) }
            }
            _ => State::Waiting,
        };
        if let Step::Retrying { attempt, of, wait, reason, .. } = step {
            self.aside(|| {
                messages::say(format_args!(
                    "{reason}; retry {attempt} of {of} in {}",
                    units::duration(*wait)
                ));
            });
        }
    }

    pub(super) fn received(&mut self, done: u64, total: Option<u64>) {
        self.state = State::Bytes { verb: "read", done, total };
    }

    pub(super) fn pages(&mut self, pages: crawl::Progress) {
        self.state = State::Pages(pages);
    }

    /// Lifts the bar while `write` uses standard error.
    pub(super) fn aside(&self, write: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub(super) async fn redraw_when_due(&mut self) {
        match self.redraw_at {
            Some(due) => sleep_until(due).await,
            None => std::future::pending().await,
        }
        self.redraw_at = Some(Instant::now() + REDRAW_EVERY);
        let (fraction, message) = self.state.describe();
        let template = if fraction.is_some() {
            "{spinner} {bar:24} {wide_msg}"
        } else {
            "{spinner} {wide_msg}"
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = self.bar.get_or_insert_with(ProgressBar::no_length);
        bar.set_style(style.progress_chars("━╸─"));
        let (position, length) = fraction.unwrap_or_default();
        bar.update(|state| {
            state.set_len(length);
            state.set_pos(position);
        });
        bar.set_message(message);
    }
}

impl State {
    fn describe(&self) -> (Option<(u64, u64)>, String) {
        match *self {
            Self::Waiting => (None, "waiting for the server".to_owned()),
            Self::Bytes { verb, done, total: None } => {
                (None, format!("{} {verb}", units::size(done)))
            }
            Self::Bytes { verb, done, total: Some(total) } => (
                Some((done, total)),
                format!("{} of {} {verb}", units::size(done), units::size(total)),
            ),
            Self::Pages(crawl::Progress { done, queued, failed }) => {
                let ended = (done + failed) as u64;
                (
                    Some((ended, ended + queued as u64)),
                    format!("{done} done, {queued} queued, {failed} failed"),
                )
            }
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
