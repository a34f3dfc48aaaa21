//! The flags for gathering from linked pages.

use std::time::Duration;

use clap::Args;
use regex::Regex;

use crate::cli::values;
use crate::crawl::Scope;
use crate::names::compile_pattern;

#[derive(Debug, Args)]
pub(crate) struct Site {
    /// Follow links within the same site, up to this many away [default: 0]
    #[arg(long, value_name = "N", conflicts_with = "instead")]
    pub depth: Option<u32>,
    /// Follow a list's next page, and the next after that
    #[arg(long, conflicts_with = "instead")]
    pub paginate: bool,
    /// Read the pages that the site's sitemaps list
    #[arg(long, conflicts_with = "instead")]
    pub sitemap: bool,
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

impl Site {
    pub(crate) fn scope(&self) -> Scope {
        let default = Scope::default();
        Scope {
            depth: self.depth.unwrap_or(default.depth),
            paginate: self.paginate,
            sitemap: self.sitemap,
            max_pages: self.max_pages.unwrap_or(default.max_pages),
            include: self.include.clone(),
            exclude: self.exclude.clone(),
            delay: self.delay.unwrap_or(default.delay),
        }
    }
}
