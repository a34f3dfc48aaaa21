//! Applies a new view, pattern or added name to the pages that are already here.

use regex::Regex;

use super::Explorer;
use crate::explorer::effect::ListWork;
use crate::explorer::keys::Action;
use crate::explorer::visit::{Finding, View};
use crate::load;

impl Explorer {
    pub(super) fn toggle_article(&mut self) {
        let view = self.loader.toggle_view();
        for visit in self.context.visit.iter_mut().chain(self.trail.visits_mut()) {
            visit.view = view;
            self.out.gather_visit(visit);
        }
        let what = match view {
            View::Article => "only the main content",
            View::Whole => "the whole page",
        };
        if self.shown_site().is_some() {
            self.offer_to_gather_again(&format!("with {what}"));
        } else if self.context.visit.is_none() {
            self.out.tell(format!("Pages will open with {what}."));
        }
    }

    pub(super) fn set_pattern(&mut self, pattern: Option<Regex>) {
        if self.context.has_pattern(pattern.as_ref()) {
            return;
        }
        (self.context.pattern, self.page.mention) = (pattern, None);
        self.names.forget_matches();
        self.out.effect(ListWork::ForgetMatches);
        for visit in self.context.visit.iter_mut().chain(self.trail.visits_mut()) {
            visit.forget_matches();
        }
        if self.shown_site().is_some() && self.context.pattern.is_some() {
            self.offer_to_gather_again("with this pattern");
        }
    }

    fn offer_to_gather_again(&mut self, how: &str) {
        let advice = self.context.press(Action::Gather, &format!("gather it again {how}"));
        self.out.tell(format!("A site's text is not kept. {advice}"));
    }

    /// Asks for whatever a page still lacks, that of the open page first.
    pub(super) fn ask_for_rereadings(&mut self) {
        let (pattern, additions) = (self.context.pattern.as_ref(), self.names.additions());
        for visit in self.context.visit.iter_mut().chain(self.trail.visits_mut()) {
            while let Some(rereading) = visit.next_rereading(pattern, additions) {
                self.out.effect(ListWork::Reread(visit.id, visit.view, rereading));
            }
        }
    }

    pub(super) fn take_finding(&mut self, id: load::Id, view: View, finding: Finding) {
        match &finding {
            Finding::Matches(pattern, _) if !self.context.has_pattern(Some(pattern)) => return,
            Finding::People(roster)
                if self.context.visit.as_ref().is_some_and(|open| open.id == id) =>
            {
                self.names.check_addition(roster, &mut self.out);
            }
            _ => {}
        }
        let mut visits = self.context.visit.iter_mut().chain(self.trail.visits_mut());
        if let Some(visit) = visits.find(|visit| visit.id == id && !visit.is_evicted) {
            visit.take_finding(view, finding);
            self.out.gather_visit(visit);
        }
    }
}
