//! The command line: reads the flags, then prints a result or opens the explorer.

mod arguments;
mod explore;
mod manual;
mod messages;
mod print;
mod problem;
mod setup;
mod targets;
mod values;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::http::Client;
use crate::store::{Folders, History};
use arguments::Arguments;
use problem::{Exit, OrExit, Problem};
use setup::Setup;

/// The whole program.
#[must_use]
pub fn main() -> ExitCode {
    if let Some(exit) = crate::platform::clipboard::serve_if_asked() {
        return exit;
    }
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    run(&arguments).unwrap_or_else(Problem::report).into()
}

fn run(arguments: &Arguments) -> Result<Exit, Problem> {
    let program = &arguments.program;
    if let Some(shell) = program.completions {
        return manual::print_completions(shell);
    }
    if program.man {
        return manual::print_man_page();
    }
    if program.clear_history {
        if let Some(folders) = Folders::locate() {
            History::new(&folders).clear().or_exit(Exit::Unusable)?;
        }
        messages::say("the history is empty now");
        return Ok(Exit::Done);
    }

    let setup = Setup::new(arguments)?;
    let client = setup.client.clone();
    let outcome = if arguments.asks_for_output() || !io::stdout().is_terminal() {
        print::run(setup, arguments)
    } else {
        explore::run(setup, arguments)
    };
    let exit = outcome.unwrap_or_else(Problem::report);
    match &arguments.connection.cookie_jar {
        Some(path) if !arguments.output.sends_nothing() => {
            Ok(exit.or(save_cookies(&client, path).unwrap_or_else(Problem::report)))
        }
        _ => Ok(exit),
    }
}

fn save_cookies(client: &Client, path: &Path) -> Result<Exit, Problem> {
    if path == "-" {
        let cookies = client.cookies().to_netscape();
        io::stdout().write_all(&print::fit_for_output(&cookies))?;
    } else {
        client.cookies().save(path).or_exit(Exit::Unusable)?;
    }
    Ok(Exit::Done)
}
