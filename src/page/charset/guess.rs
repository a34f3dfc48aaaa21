//! Chooses the encoding of a sample, where the declaration is missing or the bytes speak against it.

use std::borrow::Cow;
use std::cmp::Reverse;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::legibility::Legibility;
use super::{Lexicon, UTF8_EVIDENCE, count_utf8, western};

/// Valid UTF-8 of this many bytes outside ASCII is no accident.
pub(super) const SURE_UTF8_BYTES: usize = 16;
/// Nor is this many, if it reads as well as the declared encoding does.
const LIKELY_UTF8_BYTES: usize = 6;

/// The more common first, since that wins a tie.
const LEGACY: &str = "windows-1252 windows-1250 windows-1251 iso-8859-2 iso-8859-15 koi8-r koi8-u \
    windows-1254 windows-1257 windows-1253 ibm866 iso-8859-5 iso-8859-7 macintosh x-mac-cyrillic \
    iso-8859-13 iso-8859-16 iso-8859-4 iso-8859-3 iso-8859-10 iso-8859-14 windows-1256 windows-1258 \
    gbk shift_jis euc-jp euc-kr big5";

/// `declared` is a legacy encoding, if any.
pub(super) fn encoding(
    sample: &[u8],
    declared: Option<&'static Encoding>,
    lexicon: Option<Lexicon>,
) -> &'static Encoding {
    let (characters, strays) = count_utf8(sample);
    let evidence = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if (strays == 0 && evidence >= SURE_UTF8_BYTES) || characters >= UTF8_EVIDENCE + 4 * strays {
        return UTF_8;
    }
    let words = telling_words(sample);
    let legibility = |encoding| Legibility::of(&reading(&words, encoding), lexicon);
    if strays > 0 {
        return declared.unwrap_or_else(|| most_legible(&words, evidence, legibility));
    }
    // A few bytes that are valid UTF-8, perhaps by chance.
    let utf8 = legibility(UTF_8);
    let legacy = declared.unwrap_or_else(|| most_legible(&words, evidence, legibility));
    let other = legibility(legacy);
    let is_better = match declared {
        Some(_) => other.score(usize::from(evidence < LIKELY_UTF8_BYTES)) > utf8.score(0),
        None => utf8.oddities > 0 && other.oddities == 0 && other.known > utf8.known,
    };
    if is_better { legacy } else { UTF_8 }
}

/// A detector judges by pairs of letters, in any script, but errs on a few words. So its choice
/// and the most common encoding get a start, and known words can outweigh that.
fn most_legible(
    words: &[u8],
    evidence: usize,
    legibility: impl Fn(&'static Encoding) -> Legibility,
) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(words, false);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let others = LEGACY.split(' ').filter_map(|label| Encoding::for_label(label.as_bytes()));
    let score = |&encoding: &&'static Encoding| {
        let is_favoured = encoding == detected || encoding == WINDOWS_1252;
        // The encodings of East Asia share their kana, which says nothing for one of them.
        let start = if encoding.is_single_byte() { evidence } else { evidence / 4 };
        Reverse(legibility(encoding).score(if is_favoured { start } else { 0 }))
    };
    [detected].into_iter().chain(others).min_by_key(score).unwrap_or(detected)
}

/// The words that are not ASCII, each before a space. No encoding has these bytes within a character.
fn telling_words(sample: &[u8]) -> Vec<u8> {
    let words = sample.split(|byte| b" \t\r\n<>\"".contains(byte));
    words
        .filter(|word| !word.is_ascii())
        .flat_map(|word| word.iter().chain(b" "))
        .copied()
        .collect()
}

fn reading<'a>(words: &'a [u8], encoding: &'static Encoding) -> Cow<'a, str> {
    if encoding == WINDOWS_1252 {
        western::decode(words).into()
    } else {
        encoding.decode_without_bom_handling(words).0
    }
}
