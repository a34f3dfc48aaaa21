//! Reads a text file as editors really save it: with a byte-order mark, in UTF-16 or a legacy code
//! page, with any line ending.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::mem::decode_latin1;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Far above any settings or cookie file, and it stops a path that leads to an endless device.
const MAX_MEBIBYTES: u64 = 64;

/// With fewer bytes outside ASCII than this, code pages are often taken for one another.
const GUESS_EVIDENCE: usize = 32;

/// The text of the file at `path`, with `\n` for every line ending.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    tidied(&decode(&read_bytes(path)?)?)
}

/// As [`read_text`] for a file that holds bytes of no known encoding, such as cookies. Each becomes
/// the character of the same number.
pub(crate) fn read_latin1(path: &Path) -> io::Result<String> {
    let bytes = read_bytes(path)?;
    let unicode = utf16(&bytes).map(|encoding| decode_as(encoding, &bytes));
    let text = decode_latin1(unicode.as_ref().map_or(&bytes[..], |text| text.as_bytes()));
    let lines = text.split('\n').map(|line| line.trim_start_matches("\u{ef}\u{bb}\u{bf}"));
    tidied(&lines.collect::<Vec<_>>().join("\n"))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let limit = MAX_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        let message = format!("it is larger than {MAX_MEBIBYTES} MiB");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

fn tidied(text: &str) -> io::Result<String> {
    if text.contains('\0') {
        return Err(io::Error::new(io::ErrorKind::InvalidData, "it is not text"));
    }
    // Joined files hold a mark at the start of each, and DOS tools end a file with Ctrl-Z.
    Ok(text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\x1a')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{feff}", "\n"))
}

/// UTF-16 shows by its byte-order mark or by its zero bytes.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, 2)) = Encoding::for_bom(bytes) {
        return Some(marked);
    }
    let units = || bytes.chunks_exact(2);
    let little = units().filter(|unit| unit[0] != 0 && unit[1] == 0).count();
    let big = units().filter(|unit| unit[0] == 0 && unit[1] != 0).count();
    (little.max(big) * 16 > bytes.len()).then_some(if little > big { UTF_16LE } else { UTF_16BE })
}

fn count_outside_ascii(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !byte.is_ascii()).count()
}

pub(crate) fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some(encoding) = utf16(bytes) {
        return encoding;
    }
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if strays * 4 <= count_outside_ascii(bytes) {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

/// UTF-8 may hold a few characters that an older editor added.
pub(crate) fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Cow<'a, str> {
    if encoding != UTF_8 {
        return encoding.decode(bytes).0;
    }
    let chunks = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    chunks.collect::<String>().into()
}

fn decode(bytes: &[u8]) -> io::Result<Cow<'_, str>> {
    let guess = guess_encoding(bytes);
    if [UTF_8, UTF_16LE, UTF_16BE, WINDOWS_1252].contains(&guess)
        || count_outside_ascii(bytes) >= GUESS_EVIDENCE
        || bytes.contains(&0)
    {
        return Ok(decode_as(guess, bytes));
    }
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = valid.split('\n').count();
    let message = format!("line {line} is in an unknown code page (save the file as UTF-8)");
    Err(io::Error::new(io::ErrorKind::InvalidData, message))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "name = \"Hélène Müller, née à Besançon\"\nnext = 1\n";

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let windows = TEXT.replace('\n', "\r\n");
        let marked = format!("\u{feff}{windows}");
        let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let saved: [Vec<u8>; 7] = [
            marked.clone().into(),
            little(&marked),
            big(&marked),
            little(&windows),
            big(&windows),
            encoding_rs::WINDOWS_1252.encode(&windows).0.into(),
            TEXT.replace('\n', "\r").into(),
        ];
        for bytes in saved {
            assert_eq!(tidied(&decode(&bytes).unwrap()).unwrap(), TEXT);
        }
    }

    #[test]
    fn one_stray_byte_does_not_spoil_a_file_in_utf8() {
        let bytes = [TEXT.as_bytes(), b"# caf\xe9"].concat();
        assert_eq!(decode(&bytes).unwrap(), format!("{TEXT}# café"));
    }

    #[test]
    fn another_code_page_is_guessed_only_from_enough_text() {
        let long = "# Вчера вечером Ирина Петрова сыграла новую сонату";
        assert_eq!(decode(&encoding_rs::WINDOWS_1251.encode(long).0).unwrap(), long);
        let error = decode(&encoding_rs::GBK.encode("a = 1\nb = '王小明'").0).unwrap_err();
        assert!(error.to_string().starts_with("line 2 "), "{error}");
    }

    #[test]
    fn a_binary_file_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, b"SQLite format 3\0\0\0\0\0").unwrap();
        let error = read_text(file.path()).unwrap_err();
        assert_eq!(error.to_string(), "it is not text");
    }
}
