//! Reads what a page asks of those who fetch it, in a meta tag or in the header of the same name.

/// Directives that take a value, and so are followed by a colon as the name of a robot is.
const WITH_VALUE: [&str; 4] =
    ["max-snippet", "max-image-preview", "max-video-preview", "unavailable_after"];

/// Whether a robots tag tells us to follow no link. What follows another robot's name is for it.
pub(crate) fn forbids_following(directives: &str) -> bool {
    let mut is_for_us = true;
    directives.to_ascii_lowercase().split(',').any(|mut directive| {
        if let Some((name, rest)) = directive.split_once(':') {
            let name = name.trim();
            // A date's time of day has colons too.
            if WITH_VALUE.contains(&name) || name.contains(' ') {
                return false;
            }
            is_for_us = matches!(name, "*" | "robots" | env!("CARGO_PKG_NAME"));
            directive = rest;
        }
        is_for_us
            && !directive.contains(':')
            && directive
                .split([' ', ';', '\t', '\n'])
                .any(|word| matches!(word, "nofollow" | "none"))
    })
}

/// The address in a refresh such as `5; url=/next`, by the HTML standard's "shared declarative
/// refresh steps".
pub(crate) fn refresh_target(content: &str) -> Option<String> {
    let content = content.trim_ascii();
    let rest = content.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    if rest.len() == content.len() || !rest.starts_with([';', ',', ' ', '\t', '\n']) {
        return None;
    }
    let rest = rest.trim_ascii_start();
    let rest = rest.strip_prefix([';', ',']).unwrap_or(rest).trim_ascii_start();
    let target = match rest.split_once('=') {
        Some((key, target)) if key.trim_ascii().eq_ignore_ascii_case("url") => target.trim_ascii(),
        _ => rest,
    };
    let target = match target.chars().next()? {
        quote @ ('"' | '\'') => target.split(quote).nth(1)?,
        _ => target,
    };
    (!target.is_empty()).then(|| target.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_directive_meant_for_us_forbids_following() {
        for forbidding in [
            "NoFollow",
            "noindex, nofollow",
            "noindex nofollow",
            "none",
            "whoson: nofollow",
            "max-snippet: 20, nofollow",
            "unavailable_after: Friday, 25-Jun-27 15:00:00 PST, nofollow",
        ] {
            assert!(forbids_following(forbidding), "{forbidding}");
        }
        for allowing in
            ["", "noindex", "max-image-preview: none", "yandex: nofollow", "bingbot: noindex, none"]
        {
            assert!(!forbids_following(allowing), "{allowing}");
        }
    }

    #[test]
    fn a_refresh_gives_its_whole_address() {
        for (content, target) in [
            ("0; 2024.html", Some("2024.html")),
            ("0;URL = '/next?a=1' x", Some("/next?a=1")),
            ("1.5 , ../up", Some("../up")),
            ("3 list?url=x", Some("list?url=x")),
            ("30", None),
            ("soon; url=/x", None),
        ] {
            assert_eq!(refresh_target(content).as_deref(), target, "{content}");
        }
    }
}
