//! Takes in what loads and crawls report, and keeps the list of all pages supplied.

use std::sync::Arc;

use regex::Regex;

use super::Explorer;
use crate::crawl::{self, Plan};
use crate::explorer::effect::{Effect, ListWork};
use crate::explorer::interface::Pane;
use crate::explorer::keys::Action;
use crate::explorer::panes::SitePane;
use crate::explorer::visit::{Kind, Phase};
use crate::load::{self, Event, Target};
use crate::people::Roster;

impl Explorer {
    pub(super) fn take_load_event(&mut self, id: load::Id, event: Event) {
        let visit = self.context.visit.as_mut();
        let Some(visit) = visit.filter(|visit| visit.id == id && visit.is_listening) else {
            return;
        };
        let is_list = matches!(event, Event::People(_) | Event::Matches(_));
        let was_worth_remembering = visit.is_worth_remembering();
        visit.take_event(event, self.context.now);
        let has_ended = !visit.is_listening;

        if let Some(name) = visit.fragment.take() {
            self.page.aim_at_fragment(name);
        }
        if visit.is_worth_remembering() && !was_worth_remembering {
            self.address.remember(&visit.target.source(), &mut self.out);
        }
        if has_ended || (is_list && self.names.shows_all_pages) {
            self.out.gather_visit(visit);
        }
        if visit.exchange.summary.refresh.is_some() {
            self.page.choose_last_link(visit);
        }
        if has_ended {
            self.find_missing_matches();
        } else if !self.loader.pauses {
            self.resume();
        }
    }

    pub(super) fn is_paused(&self) -> bool {
        self.context.visit.as_ref().is_some_and(|visit| visit.exchange.phase == Phase::Paused)
    }

    pub(super) fn resume(&mut self) {
        if self.is_paused()
            && let Some(visit) = &mut self.context.visit
        {
            visit.exchange.receive(self.context.now);
            self.out.effect(Effect::Resume);
        }
    }

    pub(super) fn toggle_pause(&mut self) {
        self.loader.pauses ^= true;
        if self.loader.pauses {
            let advice = self.context.press(Action::Open, "go on");
            self.out.tell(format!("Loads now pause after the headers. {advice}"));
        } else {
            self.resume();
            self.out.tell("Loads no longer pause.");
        }
    }

    pub(super) fn is_crawling(&self) -> bool {
        self.site.as_ref().is_some_and(SitePane::is_running)
    }

    pub(super) fn gather_site(&mut self) {
        match self.context.visit.as_ref().map(|visit| visit.url().cloned()) {
            _ if self.is_crawling() => {
                let advice = self.context.press(Action::Close, "stop");
                self.out.tell(format!("A site is being gathered already. {advice}"));
            }
            None => self.crawl_again(),
            Some(None) => {
                self.out
                    .warn("Open a page of the site first: gathering starts from a web address.");
            }
            Some(Some(url)) => {
                self.start_crawl(self.loader.plan_for_site(self.loader.origins.linked(url).into()));
            }
        }
    }

    /// Reloading, when all that is open is a site.
    pub(super) fn crawl_again(&mut self) {
        match self.site.as_ref().map(|site| &site.plan) {
            Some(plan) if !plan.sources.contains(&Target::Stdin) => self.start_crawl(plan.clone()),
            _ => _ = self.context.require_visit(&mut self.out),
        }
    }

    pub(super) fn start_crawl(&mut self, plan: Plan) {
        let plan = Plan { pattern: self.context.pattern.clone(), ..plan };
        self.site = Some(SitePane::new(plan.clone(), self.loader.take_rank()));
        self.out.effect(Effect::Crawl(Box::new(plan)));
        self.focus(Pane::Names);
        self.names.set_scope(true, &self.context, &mut self.out);
    }

    pub(super) fn take_site_event(&mut self, event: crawl::Event) {
        let Some(site) = &mut self.site else { return };
        let Some((rank, roster)) = site.take_event(event) else { return };
        self.loader.reserve_rank(rank);
        if site.plan.pattern.is_none() {
            self.out.gather(Kind::People, rank, &roster);
        } else if self.context.has_pattern(site.plan.pattern.as_ref()) {
            self.out.gather(Kind::Matches, rank, &roster);
        }
    }

    pub(super) fn set_pattern(&mut self, pattern: Option<Regex>) {
        if self.context.has_pattern(pattern.as_ref()) {
            return;
        }
        (self.context.pattern, self.page.mention) = (pattern, None);
        self.names.forget_matches();
        self.out.effect(ListWork::ForgetMatches);
        for visit in self.trail.visits_mut().chain(&mut self.context.visit) {
            visit.forget_matches();
        }
        self.find_missing_matches();
        if self.shown_site().is_some() && self.context.pattern.is_some() {
            let advice = self.context.press(Action::Gather, "gather it with this pattern");
            self.out.tell(format!("A site's text is not kept. {advice}"));
        }
    }

    /// Searches the text that is already here, so that a new pattern needs no new request.
    fn find_missing_matches(&mut self) {
        let Some(pattern) = &self.context.pattern else {
            return;
        };
        let visits = self.context.visit.iter_mut().chain(self.trail.visits_mut());
        for visit in visits.filter(|visit| visit.pattern.is_none()) {
            visit.pattern = Some(pattern.clone());
            if let Some(page) = visit.record().cloned() {
                let (id, document) = (visit.id, Arc::clone(&visit.text));
                self.out.effect(ListWork::Match { id, pattern: pattern.clone(), document, page });
            }
        }
    }

    pub(super) fn take_matches(&mut self, id: load::Id, pattern: &Regex, roster: Arc<Roster>) {
        let is_current = self.context.has_pattern(Some(pattern));
        let mut visits = self.context.visit.iter_mut().chain(self.trail.visits_mut());
        if let Some(visit) = visits.find(|visit| is_current && visit.id == id && !visit.is_evicted)
        {
            self.out.gather(Kind::Matches, visit.rank, &roster);
            visit.set_roster(Kind::Matches, roster);
        }
    }
}
