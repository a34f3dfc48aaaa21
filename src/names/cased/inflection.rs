//! Takes the case endings off the words of a name, so that its forms can be compared.

use super::tagger::{Facts, lower_case_key};

/// Which endings names take in the Latin-script language of a page.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Grammar {
    /// As in Polish. Elsewhere "Mario" and "Maria" are two people, not two cases.
    pub has_case_endings: bool,
    /// As in German. Elsewhere "Robert" and "Roberts" are two people.
    pub has_genitive_s: bool,
}

/// Adjectives show gender in every case, which keeps a wife apart from her husband. The first
/// ending of a row stands for the others.
const ADJECTIVES: [&[&str]; 10] = [
    &["ski", "skiego", "skiemu", "skim"],
    &["ska", "skiej"],
    &["cki", "ckiego", "ckiemu", "ckim"],
    &["cka", "ckiej"],
    &["dzki", "dzkiego", "dzkiemu", "dzkim"],
    &["dzka", "dzkiej"],
    &["скии", "ского", "скому", "ским", "ском"],
    &["ская", "скую", "скои"],
    &["цкии", "цкого", "цкому", "цким", "цком"],
    &["цкая", "цкую", "цкои"],
];

/// Folded endings, longest first, each with how unlikely it is to be the nominative.
#[rustfmt::skip]
const CYRILLIC: [(&str, u8); 29] = [
    ("ого", 3), ("ому", 3), ("его", 3), ("ему", 3), ("ием", 3), ("иеи", 3), ("ьеи", 3),
    ("ии", 0), ("ия", 1), ("ию", 3),
    ("ыи", 0), ("ая", 0), ("ую", 3), ("ои", 2), ("еи", 0), ("ея", 2), ("ею", 3), ("ее", 3),
    ("ом", 3), ("ем", 3), ("ым", 3), ("а", 1), ("я", 1), ("у", 3), ("ю", 3), ("е", 3), ("ы", 3),
    ("и", 2), ("ь", 0),
];
#[rustfmt::skip]
const POLISH: [(&str, u8); 16] = [
    ("iego", 3), ("iemu", 3), ("ego", 3), ("emu", 3), ("owi", 3), ("iem", 3), ("em", 3), ("ym", 3),
    ("ej", 0), ("ie", 3), ("a", 1), ("y", 2), ("i", 2), ("u", 3), ("e", 3), ("o", 1),
];

/// Turns a folded word into its stem. Returns how unlikely it was to be in the nominative.
pub(super) fn to_stem(word: &mut String, grammar: Grammar) -> u8 {
    let endings: &[_] = match word.chars().next_back().unwrap_or_default() {
        'а'..='я' => &CYRILLIC,
        _ if grammar.has_case_endings => &POLISH,
        _ => return 0,
    };
    for row in ADJECTIVES {
        if let Some(ending) = row.iter().find(|ending| word.ends_with(**ending)) {
            word.truncate(word.len() - ending.len());
            word.push_str(row[0]);
            return if *ending == row[0] { 0 } else { 3 };
        }
    }
    let mut obliqueness = None;
    // A nominative can look inflected itself ("Артем", "Артемом"), so go on until nothing fits.
    while let Some((ending, cost)) = endings.iter().find(|(ending, _)| fits(word, ending)) {
        word.truncate(word.len() - ending.len());
        obliqueness.get_or_insert(*cost);
    }
    even_out(word);
    obliqueness.unwrap_or(0)
}

/// The name less its last letter, if that is the "s" of a German genitive on a known name.
pub(super) fn without_genitive(name: &str) -> Option<&str> {
    let last = name.rsplit([' ', '-']).next()?;
    let [written, stem] =
        [last, last.strip_suffix('s')?].map(|word| Facts::of(lower_case_key(word)));
    let is_named = |facts: Facts| facts.given_name() > 0 || facts.surname() > 0;
    let is_likelier =
        is_named(stem) && !is_named(written) || stem.surname() > written.surname() + 3;
    (is_likelier && stem.frequency() > written.frequency()).then(|| &name[..name.len() - 1])
}

fn fits(word: &str, ending: &str) -> bool {
    word.strip_suffix(ending).is_some_and(|stem| stem.chars().nth(1).is_some())
}

/// Undoes what an ending does to the stem: "Marek" and "Marka", "Павел" and "Павла", "Piotr" and
/// "Piotrze", "Agnieszka" and "Agnieszce", "Beata" and "Beacie".
fn even_out(stem: &mut String) {
    #[rustfmt::skip]
    const CHANGES: [(&str, &str); 14] = [
        ("iec", "k"), ("ek", "k"), ("ec", "k"), ("el", "l"), ("er", "r"), ("rz", "r"), ("dz", "d"),
        ("c", "k"), ("ел", "л"), ("ец", "ц"), ("ок", "к"), ("ек", "к"), ("лев", "льв"), ("t", "k"),
    ];
    if let Some((from, to)) = CHANGES.iter().find(|(from, _)| stem.ends_with(from)) {
        stem.truncate(stem.len() - from.len());
        stem.push_str(to);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::fold;

    fn stem(word: &str) -> String {
        let grammar = Grammar { has_case_endings: true, ..Grammar::default() };
        let mut folded = fold(word);
        to_stem(&mut folded, grammar);
        folded
    }

    #[test]
    fn every_case_of_a_name_has_one_stem() {
        for cases in [
            "Marek Marka Markowi Markiem Marku",
            "Piotr Piotra Piotrem Piotrze",
            "Agnieszka Agnieszki Agnieszce Agnieszkę Agnieszką",
            "Beata Beaty Beacie Beatą",
            "Andrzej Andrzeja Andrzejowi Andrzejem",
            "Jerzy Jerzego Jerzym",
            "Zieliński Zielińskiego Zielińskim",
            "Zielińska Zielińskiej Zielińską",
            "Павел Павла Павлу Павлом Павле",
            "Сергей Сергея Сергею Сергеем Сергее",
            "Николай Николая Николаю Николаем",
            "Дмитрий Дмитрия Дмитрию Дмитрием Дмитрии",
            "Мария Марии Марию Марией",
            "Артём Артёма Артёмом",
            "Орлов Орлова Орлову Орловым Орлове",
            "Вишневский Вишневского Вишневским",
            "Вишневская Вишневской Вишневскую",
        ] {
            let stems: Vec<_> = cases.split(' ').map(stem).collect();
            assert!(stems.iter().all(|other| *other == stems[0]), "{stems:?}");
        }
    }

    #[test]
    fn adjectives_keep_their_gender() {
        assert_ne!(stem("Zieliński"), stem("Zielińska"));
        assert_ne!(stem("Вишневского"), stem("Вишневской"));
    }
}
