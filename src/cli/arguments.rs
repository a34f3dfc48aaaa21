//! The flags. These definitions drive parsing, `--help`, the completions and the man page.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, ValueHint};
use regex::Regex;

use super::manual::AFTER_HELP;
use super::request_flags::RequestFlags;
use super::values;
use crate::http::curl::Flag;
use crate::names::compile_pattern;
use crate::people::{ExportFormat, Sort};
use crate::store::ThemeName;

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
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(super) struct Output {
    /// Print one person a line
    #[arg(short, long)]
    pub print: bool,
    /// Print the people in this format [default: lines]
    #[arg(long, ignore_case = true, conflicts_with = "instead")]
    pub format: Option<ExportFormat>,
    /// Print the people in this order [default: page]
    #[arg(long, value_name = "ORDER", ignore_case = true, conflicts_with = "instead")]
    pub sort: Option<Sort>,
    /// Print only names that hold these letters in order, whatever the case and accents
    #[arg(long, value_name = "TEXT", conflicts_with = "instead")]
    pub filter: Option<String>,
    /// Print candidates from this confidence up [default: 0.5]
    #[arg(long, value_name = "0..1", value_parser = values::score, conflicts_with = "instead")]
    pub min_score: Option<f32>,
    /// Print the distinct matches of this pattern instead of people
    #[arg(long, value_name = "REGEX", value_parser = compile_pattern, allow_hyphen_values = true, conflicts_with = "instead")]
    pub pattern: Option<Regex>,
    /// Print the status line and headers of each hop, and hang up
    #[arg(long, group = "instead")]
    pub headers: bool,
    /// Print the readable text
    #[arg(long, group = "instead")]
    pub text: bool,
    /// Print the body after content decoding
    #[arg(long, group = "instead")]
    pub body: bool,
    /// Print the request as it would be sent, and send nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Print the request as a curl command, and send nothing
    #[arg(long, conflicts_with = "dry_run")]
    pub curl: bool,
    /// Let --dry-run show passwords, tokens and cookies on a terminal
    #[arg(long, requires = "dry_run")]
    pub show_secrets: bool,
    /// Show no progress bar
    #[arg(short, long)]
    pub silent: bool,
}

#[derive(Debug, Args)]
pub(super) struct Connection {
    /// Write the cookies to this Netscape cookie file at the end
    #[arg(short, long, value_name = "FILE")]
    pub cookie_jar: Option<PathBuf>,
    /// HTTP or SOCKS5 proxy; '' for none [default: from the environment]
    #[arg(short = 'x', long, value_name = "URL")]
    pub proxy: Option<String>,
    /// Hosts to reach without the proxy, between commas
    #[arg(long, value_name = "HOSTS")]
    pub noproxy: Option<String>,
    /// Trust the certificates in this file in place of the system's
    #[arg(long, value_name = "FILE")]
    pub cacert: Option<PathBuf>,
    /// Accept any TLS certificate
    #[arg(short = 'k', long)]
    pub insecure: bool,
    /// Time allowed for DNS, the connection and TLS [default: 15]
    #[arg(long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub connect_timeout: Option<Duration>,
    /// Time allowed for the server to send nothing [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub stall_timeout: Option<Duration>,
    /// Time allowed for each attempt as a whole [default: no limit]
    #[arg(short, long, value_name = "SECONDS", value_parser = values::time_limit)]
    pub max_time: Option<Duration>,
    /// Most redirects to follow [default: 20]
    #[arg(long, value_name = "N", value_parser = values::redirect_limit, allow_negative_numbers = true)]
    pub max_redirs: Option<usize>,
    /// Largest body after content decoding, such as 500k or 1G [default: 128M]
    #[arg(long, value_name = "SIZE", value_parser = values::size_limit)]
    pub max_filesize: Option<u64>,
    /// Try again this often after a connection error, timeout, 429 or 5xx
    #[arg(long, value_name = "N")]
    pub retry: Option<u32>,
    /// Always on, and accepted for the sake of curl habits
    #[arg(short = 'L', long = "location", alias = "compressed", hide = true, action = ArgAction::Count)]
    _implied: u8,
}

#[derive(Debug, Args)]
pub(super) struct Site {
    /// Follow links within the same site, up to this many away [default: 0]
    #[arg(long, value_name = "N", conflicts_with = "instead")]
    pub depth: Option<u32>,
    /// Most pages to ask for [default: 200]
    #[arg(long, value_name = "N", value_parser = values::page_limit)]
    pub max_pages: Option<usize>,
    /// Follow only links that match one of these patterns
    #[arg(long, value_name = "REGEX", value_parser = compile_pattern)]
    pub include: Vec<Regex>,
    /// Follow no link that matches one of these patterns
    #[arg(long, value_name = "REGEX", value_parser = compile_pattern)]
    pub exclude: Vec<Regex>,
    /// Time between requests to a site [default: 0.1]
    #[arg(long, value_name = "SECONDS", value_parser = values::duration)]
    pub delay: Option<Duration>,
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

impl Output {
    pub(super) fn sends_nothing(&self) -> bool {
        self.dry_run || self.curl
    }

    fn shapes_the_list(&self) -> bool {
        self.format.is_some()
            || self.sort.is_some()
            || self.filter.is_some()
            || self.min_score.is_some()
            || self.pattern.is_some()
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
