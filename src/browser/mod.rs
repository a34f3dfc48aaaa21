//! Runs a page's scripts in the browser that is installed, and gives the page that they build.
//!
//! The browser gets no network of its own. It is handed the body that was loaded already, and
//! each further request of the page is sent by our client. So the proxy, certificates and the rules
//! for credentials are those of any other load, and nothing runs in the background.

mod connection;
mod error;
mod locate;
mod process;
mod relay;
mod settling;
mod tab;

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::Semaphore;
use tokio::time::{Instant, timeout_at};
use url::Url;

use crate::http::{Client, Head, Request};
use connection::Connection;
pub(crate) use error::Error;
use process::Process;
use tab::Tab;

/// Each is a process of some 100 MB.
const MAX_TABS: usize = 4;
const DEFAULT_TIME: Duration = Duration::from_secs(30);
/// Adding a huge limit, which stands for none, to the clock would overflow.
const MAX_TIME: Duration = Duration::from_hours(24);
/// For reading out a page that was still busy when its time ran out.
const GRACE: Duration = Duration::from_secs(3);

/// Stands in for the host of a page that has no address.
pub(crate) const NO_HOST: &str = "page.invalid";

/// A page as it was loaded, before its scripts ran.
pub(crate) struct Page<'a> {
    pub url: Url,
    pub body: &'a [u8],
    /// What the user asked for, and the final answer. A file has neither.
    pub exchange: Option<(&'a Request, &'a Head)>,
    pub client: &'a Client,
    pub max_bytes: u64,
    /// `None` if the user set no limit.
    pub time_left: Option<Duration>,
}

pub(crate) struct Rendered {
    pub html: String,
    /// False if the time ran out first.
    pub has_settled: bool,
}

/// Clones share one browser, which starts when the first page needs it.
#[derive(Clone)]
pub(crate) struct Browser(Arc<Shared>);

struct Shared {
    /// From the settings.
    program: Option<PathBuf>,
    state: Mutex<State>,
    tabs: Semaphore,
}

enum State {
    Idle,
    Running(Process),
    Closed,
}

impl Browser {
    pub(crate) fn new(program: Option<PathBuf>) -> Self {
        let (state, tabs) = (Mutex::new(State::Idle), Semaphore::new(MAX_TABS));
        Self(Arc::new(Shared { program, state, tabs }))
    }

    /// Whether there is a browser to start.
    pub(crate) fn check(&self) -> Result<(), Error> {
        locate::program(self.0.program.as_deref()).map(drop)
    }

    /// Dropping the future closes the page.
    pub(crate) async fn render(&self, page: &Page<'_>) -> Result<Rendered, Error> {
        let _turn = self.0.tabs.acquire().await;
        let connection = self.connection()?;
        let deadline = Instant::now() + page.time_left.unwrap_or(DEFAULT_TIME).min(MAX_TIME);
        let rendering = async { Tab::open(connection).await?.render(page, deadline).await };
        timeout_at(deadline + GRACE, rendering).await.unwrap_or(Err(Error::Timeout))
    }

    /// Returns once the browser's processes and its profile are gone. It does not start again.
    pub(crate) fn close(&self) {
        *self.state() = State::Closed;
    }

    fn connection(&self) -> Result<Arc<Connection>, Error> {
        let mut state = self.state();
        match &*state {
            State::Closed => return Err(Error::Ended(String::new())),
            State::Running(process) if process.connection.is_open() => {
                return Ok(Arc::clone(&process.connection));
            }
            State::Running(_) | State::Idle => {}
        }
        let process = Process::start(&locate::program(self.0.program.as_deref())?)?;
        let connection = Arc::clone(&process.connection);
        *state = State::Running(process);
        Ok(connection)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        locked(&self.0.state)
    }
}

impl fmt::Debug for Browser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Browser").field(&self.0.program).finish()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
