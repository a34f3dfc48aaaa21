//! Finds running headers and footers: text at the head or foot that other pages have there too.

use foldhash::{HashMap, HashSet};

use super::spans::Span;

/// How many pages ahead must be known, since left and right pages may differ.
pub(super) const PAGES_AHEAD: usize = 2;
const MAX_LINES: usize = 3;
/// The share of the page's height, at either end, in which they stand.
const MARGIN: f32 = 0.2;

/// The text without its numbers, and its height on the page.
type Key = (String, String);

#[derive(Default)]
pub(super) struct Running {
    pages_with: HashMap<Key, u32>,
    shown: HashSet<String>,
}

impl Running {
    /// Notes a page, and gives the indexes of its spans that could be running.
    pub(super) fn note(&mut self, spans: &[Span], height: f32) -> Vec<usize> {
        let mut candidates = at_edges(spans, height);
        candidates.sort_unstable();
        for key in candidates.iter().map(|&index| key(&spans[index])).collect::<HashSet<_>>() {
            *self.pages_with.entry(key).or_default() += 1;
        }
        candidates
    }

    /// Takes the running text out of a page, and gives what of it has not been given before.
    pub(super) fn take(&mut self, spans: &mut Vec<Span>, candidates: &[usize]) -> Vec<String> {
        let mut fresh = Vec::new();
        for &index in candidates {
            let key = key(&spans[index]);
            if self.pages_with.get(&key) > Some(&1) {
                let text = std::mem::take(&mut spans[index].text);
                if key.0.contains(char::is_alphabetic) && self.shown.insert(key.0) {
                    fresh.push(text);
                }
            }
        }
        spans.retain(|span| !span.text.is_empty());
        fresh
    }
}

fn key(span: &Span) -> Key {
    let words = span.text.replace(char::is_numeric, "");
    (words.trim().to_owned(), format!("{:.0}", span.baseline / 3.0))
}

fn at_edges(spans: &[Span], height: f32) -> Vec<usize> {
    let Some(usual) = spans.get(spans.len() / 2) else {
        return Vec::new();
    };
    let mut upright: Vec<usize> =
        (0..spans.len()).filter(|&index| spans[index].has_direction_of(usual)).collect();
    upright.sort_by(|&one, &other| spans[one].baseline.total_cmp(&spans[other].baseline));
    let mut lines: Vec<&[usize]> =
        upright.chunk_by(|&above, &next| spans[next].drop_from(&spans[above]) < 0.4).collect();
    let mut found = Vec::new();
    for _ in ["head", "foot"] {
        let mut pending = Vec::new();
        for (index, line) in lines.iter().enumerate().take(MAX_LINES) {
            let (first, inner) = (&spans[line[0]], lines.get(index + 1));
            // Whichever way the page is turned, its edges lie at 0 and at its height.
            let from_edge = first.baseline.abs().min(height - first.baseline.abs());
            if from_edge > MARGIN * height
                || inner.is_some_and(|inner| are_rows(line, inner, spans))
            {
                break;
            }
            pending.extend(*line);
            // The first lines of the body are in the margin too, but nothing sets them off.
            if inner.is_none_or(|inner| {
                spans[inner[0]].drop_from(first).abs() > 1.5 || !spans[inner[0]].has_size_of(first)
            }) {
                found.append(&mut pending);
            }
        }
        lines.reverse();
    }
    found
}

/// Whether two lines are rows of one table, whose headings and cells may well repeat.
fn are_rows(line: &[usize], other: &[usize], spans: &[Span]) -> bool {
    let has_partner = |&index: &usize| {
        let span = &spans[index];
        other.iter().take(64).any(|&other| {
            spans[other].overlap(span.left, span.right) > -2.0 * span.size
                && spans[other].has_size_of(span)
                && spans[other].drop_from(span).abs() < 3.0
        })
    };
    line.len() > 1
        && line.len().abs_diff(other.len()) * 3 <= line.len()
        && line.iter().filter(|index| has_partner(index)).count() > 1
}
