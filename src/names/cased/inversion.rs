//! Makes one name of "Voss, Ida" in an index or a table, and of "Voss, I." in a bibliography.

use super::spans::Span;
use super::tagger::{Facts, Shape, Tag, Token, lower_case_key};

/// Below this chance only a listed surname can open an inverted name, unlike "Thanks, Ida".
const MIN_CHANCE: f32 = 0.2;

pub(super) fn join_inverted(tokens: &[Token<'_>], tags: &[Tag], spans: Vec<Span>) -> Vec<Span> {
    let mut joined = Vec::with_capacity(spans.len());
    let mut spans = spans.into_iter().peekable();
    while let Some(mut span) = spans.next() {
        let own = span.tokens(tags);
        let is_one_word = tokens[own.start + 1..own.end].iter().all(|t| !t.spaced);
        if is_one_word && tokens.get(own.end).is_some_and(|token| token.text == ",") {
            if let Some(given) = spans.next_if(|given| is_inverted(tokens, tags, &span, given)) {
                (span.bytes.end, span.tags.end) = (given.bytes.end, given.tags.end);
                span.exact = span.exact.max(given.exact);
                span.person = span.person.max(given.person);
            } else if let Some(end) = end_of_initials(&tokens[own.end + 1..])
                && spans.peek().is_none_or(|next| next.bytes.start >= end)
            {
                span.bytes.end = end;
            }
        }
        joined.push(span);
    }
    joined
}

/// Whether the two fill a cell or open an entry, and the second is the likelier given name.
fn is_inverted(tokens: &[Token<'_>], tags: &[Tag], surname: &Span, given: &Span) -> bool {
    let (left, right) = (surname.tokens(tags), given.tokens(tags));
    let is_edge =
        |token: &Token<'_>| matches!(token.text, "\t" | ";" | ":" | "(" | "|" | "^" | "↑");
    let facts = |at: usize| Facts::of(lower_case_key(tokens[at].text));
    let lean = |facts: Facts| i16::from(facts.given_name()) - i16::from(facts.surname());
    let mut after = tokens[right.end..].iter().skip_while(|t| t.start < given.bytes.end);
    right.start == left.end + 1
        && tokens[..left.start].last().is_none_or(is_edge)
        && after.next().is_none_or(|token| is_edge(token) || token.text == ".")
        && (surname.person > MIN_CHANCE || facts(left.end - 1).surname() > 0)
        && lean(facts(right.start)) > (lean(facts(left.end - 1)) + 2).max(0)
}

/// Where the initials end, such as "J.-P.", that these tokens start with. "U.S." is a place.
fn end_of_initials(tokens: &[Token<'_>]) -> Option<usize> {
    let (mut rest, mut letters, mut end) = (tokens, String::new(), None);
    while let [initial, stop, more @ ..] = rest
        && (initial.shape, stop.text) == (Shape::Initial, ".")
        && letters.chars().count() < 3
    {
        letters.push_str(initial.text);
        end = Some(stop.end());
        rest = match more {
            [hyphen, more @ ..] if hyphen.is_hyphen() => more,
            _ => more,
        };
    }
    end.filter(|_| !matches!(&*letters, "US" | "USA" | "UK" | "DC" | "NY" | "MD" | "SA"))
}
