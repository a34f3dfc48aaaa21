//! The sites of a crawl: the robots.txt of each origin, and polite requests to it.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use url::{Origin, Url};

use super::frontier::Frontier;
use super::pace::Pace;
use super::robots::Robots;
use super::visit::{Context, Visit};
use crate::http::{FailureKind, Head, Header, Request, RetryPolicy};
use crate::load::{self, BodyForm, Job, Load, Wants};
use crate::{page, units};

/// RFC 9309 asks that at least 500 KiB be read.
const MAX_ROBOTS_BYTES: u64 = 512 * 1024;
/// A busy site says to come back, so we do even when no retries were asked for.
const RETRIES_WHEN_BUSY: u32 = 2;

/// A request for each origin of one site, the main one first.
pub(super) type Entrance = Vec<Request>;

#[derive(Default)]
pub(super) struct Sites {
    by_origin: HashMap<Origin, Site>,
    /// The root of each site's main origin.
    homes: Vec<Url>,
}

pub(super) struct Site {
    /// Holds the headers and credentials that may go to this origin.
    request: Request,
    /// Shared by the origins of one site.
    pace: Arc<Pace>,
}

impl Sites {
    /// Gives the frontier the rules of each origin that is new. The answer is the site's sitemaps.
    pub(super) async fn open(
        &mut self,
        entrance: Entrance,
        frontier: &mut Frontier<'_>,
        context: &Context,
    ) -> Vec<Url> {
        let (mut pace, mut sitemaps) = (None, Vec::new());
        for (index, request) in entrance.iter().enumerate() {
            let origin = request.url.origin();
            let (false, Ok(address)) =
                (self.by_origin.contains_key(&origin), request.url.join("/robots.txt"))
            else {
                continue;
            };
            let request = unconditional(request.follow(address.clone()), context);
            let robots = rules(request.clone(), context).await;
            let pace = pace.get_or_insert_with(|| Arc::new(Pace::new(context.plan.scope.delay)));
            pace.widen_to(robots.delay);
            if index == 0 {
                let usual = robots.sitemaps.is_empty().then_some("/sitemap.xml");
                let named = robots.sitemaps.iter().map(String::as_str).chain(usual);
                sitemaps.extend(
                    named.filter_map(|file| address.join(file).ok()).map(super::links::bare),
                );
                self.homes.push(address.clone());
            }
            frontier.mark_seen(&address);
            frontier.boundary.add_site(origin.clone(), robots);
            self.by_origin.insert(origin, Site { request, pace: Arc::clone(pace) });
        }
        sitemaps
    }

    pub(super) fn get(&self, url: &Url) -> Option<&Site> {
        self.by_origin.get(&url.origin())
    }

    /// `url` on its site's main origin. Sitemaps often keep an old `http:`, or lack the `www.`.
    pub(super) fn at_home(&self, url: Url) -> Url {
        let is_home = |home: &&Url| bare_host(home) == bare_host(&url) && home.port() == url.port();
        match self.homes.iter().find(is_home).filter(|_| self.get(&url).is_none()) {
            Some(home) => {
                let mut moved = home.clone();
                moved.set_path(url.path());
                moved.set_query(url.query());
                moved
            }
            None => url,
        }
    }

    pub(super) async fn visit(&self, url: &Url, context: &Context) -> Visit {
        match self.get(url) {
            Some(site) => site.visit(url, context).await,
            None => Visit::stopped(),
        }
    }
}

/// The host of `url` without its `www.`.
pub(super) fn bare_host(url: &Url) -> Option<&str> {
    url.host_str().map(|host| host.strip_prefix("www.").unwrap_or(host))
}

impl Site {
    /// A file as it is, or as much of it as came.
    pub(super) async fn download(&self, url: &Url, max_bytes: u64, context: &Context) -> Download {
        self.pace.turn().await;
        download(self.request.follow(url.clone()), max_bytes, context).await
    }

    async fn visit(&self, url: &Url, context: &Context) -> Visit {
        let request = self.request.follow(url.clone());
        let (mut retried, mut pause) = (0, Duration::ZERO);
        loop {
            let waiting = async {
                if !pause.is_zero() {
                    tokio::time::sleep(pause).await;
                }
                self.pace.turn().await;
            };
            if context.unless_stopped(waiting).await.is_none() {
                return Visit::stopped();
            }
            let visit = context.visit_link(request.clone().into()).await;
            let outcome = match (&visit.head, &visit.result) {
                (Some(head), _) => Ok(head),
                (None, Err(load::Error::Exchange(failure))) => Err(failure),
                (None, _) => return visit,
            };
            let is_busy = outcome.is_ok_and(|head| matches!(head.status, 429 | 503));
            let allowed =
                context.plan.retry.retries.max(if is_busy { RETRIES_WHEN_BUSY } else { 0 });
            let wait = RetryPolicy::any_method(allowed).wait(retried, &request, outcome);
            if is_busy {
                let asked = outcome.ok().and_then(Head::retry_after);
                let bearable = asked.filter(|&asked| asked <= RetryPolicy::MAX_RETRY_AFTER);
                self.pace.slow_down(wait.or(bearable).unwrap_or_default());
            } else {
                self.pace.recover();
            }
            let Some(wait) = wait else { return visit };
            (retried, pause) = (retried + 1, wait);
        }
    }
}

/// Conditions and ranges among the default headers are for the sources only, like a source's own.
fn unconditional(mut request: Request, context: &Context) -> Request {
    let defaults = context.client.options().default_headers.iter();
    let unwanted = defaults.filter(|header| header.is_for_one_page());
    request.headers.extend(unwanted.map(|header| Header { value: None, ..header.clone() }));
    request
}

/// `request` is the GET for a robots.txt.
async fn rules(request: Request, context: &Context) -> Robots {
    let address = request.url.clone();
    let (robots, notice) = match read_robots(request, context).await {
        Ok(robots) if robots.delay <= context.plan.scope.delay => return robots,
        Ok(robots) => {
            let delay = units::duration(robots.delay);
            (robots, format!("{address} asks for {delay} between requests"))
        }
        Err(error) => (
            Robots::closed(),
            format!(
                "{address} cannot be read ({error}), so no link to that site is followed; try again later"
            ),
        ),
    };
    context.notice(notice).await;
    robots
}

type Download = (Vec<u8>, Result<(), load::Error>);

async fn download(request: Request, max_bytes: u64, context: &Context) -> Download {
    let wants = Wants { body: Some(BodyForm::Bytes), ..Wants::default() };
    let retry = RetryPolicy::any_method(context.plan.retry.retries.max(RETRIES_WHEN_BUSY));
    let mut job = Job { retry, ..Job::new(request.into(), wants) };
    job.reading.max_bytes = max_bytes;
    let mut load = Load::start(job, &context.client);
    let mut file = Vec::new();
    let result = loop {
        match load.next().await {
            Some(load::Event::Bytes(bytes)) => file.extend(bytes),
            Some(load::Event::Done(outcome)) => break outcome.result,
            Some(_) => {}
            None => break Err(load::Error::Stopped),
        }
    };
    (file, result)
}

/// A file that is not there allows everything. An error means that the site could not say.
async fn read_robots(request: Request, context: &Context) -> Result<Robots, load::Error> {
    let (mut file, result) = download(request, MAX_ROBOTS_BYTES, context).await;
    match result {
        Ok(()) => {}
        // Half a rule would mean something else.
        Err(load::Error::Page(page::Error::TooLarge(_))) => {
            file.truncate(file.iter().rposition(|byte| b"\r\n".contains(byte)).unwrap_or(0));
        }
        Err(load::Error::Status { status: status @ ..500, .. }) if !matches!(status, 304 | 429) => {
            file.clear();
        }
        Err(load::Error::Exchange(failure))
            if matches!(
                failure.kind(),
                FailureKind::RedirectLoop | FailureKind::RefusedRedirect
            ) => {}
        Err(error) => return Err(error),
    }
    Ok(Robots::parse(&file))
}
