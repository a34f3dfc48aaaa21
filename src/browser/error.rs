//! Why a page could not be rendered.

use std::io;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("running a page's scripts needs Chromium, Chrome or Edge, and none was found")]
    NotInstalled,
    #[error("the settings name the browser {0}, which is not a program")]
    NotAProgram(PathBuf),
    #[error("whoson cannot drive a browser on this system")]
    Unsupported,
    #[error("the browser cannot be started: {0}")]
    Start(io::Error),
    /// With the last that it said, as a harmless line.
    #[error("the browser ended unexpectedly{}{}", if .0.is_empty() { "" } else { ": " }, .0)]
    Ended(String),
    #[error("the browser could not show the page: {0}")]
    Refused(String),
    #[error("the page crashed in the browser")]
    Crashed,
    #[error("timeout: the page did not answer in the browser")]
    Timeout,
}

impl Error {
    /// What to try, as a sentence.
    pub(crate) fn advice(&self) -> &'static str {
        match self {
            Self::NotInstalled => {
                "Install one (apt install chromium, or from google.com/chrome), or give its path \
                 as browser = \"...\" in settings.toml."
            }
            Self::NotAProgram(_) => {
                "Correct or remove the line browser = \"...\" in settings.toml."
            }
            Self::Unsupported => {
                "Save the page from your browser as \"Webpage, single file\" and open that file, \
                 or run whoson under WSL."
            }
            Self::Start(_) | Self::Ended(_) => {
                "Check that it starts by itself, or name another as browser = \"...\" in \
                 settings.toml."
            }
            Self::Refused(_) | Self::Crashed => "Load the page without its scripts.",
            Self::Timeout => {
                "Allow more time with --max-time, or load the page without its scripts."
            }
        }
    }
}
