//! Tells the family name from the given name, in the order that each language has.

use std::ops::Range;

use super::lexicon::Facts;
use super::spans::JOINERS;
use super::units::{Class, Writing, plain};

/// Characters that spell the sounds of foreign names, and are rare in Chinese given names.
const PHONETIC: &str =
    "斯克尔特姆夫洛拉里尼卡布罗兹普曼顿森逊茨什耶塔巴基奇科格勒蒂莱纳诺瓦沃鲁多登伯朗比托索萨贝";
/// Words that belong with the next one, in plain form.
const BOUND_TO_NEXT: [&str; 12] =
    ["عبد", "ابو", "بن", "بنت", "ابن", "ال", "ولد", "בן", "בר", "אבו", "עבד", "אל"];
const BOUND_TO_PREVIOUS: [&str; 2] = ["الدين", "الله"];

/// A name taken apart. Ranges are bytes of its text.
#[derive(Debug, Default)]
pub(super) struct Parts {
    /// What spaces and dots divide it into, or else its family name and its given name.
    pub all: Vec<Range<usize>>,
    pub given: Option<Range<usize>>,
    pub family: Option<Range<usize>>,
}

impl Parts {
    pub(super) fn of(name: &str, writing: Writing, is_japanese: bool) -> Self {
        let words = words(name, writing);
        let is_native = |family: &Range<usize>| match writing {
            Writing::Han => {
                !name.chars().any(|c| JOINERS.contains(&plain(c).0))
                    && name.chars().next().is_some_and(|c| plain(c).1 != Class::Katakana)
            }
            Writing::Hangul => {
                let family = letters(&name[family.clone()]);
                Facts::of(&family).surname() == 3
            }
            Writing::Words => false,
        };
        match words.as_slice() {
            [] => Self::default(),
            [_] => match end_of_family(name, writing, is_japanese) {
                Some(end) => Self::family_first(0..end, end..name.len()),
                None => Self { all: words, ..Self::default() },
            },
            [family, given, ..] if is_native(family) => {
                Self::family_first(family.clone(), given.start..name.len())
            }
            [.., before, family] => {
                Self { given: Some(0..before.end), family: Some(family.clone()), all: words }
            }
        }
    }

    fn family_first(family: Range<usize>, given: Range<usize>) -> Self {
        Self { all: vec![family.clone(), given.clone()], given: Some(given), family: Some(family) }
    }

    pub(super) fn is_full_name(&self) -> bool {
        self.all.len() > 1
    }
}

/// In plain form.
pub(super) fn letters(text: &str) -> Vec<char> {
    let all = text.chars().map(plain);
    all.filter(|&(_, class)| class != Class::Ignored).map(|(letter, _)| letter).collect()
}

fn words(name: &str, writing: Writing) -> Vec<Range<usize>> {
    let is_among = |list: &[&str], word: &str| {
        let word = letters(word);
        list.iter().any(|entry| entry.chars().eq(word.iter().copied()))
    };
    let divides = |c: char| match plain(c).0 {
        ' ' | '·' | '.' => true,
        '=' => writing == Writing::Han,
        _ => false,
    };
    let mut words: Vec<Range<usize>> = Vec::new();
    let mut is_bound = false;
    for word in name.split(divides).filter(|word| !word.is_empty()) {
        let start = word.as_ptr().addr() - name.as_ptr().addr();
        match words.last_mut() {
            Some(last) if is_bound || is_among(&BOUND_TO_PREVIOUS, word) => {
                last.end = start + word.len();
            }
            _ => words.push(start..start + word.len()),
        }
        // בן and בר are given names as well.
        let is_given_name = start == 0 && is_among(&["בן", "בר"], word);
        is_bound = is_among(&BOUND_TO_NEXT, word) && !is_given_name;
    }
    words
}

/// Where the family name ends in a full name that is written without a space.
fn end_of_family(name: &str, writing: Writing, is_japanese: bool) -> Option<usize> {
    let all = letters(name);
    let whole = Facts::of(&all);
    let starts_in_katakana = plain(*all.first()?).1 == Class::Katakana;
    if writing == Writing::Words || starts_in_katakana || whole.surname() >= 2 {
        return None;
    }
    let merit = |cut: usize| {
        let (family, given) = all.split_at(cut);
        let (surname, given_name) = (Facts::of(family).surname(), Facts::of(given).given_name());
        let sounds_foreign = given_name < 3 && all[1..].iter().any(|&c| PHONETIC.contains(c));
        let fits = match writing {
            Writing::Hangul => {
                surname > 0 && given.len() <= 2 && (given_name > 0 || whole.other_name() == 0)
            }
            _ if !is_japanese => surname > 0 && given.len() <= 3 && !sounds_foreign,
            _ if all.len() == 2 => surname > 0 && whole.given_name() + whole.surname() == 0,
            _ => surname > 0 || all.len() >= 4 && (given_name > 0 || cut == 2),
        };
        // Most Japanese surnames have two characters, and a Chinese or Korean one of two is sure.
        let is_usual = cut == 2 && (is_japanese || all.len() > 3);
        fits.then_some((2 * surname + given_name + 2 * u8::from(is_usual), cut))
    };
    let (_, cut) = (1..all.len().min(4)).filter_map(merit).max()?;
    let mut starts = name.char_indices().filter(|&(_, c)| plain(c).1 != Class::Ignored);
    starts.nth(cut).map(|(at, _)| at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_family_name_is_where_the_language_puts_it() {
        for (name, writing, is_japanese, expected) in [
            ("陳志強", Writing::Han, false, Some(("陳", "志強"))),
            ("欧阳晓燕", Writing::Han, false, Some(("欧阳", "晓燕"))),
            ("安娜·沃斯", Writing::Han, false, Some(("沃斯", "安娜"))),
            ("马尔克斯", Writing::Han, false, None),
            ("佐々木健", Writing::Han, true, Some(("佐々木", "健"))),
            ("森 由美子", Writing::Han, true, Some(("森", "由美子"))),
            ("高橋", Writing::Han, true, None),
            ("イーダ・フォス", Writing::Han, true, Some(("フォス", "イーダ"))),
            ("박서윤", Writing::Hangul, false, Some(("박", "서윤"))),
            ("안나 보스", Writing::Hangul, false, Some(("보스", "안나"))),
            ("عبد الله أبو زيد", Writing::Words, false, Some(("أبو زيد", "عبد الله"))),
            ("נועה בן דוד", Writing::Words, false, Some(("בן דוד", "נועה"))),
            ("अनिल कुमार शर्मा", Writing::Words, false, Some(("शर्मा", "अनिल कुमार"))),
        ] {
            let Parts { family, given, .. } = Parts::of(name, writing, is_japanese);
            assert_eq!(family.zip(given).map(|(f, g)| (&name[f], &name[g])), expected, "{name}");
        }
    }
}
