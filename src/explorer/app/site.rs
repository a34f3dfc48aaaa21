//! Gathering from a whole site, or from several sources at once.

use regex::Regex;

use super::{Action, App, Effect, Kind, Pane};
use crate::crawl::{Event, Failed, Plan, Progress, Report, Scope};
use crate::load::Target;

/// From a front page, through an index, to the pages that it lists.
const DEFAULT_DEPTH: u32 = 2;

#[derive(Debug)]
pub(crate) struct Site {
    pub name: String,
    pub depth: u32,
    pub progress: Progress,
    pub failures: Vec<Failed>,
    /// The latest explanation of a slow or short run.
    pub remark: Option<String>,
    /// Set when it has ended.
    pub report: Option<Report>,
    sources: Vec<Target>,
    pattern: Option<Regex>,
    first_rank: usize,
}

impl App {
    pub(crate) fn is_crawling(&self) -> bool {
        self.site.as_ref().is_some_and(|site| site.report.is_none())
    }

    pub(crate) fn shows_site(&self) -> bool {
        self.site.is_some() && (self.is_crawling() || self.names.shows_all_pages)
    }

    pub(super) fn gather_site(&mut self) {
        if self.trail.current().is_none() && !self.is_crawling() {
            return self.crawl_again();
        }
        if self.is_crawling() {
            let key = self.keymap.label(Action::Close);
            return self.tell(format!("A site is being gathered already. Press {key} to stop."));
        }
        let Some(url) = self.trail.current().and_then(|visit| visit.url().cloned()) else {
            return self
                .warn("Open a page of the site first: gathering starts from a web address.");
        };
        let depth = Some(self.plan.scope.depth).filter(|&depth| depth > 0).unwrap_or(DEFAULT_DEPTH);
        self.start_crawl(vec![self.origins.linked(url).into()], depth);
    }

    /// Reloading, when all that is open is a site.
    pub(super) fn crawl_again(&mut self) {
        match &self.site {
            Some(site) if !site.sources.contains(&Target::Stdin) => {
                self.start_crawl(site.sources.clone(), site.depth);
            }
            _ => self.warn_of_no_page(),
        }
    }

    pub(super) fn start_crawl(&mut self, sources: Vec<Target>, depth: u32) {
        self.site = Some(Site {
            name: match &sources[..] {
                [only] => only.source().to_string(),
                _ => crate::units::count(sources.len(), "source"),
            },
            depth,
            progress: Progress { queued: sources.len(), ..Progress::default() },
            failures: Vec::new(),
            remark: None,
            report: None,
            sources: sources.clone(),
            pattern: self.names.pattern.clone(),
            first_rank: self.names.take_rank(),
        });
        let scope = Scope { depth, ..self.plan.scope.clone() };
        let plan =
            Plan { sources, scope, pattern: self.names.pattern.clone(), ..self.plan.clone() };
        self.effects.push(Effect::Crawl(Box::new(plan)));
        self.focus = Pane::Names;
        self.set_scope(true);
    }

    pub(super) fn take_site_event(&mut self, event: Event) {
        let Some(site) = &mut self.site else { return };
        match event {
            Event::Step(_) | Event::Received { .. } => {}
            Event::Progress(progress) => site.progress = progress,
            Event::Page { rank, people } => {
                let rank = self.names.reserve_rank(site.first_rank + rank);
                if site.pattern.is_none() {
                    self.gather(Kind::People, rank, people);
                } else if self.names.has_pattern(site.pattern.as_ref()) {
                    self.gather(Kind::Matches, rank, people);
                }
            }
            Event::Failed(failed) => site.failures.push(*failed),
            Event::Notice(remark) => site.remark = Some(remark),
            Event::Ended(report) => (site.progress, site.report) = (report.progress, Some(report)),
        }
    }
}
