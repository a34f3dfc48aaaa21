//! Mends the ends of a name: small words that the tagger left out, and nouns that it took in.

use crate::names::cased::span::{LIKELY, Span, replace};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::{Shape, lower_case_key};
use crate::names::cased::usage::Usage;
use crate::names::cased::vocabulary::{is_generation, is_particle};

/// In mid-sentence a particle with a capital is part of the name, as in "with Di Fairhurst".
pub(super) fn take_particles(line: &Tagged<'_>, spans: &mut Vec<Span>) {
    let widened = |span: &Span| {
        let [.., before, particle] = &line.tokens[..span.tokens.start] else {
            return None;
        };
        let belongs = (before.shape, particle.shape) == (Shape::Lower, Shape::Title)
            && span.words(line) == 1
            && is_particle(&particle.text.to_lowercase());
        belongs.then(|| Span { tokens: span.tokens.start - 1..span.tokens.end, ..span.clone() })
    };
    for whole in spans.iter().filter_map(widened).collect::<Vec<_>>() {
        replace(spans, whole, line);
    }
}

/// "Jr.", "Sr." or a numeral after a full name, with or without a comma.
pub(super) fn take_generations(line: &Tagged<'_>, spans: &mut Vec<Span>) {
    let widened = |span: &Span| {
        let at = span.tokens.end + usize::from(line.text(span.tokens.end) == ",");
        let word = line.tokens.get(at).filter(|word| word.shape.has_capital())?;
        if !is_generation(word.text) || span.words(line) == 1 {
            return None;
        }
        let is_numeral = word.text.starts_with('I');
        let end = at + 1 + usize::from(!is_numeral && line.text(at + 1) == ".");
        // Before a name, "Sr." is a Spanish or Portuguese title.
        let is_title = word.text == "Sr" && at > span.tokens.end && line.person(end) > LIKELY;
        (!is_title).then(|| Span { tokens: span.tokens.start..end, ..span.clone() })
    };
    for whole in spans.iter().filter_map(widened).collect::<Vec<_>>() {
        replace(spans, whole, line);
    }
}

/// Only people are juniors and seniors, though a school or a street may bear one's name.
pub(super) fn attest_juniors(line: &Tagged<'_>, spans: &mut [Span]) {
    for span in spans.iter_mut().filter(|span| span.exact > LIKELY / 2.0 && span.words(line) > 2) {
        let last = line.tokens[span.tokens.clone()].iter().rfind(|word| word.shape.has_capital());
        let is_junior = last.is_some_and(|it| is_generation(it.text) && !it.text.starts_with('I'));
        let goes_on = line.tokens.get(span.tokens.end).is_some_and(|it| it.shape.has_capital());
        if is_junior && !goes_on {
            *span = std::mem::take(span).attested();
        }
    }
}

/// In "Vogts Roman" a German noun follows the genitive of someone whom the page has named.
pub(super) fn leave_possessions(line: &Tagged<'_>, spans: &mut [Span], usage: &Usage) {
    if !usage.languages.is_german() {
        return;
    }
    for span in spans {
        if let [owner, noun] = &line.tokens[span.tokens.clone()]
            && let Some(stem) = owner.text.strip_suffix('s')
            && usage.of(lower_case_key(stem)).person > LIKELY
            && owner.facts().given_name() == 0
            && noun.facts().is_ordinary_word()
        {
            span.tokens.end -= 1;
        }
    }
}
