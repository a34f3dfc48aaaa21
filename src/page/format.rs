//! The formats that are read, what a body's labels say of its format, and what is refused.

use std::path::Path;

use super::Error;
use super::input::Bytes;

const SAMPLE_BYTES: usize = 512;
const WEB_ARCHIVE: &str = "application/x-mimearchive";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Html,
    Xml,
    Json,
    /// It may yet turn out to be a table, vCard or BibTeX.
    Plain,
    Delimited,
    Pdf,
    Office,
    /// The container of office files from before 2007, and of encrypted ones.
    CompoundFile,
}

/// Each format with its file endings and its media types, of which a file is given the first.
/// The first row that fits counts, and `*` stands for anything.
#[rustfmt::skip]
const FORMATS: [(Format, &str, &str); 9] = [
    (Format::Html, "html htm shtml", "text/html */html"),
    (Format::Html, "mht mhtml", WEB_ARCHIVE),
    (Format::Xml, "xml rss atom xhtml svg", "application/xml */xml *+xml"),
    (Format::Json, "json jsonl ndjson", "application/json */json *+json */x-ndjson */jsonl"),
    // Windows gives CSV the type of Excel.
    (Format::Delimited, "csv tsv tab", "text/csv */csv */tab-separated-values application/vnd.ms-excel"),
    (Format::Plain, "", "text/*"),
    (Format::Pdf, "pdf", "application/pdf application/x-pdf"),
    (Format::Office, "docx docm dotx pptx pptm ppsx xlsx xlsm odt ods odp",
     "application/vnd.oasis.opendocument application/vnd.oasis.opendocument.* \
      application/vnd.openxmlformats-officedocument.* application/vnd.ms-*.12"),
    (Format::CompoundFile, "", "application/msword application/vnd.ms-powerpoint"),
];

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
        let row = FORMATS
            .iter()
            .find(|(_, endings, _)| endings.split_whitespace().any(|ending| extension == ending));
        let content_type =
            row.and_then(|(_, _, media_types)| media_types.split(' ').next()).unwrap_or_default();
        Self { content_type: content_type.to_owned(), ..Self::default() }
    }

    fn media_type(&self) -> String {
        let essence = self.content_type.split([';', ',']).next().unwrap_or_default();
        essence.trim().to_ascii_lowercase()
    }

    pub(super) fn is_web_archive(&self) -> bool {
        self.media_type() == WEB_ARCHIVE
    }

    /// Whether the label is one that only text is given.
    pub(super) fn is_text(&self) -> bool {
        self.media_type().starts_with("text/")
    }

    pub(super) fn format(&self) -> Option<Format> {
        let media_type = self.media_type();
        let fits = |pattern: &str| match pattern.split_once('*') {
            Some((start, end)) => media_type.starts_with(start) && media_type.ends_with(end),
            None => media_type == pattern,
        };
        let row = FORMATS.iter().find(|(_, _, media_types)| media_types.split(' ').any(fits));
        row.map(|&(format, ..)| format)
    }

    /// Refuses a body whose type says that it is neither text nor a document, before any of it is downloaded.
    pub(crate) fn require_text(&self) -> Result<(), Error> {
        const BINARY_APPLICATIONS: [&str; 8] =
            ["zip", "tar", "compressed", "rar", "wasm", "vnd.ms-", "archive", "zstd"];
        let media_type = self.media_type();
        let is_binary = match media_type.split_once('/') {
            _ if self.format().is_some() => false,
            Some(("image" | "audio" | "video" | "font" | "model", _)) => true,
            // Servers that go by a file's first bytes give this type to office files.
            Some(("application", "zip" | "x-zip-compressed")) => false,
            Some(("application", subtype)) => {
                BINARY_APPLICATIONS.iter().any(|word| subtype.contains(word))
            }
            _ => false,
        };
        if is_binary { Err(Error::NotText(media_type)) } else { Ok(()) }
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
    const SIGNATURES: [(usize, &[u8], &str); 17] = [
        (0, b"From: <Saved", "a web archive without the ending .mhtml"),
        (0, b"bplist00", "a Safari web archive or other property list"),
        (0, b"{\\rtf", "an RTF document"),
        (0, b"\x89PNG", "a PNG image (image/png)"),
        (0, b"\xff\xd8\xff", "a JPEG image (image/jpeg)"),
        (0, b"GIF87a", "a GIF image (image/gif)"),
        (0, b"GIF89a", "a GIF image (image/gif)"),
        (8, b"WEBP", "a WebP image (image/webp)"),
        (3, b"\x18ftyp", "an MP4 or HEIF media file"),
        (0, b"OggS\0", "an Ogg media file"),
        (0, b"PK\x03\x04", "a ZIP archive (application/zip)"),
        (0, b"\x1f\x8b\x08", "a gzip archive (application/gzip)"),
        (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive (application/zstd)"),
        (0, b"\xfd7zXZ", "an xz archive"),
        (0, b"7z\xbc\xaf", "a 7z archive"),
        (0, b"Rar!\x1a", "a RAR archive"),
        (0, b"\x7fELF", "a program"),
    ];
    let found = SIGNATURES.iter().find(|(offset, magic, _)| {
        start.get(*offset..).is_some_and(|rest| rest.starts_with(magic))
    });
    found.map(|&(_, _, name)| name)
}
