//! Sizes, durations and counts as people read them.

use std::time::Duration;

/// A size in decimal units, such as `42 kB` or `1.5 MB`.
pub(crate) fn size(bytes: u64) -> String {
    let units = [(1_000_000_000, "GB"), (1_000_000, "MB"), (1_000, "kB")];
    match units.into_iter().find(|&(unit, _)| bytes >= unit) {
        None => format!("{bytes} B"),
        Some((unit, name)) if bytes >= 10 * unit => format!("{} {name}", bytes / unit),
        Some((unit, name)) => format!("{}.{} {name}", bytes / unit, bytes % unit * 10 / unit),
    }
}

/// A limit without rounding, such as `128 MiB` or `5000 bytes`.
pub(crate) fn size_limit(bytes: u64) -> String {
    let units = [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
    let whole = |&(unit, _): &(u64, _)| bytes >= unit && bytes.is_multiple_of(unit);
    let (unit, name) = units.into_iter().find(whole).unwrap_or((1, "bytes"));
    format!("{} {name}", bytes / unit)
}

pub(crate) fn duration(time: Duration) -> String {
    match time.as_millis() {
        0 => "<1 ms".to_owned(),
        millis @ 1..1000 => format!("{millis} ms"),
        _ => format!("{:.1} s", time.as_secs_f64()),
    }
}

/// `1 name` or `3 names`, for nouns with a regular plural.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_rounded_and_limits_are_not() {
        assert_eq!([999, 1_540, 42_900].map(size), ["999 B", "1.5 kB", "42 kB"]);
        assert_eq!([128 << 20, 5000].map(size_limit), ["128 MiB", "5000 bytes"]);
    }
}
