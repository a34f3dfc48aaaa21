//! The course of a crawl: the sources, each site's robots.txt and sitemaps, then the links.

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use url::Url;

use super::frontier::Ticket;
use super::ledger::Ledger;
use super::links::{Lead, Links};
use super::robots::Robots;
use super::schedule::{Schedule, Work};
use super::site::Sites;
use super::sources::{self, Start};
use super::visit::{Context, Visit};
use super::{Event, sitemap};
use crate::http::Failure;
use crate::load;
use crate::source::Source;

/// Requests under way at once.
const CONNECTIONS: usize = 4;

pub(super) async fn run(context: Context) {
    let mut ledger = Ledger::new(&context);
    let start = sources::load(&mut ledger).await;
    if let Some(sites) = context.unless_stopped(open_sites(start, &mut ledger)).await {
        follow_links(&sites, &mut ledger).await;
    }
    context.send(Event::Ended(ledger.report())).await;
}

/// Learns the rules of the sources' sites, and queues their first pages.
async fn open_sites(start: Start, ledger: &mut Ledger<'_>) -> Sites {
    let (context, frontier) = (ledger.context, &mut ledger.frontier);
    let wants_sitemaps = context.plan.scope.sitemap;
    for request in start.entrances.iter().flatten() {
        frontier.boundary.add_site(request.url.origin(), Robots::default());
    }
    let leads_on = |links: &Links| {
        links.next.is_some()
            || links.web.iter().any(|link| frontier.boundary.refuses_link(link, 1).is_none())
    };
    let (mut sites, mut sitemaps) = (Sites::default(), Vec::new());
    if wants_sitemaps || start.links.iter().any(leads_on) {
        for entrance in start.entrances {
            sitemaps.extend(sites.open(entrance, frontier, context).await);
        }
    }
    if wants_sitemaps {
        let files = if start.sitemaps.is_empty() { sitemaps } else { start.sitemaps };
        sitemap::read(files, &sites, frontier, context).await;
    }
    start.links.into_iter().for_each(|links| frontier.add_links(links));
    sites
}

/// Once the crawl is stopped every load ends at once, so this still takes in what was loaded ahead.
async fn follow_links(sites: &Sites, ledger: &mut Ledger<'_>) {
    let context = ledger.context;
    let (mut schedule, mut open) = (Schedule::new(), FuturesUnordered::new());
    while ledger.frontier.queued() > 0 {
        match schedule.next(&mut ledger.frontier, CONNECTIONS) {
            Some(Work::Load(url)) => open.push(async move {
                let visit = sites.visit(&url, context).await;
                (url, visit)
            }),
            Some(Work::Settle(ticket, lead, visit)) => settle(ticket, lead, visit, ledger).await,
            None => {
                ledger.send_progress().await;
                let Some((url, mut visit)) = open.next().await else { return };
                let lead = std::mem::take(&mut visit.lead);
                schedule.arrive(&ledger.frontier, url, lead, visit);
            }
        }
    }
}

async fn settle(ticket: Ticket, mut lead: Lead, mut visit: Visit, ledger: &mut Ledger<'_>) {
    if let Lead::Redirect(target) = &lead {
        match check_redirect(&ticket, target, ledger.context.client.options().max_redirects) {
            Ok(()) => return ledger.frontier.settle(ticket, lead),
            Err(failure) => {
                (lead, visit.result) = (Lead::default(), Err(load::Error::Exchange(failure)));
            }
        }
    }
    let (rank, source) = (ticket.rank, Source::Url(ticket.url.clone()));
    ledger.frontier.settle(ticket, lead);
    ledger.enter(rank, source, true, visit).await;
}

/// Whether the redirect to `target` closes a loop or passes the limit.
fn check_redirect(ticket: &Ticket, target: &Url, limit: usize) -> Result<(), Failure> {
    if ticket.trail.iter().filter(|&earlier| earlier == target).count() > 1 {
        Err(Failure::redirect_loop(target))
    } else if ticket.trail.len() >= limit {
        Err(Failure::too_many_redirects(limit))
    } else {
        Ok(())
    }
}
