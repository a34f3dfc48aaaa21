//! The one model of a request, which the explorer edits and the command line fills from flags.

mod body;
mod header;
mod masking;
mod netrc;
mod part;
mod pin;
mod secret;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;

use percent_encoding::percent_decode_str;
use url::Url;

use crate::source::{is_loopback, without_credentials};
pub(crate) use body::{Body, Content, FormField, form_encode};
pub(crate) use header::Header;
pub(crate) use masking::{
    MASK, Secrets, is_secret_field, mask_fields, mask_named_fields, secret_fields, shown_value,
    split_scheme,
};
pub(crate) use netrc::Netrc;
pub(crate) use part::Part;
pub(crate) use pin::Pin;
pub(crate) use secret::{carries_secret, may_leave_origin};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Request {
    pub(crate) method: String,
    pub(crate) url: Url,
    /// Each replaces the default headers of its name.
    pub(crate) headers: Vec<Header>,
    pub(crate) auth: Auth,
    /// The user and password answer a Digest challenge, and are never sent themselves.
    pub(crate) digest: bool,
    pub(crate) netrc: Netrc,
    /// The file of a client certificate.
    pub(crate) cert: Option<PathBuf>,
    /// The file of its key, if that is another.
    pub(crate) key: Option<PathBuf>,
    pub(crate) resolve: Vec<Pin>,
    pub(crate) body: Body,
    /// A page, not the user, chose this origin, so secrets among the default headers stay behind.
    pub(crate) off_origin: bool,
    /// The fields that a form took a password in, whose names need not suggest one.
    pub(crate) password_fields: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Auth {
    /// A user and password in the URL still apply.
    #[default]
    None,
    Basic {
        user: String,
        password: String,
    },
    Bearer(String),
}

/// The part of a request that keeps it from being built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Method,
    Url,
    /// By its place in [`Request::headers`].
    Header(usize),
    /// The netrc file and the client certificate too.
    Auth,
    Body,
    /// By its place in [`Body::Multipart`].
    Part(usize),
    /// A default header, the proxy or the CA file.
    Options,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub(crate) struct RequestError {
    pub(crate) field: Field,
    pub(crate) message: String,
}

impl RequestError {
    pub(crate) fn new(field: Field, message: impl AsRef<str>) -> Self {
        let message = crate::harmless::line(message.as_ref()).into_owned();
        Self { field, message }
    }
}

impl Request {
    pub(crate) fn get(url: Url) -> Self {
        Self {
            method: "GET".to_owned(),
            url,
            headers: Vec::new(),
            auth: Auth::None,
            digest: false,
            netrc: Netrc::Off,
            cert: None,
            key: None,
            resolve: Vec::new(),
            body: Body::None,
            off_origin: false,
            password_fields: Vec::new(),
        }
    }

    /// The GET for a link on the page that this request brought.
    pub(crate) fn follow(&self, url: Url) -> Self {
        let mut linked = self.moved_to(url).into_get();
        linked.headers.retain(|header| header.value.is_none() || !header.is_for_one_page());
        linked.password_fields.clear();
        linked
    }

    /// The same request for another URL, less what must stay with this origin.
    pub(super) fn moved_to(&self, url: Url) -> Self {
        let mut moved = self.clone();
        if url.origin() == self.url.origin() {
            moved.auth = self.credentials();
        } else {
            moved.auth = Auth::None;
            moved.headers.retain(may_leave_origin);
            moved.off_origin = true;
        }
        // A certificate gives no secret away, so it may go from a host's http to its https.
        if url.host() != self.url.host() {
            (moved.cert, moved.key) = (None, None);
        }
        moved.url = url;
        moved
    }

    pub(super) fn into_get(mut self) -> Self {
        "GET".clone_into(&mut self.method);
        self.body = Body::None;
        self.headers.retain(|header| !header.describes_body());
        self
    }

    /// The authentication that the request holds: [`Request::auth`], or else that in the URL.
    pub(crate) fn credentials(&self) -> Auth {
        if self.auth != Auth::None || self.url == without_credentials(&self.url) {
            return self.auth.clone();
        }
        let decoded = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
        Auth::Basic {
            user: decoded(self.url.username()),
            password: decoded(self.url.password().unwrap_or_default()),
        }
    }

    /// The authentication that will be used: [`Request::credentials`], completed from the netrc file.
    pub(super) fn login(&self) -> Result<Auth, RequestError> {
        let given = self.credentials();
        let user = match &given {
            Auth::None => "",
            Auth::Basic { user, password } if password.is_empty() => user,
            _ => return Ok(given),
        };
        // A page must not be able to have a password sent in the clear, or to a host of its choice.
        if self.off_origin && self.url.scheme() != "https" && !is_loopback(&self.url) {
            return Ok(given);
        }
        let host = self.url.host_str().unwrap_or_default().trim_matches(['[', ']']);
        let found = self.netrc.login(host, user, !self.off_origin);
        Ok(found.map_err(|why| RequestError::new(Field::Auth, why))?.unwrap_or(given))
    }

    /// Whether sending it twice does no more than sending it once.
    pub(crate) fn is_idempotent(&self) -> bool {
        ["GET", "HEAD", "OPTIONS", "TRACE", "PUT", "DELETE", "QUERY"].contains(&&*self.method)
    }

    /// Equal for requests that ask the same of an address. A search has one address for all its pages.
    pub(crate) fn variant(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one((
            &self.method,
            &self.headers,
            &self.body,
        ))
    }

    pub(crate) fn has_header(&self, name: &str) -> bool {
        self.headers.iter().any(|header| header.is(name))
    }
}

impl Auth {
    /// From `user:password`. The password may hold colons, or be absent.
    pub(crate) fn basic(text: &str) -> Self {
        let (user, password) = text.split_once(':').unwrap_or((text, ""));
        Self::Basic { user: user.to_owned(), password: password.to_owned() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn signed_in() -> Request {
        let headers = ["Accept-Language: fr", "X-Shop: 7", "Content-Type: a/b"];
        Request {
            method: "POST".into(),
            headers: headers.map(|line| Header::parse(line).unwrap()).into(),
            body: Body::Raw(Content::Text("q".into())),
            ..Request::get("https://ann:p%40ss@a.test/".parse().unwrap())
        }
    }

    #[test]
    fn a_link_on_the_same_origin_keeps_the_credentials() {
        let next = signed_in().follow("https://a.test/next".parse().unwrap());
        assert_eq!(next.credentials(), Auth::basic("ann:p@ss"));
        assert_eq!((next.method.as_str(), &next.body), ("GET", &Body::None));
        assert_eq!(next.headers, signed_in().headers[..2]);
    }

    #[test]
    fn another_host_port_or_scheme_gets_none() {
        for url in ["https://b.test/", "https://a.test:8443/", "http://a.test/"] {
            let next = signed_in().follow(url.parse().unwrap());
            assert_eq!(next.credentials(), Auth::None);
            assert_eq!(next.headers, signed_in().headers[..1]);
            assert!(next.follow(next.url.clone()).off_origin);
        }
    }
}
