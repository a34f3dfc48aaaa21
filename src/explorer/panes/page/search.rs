//! Searches a document a slice at a time, so that no frame waits for a long page.

use std::ops::Range;

use memchr::memmem;
use unicode_segmentation::UnicodeSegmentation;

use super::sheet::Sheet;
use crate::names::fold;

const SLICE_BYTES: usize = 32 * 1024;

#[derive(Debug, Default)]
pub(super) struct Search {
    pub typed: String,
    folded: String,
    pub matches: Vec<Range<usize>>,
    pub current: Option<usize>,
    /// How many paragraphs.
    scanned: usize,
}

impl Search {
    /// Finds `typed` as it stands, whatever its case, width, accents and vowel points.
    pub(super) fn new(typed: &str) -> Self {
        Self { typed: typed.to_owned(), folded: fold(typed), ..Self::default() }
    }

    pub(super) fn is_unfinished(&self, sheet: Sheet<'_>) -> bool {
        !self.folded.is_empty() && self.scanned < sheet.document.len()
    }

    pub(super) fn scan_slice(&mut self, sheet: Sheet<'_>) {
        let (document, mut bytes) = (sheet.document, 0);
        while self.is_unfinished(sheet) && bytes < SLICE_BYTES {
            let range = document.range_of(self.scanned);
            if !document.is_omitted(self.scanned) {
                let found = find(&self.folded, document.text_of(self.scanned)).into_iter();
                self.matches.extend(found.map(|at| range.start + at.start..range.start + at.end));
            }
            (self.scanned, bytes) = (self.scanned + 1, bytes + range.len() + 1);
        }
    }

    /// The indices of the matches that overlap `range`.
    pub(super) fn matches_in(&self, range: &Range<usize>) -> Range<usize> {
        let first = self.matches.partition_point(|found| found.end <= range.start);
        first..self.matches.partition_point(|found| found.start < range.end).max(first)
    }
}

/// The whole graphemes of `text` that fold to something with `wanted` in it.
fn find(wanted: &str, text: &str) -> Vec<Range<usize>> {
    let folded = fold(text).replace(['\t', '\n'], " ");
    let hits = memmem::find_iter(folded.as_bytes(), wanted).map(|at| at..at + wanted.len());
    if text.is_ascii() {
        return hits.collect();
    }
    let mut folded_end = 0;
    let graphemes = text.grapheme_indices(true).map(|(start, grapheme)| {
        folded_end += if grapheme.is_ascii() { grapheme.len() } else { fold(grapheme).len() };
        (start..start + grapheme.len(), folded_end)
    });
    let mut graphemes = graphemes.peekable();
    let mut reaching = |offset: usize| {
        while graphemes.next_if(|&(_, folded_end)| folded_end <= offset).is_some() {}
        graphemes.peek().map(|(bytes, _)| bytes.clone())
    };
    hits.filter_map(|hit| Some(reaching(hit.start)?.start..reaching(hit.end - 1)?.end)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_match_is_the_text_as_the_page_writes_it() {
        for (typed, text, found) in [
            ("weiss", "Zoë Weiß\tx", "Weiß"),
            ("ZOE W", "– Zoë\tWeiß", "Zoë\tW"),
            ("ガブ", "先生ｶﾞﾌﾞﾘｴﾙ", "ｶﾞﾌﾞ"),
            ("ida", "と ＩＤＡ。", "ＩＤＡ"),
            ("احمد", "قال أَحْمَد إن", "أَحْمَد"),
            ("דָּוִד", "אמר דוד כי", "דוד"),
        ] {
            let matches = find(&fold(typed), text).into_iter().map(|range| &text[range]);
            assert_eq!(matches.collect::<Vec<_>>(), [found]);
        }
    }
}
