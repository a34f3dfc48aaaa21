//! The course of a crawl: the sources one by one, each site's robots.txt, then the links.

use std::collections::{HashMap, HashSet};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use url::{Origin, Url};

use super::frontier::{Frontier, Lead, Ticket};
use super::site::Site;
use super::spelling::identity;
use super::visit::{Context, Visit, bare};
use super::{Ending, Event, Failed, Progress, Report};
use crate::http::{Failure, Request};
use crate::load::{self, Target};
use crate::page;
use crate::source::Source;

/// Requests under way at once.
const CONNECTIONS: usize = 4;

struct Crawl<'a> {
    context: &'a Context,
    frontier: Frontier<'a>,
    /// The sources so far, by address and variant.
    requested: HashSet<(String, u64)>,
    progress: Progress,
    /// Sources not yet loaded, and pages given up on stopping.
    unfinished: usize,
}

pub(super) async fn run(context: Context) {
    let plan = &context.plan;
    let mut crawl = Crawl {
        context: &context,
        frontier: Frontier::new(&plan.scope),
        requested: HashSet::new(),
        progress: Progress::default(),
        unfinished: plan.sources.len(),
    };
    let (entrances, links) = crawl.load_sources().await;
    if !links.is_empty()
        && let Some(sites) = context.unless_stopped(crawl.open_sites(entrances)).await
    {
        crawl.frontier.add_links(links);
        crawl.follow_links(&sites).await;
    }
    let ending = if context.is_stopped() {
        Ending::Stopped
    } else if crawl.frontier.reached_limit {
        Ending::PageLimit(plan.scope.max_pages)
    } else {
        Ending::Finished
    };
    let report = Report { ending, progress: crawl.progress(), skipped: crawl.frontier.skipped };
    context.send(Event::Ended(report)).await;
}

impl Crawl<'_> {
    /// In order, since one may set a cookie for the next. Gives a request for where each ended up,
    /// and all their links.
    async fn load_sources(&mut self) -> (Vec<Request>, Vec<Url>) {
        let context = self.context;
        let follows_links = self.frontier.wants_links();
        let (mut entrances, mut links) = (Vec::new(), Vec::new());
        for target in &context.plan.sources {
            if context.is_stopped() {
                break;
            }
            if self.is_repeated(target) {
                self.unfinished -= 1;
                continue;
            }
            context.send(Event::Progress(self.progress())).await;
            if !entrances.is_empty() {
                context.unless_stopped(tokio::time::sleep(context.plan.scope.delay)).await;
            }
            let mut visit = context.visit_source(target.clone(), follows_links).await;
            let source = target.source();
            if let (Some(request), Some(head)) = (target.request(), &visit.head) {
                for url in visit.hops.iter().chain([&head.url]) {
                    self.frontier.mark_seen(url);
                }
                if follows_links {
                    entrances.push(request.follow(head.url.clone()));
                    links.append(&mut visit.links);
                }
            } else if follows_links && visit.result.is_ok() {
                context
                    .send(Event::Notice(format!(
                        "{source} belongs to no site, so its links are not followed"
                    )))
                    .await;
            }
            if visit.summary.needs_javascript {
                let notice = format!(
                    "{source} has next to no text without JavaScript; save it from a browser and open the file"
                );
                context.send(Event::Notice(notice)).await;
            }
            let rank = self.frontier.admit_source();
            self.unfinished -= 1;
            self.report(rank, source, false, visit).await;
        }
        (entrances, links)
    }

    /// Requests to one address that differ in their headers or body are different pages.
    fn is_repeated(&mut self, target: &Target) -> bool {
        target.request().is_some_and(|request| {
            self.frontier.mark_seen(&request.url);
            !self.requested.insert((identity(&request.url), request.variant()))
        })
    }

    async fn open_sites(&mut self, entrances: Vec<Request>) -> HashMap<Origin, Site> {
        let mut sites = HashMap::new();
        for entrance in entrances {
            let origin = entrance.url.origin();
            if let (false, Ok(address)) =
                (sites.contains_key(&origin), entrance.url.join("/robots.txt"))
            {
                self.frontier.mark_seen(&address);
                let (site, robots) = Site::open(entrance.follow(address), self.context).await;
                self.frontier.add_site(origin.clone(), robots);
                sites.insert(origin, site);
            }
        }
        sites
    }

    async fn follow_links(&mut self, sites: &HashMap<Origin, Site>) {
        let context = self.context;
        let mut open = FuturesUnordered::new();
        loop {
            while open.len() < CONNECTIONS
                && !context.is_stopped()
                && let Some(ticket) = self.frontier.next()
            {
                let (site, wants_links) =
                    (&sites[&ticket.url.origin()], self.frontier.wants_links());
                open.push(async move {
                    let visit = site.visit(&ticket.url, wants_links, context).await;
                    (ticket, visit)
                });
            }
            context.send(Event::Progress(self.progress())).await;
            let Some((ticket, visit)) = open.next().await else {
                return;
            };
            self.settle(ticket, visit).await;
        }
    }

    async fn settle(&mut self, ticket: Ticket, mut visit: Visit) {
        if let Some(head) = visit.head.as_ref().filter(|head| head.is_redirect()) {
            let limit = self.context.client.options().max_redirects;
            match head
                .redirect_target()
                .and_then(|target| checked(&ticket, bare(target.clone()), limit))
            {
                Ok(target) => return self.frontier.settle(ticket, Lead::Redirect(target)),
                Err(failure) => visit.result = Err(load::Error::Exchange(failure)),
            }
        }
        let (rank, source) = (ticket.rank, Source::Url(ticket.url.clone()));
        self.frontier.settle(ticket, Lead::Links(std::mem::take(&mut visit.links)));
        self.report(rank, source, true, visit).await;
    }

    async fn report(&mut self, rank: usize, source: Source, is_linked: bool, visit: Visit) {
        if let Some(people) = visit.people {
            self.context.send(Event::Page { rank, people }).await;
        }
        match visit.result {
            Ok(()) => self.progress.done += 1,
            Err(load::Error::Stopped) => self.unfinished += 1,
            Err(load::Error::Page(page::Error::NotText(_))) if is_linked => {
                self.frontier.skipped.not_text += 1;
            }
            Err(error) => {
                self.progress.failed += 1;
                self.context
                    .send(Event::Failed(Box::new(Failed { rank, source, is_linked, error })))
                    .await;
            }
        }
    }

    fn progress(&self) -> Progress {
        Progress { queued: self.unfinished + self.frontier.queued(), ..self.progress }
    }
}

/// `target`, unless the redirect to it closes a loop or passes the limit.
fn checked(ticket: &Ticket, target: Url, limit: usize) -> Result<Url, Failure> {
    if ticket.trail.iter().filter(|&earlier| *earlier == target).count() > 1 {
        Err(Failure::redirect_loop(&target))
    } else if ticket.trail.len() >= limit {
        Err(Failure::too_many_redirects(limit))
    } else {
        Ok(target)
    }
}
