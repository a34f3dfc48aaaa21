//! The fuzzy filter: each typed word must appear in order, with gaps allowed, whatever its case
//! and accents.

use std::ops::Range;

use crate::names::fold;

#[derive(Clone, Debug, Default)]
pub(crate) struct Filter {
    words: Vec<String>,
}

impl Filter {
    pub(crate) fn new(typed: &str) -> Self {
        Self { words: fold(typed).split_whitespace().map(str::to_owned).collect() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether text that went through [`fold`] passes. A word may also stand without gaps in
    /// `details`.
    pub(super) fn matches(&self, folded: &str, details: &str) -> bool {
        self.words.iter().all(|word| {
            let mut rest = folded.chars();
            word.chars().all(|wanted| rest.any(|c| c == wanted))
                || (!details.is_empty() && details.contains(word.as_str()))
        })
    }

    /// Whether every word appears without gaps. In long text nearly anything matches with gaps.
    pub(crate) fn matches_whole_words(&self, folded: &str) -> bool {
        self.words.iter().all(|word| folded.contains(word.as_str()))
    }

    /// The bytes of `text` to highlight, in no particular order.
    pub(crate) fn highlights(&self, text: &str) -> Vec<Range<usize>> {
        if self.is_empty() {
            return Vec::new();
        }
        let mut folded = String::new();
        let mut origins = Vec::new();
        for (start, c) in text.char_indices() {
            let origin = start..start + c.len_utf8();
            folded.push_str(&fold(&text[origin.clone()]));
            origins.resize(folded.len(), origin);
        }
        let mut highlights = Vec::new();
        for word in &self.words {
            let mut rest = folded.char_indices().skip_while({
                let start = folded.find(word.as_str()).unwrap_or(0);
                move |&(index, _)| index < start
            });
            let found = word.chars().map(|wanted| rest.find(|&(_, c)| c == wanted));
            let found: Option<Vec<_>> = found.collect();
            highlights.extend(found.into_iter().flatten().map(|(index, _)| origins[index].clone()));
        }
        highlights
    }
}
