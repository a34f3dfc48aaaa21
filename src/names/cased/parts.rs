//! Tells the given names from the family name.

use std::borrow::Cow;

use super::languages::Languages;
use super::tagger::{Facts, lower_case_key};
use super::vocabulary::{is_conjunction, is_generation, is_particle};

/// Each as the page writes it, without a nickname or a "Jr.".
#[derive(Debug, PartialEq)]
pub(super) struct Parts {
    pub given: Option<String>,
    pub family: String,
}

impl Parts {
    /// The person's other `forms` on the page may show what the name alone does not.
    pub(super) fn of(name: &str, forms: &[&str], languages: &Languages) -> Self {
        let is_telling = |form: &&str| {
            let is_marked = form.contains(',') || family_in_capitals(&words_of(form)).is_some();
            is_marked && sorted_words(form) == sorted_words(name)
        };
        let telling = forms.iter().copied().filter(|&form| form != name).find(is_telling);
        let parts = Self::of_form(telling.unwrap_or(name), forms, languages);
        if telling.is_none() {
            return parts;
        }
        let own = words_of(name);
        let as_in_name = |part: String| {
            let spelt = |word| {
                own.iter()
                    .copied()
                    .find(|own| own.to_lowercase() == str::to_lowercase(word))
                    .unwrap_or(word)
            };
            part.split(' ').map(spelt).collect::<Vec<_>>().join(" ")
        };
        Self { given: parts.given.map(as_in_name), family: as_in_name(parts.family) }
    }

    fn of_form(name: &str, forms: &[&str], languages: &Languages) -> Self {
        let name = without_aside(name);
        if let Some((family, given)) = name.split_once(", ")
            && let given = words_of(given)
            && !given.is_empty()
        {
            let end = given.iter().rposition(|word| !is_particle(word)).map_or(0, |last| last + 1);
            return Self::new(&given[..end], &[&given[end..], &words_of(family)].concat());
        }
        let words = words_of(&name);
        if words.len() < 2 {
            return Self { given: None, family: name.into_owned() };
        }
        let (cut, is_family_first) = family_in_capitals(&words)
            .or_else(|| Some((end_of_leading_family(&words, forms)?, true)))
            .unwrap_or_else(|| (start_of_family(&words, forms, languages), false));
        let (first, last) = words.split_at(cut);
        if is_family_first { Self::new(last, first) } else { Self::new(first, last) }
    }

    fn new(given: &[&str], family: &[&str]) -> Self {
        Self { given: (!given.is_empty()).then(|| given.join(" ")), family: family.join(" ") }
    }
}

/// "Edgar Voss Jr." for "Voss, Edgar (Ed), Jr.".
pub(super) fn natural_order(name: &str) -> Cow<'_, str> {
    let name = if name.contains('(') { without_aside(name) } else { name.into() };
    let Some((family, given)) = name.split_once(", ") else {
        return name;
    };
    let generation = name.split([' ', ',']).filter(|word| is_suffix(word));
    let words = words_of(given).into_iter().chain(words_of(family)).chain(generation);
    words.collect::<Vec<_>>().join(" ").into()
}

/// The name less a nickname or a former name in brackets or quotes.
fn without_aside(name: &str) -> Cow<'_, str> {
    let opened = name.split_once(['(', '"', '“', '„', '«']);
    match opened
        .and_then(|(before, rest)| Some((before, rest.split_once([')', '"', '”', '“', '»'])?.1)))
    {
        Some((before, after)) => {
            format!("{} {}", before.trim(), after.trim()).trim().to_owned().into()
        }
        None => name.into(),
    }
}

fn words_of(name: &str) -> Vec<&str> {
    name.split([' ', ',']).filter(|word| !word.is_empty() && !is_suffix(word)).collect()
}

fn sorted_words(name: &str) -> Vec<String> {
    let mut words: Vec<_> = words_of(name).into_iter().map(str::to_lowercase).collect();
    words.sort_unstable();
    words
}

fn is_suffix(word: &str) -> bool {
    let is_numeral = word.len() > 1 && word.bytes().all(|letter| b"IVX".contains(&letter));
    is_generation(word.trim_end_matches('.')) || is_numeral && !matches!(word, "XI" | "VI")
}

fn facts(word: &str) -> Facts {
    Facts::of(lower_case_key(word.split('-').next().unwrap_or(word)))
}

fn is_any_particle(word: &str) -> bool {
    is_particle(word) || word.chars().count() > 1 && is_particle(&word.to_lowercase())
}

/// Such as "J.", "J.-P." or "JK", but not "LI".
fn is_initials(word: &str) -> bool {
    let letters = word.chars().filter(|letter| letter.is_alphabetic()).count();
    let is_short = letters == 1
        || letters == 2 && facts(word).surname() < 3
        || letters == 3 && word.is_ascii() && !word.contains(['A', 'E', 'I', 'O', 'U', 'Y']);
    word.ends_with('.') && !matches!(word, "St." | "Ste.")
        || is_short && !word.contains(char::is_lowercase)
}

/// Where "ROUX Pierre" or "Pierre ROUX" is cut, and whether the family name comes first.
fn family_in_capitals(words: &[&str]) -> Option<(usize, bool)> {
    let is_shouted = |word: &&str| !word.contains(char::is_lowercase) && !is_initials(word);
    let is_given = |word: &&str| !is_shouted(word) && !is_initials(word) && !is_any_particle(word);
    let (shouted, given) = (words.iter().position(is_shouted)?, words.iter().position(is_given)?);
    if shouted < given {
        return Some((given, true));
    }
    let particles = words[..shouted].iter().rev().take_while(|word| is_any_particle(word)).count();
    Some((shouted - particles, false))
}

/// Where the family name ends, if it comes first without a comma.
fn end_of_leading_family(words: &[&str], forms: &[&str]) -> Option<usize> {
    let (first, last) = (words[0], words[words.len() - 1]);
    if is_initials(first) {
        return None;
    }
    let opens = facts(first).leaning();
    if is_initials(last) {
        // "Maria K." keeps her surname to herself.
        let is_given = opens > 0 && last.ends_with('.') && last.chars().count() == 2;
        return words.iter().position(|word| is_initials(word)).filter(|_| !is_given);
    }
    let particles = words.iter().take_while(|word| is_any_particle(word)).count();
    if particles > 0 {
        let is_given = |word: &&str| facts(word).leaning() > 0;
        return Some(particles + 1)
            .filter(|&end| end < words.len() && words[end..].iter().all(is_given));
    }
    let is_korean = last.split_once('-').is_some_and(|(start, end)| {
        start.starts_with(char::is_uppercase) && end.starts_with(char::is_lowercase)
    });
    let closes = facts(last).leaning();
    let goes_by_first = forms.contains(&first) && !forms.contains(&last);
    let is_first = match words.len() {
        2 => {
            is_korean
                || is_chinese(first, last)
                || opens < 0 && closes > 0 && closes - opens > 4
                || goes_by_first && opens < 0 && closes >= 0
        }
        3 if is_patronymic(last) => !is_patronymic(words[1]),
        3 => opens < -2 && closes > 2 && facts(words[1]).leaning() > 0,
        _ => false,
    };
    is_first.then_some(1)
}

fn is_patronymic(word: &str) -> bool {
    !word.is_ascii() && ["вич", "вна", "чна"].iter().any(|end| word.to_lowercase().ends_with(end))
}

/// Whether it is a Chinese surname, which has one syllable, and then a given name of two.
fn is_chinese(first: &str, last: &str) -> bool {
    let syllables = |word: &str| {
        let consonants = word.split(['a', 'e', 'i', 'o', 'u']).filter(|run| !run.is_empty());
        let is_open = word.ends_with(['a', 'e', 'i', 'o', 'u']);
        (is_open || word.ends_with('n') || word.ends_with("ng"))
            .then(|| consonants.count() - usize::from(!is_open))
    };
    let is_pinyin = first.starts_with(['X', 'Q'])
        || first.starts_with("Zh")
        || first.ends_with("ng")
        || matches!(first, "Li" | "Liu" | "Chen" | "Wu" | "Hu" | "Guo");
    is_pinyin
        && (syllables(first), syllables(last)) == (Some(1), Some(2))
        && facts(last).surname() < 4
}

fn start_of_family(words: &[&str], forms: &[&str], languages: &Languages) -> usize {
    let last = words.len() - 1;
    let ends_in_kinship =
        last > 1 && matches!(words[last], "Filho" | "Neto" | "Júnior" | "Junior" | "Sobrinho");
    let head = last - usize::from(ends_in_kinship);
    let start = with_particles(words, head);
    if start < 2 || is_patronymic(words[start - 1]) {
        return start;
    }
    // The word before may be the first of two surnames.
    let before = words[start - 1];
    let (known, earlier) = (facts(before), with_particles(words, start - 1));
    let is_used_as_surname = |form: &&str| form.starts_with(before) && known.leaning() <= 0;
    let is_surname = if is_conjunction(words[start]) {
        true
    } else if languages.is_iberian() {
        known.leaning() <= 0 || earlier > 1 && known.surname() > 0
    } else {
        known.leaning() < 0 && !known.is_mostly_english() || forms.iter().any(is_used_as_surname)
    };
    let follows_particle = earlier < start - 1 && known.leaning() <= 0;
    if earlier > 0 && !is_initials(before) && (is_surname || follows_particle) {
        earlier
    } else {
        start
    }
}

/// Where the surname starts whose main word this is.
fn with_particles(words: &[&str], main: usize) -> usize {
    let is_prefix = |word: &&&str| {
        is_any_particle(word) || matches!(**word, "St." | "St" | "Ste." | "Abu" | "Mac" | "Mc")
    };
    let start = main - words[..main].iter().rev().take_while(is_prefix).count();
    // Some particles are given names too.
    let is_given = matches!(words[0], "Al" | "Ben" | "Del")
        || matches!(words[0], "Di" | "Van") && main == 1 && facts(words[1]).is_mostly_english();
    if start == 0 && main > 0 && is_given { 1 } else { start }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(name: &str, forms: &[&str]) -> String {
        let Parts { given, family } = Parts::of(name, forms, &Languages::default());
        format!("{}|{family}", given.unwrap_or_default())
    }

    #[test]
    fn each_shape_of_name_is_cut_in_the_right_place() {
        let wrong: Vec<_> = [
            ("Ida Voss", "Ida|Voss"),
            ("Fabinho", "|Fabinho"),
            ("Henry VIII", "|Henry VIII"),
            ("Anna Maria Lind", "Anna Maria|Lind"),
            ("John Fitzgerald Crane", "John Fitzgerald|Crane"),
            ("Dorothy L. Penn", "Dorothy L.|Penn"),
            ("JK Penn", "JK|Penn"),
            ("Maria K.", "Maria|K."),
            ("Marijke van der Heuvel", "Marijke|van der Heuvel"),
            ("Hector De La Rosa", "Hector|De La Rosa"),
            ("Omar bin Rashid", "Omar|bin Rashid"),
            ("Yusuf al-Hakim", "Yusuf|al-Hakim"),
            ("van der Heuvel", "|van der Heuvel"),
            ("Ben Archer", "Ben|Archer"),
            ("Nuria Ferrer Campos", "Nuria|Ferrer Campos"),
            ("Laura Inés Gómez Ortega", "Laura Inés|Gómez Ortega"),
            ("María del Carmen Ruiz Soto", "María del Carmen|Ruiz Soto"),
            ("Pablo de la Fuente Ruiz", "Pablo|de la Fuente Ruiz"),
            ("Jordi Puig i Ferrer", "Jordi|Puig i Ferrer"),
            ("Ana Paula Ferreira dos Santos", "Ana Paula|Ferreira dos Santos"),
            ("Paulo Ribeiro Filho", "Paulo|Ribeiro Filho"),
            ("Sam Reed Jr.", "Sam|Reed"),
            ("Sam T. Reed, III", "Sam T.|Reed"),
            ("Reed, Sam, Jr.", "Sam|Reed"),
            ("Heuvel, Marijke van den", "Marijke|van den Heuvel"),
            ("Hartmann, K. L.", "K. L.|Hartmann"),
            ("Hartmann KL", "KL|Hartmann"),
            ("LE GALL Anne Marie", "Anne Marie|LE GALL"),
            ("Antoine de SAINT MARTIN", "Antoine|de SAINT MARTIN"),
            ("HAROLD JENKINS", "HAROLD|JENKINS"),
            ("Rossi Giuseppe", "Giuseppe|Rossi"),
            ("Han Seo-yeon", "Seo-yeon|Han"),
            ("Zhang Weiming", "Weiming|Zhang"),
            ("Weiming Zhang", "Weiming|Zhang"),
            ("Robert (Bob) Lind", "Robert|Lind"),
            ("Орлов Павел Иванович", "Павел Иванович|Орлов"),
            ("Павел Иванович Орлов", "Павел Иванович|Орлов"),
        ]
        .into_iter()
        .map(|(name, expected)| (split(name, &[]), expected))
        .filter(|(found, expected)| found != expected)
        .collect();
        assert_eq!(wrong, []);
    }

    #[test]
    fn other_forms_on_the_page_settle_a_doubt() {
        assert_eq!(split("Thomas Martin", &["THOMAS Martin"]), "Martin|Thomas");
        assert_eq!(split("Helen Lloyd Baker", &["Lloyd Baker, Helen"]), "Helen|Lloyd Baker");
        assert_eq!(
            split("Helen Fitzgerald Baker", &["Fitzgerald Baker"]),
            "Helen|Fitzgerald Baker"
        );
    }
}
