//! Gives Karl his surname in "Karl and Ida Voss".

use crate::names::cased::parts::Parts;
use crate::names::cased::span::{LIKELY, Span};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::lower_case_key;
use crate::names::cased::usage::Usage;
use crate::names::cased::vocabulary::is_conjunction;

/// A rarer given name, on its own, is more often all that an artist is called.
const MIN_GIVEN_NAME_LEVEL: u8 = 4;

pub(super) fn share_surnames(line: &Tagged<'_>, spans: &mut [Span], usage: &Usage) {
    for at in 1..spans.len() {
        let (first, second) = (&spans[at - 1], &spans[at]);
        if first.tokens.end + 1 != second.tokens.start
            || !is_conjunction(line.text(first.tokens.end))
            || first.words(line) > 1
            || second.person < LIKELY
            || line.text_of(&second.tokens).contains(',')
        {
            continue;
        }
        let given = &line.tokens[first.tokens.start];
        let is_given =
            given.facts().leaning() > 0 && given.facts().given_name() >= MIN_GIVEN_NAME_LEVEL;
        // In prose, a given name that came up before stands for whoever had it then.
        let is_new = usage.of(lower_case_key(given.text)).capitalised <= 1;
        let is_entry = 2 * (second.tokens.end - first.tokens.start) > line.tokens.len();
        let partner = Parts::of(line.text_of(&second.tokens), &[], &usage.languages);
        if is_given && (is_new || is_entry) && partner.given.is_some() {
            let assembled = format!("{} {}", line.text_of(&first.tokens), partner.family);
            spans[at - 1] =
                Span { assembled: Some(assembled), ..first.clone() }.at_least(second.exact);
        }
    }
}
