//! Undoes `Content-Encoding`, and stops a body at the size limit.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::rc::Rc;

use flate2::bufread::GzDecoder;

use super::archive::FirstPart;
use super::{Error, Labels};

const CODINGS: [&str; 5] = ["gzip", "x-gzip", "deflate", "br", "zstd"];
/// No real response is compressed more often, and each layer holds a window in memory.
const MAX_CODINGS: usize = 4;
/// Room for the headers of a compressed body, however low the limit.
const FRAMING_BYTES: u64 = 128 * 1024;

type Stream<'a> = Box<dyn Read + 'a>;

/// A body after content decoding.
pub(crate) struct Decompressed<'a> {
    stream: Stream<'a>,
    input_failed: Rc<Cell<bool>>,
    total: u64,
    max_bytes: u64,
}

impl<'a> Decompressed<'a> {
    pub(crate) fn new(
        body: impl Read + 'a,
        labels: &Labels,
        max_bytes: u64,
    ) -> Result<Self, Error> {
        let input_failed = Rc::new(Cell::new(false));
        let failed = Rc::clone(&input_failed);
        let mut stream: Stream<'a> = Box::new(Watched { body, failed });
        let header = labels.content_encoding.to_ascii_lowercase();
        // As in browsers, a coding that we do not know passes through. Servers put a character set
        // here, or the way in which the file was uploaded.
        let codings = header.rsplit(',').map(str::trim).filter(|name| CODINGS.contains(name));
        if codings.clone().count() > MAX_CODINGS {
            return Err(Error::UnknownCoding(header));
        }
        for coding in codings {
            stream = undo(coding, Box::new(Bounded::new(stream, max_bytes)))?;
        }
        Ok(Self { stream, input_failed, total: 0, max_bytes })
    }

    /// The page inside a body that is a web archive.
    pub(super) fn first_part(self) -> Self {
        let archive = Bounded::new(self.stream, self.max_bytes);
        Self { stream: Box::new(FirstPart::new(BufReader::new(archive))), ..self }
    }

    /// Fills some of `buffer`; 0 means the end.
    pub(crate) fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        // At the limit one more byte is asked for, to tell an exact fit from an excess.
        let allowed = usize::try_from(self.max_bytes - self.total).unwrap_or(usize::MAX);
        let room = buffer.len().min(allowed.max(1));
        loop {
            return match self.stream.read(&mut buffer[..room]) {
                Ok(count) if count > allowed => Err(Error::TooLarge(self.max_bytes)),
                Ok(count) => {
                    self.total += count as u64;
                    Ok(count)
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) if self.input_failed.get() => Err(Error::Input(error)),
                Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                    Err(Error::TooLarge(self.max_bytes))
                }
                Err(error) => Err(Error::Damaged(error)),
            };
        }
    }

    pub(crate) fn total(&self) -> u64 {
        self.total
    }
}

fn undo<'a>(coding: &str, mut stream: Stream<'a>) -> Result<Stream<'a>, Error> {
    let mut start = Vec::new();
    (&mut stream).take(2).read_to_end(&mut start).map_err(Error::Input)?;
    if start.is_empty() {
        return Ok(stream);
    }
    let has_zlib_header = matches!(start[..], [method, flags]
        if method & 0x0f == 8 && u16::from_be_bytes([method, flags]).is_multiple_of(31));
    let stream = Cursor::new(start).chain(stream);
    Ok(match coding {
        "gzip" | "x-gzip" => Box::new(Members(Some(GzDecoder::new(BufReader::new(stream))))),
        "deflate" if has_zlib_header => Box::new(flate2::read::ZlibDecoder::new(stream)),
        "deflate" => Box::new(flate2::read::DeflateDecoder::new(stream)),
        "br" => Box::new(brotli_decompressor::Decompressor::new(stream, 32 * 1024)),
        "zstd" => Box::new(zstd::Decoder::new(stream).map_err(Error::Damaged)?),
        _ => Box::new(stream),
    })
}

/// Notes a failure of the input itself, which a decompressor would report as its own.
struct Watched<R> {
    body: R,
    failed: Rc<Cell<bool>>,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let result = self.body.read(buffer);
        self.failed.set(result.is_err());
        result
    }
}

/// Limits what goes into a decompressor, since an endless body can be made to yield nothing.
struct Bounded<'a> {
    stream: Stream<'a>,
    left: u64,
}

impl<'a> Bounded<'a> {
    fn new(stream: Stream<'a>, max_decoded_bytes: u64) -> Self {
        let left = max_decoded_bytes.saturating_mul(3).saturating_add(FRAMING_BYTES);
        Self { stream, left }
    }
}

impl Read for Bounded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(count)
    }
}

/// The members of a gzip body. As in browsers, anything else after a whole member is ignored.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            if let count @ 1.. = member.read(buffer)? {
                return Ok(count);
            }
            let has_next = member.get_mut().fill_buf()?.starts_with(b"\x1f");
            let rest = self.0.take().filter(|_| has_next);
            self.0 = rest.map(|ended| GzDecoder::new(ended.into_inner()));
        }
        Ok(0)
    }
}
