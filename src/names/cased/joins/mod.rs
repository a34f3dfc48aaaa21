//! Puts together the names that punctuation or layout leaves in pieces.

mod brackets;
mod citations;
mod couples;
mod ends;
mod inversion;
mod split_cells;

use super::span::{Span, replace};
use super::tagged::Tagged;
use super::usage::Usage;

pub(super) fn join(line: &Tagged<'_>, spans: &mut Vec<Span>, usage: &Usage) {
    ends::take_particles(line, spans);
    // Each of the marks that can lie inside a name follows a word with a capital.
    for tag in line.tags {
        let next = tag.token + 1;
        let whole = match line.text(next) {
            "," => inversion::around(next, line, spans),
            "." if line.text(next + 1) == "," => inversion::around(next + 1, line, spans),
            "(" => brackets::around(next, line, spans),
            _ => None,
        };
        if let Some(whole) = whole {
            replace(spans, whole, line);
        }
    }
    citations::take_authors(line, spans);
    ends::take_generations(line, spans);
    ends::attest_juniors(line, spans);
    ends::leave_possessions(line, spans, usage);
    split_cells::join(line, spans);
    couples::share_surnames(line, spans, usage);
}
