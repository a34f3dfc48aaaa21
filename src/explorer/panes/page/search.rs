//! Searches a document a slice at a time, so that no frame waits for a long page.

use std::ops::Range;
use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use super::sheet::Sheet;
use crate::names::fold;

const SLICE_BYTES: usize = 128 * 1024;

/// The lower-case Latin, Greek and Cyrillic letters with accents, each beside its plain letter.
static ACCENTED: LazyLock<Vec<(String, char)>> = LazyLock::new(|| {
    let letters =
        ('\u{df}'..='\u{21b}').chain('\u{3ac}'..='\u{45f}').chain('\u{1ea1}'..='\u{1ef9}');
    let letters = letters.filter(|c| c.is_lowercase()).chain(['’']);
    letters.map(|c| (fold(&c.to_string()), c)).collect()
});

#[derive(Debug, Default)]
pub(super) struct Search {
    pub typed: String,
    pattern: Option<Regex>,
    pub matches: Vec<Range<usize>>,
    pub current: Option<usize>,
    scanned: usize,
}

impl Search {
    /// Finds `typed` as it stands, whatever its case and accents.
    pub(super) fn new(typed: &str) -> Self {
        let class = |c: char| {
            let plain = fold(&c.to_string());
            let variants =
                ACCENTED.iter().filter(|(folded, _)| *folded == plain).map(|&(_, variant)| variant);
            let spaces = if c == ' ' { "\t" } else { "" }.chars();
            let members: String =
                variants.chain(spaces).chain([c]).chain(plain.parse::<char>()).collect();
            format!("[{}]", regex::escape(&members))
        };
        let pattern: String = typed.chars().map(class).collect();
        let pattern = RegexBuilder::new(&pattern)
            .case_insensitive(true)
            .build()
            .ok()
            .filter(|_| !typed.is_empty());
        Self { typed: typed.to_owned(), pattern, ..Self::default() }
    }

    pub(super) fn is_unfinished(&self, sheet: Sheet<'_>) -> bool {
        self.pattern.is_some() && self.scanned < sheet.document.text().len()
    }

    pub(super) fn scan_slice(&mut self, sheet: Sheet<'_>) {
        let text = sheet.document.text();
        let Some(pattern) = &self.pattern else { return };
        let from = (self.scanned + SLICE_BYTES).min(text.len());
        let end = memchr::memchr(b'\n', &text.as_bytes()[from..])
            .map_or(text.len(), |found| from + found + 1);
        let start = std::mem::replace(&mut self.scanned, end);
        let found = pattern.find_iter(&text[start..end]);
        self.matches.extend(found.map(|found| start + found.start()..start + found.end()));
    }

    /// The indices of the matches that overlap `range`.
    pub(super) fn matches_in(&self, range: &Range<usize>) -> Range<usize> {
        let first = self.matches.partition_point(|found| found.end <= range.start);
        first..self.matches.partition_point(|found| found.start < range.end).max(first)
    }
}
