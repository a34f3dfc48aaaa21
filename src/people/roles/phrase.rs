//! Cuts the text beside a name into phrases, and tells a role from an organisation by its words.

use super::vocabulary::{WORDS, words};
use crate::names::fold;

const MAX_WORDS: usize = 14;
/// After a role, these lead to where it is held.
const AT: [&str; 12] =
    ["at", "@", "bei", "beim", "chez", "presso", "bij", "aan", "an", "am", "from", "в"];
/// These lead to an organisation or to a subject, as in "Professor of Law".
const OF: [&str; 26] = [
    "of", "for", "in", "with", "de", "du", "des", "à", "au", "der", "im", "für", "von", "del",
    "en", "da", "do", "na", "no", "di", "della", "dell", "van", "voor", "w", "по",
];
const ARTICLES: [&str; 10] = ["the", "a", "an", "la", "le", "el", "der", "dem", "het", "de"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Role,
    Affiliation,
    /// Its words do not tell, but its neighbours may.
    Unknown,
    /// A date, an address, a country or a sentence.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Phrase<'a> {
    pub text: &'a str,
    pub kind: Kind,
}

pub(super) fn trimmed(text: &str) -> &str {
    let is_mark = |c: char| c.is_whitespace() || ",;:|·•*†–—-/>…，、：；".contains(c);
    let before_handle = text.rsplit_once(" @").filter(|(_, handle)| !handle.contains(' '));
    let text = before_handle.map_or(text, |(before, _)| before);
    let text = text.trim_start_matches(|c| is_mark(c) || c == '.').trim_end_matches(is_mark);
    // A full stop stays with an abbreviation.
    let bare = text.trim_end_matches(['.', ' ', '。']);
    if words(bare).next_back().is_some_and(|word| word.len() > 3) || text.len() > bare.len() + 1 {
        bare
    } else {
        text
    }
}

/// The phrases of "Head of Design, Kai Theatre (Oslo)". Letters after a name are left out.
pub(super) fn phrases(text: &str) -> Vec<Phrase<'_>> {
    let mut found = Vec::new();
    for piece in pieces(text).into_iter().map(trimmed).filter(|piece| !piece.is_empty()) {
        if piece.len() > 1
            && WORDS.letters.has_every_word(piece)
            && !piece.contains(char::is_numeric)
        {
            continue;
        }
        match role_and_place(piece) {
            Some((role, place)) => found.extend([
                Phrase { text: role, kind: Kind::Role },
                Phrase { text: place, kind: Kind::Affiliation },
            ]),
            None => found.push(Phrase { text: piece, kind: kind(piece) }),
        }
    }
    found
}

fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, c) in text.char_indices() {
        let end = at + c.len_utf8();
        let is_spaced = || text[..at].ends_with(' ') && text[end..].starts_with(' ');
        let is_break = match c {
            _ if ",;|·•()[]\t\n—…，、（）；،".contains(c) => true,
            '-' | '–' => is_spaced(),
            '/' => {
                is_spaced()
                    && kind(&text[start..at]) == Kind::Role
                    && kind(&text[end..]) != Kind::Role
            }
            _ => false,
        };
        if is_break {
            pieces.push(&text[start..at]);
            start = end;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Splits "Editor at The Courier" and "Director of the Harbour Museum", but not "Head of Sales".
fn role_and_place(text: &str) -> Option<(&str, &str)> {
    let splits = text.match_indices(' ').take(MAX_WORDS).filter_map(|(at, _)| {
        let (link, rest) = text[at + 1..].split_once([' ', '\'', '’'])?;
        (AT.contains(&link) || OF.contains(&link))
            .then(|| (&text[..at], AT.contains(&link), without_article(rest)))
    });
    let is_split = |&(role, is_at, place): &(&str, bool, &str)| {
        let is_top = || words(role).any(|word| matches!(&*fold(word), "ceo" | "cto" | "founder"));
        let is_name = place.starts_with(char::is_uppercase) && (is_at || is_top());
        kind(role) == Kind::Role
            && match kind(place) {
                Kind::Affiliation => true,
                Kind::Unknown => is_name || is_acronym(place),
                _ => false,
            }
    };
    let (role, _, place) =
        splits.filter(is_split).min_by_key(|(_, is_at, _)| !is_at).or_else(|| {
            // Chinese, Japanese and Korean put the organisation first.
            let (place, role) = text
                .rsplit_once(' ')
                .filter(|(_, role)| !role.contains(char::is_lowercase) && !role.is_ascii())?;
            (kind(place) == Kind::Affiliation && kind(role) == Kind::Role)
                .then_some((role, true, place))
        })?;
    Some((role, place))
}

pub(super) fn without_article(text: &str) -> &str {
    let split = text.split_once(' ').filter(|(first, _)| ARTICLES.contains(first));
    let elided = || text.strip_prefix("l'").or_else(|| text.strip_prefix("l’"));
    split.map(|(_, rest)| rest).or_else(elided).unwrap_or(text)
}

pub(super) fn is_acronym(text: &str) -> bool {
    words(text)
        .next()
        .is_some_and(|word| word.len() < 9 && word.chars().filter(|c| c.is_uppercase()).count() > 1)
        && (text.contains(char::is_lowercase) || words(text).count() < 3)
}

pub(super) fn kind(text: &str) -> Kind {
    let digits = text.chars().filter(|c| c.is_numeric()).count();
    let is_contact =
        text.split(' ').any(|word| {
            word.len() > 1 && word.contains('@') && (word.contains('.') || text.len() == word.len())
        }) || ["://", "www.", " dot ", "[at]", "(at)"].iter().any(|sign| text.contains(sign));
    let count = words(text).count();
    if count == 0
        || count > MAX_WORDS
        || text.len() > 200
        || digits > 4
        || is_contact
        || text.contains(['?', '!', ':', '©'])
    {
        return Kind::Other;
    }
    if is_sentence(text) {
        return Kind::Other;
    }
    // The head of a phrase is its last telling word before any "of".
    let is_link = |word: &&str| OF.contains(word) || AT.contains(word);
    let head: Vec<&str> =
        words(text).take(1).chain(words(text).skip(1).take_while(|word| !is_link(word))).collect();
    let last = head.iter().enumerate().rev().find_map(|(at, word)| Some((at, kind_of_word(word)?)));
    let is_plain = |word: &&&str| word.len() > 3 && word.starts_with(char::is_lowercase);
    let has_number = text.split(' ').skip(1).any(|word| word.parse::<u16>().is_ok());
    match last {
        // "Police chief sought state funding" goes on too long for a title.
        Some((at, _)) if head[at + 1..].iter().filter(is_plain).count() > 2 => Kind::Other,
        Some((at, _)) if count > 7 && head[at + 1..].iter().any(|word| is_plain(&word)) => {
            Kind::Other
        }
        Some((_, kind)) => kind,
        None if digits > 2 || has_number || count > 8 || WORDS.place.has_phrase(text) => {
            Kind::Other
        }
        None if count < 5
            && words(text).any(|word| kind_of_word(word) == Some(Kind::Affiliation)) =>
        {
            Kind::Affiliation
        }
        None => Kind::Unknown,
    }
}

pub(super) fn is_sentence(text: &str) -> bool {
    words(text).count() > 2
        && words(text).any(|word| !is_acronym(word) && WORDS.sentence.has_exactly(&fold(word)))
        || is_east_asian_sentence(text)
}

/// A title in Chinese, Japanese or Korean is a few words, ends in its head and has no particles.
/// One may be chance, as in 知的財産部長.
fn is_east_asian_sentence(text: &str) -> bool {
    let is_east_asian = |word: &&str| word.contains(|c| ('\u{3040}'..'\u{d7b0}').contains(&c));
    let count = words(text).filter(is_east_asian).count();
    let last = words(text).next_back().filter(is_east_asian);
    count > 5
        || count > 2 && last.is_some_and(|last| kind_of_word(last).is_none())
        || text.contains(['。', 'を'])
        || text.matches(['的', '了', '是', '在', '之', 'は', 'が', 'に', '，']).count() > 1
}

/// Whether a line of its own is the site's, such as "Share on Facebook", and about nobody.
pub(super) fn is_interface(line: &str) -> bool {
    words(line).next().is_some_and(|first| WORDS.interface.has_exactly(&fold(first)))
}

pub(super) fn kind_of_word(word: &str) -> Option<Kind> {
    let folded = fold(word);
    if WORDS.role.has_whole(&folded) {
        Some(Kind::Role)
    } else if WORDS.organisation.has(&folded) {
        Some(Kind::Affiliation)
    } else {
        WORDS.role.has(&folded).then_some(Kind::Role)
    }
}

/// What a text that is nothing but a label, such as "Job title", says of its value.
pub(super) fn kind_labelled(text: &str) -> Option<Kind> {
    if WORDS.role_heading.has_phrase(text) {
        Some(Kind::Role)
    } else {
        WORDS.organisation_heading.has_phrase(text).then_some(Kind::Affiliation)
    }
}

/// What a column's heading says of its cells. `None` if it says nothing known.
pub(super) fn kind_under(heading: &str) -> Option<Kind> {
    // "Job title" is whole in the list, since "Thesis title" must not match.
    let is_telling =
        |word: &&str| !matches!(&*fold(word), "title" | "titre" | "part" | "post" | "rank");
    kind_labelled(heading)
        .or_else(|| heading.split(['/', '&', '(']).find_map(kind_labelled))
        .or_else(|| {
            words(heading)
                .take(3)
                .filter(is_telling)
                .find_map(kind_labelled)
                .filter(|_| words(heading).count() < 4)
        })
}

/// Whether a heading or a label says what the people under it are.
pub(super) fn names_a_group(text: &str) -> bool {
    let is_telling = |word: &str| WORDS.group.has(&fold(word));
    let digits = text.chars().filter(char::is_ascii_digit).count();
    words(text).count() <= 12
        && digits <= 8
        && !text.contains(['?', '!'])
        && !is_sentence(text)
        && (kind(text) == Kind::Role || words(text).any(is_telling))
}
