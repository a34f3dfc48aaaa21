//! Where a page's links lead, by the HTML standard.

use encoding_rs::{Encoding, UTF_8};
use url::Url;

/// Resolves the links of one page.
#[derive(Clone, Debug)]
pub(crate) struct LinkResolver {
    base: Option<Url>,
    encoding: Option<&'static Encoding>,
}

impl LinkResolver {
    /// For the page at `address`, with this `<base href>` as written, read in `encoding`.
    pub(crate) fn new(
        address: Option<&Url>,
        base_href: Option<&str>,
        encoding: Option<&'static Encoding>,
    ) -> Self {
        // The standard ignores these two schemes. Any other that is no base would lose every link.
        let is_usable = |base: &Url| {
            !matches!(base.scheme(), "data" | "javascript") && !base.cannot_be_a_base()
        };
        let base = base_href.and_then(|href| resolve_link(href, address, encoding));
        Self { base: base.filter(is_usable).or_else(|| address.cloned()), encoding }
    }

    pub(crate) fn resolve(&self, href: &str) -> Option<Url> {
        resolve_link(href, self.base.as_ref(), self.encoding)
    }
}

/// As in a browser, a query goes back in the page's own encoding.
fn resolve_link(
    href: &str,
    base: Option<&Url>,
    encoding: Option<&'static Encoding>,
) -> Option<Url> {
    let encoding = encoding.unwrap_or(UTF_8);
    let encode: url::EncodingOverride = Some(&|query| encoding.encode(query).0);
    Url::options().base_url(base).encoding_override(encode).parse(href).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_base_counts_only_if_links_can_start_from_it() {
        let address = Url::parse("https://a.test/in/page").unwrap();
        for (base, link) in [
            ("../out/", "https://a.test/out/x?%E9"),
            ("//b.test", "https://b.test/x?%E9"),
            ("javascript:void(0)", "https://a.test/in/x?%E9"),
            ("JavaScript://b.test/", "https://a.test/in/x?%E9"),
            ("data:/,", "https://a.test/in/x?%E9"),
            ("about:blank", "https://a.test/in/x?%E9"),
            ("http://[", "https://a.test/in/x?%E9"),
        ] {
            let links =
                LinkResolver::new(Some(&address), Some(base), Some(encoding_rs::WINDOWS_1252));
            assert_eq!(links.resolve("x?é").unwrap().as_str(), link, "{base}");
        }
    }
}
