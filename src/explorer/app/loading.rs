//! Takes in the events of the current load.

use std::sync::Arc;

use super::visit::Landing;
use super::{App, Kind, Phase, Visit};
use crate::http::{Class, Head};
use crate::load::{self, Event, Outcome};
use crate::page::{Block, Link};

impl App {
    pub(super) fn take_load_event(&mut self, id: load::Id, event: Event) {
        let now = self.now;
        let Some(visit) =
            self.trail.current_mut().filter(|visit| visit.id == id && visit.is_listening)
        else {
            return;
        };
        match event {
            Event::Step(step) => {
                visit.exchange.take_step(step, now);
                self.refresh_response();
            }
            Event::Head(head) => self.take_head(*head),
            Event::Paused => {
                visit.exchange.enter(Phase::Paused);
                if !self.pauses_loads {
                    self.resume();
                }
            }
            Event::Progress { received, total } => visit.exchange.take_progress(received, total),
            Event::Content(content) => visit.take_content(content),
            Event::People(roster) => self.take_roster(Kind::People, roster),
            Event::Matches(roster) if visit.load_finds_matches => {
                self.take_roster(Kind::Matches, roster);
            }
            Event::Matches(_) | Event::Bytes(_) => {}
            Event::Done(outcome) => self.finish(*outcome),
        }
        self.land();
    }

    fn take_head(&mut self, mut head: Head) {
        let Some(visit) = self.trail.current_mut() else {
            return;
        };
        if let Some(name) = head.url.fragment() {
            visit.landing = Some(Landing::Fragment(name.to_owned()));
            head.url.set_fragment(None);
        }
        let is_get = visit.target.request().is_some_and(|request| request.method == "GET");
        let worth_remembering =
            (is_get && head.class() == Class::Success).then(|| visit.target.source());
        visit.exchange.take_head(head, self.now);
        if let Some(source) = worth_remembering {
            self.remember(&source);
        }
        self.refresh_response();
    }

    fn finish(&mut self, Outcome { summary, result }: Outcome) {
        let Some(visit) = self.trail.current_mut() else {
            return;
        };
        let opened_file = (result.is_ok() && visit.url().is_none()).then(|| visit.target.source());
        visit.is_listening = false;
        visit.exchange.end(result.err(), self.now);
        visit.exchange.summary = summary;
        if !visit.load_finds_matches {
            visit.pattern = None;
        }
        self.find_missing_matches();
        self.trail.current_mut().map(Visit::offer_refresh);
        if let Some(source) = opened_file {
            self.remember(&source);
        }
        self.gather_current();
        self.refresh_response();
    }

    pub(super) fn land(&mut self) {
        let view = self.areas.page_view();
        let Some(visit) = self.trail.current_mut() else {
            return;
        };
        let has_landed = match &visit.landing {
            None => return,
            Some(Landing::Fragment(name)) => visit
                .text
                .document
                .anchor(name)
                .map(|top| visit.text.scroll_to(top, view))
                .is_some(),
            &Some(Landing::Offset(top)) => {
                let reader = visit.reader_mut();
                let has_arrived = top < reader.document.text().len();
                if has_arrived {
                    reader.scroll_to(top, view);
                }
                has_arrived
            }
            Some(Landing::Mention) => self.show_mention(0),
        };
        if let Some(visit) =
            self.trail.current_mut().filter(|visit| has_landed || !visit.is_listening)
        {
            visit.landing = None;
        }
    }
}

impl Visit {
    /// A browser would go there by itself. Here it is the page's last link, already chosen.
    fn offer_refresh(&mut self) {
        const LEAD: &str = "This page forwards to ";
        let Some(href) = self.exchange.summary.refresh.clone() else {
            return;
        };
        let shown = crate::harmless::line(&href[..href.floor_char_boundary(500)]);
        let text = format!("{LEAD}{shown}");
        let links = vec![Link { range: LEAD.len()..text.len(), href }];
        let document = Arc::make_mut(&mut self.text.document);
        document.push_note(Block { text, links, starts_paragraph: true, ..Block::default() });
        self.text.link = document.links().len().checked_sub(1);
    }
}
