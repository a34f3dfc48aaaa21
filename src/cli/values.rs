//! Reads the values of flags. Each error says what a good value looks like.

use std::time::Duration;

/// Seconds, as curl takes them, or a number with `ms`, `s` or `m`.
pub(super) fn duration(text: &str) -> Result<Duration, String> {
    let (number, unit) = number_and_unit(text);
    let unit = match unit.as_str() {
        "" | "s" => Some(1.0),
        "ms" => Some(0.001),
        "m" | "min" => Some(60.0),
        _ => None,
    };
    let seconds = number.parse::<f64>().ok().zip(unit).map(|(number, unit)| number * unit);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "write a time in seconds, such as 30, 0.5 or 250ms".to_owned())
}

/// As in curl, 0 means no limit.
pub(super) fn time_limit(text: &str) -> Result<Duration, String> {
    duration(text).map(|limit| if limit.is_zero() { Duration::MAX } else { limit })
}

/// As in curl, the units are powers of 1024 and 0 means no limit.
pub(super) fn size_limit(text: &str) -> Result<u64, String> {
    let (number, unit) = number_and_unit(text);
    let shift = match unit.as_str() {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(10),
        "m" | "mb" | "mib" => Some(20),
        "g" | "gb" | "gib" => Some(30),
        _ => None,
    };
    match number.parse::<u64>().ok().zip(shift) {
        Some((0, _)) => Ok(u64::MAX),
        Some((number, shift)) => Ok(number.saturating_mul(1 << shift)),
        None => {
            Err("write a whole number of bytes, or one with k, M or G, such as 500M".to_owned())
        }
    }
}

/// As in curl, -1 means no limit.
pub(super) fn redirect_limit(text: &str) -> Result<usize, String> {
    match text {
        "-1" => Ok(usize::MAX),
        _ => text.parse().map_err(|_| "write a whole number, or -1 for no limit".to_owned()),
    }
}

pub(super) fn page_limit(text: &str) -> Result<usize, String> {
    let limit = text.parse().ok().filter(|&limit| limit > 0);
    limit.ok_or_else(|| "write a whole number from 1 up".to_owned())
}

pub(super) fn score(text: &str) -> Result<f32, String> {
    let score = text.parse().ok().filter(|score| (0.0..=1.0).contains(score));
    score.ok_or_else(|| "write a number from 0 to 1, such as 0.3".to_owned())
}

fn number_and_unit(text: &str) -> (&str, String) {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    (number.trim(), unit.trim().to_ascii_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_are_understood() {
        assert_eq!(
            ["2", "0.25", "250ms", "1 m"].map(|text| duration(text).unwrap().as_millis()),
            [2000, 250, 250, 60_000]
        );
        assert_eq!(
            ["7", "2k", "1MiB", "0"].map(|text| size_limit(text).unwrap()),
            [7, 2048, 1 << 20, u64::MAX]
        );
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["", "-1", "nan", "inf", "1e999", "5 parsecs", "é"] {
            assert!(
                duration(text).is_err() && size_limit(text).is_err() && score(text).is_err(),
                "{text}"
            );
        }
    }
}
