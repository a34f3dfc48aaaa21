//! Why a load did not reach the end of its page.

use std::error::Error as _;
use std::{io, iter};

use crate::http::{Class, Failure};
use crate::source::Source;
use crate::{harmless, page};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error(transparent)]
    Exchange(Failure),
    /// Any final status but 2xx.
    #[error("the server answered {status} {reason}")]
    Status {
        status: u16,
        reason: String,
        /// The start of the body's text, as harmless lines.
        explanation: String,
    },
    #[error(transparent)]
    Page(page::Error),
    #[error(transparent)]
    Browser(crate::browser::Error),
    #[error("cannot read {}: {}", name(.0), plainly(.1))]
    Unreadable(Source, io::Error),
    #[error("stopped before the end")]
    Stopped,
}

impl Error {
    pub(crate) fn title(&self) -> &'static str {
        match self {
            Self::Exchange(failure) => failure.kind().title(),
            Self::Status { status, .. } => Class::of(*status).name(),
            Self::Page(page::Error::NotText(_)) => "Not text",
            Self::Page(page::Error::TooLarge(_)) => "Too large",
            Self::Page(page::Error::Document(fault)) => fault.title(),
            Self::Page(_) => "Unreadable body",
            Self::Unreadable(..) => "Unreadable file",
            Self::Browser(_) => "Not rendered",
            Self::Stopped => "Stopped",
        }
    }

    /// What to try, as a sentence.
    pub(crate) fn advice(&self) -> &'static str {
        match self {
            Self::Exchange(failure) => failure.advice(),
            Self::Browser(error) => error.advice(),
            Self::Status { status, .. } => crate::http::glossary::status(*status),
            Self::Page(page::Error::NotText(_)) => {
                "Names come from pages, text, data, PDF and office files; --body saves anything else."
            }
            Self::Page(page::Error::TooLarge(_)) => "Raise the limit with --max-filesize.",
            Self::Page(page::Error::UnknownCoding(_)) => {
                "Ask for a plain body with -H 'Accept-Encoding: identity'."
            }
            Self::Page(page::Error::Document(fault)) => fault.advice(),
            Self::Page(_) | Self::Stopped => "Load it again for the rest.",
            Self::Unreadable(_, error) => match error.kind() {
                io::ErrorKind::NotFound => "Check the path; for a web page, start with https://.",
                io::ErrorKind::IsADirectory => "Name a file in that folder.",
                _ => "Check that the file can be read.",
            },
        }
    }

    /// The chain of causes as harmless lines, the deepest last.
    pub(crate) fn causes(&self) -> Vec<String> {
        match self {
            Self::Exchange(failure) => failure.causes(),
            _ => iter::successors(self.source(), |&cause| cause.source())
                .map(|cause| harmless::line(&cause.to_string()).into_owned())
                .collect(),
        }
    }
}

fn name(source: &Source) -> String {
    match source {
        Source::Stdin => "standard input".to_owned(),
        _ => source.to_string(),
    }
}

/// Without the number that the operating system adds.
fn plainly(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or_default().to_lowercase()
}
