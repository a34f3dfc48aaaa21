//! Connections: the pool that reqwest keeps, proxies, TLS, and what can be learnt about each.

mod certificate;
mod proxy;
mod stopwatch;
mod trust;

use std::sync::{Arc, OnceLock};

use super::{ClientOptions, Field, RequestError};
pub(crate) use certificate::Tls;
use proxy::Proxies;
pub(super) use stopwatch::Stopwatch;
pub(crate) use stopwatch::Timing;

const MAX_RESPONSE_HEADERS: usize = 1000;
const MAX_HTTP2_HEADER_BYTES: u32 = 400 * 1024;

/// Builds reqwest's client when it is first needed, so that a local file never pays for it.
#[derive(Default)]
pub(super) struct Pool {
    any_version: OnceLock<reqwest::Client>,
    /// For a custom `Host` over TLS, which in HTTP/2 would contradict the URL's authority.
    http1_only: OnceLock<reqwest::Client>,
}

impl Pool {
    pub(super) fn get(
        &self,
        options: &ClientOptions,
        http1_only: bool,
    ) -> Result<&reqwest::Client, RequestError> {
        let cell = if http1_only { &self.http1_only } else { &self.any_version };
        if let Some(client) = cell.get() {
            return Ok(client);
        }
        let client =
            build(options, http1_only).map_err(|why| RequestError::new(Field::Options, why))?;
        Ok(cell.get_or_init(|| client))
    }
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

fn build(options: &ClientOptions, http1_only: bool) -> Result<reqwest::Client, String> {
    let mut tls = trust::configuration(options)?;
    let protocols = [b"h2".to_vec(), b"http/1.1".to_vec()];
    tls.alpn_protocols = protocols[usize::from(http1_only)..].to_vec();
    let proxies = Proxies::new(options)?;
    let builder = reqwest::Client::builder()
        .tls_backend_preconfigured(tls)
        .tls_info(true)
        .proxy(reqwest::Proxy::custom(move |url| proxies.for_url(url)))
        .redirect(reqwest::redirect::Policy::none())
        .connect_timeout(options.connect_timeout)
        .dns_resolver(Arc::new(stopwatch::TimedResolver))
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
