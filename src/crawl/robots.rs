//! The rules of a robots.txt, as RFC 9309 has them, and its `Crawl-delay` and `Sitemap` lines.

use std::cmp::Reverse;
use std::time::Duration;

use url::{Position, Url};

use super::spelling::uniformly_escaped;

const PRODUCT: &str = env!("CARGO_PKG_NAME");

/// The default allows everything.
#[derive(Clone, Debug, Default)]
pub(crate) struct Robots {
    /// The first that matches decides.
    rules: Vec<Rule>,
    pub delay: Duration,
    /// As written.
    pub sitemaps: Vec<String>,
}

#[derive(Clone, Debug)]
struct Rule {
    allows: bool,
    length: usize,
    /// What stands between the stars. The whole address must match.
    pieces: Vec<String>,
}

/// The groups for one user agent, combined.
#[derive(Default)]
struct Groups {
    robots: Robots,
    exist: bool,
    /// Whether the current line belongs to one of them.
    are_open: bool,
}

impl Robots {
    pub(super) fn closed() -> Self {
        Self { rules: vec![Rule::new(false, b"/")], ..Self::default() }
    }

    /// Lines that make no sense are passed over.
    pub(crate) fn parse(file: &[u8]) -> Self {
        let mut groups = [Groups::default(), Groups::default()];
        let (mut after_agent, mut sitemaps) = (false, Vec::new());
        let file = file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file);
        for (key, value) in file.split(|byte| b"\r\n".contains(byte)).filter_map(record) {
            let open =
                groups.iter_mut().filter(|groups| groups.are_open).map(|groups| &mut groups.robots);
            match key.as_slice() {
                b"user-agent" => {
                    for (groups, agent) in groups.iter_mut().zip([PRODUCT, "*"]) {
                        groups.are_open = (groups.are_open && after_agent) || names(value, agent);
                        groups.exist |= groups.are_open;
                    }
                }
                b"allow" | b"disallow" if value.is_empty() => {}
                b"allow" | b"disallow" => {
                    open.for_each(|robots| robots.rules.push(Rule::new(key == b"allow", value)));
                }
                b"crawl-delay" => {
                    open.for_each(|robots| robots.delay = robots.delay.max(seconds(value)));
                }
                // It belongs to no group, and ends none.
                b"sitemap" if !value.is_empty() => {
                    sitemaps.push(String::from_utf8_lossy(value).into_owned());
                    continue;
                }
                _ => continue,
            }
            after_agent = key == b"user-agent";
        }
        let mut robots = groups.into_iter().find(|groups| groups.exist).unwrap_or_default().robots;
        robots.rules.sort_by_key(|rule| Reverse((rule.length, rule.allows)));
        Self { sitemaps, ..robots }
    }

    pub(crate) fn allows(&self, url: &Url) -> bool {
        let address = literal(url[Position::BeforePath..Position::AfterQuery].as_bytes());
        self.rules.iter().find(|rule| rule.matches(&address)).is_none_or(|rule| rule.allows)
    }
}

/// The key, in lower case, and the value.
fn record(line: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let line = line.split(|&byte| byte == b'#').next()?;
    let colon = line.iter().position(|&byte| byte == b':')?;
    Some((line[..colon].trim_ascii().to_ascii_lowercase(), line[colon + 1..].trim_ascii()))
}

/// Sites often write a version after the product.
fn names(value: &[u8], agent: &str) -> bool {
    let mut words = value.split(|byte| b"/ \t".contains(byte));
    words.next().is_some_and(|word| word.eq_ignore_ascii_case(agent.as_bytes()))
}

fn seconds(value: &[u8]) -> Duration {
    let seconds = String::from_utf8_lossy(value).parse().unwrap_or_default();
    Duration::try_from_secs_f64(seconds).unwrap_or_default()
}

/// A rule can only mean a plain `*` or `$` by escaping it, so addresses are compared that way.
fn literal(bytes: &[u8]) -> String {
    uniformly_escaped(bytes).replace('*', "%2A").replace('$', "%24")
}

impl Rule {
    fn new(allows: bool, pattern: &[u8]) -> Self {
        let anchored = pattern.strip_suffix(b"$");
        let mut pieces: Vec<_> =
            anchored.unwrap_or(pattern).split(|&byte| byte == b'*').map(literal).collect();
        if anchored.is_none() {
            pieces.push(String::new());
        }
        Self { allows, length: uniformly_escaped(pattern).len(), pieces }
    }

    /// Taking each piece at its first place leaves the most room for the rest, so nothing is retried.
    fn matches(&self, address: &str) -> bool {
        let [first, middle @ .., last] = self.pieces.as_slice() else {
            return self.pieces == [address];
        };
        let rest = address.strip_prefix(first).and_then(|rest| {
            middle.iter().try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1))
        });
        rest.is_some_and(|rest| rest.ends_with(last))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn allows(file: &str, path: &str) -> bool {
        Robots::parse(file.as_bytes()).allows(&format!("http://a.test{path}").parse().unwrap())
    }

    #[test]
    fn our_groups_are_combined_and_replace_the_general_one() {
        let file = "\u{feff}User-agent: WhosOn/1\rSitemap: x\ruser-agent: other\r\n\r\nDISALLOW : /a # note\n\
                    User-agent: *\nDisallow: /b\nCrawl-delay: 9\nUser-agent: whosonbot\nDisallow: /c\n\
                    User-agent: whoson\nCrawl-delay: 0.5\nDisallow: /d";
        assert_eq!(
            ["/a", "/b", "/c", "/d"].map(|path| allows(file, path)),
            [false, true, true, false]
        );
        assert_eq!(Robots::parse(file.as_bytes()).delay, Duration::from_millis(500));
        assert!(allows("User-agent: whoson\nDisallow:\nUser-agent: *\nDisallow: /", "/"));
        assert!(allows("Disallow: /\nUser-agent: other\nDisallow: /", "/"));
    }

    #[test]
    fn the_longest_rule_wins_and_allow_wins_a_tie() {
        let file = "User-agent: *\nAllow: /a\nDisallow: /a/b\nDisallow: /c\nAllow: /c\nDisallow: /";
        assert_eq!(
            ["/a/x", "/a/b/c", "/c", "/A"].map(|path| allows(file, path)),
            [true, false, true, false]
        );
    }

    #[test]
    fn escapes_are_compared_by_what_they_mean() {
        for (rule, path, matches) in [
            ("/ツ", "/%e3%83%84", true),
            ("/%62az", "/b%61z", true),
            ("/a%2Fb", "/a/b", false),
            ("/a-%2A", "/a-*", true),
            ("/a$b", "/a$b", true),
            ("/*?id=", "/x?id=1", true),
        ] {
            assert_eq!(
                allows(&format!("User-agent: *\nDisallow: {rule}"), path),
                !matches,
                "{rule}"
            );
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn stars_and_the_dollar_match_as_in_a_regex(rule in r"/[ab*]{0,5}\$?", path in "/[ab]{0,6}") {
            let regex = regex::Regex::new(&format!("^{}", rule.replace('*', ".*"))).unwrap();
            prop_assert_eq!(Rule::new(false, rule.as_bytes()).matches(&path), regex.is_match(&path));
        }
    }
}
