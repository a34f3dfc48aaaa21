//! Look-ahead buffers between the stages. Both wait for no more input than they were asked for,
//! so that a stalled body still shows all that arrived.

use std::convert::Infallible;

use super::charset::Decoder;
use super::{Decompressed, Error, Piece, Sink};

const CHUNK_BYTES: usize = 32 * 1024;

/// The bytes of a body. An error reads as the end, so that later stages finish what they hold.
pub(super) struct Bytes<'a> {
    body: Decompressed<'a>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    outcome: Option<Result<(), Error>>,
}

impl<'a> Bytes<'a> {
    pub(super) fn new(body: Decompressed<'a>) -> Self {
        Self { body, buffer: Vec::new(), start: 0, end: 0, outcome: None }
    }

    /// All unread bytes: at least `count`, unless the body ends first.
    pub(super) fn at_least(&mut self, count: usize) -> &[u8] {
        while self.end - self.start < count && self.outcome.is_none() {
            if self.start > 0 {
                self.buffer.copy_within(self.start..self.end, 0);
                (self.start, self.end) = (0, self.end - self.start);
            }
            if self.end == self.buffer.len() {
                self.buffer.resize(self.end + CHUNK_BYTES, 0);
            }
            match self.body.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.outcome = Some(Ok(())),
                Ok(read) => self.end += read,
                Err(error) => self.outcome = Some(Err(error)),
            }
        }
        &self.buffer[self.start..self.end]
    }

    /// The unread bytes up to and with the first one that `is_last` accepts, `most` at most.
    pub(super) fn until(&mut self, most: usize, mut is_last: impl FnMut(u8) -> bool) -> &[u8] {
        let mut length = 0;
        while length < most {
            let bytes = self.at_least(length + 1);
            let fresh = &bytes[length..bytes.len().min(most)];
            let last = fresh.iter().position(|&byte| is_last(byte));
            length += last.map_or(fresh.len(), |last| last + 1);
            if last.is_some() || fresh.is_empty() {
                break;
            }
        }
        &self.buffer[self.start..self.start + length]
    }

    pub(super) fn consume(&mut self, count: usize) {
        self.start += count;
    }

    pub(super) fn total(&self) -> u64 {
        self.body.total()
    }

    /// All that is unread, for a format that needs its whole file.
    pub(super) fn into_rest(mut self) -> Result<Vec<u8>, Error> {
        self.at_least(usize::MAX);
        self.buffer.truncate(self.end);
        self.buffer.drain(..self.start);
        self.outcome.unwrap_or(Ok(())).map(|()| self.buffer)
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        self.outcome.unwrap_or(Ok(()))
    }
}

/// The body as UTF-8. It passes a copy of everything to the sink, as the page's source.
pub(super) struct Text<'a, 'b, 'c> {
    decoder: &'a mut Decoder<'b, 'c>,
    sink: Sink<'a>,
    decoded: String,
    buffer: Vec<u8>,
    start: usize,
}

impl<'a, 'b, 'c> Text<'a, 'b, 'c> {
    pub(super) fn new(decoder: &'a mut Decoder<'b, 'c>, sink: Sink<'a>) -> Self {
        Self { decoder, sink, decoded: String::new(), buffer: Vec::new(), start: 0 }
    }

    /// All unread bytes: at least `count`, unless the body ends first.
    #[inline]
    pub(super) fn at_least(&mut self, count: usize) -> &[u8] {
        if self.buffer.len() - self.start < count {
            self.refill(count);
        }
        &self.buffer[self.start..]
    }

    #[cold]
    fn refill(&mut self, count: usize) {
        self.buffer.drain(..self.start);
        self.start = 0;
        while self.buffer.len() < count && self.decoder.decode_some(&mut self.decoded) {
            (self.sink)(Piece::Source(&self.decoded));
            self.buffer.extend_from_slice(self.decoded.as_bytes());
            self.decoded.clear();
        }
    }

    pub(super) fn for_each_chunk(mut self, mut read: impl FnMut(&[u8])) {
        while !self.at_least(1).is_empty() {
            read(&self.buffer[self.start..]);
            self.start = self.buffer.len();
        }
    }
}

/// `html5gum::IoReader` waits for several bytes of look-ahead, and so holds back the last tag
/// before a stall.
impl html5gum::Reader for Text<'_, '_, '_> {
    type Error = Infallible;

    #[inline]
    fn read_byte(&mut self) -> Result<Option<u8>, Infallible> {
        let byte = self.at_least(1).first().copied();
        self.start += usize::from(byte.is_some());
        Ok(byte)
    }

    fn try_read_string(&mut self, wanted: &[u8], case_sensitive: bool) -> Result<bool, Infallible> {
        let found = wanted.iter().enumerate().all(|(index, wanted)| {
            self.at_least(index + 1).get(index).is_some_and(|byte| {
                byte == wanted || (!case_sensitive && byte.eq_ignore_ascii_case(wanted))
            })
        });
        if found {
            self.start += wanted.len();
        }
        Ok(found)
    }

    #[expect(clippy::inline_always, reason = "the needle is a constant only once this is inlined")]
    #[inline(always)]
    fn read_until<'r>(
        &'r mut self,
        needle: &[u8],
        _: &'r mut [u8; 4],
    ) -> Result<Option<&'r [u8]>, Infallible> {
        let unread = self.at_least(1);
        if unread.is_empty() {
            return Ok(None);
        }
        let length = find_any(needle, unread).map_or(unread.len(), |position| position.max(1));
        self.start += length;
        Ok(Some(&self.buffer[self.start - length..self.start]))
    }
}

/// Tests sixteen bytes at a time without branching, which the compiler turns into vector code.
#[expect(clippy::inline_always, reason = "the needle is a constant only once this is inlined")]
#[inline(always)]
fn find_any(needle: &[u8], haystack: &[u8]) -> Option<usize> {
    #[expect(clippy::needless_bitwise_bool, reason = "|| would branch")]
    let is_wanted = |byte: u8| needle.iter().fold(false, |found, &wanted| found | (byte == wanted));
    let (chunks, tail) = haystack.as_chunks::<16>();
    for (index, chunk) in chunks.iter().enumerate() {
        let mut hits = [0; 16];
        for &wanted in needle {
            for (hit, &byte) in hits.iter_mut().zip(chunk) {
                *hit |= if byte == wanted { 0xff } else { 0 };
            }
        }
        let hits = u128::from_le_bytes(hits);
        if hits != 0 {
            return Some(index * 16 + hits.trailing_zeros() as usize / 8);
        }
    }
    tail.iter().position(|&byte| is_wanted(byte)).map(|position| chunks.len() * 16 + position)
}
