//! Which names of headers and fields suggest a secret, to be masked and kept from other origins.

use super::Header;

/// Secret wherever they stand in a name.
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

/// So short that they count only as a word of their own.
const SHORT_SECRET_WORDS: [&str; 5] = ["otp", "pw", "pwd", "sid", "sig"];
/// Secret as a whole name, as after a sign-in, but not in `country_code`.
const SECRET_NAMES: [&str; 2] = ["code", "ticket"];

/// Common in addresses and search forms, and secret only by some of their letters.
const INNOCENT_WORDS: [&str; 9] = [
    "accessib",
    "accession",
    "author",
    "hockey",
    "keynote",
    "keyword",
    "passage",
    "passenger",
    "turkey",
];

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

/// Whether a header, or a field, of this name is likely to hold a secret.
pub(crate) fn carries_secret(name: &str) -> bool {
    let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy().to_ascii_lowercase();
    if name.starts_with("access-control-") {
        return false;
    }
    let rest = INNOCENT_WORDS.iter().fold(name.clone(), |rest, word| rest.replace(word, " "));
    name.contains("authoriz")
        || SECRET_WORDS.iter().any(|word| rest.contains(word))
        || SECRET_NAMES.contains(&name.as_str())
        || name.split(|c: char| !c.is_alphanumeric()).any(|word| SHORT_SECRET_WORDS.contains(&word))
}

/// A secret can hide under any name, so only headers known to hold none go to another origin.
pub(crate) fn may_leave_origin(header: &Header) -> bool {
    let name = header.name.to_ascii_lowercase();
    let impersonal = IMPERSONAL.iter().any(|start| name.starts_with(start));
    header.value.is_none() || (impersonal && !carries_secret(&name))
}
