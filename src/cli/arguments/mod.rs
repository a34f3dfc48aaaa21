//! The flags. These definitions drive parsing, `--help`, the completions and the man page.

mod connection;
mod output;
mod request;
mod site;

use std::ffi::OsString;

use clap::{Args, Parser, ValueHint};

use super::manual::AFTER_HELP;
use crate::http::curl::Flag;
use crate::store::ThemeName;
use connection::Connection;
pub(super) use output::Output;
use request::RequestFlags;
use site::Site;

/// Who's on this page? Lists the people that a web page names.
///
/// On a terminal the explorer opens. With an output flag, or when standard output is not a
/// terminal, the result is printed.
#[derive(Debug, Parser)]
#[command(version, after_help = AFTER_HELP, args_override_self = true, max_term_width = 100)]
pub(super) struct Arguments {
    /// A URL, a file, - for standard input, or a curl command in quotes
    #[arg(value_name = "SOURCE", value_hint = ValueHint::AnyPath)]
    pub sources: Vec<OsString>,
    /// Send the request saved under this name in requests.toml
    #[arg(long = "request", value_name = "NAME")]
    pub saved: Vec<String>,
    /// Read only the main content and its people
    #[arg(long)]
    pub article: bool,
    /// Run the page's scripts first, in the Chromium, Chrome or Edge that is installed
    #[arg(long)]
    pub render: bool,
    #[command(flatten, next_help_heading = "Output")]
    pub output: Output,
    #[command(flatten)]
    pub request: RequestFlags,
    #[command(flatten, next_help_heading = "Connection and limits")]
    pub connection: Connection,
    #[command(flatten, next_help_heading = "Whole sites")]
    pub site: Site,
    #[command(flatten, next_help_heading = "Explorer and set-up")]
    pub program: Program,
}

#[derive(Debug, Args)]
pub(super) struct Program {
    /// Colours of the explorer
    #[arg(long, ignore_case = true)]
    pub theme: Option<ThemeName>,
    /// Neither read nor add to the history of addresses
    #[arg(long)]
    pub no_history: bool,
    /// Empty the history of addresses, and exit
    #[arg(long, conflicts_with_all = ["sources", "saved"])]
    pub clear_history: bool,
    /// Print completions for this shell, and exit
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
    /// Print the man page, and exit
    #[arg(long, exclusive = true)]
    pub man: bool,
}

impl Arguments {
    /// Whether the result is printed even on a terminal.
    pub(super) fn asks_for_output(&self) -> bool {
        let output = &self.output;
        let switches = [
            output.print,
            output.text,
            output.body,
            output.sends_nothing(),
            self.asks_for_headers(),
        ];
        switches.contains(&true) || output.shapes_the_list()
    }

    pub(super) fn asks_for_headers(&self) -> bool {
        self.output.headers || self.request.has(Flag::Head)
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::crawl::Scope;
    use crate::http::ClientOptions;

    #[test]
    fn the_definitions_are_consistent() {
        Arguments::command().debug_assert();
    }

    #[test]
    fn the_defaults_in_the_help_are_the_real_ones() {
        let (client, scope) = (ClientOptions::default(), Scope::default());
        for (flag, default) in [
            ("min_score", crate::names::DEFAULT_MIN_SCORE.to_string()),
            ("connect_timeout", client.connect_timeout.as_secs().to_string()),
            ("stall_timeout", client.stall_timeout.as_secs().to_string()),
            ("max_redirs", client.max_redirects.to_string()),
            ("max_filesize", format!("{}M", crate::page::DEFAULT_MAX_BYTES >> 20)),
            ("max_pages", scope.max_pages.to_string()),
            ("delay", scope.delay.as_secs_f64().to_string()),
        ] {
            let command = Arguments::command();
            let argument =
                command.get_arguments().find(|argument| argument.get_id() == flag).unwrap();
            assert!(
                argument
                    .get_help()
                    .unwrap()
                    .to_string()
                    .ends_with(&format!("[default: {default}]")),
                "{flag}"
            );
        }
    }
}
