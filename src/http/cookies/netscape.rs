//! The Netscape cookie file, as curl, wget and browser extensions write it.

use std::fmt::Write;

use url::Url;

use super::{Cookie, host_of};

const HTTP_ONLY: &str = "#HttpOnly_";

/// The cookies in `text`, or the number of the first bad line and what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Vec<Cookie>, (usize, &'static str)> {
    let mut cookies = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let line = line.trim_ascii_start();
        let (line, http_only) = match line.strip_prefix(HTTP_ONLY) {
            Some(rest) => (rest, true),
            None if line.is_empty() || line.starts_with('#') => continue,
            None => (line, false),
        };
        cookies.push(parse_line(line, http_only).map_err(|reason| (number, reason))?);
    }
    Ok(cookies)
}

fn parse_line(line: &str, http_only: bool) -> Result<Cookie, &'static str> {
    let [domain, subdomains, path, secure, expires, name, ref value @ ..] = fields(line)[..] else {
        return Err("this is not a Netscape cookie line, which has seven fields between tabs: \
                    domain, TRUE or FALSE, path, TRUE or FALSE, expiry, name, value");
    };
    let value = value.first().copied().unwrap_or_default();
    let url = url_of(domain.trim_start_matches('.'))
        .filter(|url| !domain.contains('@') && !host_of(url).starts_with('.'))
        .ok_or("the first field is not a host name")?;
    if [path, name, value].concat().contains(|c: char| c.is_ascii_control()) {
        return Err("the cookie holds a control character");
    }
    Ok(Cookie {
        domain: host_of(&url).to_owned(),
        include_subdomains: flag(subdomains)? && url.domain().is_some(),
        path: if path.starts_with('/') { path } else { "/" }.to_owned(),
        secure: flag(secure)?,
        http_only,
        expires: expiry(expires)?,
        name: name.to_owned(),
        value: value.to_owned(),
    })
}

fn fields(line: &str) -> Vec<&str> {
    if line.contains('\t') {
        return line.splitn(7, '\t').map(str::trim_ascii).collect();
    }
    // An editor or a web page has turned the tabs into spaces.
    let (mut fields, mut rest) = (Vec::new(), line.trim_ascii());
    while let (true, Some((field, after))) = (fields.len() < 6, rest.split_once(' ')) {
        fields.push(field);
        rest = after.trim_ascii_start();
    }
    fields.push(rest);
    fields
}

fn flag(field: &str) -> Result<bool, &'static str> {
    let parsed = field.to_ascii_lowercase().parse();
    parsed.map_err(|_| "the second and fourth fields must be TRUE or FALSE")
}

/// Exporters write a session cookie's as 0, -1 or nothing, and some add a fraction of a second.
/// Any other time before 1970 has passed, so that cookie is left out like any that has expired.
fn expiry(field: &str) -> Result<Option<u64>, &'static str> {
    let unsigned = field.strip_prefix('-').unwrap_or(field);
    match field.split_once('.').map_or(field, |(whole, _)| whole) {
        "" | "0" | "-1" => Ok(None),
        _ if !unsigned.chars().all(|c| c.is_ascii_digit() || c == '.') => {
            Err("the fifth field, the expiry, must be seconds since 1970, or 0")
        }
        _ if unsigned != field => Ok(Some(0)),
        whole => Ok(Some(whole.parse().unwrap_or(u64::MAX))),
    }
}

/// A URL that could have set a cookie of this domain. wget adds the port, which cookies ignore.
fn url_of(domain: &str) -> Option<Url> {
    let parse = |host: &str| Url::parse(&format!("https://{host}/")).ok();
    parse(domain).or_else(|| parse(&format!("[{domain}]")))
}

pub(super) fn print(cookies: &[Cookie]) -> String {
    let flag = |on| if on { "TRUE" } else { "FALSE" };
    let mut text = String::from("# Netscape HTTP Cookie File\n\n");
    for cookie in cookies {
        let _ = writeln!(
            text,
            "{}{}{}\t{}\t{}\t{}\t{}\t{}\t{}",
            if cookie.http_only { HTTP_ONLY } else { "" },
            if cookie.include_subdomains { "." } else { "" },
            cookie.domain,
            flag(cookie.include_subdomains),
            cookie.path,
            flag(cookie.secure),
            cookie.expires.unwrap_or(0),
            cookie.name,
            cookie.value,
        );
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_read_as_other_tools_and_people_leave_them() {
        let expected = parse(".a.test\tTRUE\t/\tFALSE\t99\tid\tx y").unwrap();
        for line in [
            "# note\n\n  .a.test\ttrue\t/\tFalse\t99.75\tid\tx y \t\n",
            "a.test   TRUE  /   FALSE   99  id  x y",
        ] {
            assert_eq!(parse(line).unwrap(), expected);
        }
        let empty = &parse("#HttpOnly_a.test\tFALSE\t/\tTRUE\t\tid").unwrap()[0];
        assert!(empty.http_only && empty.value.is_empty() && empty.expires.is_none());
    }

    #[test]
    fn a_mistake_names_its_line() {
        let (line, reason) = parse("#\na.test\tTRUE\t/\tFALSE\tsoon\tid\tx").unwrap_err();
        assert_eq!(line, 2);
        assert!(reason.contains("expiry"));
    }
}
