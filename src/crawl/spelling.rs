//! One spelling for all the ways of writing an address.

use std::fmt::Write;

use url::{Position, Url};

/// Parameters that tell a site where a visitor came from, and change nothing on the page.
const TRACKING: [&str; 3] = ["utm_", "fbclid=", "gclid="];

/// Equal for addresses that lead to the same page. `Url` has already seen to the case of the host,
/// default ports and dot segments.
pub(super) fn identity(url: &Url) -> String {
    let query = uniformly_escaped(url.query().unwrap_or_default().as_bytes()).replace("%20", "+");
    let is_meaningful =
        |field: &&str| !field.is_empty() && !TRACKING.iter().any(|start| field.starts_with(start));
    let mut fields: Vec<&str> = query.split('&').filter(is_meaningful).collect();
    // By name alone, since the order of a repeated field may matter.
    fields.sort_by_key(|field| field.split('=').next());
    let host = &url[Position::BeforeHost..Position::AfterPort];
    format!(
        "{}://{host}{}?{}",
        url.scheme(),
        uniformly_escaped(url.path().as_bytes()),
        fields.join("&")
    )
}

/// Escapes as RFC 3986 and RFC 9309 compare them: none for an unreserved character, one in upper
/// case for what a URL cannot hold, and reserved characters left as they were written.
pub(super) fn uniformly_escaped(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(&first) = bytes.split_off_first() {
        let digit = |at: usize| char::from(*bytes.get(at)?).to_digit(16);
        let (byte, may_be_reserved) = match (first, digit(0), digit(1)) {
            (b'%', Some(high), Some(low)) => {
                bytes = &bytes[2..];
                ((high * 16 + low).to_le_bytes()[0], false)
            }
            _ => (first, true),
        };
        let is_unreserved = byte.is_ascii_alphanumeric() || b"-._~".contains(&byte);
        if is_unreserved || (may_be_reserved && b":/?#[]@!$&()*+,;=".contains(&byte)) {
            text.push(byte.into());
        } else {
            let _ = write!(text, "%{byte:02X}");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn same(a: &str, b: &str) -> bool {
        let base = Url::parse("http://a.test/").unwrap();
        identity(&base.join(a).unwrap()) == identity(&base.join(b).unwrap())
    }

    #[test]
    fn spellings_of_one_address_agree() {
        assert!(same("/~é", "HTTP://ann@A.test:80/x/../%7e%c3%a9?#top"));
        assert!(same("/?a=x y&b=2", "/?b=2&utm_source=mail&a=x+y&"));
    }

    #[test]
    fn different_addresses_stay_apart() {
        for (a, b) in [
            ("/a/b", "/a%2Fb"),
            ("/a", "/A"),
            ("/a", "/a/"),
            ("?a=1&a=2", "?a=2&a=1"),
            ("?a=%26b", "?a=&b"),
        ] {
            assert!(!same(a, b), "{a} {b}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn escaping_keeps_the_meaning_and_is_done_once(text in "[%%%0-9a-fA-F/é ~]{0,12}") {
            let decoded = |text: &str| percent_encoding::percent_decode_str(text).collect::<Vec<_>>();
            let once = uniformly_escaped(text.as_bytes());
            prop_assert_eq!(decoded(&once), decoded(&text));
            prop_assert_eq!(uniformly_escaped(once.as_bytes()), once);
        }
    }
}
