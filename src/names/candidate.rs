//! Someone whom a finder takes for a person, and the sentence that goes with it.

use std::ops::Range;
use std::sync::Arc;

use super::Naming;

/// The longest sentence given as context.
const MAX_CONTEXT_BYTES: usize = 240;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Candidate {
    pub naming: Naming,
    pub count: usize,
    /// From 0 to 1: how likely this is a person.
    pub score: f32,
    pub in_metadata: bool,
    /// False for a bare surname or given name, which may be someone else on another page.
    pub is_full_name: bool,
    /// The sentence of the first mention. Empty for someone named only in metadata.
    pub context: Arc<str>,
    /// None for someone named only in metadata.
    pub first_mention: Option<Mention>,
    /// In page order. Empty unless `Options::keep_mentions` is set.
    pub mentions: Vec<Mention>,
}

/// Bytes of the text of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mention {
    pub block: u32,
    pub start: u32,
    pub end: u32,
}

impl Mention {
    pub(crate) fn new(block: u32, bytes: &Range<usize>) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { block, start: narrow(bytes.start), end: narrow(bytes.end) }
    }
}

/// The sentence around `name`, cut at spaces where it is too long.
pub(crate) fn sentence_around(text: &str, name: &Range<usize>) -> Range<usize> {
    let room = MAX_CONTEXT_BYTES.saturating_sub(name.len());
    let earliest = text.ceil_char_boundary(name.start.saturating_sub(room / 2));
    let start = (earliest..name.start)
        .rev()
        .find(|&at| ends_sentence(text, at))
        .or_else(|| (earliest..name.start).find(|&at| earliest > 0 && is_space(text, at)))
        .map_or(earliest, |space| space + 1);

    let latest = text.floor_char_boundary(start + MAX_CONTEXT_BYTES);
    let last_space = || (name.end..latest).rev().find(|&at| is_space(text, at));
    let end = (name.end..latest)
        .find(|&at| ends_sentence(text, at))
        .or_else(|| (latest < text.len()).then(last_space).flatten())
        .unwrap_or(latest);
    start..end
}

/// Text on one line, as a row shows it.
pub(crate) fn on_one_line(text: &str) -> String {
    text.replace(['\n', '\t'], " ")
}

fn is_space(text: &str, at: usize) -> bool {
    text.as_bytes()[at].is_ascii_whitespace()
}

/// Whether the byte is the space after a sentence, rather than after "Dr." or an initial.
fn ends_sentence(text: &str, at: usize) -> bool {
    if at == 0 || !is_space(text, at) {
        return false;
    }
    match text.as_bytes()[at - 1] {
        b'!' | b'?' => true,
        b'.' => {
            let last_word = text[..at - 1].chars().rev().take(4);
            last_word.take_while(|c| c.is_alphabetic()).last().is_none_or(|c| !c.is_uppercase())
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn context<'a>(text: &'a str, name: &str) -> &'a str {
        let start = text.find(name).unwrap();
        &text[sentence_around(text, &(start..start + name.len()))]
    }

    #[test]
    fn context_is_one_sentence_and_runs_past_titles() {
        let text = "It rained. Then Dr. Ida Voss spoke! We left.";
        assert_eq!(context(text, "Ida Voss"), "Then Dr. Ida Voss spoke!");
    }

    #[test]
    fn long_sentences_are_cut_between_words() {
        let text = format!("{0}Ida Voss {0}", "déjà ".repeat(200));
        let found = context(&text, "Ida Voss");
        assert!(found.len() <= MAX_CONTEXT_BYTES);
        assert!(found.starts_with("déjà ") && found.ends_with(" déjà"));
        assert!(found.contains("Ida Voss"));
    }
}
