//! Chooses the proxy for a URL, from the options or the environment, by curl's rules.

use hyper_util::client::proxy::matcher::Matcher;
use url::Url;

use crate::http::ClientOptions;
use crate::source::is_loopback;

const SCHEMES: [&str; 6] = ["http", "https", "socks4", "socks4a", "socks5", "socks5h"];

pub(super) struct Proxies {
    http: Option<Url>,
    https: Option<Url>,
    from_environment: bool,
    /// Intercepts whatever `no_proxy` does not exempt.
    unless_exempt: Matcher,
}

impl Proxies {
    pub(super) fn new(options: &ClientOptions) -> Result<Self, String> {
        let [http, https] = match options.proxy.as_deref() {
            Some("") => [None, None],
            Some(given) => {
                let proxy = parse(given, "--proxy")?;
                [Some(proxy.clone()), Some(proxy)]
            }
            // A bad variable fails only the requests that it concerns: see `check_environment`.
            None => ["http", "https"].map(|scheme| from_environment(scheme)?.ok()),
        };
        let exempt = exempt_hosts(options);
        let matcher = Matcher::builder();
        // The matcher's own `*` leaves out IP addresses.
        let matcher = match exempt.trim() {
            "*" => matcher,
            _ => matcher.all("proxy").no(exempt),
        };
        Ok(Self {
            http,
            https,
            from_environment: options.proxy.is_none(),
            unless_exempt: matcher.build(),
        })
    }

    pub(super) fn for_url(&self, url: &Url) -> Option<Url> {
        let proxy = match url.scheme() {
            "https" => self.https.as_ref()?,
            _ => self.http.as_ref()?,
        };
        self.concerns(url).then(|| proxy.clone())
    }

    fn concerns(&self, url: &Url) -> bool {
        let origin = url.origin().ascii_serialization().parse();
        !(self.from_environment && is_loopback(url))
            && origin.is_ok_and(|origin| self.unless_exempt.intercept(&origin).is_some())
    }
}

/// The hosts that are reached without a proxy, between commas. Spaces may separate them too.
fn exempt_hosts(options: &ClientOptions) -> String {
    let given = options.no_proxy.clone();
    let given = given.or_else(|| Some(variable(&["no_proxy", "NO_PROXY"])?.1)).unwrap_or_default();
    given.replace(',', " ").split_whitespace().collect::<Vec<_>>().join(",")
}

/// What curl needs as `--noproxy` to choose as we do, since it makes no exception for loopback.
pub(in crate::http) fn exempt_for_curl(options: &ClientOptions, url: &Url) -> Option<String> {
    let exempt = exempt_hosts(options);
    let is_spared =
        options.proxy.is_none() && is_loopback(url) && from_environment(url.scheme()).is_some();
    if is_spared && exempt != "*" {
        let host = url.host_str()?.trim_matches(['[', ']']);
        return Some([host, &exempt].join(",").trim_end_matches(',').to_owned());
    }
    options.no_proxy.is_some().then_some(exempt)
}

/// Going direct instead would leak a request that the user meant to send through a proxy.
pub(super) fn check_environment(options: &ClientOptions, url: &Url) -> Result<(), String> {
    match (&options.proxy, from_environment(url.scheme())) {
        (None, Some(Err(why))) if Proxies::new(options)?.concerns(url) => Err(why),
        _ => Ok(()),
    }
}

fn from_environment(scheme: &str) -> Option<Result<Url, String>> {
    // No HTTP_PROXY: under CGI a request's `Proxy` header sets it.
    let names: &[_] = match scheme {
        "https" => &["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"],
        _ => &["http_proxy", "all_proxy", "ALL_PROXY"],
    };
    variable(names).map(|(name, value)| parse(&value, name))
}

fn variable(names: &[&'static str]) -> Option<(&'static str, String)> {
    names.iter().find_map(|&name| {
        let value = std::env::var(name).ok()?;
        (!value.is_empty()).then_some((name, value))
    })
}

fn parse(text: &str, given_by: &str) -> Result<Url, String> {
    let (scheme, rest) = text.trim().split_once("://").unwrap_or(("http", text));
    let scheme = scheme.to_ascii_lowercase();
    // Parsed under a neutral scheme, which keeps an explicit port 80 apart from none.
    let port = Url::parse(&format!("proxy://{rest}")).map(|url| url.port());
    let default_port = if scheme == "https" { 443 } else { 1080 };
    match (Url::parse(&format!("{scheme}://{rest}")), port) {
        (Ok(mut url), Ok(port)) if url.has_host() && SCHEMES.contains(&scheme.as_str()) => {
            let _ = url.set_port(port.or(Some(default_port)));
            Ok(url)
        }
        _ => Err(format!(
            "{given_by} is not a proxy's address; write http://host:port or socks5://host:port"
        )),
    }
}
