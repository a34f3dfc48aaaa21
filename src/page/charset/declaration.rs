//! Finds the encoding that a header or a document declares.

use encoding_rs::{Encoding, WINDOWS_1252, X_USER_DEFINED};
use html5gum::{Token, Tokenizer};

/// The `charset=` parameter of a content type, by the HTML standard's rule for `<meta content>`.
pub(super) fn in_content_type(value: &[u8]) -> Option<&'static Encoding> {
    parameter(value, b"charset")
}

/// The first usable `<meta>` declaration in the start of a document, or its XML declaration.
pub(super) fn in_document(start: &[u8]) -> Option<&'static Encoding> {
    // Most pages that declare nothing are spared a second pass of the tokenizer.
    let has_word = memchr::memchr2_iter(b'c', b'C', start)
        .any(|at| start.get(at..at + 7).is_some_and(|word| word.eq_ignore_ascii_case(b"charset")));
    // Browsers look for this tag inside scripts and styles too, as the default tokenizer does.
    let in_meta =
        Tokenizer::new(if has_word { start } else { &[] }).flatten().find_map(
            |token| match token {
                Token::StartTag(tag) if &**tag.name == b"meta" => {
                    let attribute =
                        |name: &[u8]| tag.attributes.get(name).map(|value| value.as_slice());
                    attribute(b"charset").and_then(Encoding::for_label_no_replacement).or_else(
                        || {
                            attribute(b"http-equiv")
                                .filter(|name| name.eq_ignore_ascii_case(b"content-type"))?;
                            in_content_type(attribute(b"content")?)
                        },
                    )
                }
                _ => None,
            },
        );
    let declared = in_meta.or_else(|| {
        let prolog = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
        parameter(prolog, b"encoding")
    })?;
    // A declaration that could be read as ASCII cannot be in UTF-16.
    Some(if declared == X_USER_DEFINED { WINDOWS_1252 } else { declared.output_encoding() })
}

fn parameter(text: &[u8], name: &[u8]) -> Option<&'static Encoding> {
    let value = (0..text.len()).find_map(|start| {
        let (word, rest) = text[start..].split_at_checked(name.len())?;
        word.eq_ignore_ascii_case(name).then(|| rest.trim_ascii_start().strip_prefix(b"="))?
    })?;
    let label = match value.trim_ascii_start() {
        [quote @ (b'"' | b'\''), rest @ ..] => &rest[..memchr::memchr(*quote, rest)?],
        bare => bare.split(|&byte| byte.is_ascii_whitespace() || byte == b';').next()?,
    };
    Encoding::for_label_no_replacement(label)
}
