//! The first part of a crawl: the sources that the user gave, in their order.

use std::collections::HashSet;

use futures_util::stream::{self, BoxStream, StreamExt};
use url::Url;

use super::ledger::Ledger;
use super::links::{Lead, Links};
use super::site::{Entrance, bare_host};
use super::sitemap;
use super::spelling::identity;
use super::visit::{Context, Visit};
use crate::http::Request;
use crate::load::Target;

/// Where the sources lead.
#[derive(Default)]
pub(super) struct Start {
    pub entrances: Vec<Entrance>,
    pub links: Vec<Links>,
    /// The sources that are sitemaps.
    pub sitemaps: Vec<Url>,
}

/// Addresses are loaded in order, since one may set a cookie for the next. Files are read ahead.
pub(super) async fn load(ledger: &mut Ledger<'_>) -> Start {
    let context = ledger.context;
    let scope = &context.plan.scope;
    let (mut start, mut requested) = (Start::default(), HashSet::new());
    let mut files = read_ahead(context);
    for target in &context.plan.sources {
        if context.is_stopped() {
            break;
        }
        if let Some(request) = target.request() {
            ledger.frontier.mark_seen(&request.url);
            // Requests to one address that differ in their headers or body are different pages.
            if !requested.insert((identity(&request.url), request.variant())) {
                ledger.unfinished -= 1;
                continue;
            }
            if scope.sitemap && sitemap::is_named_as_one(&request.url) {
                ledger.unfinished -= 1;
                start.sitemaps.push(super::links::bare(request.url.clone()));
                start.entrances.push(vec![request.clone()]);
                continue;
            }
        }
        ledger.send_progress().await;
        if !start.entrances.is_empty() {
            context.unless_stopped(tokio::time::sleep(scope.delay)).await;
        }
        let mut visit = match target {
            Target::File(_) => files.next().await.unwrap_or_else(Visit::stopped),
            _ => context.visit_source(target.clone()).await,
        };
        for url in visit.hops.iter().chain(visit.head.as_ref().map(|head| &head.url)) {
            ledger.frontier.mark_seen(url);
        }
        if scope.goes_beyond_sources() {
            start.add(target, &mut visit, ledger).await;
        }
        let rank = ledger.frontier.admit_source();
        ledger.unfinished -= 1;
        ledger.enter(rank, target.source(), false, visit).await;
    }
    start
}

/// Twice as many as there are cores, so that a long file leaves none idle.
fn read_ahead(context: &Context) -> BoxStream<'_, Visit> {
    let files = context.plan.sources.iter().filter(|target| matches!(target, Target::File(_)));
    let visits: Vec<_> = files.map(|file| context.visit_source(file.clone())).collect();
    let at_once = if visits.len() > 1 { 2 * crate::cores::count() } else { 1 };
    stream::iter(visits).buffered(at_once).boxed()
}

impl Start {
    async fn add(&mut self, target: &Target, visit: &mut Visit, ledger: &Ledger<'_>) {
        let (context, source, was_read) = (ledger.context, target.source(), visit.result.is_ok());
        let (Some(request), Some(head)) = (target.request(), &visit.head) else {
            if was_read {
                let notice = format!("{source} belongs to no site, so its links are not followed");
                context.notice(notice).await;
            }
            return;
        };
        self.entrances.push(entrance(request, &visit.hops, &head.url));
        if let Lead::Links(links) = std::mem::take(&mut visit.lead) {
            if context.plan.scope.paginate && links.next.is_none() && was_read {
                let notice = format!(
                    "{source} names no next page; if it has numbered links, try --depth with --include"
                );
                context.notice(notice).await;
            }
            self.links.push(links);
        }
    }
}

/// A site is where its source ended up, where it began, and any other name for it on the way. A
/// host in between, such as one for signing in, is not.
fn entrance(request: &Request, hops: &[Url], end: &Url) -> Entrance {
    let is_own =
        |hop: &&Url| [end, &request.url].iter().any(|url| bare_host(url) == bare_host(hop));
    let urls = [end].into_iter().chain(hops.iter().filter(is_own));
    urls.map(|url| request.follow(url.clone())).collect()
}
