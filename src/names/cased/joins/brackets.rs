//! Makes one name of "Robert (Bob) Lind" and of "Ida (née Berg) Voss".

use crate::names::cased::span::{LIKELY, Span, span_at};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Shape, Token};
use crate::names::cased::vocabulary::is_particle;

const MAX_TOKENS_INSIDE: usize = 4;

pub(super) fn around(opening: usize, line: &Tagged<'_>, spans: &[Span]) -> Option<Span> {
    let closing =
        (opening + 2..=opening + 1 + MAX_TOKENS_INSIDE).find(|&at| line.text(at) == ")")?;
    let is_lower_particle = |word: &&Token<'_>| is_particle(word.text);
    let surname =
        closing + 1 + line.tokens[closing + 1..].iter().take_while(is_lower_particle).count();
    let is_word = |at: usize| {
        line.tokens.get(at).is_some_and(|word| matches!(word.shape, Shape::Title | Shape::Mixed))
    };
    if !is_word(opening - 1) || !is_word(closing - 1) || !is_word(surname) {
        return None;
    }
    let facts = |at: usize| line.tokens[at].facts();
    let extent = |at: usize| span_at(spans, at).map_or(at..at + 1, |span| span.tokens.clone());
    let (before, after) = (extent(opening - 1), extent(surname));

    // With a full name on either side, the brackets tell of a party, a part or a club.
    let is_given = facts(opening - 1).leaning() > 0
        || before.len() == 1
            && facts(opening - 1).leaning() == 0
            && line.person(before.start) > LIKELY;
    let is_surname = (after.len() == 1 || facts(surname).leaning() <= 0)
        && (line.person(surname) > LIKELY || facts(surname).leaning() < 0);
    let is_name_inside = line.person(closing - 1) > 0.3 || facts(closing - 1).leaning() > 2;
    let chance = line.person(opening - 1).max(line.person(surname));
    (is_given && is_surname && is_name_inside && line.text(after.end) != "(")
        .then(|| Span::over(before.start..after.end, line).at_least(chance))
}
