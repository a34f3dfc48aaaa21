//! Takes a site's pages from its sitemaps: lists and indexes, in XML or plain text, gzipped or not.

use std::collections::{HashSet, VecDeque};
use std::io::Read;
use std::sync::LazyLock;

use regex::Regex;
use url::Url;

use super::frontier::Frontier;
use super::report::Reason;
use super::site::{Site, Sites};
use super::visit::Context;
use crate::units;

/// The most that the protocol allows one file, once it is unpacked.
const MAX_BYTES: u64 = 50 << 20;
/// An index can lead to indexes without end.
const MAX_FILES: usize = 1000;

/// A comment, the root with its prefix, or a location with its own.
static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let root = r"<(?<prefix>[\w.-]+:)?(?<root>urlset|sitemapindex)[\s/>]";
    let location = r"<(?<own>[\w.-]+:)?loc\s*>(?<location>.*?)</";
    Regex::new(&format!("(?s)<!--.*?-->|{root}|{location}")).expect("the pattern is valid")
});
static ENTITY: LazyLock<Regex> =
    LazyLock::new(|| Regex::new("&(#?[0-9A-Za-z]+);").expect("the pattern is valid"));

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Sitemap {
    /// Whether its addresses are sitemaps in their turn.
    is_index: bool,
    pub addresses: Vec<String>,
}

/// Whether a source is itself a sitemap, by its name.
pub(super) fn is_named_as_one(url: &Url) -> bool {
    let path = url.path().to_ascii_lowercase();
    path.contains("sitemap") && [".xml", ".gz", ".txt"].iter().any(|end| path.ends_with(end))
}

/// Reads these sitemaps and those that they lead to, in order, until the page limit is passed.
pub(super) async fn read(
    files: Vec<Url>,
    sites: &Sites,
    frontier: &mut Frontier<'_>,
    context: &Context,
) {
    let (mut files, mut read) = (VecDeque::from(files), HashSet::new());
    while let Some(file) = files.pop_front().map(|file| sites.at_home(file)) {
        if read.len() == MAX_FILES || frontier.tally().of(Reason::PageLimit) > 0 {
            let rest = units::count(files.len() + 1, "more sitemap");
            return context.notice(format!("a limit was reached, with {rest} not read")).await;
        }
        if !read.insert(file.clone()) {
            continue;
        }
        frontier.mark_seen(&file);
        let fetched = match sites.get(&file) {
            Some(site) => fetch(site, &file, context).await,
            None => Err("it is on another site".to_owned()),
        };
        match fetched {
            Ok(Sitemap { is_index, addresses }) => {
                let urls = addresses.iter().filter_map(|address| file.join(address).ok());
                if is_index {
                    files.extend(urls);
                } else {
                    urls.for_each(|url| frontier.add_listed(sites.at_home(url).into()));
                }
            }
            Err(why) => {
                let advice = "give a sitemap's address as a source, or follow links with --depth";
                context.notice(format!("no pages from the sitemap {file}: {why}; {advice}")).await;
            }
        }
    }
}

async fn fetch(site: &Site, url: &Url, context: &Context) -> Result<Sitemap, String> {
    let (mut bytes, result) = site.download(url, MAX_BYTES, context).await;
    result.map_err(|error| error.to_string())?;
    if bytes.starts_with(b"\x1f\x8b") {
        let packed = std::mem::take(&mut bytes);
        let mut unpacked = flate2::read::MultiGzDecoder::new(&packed[..]).take(MAX_BYTES + 1);
        match unpacked.read_to_end(&mut bytes) {
            Ok(length) if length as u64 <= MAX_BYTES => {}
            Ok(_) => return Err(format!("it is larger than {}", units::size_limit(MAX_BYTES))),
            Err(_) => return Err("it is damaged".to_owned()),
        }
    }
    let sitemap = parse(&encoding_rs::UTF_8.decode(&bytes).0);
    if sitemap.addresses.is_empty() { Err("it lists none".to_owned()) } else { Ok(sitemap) }
}

/// Not by an XML parser: many sitemaps have a bare `&`, and that must not lose the rest.
pub(crate) fn parse(text: &str) -> Sitemap {
    let mut sitemap = Sitemap::default();
    if !text.trim_start().starts_with('<') {
        let lines = text.lines().map(str::trim).filter(|line| line.starts_with("http"));
        sitemap.addresses = lines.map(str::to_owned).collect();
        return sitemap;
    }
    let mut prefix = None;
    for found in MARKUP.captures_iter(text) {
        let part = |name| found.name(name).map(|part| part.as_str());
        if let Some(root) = part("root") {
            (sitemap.is_index, prefix) = (root == "sitemapindex", Some(part("prefix")));
        }
        // One with another prefix is a page's image or video.
        if let Some(location) = part("location").filter(|_| prefix == Some(part("own"))) {
            sitemap.addresses.push(unescaped(location.trim()));
        }
    }
    sitemap
}

fn unescaped(text: &str) -> String {
    if let Some(data) = text.strip_prefix("<![CDATA[").and_then(|text| text.strip_suffix("]]>")) {
        return data.trim().to_owned();
    }
    let named = [("amp", '&'), ("apos", '\''), ("quot", '"'), ("lt", '<'), ("gt", '>')];
    let character = |name: &str| match name.strip_prefix('#') {
        Some(number) => char::from_u32(match number.strip_prefix('x') {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => number.parse().ok()?,
        }),
        None => named.iter().find(|(known, _)| *known == name).map(|&(_, c)| c),
    };
    let replace = |found: &regex::Captures<'_>| {
        character(&found[1]).map_or_else(|| found[0].to_owned(), String::from)
    };
    ENTITY.replace_all(text, replace).into_owned()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn only_the_locations_of_pages_are_taken() {
        let sitemap = parse(
            "<?xml version='1.0'?><!-- <loc>/no</loc> --><s:urlset xmlns:s='x'>\
             <s:url><s:loc>\n /a?b=1&c=2&#x26;d </s:loc><image:loc>/a.png</image:loc></s:url>\
             <s:url><s:loc><![CDATA[/e?f&amp;]]></s:loc></s:url>",
        );
        assert_eq!(sitemap.addresses, ["/a?b=1&c=2&d", "/e?f&amp;"]);
        assert_eq!(parse("<html><loc>/a</loc>\nhttp://a.test/"), Sitemap::default());
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn any_address_that_is_escaped_comes_back(address in "(/|&|amp;|<|loc>|#38;|!--|é){1,9}") {
            let escaped = address.replace('&', "&amp;").replace('<', "&#60;");
            let sitemap = parse(&format!("<sitemapindex><sitemap><loc>{escaped}</loc>"));
            prop_assert_eq!(sitemap, Sitemap { is_index: true, addresses: vec![address] });
        }
    }
}
