//! Takes the page out of an MHTML archive, which browsers save as "Webpage, single file".

use std::io::{self, BufRead, Cursor, Read};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

const MAX_LINE_BYTES: u64 = 64 * 1024;
/// For all the headers before the page.
const MAX_HEAD_BYTES: u64 = 1024 * 1024;

#[derive(Clone, Copy)]
enum Transfer {
    Plain,
    QuotedPrintable,
    Base64,
}

/// The decoded bytes of the archive's first part.
pub(super) struct FirstPart<R> {
    archive: R,
    /// Known once the headers have been read.
    transfer: Option<Transfer>,
    /// The line that opened the part, which also ends it.
    boundary: Option<Vec<u8>>,
    decoded: Cursor<Vec<u8>>,
    has_ended: bool,
}

impl<R: BufRead> FirstPart<R> {
    pub(super) fn new(archive: R) -> Self {
        Self {
            archive,
            transfer: None,
            boundary: None,
            decoded: Cursor::default(),
            has_ended: false,
        }
    }

    /// Reads up to the blank line after the first content type that is not `multipart`.
    fn read_head(&mut self) -> io::Result<Transfer> {
        let (mut transfer, mut is_page) = (Transfer::Plain, false);
        for line in (&mut self.archive).take(MAX_HEAD_BYTES).split(b'\n') {
            let line = line?;
            let lower = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
            match lower.split_once(':').map(|(name, value)| (name, value.trim())) {
                _ if lower.is_empty() && is_page => return Ok(transfer),
                _ if lower.starts_with("--") => self.boundary = Some(line.trim_ascii().to_vec()),
                Some(("content-type", value)) => is_page = !value.starts_with("multipart/"),
                Some(("content-transfer-encoding", "quoted-printable")) => {
                    transfer = Transfer::QuotedPrintable;
                }
                Some(("content-transfer-encoding", "base64")) => transfer = Transfer::Base64,
                _ => {}
            }
        }
        Err(io::Error::other("the web archive holds no page"))
    }

    fn next_line(&mut self) -> io::Result<Vec<u8>> {
        let transfer = match self.transfer {
            Some(transfer) => transfer,
            None => self.read_head()?,
        };
        self.transfer = Some(transfer);
        let mut line = Vec::new();
        (&mut self.archive).take(MAX_LINE_BYTES).read_until(b'\n', &mut line)?;
        self.has_ended = line.is_empty()
            || self.boundary.as_ref().is_some_and(|boundary| line.starts_with(boundary));
        match transfer {
            _ if self.has_ended => Ok(Vec::new()),
            Transfer::Plain => Ok(line),
            Transfer::QuotedPrintable => Ok(unquoted(&line)),
            Transfer::Base64 => BASE64.decode(line.trim_ascii()).map_err(io::Error::other),
        }
    }
}

impl<R: BufRead> Read for FirstPart<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() && !self.has_ended {
            self.decoded = Cursor::new(self.next_line()?);
        }
        self.decoded.read(buffer)
    }
}

/// Undoes quoted-printable.
pub(super) fn unquoted(line: &[u8]) -> Vec<u8> {
    // A line that ends in `=` goes on in the next.
    let mut rest = line.trim_ascii_end().strip_suffix(b"=").unwrap_or(line);
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(&first) = rest.split_off_first() {
        let digits = rest.get(..2).filter(|_| first == b'=');
        let escaped =
            digits.and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok());
        if escaped.is_some() {
            rest = &rest[2..];
        }
        bytes.push(escaped.unwrap_or(first));
    }
    bytes
}
