//! Which headers hold secrets: to mask them on screen, and to keep them from other origins.

use std::borrow::Cow;

use super::Header;
use crate::harmless;

/// Stands in for a secret, whatever its length.
pub(crate) const MASK: &str = "********";

const SECRET_WORDS: [&str; 15] = [
    "access",
    "auth",
    "bearer",
    "cookie",
    "credential",
    "csrf",
    "jwt",
    "key",
    "pass",
    "private",
    "secret",
    "sess",
    "signature",
    "token",
    "xsrf",
];

/// Common in search forms, and secret only by their first letters.
const INNOCENT_WORDS: [&str; 4] = ["author", "keyword", "passage", "passenger"];

/// Names, or starts of names, that say what is wanted and never who is asking.
const IMPERSONAL: [&str; 15] = [
    "accept",
    "cache-control",
    "connection",
    "content-",
    "dnt",
    "if-modified-since",
    "pragma",
    "priority",
    "range",
    "sec-ch-",
    "sec-fetch-",
    "sec-gpc",
    "upgrade-insecure-requests",
    "user-agent",
    "x-requested-with",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Secrets {
    Masked,
    Shown,
}

/// Whether a header, or a field, of this name is likely to hold a secret.
pub(crate) fn carries_secret(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    if name.starts_with("access-control-") {
        return false;
    }
    let rest = INNOCENT_WORDS.iter().fold(name.clone(), |rest, word| rest.replace(word, " "));
    name.contains("authoriz") || SECRET_WORDS.iter().any(|word| rest.contains(word))
}

/// A secret can hide under any name, so only headers known to hold none go to another origin.
pub(crate) fn may_leave_origin(header: &Header) -> bool {
    let name = header.name.to_ascii_lowercase();
    let impersonal = IMPERSONAL.iter().any(|start| name.starts_with(start));
    header.value.is_none() || (impersonal && !carries_secret(&name))
}

/// A request header's value as it may appear on screen.
pub(crate) fn shown_value<'a>(name: &str, value: &'a str, secrets: Secrets) -> Cow<'a, str> {
    if secrets == Secrets::Shown || !carries_secret(name) {
        return harmless::line(value);
    }
    match value.split_once(' ') {
        Some((scheme @ ("Basic" | "Bearer"), _)) => format!("{scheme} {MASK}").into(),
        _ => MASK.into(),
    }
}
