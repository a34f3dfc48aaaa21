//! The cookies of this run, kept by a browser's rules.
//!
//! Cookies are bytes and must go back as they came. So each byte is held as the character of the
//! same number.

mod file;
mod netscape;
mod set_cookie;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::UNIX_EPOCH;

use encoding_rs::mem::{decode_latin1, encode_latin1_lossy};
use url::Url;

use super::head::readable;
use crate::source::is_loopback;

/// As in curl: more would make servers refuse the request.
const MAX_COOKIES_SENT: usize = 150;
const MAX_COOKIES: usize = 10_000;
/// The end of the year 9999, past which other programs cannot hold a date.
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

/// A cookie replaces the one with its domain, path, name and reach.
type Key = ([String; 3], bool);

impl Cookie {
    fn key(&self) -> Key {
        ([&self.domain, &self.path, &self.name].map(String::clone), self.include_subdomains)
    }

    fn is_alive(&self, now: u64) -> bool {
        self.expires.is_none_or(|expires| expires > now)
    }

    fn is_for(&self, url: &Url) -> bool {
        let reaches_down = self.include_subdomains && url.domain().is_some();
        let host = host_of(url);
        (host == self.domain || (reaches_down && is_within(host, &self.domain)))
            && self.covers(url.path())
            && (!self.secure || is_secure(url))
    }

    fn covers(&self, path: &str) -> bool {
        let rest = path.strip_prefix(&self.path);
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.starts_with('/') || self.path.ends_with('/')
        })
    }

    /// Whether `other` would be sent in this one's place, or ahead of it.
    fn is_shadowed_by(&self, other: &Self) -> bool {
        self.name == other.name
            && (is_within(&self.domain, &other.domain) || is_within(&other.domain, &self.domain))
            && self.covers(&other.path)
    }
}

#[derive(Default)]
pub(crate) struct Jar {
    store: Mutex<Store>,
    shared: Mutex<Option<file::Shared>>,
}

#[derive(Default)]
struct Store {
    /// Each with its place in the order of creation.
    cookies: BTreeMap<Key, (u64, Cookie)>,
    created: u64,
}

impl Store {
    fn alive(&self) -> impl Iterator<Item = &(u64, Cookie)> {
        let now = now();
        self.cookies.values().filter(move |(_, cookie)| cookie.is_alive(now))
    }

    /// One that has expired deletes the cookie that it would replace.
    fn insert(&mut self, mut cookie: Cookie) {
        let key = cookie.key();
        let old = self.cookies.remove(&key);
        if cookie.is_alive(now()) {
            self.created += 1;
            cookie.expires = cookie.expires.map(|expires| expires.min(LAST_SECOND));
            self.cookies.insert(key, (old.map_or(self.created, |(place, _)| place), cookie));
        }
    }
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
        self.store().cookies.clear();
    }

    /// Takes in a `Set-Cookie` header. One that a browser would refuse is left out.
    pub(super) fn receive(&self, header: &[u8], from: &Url) {
        let Some(cookie) = set_cookie::parse(&decode_latin1(header), from, now()) else {
            return;
        };
        let mut store = self.store();
        let has_room =
            store.cookies.len() < MAX_COOKIES || store.cookies.contains_key(&cookie.key());
        // Anyone on the way can answer for plain HTTP, and must not change a secure cookie.
        let tampers = !is_secure(from)
            && store.alive().any(|(_, old)| old.secure && old.is_shadowed_by(&cookie));
        if has_room && !tampers {
            store.insert(cookie);
        }
    }

    /// The value of the `Cookie` header for `url`.
    pub(super) fn header_for(&self, url: &Url) -> Option<Vec<u8>> {
        let store = self.store();
        let mut cookies: Vec<_> = store.alive().filter(|(_, cookie)| cookie.is_for(url)).collect();
        cookies.sort_by_key(|(place, cookie)| (Reverse(cookie.path.len()), *place));
        let pairs: Vec<_> = cookies
            .iter()
            .take(MAX_COOKIES_SENT)
            .map(|(_, Cookie { name, value, .. })| format!("{name}={value}"))
            .collect();
        (!pairs.is_empty()).then(|| encode_latin1_lossy(&pairs.join("; ")).into_owned())
    }

    fn insert(&self, cookie: Cookie) {
        self.store().insert(cookie);
    }

    fn stored(&self) -> Vec<Cookie> {
        self.store().alive().map(|(_, cookie)| cookie.clone()).collect()
    }

    fn store(&self) -> MutexGuard<'_, Store> {
        self.store.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn now() -> u64 {
    UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}

/// As cookie files spell it, with no brackets around an IPv6 address.
fn host_of(url: &Url) -> &str {
    url.host_str().unwrap_or_default().trim_matches(['[', ']'])
}

fn is_secure(url: &Url) -> bool {
    url.scheme() == "https" || is_loopback(url)
}

/// Whether `host` is `domain` or below it.
fn is_within(host: &str, domain: &str) -> bool {
    !domain.is_empty()
        && host.strip_suffix(domain).is_some_and(|start| start.is_empty() || start.ends_with('.'))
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
    fn plain_http_can_neither_set_nor_change_a_secure_cookie() {
        let [plain, secure] = ["http://a.test/", "https://a.test/"].map(|url| url.parse().unwrap());
        let jar = Jar::default();
        jar.receive(b"id=1; Secure", &secure);
        for header in ["id=2", "id=; Max-Age=0", "id=3; Path=/in", "new=4; Secure", "__Host-id=5"] {
            jar.receive(header.as_bytes(), &plain);
        }
        assert_eq!(sent_to(&jar, "https://a.test/in"), b"id=1");
    }

    #[test]
    fn a_cookie_reaches_only_its_hosts_and_paths() {
        let (jar, url) = (Jar::default(), "https://www.a.test/in/page".parse().unwrap());
        jar.receive(b"own=1", &url);
        jar.receive(b"wide=2; Domain=a.test; Path=/", &url);
        jar.receive(b"other=3; Domain=w.a.test", &url);
        assert_eq!(sent_to(&jar, "https://www.a.test/in"), b"own=1; wide=2");
        assert_eq!(sent_to(&jar, "https://www.a.test/inn"), b"wide=2");
        assert_eq!(sent_to(&jar, "https://b.www.a.test/in"), b"wide=2");
        assert_eq!(sent_to(&jar, "https://aa.test/in"), b"");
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
