//! Remembers the headers and credentials that the user gave for each origin, and for it alone.

use url::Url;

use crate::http::curl::Recipe;
use crate::http::{Auth, Request, RequestError};
use crate::load::Target;
use crate::source::without_credentials;

pub(super) struct Origins {
    /// Request flags that came without an address wait for the first one typed.
    unspent: Option<Recipe>,
    /// The first request that the flags shaped. Its user agent and the like go everywhere.
    flagged: Option<Request>,
    /// The latest request that the user made for each origin.
    given: Vec<Request>,
}

impl Origins {
    pub(super) fn new(recipe: Recipe, sources: &[Target]) -> Self {
        let given: Vec<Request> = sources.iter().filter_map(Target::request).cloned().collect();
        Self { unspent: given.is_empty().then_some(recipe), flagged: given.first().cloned(), given }
    }

    pub(super) fn remember(&mut self, request: &Request) {
        self.given.retain(|known| known.url.origin() != request.url.origin());
        self.given.push(request.clone());
    }

    /// The request for an address that the user chose.
    pub(super) fn typed(&mut self, url: Url) -> Result<Request, RequestError> {
        if let Some(recipe) = &self.unspent {
            let request = recipe.apply(Request::get(url))?;
            (self.unspent, self.flagged) = (None, Some(request.clone()));
            return Ok(request);
        }
        let has_login = url != without_credentials(&url);
        let request = self.linked(url);
        let auth = if has_login { Auth::None } else { request.auth };
        Ok(Request { auth, off_origin: false, ..request })
    }

    /// The request for an address that a page chose.
    pub(super) fn linked(&self, url: Url) -> Request {
        let known = self.given.iter().find(|known| known.url.origin() == url.origin());
        match known.or(self.flagged.as_ref()) {
            Some(model) => model.follow(url),
            None => Request { off_origin: true, ..Request::get(url) },
        }
    }
}
