//! What is said on standard error. All of it passes through here, and is made harmless.

use std::fmt::{Display, Write as _};
use std::io::{self, Write};

use crate::crawl::{Failed, Report};
use crate::source::Source;
use crate::{harmless, load};

const MAX_EXPLANATION_LINES: usize = 12;
const MAX_FAILURES_LISTED: usize = 50;

pub(super) fn say(message: impl Display) {
    let text = format!("whoson: {message}\n");
    // With standard error closed there is nobody to tell.
    let _ = io::stderr().write_all(harmless::lines(&text).as_bytes());
}

/// What went wrong, its causes, the server's own words, and what to try.
pub(super) fn failure(source: &Source, error: &load::Error) {
    let mut text = match error {
        load::Error::Unreadable(..) => error.to_string(),
        _ => format!("{source}: {error}"),
    };
    for cause in error.causes() {
        let _ = write!(text, "\n  caused by: {cause}");
    }
    if let load::Error::Status { explanation, .. } = error {
        for line in explanation.lines().take(MAX_EXPLANATION_LINES) {
            let _ = write!(text, "\n  > {line}");
        }
    }
    say(format_args!("{text}\n  {}", error.advice()));
}

/// How a crawl ended, and which linked pages failed.
pub(super) fn summary(report: &Report, mut failures: Vec<Failed>) {
    failures.sort_by_key(|failed| failed.rank);
    let mut text = report.to_string();
    for Failed { source, error, .. } in failures.iter().take(MAX_FAILURES_LISTED) {
        let _ = write!(text, "\n  {source}: {error}");
    }
    if let more @ 1.. = failures.len().saturating_sub(MAX_FAILURES_LISTED) {
        let _ = write!(text, "\n  and {more} more");
    }
    say(text);
}
