//! Reads a `Set-Cookie` header as RFC 6265 has a browser do, with the later rules for `Secure`.

use url::Url;

use super::{Cookie, host_of, is_secure, is_within};

/// Twice what browsers keep of one cookie.
const MAX_COOKIE_BYTES: usize = 8192;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// `None` for a cookie that a browser would refuse. `now` is in seconds since 1970.
pub(super) fn parse(header: &str, from: &Url, now: u64) -> Option<Cookie> {
    let mut pieces = header.split(';');
    let (name, value) = pieces.next()?.split_once('=')?;
    let mut cookie = Cookie {
        domain: host_of(from).to_owned(),
        include_subdomains: false,
        path: default_path(from).to_owned(),
        secure: false,
        http_only: false,
        expires: None,
        name: name.trim_ascii().to_owned(),
        value: value.trim_ascii().to_owned(),
    };
    let (mut domain, mut max_age) = (String::new(), None);
    for attribute in pieces {
        let (name, value) = attribute.split_once('=').unwrap_or((attribute, ""));
        match (name.trim_ascii().to_ascii_lowercase().as_str(), value.trim_ascii()) {
            ("expires", value) => cookie.expires = date(value).or(cookie.expires),
            ("max-age", value) => max_age = seconds(value).or(max_age),
            ("domain", "") => {}
            ("domain", value) => domain = value.trim_start_matches('.').to_ascii_lowercase(),
            ("path", value) if value.starts_with('/') => value.clone_into(&mut cookie.path),
            ("path", _) => default_path(from).clone_into(&mut cookie.path),
            ("secure", _) => cookie.secure = true,
            ("httponly", _) => cookie.http_only = true,
            _ => {}
        }
    }
    cookie.expires = max_age.map(|age| now.saturating_add(age)).or(cookie.expires);
    let is_public = psl::suffix_str(&domain) == Some(domain.trim_end_matches('.'));
    if from.domain().is_some_and(|host| is_within(host, &domain)) && !is_public {
        (cookie.domain, cookie.include_subdomains) = (domain, true);
    } else if !domain.is_empty() && domain != cookie.domain {
        return None;
    }
    is_acceptable(&cookie, from).then_some(cookie)
}

fn is_acceptable(cookie: &Cookie, from: &Url) -> bool {
    let Cookie { name, value, path, secure, .. } = cookie;
    let has_prefix = |prefix: &str| name.to_ascii_lowercase().starts_with(prefix);
    !name.is_empty()
        && name.chars().chain(value.chars()).count() <= MAX_COOKIE_BYTES
        && ![name, value, path].iter().any(|text| text.contains(|c: char| c.is_ascii_control()))
        && if *secure { is_secure(from) } else { !has_prefix("__secure-") }
        && (!has_prefix("__host-") || (*secure && !cookie.include_subdomains && path == "/"))
}

fn default_path(url: &Url) -> &str {
    url.path().rsplit_once('/').map(|(folder, _)| folder).filter(|f| !f.is_empty()).unwrap_or("/")
}

fn seconds(text: &str) -> Option<u64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| if digits == text { text.parse().unwrap_or(u64::MAX) } else { 0 })
}

/// Section 5.1.1: the parts may come in any order, and all else is passed over. Before 1970 is 0.
fn date(text: &str) -> Option<u64> {
    let (mut time, mut day, mut month, mut year) = (None, None, None, None);
    for token in text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != ':') {
        let is_month = |name: &&str| token.get(..3).is_some_and(|s| s.eq_ignore_ascii_case(name));
        if let (None, Some(found)) = (time, clock(token)) {
            time = Some(found);
        } else if let (None, Some(found)) = (day, number(token, 1..=2)) {
            day = Some(found);
        } else if let (None, Some(found)) = (month, MONTHS.iter().position(is_month)) {
            month = Some(found);
        } else if year.is_none() {
            year = number(token, 2..=4);
        }
    }
    let year = match year? {
        short @ 0..70 => short + 2000,
        short @ 70..100 => short + 1900,
        year => year,
    };
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let lengths = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let ([hour, minute, second], day, month) = (time?, day?, month?);
    if year < 1601 || !(1..=lengths[month]).contains(&day) || hour > 23 || minute.max(second) > 59 {
        return None;
    }
    let days_before =
        |year: u64| (year - 1) * 365 + (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
    let days = days_before(year) + lengths[..month].iter().sum::<u64>() + day - 1;
    let since_1970 = days.checked_sub(days_before(1970));
    Some(since_1970.map_or(0, |days| ((days * 24 + hour) * 60 + minute) * 60 + second))
}

fn clock(token: &str) -> Option<[u64; 3]> {
    let mut fields = token.splitn(3, ':').map(|field| number(field, 1..=2));
    Some([fields.next()??, fields.next()??, fields.next()??])
}

/// The digits that `token` starts with, if there are this many.
fn number(token: &str, digits: std::ops::RangeInclusive<usize>) -> Option<u64> {
    let length = token.bytes().take_while(u8::is_ascii_digit).count();
    token[..length].parse().ok().filter(|_| digits.contains(&length))
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, UNIX_EPOCH};

    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_date_is_read_however_it_is_written() {
        for (text, seconds) in [
            ("Thu, 1 Jan 1970 00:00:00 UTC", Some(0)),
            ("Thu, 01 Jan 1970 00:00:01 -0000", Some(1)),
            ("Friday, 02-JANUARY-70 0:1:2 GMT", Some(86_462)),
            ("Fri Jan  2 00:00:00 1970", Some(86_400)),
            ("31 Dec 1969 23:59:59", Some(0)),
            ("30 Feb 2031 00:00:00", None),
            ("1 Jan 2031", None),
            ("0", None),
        ] {
            assert_eq!(date(text), seconds, "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn any_date_of_http_is_read(seconds in 0..253_402_300_799_u64) {
            let text = httpdate::fmt_http_date(UNIX_EPOCH + Duration::from_secs(seconds));
            prop_assert_eq!(date(&text), Some(seconds));
        }
    }
}
