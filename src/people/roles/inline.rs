//! Reads the line of a list: "Role: Name", "Name (Affiliation)", "Name, Role", "Name … Character".

use super::lines::Named;
use super::phrase::{Kind, kind, trimmed};
use super::vocabulary::{WORDS, words};

const AND: [&str; 10] = ["and", "et", "und", "y", "e", "en", "i", "и", "with", "avec"];
const BY: [&str; 6] = ["by", "par", "von", "por", "di", "door"];
const AS: [&str; 4] = ["as", "als", "como", "jako"];
const OPENERS: [char; 16] =
    [',', ';', ':', '(', '[', '|', '·', '•', '–', '—', '…', '\t', '（', '：', '，', '、'];
const MAX_TRAILER_BYTES: usize = 300;

/// A name that stands as in a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry<'a> {
    /// Which of the line's names it is.
    pub name: usize,
    pub person: usize,
    /// What leads to the name, or to the run of names that it is in.
    pub label: &'a str,
    /// What follows, up to the next name and its label.
    pub trailer: &'a str,
    /// Whether the trailer is that of a later name in the same run, as in "A and B (Oslo Lab)".
    pub shares_trailer: bool,
}

pub(super) fn entries<'a>(text: &'a str, names: &[Named]) -> Vec<Entry<'a>> {
    let gap = |after: usize| {
        let start = after.checked_sub(1).map_or(0, |previous| names[previous].range.end);
        &text[start..names.get(after).map_or(text.len(), |next| next.range.start)]
    };
    let mut entries: Vec<Entry<'a>> = Vec::new();
    // Where the run of names with nothing but commas between them began.
    let (mut label, mut run) = ("", 0);
    for (index, name) in names.iter().enumerate() {
        let follows_entry = entries.last().is_some_and(|last| last.name + 1 == index);
        let before = lead(gap(index), index == 0)
            .filter(|lead| lead.label.is_some() || index == 0 || follows_entry);
        let after = match lead(gap(index + 1), false) {
            Some(next) if index + 1 < names.len() => next.rest,
            _ => gap(index + 1),
        };
        let Some(before) = before.filter(|_| is_trailer(after)) else {
            (label, run) = ("", entries.len());
            continue;
        };
        if let Some(own) = before.label {
            (label, run) = (own, entries.len());
        }
        let trailer = if words(after).next().is_some() { after.trim() } else { "" };
        if trailer.starts_with('(') {
            for earlier in &mut entries[run..] {
                (earlier.trailer, earlier.shares_trailer) = (trailer, true);
            }
        }
        entries.push(Entry {
            name: index,
            person: name.person,
            label,
            trailer,
            shares_trailer: false,
        });
        if !trailer.is_empty() {
            run = entries.len();
        }
    }
    if is_citation(text, names) { Vec::new() } else { entries }
}

/// The text before a name, parted into what belongs to that name and what does not.
struct Lead<'a> {
    rest: &'a str,
    label: Option<&'a str>,
}

/// `None` where the name goes on with a sentence.
fn lead(gap: &str, starts_line: bool) -> Option<Lead<'_>> {
    let mut text = gap.trim_end_matches(' ');
    while let Some(last) = words(text).next_back()
        && let Some(shorter) = text.trim_end_matches(['.', '-', 'ª', 'ᵃ']).strip_suffix(last)
        && WORDS.honorific.has_every_word(last)
        && (starts_line
            || last.len() > 2
            || text.ends_with('.')
            || last.contains(char::is_lowercase))
    {
        text = shorter.trim_end_matches(' ');
    }
    let (before_last, last) = text.rsplit_once(' ').unwrap_or(("", text));
    if words(text).next().is_none() && (starts_line || !text.contains([':', '：'])) {
        return Some(Lead { rest: if text.contains(')') { text } else { "" }, label: None });
    }
    let is_dash = text.ends_with(['–', '—', '…', '\t']) || last == "-" || text.ends_with("..");
    if text.ends_with([':', '：']) || BY.contains(&&*last.to_lowercase()) || is_dash && starts_line
    {
        let body = text.trim_end_matches([':', '：', '–', '—', '…', '\t', '-', '.', ' ']);
        let separators: &[char] =
            if starts_line { &['(', '|', ';'] } else { &['(', '|', ';', ',', '.', '·', ')', '/'] };
        let start = body.rfind(separators).filter(|&at| !starts_line || !body[at..].contains(')'));
        let start = start.map_or(0, |at| body.ceil_char_boundary(at + 1));
        let label = trimmed(&body[start..]);
        let is_label = words(label).count() <= if BY.contains(&last) { 4 } else { 10 };
        return is_label
            .then(|| Lead { rest: text[..start].trim_end_matches('('), label: Some(label) });
    }
    if starts_line {
        // As in "Director Ida Voss" and "Director, Ida Voss".
        let label = trimmed(text);
        return (words(label).count() <= 6
            && kind(label) == Kind::Role
            && (text.ends_with(',')
                || kind(last) == Kind::Role
                || !last.starts_with(char::is_lowercase)))
        .then_some(Lead { rest: "", label: Some(label) });
    }
    if AND.contains(&last) || last == "&" {
        return Some(Lead { rest: before_last, label: None });
    }
    (is_dash || text.ends_with([',', ';', '|', '·', '•', '/', ')', '、', '，']))
        .then_some(Lead { rest: text, label: None })
}

/// Whether what follows a name is a list's way of describing it, and not a sentence.
fn is_trailer(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c == ' ' || c.is_numeric() || "*†‡".contains(c));
    let Some(first) = words(text).next() else {
        return true;
    };
    let is_set_off =
        text.starts_with(OPENERS) || ["- ", "..", "/ "].iter().any(|mark| text.starts_with(mark));
    // A style sheet may be all that parts a name from its role.
    let is_capitalised =
        !first.starts_with(char::is_lowercase) && !text.starts_with(['.', '\'', '’']);
    let is_described = is_capitalised
        && matches!(kind(text.split(',').next().unwrap_or(text)), Kind::Role | Kind::Affiliation);
    let lower_case =
        words(text).filter(|word| word.len() > 3 && word.starts_with(char::is_lowercase)).count();
    let is_sentence = lower_case > 7 || lower_case > 3 && text.ends_with(['.', '!', '?', '"', '”']);
    (is_set_off || is_described || character_after_as(text).is_some())
        && text.len() <= MAX_TRAILER_BYTES
        && !is_sentence
        && !text.contains('。')
}

/// The character in " as Rosalind".
pub(super) fn character_after_as(trailer: &str) -> Option<&str> {
    let (first, rest) = trailer.trim_start().split_once(' ').unwrap_or((trailer.trim(), ""));
    (AS.contains(&first) && !rest.starts_with(char::is_lowercase)).then_some(rest)
}

/// In a bibliography a year follows the authors, and the rest is about their work.
fn is_citation(text: &str, names: &[Named]) -> bool {
    names.iter().any(|name| {
        let rest = text[name.range.end..].trim_start_matches(['.', ',', ' ', '(']);
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        digits == 4
            && [").", "):", ". ", "a)", "b)"].iter().any(|end| rest[4..].starts_with(end))
            && rest.len() > 20
    })
}
