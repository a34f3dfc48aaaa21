//! Takes in what loads and crawls report, and keeps the list of all pages supplied.

use super::Explorer;
use crate::crawl::{self, Plan};
use crate::explorer::effect::Effect;
use crate::explorer::interface::Pane;
use crate::explorer::keys::Action;
use crate::explorer::panes::SitePane;
use crate::explorer::visit::{Kind, Phase, View};
use crate::load::{self, Event, Target};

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
        if visit.exchange.summary.refresh.is_some() && visit.view == View::Whole {
            self.page.choose_last_link(visit);
        }
        if !self.loader.pauses {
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

    /// From the open page: its whole site, or only the next pages of its list.
    pub(super) fn gather(&mut self, action: Action) {
        if self.is_crawling() {
            let advice = self.context.press(Action::Close, "stop");
            return self.out.tell(format!("Pages are being gathered already. {advice}"));
        }
        let Some(visit) = &self.context.visit else {
            return self.crawl_again();
        };
        let start = if action == Action::Gather { visit.url().cloned() } else { visit.next_page() };
        match (action, start) {
            (Action::Gather, Some(url)) => {
                self.start_crawl(self.loader.plan_for_site(url, visit.is_rendered));
            }
            (Action::Gather, None) => {
                self.out
                    .warn("Open a page of the site first: gathering starts from a web address.");
            }
            (_, Some(url)) if matches!(url.scheme(), "http" | "https") => {
                self.start_crawl(self.loader.plan_for_next_pages(url, visit.is_rendered));
            }
            (_, Some(url)) => self.follow(url.as_str()),
            (_, None) => self.out.tell("This page has no link to a next page."),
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
        let mut plan = Plan { pattern: self.context.pattern.clone(), ..plan };
        plan.reading.article = self.loader.view() == View::Article;
        plan.reading.added_names = self.names.additions().names.clone();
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
}
