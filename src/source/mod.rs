//! Where a page comes from, and how what the user typed is understood as one.

mod address;
mod link;

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

use url::Url;

use crate::harmless;
pub(crate) use address::{AddressError, is_loopback, parse_url, without_credentials};
pub(crate) use link::LinkResolver;

/// Endings that are no top-level domain, so that `page.html` is never looked up as a host.
const FILE_ENDINGS: [&str; 24] = [
    "asp", "aspx", "atom", "csv", "doc", "docx", "gz", "htm", "html", "jpg", "json", "jsonl",
    "log", "mht", "mhtml", "pdf", "php", "png", "rss", "text", "tsv", "txt", "xhtml", "xml",
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    /// Always `http` or `https`.
    Url(Url),
    File(PathBuf),
    Stdin,
}

impl Source {
    /// Understands what the user typed. Never give it a link from a page: it accepts local files.
    pub(crate) fn parse(typed: &str) -> Result<Self, AddressError> {
        let text = unwrapped(typed);
        if text == "-" {
            return Ok(Self::Stdin);
        }
        if let Some(path) = [typed, text].map(Path::new).iter().find(|p| p.exists()) {
            return Ok(Self::File(path.into()));
        }
        if text.get(..5).is_some_and(|s| s.eq_ignore_ascii_case("file:")) {
            let path = Url::parse(text).ok().and_then(|url| url.to_file_path().ok());
            return path.map(Self::File).ok_or(AddressError::FileUrl);
        }
        if let Some(path) = in_home(text) {
            return Ok(Self::File(path));
        }
        if looks_like_path(text) {
            return Ok(Self::File(text.into()));
        }
        parse_url(text).map(Self::Url)
    }

    /// As [`Source::parse`], for an argument: a file's name need not be Unicode.
    pub(crate) fn parse_argument(argument: &OsStr) -> Result<Self, AddressError> {
        match argument.to_str() {
            Some(text) => Self::parse(text),
            None => Ok(Self::File(argument.into())),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Url(url) => f.pad(without_credentials(url).as_str()),
            Self::File(path) => f.pad(&harmless::line(&path.to_string_lossy())),
            Self::Stdin => f.pad("-"),
        }
    }
}

/// The path that `~/…` stands for, where no shell has expanded it.
pub(crate) fn in_home(typed: &str) -> Option<PathBuf> {
    let rest = typed.strip_prefix("~/")?;
    Some(std::env::home_dir()?.join(rest))
}

/// Without the quotes or brackets that file managers and mail put around an address.
fn unwrapped(text: &str) -> &str {
    let text = text.trim();
    [('"', '"'), ('\'', '\''), ('<', '>')]
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))
        .unwrap_or(text)
}

fn looks_like_path(text: &str) -> bool {
    if text.contains("://") || text.starts_with("//") {
        return false;
    }
    let first = text.split(['/', '?', '#']).next().unwrap_or(text);
    let has_drive =
        matches!(text.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic());
    if text.starts_with(['/', '.']) || has_drive {
        return true;
    }
    if first.contains(':') || first.eq_ignore_ascii_case("localhost") {
        return false;
    }
    match first.rsplit_once('.') {
        _ if first.contains('\\') => true,
        Some((_, ending)) => FILE_ENDINGS.contains(&ending.to_ascii_lowercase().as_str()),
        None => text[first.len()..].starts_with('/'),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_scheme_is_filled_in() {
        for (typed, url) in [
            ("example.org", "https://example.org/"),
            (" <example.org/a.html> ", "https://example.org/a.html"),
            ("//example.org", "https://example.org/"),
            ("example.org:8443/a", "https://example.org:8443/a"),
            ("a.org?u=http://b.org", "https://a.org/?u=http://b.org"),
            ("HTTP://Example.org", "http://example.org/"),
            ("localhost/a", "http://localhost/a"),
            ("app.localhost:3000", "http://app.localhost:3000/"),
            ("127.0.0.2:81", "http://127.0.0.2:81/"),
            ("localhost:443", "http://localhost:443/"),
            ("[::1]:81", "http://[::1]:81/"),
            (":8080/path", "http://localhost:8080/path"),
            ("ann:secret@example.org", "https://example.org/"),
        ] {
            assert_eq!(Source::parse(typed).unwrap().to_string(), url);
        }
    }

    #[test]
    fn what_looks_like_a_missing_file_is_not_a_host() {
        for typed in ["gone.HTML", "saved/page", "./x", "/no/x", r"C:\x", "a b.txt"] {
            assert_eq!(Source::parse(typed), Ok(Source::File(typed.into())));
        }
    }

    #[test]
    fn an_existing_path_wins_over_a_host() {
        let source = Source::parse("Cargo.toml");
        assert_eq!(source, Ok(Source::File("Cargo.toml".into())));
    }

    #[cfg(unix)]
    #[test]
    fn a_typed_file_url_is_a_file() {
        let source = Source::parse("file:///no/a%20b.html");
        assert_eq!(source, Ok(Source::File("/no/a b.html".into())));
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded(500))]

        #[test]
        fn any_address_is_shown_harmlessly_and_reads_back_the_same(
            typed in r"(https?://|file:|localhost|a\.test|[:/@\[\]?#%1é<' \x1b\u{202e}]){0,8}",
        ) {
            let Ok(source) = Source::parse(&typed) else { return Ok(()) };
            let shown = source.to_string();
            assert_eq!(harmless::line(&shown), shown);
            if let Source::Url(url) = source {
                assert_eq!(parse_url(&shown), Ok(without_credentials(&url)));
            }
        }
    }

    #[test]
    fn a_bad_address_is_explained() {
        for (typed, words) in [
            ("", "type"),
            ("ftp://example.org", "ftp:"),
            ("javascript:alert(1)", "javascript:"),
            ("mailto:ann@example.org", "mailto:"),
            ("who is this", "space"),
            ("example.org:99999", "65535"),
            ("https://", "host"),
        ] {
            let message = Source::parse(typed).unwrap_err().to_string();
            assert!(message.contains(words), "{typed}: {message}");
        }
    }
}
