//! The lists whose rows are addresses, and handing an address to the clipboard or a browser.

use std::collections::HashSet;

use url::Url;

use super::list::{List, Row, Topic};
use crate::crawl::Failed;
use crate::explorer::effect::SystemWork;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::visit::{View, Visit};
use crate::people::{Entry, Roster};
use crate::units;

const LINK_OFFERS: &[Offer] = &[
    Action::Open.offer(),
    Action::Filter.offer(),
    Action::Copy.offer(),
    Action::CopyAll.offer(),
    Action::Browser.offer(),
];
const PAGE_OFFERS: &[Offer] =
    &[Action::Open.offer_as("open"), Action::Filter.offer(), Action::Copy.offer()];

pub(crate) fn of_page(visit: &Visit) -> List {
    let (document, resolver) = (visit.text(), visit.resolver());
    let in_text =
        document.links().iter().map(|link| (&document.text()[link.range.clone()], &link.href));
    let links = in_text.chain(
        visit
            .bare_links
            .iter()
            .filter(|_| visit.view == View::Whole)
            .map(|href| ("(no text)", href)),
    );
    let mut seen = HashSet::new();
    let rows = links.filter(|link| seen.insert(*link)).map(|(text, href)| {
        let url = resolver.resolve(href).map_or_else(|| href.clone(), String::from);
        Row::new(&url, [text, &url, ""])
    });
    let title = if visit.exchange.is_running() { "Links so far" } else { "Links" };
    List::new(title, topic(LINK_OFFERS, Intent::Follow), rows).when_empty("This page has no links.")
}

pub(crate) fn pages_naming(entry: &Entry, roster: &Roster) -> List {
    let rows = entry.appearances().map(|found| {
        let page = &roster.pages()[found.page];
        let title = page.title.as_deref().unwrap_or("(no title)");
        Row::new(&page.source, [title, &page.source, &units::count(found.count, "mention")])
    });
    let title = format!("Pages that name {}", entry.person.name());
    List::new(&title, topic(PAGE_OFFERS, Intent::OpenAtMention), rows)
}

pub(crate) fn failed_pages(failures: &[Failed], context: &Context) -> List {
    let rows = failures.iter().map(|failed| {
        let source = failed.source.to_string();
        let explanation = format!("{}. {}", failed.error, failed.error.advice());
        Row::new(&source, [failed.error.title(), &source, ""]).explained(&explanation)
    });
    let advice = context.press(Action::Gather, "gather the site of a page");
    List::new("Failed pages", topic(PAGE_OFFERS, Intent::OpenAtMention), rows)
        .when_empty(format!("No page has failed. {advice}"))
}

fn topic(offers: &'static [Offer], open: fn(String) -> Intent) -> Topic {
    let act = move |action, address: &str, context: &Context, out: &mut Outbox| match action {
        Action::Open => {
            out.close();
            out.intend(open(address.to_owned()));
        }
        Action::Browser => browse(Some(address), context, out),
        _ => {}
    };
    Topic { has_detail: true, offers, act: Box::new(act) }
}

/// Without `href`, this and [`browse`] act on the page itself.
pub(crate) fn copy(href: Option<&str>, context: &Context, out: &mut Outbox) {
    match link_or_page(href, context) {
        Ok(url) => out.copy(url.as_str(), if href.is_some() { "the link" } else { "the address" }),
        Err(problem) => out.warn(problem),
    }
}

pub(crate) fn browse(href: Option<&str>, context: &Context, out: &mut Outbox) {
    match link_or_page(href, context) {
        // The system would run a linked file as readily as show it.
        Ok(url) if href.is_none() || matches!(url.scheme(), "http" | "https" | "mailto") => {
            out.effect(SystemWork::Browse(url));
        }
        Ok(url) => out.warn(refusal(url.scheme(), context)),
        Err(problem) => out.warn(problem),
    }
}

fn link_or_page(href: Option<&str>, context: &Context) -> Result<Url, String> {
    let url = match (href, &context.visit) {
        (Some(href), Some(visit)) => return visit.resolve(href),
        (Some(href), None) => href.parse().ok(),
        (None, visit) => visit.as_ref().and_then(Visit::own_url),
    };
    url.ok_or_else(|| "There is no address here. Choose a link, or open a page.".to_owned())
}

/// Why a link with this scheme is not followed.
pub(crate) fn refusal(scheme: &str, context: &Context) -> String {
    let why = match scheme {
        "file" => "a page may not reach into your files".to_owned(),
        "javascript" => "it only runs a script".to_owned(),
        "mailto" => {
            let key = context.keymap.label(Action::Browser);
            format!("press {key} to open it in your mail program")
        }
        _ => "only http: and https: lead to pages".to_owned(),
    };
    format!("This {scheme}: link is not followed: {why}.")
}
