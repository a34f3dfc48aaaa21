//! Adds the small words at the ends of a name that the tagger takes for something else.

use crate::names::cased::span::{LIKELY, Span, replace};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::Shape;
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
