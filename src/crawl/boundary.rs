//! Which addresses lie within a crawl: by their site, the user's patterns and robots.txt.

use std::collections::HashMap;

use regex::Regex;
use url::{Origin, Position, Url};

use super::links::Link;
use super::report::Reason;
use super::robots::Robots;
use super::{Scope, sign_out};

pub(super) struct Boundary<'a> {
    scope: &'a Scope,
    sites: HashMap<Origin, Robots>,
}

impl<'a> Boundary<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        Self { scope, sites: HashMap::new() }
    }

    /// Adds a site, or replaces its rules.
    pub(super) fn add_site(&mut self, origin: Origin, robots: Robots) {
        self.sites.insert(origin, robots);
    }

    /// Why `link` is left, if it is. Its page would be this many links away from a source.
    pub(super) fn refuses_link(&self, link: &Link, depth: u32) -> Option<Reason> {
        let (Scope { include, exclude, .. }, url) = (self.scope, &link.url);
        let Some(robots) = self.sites.get(&url.origin()) else {
            return Some(Reason::OtherSite);
        };
        let is_included = include.is_empty() || matches_any(include, url);
        if link.signs_out {
            Some(Reason::SignsOut)
        } else if !is_included || matches_any(exclude, url) {
            Some(Reason::Pattern)
        } else if link.nofollow {
            Some(Reason::Nofollow)
        } else if depth > self.scope.depth {
            Some(Reason::TooDeep)
        } else {
            (!robots.allows(url)).then_some(Reason::Disallowed)
        }
    }

    /// Why a redirect or a list's next page is left. It continues a page that was wanted, so
    /// `--include` is not asked.
    pub(super) fn refuses_sequel(&self, url: &Url) -> Option<Reason> {
        match self.sites.get(&url.origin()) {
            None => Some(Reason::OtherSite),
            Some(_) if sign_out::is_address(url) => Some(Reason::SignsOut),
            Some(_) if matches_any(&self.scope.exclude, url) => Some(Reason::Pattern),
            Some(robots) => (!robots.allows(url)).then_some(Reason::Disallowed),
        }
    }
}

/// A pattern may be written for the whole address or from its path on, with or without escapes.
fn matches_any(patterns: &[Regex], url: &Url) -> bool {
    patterns.iter().any(|pattern| {
        [url.as_str(), &url[Position::BeforePath..]].into_iter().any(|text| {
            pattern.is_match(text)
                || pattern.is_match(&percent_encoding::percent_decode_str(text).decode_utf8_lossy())
        })
    })
}
