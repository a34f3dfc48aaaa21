//! Where a loaded page leads.

use std::collections::HashSet;

use url::Url;

use super::{NextPage, sign_out};
use crate::http::Head;
use crate::page::{self, Reference, Summary};
use crate::source::{LinkResolver, without_credentials};

#[derive(Clone, Debug)]
pub(super) enum Lead {
    Links(Links),
    Redirect(Url),
}

impl Default for Lead {
    fn default() -> Self {
        Self::Links(Links::default())
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Links {
    /// The list's next page, if that was asked for.
    pub next: Option<Url>,
    pub web: Vec<Link>,
    /// As written: those to mail, scripts and the like, and those that are no address.
    pub unusable: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Link {
    pub url: Url,
    pub nofollow: bool,
    pub signs_out: bool,
}

impl From<Url> for Link {
    fn from(url: Url) -> Self {
        Self { nofollow: false, signs_out: sign_out::is_address(&url), url: bare(url) }
    }
}

/// What a page said of its links while it was read.
#[derive(Default)]
pub(super) struct Written {
    pub base: Option<String>,
    pub references: Vec<Reference>,
}

impl Written {
    pub(super) fn resolve(self, head: &Head, summary: &Summary, wants_next: bool) -> Links {
        let encoding = summary.charset.map(|charset| charset.used);
        let resolver = LinkResolver::new(Some(&head.url), self.base.as_deref(), encoding);
        let mut tags = head.headers.iter().filter(|(name, _)| name == "x-robots-tag");
        let nofollow = summary.nofollow || tags.any(|(_, value)| page::forbids_following(value));

        let mut links = Links::default();
        if wants_next {
            let mut next = NextPage::default();
            self.references.iter().for_each(|reference| next.note(reference));
            links.next = next.find(Some(head), &resolver, Some(&head.url)).map(bare);
        }
        let mut add = |url: Option<Url>, href: &str, marked: bool, label: &str| match url
            .filter(|url| matches!(url.scheme(), "http" | "https"))
            .map(Link::from)
        {
            Some(link) => links.web.push(Link {
                nofollow: nofollow || marked,
                signs_out: link.signs_out || sign_out::is_label(label),
                ..link
            }),
            None => links.unusable.push(href.to_owned()),
        };
        for Reference { href, label, nofollow, .. } in &self.references {
            add(resolver.resolve(href), href, *nofollow, label);
        }
        if let Some(href) = &summary.refresh {
            add(resolver.resolve(href), href, false, "");
        }
        // A header comes before any `<base>`.
        if let Some(href) = head.header("refresh").and_then(page::refresh_target) {
            add(head.url.join(&href).ok(), &href, false, "");
        }
        links.spread_sign_out();
        links
    }
}

impl Links {
    /// An icon beside the words "Log out" leads to the same place.
    fn spread_sign_out(&mut self) {
        let exits = self.web.iter().filter(|link| link.signs_out);
        let exits: HashSet<Url> = exits.map(|link| link.url.clone()).collect();
        for link in &mut self.web {
            link.signs_out = exits.contains(&link.url);
        }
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
