//! Opens the explorer, on a terminal when no output is asked for.

use super::arguments::Arguments;
use super::problem::{Exit, OrExit, Problem};
use super::setup::Setup;
use crate::browser::Browser;
use crate::explorer::{self, Keymap, Notice, Start, Theme};
use crate::http::RetryPolicy;
use crate::platform::signals::Ending;
use crate::store::{Corrections, FileError, History, Ignored, ThemeName};

pub(super) fn run(setup: Setup, arguments: &Arguments) -> Result<Exit, Problem> {
    let Setup { mut plan, recipe, client, settings, folders, mut notices } = setup;
    if arguments.connection.retry.is_none() {
        plan.retry = RetryPolicy::IDEMPOTENT_TWICE;
    }
    let history = folders
        .as_ref()
        .filter(|_| settings.keeps_history)
        .map(|folders| History::new(folders).read());
    let dismissed = folders.as_ref().map(|folders| Ignored::new(folders).read());
    let corrections = folders.as_ref().map(|folders| Corrections::new(folders).read());
    let browser =
        plan.reading.render.clone().unwrap_or_else(|| Browser::new(settings.browser.clone()));
    let start = Start {
        plan,
        recipe,
        keymap: Keymap::new(&settings).or_exit(Exit::Usage)?,
        history: usable(history, &mut notices),
        corrections: usable(corrections, &mut notices).unwrap_or_default(),
        browser: browser.clone(),
        dismissed: usable(dismissed, &mut notices).unwrap_or_default(),
        notice: (!notices.is_empty()).then(|| Notice::problem(notices.join(". "))),
    };
    let has_no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let theme = Theme::named(if has_no_colour { ThemeName::Monochrome } else { settings.theme });

    // The loop keeps this thread, and the loads get another.
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build();
    let runtime = runtime.or_exit(Exit::Unusable)?;
    let outcome = runtime.block_on(explorer::run(start, theme, client, folders));
    browser.close();
    runtime.shutdown_background();
    Ok(match outcome.or_exit(Exit::Unusable)? {
        None => Exit::Done,
        Some(Ending::HangUp) => Exit::HungUp,
        Some(Ending::Interrupt) => Exit::Interrupted,
        Some(Ending::Terminate) => Exit::Terminated,
    })
}

/// A list that cannot be read is reported, left as it is, and done without.
fn usable<T>(read: Option<Result<T, FileError>>, notices: &mut Vec<String>) -> Option<T> {
    read?.map_err(|error| notices.push(error.to_string())).ok()
}
