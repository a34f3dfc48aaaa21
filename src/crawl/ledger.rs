//! Keeps the count of a crawl's pages, and passes on what each has given.

use std::collections::HashSet;

use super::frontier::Frontier;
use super::report::Reason;
use super::visit::{Context, Visit};
use super::{Ending, Event, Failed, Progress, Report};
use crate::source::Source;
use crate::{load, page};

pub(super) struct Ledger<'a> {
    pub context: &'a Context,
    pub frontier: Frontier<'a>,
    /// Sources not yet loaded, and pages given up on stopping.
    pub unfinished: usize,
    progress: Progress,
    /// What was said of the pages, since it is said once.
    notices: HashSet<String>,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Self {
            context,
            frontier: Frontier::new(&context.plan.scope),
            unfinished: context.plan.sources.len(),
            progress: Progress::default(),
            notices: HashSet::new(),
        }
    }

    pub(super) async fn enter(
        &mut self,
        rank: usize,
        source: Source,
        is_linked: bool,
        visit: Visit,
    ) {
        for notice in self.notices_of(&source, is_linked, &visit) {
            if self.notices.insert(notice.clone()) {
                self.context.notice(notice).await;
            }
        }
        if let Some(people) = visit.people {
            self.context.send(Event::Page { rank, people }).await;
        }
        match visit.result {
            Ok(()) => self.progress.done += 1,
            Err(load::Error::Stopped) => self.unfinished += 1,
            Err(load::Error::Page(page::Error::NotText(_))) if is_linked => {
                self.frontier.dead_ends.add(Reason::NotText);
            }
            Err(error) => {
                self.progress.failed += 1;
                let failed = Failed { rank, source, is_linked, error };
                self.context.send(Event::Failed(Box::new(failed))).await;
            }
        }
    }

    fn notices_of(&self, source: &Source, is_linked: bool, visit: &Visit) -> Vec<String> {
        let summary = &visit.summary;
        // Where links are followed, a page that only forwards is no dead end.
        let mut notices =
            if is_linked || (self.context.plan.scope.depth > 0 && visit.head.is_some()) {
                summary.untagged_script.iter().cloned().collect()
            } else {
                summary.notices()
            };
        if summary.needs_javascript && !is_linked {
            notices.push(format!(
                "{source} has next to no text without JavaScript; --render loads it in a browser"
            ));
        }
        notices
    }

    pub(super) async fn send_progress(&self) {
        self.context.send(Event::Progress(self.progress())).await;
    }

    pub(super) fn report(&self) -> Report {
        let left = self.frontier.tally();
        let ending = if self.context.is_stopped() {
            Ending::Stopped
        } else if left.of(Reason::PageLimit) > 0 {
            Ending::PageLimit(self.context.plan.scope.max_pages)
        } else {
            Ending::Finished
        };
        Report { ending, progress: self.progress(), left }
    }

    fn progress(&self) -> Progress {
        Progress { queued: self.unfinished + self.frontier.queued(), ..self.progress }
    }
}
