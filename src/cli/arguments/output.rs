//! The flags that choose what is printed.

use clap::Args;
use regex::Regex;

use crate::cli::values;
use crate::names::compile_pattern;
use crate::people::{ExportFormat, Sort};

#[derive(Debug, Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Output {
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

impl Output {
    pub(crate) fn sends_nothing(&self) -> bool {
        self.dry_run || self.curl
    }

    pub(super) fn shapes_the_list(&self) -> bool {
        self.format.is_some()
            || self.sort.is_some()
            || self.filter.is_some()
            || self.min_score.is_some()
            || self.pattern.is_some()
    }
}
