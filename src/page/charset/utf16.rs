//! Recognises UTF-16 that has no byte-order mark.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::page::input::Bytes;

const PATTERN_BYTES: usize = 16;
const SAMPLE_BYTES: usize = 64;

/// Which UTF-16 the body is in, by its first bytes or because the header says so and it may be.
pub(super) fn unmarked(
    bytes: &mut Bytes<'_>,
    declared: Option<&'static Encoding>,
) -> Option<&'static Encoding> {
    by_pattern(bytes.at_least(PATTERN_BYTES)).or_else(|| {
        let declared = declared.filter(|&encoding| encoding == UTF_16LE || encoding == UTF_16BE)?;
        let start = bytes.until(SAMPLE_BYTES, |_| false);
        let is_utf8 = str::from_utf8(start).err().is_none_or(|error| error.error_len().is_none());
        // In UTF-16 a space or a bracket has a zero beside it.
        let is_narrow = !start.contains(&0)
            && (start.starts_with(b"<")
                || (is_utf8 && start.iter().any(|byte| b" <{".contains(byte))));
        (!is_narrow).then_some(declared)
    })
}

/// One byte of each letter is below 5 for Latin, Greek and Cyrillic, and at most 9 for Hebrew,
/// Arabic and Devanagari. 9 is a tab too, so the latter count only beside a space or other ASCII.
fn by_pattern(start: &[u8]) -> Option<&'static Encoding> {
    let start = &start[..start.len().min(PATTERN_BYTES)];
    let highest = if start.contains(&0) { 9 } else { 6 };
    let (units, _) = start.as_chunks::<2>();
    let fits = |high: usize| {
        let is_text =
            |unit: &&[u8; 2]| unit[high] <= highest && (unit[high] > 0 || unit[1 - high] > 8);
        units.len() > 2 && units.iter().filter(is_text).count() + units.len() / 8 >= units.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(high, _)| fits(high)).map(|(_, found)| found)
}
