//! Reads JSON as it streams: each value becomes a row beside its key.
//!
//! It scans rather than parses, so depth costs nothing and JSON Lines or a cut-off document work.

use super::html;
use crate::page::block::MAX_BLOCK_BYTES;
use crate::page::builder::Builder;
use crate::page::input::Text;
use crate::page::{BlockKind, Sink};

/// A longer string is passed on in parts.
const MAX_STRING_BYTES: usize = 64 * MAX_BLOCK_BYTES;

pub(super) fn read(text: Text<'_, '_, '_>, sink: Sink<'_>) {
    let mut builder = Builder::new(sink);
    builder.setting.kind = BlockKind::TableRow;
    let mut scanner = Scanner { sink, builder, string: None, escape: Vec::new() };
    text.for_each_chunk(|chunk| chunk.iter().for_each(|&byte| scanner.scan(byte)));
    scanner.end_string();
    scanner.builder.end_block();
}

struct Scanner<'a> {
    sink: Sink<'a>,
    builder: Builder<'a>,
    string: Option<Vec<u8>>,
    /// An unfinished escape, from its backslash on.
    escape: Vec<u8>,
}

impl Scanner<'_> {
    fn scan(&mut self, byte: u8) {
        let Some(string) = &mut self.string else {
            return match byte {
                b'"' => self.string = Some(Vec::new()),
                b':' => self.builder.separate('\t'),
                b'{' => self.builder.end_paragraph(),
                b',' | b'[' | b']' | b'}' => self.builder.end_block(),
                _ => self.builder.push(&[byte]),
            };
        };
        let awaits_low_surrogate = self.escape.len() == 6;
        if awaits_low_surrogate && byte != b'\\' {
            self.escape.clear();
        }
        if byte == b'\\' || !self.escape.is_empty() {
            self.escape.push(byte);
            if let Some(character) = unescape(&self.escape) {
                string.extend_from_slice(character.as_bytes());
                self.escape.clear();
            }
        } else if byte == b'"' {
            self.end_string();
        } else {
            string.push(byte);
            if string.len() >= MAX_STRING_BYTES
                && (byte == b' ' || string.len() >= 2 * MAX_STRING_BYTES)
            {
                self.end_string();
                self.string = Some(Vec::new());
            }
        }
    }

    fn end_string(&mut self) {
        let string = self.string.take().unwrap_or_default();
        if html::has_markup(&string) {
            self.builder.end_block();
            return html::read_fragment(&string, self.sink);
        }
        for (index, line) in string.split(|&byte| byte == b'\n').enumerate() {
            if index > 0 {
                self.builder.end_block();
            }
            self.builder.push(line);
        }
    }
}

/// The text of a complete escape, which is empty if it is invalid.
fn unescape(escape: &[u8]) -> Option<String> {
    let length = match escape {
        [_, b'u', b'd' | b'D', b'8' | b'9' | b'a' | b'b' | b'A' | b'B', _, _, _, b'u', ..] => 12,
        [_, b'u', b'd' | b'D', b'8' | b'9' | b'a' | b'b' | b'A' | b'B', ..] => 8,
        [_, b'u', ..] => 6,
        _ => 2,
    };
    (escape.len() >= length)
        .then(|| serde_json::from_slice(&[b"\"", escape, b"\""].concat()).unwrap_or_default())
}
