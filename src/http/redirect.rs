//! Follows redirects: where each leads, what it is sent, and when to stop.

use std::collections::HashMap;

use percent_encoding::{CONTROLS, percent_encode};
use reqwest::header::LOCATION;
use url::Url;

use super::{Failure, FailureKind, Head, Request};
use crate::source::without_credentials;

/// A server may send us back to a URL once, having changed something on its side.
const MAX_VISITS: usize = 2;

pub(super) fn is_redirect(status: u16) -> bool {
    matches!(status, 300..=303 | 307 | 308)
}

pub(super) fn location(from: &Url, response: &reqwest::Response) -> Option<Url> {
    if !is_redirect(response.status().as_u16()) {
        return None;
    }
    // Escaping the bytes as they are gives the server back its own spelling, UTF-8 or Latin-1.
    let raw = response.headers().get(LOCATION)?.as_bytes();
    let mut url = from.join(&percent_encode(raw, CONTROLS).to_string()).ok()?;
    if url.fragment().is_none() {
        url.set_fragment(from.fragment());
    }
    Some(url)
}

/// The redirects of one request so far.
pub(super) struct Trail<'a> {
    first: &'a Request,
    limit: usize,
    followed: usize,
    became_get: bool,
    /// By method, URL and cookies: the same URL with a new cookie is progress, not a loop.
    visits: HashMap<(String, Url, Option<String>), usize>,
}

impl<'a> Trail<'a> {
    pub(super) fn new(first: &'a Request, limit: usize) -> Self {
        Self { first, limit, followed: 0, became_get: false, visits: HashMap::new() }
    }

    /// The request that the redirect `head` asks for.
    pub(super) fn next(&mut self, head: &Head) -> Result<Request, Failure> {
        let target = head.redirect_target()?;
        self.count(head)?;
        self.became_get |= match head.status {
            301 | 302 => head.method == "POST",
            303 => head.method != "HEAD",
            _ => false,
        };
        // Always from the first request, so that each hop is compared with the user's own origin.
        let next = self.first.moved_to(target.clone());
        Ok(if self.became_get { next.into_get() } else { next })
    }

    fn count(&mut self, head: &Head) -> Result<(), Failure> {
        let returned = self.visits.keys().any(|(_, url, _)| *url == head.url);
        let cookies = head.request_headers.iter().find(|(name, _)| name == "cookie");
        let cookies = cookies.map(|(_, value)| value.clone());
        let visit = (head.method.clone(), head.url.clone(), cookies);
        let visits = self.visits.entry(visit).or_default();
        *visits += 1;
        self.followed += 1;
        let over_limit = self.followed > self.limit;
        if *visits > MAX_VISITS || (over_limit && returned) {
            Err(Failure::redirect_loop(&head.url))
        } else if over_limit {
            Err(Failure::too_many_redirects(self.limit))
        } else {
            Ok(())
        }
    }
}

impl Head {
    /// Whether this response sends the client elsewhere.
    pub(crate) fn is_redirect(&self) -> bool {
        is_redirect(self.status) && self.header("location").is_some()
    }

    /// Where this redirect leads, if that is somewhere a page may send us.
    pub(crate) fn redirect_target(&self) -> Result<&Url, Failure> {
        let message = match &self.location {
            Some(url) if matches!(url.scheme(), "http" | "https") => return Ok(url),
            Some(url) => format!(
                "the redirect to a {}: address was not followed, since a server may only \
                 redirect to http or https",
                url.scheme()
            ),
            None => format!(
                "the redirect was not followed, since {:?} is not a URL",
                self.header("location").unwrap_or_default()
            ),
        };
        Err(Failure::new(FailureKind::RefusedRedirect, message))
    }
}

impl Failure {
    pub(crate) fn redirect_loop(url: &Url) -> Self {
        let url = without_credentials(url);
        let message = format!("redirect loop: the server keeps coming back to {url}");
        Self::new(FailureKind::RedirectLoop, message)
    }

    pub(crate) fn too_many_redirects(limit: usize) -> Self {
        let message = format!("too many redirects: the limit is {limit}");
        Self::new(FailureKind::RedirectLoop, message).advising("Raise the limit with --max-redirs.")
    }
}
