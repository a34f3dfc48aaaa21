//! Turns an address into a load, with the run's limits and a rank among all pages.

use regex::Regex;

use super::origins::Origins;
use crate::crawl::{Plan, Scope};
use crate::explorer::effect::Effect;
use crate::explorer::interface::Outbox;
use crate::explorer::visit::Visit;
use crate::http::curl::Recipe;
use crate::load::{BodyForm, Job, Target, Wants};

/// From a front page, through an index, to the pages that it lists.
const DEFAULT_DEPTH: u32 = 2;

pub(super) struct Loader {
    pub origins: Origins,
    /// Whether a load waits for the user after its head.
    pub pauses: bool,
    plan: Plan,
    next_rank: usize,
}

impl Loader {
    pub(super) fn new(plan: Plan, recipe: Recipe) -> Self {
        Self { origins: Origins::new(recipe, &plan.sources), pauses: false, plan, next_rank: 0 }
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
        pattern: Option<&Regex>,
        out: &mut Outbox,
    ) -> Visit {
        let mut visit = Visit::new(self.take_rank(), target.clone(), pattern.cloned());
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
            reading: self.plan.reading.clone(),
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

    pub(super) fn plan_for_site(&self, start: Target) -> Plan {
        let depth = Some(self.plan.scope.depth).filter(|&depth| depth > 0).unwrap_or(DEFAULT_DEPTH);
        let scope = Scope { depth, ..self.plan.scope.clone() };
        Plan { sources: vec![start], scope, ..self.plan.clone() }
    }
}
