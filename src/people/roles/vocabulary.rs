//! The words of `assets/role-words.txt`.

use std::sync::LazyLock;

use foldhash::HashSet;

use crate::names::fold;

pub(super) static WORDS: LazyLock<Vocabulary> = LazyLock::new(|| {
    let mut all = Vocabulary::default();
    let sections = include_str!("../../../assets/role-words.txt").split("\n[").skip(1);
    for (name, words) in sections.filter_map(|section| section.split_once(']')) {
        let list = match name {
            "role" => &mut all.role,
            "group" => &mut all.group,
            "organisation" => &mut all.organisation,
            "honorific" => &mut all.honorific,
            "letters" => &mut all.letters,
            "role heading" => &mut all.role_heading,
            "organisation heading" => &mut all.organisation_heading,
            "link heading" => &mut all.link_heading,
            "cast" => &mut all.cast,
            "sentence" => &mut all.sentence,
            "interface" => &mut all.interface,
            "place" => &mut all.place,
            _ => unreachable!("the file is part of the program, and a test reads it"),
        };
        let lines = words.lines().filter(|line| !line.starts_with('#'));
        lines.flat_map(str::split_whitespace).for_each(|word| list.add(word));
    }
    all
});

#[derive(Default)]
pub(super) struct Vocabulary {
    pub role: List,
    pub group: List,
    pub organisation: List,
    pub honorific: List,
    pub letters: List,
    pub role_heading: List,
    pub organisation_heading: List,
    pub link_heading: List,
    pub cast: List,
    pub sentence: List,
    pub interface: List,
    pub place: List,
}

#[derive(Default)]
pub(super) struct List {
    whole: HashSet<String>,
    stems: HashSet<String>,
    endings: HashSet<String>,
}

impl List {
    fn add(&mut self, word: &str) {
        match (word.strip_prefix('*'), word.strip_suffix('*')) {
            (Some(ending), _) => self.endings.insert(fold(ending)),
            (_, Some(stem)) => self.stems.insert(fold(stem)),
            _ => self.whole.insert(fold(word).replace('_', " ")),
        };
    }

    pub(super) fn has_exactly(&self, folded: &str) -> bool {
        self.whole.contains(folded)
    }

    pub(super) fn has_whole(&self, folded: &str) -> bool {
        let singular = |plural| folded.strip_suffix(plural).filter(|rest| rest.len() > 2);
        [Some(folded), singular("s"), singular("es")]
            .into_iter()
            .flatten()
            .any(|word| self.has_exactly(word))
    }

    pub(super) fn has(&self, folded: &str) -> bool {
        let singular = folded.strip_suffix('s').unwrap_or(folded);
        // A short ending, such as Dutch "lid", counts only after a word that could stand alone.
        let is_ending = |at: usize| {
            (at == 0 || at > 3 || !folded.is_ascii()) && self.endings.contains(&singular[at..])
        };
        self.has_whole(folded)
            || singular.char_indices().any(|(at, _)| is_ending(at))
            || folded
                .char_indices()
                .any(|(at, c)| self.stems.contains(&folded[..at + c.len_utf8()]))
    }

    /// Whether the words of `text`, taken together, are an entry.
    pub(super) fn has_phrase(&self, text: &str) -> bool {
        text.len() < 60 && self.has_whole(&words(text).map(fold).collect::<Vec<_>>().join(" "))
    }

    pub(super) fn has_every_word(&self, text: &str) -> bool {
        words(text).all(|word| self.has_exactly(&fold(word)))
    }
}

/// Runs of letters, with their combining marks.
pub(super) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    let is_letter =
        |c: char| c.is_alphabetic() || unicode_normalization::char::is_combining_mark(c);
    text.split(move |c| !is_letter(c)).filter(|word| !word.is_empty())
}
