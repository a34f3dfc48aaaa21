//! The cookies of this run, kept by a browser's rules.
//!
//! Cookies are bytes and must go back as they came, but the store holds text. So each byte is
//! stored as the character of the same number.

mod file;
mod netscape;

use std::cmp::Reverse;

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, UNIX_EPOCH};

use cookie_store::{CookieDomain, CookieExpiration, CookieStore, RawCookie};
use encoding_rs::mem::{decode_latin1, encode_latin1_lossy};
use url::Url;

use super::head::readable;

/// Twice what browsers keep of one cookie.
const MAX_COOKIE_BYTES: usize = 8192;
/// As in curl: more would make servers refuse the request.
const MAX_COOKIES_SENT: usize = 150;
const MAX_COOKIES: usize = 10_000;
/// The end of the year 9999, past which dates cannot be held.
const LAST_SECOND: u64 = 253_402_300_799;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cookie {
    pub(crate) domain: String,
    pub(crate) include_subdomains: bool,
    pub(crate) path: String,
    pub(crate) secure: bool,
    pub(crate) http_only: bool,
    /// In seconds since 1970. `None` lasts for the session.
    pub(crate) expires: Option<u64>,
    pub(crate) name: String,
    pub(crate) value: String,
}

#[derive(Default)]
pub(crate) struct Jar {
    store: Mutex<CookieStore>,
    shared: Mutex<Option<file::Shared>>,
}

impl Jar {
    /// The cookies that have not expired, as harmless text, by domain, path and name.
    pub(crate) fn list(&self) -> Vec<Cookie> {
        let mut cookies = self.stored();
        for cookie in &mut cookies {
            for text in [&mut cookie.path, &mut cookie.name, &mut cookie.value] {
                *text = readable(&encode_latin1_lossy(text));
            }
        }
        cookies
    }

    pub(crate) fn clear(&self) {
        self.store().clear();
    }

    /// Takes in a `Set-Cookie` header. One that a browser would refuse is left out.
    pub(super) fn receive(&self, header: &[u8], from: &Url) {
        let Ok(mut cookie) = RawCookie::parse(decode_latin1(header).into_owned()) else {
            return;
        };
        let (name, value) = cookie.name_value();
        let is_unfit = name.len() + value.len() > MAX_COOKIE_BYTES
            || [name, value, cookie.path().unwrap_or_default()]
                .iter()
                .any(|text| text.contains('\t'));
        if let Some(domain) = cookie.domain().map(str::to_ascii_lowercase)
            && psl::suffix_str(&domain) == Some(domain.trim_end_matches('.'))
        {
            if from.host_str() != Some(&domain) {
                return;
            }
            cookie.unset_domain();
        }
        let mut store = self.store();
        let is_known = || store.iter_any().any(|old| old.name() == cookie.name());
        if !is_unfit && (store.iter_any().nth(MAX_COOKIES).is_none() || is_known()) {
            let _ = store.insert_raw(&cookie, from);
        }
    }

    /// The value of the `Cookie` header for `url`.
    pub(super) fn header_for(&self, url: &Url) -> Option<Vec<u8>> {
        let store = self.store();
        let mut cookies = store.matches(url);
        cookies.sort_by_key(|cookie| Reverse(cookie.path.len()));
        let pairs: Vec<_> = cookies
            .iter()
            .take(MAX_COOKIES_SENT)
            .map(|cookie| format!("{}={}", cookie.name(), cookie.value()))
            .collect();
        (!pairs.is_empty()).then(|| encode_latin1_lossy(&pairs.join("; ")).into_owned())
    }

    fn insert(&self, cookie: Cookie) -> Option<()> {
        let url = netscape::url_of(&cookie.domain)?;
        let mut raw = RawCookie::new(cookie.name, cookie.value);
        raw.set_path(cookie.path);
        raw.set_secure(cookie.secure);
        raw.set_http_only(cookie.http_only);
        if cookie.include_subdomains {
            raw.set_domain(url.domain().map(str::to_owned).unwrap_or_default());
        }
        let mut stored = cookie_store::Cookie::try_from_raw_cookie(&raw, &url).ok()?;
        if let Some(seconds) = cookie.expires {
            let at = UNIX_EPOCH + Duration::from_secs(seconds.min(LAST_SECOND));
            stored.expires = CookieExpiration::AtUtc(at.into());
        }
        self.store().insert(stored, &url).ok().map(drop)
    }

    fn stored(&self) -> Vec<Cookie> {
        let describe = |cookie: &cookie_store::Cookie<'_>| Cookie {
            domain: String::from(&cookie.domain).replace(['[', ']'], ""),
            include_subdomains: matches!(cookie.domain, CookieDomain::Suffix(_)),
            path: String::from(&cookie.path),
            secure: cookie.secure() == Some(true),
            http_only: cookie.http_only() == Some(true),
            expires: match cookie.expires {
                CookieExpiration::AtUtc(at) => at.unix_timestamp().try_into().ok(),
                CookieExpiration::SessionEnd => None,
            },
            name: cookie.name().to_owned(),
            value: cookie.value().to_owned(),
        };
        let mut cookies: Vec<_> = self.store().iter_unexpired().map(describe).collect();
        cookies.sort_by(|a, b| (&a.domain, &a.path, &a.name).cmp(&(&b.domain, &b.path, &b.name)));
        cookies
    }

    fn store(&self) -> MutexGuard<'_, CookieStore> {
        self.store.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sent_to(jar: &Jar, url: &str) -> Vec<u8> {
        jar.header_for(&url.parse().unwrap()).unwrap_or_default()
    }

    #[test]
    fn a_cookie_for_a_public_suffix_is_refused() {
        let (jar, shop) = (Jar::default(), "https://a.shop.co.uk/".parse().unwrap());
        jar.receive(b"wide=1; Domain=.CO.uk", &shop);
        jar.receive(b"own=2; Domain=shop.co.uk", &shop);
        jar.receive(b"other=3; Domain=bank.co.uk", &shop);
        assert_eq!(sent_to(&jar, "https://bank.co.uk/"), b"");
        assert_eq!(sent_to(&jar, "https://b.shop.co.uk/"), b"own=2");
    }

    #[test]
    fn cookies_go_back_byte_for_byte_and_the_longest_path_first() {
        let (jar, url) = (Jar::default(), "https://a.test/".parse().unwrap());
        jar.receive(b"who=Ren\xe9", &url);
        jar.receive(b"deep=\"x y\"; Path=/in; Secure", &url);
        let sent = sent_to(&jar, "https://a.test/in/side");
        assert_eq!(sent, b"deep=\"x y\"; who=Ren\xe9");
        assert_eq!(sent_to(&jar, "http://a.test/in"), b"who=Ren\xe9");
        assert_eq!(jar.list()[0].value, "René");
    }

    #[test]
    fn a_saved_jar_loads_as_it_was() {
        let jar = Jar::default();
        for url in ["https://a.test/", "http://127.0.0.1:81/", "http://[::1]/"] {
            let url = url.parse().unwrap();
            jar.receive("a=é; Max-Age=999; HttpOnly".as_bytes(), &url);
            jar.receive(b"c=Ren\xe9", &url);
            jar.receive("d=\u{feff}".as_bytes(), &url);
            jar.receive(b"b=; Domain=a.test; Secure; Path=/x", &url);
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        jar.save(file.path()).unwrap();
        let loaded = Jar::default();
        loaded.load(file.path()).unwrap();
        assert_eq!(loaded.stored().len(), 10);
        assert_eq!(loaded.stored(), jar.stored());
    }
}
