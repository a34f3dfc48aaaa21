//! Drops the escape sequences with which programs colour text and make links in a terminal.

const ESCAPE: u8 = 0x1b;
const BELL: u8 = 7;

/// How far into a sequence the text is (ECMA-48). None outlasts its line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Colours {
    #[default]
    Outside,
    Begun,
    Parameters,
    Command,
}

impl Colours {
    /// Whether the next byte is text.
    pub(super) fn keeps(&mut self, byte: u8) -> bool {
        let is_text;
        (*self, is_text) = match (*self, byte) {
            (_, ESCAPE) | (Self::Begun, b' '..=b'/') => (Self::Begun, false),
            (Self::Outside, _) | (_, b'\n' | b'\r') => (Self::Outside, true),
            (Self::Begun, b'[') | (Self::Parameters, b' '..=b'?') => (Self::Parameters, false),
            (Self::Command, BELL) => (Self::Outside, false),
            (Self::Begun, b']') | (Self::Command, _) => (Self::Command, false),
            _ => (Self::Outside, !byte.is_ascii()),
        };
        is_text
    }

    pub(super) fn strip(&mut self, chunk: &[u8], read: impl FnOnce(&[u8])) {
        if *self == Self::Outside && memchr::memchr(ESCAPE, chunk).is_none() {
            read(chunk);
        } else {
            read(&chunk.iter().copied().filter(|&byte| self.keeps(byte)).collect::<Vec<_>>());
        }
    }
}
