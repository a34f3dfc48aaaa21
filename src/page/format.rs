//! Decides whether a body is text, and which kind, from its labels and its first bytes.

use std::path::Path;

use super::Error;
use super::input::{Bytes, Text};

const SAMPLE_BYTES: usize = 512;
const WEB_ARCHIVE: &str = "application/x-mimearchive";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Html,
    Xml,
    Json,
    Plain,
}

/// What the server or the file name says about a body. An empty field says nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    pub content_type: String,
    pub content_encoding: String,
    /// Tells known words, by which the readings of a doubtful encoding are compared.
    pub lexicon: Option<fn(&str) -> bool>,
}

impl Labels {
    pub(crate) fn of_file(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let content_type = match extension.to_str() {
            Some("html" | "htm" | "xhtml" | "shtml") => "text/html",
            Some("mht" | "mhtml") => WEB_ARCHIVE,
            Some("xml" | "rss" | "atom") => "application/xml",
            Some("json" | "jsonl") => "application/json",
            _ => "",
        };
        Self { content_type: content_type.to_owned(), ..Self::default() }
    }

    fn media_type(&self) -> String {
        let essence = self.content_type.split([';', ',']).next().unwrap_or_default();
        essence.trim().to_ascii_lowercase()
    }

    pub(super) fn is_web_archive(&self) -> bool {
        self.media_type() == WEB_ARCHIVE
    }

    pub(super) fn format(&self) -> Option<Format> {
        let media_type = self.media_type();
        let suffix = media_type.rsplit(['/', '+']).next().unwrap_or_default();
        match suffix {
            "html" | "x-mimearchive" => Some(Format::Html),
            "xml" if media_type.contains("xhtml") => Some(Format::Html),
            "xml" => Some(Format::Xml),
            "json" | "x-ndjson" | "jsonl" => Some(Format::Json),
            _ => media_type.starts_with("text/").then_some(Format::Plain),
        }
    }

    /// Refuses a body whose type says that it is not text, before any of it is downloaded.
    pub(crate) fn require_text(&self) -> Result<(), Error> {
        const BINARY_APPLICATIONS: [&str; 12] = [
            "pdf",
            "zip",
            "tar",
            "compressed",
            "rar",
            "wasm",
            "msword",
            "vnd.ms-",
            "officedocument",
            "opendocument",
            "archive",
            "zstd",
        ];
        let media_type = self.media_type();
        let is_binary = match media_type.split_once('/') {
            Some(("image" | "audio" | "video" | "font" | "model", _)) => true,
            Some(("application", subtype)) => {
                self.format().is_none()
                    && BINARY_APPLICATIONS.iter().any(|word| subtype.contains(word))
            }
            _ => false,
        };
        if is_binary { Err(Error::NotText(media_type)) } else { Ok(()) }
    }
}

impl Format {
    /// Guesses from the start of the text, reading no further than its first line with content.
    pub(super) fn sniff(text: &mut Text<'_, '_, '_>) -> Self {
        let mut line = Vec::new();
        for index in 0..SAMPLE_BYTES * 8 {
            let Some(&byte) = text.at_least(index + 1).get(index) else {
                break;
            };
            if !byte.is_ascii_whitespace() {
                line.push(byte.to_ascii_lowercase());
            } else if byte == b'\n' && line.iter().any(|&byte| byte != b'[' && byte != b'{') {
                break;
            }
            match line[..] {
                [b'<', b'?'] | [b'<', b'r', b's', b's'] | [b'<', b'f', b'e', b'e', b'd'] => {
                    return Self::Xml;
                }
                [b'<', b'!' | b'a'..=b'z', .., b'>'] | [b'<', b'!'] => return Self::Html,
                [b'{', b'"'] | [b'[', b'"' | b'{' | b'['] => return Self::Json,
                [.., b'<', b'/', b'a'..=b'z']
                | [.., b'<', b'p', b'>']
                | [.., b'<', b'b', b'r', b'>'] => {
                    return Self::Html;
                }
                _ => {}
            }
        }
        if matches!(line[..], [b'<', b'a'..=b'z', ..]) { Self::Html } else { Self::Plain }
    }
}

/// Refuses a body that starts as a binary file does, whatever its label.
pub(super) fn require_text_content(bytes: &mut Bytes<'_>) -> Result<(), Error> {
    let start = bytes.at_least(12);
    if let Some(name) = signature(start) {
        return Err(Error::NotText(name.to_owned()));
    }
    if matches!(start, [b'<', b'!' | b'?' | b'a'..=b'z' | b'A'..=b'Z', ..]) {
        return Ok(());
    }
    let is_binary = |byte: &u8| matches!(byte, 0..=8 | 0x0e..=0x19 | 0x1c..=0x1f);
    if !bytes.until(SAMPLE_BYTES, |byte| byte == b'\n').iter().any(is_binary) {
        return Ok(());
    }
    let sample = bytes.until(SAMPLE_BYTES, |_| false);
    let controls = sample.iter().filter(|byte| is_binary(byte)).count();
    let is_utf8 = str::from_utf8(sample).map_or_else(|error| error.error_len().is_none(), |_| true);
    // Random bytes are one tenth controls.
    if controls > 1 && controls * 20 > sample.len() && (sample.contains(&0) || !is_utf8) {
        return Err(Error::NotText("binary data".to_owned()));
    }
    Ok(())
}

fn signature(start: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(usize, &[u8], &str); 19] = [
        (0, b"From: <Saved", "a web archive without the ending .mhtml"),
        (0, b"bplist00", "a Safari web archive or other property list"),
        (0, b"{\\rtf", "an RTF document"),
        (0, b"%PDF-", "a PDF document (application/pdf)"),
        (0, b"\x89PNG", "a PNG image (image/png)"),
        (0, b"\xff\xd8\xff", "a JPEG image (image/jpeg)"),
        (0, b"GIF87a", "a GIF image (image/gif)"),
        (0, b"GIF89a", "a GIF image (image/gif)"),
        (8, b"WEBP", "a WebP image (image/webp)"),
        (3, b"\x18ftyp", "an MP4 or HEIF media file"),
        (0, b"OggS\0", "an Ogg media file"),
        (0, b"PK\x03\x04", "a ZIP archive or office document (application/zip)"),
        (0, b"\x1f\x8b\x08", "a gzip archive (application/gzip)"),
        (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive (application/zstd)"),
        (0, b"\xfd7zXZ", "an xz archive"),
        (0, b"7z\xbc\xaf", "a 7z archive"),
        (0, b"Rar!\x1a", "a RAR archive"),
        (0, b"\xd0\xcf\x11\xe0", "an office document"),
        (0, b"\x7fELF", "a program"),
    ];
    let found = SIGNATURES.iter().find(|(offset, magic, _)| {
        start.get(*offset..).is_some_and(|rest| rest.starts_with(magic))
    });
    found.map(|&(_, _, name)| name)
}
