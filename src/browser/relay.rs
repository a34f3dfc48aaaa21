//! Answers the requests of a page in the browser, through our own client.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::Semaphore;
use tokio::time::Instant;
use url::{Host, Url};

use super::settling::Settling;
use super::{Page, locked};
use crate::http::{Body, Class, Client, Head, Header, Netrc, Request, RetryPolicy};
use crate::page::{Decompressed, Labels};
use crate::source::is_loopback;

/// The other kinds (images, media, fonts, beacons, streams) add no text to a page.
const NEEDED_KINDS: [&str; 7] =
    ["Document", "Script", "Stylesheet", "XHR", "Fetch", "Preflight", "Other"];
const MAX_AT_ONCE: usize = 12;
/// The browser hangs up on a message of 100 MB, and Base64 adds a third.
const MAX_BODY_BYTES: usize = 64 << 20;
/// Our client sets these itself.
const OWN_REQUEST_HEADERS: [&str; 4] = ["accept-encoding", "content-length", "host", "user-agent"];
/// These describe the body as it was on the wire, or would keep it from being shown.
const DROPPED_HEADERS: [&str; 4] =
    ["content-encoding", "content-length", "transfer-encoding", "content-disposition"];

/// A command of the protocol and its parameters.
type Command = (&'static str, Value);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Paused {
    frame_id: Value,
    resource_type: String,
    request: Asked,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Asked {
    url: String,
    method: String,
    headers: BTreeMap<String, String>,
    #[serde(default)]
    post_data_entries: Vec<BTreeMap<String, String>>,
}

pub(super) struct Relay<'a> {
    page: &'a Page<'a>,
    main_frame: &'a Value,
    settling: &'a Mutex<Settling>,
    /// The browser follows redirects and chooses cookies itself, by the rules that scripts expect.
    client: Client,
    has_given_page: AtomicBool,
    turns: Semaphore,
}

impl<'a> Relay<'a> {
    pub(super) fn new(
        page: &'a Page<'a>,
        main_frame: &'a Value,
        settling: &'a Mutex<Settling>,
    ) -> Self {
        let client = page.client.without_redirects().without_sending_cookies();
        let turns = Semaphore::new(MAX_AT_ONCE);
        Self { page, main_frame, settling, client, has_given_page: false.into(), turns }
    }

    /// Takes the parameters of `Fetch.requestPaused`.
    pub(super) async fn answer(&self, paused: Value) -> Command {
        // After this reason, unlike the others, a page that tried to leave stays as it is.
        let refusal = || ("Fetch.failRequest", json!({"errorReason": "Aborted"}));
        let (method, mut params) = self.respond(&paused).await.unwrap_or_else(refusal);
        params["requestId"] = paused["requestId"].clone();
        (method, params)
    }

    async fn respond(&self, paused: &Value) -> Option<Command> {
        let Paused { frame_id, resource_type, request: asked } =
            Paused::deserialize(paused).ok()?;
        let (url, is_document) = (Url::parse(&asked.url).ok()?, resource_type == "Document");
        let is_icon = asked.headers.get("Accept").is_some_and(|types| types.starts_with("image/"));
        if !NEEDED_KINDS.contains(&&*resource_type)
            || is_icon
            || (is_document && frame_id != *self.main_frame)
        {
            return None;
        }
        if is_document && !self.has_given_page.swap(true, Ordering::Relaxed) {
            return fulfil_document(200, self.page.exchange.map(|(_, head)| head), self.page.body);
        }
        if url.scheme() == "file" && self.page.url.scheme() == "file" && !is_document {
            return Some(("Fetch.continueRequest", json!({})));
        }
        if !may_reach(self.page, &url) {
            return None;
        }
        let is_awaited = locked(self.settling).request_starts(&url[..url::Position::AfterPath]);
        let answer = self.fetch(&self.request(url, asked)).await;
        if is_awaited {
            locked(self.settling).request_ends(Instant::now());
        }
        let (head, body) = answer?;
        let is_error = matches!(head.class(), Class::ClientError | Class::ServerError);
        match (is_document, is_error) {
            (true, true) => None,
            (true, false) => fulfil_document(head.status, Some(&head), &body),
            (false, _) => fulfil(head.status, &head.headers, &body),
        }
    }

    /// As a link from the user's own request, so that its credentials stay with its origin.
    fn request(&self, url: Url, asked: Asked) -> Request {
        let is_pages_origin = url.origin() == self.page.url.origin();
        let mut request = match self.page.exchange {
            Some((first, _)) => first.follow(url),
            None => Request { off_origin: true, ..Request::get(url) },
        };
        if !is_pages_origin {
            request.netrc = Netrc::Off;
        }
        let defaults = &self.client.options().default_headers;
        for (name, value) in asked.headers {
            let header = Header::new(name, value);
            let is_users = request.headers.iter().chain(defaults).any(|own| own.is(&header.name));
            let is_ours = OWN_REQUEST_HEADERS.iter().any(|own| header.is(own));
            if header.is("cookie") || !(is_users || is_ours) {
                request.headers.push(header);
            }
        }
        let parts = asked.post_data_entries.iter().filter_map(|entry| entry.get("bytes"));
        let body: Vec<u8> = parts.flat_map(|part| BASE64.decode(part)).flatten().collect();
        if !body.is_empty() {
            request.body = Body::Raw(body.into());
        }
        Request { method: asked.method, ..request }
    }

    async fn fetch(&self, request: &Request) -> Option<(Head, Vec<u8>)> {
        let _turn = self.turns.acquire().await;
        let mut response =
            self.client.send(request, RetryPolicy::NEVER, |_| async {}).await.ok()?;
        let limit = self.page.max_bytes.min(MAX_BODY_BYTES as u64);
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.ok()? {
            body.extend_from_slice(&chunk);
            if body.len() as u64 > limit {
                return None;
            }
        }
        if let Some(coding) = response.head.header("content-encoding").filter(|_| !body.is_empty())
        {
            let labels = Labels { content_encoding: coding.to_owned(), ..Labels::default() };
            body = tokio::task::spawn_blocking(move || decoded(&body, &labels, limit))
                .await
                .ok()??;
        }
        Some((response.head, body))
    }
}

fn decoded(body: &[u8], labels: &Labels, limit: u64) -> Option<Vec<u8>> {
    let mut stream = Decompressed::new(body, labels, limit).ok()?;
    let (mut all, mut buffer) = (Vec::new(), [0; 8192]);
    while let count @ 1.. = stream.read(&mut buffer).ok()? {
        all.extend_from_slice(&buffer[..count]);
    }
    Some(all)
}

/// As in a plain load, bytes that are UTF-8 overrule what the page declares.
fn fulfil_document(status: u16, head: Option<&Head>, body: &[u8]) -> Option<Command> {
    let mut headers = head.map(|head| head.headers.clone()).unwrap_or_default();
    let declared = head.and_then(|head| head.header("content-type")).unwrap_or("text/html");
    let essence = declared.split(';').next().unwrap_or_default();
    let is_utf8 = !body.contains(&0) && str::from_utf8(body).is_ok();
    let content_type =
        if is_utf8 { format!("{essence}; charset=utf-8") } else { declared.to_owned() };
    headers.retain(|(name, _)| name != "content-type");
    headers.push(("content-type".to_owned(), content_type));
    fulfil(status, &headers, body)
}

fn fulfil(status: u16, headers: &[(String, String)], body: &[u8]) -> Option<Command> {
    let kept = headers.iter().filter(|(name, _)| !DROPPED_HEADERS.contains(&name.as_str()));
    let headers: Vec<_> = kept.map(|(name, value)| json!({"name": name, "value": value})).collect();
    let body = (body.len() <= MAX_BODY_BYTES).then(|| BASE64.encode(body))?;
    // Without a phrase the browser refuses a status that it does not know.
    let response = json!({"responseCode": status, "responsePhrase": "-", "responseHeaders": headers, "body": body});
    Some(("Fetch.fulfillRequest", response))
}

/// The run's cookies, each as the parameters of `Network.setCookie`.
pub(super) fn cookies(client: &Client) -> impl Iterator<Item = Value> {
    client.cookies().list().into_iter().map(|cookie| {
        let scheme = if cookie.secure { "https" } else { "http" };
        let mut params = json!({
            "url": format!("{scheme}://{}/", cookie.domain),
            "path": cookie.path,
            "name": cookie.name,
            "value": cookie.value,
            "secure": cookie.secure,
            "httpOnly": cookie.http_only,
        });
        if cookie.include_subdomains {
            params["domain"] = format!(".{}", cookie.domain).into();
        }
        params
    })
}

/// The browser cannot tell where a relayed answer is from, so it falls to us to keep a public page
/// from addresses of this machine and its network.
fn may_reach(page: &Page<'_>, url: &Url) -> bool {
    let is_local_page = page.exchange.is_none_or(|(_, head)| {
        is_local(&head.url) || head.remote.is_some_and(|remote| is_private(remote.ip()))
    });
    matches!(url.scheme(), "http" | "https")
        && url.domain().is_none_or(|domain| domain != super::NO_HOST)
        && (is_local_page || !is_local(url))
}

fn is_local(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => is_private(address.into()),
        Some(Host::Ipv6(address)) => is_private(address.into()),
        _ => is_loopback(url),
    }
}

fn is_private(address: IpAddr) -> bool {
    address.is_unspecified()
        || match address.to_canonical() {
            IpAddr::V4(v4) => v4.is_loopback() || v4.is_private() || v4.is_link_local(),
            IpAddr::V6(v6) => {
                v6.is_loopback() || v6.is_unique_local() || v6.is_unicast_link_local()
            }
        }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::http::ClientOptions;

    #[test]
    fn only_a_local_page_reaches_local_addresses() {
        let client = Client::new(ClientOptions::default());
        for (from, to, is_allowed) in [
            ("https://a.test/", "https://b.test/", true),
            ("https://a.test/", "http://localhost/", false),
            ("https://a.test/", "http://[::ffff:127.0.0.1]/", false),
            ("https://a.test/", "file:///page.html", false),
            ("http://localhost/", "http://127.0.0.1/", true),
        ] {
            let head = Head::sample(from, 200, &[]);
            let (url, request) = (head.url.clone(), Request::get(head.url.clone()));
            let exchange = Some((&request, &head));
            let page =
                Page { url, body: &[], exchange, client: &client, max_bytes: 0, time_left: None };
            assert_eq!(may_reach(&page, &to.parse().unwrap()), is_allowed, "{from} to {to}");
        }
    }
}
