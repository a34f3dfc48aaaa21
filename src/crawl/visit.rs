//! Loads one page of a crawl, and keeps its people and the links that may be followed.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{mpsc, watch};
use url::Url;

use super::links::{Lead, Written, bare};
use super::{Event, Plan};
use crate::http::{Client, Head, RetryPolicy, Step};
use crate::load::{self, Job, Load, Target, Wants};
use crate::page::Summary;
use crate::people::Roster;

/// The end of a crawl waits for every page, so none may trickle for ever.
const MAX_TIME_PER_LINK: Duration = Duration::from_mins(1);

/// What every part of a running crawl needs.
pub(super) struct Context {
    pub plan: Plan,
    pub client: Client,
    pub events: mpsc::Sender<Event>,
    pub stopped: watch::Receiver<bool>,
}

pub(super) struct Visit {
    /// The addresses that redirected on the way.
    pub hops: Vec<Url>,
    pub head: Option<Head>,
    pub people: Option<Arc<Roster>>,
    pub lead: Lead,
    pub summary: Summary,
    pub result: Result<(), load::Error>,
}

impl Visit {
    pub(super) fn stopped() -> Self {
        Self {
            hops: Vec::new(),
            head: None,
            people: None,
            lead: Lead::default(),
            summary: Summary::default(),
            result: Err(load::Error::Stopped),
        }
    }
}

impl Context {
    pub(super) async fn send(&self, event: Event) {
        self.events.send(event).await.ok();
    }

    pub(super) async fn notice(&self, notice: String) {
        self.send(Event::Notice(notice)).await;
    }

    pub(super) fn is_stopped(&self) -> bool {
        *self.stopped.borrow()
    }

    /// `None` if the crawl is stopped first.
    pub(super) async fn unless_stopped<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let mut stopped = self.stopped.clone();
        tokio::select! {
            biased;
            _ = stopped.wait_for(|&stopped| stopped) => None,
            done = work => Some(done),
        }
    }

    /// Loads a source just as it would be loaded alone.
    pub(super) async fn visit_source(&self, target: Target) -> Visit {
        let job = Job { retry: self.plan.retry, ..self.job(target) };
        self.visit(Load::start(job, &self.client), true).await
    }

    /// Makes one request. Redirects and retries are the crawl's to pace and to allow.
    pub(super) async fn visit_link(&self, target: Target) -> Visit {
        let job = Job { retry: RetryPolicy::NEVER, ..self.job(target) };
        let client = self.client.without_redirects().by_default_within(MAX_TIME_PER_LINK);
        let mut visit = self.visit(Load::start(job, &client), false).await;
        if let Some(head) = visit.head.as_ref().filter(|head| head.is_redirect()) {
            match head.redirect_target() {
                Ok(target) => visit.lead = Lead::Redirect(bare(target.clone())),
                Err(failure) => visit.result = Err(load::Error::Exchange(failure)),
            }
        }
        visit
    }

    fn job(&self, target: Target) -> Job {
        // Those of the deepest pages too, since the summary counts them.
        let references = self.plan.scope.goes_beyond_sources();
        let matches = self.plan.pattern.clone();
        let wants = Wants { people: matches.is_none(), matches, references, ..Wants::default() };
        Job { reading: self.plan.reading.clone(), ..Job::new(target, wants) }
    }

    async fn visit(&self, mut load: Load, is_source: bool) -> Visit {
        let mut visit = Visit::stopped();
        let mut written = Written::default();
        loop {
            let event = if let Some(event) = self.unless_stopped(load.next()).await {
                event
            } else {
                load.handle.stop();
                load.next().await
            };
            match event {
                Some(load::Event::Step(step)) if is_source => {
                    if let Step::Redirected(head) = &step {
                        visit.hops.push(head.url.clone());
                    }
                    self.send(Event::Step(step)).await;
                }
                Some(load::Event::Progress { received, total }) if is_source => {
                    self.send(Event::Received { received, total }).await;
                }
                Some(load::Event::Head(head)) => visit.head = Some(*head),
                Some(load::Event::Content(content)) => {
                    written.base = written.base.or(content.base);
                    written.references.extend(content.references);
                }
                Some(load::Event::People(people) | load::Event::Matches(people)) => {
                    visit.people = Some(people);
                }
                Some(load::Event::Done(outcome)) => {
                    (visit.summary, visit.result) = (outcome.summary, outcome.result);
                    break;
                }
                Some(_) => {}
                None => break,
            }
        }
        // An error page has links too, but they are not the ones that were asked for.
        if let (Some(head), Some(_)) = (&visit.head, &visit.people) {
            visit.lead =
                Lead::Links(written.resolve(head, &visit.summary, self.plan.scope.paginate));
        }
        visit
    }
}
