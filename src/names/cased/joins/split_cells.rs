//! Makes one name of a given name and a surname that have a column each.

use std::ops::Range;

use crate::names::cased::span::{LIKELY, Span, replace};
use crate::names::cased::tagged::Tagged;
use crate::names::cased::tagger::Token;
use crate::names::cased::vocabulary::is_particle;
use crate::page::{Cell, Meaning};

const MAX_CELL_BYTES: usize = 40;

pub(super) fn join(line: &Tagged<'_>, spans: &mut Vec<Span>) {
    for pair in line.block.cells.windows(2) {
        let [(left, left_cell), (right, right_cell)] = pair else {
            continue;
        };
        if left_cell.column + 1 != right_cell.column || left.len().max(right.len()) > MAX_CELL_BYTES
        {
            continue;
        }
        let cells = [line.tokens_in(left), line.tokens_in(right)];
        if !cells.iter().all(|cell| has_only_name_words(&line.tokens[cell.clone()])) {
            continue;
        }
        let headed = given_by_headings(left_cell, right_cell);
        if let Some(given) = headed.or_else(|| given_by_words(&cells, line)) {
            let name =
                format!("{} {}", line.text_of(&cells[given]), line.text_of(&cells[1 - given]));
            let whole = Span::over(cells[0].start..cells[1].end, line);
            let whole = if headed.is_some() { whole.attested() } else { whole };
            replace(spans, Span { assembled: Some(name), ..whole }, line);
        }
    }
}

fn has_only_name_words(tokens: &[Token<'_>]) -> bool {
    let is_mark =
        |token: &Token<'_>| token.is_hyphen() || token.is_apostrophe() || token.text == ".";
    let belongs =
        |token: &Token<'_>| token.shape.has_capital() || is_mark(token) || is_particle(token.text);
    tokens.iter().any(|token| token.shape.has_capital()) && tokens.iter().all(belongs)
}

/// Which of the two cells has the given name.
fn given_by_headings(left: &Cell, right: &Cell) -> Option<usize> {
    let part = |cell: &Cell| Meaning::of(cell.column_heading.as_deref()?);
    match (part(left)?, part(right)?) {
        (Meaning::Given, Meaning::Family | Meaning::Name) | (Meaning::Name, Meaning::Family) => {
            Some(0)
        }
        (Meaning::Family | Meaning::Name, Meaning::Given) | (Meaning::Family, Meaning::Name) => {
            Some(1)
        }
        _ => None,
    }
}

/// Likewise, where each cell is one word and both are well known for what they are.
fn given_by_words(cells: &[Range<usize>; 2], line: &Tagged<'_>) -> Option<usize> {
    if !cells.iter().all(|cell| cell.len() == 1 && line.person(cell.start) > LIKELY) {
        return None;
    }
    let leanings = cells.each_ref().map(|cell| line.tokens[cell.start].facts().leaning());
    (0..2).find(|&given| leanings[given] >= 2 && leanings[1 - given] <= 0)
}
