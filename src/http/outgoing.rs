//! One hop's request in its final form. Sending and previewing both start here, so they agree.

use std::fmt::Write;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use reqwest::Method;
use reqwest::header::{self, HeaderMap, HeaderValue};
use url::{Position, Url};

use super::head::readable_headers;
use super::payload::{Payload, Segment};
use super::{
    Auth, Body, Client, Field, Header, Request, RequestError, Secrets, mask_named_fields,
    shown_value,
};
use crate::harmless;
use crate::source::without_credentials;

const USER_AGENT: &str = concat!("whoson/", env!("CARGO_PKG_VERSION"));
const ACCEPT: &str = "*/*";
const ACCEPT_ENCODING: &str = "gzip, deflate, br, zstd";
const MAX_HEADERS: usize = 1000;
/// The most that the `http` crate takes.
const MAX_URL_BYTES: usize = 65_534;
const MAX_PREVIEW_BYTES: usize = 64 * 1024;

pub(super) struct Outgoing {
    pub(super) method: Method,
    /// Without credentials.
    pub(super) url: Url,
    pub(super) headers: HeaderMap,
    pub(super) payload: Option<Payload>,
    password_fields: Vec<String>,
}

impl Outgoing {
    pub(super) fn new(request: &Request, client: &Client) -> Result<Self, RequestError> {
        let method = Method::from_bytes(request.method.as_bytes()).map_err(|_| {
            let method = &request.method;
            let message = format!("{method:?} is not a method; use one word, such as POST");
            RequestError::new(Field::Method, message)
        })?;
        let url = sendable_url(&request.url)?;
        let payload = Payload::of(&request.body)?;

        let given = client.with_default_headers(request).headers;
        if given.len() > MAX_HEADERS {
            let message = format!("a request can have at most {MAX_HEADERS} headers");
            return Err(RequestError::new(Field::Header(MAX_HEADERS), message));
        }
        let mut headers = automatic_headers(request, &url, payload.as_ref())?;
        for header in given.iter().filter(|header| !header.is("host")) {
            // Not `remove`, which would move the last header into the gap.
            headers = without(&headers, &header.name);
        }
        for (index, header) in given.iter().enumerate() {
            let own = index < request.headers.len();
            let field = if own { Field::Header(index) } else { Field::Options };
            match header.encode().map_err(|why| RequestError::new(field, why))? {
                (header::HOST, Some(value)) => drop(headers.insert(header::HOST, value)),
                (name, Some(value)) => drop(headers.append(name, value)),
                (_, None) => {}
            }
        }
        // reqwest would add it, unseen by the preview.
        let accept = HeaderValue::from_static(ACCEPT);
        headers.entry(header::ACCEPT).or_insert(accept);

        let password_fields = request.password_fields.clone();
        let mut outgoing = Self { method, url, headers, payload, password_fields };
        outgoing.add_cookies(client);
        outgoing.describe_payload();
        Ok(outgoing)
    }

    /// The jar's cookies and the given ones share one header, as servers expect.
    fn add_cookies(&mut self, client: &Client) {
        let stored = client.cookies().header_for(&self.url).filter(|_| client.sends_cookies);
        let given = self.headers.get_all(header::COOKIE);
        let given = given.iter().map(HeaderValue::as_bytes);
        let all: Vec<_> = stored.as_deref().into_iter().chain(given).collect();
        if let (false, Ok(value)) = (all.is_empty(), all.join(&b"; "[..]).try_into()) {
            self.headers.insert(header::COOKIE, value);
        }
    }

    /// Overrules a given length: one pasted from a browser is wrong as soon as the body is edited.
    fn describe_payload(&mut self) {
        let expects_body = [Method::POST, Method::PUT, Method::PATCH].contains(&self.method);
        let chunked = self.headers.contains_key(header::TRANSFER_ENCODING);
        if !chunked && (expects_body || self.payload.is_some()) {
            let length = self.payload.as_ref().map_or(0, Payload::length);
            self.headers.insert(header::CONTENT_LENGTH, length.into());
        } else {
            self.headers = without(&self.headers, "content-length");
        }
        let boundary = self.payload.as_ref().and_then(|p| p.boundary.as_ref());
        if let (Some(boundary), Some(value)) = (boundary, self.headers.get_mut("content-type")) {
            let given = String::from_utf8_lossy(value.as_bytes());
            let kept = given.split(';').filter(|s| !s.contains("boundary="));
            let kept = kept.collect::<Vec<_>>().join(";");
            if let Ok(labelled) = format!("{kept}; boundary={boundary}").try_into() {
                *value = labelled;
            }
        }
    }

    pub(super) fn has_custom_host(&self) -> bool {
        let host = self.headers.get(header::HOST);
        host.is_some_and(|host| host != authority(&self.url))
    }

    /// The request line and headers, byte for byte as HTTP/1.1 sends them.
    pub(super) fn head_bytes(&self) -> Vec<u8> {
        let mut head = format!("{}\r\n", self.request_line(Secrets::Shown)).into_bytes();
        for (name, value) in &self.headers {
            let name = title_case(name.as_str());
            head.extend([name.as_bytes(), b": ", value.as_bytes(), b"\r\n"].concat());
        }
        head.extend(b"\r\n");
        head
    }

    /// The request as text for a screen, with a note in place of each file.
    pub(super) fn preview(&self, secrets: Secrets) -> String {
        let mut text = self.request_line(secrets) + "\n";
        for (name, value) in readable_headers(&self.headers) {
            let value = shown_value(&name, &value, secrets);
            let _ = writeln!(text, "{}: {value}", title_case(&name));
        }
        text.push('\n');
        let mut body = String::new();
        for segment in self.payload.iter().flat_map(|payload| &payload.segments) {
            let _ = match segment {
                Segment::File { path, length } => {
                    write!(body, "[{length} bytes of {}]", path.display())
                }
                Segment::Memory(bytes) => match str::from_utf8(bytes) {
                    Ok(piece) if piece.len() <= MAX_PREVIEW_BYTES => body.write_str(piece),
                    _ => write!(body, "[{} bytes]", bytes.len()),
                },
            };
        }
        text += &mask_named_fields(&body, secrets, &self.password_fields);
        harmless::lines(&text).into_owned()
    }

    fn request_line(&self, secrets: Secrets) -> String {
        let target = &self.url[Position::BeforePath..Position::AfterQuery];
        let target = mask_named_fields(target, secrets, &self.password_fields);
        format!("{} {target} HTTP/1.1", self.method)
    }
}

fn sendable_url(url: &Url) -> Result<Url, RequestError> {
    let url = without_credentials(url);
    let message = match url.scheme() {
        "http" | "https" if url.as_str().len() > MAX_URL_BYTES => {
            format!("the URL is longer than {MAX_URL_BYTES} bytes; send the data as a body")
        }
        "http" | "https" => return Ok(url),
        other => format!("{other}: addresses cannot be loaded; use http:// or https://"),
    };
    Err(RequestError::new(Field::Url, message))
}

fn automatic_headers(
    request: &Request,
    url: &Url,
    payload: Option<&Payload>,
) -> Result<HeaderMap, RequestError> {
    let authorization = match request.login()? {
        Auth::None => None,
        Auth::Basic { .. } if request.digest => None,
        Auth::Basic { user, password } => {
            let encoded = BASE64.encode(format!("{user}:{password}"));
            Some(format!("Basic {encoded}"))
        }
        Auth::Bearer(token) => Some(format!("Bearer {}", token.trim())),
    };
    let accept = match request.body {
        Body::Json(_) => "application/json",
        _ => ACCEPT,
    };
    let automatic = [
        ("host", Some(authority(url))),
        ("authorization", authorization.as_deref()),
        ("user-agent", Some(USER_AGENT)),
        ("accept", Some(accept)),
        ("accept-encoding", Some(ACCEPT_ENCODING)),
        ("content-type", payload.map(|payload| payload.content_type)),
    ];
    let mut headers = HeaderMap::new();
    for (name, value) in automatic {
        let Some(value) = value else { continue };
        // Of all these, only a token can hold what a header cannot.
        let encoded = Header::new(name, value).encode();
        let (name, value) = encoded.map_err(|why| RequestError::new(Field::Auth, why))?;
        headers.extend(value.map(|value| (name, value)));
    }
    Ok(headers)
}

pub(super) fn without(headers: &HeaderMap, unwanted: &str) -> HeaderMap {
    headers
        .iter()
        .filter(|(name, _)| !name.as_str().eq_ignore_ascii_case(unwanted))
        .map(|(name, value)| (name.clone(), value.clone()))
        .collect()
}

/// The host, with the port unless it is the scheme's own.
pub(super) fn authority(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

fn title_case(name: &str) -> String {
    let mut name = name.to_owned();
    let starts: Vec<_> = name.match_indices('-').map(|(at, _)| at + 1).collect();
    for start in starts.into_iter().chain([0]) {
        if let Some(letter) = name.get_mut(start..=start) {
            letter.make_ascii_uppercase();
        }
    }
    name
}
