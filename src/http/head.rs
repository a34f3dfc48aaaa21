//! The status line and headers of one response, and how they came, as text fit for a screen.

use std::net::SocketAddr;

use encoding_rs::WINDOWS_1252;
use hyper::ext::ReasonPhrase;
use reqwest::Version;
use reqwest::header::HeaderMap;
use reqwest::tls::TlsInfo;
use url::Url;

use super::outgoing::Outgoing;
use super::{Timing, Tls, redirect};
use crate::harmless;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Head {
    pub(crate) method: String,
    /// What was asked for on this hop, without credentials.
    pub(crate) url: Url,
    pub(crate) status: u16,
    /// The server's own phrase, or else the standard one, or else the name of the class.
    pub(crate) reason: String,
    /// Such as `HTTP/2`.
    pub(crate) version: &'static str,
    /// Every line, with its name in lower case. Lines of one name are together.
    pub(crate) headers: Vec<(String, String)>,
    /// With their secrets: show them through [`super::shown_value`].
    pub(crate) request_headers: Vec<(String, String)>,
    /// Where a redirect points, which may be any scheme.
    pub(crate) location: Option<Url>,
    pub(crate) timing: Timing,
    pub(crate) remote: Option<SocketAddr>,
    pub(crate) tls: Option<Tls>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Informational,
    Success,
    Redirection,
    ClientError,
    ServerError,
}

impl Class {
    pub(crate) fn of(status: u16) -> Self {
        match status {
            ..200 => Self::Informational,
            200..300 => Self::Success,
            300..400 => Self::Redirection,
            400..500 => Self::ClientError,
            // RFC 9110 has a client treat a status past 599 as a 5xx.
            500.. => Self::ServerError,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Informational => "Informational",
            Self::Success => "Success",
            Self::Redirection => "Redirection",
            Self::ClientError => "Client Error",
            Self::ServerError => "Server Error",
        }
    }
}

impl Head {
    pub(super) fn new(sent: &Outgoing, response: &reqwest::Response, timing: Timing) -> Self {
        let status = response.status();
        let own_phrase = response.extensions().get::<ReasonPhrase>();
        let reason = own_phrase
            .map(|phrase| readable(phrase.as_bytes()).trim().to_owned())
            .filter(|phrase| !phrase.is_empty())
            .unwrap_or_else(|| {
                let class = Class::of(status.as_u16()).name();
                status.canonical_reason().unwrap_or(class).to_owned()
            });
        Self {
            method: sent.method.to_string(),
            url: sent.url.clone(),
            status: status.as_u16(),
            reason,
            version: match response.version() {
                Version::HTTP_10 => "HTTP/1.0",
                Version::HTTP_2 => "HTTP/2",
                _ => "HTTP/1.1",
            },
            headers: readable_headers(response.headers()),
            request_headers: readable_headers(&sent.headers),
            location: redirect::location(&sent.url, response),
            timing,
            remote: response.remote_addr(),
            tls: response.extensions().get::<TlsInfo>().map(Tls::from),
        }
    }

    pub(crate) fn class(&self) -> Class {
        Class::of(self.status)
    }

    /// The first header of this name.
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(n, _)| n.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value.as_str())
    }

    /// How many bytes the server promised on the wire.
    pub(crate) fn content_length(&self) -> Option<u64> {
        if self.header("transfer-encoding").is_some() {
            return None;
        }
        self.header("content-length")?.trim().parse().ok()
    }

    /// Such as `HTTP/1.1 200 OK`.
    pub(crate) fn status_line(&self) -> String {
        format!("{} {} {}", self.version, self.status, self.reason)
    }
}

#[cfg(test)]
impl Head {
    /// A head that no server sent, for tests of later stages.
    pub(crate) fn sample(url: &str, status: u16, headers: &[(&str, &str)]) -> Self {
        let standard = reqwest::StatusCode::from_u16(status).unwrap();
        Self {
            method: "GET".into(),
            url: url.parse().unwrap(),
            status,
            reason: standard.canonical_reason().unwrap_or_default().into(),
            version: "HTTP/1.1",
            headers: headers.iter().map(|&(n, v)| (n.into(), v.into())).collect(),
            request_headers: Vec::new(),
            location: None,
            timing: Timing::default(),
            remote: None,
            tls: None,
        }
    }
}

pub(super) fn readable_headers(headers: &HeaderMap) -> Vec<(String, String)> {
    headers.iter().map(|(name, value)| (name.to_string(), readable(value.as_bytes()))).collect()
}

/// Headers have no declared encoding: in practice they are UTF-8 or Latin-1.
pub(super) fn readable(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => harmless::line(text).into_owned(),
        Err(_) => harmless::line(&WINDOWS_1252.decode_without_bom_handling(bytes).0).into_owned(),
    }
}
