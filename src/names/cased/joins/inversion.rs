//! Makes one name of "Voss, Ida" in an index or a table, and of "Voss, I." in a bibliography.

use std::ops::Range;

use super::citations::is_dated_after;
use crate::names::cased::span::{LIKELY, Span, span_at};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Shape, Tag, Token};
use crate::names::cased::vocabulary::{is_conjunction, is_generation, is_particle, is_title};

/// Below this chance only a listed surname can open an inverted name, unlike "Thanks, Ida".
const MIN_CHANCE: f32 = 0.2;
const MAX_SURNAME_TOKENS: usize = 7;
const MAX_GIVEN_TOKENS: usize = 7;

/// How firmly a name is set off from what is beside it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Edge {
    None,
    /// A comma or a conjunction, which also part the people of an enumeration.
    Soft,
    Firm,
}

struct Surname {
    tokens: Range<usize>,
    /// Without particles.
    words: usize,
    /// Of its first word.
    leaning: i16,
    chance: f32,
    edge: Edge,
}

pub(super) fn around(comma: usize, line: &Tagged<'_>, spans: &[Span]) -> Option<Span> {
    let next = line.tokens.get(comma + 1)?;
    if !next.shape.has_capital() || is_generation(next.text) {
        return None;
    }
    let surname = surname_before(comma, line, spans)?;
    match end_of_initials(comma + 1, line) {
        Some(end) => with_initials(&surname, end, line, spans),
        None => with_given_name(&surname, line, spans),
    }
}

fn surname_before(comma: usize, line: &Tagged<'_>, spans: &[Span]) -> Option<Surname> {
    let last = comma - 1 - usize::from(line.text(comma - 1) == ".");
    if last + 1 < comma && !is_generation(line.text(last)) {
        return None;
    }
    let belongs = |&at: &usize| {
        let word = &line.tokens[at];
        match word.shape {
            Shape::Lower => is_particle(word.text),
            Shape::Symbol => !word.spaced && (word.is_hyphen() || word.is_apostrophe()),
            Shape::Initial => line.tokens[at + 1].is_apostrophe(),
            Shape::Digits => false,
            _ => !is_title(&word.text.to_lowercase()),
        }
    };
    let mut start = (0..=last).rev().take(MAX_SURNAME_TOKENS).take_while(belongs).last()?;
    let tagged = span_at(spans, last).map(|span| span.tokens.start);
    // It is the end of another name, as in "I. Voss, K. Lind".
    if tagged.is_some_and(|tagged| tagged < start) {
        return None;
    }
    start += usize::from(is_conjunction(line.text(start)));
    if edge_before(start, line) == Edge::None {
        start = tagged?;
    }
    let is_word = |word: &&Token<'_>| {
        word.shape.has_capital()
            && !is_generation(word.text)
            && !is_particle(&word.text.to_lowercase())
    };
    let tokens = &line.tokens[start..comma];
    // A surname such as "Le" is spelt like a particle.
    let first = tokens.iter().find(is_word).or(tokens.last())?;
    Some(Surname {
        tokens: start..comma,
        words: 1 + tokens.iter().filter(is_word).skip(1).filter(|word| word.spaced).count(),
        leaning: first.facts().leaning(),
        chance: line.tags_of(&(start..comma)).iter().map(Tag::person).fold(0.0, f32::max),
        edge: edge_before(start, line),
    })
}

fn edge_before(start: usize, line: &Tagged<'_>) -> Edge {
    start.checked_sub(1).map_or(Edge::Firm, |before| edge_at(before, start, line))
}

fn edge_after(end: usize, line: &Tagged<'_>) -> Edge {
    if end == line.tokens.len() { Edge::Firm } else { edge_at(end, end, line) }
}

fn edge_at(neighbour: usize, gap: usize, line: &Tagged<'_>) -> Edge {
    let token = &line.tokens[neighbour];
    match token.shape {
        _ if token.text == "," || is_conjunction(token.text) => Edge::Soft,
        _ if !token.spaced && (token.is_hyphen() || token.is_apostrophe()) => Edge::None,
        Shape::Symbol | Shape::Digits => Edge::Firm,
        _ if token.shape.has_capital() && line.follows_seam(gap) => Edge::Firm,
        _ => Edge::None,
    }
}

/// Where the initials end, such as "J.-P.", that start at this token. "U.S." is a place.
fn end_of_initials(start: usize, line: &Tagged<'_>) -> Option<usize> {
    let (mut at, mut letters, mut end) = (start, String::new(), None);
    while let [initial, stop, more @ ..] = &line.tokens[at..]
        && (initial.shape, stop.text) == (Shape::Initial, ".")
        && letters.chars().count() < 4
    {
        letters.push_str(initial.text);
        end = Some(at + 2);
        at += 2 + usize::from(more.first().is_some_and(Token::is_hyphen));
    }
    let is_tight = end.is_some_and(|end| !line.text_of(&(start..end)).contains(' '));
    end.filter(|_| {
        !is_tight || !matches!(&*letters, "US" | "USA" | "UK" | "DC" | "NY" | "MD" | "SA")
    })
}

fn with_initials(surname: &Surname, end: usize, line: &Tagged<'_>, spans: &[Span]) -> Option<Span> {
    let opens_next_name = span_at(spans, end - 2)
        .is_some_and(|next| next.tokens.end > end && next.exact > MIN_CHANCE);
    let is_cited = surname.edge > Edge::None
        && edge_after(end, line) > Edge::None
        && line.mean(&surname.tokens, Tag::thing) < 0.8
        && is_dated_after(end, line);
    // After a full name, such letters are a degree.
    let is_surname = surname.words == 1 || surname.leaning < i16::from(is_cited);
    let is_named = is_cited || span_at(spans, surname.tokens.end - 1).is_some();
    let whole = Span::over(surname.tokens.start..end, line).at_least(surname.chance);
    (is_surname && is_named && !opens_next_name)
        .then(|| if is_cited { whole.attested() } else { whole })
}

fn with_given_name(surname: &Surname, line: &Tagged<'_>, spans: &[Span]) -> Option<Span> {
    let mut start = surname.tokens.end + 1;
    while is_title(&line.text(start).to_lowercase()) {
        start += 1 + usize::from(line.text(start + 1) == ".");
    }
    let facts = line.tokens.get(start).filter(|word| word.shape.has_capital())?.facts();
    // A given name as common as "Martin" is one, however many have it as a surname.
    let leaning = facts.leaning().max(i16::from(facts.given_name()) - 6);
    let chance = line.person(start);
    let mut end = end_of_given_names(start, line);
    // A middle name can be a surname, but "Voss, Karl Lind" can also be two people.
    if let Some(tagged) = span_at(spans, start)
        && (surname.words, surname.tokens.start) == (1, 0)
        && surname.leaning <= 0
        && surname.chance > LIKELY
        && matches!(line.text(tagged.tokens.end), "" | "\t" | "." | "(")
    {
        end = end.max(tagged.tokens.end);
    }
    let is_sure = surname.chance > LIKELY && chance > LIKELY;
    let is_clear = surname.chance > LIKELY && surname.leaning < 0 && leaning > 2;
    let has_initial = line.text(end - 1) == "." && chance > LIKELY && leaning > 0;
    let is_inverted = match (surname.words, surname.edge, edge_after(end, line)) {
        (1, Edge::Firm, Edge::Firm | Edge::Soft) if has_initial && surname.leaning < leaning => {
            true
        }
        (1, Edge::Firm, Edge::Firm) => {
            let is_surname = surname.chance > MIN_CHANCE || surname.leaning < 0;
            let fills_cell = matches!(line.text(end), "" | "\t" | "(");
            is_surname && chance > 0.02 && leaning > (surname.leaning + 2).max(0)
                || is_sure && fills_cell && leaning >= surname.leaning.min(2)
        }
        (2, Edge::Firm, Edge::Firm) => is_clear || is_sure && surname.leaning < 0 && leaning > 0,
        (1, Edge::Firm | Edge::Soft, Edge::Firm | Edge::Soft) => is_sure && is_clear,
        (1, Edge::None, _) => {
            is_sure && surname.leaning <= 0 && leaning > 2 && ends_phrase(end, line)
        }
        _ => false,
    };
    let has_title = start > surname.tokens.end + 1;
    is_inverted.then(|| Span {
        assembled: has_title
            .then(|| format!("{}, {}", line.text_of(&surname.tokens), line.text_of(&(start..end)))),
        ..Span::over(surname.tokens.start..end, line).at_least(chance.max(surname.chance))
    })
}

/// Takes in more given names and initials, and the particles that an index puts last.
fn end_of_given_names(start: usize, line: &Tagged<'_>) -> usize {
    let is_given = |at| {
        line.tokens.get(at).is_some_and(|word: &Token<'_>| {
            word.shape == Shape::Title && word.facts().given_name() > 0
        })
    };
    let belongs = |&at: &usize| {
        let (before, token) = (&line.tokens[at - 1], &line.tokens[at]);
        match token.shape {
            _ if before.is_hyphen() || token.is_hyphen() => !token.spaced,
            Shape::Initial => true,
            Shape::Symbol => token.text == "." && before.shape == Shape::Initial,
            Shape::Lower => {
                is_particle(token.text) && is_given(at + 1) && !is_conjunction(token.text)
            }
            _ => {
                let facts = token.facts();
                let may_be_either = facts.leaning() >= -1 && facts.given_name() > 1;
                facts.leaning() > 0 || may_be_either || before.shape == Shape::Lower
            }
        }
    };
    let end = (start + 1..line.tokens.len()).take(MAX_GIVEN_TOKENS).take_while(belongs).count()
        + start
        + 1;
    let particles =
        line.tokens[end..].iter().take(3).take_while(|word| is_particle(word.text)).count();
    if matches!(line.text(end + particles), "" | "\t" | "(" | ";") { end + particles } else { end }
}

/// Whether no verb follows, as one does in "According to Voss, Karl left".
fn ends_phrase(end: usize, line: &Tagged<'_>) -> bool {
    match &line.tokens[end..] {
        [] => true,
        [mark, ..] if matches!(mark.text, "." | ";" | "\t") => true,
        [word, next, ..] => {
            let is_short = word.shape == Shape::Lower && word.text.chars().count() == 2;
            is_short && !is_conjunction(word.text) && next.shape != Shape::Lower
        }
        _ => false,
    }
}
