//! Loads one page of a crawl, and keeps its people and the links that may be followed.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{mpsc, watch};
use url::Url;

use super::{Event, Plan};
use crate::http::{Client, Head, RetryPolicy, Step};
use crate::load::{self, Job, Load, Target, Wants};
use crate::page::Summary;
use crate::people::Roster;
use crate::source::{LinkResolver, without_credentials};

/// The next depth waits for every page of this one, so none may trickle for ever.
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
    pub links: Vec<Url>,
    pub summary: Summary,
    pub result: Result<(), load::Error>,
}

impl Visit {
    pub(super) fn stopped() -> Self {
        Self {
            hops: Vec::new(),
            head: None,
            people: None,
            links: Vec::new(),
            summary: Summary::default(),
            result: Err(load::Error::Stopped),
        }
    }

    fn resolve_links(&mut self, base: Option<&str>, hrefs: &[String]) {
        let Some(head) =
            self.head.as_ref().filter(|head| !forbids_following(head) && !self.summary.nofollow)
        else {
            return;
        };
        let encoding = self.summary.charset.map(|charset| charset.used);
        let resolver = LinkResolver::new(Some(&head.url), base, encoding);
        let links =
            hrefs.iter().chain(&self.summary.refresh).filter_map(|href| resolver.resolve(href));
        self.links =
            links.filter(|link| matches!(link.scheme(), "http" | "https")).map(bare).collect();
    }
}

/// Without a fragment, and without credentials that the user never gave.
pub(super) fn bare(mut url: Url) -> Url {
    url.set_fragment(None);
    if url.username().is_empty() && url.password().is_none() {
        url
    } else {
        without_credentials(&url)
    }
}

/// A directive after another crawler's name and a colon is not for us.
fn forbids_following(head: &Head) -> bool {
    let values = head.headers.iter().filter(|(name, _)| name == "x-robots-tag");
    values.map(|(_, value)| value.to_ascii_lowercase()).any(|value| {
        let is_for_others = value
            .split_once(':')
            .is_some_and(|(agent, _)| agent.contains("bot") && !agent.contains(','));
        !is_for_others
            && value.split([',', ':']).any(|word| matches!(word.trim(), "nofollow" | "none"))
    })
}

impl Context {
    pub(super) async fn send(&self, event: Event) {
        self.events.send(event).await.ok();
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
    pub(super) async fn visit_source(&self, target: Target, wants_links: bool) -> Visit {
        let job = Job { retry: self.plan.retry, ..self.job(target, wants_links) };
        self.visit(Load::start(job, &self.client), true).await
    }

    /// Makes one request. Redirects and retries are the crawl's to pace and to allow.
    pub(super) async fn visit_link(&self, target: Target, wants_links: bool) -> Visit {
        let job = Job { retry: RetryPolicy::NEVER, ..self.job(target, wants_links) };
        let client = self.client.without_redirects().by_default_within(MAX_TIME_PER_LINK);
        self.visit(Load::start(job, &client), false).await
    }

    fn job(&self, target: Target, references: bool) -> Job {
        let matches = self.plan.pattern.clone();
        let wants = Wants { people: matches.is_none(), matches, references, ..Wants::default() };
        Job { reading: self.plan.reading.clone(), ..Job::new(target, wants) }
    }

    async fn visit(&self, mut load: Load, is_source: bool) -> Visit {
        let mut visit = Visit::stopped();
        let (mut base, mut hrefs) = (None, Vec::new());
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
                    base = base.or(content.base);
                    let followed = content.references.into_iter().filter(|link| !link.nofollow);
                    hrefs.extend(followed.map(|link| link.href));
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
        if visit.people.is_some() {
            visit.resolve_links(base.as_deref(), &hrefs);
        }
        visit
    }
}
