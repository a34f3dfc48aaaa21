//! Web addresses as people type them, with or without a scheme.

use url::{Host, ParseError, Url};

/// Schemes written without `//`, which would otherwise pass for a host or a user name.
const BARE_SCHEMES: [&str; 7] = ["about", "blob", "data", "file", "javascript", "mailto", "tel"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum AddressError {
    #[error("the address is empty; type a URL such as example.org, or the path of a file")]
    Empty,
    #[error("{0}: addresses cannot be loaded; use one that starts with http:// or https://")]
    Scheme(String),
    #[error("a host name cannot hold a space; type a URL, or the path of a file that exists")]
    Space,
    #[error("the host name is missing; write it as in https://example.org/")]
    NoHost,
    #[error("the port, after the colon, must be a number up to 65535")]
    Port,
    #[error("the host is not valid ({0}); check its spelling")]
    Host(ParseError),
    #[error("this file: URL names no local file; write it as in file:///folder/page.html")]
    FileUrl,
}

/// An `http` or `https` URL. Without a scheme it gets `https`, or `http` on this machine.
pub(crate) fn parse_url(typed: &str) -> Result<Url, AddressError> {
    let text = typed.trim();
    if text.is_empty() {
        return Err(AddressError::Empty);
    }
    match scheme(text).as_deref() {
        Some("http" | "https") => return parse_whole(text),
        Some(other) => return Err(AddressError::Scheme(other.to_owned())),
        None => {}
    }
    if text.starts_with(':') {
        return parse_whole(&format!("http://localhost{text}"));
    }
    let text = text.trim_start_matches('/');
    let secure = parse_whole(&format!("https://{text}"))?;
    if is_loopback(&secure) { parse_whole(&format!("http://{text}")) } else { Ok(secure) }
}

/// Whether `url` names this machine.
pub(crate) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => {
            name.trim_end_matches('.').rsplit('.').next() == Some("localhost")
        }
        Some(Host::Ipv4(address)) => address.is_loopback() || address.is_unspecified(),
        Some(Host::Ipv6(address)) => address.to_canonical().is_loopback(),
        None => false,
    }
}

/// `url` fit to be shown or stored.
pub(crate) fn without_credentials(url: &Url) -> Url {
    let mut url = url.clone();
    // These fail only for a URL that cannot hold credentials.
    let _ = url.set_password(None);
    let _ = url.set_username("");
    url
}

fn scheme(text: &str) -> Option<String> {
    let (before, after) = text.split_once(':')?;
    let name = before.to_ascii_lowercase();
    let well_formed = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    let is_scheme = after.starts_with("//")
        || matches!(name.as_str(), "http" | "https")
        || BARE_SCHEMES.contains(&name.as_str());
    (well_formed && is_scheme).then_some(name)
}

fn parse_whole(text: &str) -> Result<Url, AddressError> {
    Url::parse(text).map_err(|error| match error {
        ParseError::EmptyHost => AddressError::NoHost,
        _ if text.contains(' ') => AddressError::Space,
        ParseError::InvalidPort => AddressError::Port,
        other => AddressError::Host(other),
    })
}
