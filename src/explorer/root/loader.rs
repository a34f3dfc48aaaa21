//! Turns an address into a load, with the run's limits and a rank among all pages.

use regex::Regex;
use url::Url;

use super::origins::Origins;
use crate::browser::Browser;
use crate::crawl::{Plan, Scope};
use crate::explorer::effect::Effect;
use crate::explorer::interface::Outbox;
use crate::explorer::visit::{View, Visit};
use crate::http::curl::Recipe;
use crate::load::{BodyForm, Job, Reading, Target, Wants};

/// From a front page, through an index, to the pages that it lists.
const DEFAULT_DEPTH: u32 = 2;

pub(super) struct Loader {
    pub origins: Origins,
    /// Whether a load waits for the user after its head.
    pub pauses: bool,
    plan: Plan,
    browser: Browser,
    next_rank: usize,
}

impl Loader {
    pub(super) fn new(plan: Plan, recipe: Recipe, browser: Browser) -> Self {
        Self {
            origins: Origins::new(recipe, &plan.sources),
            pauses: false,
            plan,
            browser,
            next_rank: 0,
        }
    }

    pub(super) fn view(&self) -> View {
        if self.plan.reading.article { View::Article } else { View::Whole }
    }

    pub(super) fn toggle_view(&mut self) -> View {
        self.plan.reading.article ^= true;
        self.view()
    }

    /// A rank after those of all pages so far.
    pub(super) fn take_rank(&mut self) -> usize {
        self.next_rank += 1;
        self.next_rank - 1
    }

    pub(super) fn reserve_rank(&mut self, rank: usize) {
        self.next_rank = self.next_rank.max(rank + 1);
    }

    pub(super) fn start(
        &mut self,
        target: Target,
        renders: bool,
        pattern: Option<&Regex>,
        out: &mut Outbox,
    ) -> Visit {
        let mut visit = Visit::new(self.take_rank(), target.clone(), pattern.is_some());
        (visit.view, visit.is_rendered) = (self.view(), renders);
        let wants = Wants {
            people: true,
            matches: pattern.cloned(),
            live: true,
            blocks: true,
            references: true,
            body: Some(BodyForm::Readable),
        };
        let mut job = Job {
            retry: self.plan.retry,
            reading: self.reading(renders),
            // Every load pauses, so that its head is drawn before any of its body is read.
            pauses_after_head: true,
            ..Job::new(target, wants)
        };
        if let Target::Request(request) = &mut job.target {
            // Without its fragment, the page is the same page however it was reached.
            visit.fragment = request.url.fragment().map(str::to_owned);
            request.url.set_fragment(None);
        }
        out.effect(Effect::Load(visit.id, Box::new(job)));
        visit
    }

    /// Whether a page is rendered without the user asking for that one.
    pub(super) fn renders(&self) -> bool {
        self.plan.reading.render.is_some()
    }

    fn reading(&self, renders: bool) -> Reading {
        Reading { render: renders.then(|| self.browser.clone()), ..self.plan.reading.clone() }
    }

    pub(super) fn plan_for_site(&self, start: Url, renders: bool) -> Plan {
        let depth = Some(self.plan.scope.depth).filter(|&depth| depth > 0).unwrap_or(DEFAULT_DEPTH);
        self.plan_from(start, Scope { depth, ..self.plan.scope.clone() }, renders)
    }

    pub(super) fn plan_for_next_pages(&self, start: Url, renders: bool) -> Plan {
        let scope = Scope { depth: 0, paginate: true, sitemap: false, ..self.plan.scope.clone() };
        self.plan_from(start, scope, renders)
    }

    fn plan_from(&self, start: Url, scope: Scope, renders: bool) -> Plan {
        let sources = vec![self.origins.linked(start).into()];
        Plan { sources, scope, reading: self.reading(renders), ..self.plan.clone() }
    }
}
