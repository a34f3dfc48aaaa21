//! The spelling under which names are compared, filtered and sorted.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// Lower case, without accents, and with one kind of apostrophe and hyphen.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let mut folded = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            _ if character.is_ascii() => folded.push(character.to_ascii_lowercase()),
            '’' | '‘' | 'ʼ' | '´' => folded.push('\''),
            _ => decompose_compatible(character, |part| {
                for letter in part.to_lowercase().filter(|&c| !is_combining_mark(c)) {
                    push_plain(&mut folded, letter);
                }
            }),
        }
    }
    folded
}

/// Spells out the letters that Unicode does not decompose.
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
        '‐' => folded.push('-'),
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
}
