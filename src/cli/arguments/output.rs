//! The flags that choose what is printed.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use regex::Regex;

use crate::cli::values;
use crate::names::compile_pattern;
use crate::people::{Column, ExportFormat, Sort};

#[derive(Debug, Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Output {
    /// Print one person a line
    #[arg(short, long)]
    pub print: bool,
    /// Print the people in this format [default: lines]
    #[arg(long, ignore_case = true, conflicts_with = "instead")]
    pub format: Option<ExportFormat>,
    /// Print these, in this order: name, role, affiliation, link, given, family, forms, count,
    /// score, pages, source, context, metadata
    // With its full path clap takes the list for one value.
    #[arg(long, value_name = "LIST", value_parser = Column::parse_list, conflicts_with = "instead")]
    pub columns: Option<::std::vec::Vec<Column>>,
    /// Write to this file, in the format that its name ends in
    #[arg(short = 'o', long = "output", value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["dry_run", "curl"])]
    pub file: Option<PathBuf>,
    /// Add to the CSV or TSV of -o those who are not in it yet
    #[arg(long, requires = "file", conflicts_with = "instead")]
    pub append: bool,
    /// Start a CSV or TSV with the mark that Excel needs to read accents
    #[arg(long, conflicts_with = "instead")]
    pub bom: bool,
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
    /// Leave passwords, tokens and cookies unmasked on a terminal and in the file of -o
    #[arg(long)]
    pub show_secrets: bool,
    /// Show no progress bar
    #[arg(short, long)]
    pub silent: bool,
}

impl Output {
    pub(crate) fn sends_nothing(&self) -> bool {
        self.dry_run || self.curl
    }

    /// `None` for standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != "-")
    }

    pub(super) fn shapes_the_list(&self) -> bool {
        self.format.is_some()
            || self.columns.is_some()
            || self.file.is_some()
            || self.bom
            || self.sort.is_some()
            || self.filter.is_some()
            || self.min_score.is_some()
            || self.pattern.is_some()
    }
}
