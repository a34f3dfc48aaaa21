//! Cuts JSON into strings, signs and bare words as it streams.
//!
//! It scans rather than parses, so depth costs nothing and JSON Lines or a cut-off document work.

use crate::page::block::MAX_BLOCK_BYTES;

/// A longer string is passed on in parts.
const MAX_STRING_BYTES: usize = 64 * MAX_BLOCK_BYTES;

pub(super) enum Token {
    String(Vec<u8>),
    /// A byte outside strings.
    Byte(u8),
}

#[derive(Default)]
pub(super) struct Scanner {
    string: Option<Vec<u8>>,
    /// An unfinished escape, from its backslash on.
    escape: Vec<u8>,
}

impl Scanner {
    pub(super) fn scan(&mut self, byte: u8) -> Option<Token> {
        let Some(string) = &mut self.string else {
            self.string = (byte == b'"').then(Vec::new);
            return (byte != b'"').then_some(Token::Byte(byte));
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
            return self.finish();
        } else {
            string.push(byte);
        }
        let is_long = string.len() >= MAX_STRING_BYTES
            && (byte == b' ' || string.len() >= 2 * MAX_STRING_BYTES);
        is_long.then(|| Token::String(std::mem::take(string)))
    }

    pub(super) fn finish(&mut self) -> Option<Token> {
        self.string.take().map(Token::String)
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
