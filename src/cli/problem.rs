//! Exit codes, and the errors that end a run.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use super::messages;
use crate::http::{Class, FailureKind};
use crate::{browser, load, page};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Done = 0,
    /// The input cannot be used, or the output cannot be written.
    Unusable = 1,
    Usage = 2,
    Unfinished = 3,
    ClientError = 4,
    ServerError = 5,
    /// These three are what a shell reports for SIGHUP, Ctrl-C and SIGTERM.
    HungUp = 129,
    Interrupted = 130,
    Terminated = 143,
}

impl Exit {
    /// The first failure counts.
    pub(super) fn or(self, later: Self) -> Self {
        if self == Self::Done { later } else { self }
    }
}

impl From<&load::Error> for Exit {
    fn from(error: &load::Error) -> Self {
        match error {
            load::Error::Exchange(failure)
                if matches!(failure.kind(), FailureKind::BadRequest(_)) =>
            {
                Self::Usage
            }
            load::Error::Status { status, .. } => match Class::of(*status) {
                Class::ClientError => Self::ClientError,
                Class::ServerError => Self::ServerError,
                _ => Self::Unfinished,
            },
            load::Error::Exchange(_) | load::Error::Page(page::Error::Damaged(_)) => {
                Self::Unfinished
            }
            load::Error::Browser(browser::Error::Timeout) => Self::Unfinished,
            load::Error::Page(_) | load::Error::Unreadable(..) | load::Error::Browser(_) => {
                Self::Unusable
            }
            load::Error::Stopped => Self::Interrupted,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}

#[derive(Debug)]
pub(super) struct Problem {
    exit: Exit,
    error: anyhow::Error,
}

impl Problem {
    pub(super) fn usage(message: impl Into<String>) -> Self {
        Self { exit: Exit::Usage, error: anyhow::Error::msg(message.into()) }
    }

    pub(super) fn unwritable(path: &Path, error: io::Error) -> Self {
        let error = anyhow::Error::new(error).context(format!("cannot write {}", path.display()));
        Self { exit: Exit::Unusable, error }
    }

    pub(super) fn report(self) -> Exit {
        if self.exit != Exit::Done {
            messages::say(format_args!("{:#}", self.error));
        }
        self.exit
    }
}

/// For errors of writing to standard output. A reader that has had enough is no failure.
impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        let exit =
            if error.kind() == io::ErrorKind::BrokenPipe { Exit::Done } else { Exit::Unusable };
        Self { exit, error: anyhow::Error::new(error).context("cannot write the output") }
    }
}

pub(super) trait OrExit<T> {
    fn or_exit(self, exit: Exit) -> Result<T, Problem>;
}

impl<T, E: Into<anyhow::Error>> OrExit<T> for Result<T, E> {
    fn or_exit(self, exit: Exit) -> Result<T, Problem> {
        self.map_err(|error| Problem { exit, error: error.into() })
    }
}
