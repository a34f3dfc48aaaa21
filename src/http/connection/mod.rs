//! Connections: the pool that reqwest keeps, proxies, TLS, and what can be learnt about each.

mod certificate;
mod identity;
mod proxy;
mod stopwatch;
mod trust;

use std::collections::HashMap;
use std::net::IpAddr;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use rustls::crypto::CryptoProvider;
use rustls::sign::CertifiedKey;

use super::{ClientOptions, Field, Pin, Request, RequestError};
pub(crate) use certificate::Tls;
use proxy::Proxies;
pub(super) use proxy::exempt_for_curl;
pub(super) use stopwatch::Stopwatch;
pub(crate) use stopwatch::Timing;

const MAX_RESPONSE_HEADERS: usize = 1000;
const MAX_HTTP2_HEADER_BYTES: u32 = 400 * 1024;

/// Builds reqwest's clients when they are first needed, so that a local file never pays for one.
#[derive(Default)]
pub(super) struct Pool(Mutex<HashMap<Route, reqwest::Client>>);

/// What requests must agree in to share a connection.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Route {
    /// For a custom `Host` over TLS, which in HTTP/2 would contradict the URL's authority.
    http1_only: bool,
    cert: Option<PathBuf>,
    key: Option<PathBuf>,
    pinned: Option<(String, Vec<IpAddr>)>,
}

impl Pool {
    pub(super) fn get(
        &self,
        options: &ClientOptions,
        request: &Request,
        http1_only: bool,
    ) -> Result<reqwest::Client, RequestError> {
        let Request { url, cert, key, resolve, .. } = request;
        let pinned = url.domain().zip(Pin::addresses(resolve, url));
        let pinned = pinned.map(|(host, addresses)| (host.to_owned(), addresses.to_vec()));
        let route = Route { http1_only, cert: cert.clone(), key: key.clone(), pinned };
        let mut clients = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(client) = clients.get(&route) {
            return Ok(client.clone());
        }
        let client = build(options, route.clone(), certificate_of(request)?)
            .map_err(|why| RequestError::new(Field::Options, why))?;
        Ok(clients.entry(route).or_insert(client).clone())
    }
}

pub(super) fn cryptography() -> CryptoProvider {
    rustls::crypto::aws_lc_rs::default_provider()
}

/// Whether the request's client certificate cannot be used, and why.
pub(super) fn check_certificate(request: &Request) -> Result<(), RequestError> {
    certificate_of(request).map(drop)
}

fn certificate_of(request: &Request) -> Result<Option<CertifiedKey>, RequestError> {
    identity::read(request.cert.as_deref(), request.key.as_deref())
        .map_err(|why| RequestError::new(Field::Auth, why))
}

/// The address of the proxy that a request for `url` goes through.
pub(super) fn proxy_for(options: &ClientOptions, url: &url::Url) -> Option<String> {
    let proxy = Proxies::new(options).ok()?.for_url(url)?;
    Some(super::outgoing::authority(&proxy).to_owned())
}

/// Whether the environment names a proxy for `url` that cannot be used, and why.
pub(super) fn check_proxy(options: &ClientOptions, url: &url::Url) -> Result<(), RequestError> {
    proxy::check_environment(options, url).map_err(|why| RequestError::new(Field::Options, why))
}

fn build(
    options: &ClientOptions,
    route: Route,
    identity: Option<CertifiedKey>,
) -> Result<reqwest::Client, String> {
    let mut tls = trust::configuration(options, identity)?;
    let protocols = [b"h2".to_vec(), b"http/1.1".to_vec()];
    tls.alpn_protocols = protocols[usize::from(route.http1_only)..].to_vec();
    let proxies = Proxies::new(options)?;
    let builder = reqwest::Client::builder()
        .tls_backend_preconfigured(tls)
        .tls_info(true)
        .proxy(reqwest::Proxy::custom(move |url| proxies.for_url(url)))
        .redirect(reqwest::redirect::Policy::none())
        .connect_timeout(options.connect_timeout)
        .dns_resolver(Arc::new(stopwatch::TimedResolver(route.pinned)))
        .connector_layer(tower_layer::layer_fn(stopwatch::TimedConnector))
        .http1_title_case_headers()
        .http1_max_headers(MAX_RESPONSE_HEADERS)
        .http2_max_header_list_size(MAX_HTTP2_HEADER_BYTES)
        // Browsers and curl put up with these, so servers go on sending them.
        .http1_allow_obsolete_multiline_headers_in_responses(true)
        .http1_allow_spaces_after_header_name_in_responses(true)
        .http1_ignore_invalid_headers_in_responses(true);
    // Its default would end a slow upload after 30 seconds, whatever the stall timeout.
    #[cfg(target_os = "linux")]
    let builder = builder.tcp_user_timeout(None);
    builder.build().map_err(|error| error.to_string())
}
