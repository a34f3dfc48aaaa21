//! Finds the secrets in a header, an address or a body, and hides them.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use percent_encoding::percent_decode_str;
use regex::Regex;

use super::carries_secret;
use crate::harmless;

/// Stands in for a secret, whatever its length.
pub(crate) const MASK: &str = "********";

/// Each way to write a field: up to its value, with its name captured, and then that value.
const FIELD_FORMS: [(&str, &str); 4] = [
    // A string in a JSON object.
    (r#""([^"\\\n]+)"\s*:\s*""#, r#"(?:[^"\\\n]|\\.)+"#),
    // A part of a multipart body.
    (r#"; name="([^"\n]+)"\r?\n\r?\n"#, r"[^\r\n]+"),
    // A field of a query, a fragment or a form.
    (r"(?m:^|[?&#])([A-Za-z0-9_.%+*\[\]-]+)=", r"[^&#\r\n]+"),
    // A parameter of a path, as in `;jsessionid=`.
    (r";([A-Za-z0-9_.-]+)=", r"[^;/?&#\s]+"),
];

static FIELD_START: LazyLock<Regex> =
    LazyLock::new(|| regex(&FIELD_FORMS.map(|(start, _)| start).join("|")));
static FIELD_VALUES: LazyLock<[Regex; 4]> =
    LazyLock::new(|| FIELD_FORMS.map(|(_, value)| regex(&format!("^{value}"))));

fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Secrets {
    Masked,
    Shown,
}

/// Whether a field's name suggests a secret, or is among those that are known to hold a password.
pub(crate) fn is_secret_field(name: &str, password_fields: &[String]) -> bool {
    let decoded = || percent_decode_str(&name.replace('+', " ")).decode_utf8_lossy().into_owned();
    carries_secret(name) || password_fields.iter().any(|known| known == name || *known == decoded())
}

/// The name of each secret field in an address or a body, and where its value stands.
pub(crate) fn secret_fields<'a>(
    text: &'a str,
    password_fields: &[String],
) -> Vec<(&'a str, Range<usize>)> {
    let (mut fields, mut from) = (Vec::new(), 0);
    // Most addresses have no field, and are spared the building of the patterns.
    if !text.contains(['=', '"']) {
        return fields;
    }
    while let Some(start) = FIELD_START.captures_at(text, from) {
        from = start.get_match().end();
        for (name, value) in start.iter().skip(1).zip(&*FIELD_VALUES) {
            if let Some(name) = name.filter(|name| is_secret_field(name.as_str(), password_fields))
                && let Some(value) = value.find(&text[from..])
            {
                fields.push((name.as_str(), from..from + value.end()));
                from += value.end();
            }
        }
    }
    fields
}

/// An address or a body, with a mask for the value of each field such as `password`.
pub(crate) fn mask_fields(text: &str, secrets: Secrets) -> String {
    mask_named_fields(text, secrets, &[])
}

/// The same for a request that a form made, which knows its password fields by name.
pub(crate) fn mask_named_fields(
    text: &str,
    secrets: Secrets,
    password_fields: &[String],
) -> String {
    let (mut masked, mut done) = (String::new(), 0);
    if secrets == Secrets::Masked {
        for (_, value) in secret_fields(text, password_fields) {
            masked.extend([&text[done..value.start], MASK]);
            done = value.end;
        }
    }
    masked + &text[done..]
}

/// A secret header's value as its scheme with the space after it, which is no secret, and the rest.
pub(crate) fn split_scheme(value: &str) -> (&str, &str) {
    match value.split_once(' ') {
        Some((scheme @ ("Basic" | "Bearer" | "Digest"), _)) => value.split_at(scheme.len() + 1),
        _ => ("", value),
    }
}

/// A request header's value as it may appear on screen.
pub(crate) fn shown_value<'a>(name: &str, value: &'a str, secrets: Secrets) -> Cow<'a, str> {
    if secrets == Secrets::Masked && carries_secret(name) {
        format!("{}{MASK}", split_scheme(value).0).into()
    } else if name.eq_ignore_ascii_case("referer") {
        mask_fields(&harmless::line(value), secrets).into()
    } else {
        harmless::line(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_values_of_secret_fields_are_masked() {
        for (text, masked) in [
            ("/?q=a&token=t1&author=b#sig=2", "/?q=a&token=_&author=b#sig=_"),
            ("/a;jsessionid=1?next=/in?api_key=2", "/a;jsessionid=_?next=/in?api_key=_"),
            ("user%5Bpwd%5D=a b&country_code=fr&key=", "user%5Bpwd%5D=_&country_code=fr&key="),
            (r#"{"user": "u", "password":"p\"2"}"#, r#"{"user": "u", "password":"_"}"#),
            ("x; name=\"api_key\"\r\n\r\nk 3\r\n", "x; name=\"api_key\"\r\n\r\n_\r\n"),
        ] {
            assert_eq!(mask_fields(text, Secrets::Masked).replace(MASK, "_"), masked);
            assert_eq!(mask_fields(text, Secrets::Shown), text);
        }
    }

    #[test]
    fn a_forms_password_is_masked_whatever_its_field_is_called() {
        let names = ["f[2]".to_owned(), "mot".to_owned()];
        let masked = mask_named_fields("f%5B1%5D=a&f%5B2%5D=b&mot=c", Secrets::Masked, &names);
        assert_eq!(masked.replace(MASK, "_"), "f%5B1%5D=a&f%5B2%5D=_&mot=_");
    }
}
