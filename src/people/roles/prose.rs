//! Takes a role from a sentence: a title before the name, or an apposition after it.

use super::findings::{Findings, Source};
use super::lines::Line;
use super::phrase::{Kind, is_acronym, is_sentence, kind, kind_of_word, phrases, without_article};
use super::vocabulary::{WORDS, words};

const IS: [&str; 8] = ["is", "est", "ist", "es", "é", "è", "jest", "—"];
const INDEFINITE: [&str; 10] = ["un", "une", "ein", "eine", "una", "um", "uma", "een", "die", "il"];
/// An apposition has ended where one of these starts a clause.
const CLAUSES: [&str; 14] = [
    " who ",
    " which ",
    " that ",
    " where ",
    " since ",
    " and has ",
    " and is ",
    " and was ",
    " said",
    " says",
    " qui ",
    " que ",
    " depuis ",
    " che ",
];
/// Words in lower case that are part of a title.
const QUALIFIERS: [&str; 12] = [
    "former",
    "acting",
    "senior",
    "chief",
    "deputy",
    "general",
    "prime",
    "executive",
    "managing",
    "ancien",
    "ancienne",
    "ehemalige",
];

pub(super) fn read<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    for line in
        lines.iter().filter(|line| line.entries.len() < line.names.len() && !line.is_image())
    {
        let source = if line.is_marginal() { Source::Margin } else { Source::Sentence };
        for (index, name) in line.names.iter().enumerate() {
            let start = index.checked_sub(1).map_or(0, |previous| line.names[previous].range.end);
            let end = line.names.get(index + 1).map_or(line.text.len(), |next| next.range.start);
            let (before, after) =
                (&line.text[start..name.range.start], &line.text[name.range.end..end]);
            // In "the president's aide" and "Voss's aide" the role is someone else's.
            if after.starts_with(['\'', '’']) {
                continue;
            }
            let leads_to_a_name = end < line.text.len();
            let found = apposition(after, leads_to_a_name).into_iter().chain(title(before));
            for (kind, text) in found {
                findings.state(name.person, kind, text, source);
            }
        }
    }
}

/// As in ", a professor at Oslo University," " is the editor of The Courier." and " (SPD)".
fn apposition(after: &str, leads_to_a_name: bool) -> Vec<(Kind, &str)> {
    let after = after.trim_start();
    let rest = match after.split_once(' ') {
        _ if after.starts_with('(') => after[1..].split_once(')').map(|(inside, _)| inside),
        Some((first, rest)) if first == "," || IS.contains(&first) => Some(rest),
        _ => None,
    };
    let Some(rest) = rest else {
        return Vec::new();
    };
    let is_bracketed = after.starts_with('(');
    let stops = [",", ";", ":", "(", "\"", "“", " – ", " — "].into_iter().chain(CLAUSES);
    let full_stop = rest
        .match_indices('.')
        .find(|(at, _)| words(&rest[..*at]).next_back().is_some_and(|word| word.len() > 2));
    let end = stops.filter_map(|stop| rest.find(stop)).chain(full_stop.map(|(at, _)| at)).min();
    // In "Ida Voss, director Tom Ek" the role is the next name's.
    if end.is_none() && leads_to_a_name && !is_bracketed {
        return Vec::new();
    }
    let text = without_article(rest[..end.unwrap_or(rest.len())].trim());
    let text = text
        .split_once(' ')
        .filter(|(first, _)| INDEFINITE.contains(first))
        .map_or(text, |(_, rest)| rest);
    let starts_with_role = words(text).take(3).any(|word| kind_of_word(word) == Some(Kind::Role));
    let is_verb = |word: &str| {
        word.starts_with(char::is_lowercase) && (word.ends_with("ed") || word.ends_with("ing"))
    };
    match &phrases(text)[..] {
        [only]
            if is_bracketed
                && (only.kind == Kind::Affiliation
                    || only.kind == Kind::Unknown && is_acronym(text)) =>
        {
            vec![(Kind::Affiliation, only.text)]
        }
        [first, ..]
            if first.kind != Kind::Role
                || !starts_with_role
                || words(text)
                    .next()
                    .is_some_and(|word| is_verb(word) && !QUALIFIERS.contains(&word)) =>
        {
            Vec::new()
        }
        found => found.iter().map(|phrase| (phrase.kind, phrase.text)).collect(),
    }
}

/// As in "Prime Minister", "former coach" and "Harbour Bank chief executive".
fn title(before: &str) -> Vec<(Kind, &str)> {
    let Some(text) = before.strip_suffix(' ').filter(|text| text.ends_with(char::is_alphabetic))
    else {
        return Vec::new();
    };
    let is_role = |word: &str| {
        let is_job =
            words(word).next_back().is_some_and(|last| kind_of_word(last) == Some(Kind::Role));
        let is_bare = word.starts_with(char::is_alphabetic) && word.ends_with(char::is_alphabetic);
        is_job && is_bare && !word.ends_with("ed") && !is_sentence(word)
    };
    let start_of_run = |text: &str, most: usize, fits: &dyn Fn(&str) -> bool| {
        let run = text.rsplit(' ').take(most).take_while(|word| fits(word));
        (text.len() + 1).saturating_sub(run.map(|word| word.len() + 1).sum())
    };
    let role_start =
        start_of_run(text, 4, &|word| is_role(word) || QUALIFIERS.contains(&&*word.to_lowercase()));
    let Some(role) =
        text.get(role_start..).filter(|role| role.rsplit(' ').next().is_some_and(is_role))
    else {
        return title_with_subject(text);
    };
    if WORDS.honorific.has_every_word(role) {
        return Vec::new();
    }
    let owner = text[..role_start].trim_end();
    let is_name = |word: &str| {
        word.starts_with(char::is_uppercase) && word.ends_with(char::is_alphabetic) && word != "The"
    };
    let owner_start = start_of_run(owner, 4, &is_name);
    match owner.get(owner_start..).filter(|owner| !owner.is_empty()) {
        Some(owner)
            if kind(owner) == Kind::Affiliation
                || kind(owner) == Kind::Unknown && is_acronym(owner) =>
        {
            let bare = owner.strip_suffix("'s").or_else(|| owner.strip_suffix("’s"));
            vec![(Kind::Role, role), (Kind::Affiliation, bare.unwrap_or(owner))]
        }
        // "Foreign Minister", unless the capital is only that of a sentence.
        Some(_)
            if role.starts_with(char::is_uppercase)
                && text[..owner_start].trim_end().ends_with(char::is_lowercase) =>
        {
            vec![(Kind::Role, &text[owner_start..])]
        }
        _ => vec![(Kind::Role, role)],
    }
}

/// As in "Secretary of State" and "ministre de la Santé".
fn title_with_subject(text: &str) -> Vec<(Kind, &str)> {
    let last: Vec<&str> = text.rsplit(' ').take(4).collect();
    let is_link = |word: &str| {
        matches!(word, "of" | "de" | "du" | "des" | "del" | "della" | "da" | "do" | "für" | "van")
    };
    let found = (2..last.len())
        .find(|&at| is_link(last[at - 1]) && kind_of_word(last[at]) == Some(Kind::Role));
    let Some(at) = found.filter(|_| last[0].contains(char::is_uppercase)) else {
        return Vec::new();
    };
    let length: usize = last[..=at].iter().map(|word| word.len() + 1).sum();
    phrases(&text[text.len() + 1 - length..])
        .iter()
        .map(|phrase| (phrase.kind, phrase.text))
        .collect()
}
