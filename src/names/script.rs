//! Notices text in a script without capitals, and a page in one that no finder reads.

use std::fmt;
use std::ops::RangeInclusive;

/// Of a page's characters, one in so many is "much of it".
const SHARE: u64 = 5;

/// The scripts in everyday use that no finder reads.
const UNTAGGED: [(RangeInclusive<char>, &str); 24] = [
    ('\u{700}'..='\u{74f}', "Syriac"),
    ('\u{780}'..='\u{7bf}', "Thaana"),
    ('\u{7c0}'..='\u{7ff}', "N'Ko"),
    ('\u{980}'..='\u{9ff}', "Bengali"),
    ('\u{a00}'..='\u{a7f}', "Gurmukhi"),
    ('\u{a80}'..='\u{aff}', "Gujarati"),
    ('\u{b00}'..='\u{b7f}', "Odia"),
    ('\u{b80}'..='\u{bff}', "Tamil"),
    ('\u{c00}'..='\u{c7f}', "Telugu"),
    ('\u{c80}'..='\u{cff}', "Kannada"),
    ('\u{d00}'..='\u{d7f}', "Malayalam"),
    ('\u{d80}'..='\u{dff}', "Sinhala"),
    ('\u{e00}'..='\u{e7f}', "Thai"),
    ('\u{e80}'..='\u{eff}', "Lao"),
    ('\u{f00}'..='\u{fff}', "Tibetan"),
    ('\u{1000}'..='\u{109f}', "Burmese"),
    ('\u{10d0}'..='\u{10ff}', "Georgian"),
    ('\u{1200}'..='\u{139f}', "Ethiopic"),
    ('\u{1400}'..='\u{167f}', "Canadian syllabics"),
    ('\u{1780}'..='\u{17ff}', "Khmer"),
    ('\u{1800}'..='\u{18af}', "Mongolian"),
    ('\u{1c50}'..='\u{1c7f}', "Ol Chiki"),
    ('\u{a000}'..='\u{a4cf}', "Yi"),
    ('\u{abc0}'..='\u{abff}', "Meitei"),
];

/// A script in which names are not found. It displays as its English name, such as "Thai".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct UntaggedScript(&'static str);

impl UntaggedScript {
    /// What to tell the user, without a final stop.
    pub(crate) fn notice(self) -> String {
        format!("much of this page is in {self} script, in which whoson cannot find names")
    }
}

impl fmt::Display for UntaggedScript {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

/// How many of a page's characters are in each untagged script.
#[derive(Default)]
pub(super) struct ScriptShares {
    characters: u64,
    untagged: [u64; UNTAGGED.len()],
}

impl ScriptShares {
    pub(super) fn read(&mut self, text: &str) {
        self.characters += text.chars().count() as u64;
        if !may_lack_capitals(text) {
            return;
        }
        for character in text.chars().filter(|character| !character.is_ascii()) {
            let at = UNTAGGED.partition_point(|(letters, _)| *letters.end() < character);
            if UNTAGGED.get(at).is_some_and(|(letters, _)| letters.contains(&character)) {
                self.untagged[at] += 1;
            }
        }
    }

    /// The commonest of the untagged scripts, if together they are much of the page.
    pub(super) fn untagged(&self) -> Option<UntaggedScript> {
        let total: u64 = self.untagged.iter().sum();
        let (_, (_, name)) = self.untagged.iter().zip(UNTAGGED).max_by_key(|&(count, _)| count)?;
        (total > 0 && total * SHARE >= self.characters).then_some(UntaggedScript(name))
    }
}

/// False for Latin, Greek and Cyrillic text and its punctuation, judged by the bytes alone.
pub(super) fn may_lack_capitals(text: &str) -> bool {
    // 0xD7 starts Hebrew, the first such script. 0xE2 starts dashes, quotes and signs, and 0xF0
    // emoji. Without an early exit the loop is vectorised.
    text.bytes().fold(false, |found, byte| found | ((0xd7..0xf0).contains(&byte) && byte != 0xe2))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn untagged(blocks: &[&str]) -> Option<String> {
        let mut shares = ScriptShares::default();
        for text in blocks {
            shares.read(text);
        }
        shares.untagged().map(|script| script.to_string())
    }

    #[test]
    fn the_commonest_untagged_script_is_named() {
        let page = ["Home | News", "สมชาย ใจดี เป็นครูที่เชียงใหม่", "தமிழ்"];
        assert_eq!(untagged(&page).as_deref(), Some("Thai"));
        assert_eq!(untagged(&["ნინო ბერიძე"]).as_deref(), Some("Georgian"));
    }

    #[test]
    fn a_menu_of_languages_is_not_much_of_a_page() {
        assert_eq!(
            untagged(&["Ida Voss — Пётр Орлов — read this page in another language", "ไทย"]),
            None
        );
        assert_eq!(untagged(&[]), None);
    }

    #[test]
    fn the_table_is_in_order_and_each_script_passes_the_quick_check() {
        assert!(UNTAGGED.windows(2).all(|pair| pair[0].0.end() < pair[1].0.start()));
        assert!(
            UNTAGGED.iter().all(|(letters, _)| may_lack_capitals(&letters.start().to_string()))
        );
    }
}
