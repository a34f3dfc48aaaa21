//! Adobe's list of glyph names.
//!
//! `pdf_encoding` has it as 8,600 pointers, which the loader would adjust at every start of the
//! program. So it is copied into one text while compiling.

use std::collections::HashMap;
use std::sync::LazyLock;

use pdf_encoding::GLYPH_LIST;

const SEPARATOR: u8 = 0;

static NAMES_AND_TEXTS: [u8; write(&mut [])] = {
    let mut bytes = [SEPARATOR; _];
    write(&mut bytes);
    bytes
};

/// Gives the room that the list takes, and writes it if there is any.
const fn write(bytes: &mut [u8]) -> usize {
    let (mut written, mut at) = (0, 0);
    while at < 2 * GLYPH_LIST.len() {
        let (name, text) = GLYPH_LIST[at / 2];
        let part = if at % 2 == 0 { name } else { text }.as_bytes();
        if !bytes.is_empty() {
            bytes.split_at_mut(written).1.split_at_mut(part.len()).0.copy_from_slice(part);
        }
        written += part.len() + 1;
        at += 1;
    }
    written
}

pub(super) fn text_of(name: &str) -> Option<&'static str> {
    static TEXTS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let mut parts = str::from_utf8(&NAMES_AND_TEXTS).unwrap_or("").split(char::from(SEPARATOR));
        std::iter::from_fn(|| parts.next().zip(parts.next())).collect()
    });
    TEXTS.get(name).copied()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_copy_is_whole() {
        assert!(super::GLYPH_LIST.iter().all(|&(name, text)| super::text_of(name) == Some(text)));
    }
}
