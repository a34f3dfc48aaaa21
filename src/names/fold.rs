//! The spelling under which names are compared, filtered and sorted.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Lower case, of one width, without accents or vowel points, and with one kind of apostrophe,
/// hyphen and middle dot. Marks that make another letter stay, as in kana and Devanagari.
///
/// Folding each grapheme in turn gives the same result. Some graphemes fold to nothing.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    let mut has_parts_to_join = false;
    for character in text.chars() {
        match character {
            _ if character.is_ascii() => folded.push(character.to_ascii_lowercase()),
            '’' | '‘' | 'ʼ' | '´' => folded.push('\''),
            _ => decompose_compatible(character, |part| {
                has_parts_to_join |= is_part_of_letter(part);
                for letter in part.to_lowercase().filter(|&c| !is_optional(c)) {
                    push_plain(&mut folded, letter);
                }
            }),
        }
    }
    if has_parts_to_join { folded.nfc().collect() } else { folded }
}

/// The scripts of South and South-East Asia, Hangul's jamo and the voicing marks of kana.
fn is_part_of_letter(character: char) -> bool {
    matches!(character, '\u{900}'..='\u{1aaf}' | '\u{3099}' | '\u{309a}' | '\u{a800}'..='\u{abff}')
}

/// What one writer adds to a word and another leaves out.
fn is_optional(character: char) -> bool {
    match character {
        // Arabic's stretching stroke, Devanagari's nukta, joiners and marks of direction.
        '\u{640}' | '\u{93c}' | '\u{61c}' | '\u{200c}'..='\u{200f}' => true,
        _ => is_combining_mark(character) && !is_part_of_letter(character),
    }
}

/// Spells out the letters that Unicode does not decompose, and picks one of each set of variants.
fn push_plain(folded: &mut String, letter: char) {
    match letter {
        'ß' => folded.push_str("ss"),
        'æ' => folded.push_str("ae"),
        'œ' => folded.push_str("oe"),
        'þ' => folded.push_str("th"),
        'ł' => folded.push('l'),
        'ø' => folded.push('o'),
        'đ' | 'ð' => folded.push('d'),
        'ħ' => folded.push('h'),
        'ı' => folded.push('i'),
        'ς' => folded.push('σ'),
        '‐' | '\u{5be}' => folded.push('-'),
        '\u{5f3}' => folded.push('\''),
        '\u{5f4}' => folded.push('"'),
        '・' | '‧' => folded.push('·'),
        // Arabic: alef wasla, the dotless and Persian yeh, and the Persian kaf.
        '\u{671}' => folded.push('\u{627}'),
        '\u{649}' | '\u{6cc}' => folded.push('\u{64a}'),
        '\u{6a9}' => folded.push('\u{643}'),
        // Devanagari's two signs of a nasal vowel.
        '\u{901}' => folded.push('\u{902}'),
        _ => folded.push(letter),
    }
}

#[cfg(test)]
mod tests {
    use super::fold;

    #[test]
    fn case_accents_and_apostrophes_are_ignored() {
        assert_eq!(fold("Łucja ØSTBØ-Weiß"), "lucja ostbo-weiss");
        assert_eq!(fold("Zoë D’Arcy"), fold("ZOE D'ARCY"));
        assert_eq!(fold("Rene\u{301}"), fold("René"));
        assert_eq!(fold("Γιώργος"), fold("ΓΙΩΡΓΟΣ"));
        assert_eq!(fold("Пётр"), "петр");
    }

    #[test]
    fn width_and_vowel_points_are_ignored() {
        assert_eq!(fold("ＩＤＡ　１２"), "ida 12");
        assert_eq!(fold("ｶﾞﾌﾞﾘｴﾙ･ﾊﾟｰｸ"), fold("ガブリエル・パーク"));
        assert_eq!(fold("أَحْمَـــد"), "احمد");
        assert_eq!(fold("דָּוִד"), "דוד");
        assert_eq!(fold("ज़ोया गाँधी"), "जोया गांधी");
    }

    #[test]
    fn marks_that_make_another_letter_stay() {
        for word in ["ガス", "ぱん", "김민준", "सीमा", "कृष्ण", "น้อง", "கோபி"]
        {
            assert_eq!(fold(word), word);
        }
        assert_eq!(fold("\u{1100}\u{1175}\u{11b7} か\u{3099}"), "김 が");
    }
}
