//! How much a reading of some bytes looks like language.

use super::Lexicon;

/// A shorter word is too often in the lexicon by chance.
const TELLING_LETTERS: usize = 4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Legibility {
    /// Letters outside ASCII in known words that are long enough to tell.
    pub known: usize,
    /// The same for shorter words.
    known_short: usize,
    /// What text seldom has: a control, a symbol or a capital within a word, mixed scripts.
    pub oddities: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Script {
    Latin,
    Greek,
    Cyrillic,
    Caseless,
}

impl Legibility {
    pub(super) fn of(text: &str, lexicon: Option<Lexicon>) -> Self {
        let mut found = Self::default();
        let chars: Vec<char> = [' '].into_iter().chain(text.chars()).chain([' ']).collect();
        found.oddities = chars.windows(3).filter(|near| is_odd(near[0], near[1], near[2])).count();
        for word in text.split(|c| script(c).is_none()).filter(|word| !word.is_ascii()) {
            let (letters, accented) =
                (word.chars().count(), word.chars().filter(|c| !c.is_ascii()).count());
            let is_in = |wanted| word.chars().all(|c| script(c) == Some(wanted));
            if is_in(Script::Caseless) {
                found.known += lexicon.map_or(0, |knows| known_without_capitals(word, knows));
            } else if matches!(word, "Ã" | "Â" | "Ă") {
                // This is how the UTF-8 for "à" or a sign starts in a Latin code page.
                found.oddities += 1;
            } else if lexicon.is_some_and(|knows| knows(word)) {
                *if letters < TELLING_LETTERS {
                    &mut found.known_short
                } else {
                    &mut found.known
                } += accented;
            } else if is_in(Script::Latin) && accented == letters && letters > 1 {
                // This is how another script looks in a Latin code page.
                found.oddities += letters / 2;
            }
        }
        found
    }

    /// With `credit` for whatever else speaks for this reading.
    pub(super) fn score(self, credit: usize) -> isize {
        (3 * self.known + self.known_short + credit).cast_signed()
            - (3 * self.oddities).cast_signed()
    }
}

/// The letters of a run that are in known words. Where there are no spaces, pairs stand for words.
fn known_without_capitals(run: &str, knows: Lexicon) -> usize {
    let starts: Vec<usize> = run.char_indices().map(|(at, _)| at).chain([run.len()]).collect();
    let letters = starts.len() - 1;
    if run.starts_with(|c| c < '\u{3041}') {
        return if letters >= TELLING_LETTERS && knows(run) { letters } else { 0 };
    }
    // Each character stands for two bytes, which a wrong reading makes two letters of.
    2 * starts.windows(3).filter(|pair| knows(&run[pair[0]..pair[2]])).count()
}

fn script(c: char) -> Option<Script> {
    match c {
        '×' | '÷' | '،' | '؛' | '؟' | '־' | '।' | '・' => None,
        'a'..='z' | 'A'..='Z' | 'À'..='ž' | 'Ơ'..='ư' | 'Ș'..='ț' | '\u{1e00}'..='\u{1eff}' => {
            Some(Script::Latin)
        }
        'Ά'..='ώ' => Some(Script::Greek),
        'Ѐ'..='џ' | 'Ґ' | 'ґ' => Some(Script::Cyrillic),
        // Hebrew and Arabic, the scripts of India and Thai, kana and Han, Hangul.
        '\u{591}'..='\u{6ff}'
        | '\u{900}'..='\u{e7f}'
        | '\u{3041}'..='\u{9fff}'
        | '\u{ac00}'..='\u{d7a3}' => Some(Script::Caseless),
        _ => None,
    }
}

fn is_odd(before: char, c: char, after: char) -> bool {
    if let (Some(first), Some(second)) = (script(before), script(c)) {
        let is_plain = before.is_ascii() && c.is_ascii();
        let starts_word = c.is_uppercase() && (before.is_lowercase() || after.is_lowercase());
        return !is_plain && (first != second || starts_word);
    }
    let is_cased = |c| script(c).is_some_and(|script| script != Script::Caseless);
    if c.is_ascii() || script(c).is_some() {
        return false;
    }
    match c {
        '«' | '»' | '‹' | '›' | '‘' | '“' | '”' | '•' => {
            is_cased(before) && is_cased(after)
        }
        '„' | '‚' | '¿' | '¡' => is_cased(before),
        '®' | '™' | '°' | '²' | '³' | 'º' | 'ª' | '†' => is_cased(after),
        '©' | '§' | '€' | '£' | '¥' | '№' | '½' | '±' | 'µ' => {
            is_cased(before) || is_cased(after)
        }
        // These may stand within a word, or between two.
        _ if "\u{a0}\u{ad}’´·–—…".contains(c) => false,
        _ if matches!(c, '\u{300}'..='\u{36f}' | '\u{2000}'..='\u{2011}') => false,
        // The punctuation of other scripts, and emoji.
        _ if "×،؛؟־।・―".contains(c) => false,
        '\u{3000}'..='\u{303f}' | '\u{ff01}'..='\u{ff5e}' | '\u{1f000}'..='\u{1faff}' => false,
        _ => true,
    }
}
