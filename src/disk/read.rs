//! Reads a text file as editors really save it: with a byte-order mark, in UTF-16 or a legacy code
//! page, with any line ending.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Far above any settings or cookie file, and it stops a path that leads to an endless device.
const MAX_MEBIBYTES: u64 = 64;

/// The text of the file at `path`, with `\n` for every line ending.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let limit = MAX_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        let message = format!("it is larger than {MAX_MEBIBYTES} MiB");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    let text = decode(&bytes);
    if text.contains('\0') {
        return Err(io::Error::new(io::ErrorKind::InvalidData, "it is not text"));
    }
    Ok(text)
}

fn decode(bytes: &[u8]) -> String {
    // `decode` lets a byte-order mark overrule the guess.
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    // Joined files hold a mark at the start of each, and DOS tools end a file with Ctrl-Z.
    text.trim_start_matches('\u{feff}')
        .trim_end_matches('\x1a')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{feff}", "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16 every ASCII character, so every space and line break, has one zero byte.
    let units = || bytes.chunks_exact(2);
    let little = units().filter(|unit| unit[0] != 0 && unit[1] == 0).count();
    let big = units().filter(|unit| unit[0] == 0 && unit[1] != 0).count();
    if little.max(big) * 16 > bytes.len() {
        return if little > big { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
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
            assert_eq!(decode(&bytes), TEXT);
        }
    }

    #[test]
    fn a_binary_file_is_refused() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, b"SQLite format 3\0\0\0\0\0").unwrap();
        let error = read_text(file.path()).unwrap_err();
        assert_eq!(error.to_string(), "it is not text");
    }
}
