//! Print mode: data on standard output, messages on standard error.

mod people;
mod progress;
mod requests;
mod responses;
mod table;

use std::borrow::Cow;
use std::io::{self, IsTerminal};
use std::pin::pin;

use anyhow::Context;
use tokio::runtime::{Builder, Runtime};
use tokio::sync::Notify;

use super::arguments::Arguments;
use super::messages;
use super::problem::{Exit, OrExit, Problem};
use super::setup::Setup;
use crate::browser::Browser;
use crate::harmless;
use crate::load::Target;
use crate::platform::signals::{self, Ending, Signal, Signals};
use progress::Progress;
use responses::Part;

pub(super) fn run(mut setup: Setup, arguments: &Arguments) -> Result<Exit, Problem> {
    let output = &arguments.output;
    setup.notices.drain(..).for_each(messages::say);
    if setup.plan.sources.is_empty() {
        return Err(Problem::usage(
            "nothing to read; give a URL or a file, or pipe a page in (see --help)",
        ));
    }
    if let Some(local) = setup.plan.sources.iter().find(|target| target.request().is_none())
        && (output.sends_nothing() || arguments.asks_for_headers())
    {
        let source = Target::source(local);
        return Err(Problem::usage(format!(
            "{source} is not a URL, so it has no request or headers to print"
        )));
    }
    let part = [
        (arguments.asks_for_headers(), Part::Headers),
        (output.text, Part::Text),
        (output.body, Part::Body),
    ];
    let part = part.into_iter().find_map(|(is_asked, part)| is_asked.then_some(part));
    // A bar would be torn by text that streams to the same screen.
    let has_room_for_bar = part.is_none() || output.path().is_some() || !io::stdout().is_terminal();
    let progress = Progress::new(has_room_for_bar && !output.silent && io::stderr().is_terminal());

    let browser = setup.plan.reading.render.clone();
    let runtime = runtime(&setup.plan.sources).context("cannot start").or_exit(Exit::Unusable)?;
    let outcome = runtime.block_on(async {
        if output.sends_nothing() {
            return requests::print(&setup, output).await;
        }
        tokio::spawn(watch_for_ctrl_c(browser.clone()));
        if let Some(browser) = browser.clone() {
            tokio::spawn(watch_for_other_endings(browser));
        }
        match part {
            Some(part) => responses::print(&setup, part, output.path(), progress).await,
            None => people::print(setup, output, progress).await,
        }
    });
    browser.inspect(Browser::close);
    // A DNS look-up cannot be cancelled, and must not be waited for.
    runtime.shutdown_background();
    outcome
}

/// The network gets a thread of its own, so that a slow reader of our output holds up no timer.
fn runtime(sources: &[Target]) -> io::Result<Runtime> {
    if sources.iter().any(|source| source.request().is_some()) {
        Builder::new_multi_thread().worker_threads(1).enable_all().build()
    } else {
        Builder::new_current_thread().enable_all().build()
    }
}

static CTRL_C: Notify = Notify::const_new();

/// The first asks for what was found so far, and the second ends the program at once.
async fn watch_for_ctrl_c(browser: Option<Browser>) -> io::Result<()> {
    tokio::signal::ctrl_c().await?;
    CTRL_C.notify_one();
    tokio::signal::ctrl_c().await?;
    browser.inspect(Browser::close);
    std::process::exit(Exit::Interrupted as i32)
}

/// The browser would also end by itself, but only after whoever waits for us has gone on.
async fn watch_for_other_endings(browser: Browser) -> io::Result<()> {
    let mut signals = Signals::listen()?;
    let exit = loop {
        match signals.next().await {
            Signal::End(Ending::HangUp) => break Exit::HungUp,
            Signal::End(Ending::Terminate) => break Exit::Terminated,
            Signal::End(Ending::Interrupt) => {}
            Signal::Suspend => signals::suspend(false),
        }
    };
    browser.close();
    std::process::exit(exit as i32)
}

/// Waits for `event`, and meanwhile keeps the bar moving and answers Ctrl-C with `stop`.
async fn attend<T>(
    event: impl Future<Output = T>,
    progress: &mut Progress,
    mut stop: impl FnMut(),
) -> T {
    let mut event = pin!(event);
    loop {
        tokio::select! {
            biased;
            () = CTRL_C.notified() => stop(),
            () = progress.redraw_when_due() => {}
            event = &mut event => return event,
        }
    }
}

/// `bytes` as they are for a file or a pipe, and harmless for a terminal.
pub(super) fn fit_for_output(bytes: &[u8]) -> Cow<'_, [u8]> {
    if io::stdout().is_terminal() {
        harmless::lines(&String::from_utf8_lossy(bytes)).as_bytes().to_vec().into()
    } else {
        bytes.into()
    }
}
