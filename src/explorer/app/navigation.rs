//! Opening, reloading and stopping pages, and going back and forward.

use super::visit::Landing;
use super::{App, Effect, Pane, Phase, Visit};
use crate::http::Request;
use crate::load::{self, BodyForm, Job, Target, Wants};

impl App {
    /// Opens a request that the user typed, pasted, edited or saved.
    pub(super) fn send(&mut self, request: Request) {
        self.origins.remember(&request);
        self.open(request.into());
    }

    pub(super) fn open(&mut self, target: Target) {
        let has_nothing_yet = |visit: &Visit| visit.exchange.phase == Phase::Waiting;
        let replaces = self.trail.current().is_some_and(has_nothing_yet);
        self.leave();
        let visit = self.start_load(target);
        match self.trail.current_mut() {
            Some(current) if replaces => *current = visit,
            _ => self.trail.push(visit),
        }
        (self.picker, self.editor, self.closed_editor) = (None, None, None);
        self.focus = Pane::Names;
        self.arrive();
    }

    pub(super) fn reload(&mut self) {
        let Some(target) = self.trail.current().map(|visit| visit.target.clone()) else {
            return self.crawl_again();
        };
        if target == Target::Stdin {
            return self
                .warn("Standard input can be read only once. Save it to a file to reload it.");
        }
        self.leave();
        let mut visit = self.start_load(target);
        if let Some(old) = self.trail.current_mut() {
            visit.names.filter = std::mem::take(&mut old.names.filter);
            visit.response.filter = std::mem::take(&mut old.response.filter);
            visit.shows_source = old.shows_source;
            if old.reader().top > 0 {
                visit.landing = Some(Landing::Offset(old.reader().top));
            }
            *old = visit;
        }
        self.arrive();
    }

    fn start_load(&mut self, target: Target) -> Visit {
        // A rank is never given twice, so it also tells the loads apart.
        let rank = self.names.take_rank();
        let mut visit =
            Visit::new(rank as load::Id, rank, target.clone(), self.names.pattern.clone());
        let wants = Wants {
            people: true,
            matches: self.names.pattern.clone(),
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
            visit.landing = request.url.fragment().map(|name| Landing::Fragment(name.to_owned()));
            request.url.set_fragment(None);
        }
        self.effects.push(Effect::Load(visit.id, Box::new(job)));
        visit
    }

    /// Returns whether a load was running.
    pub(super) fn stop(&mut self) -> bool {
        let Some(visit) = self.trail.current_mut().filter(|visit| visit.exchange.is_running())
        else {
            return false;
        };
        visit.exchange.end(Some(load::Error::Stopped), self.now);
        self.effects.push(Effect::Stop);
        self.refresh_response();
        true
    }

    /// Returns whether a load was paused.
    pub(super) fn resume(&mut self) -> bool {
        let Some(visit) =
            self.trail.current_mut().filter(|visit| visit.exchange.phase == Phase::Paused)
        else {
            return false;
        };
        visit.exchange.receive(self.now);
        self.effects.push(Effect::Resume);
        true
    }

    pub(super) fn step_through_trail(&mut self, forward: bool) {
        if let Some(visit) = self.trail.current_mut()
            && let Some(top) = visit.jumps[usize::from(forward)].pop()
        {
            let left = std::mem::replace(&mut visit.text.top, top);
            visit.jumps[usize::from(!forward)].push(left);
        } else if let Some(index) = self.trail.neighbour(forward) {
            self.go_to(index);
        } else {
            self.tell(if forward {
                "There is no later page."
            } else {
                "There is no earlier page."
            });
        }
    }

    pub(super) fn go_to(&mut self, index: usize) {
        self.leave();
        self.trail.go_to(index);
        self.closed_editor = None;
        self.arrive();
    }

    /// A page that is left while it loads keeps what has arrived.
    fn leave(&mut self) {
        if self.trail.current().is_some_and(|visit| visit.is_listening) {
            self.gather_current();
            self.effects.push(Effect::Cancel);
        }
        if let Some(visit) = self.trail.current_mut() {
            visit.is_listening = false;
            if visit.exchange.is_running() {
                visit.exchange.end(Some(load::Error::Stopped), self.now);
            }
        }
    }

    fn arrive(&mut self) {
        self.refresh_names();
        self.refresh_response();
    }

    pub(super) fn warn_of_no_page(&mut self) {
        let key = self.keymap.label(super::Action::EditAddress);
        self.warn(format!("No page is open. Press {key} to type an address."));
    }
}
