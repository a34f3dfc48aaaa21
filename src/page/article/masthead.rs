//! Finds an article's headline and byline.

use super::hints::Hint;
use super::tree::{Line, Tree};
use crate::page::{Block, BlockKind, Landmark};

const MAX_BYLINE_BYTES: usize = 160;
const MAX_BYLINE_BLOCKS: usize = 4;
/// How many blocks outside the headline and the body a byline may be.
const BYLINE_REACH: usize = 6;
const BY: [&str; 10] = ["by", "par", "von", "por", "di", "door", "autor", "автор", "text", "texte"];

/// The heading that says most of what the title does, or else the first of the highest rank.
pub(super) fn headline(blocks: &[Block]) -> Option<usize> {
    let title = blocks.iter().find(|block| block.kind == BlockKind::Title);
    let title = title.map(|title| title.text.to_lowercase()).unwrap_or_default();
    let fitness = |block: &Block| {
        let BlockKind::Heading(level @ 1..=3) = block.kind else {
            return 0;
        };
        if block.is_hidden() || block.place.landmark().is_some_and(Landmark::is_marginal) {
            return 0;
        }
        let text = block.text.to_lowercase();
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 2);
        let (all, shared) = words.take(40).fold((0, 0), |(all, shared), word| {
            (all + word.len(), shared + if title.contains(word) { word.len() } else { 0 })
        });
        let likeness = if shared * 3 >= all * 2 { shared } else { 0 };
        // A site's name is in its titles too, but is short or a link.
        match level {
            1 if block.links.is_empty() => likeness + 10 + all.min(40) / 4,
            1 => likeness + 1,
            _ if likeness * 3 > title.len() => likeness,
            _ => 0,
        }
    };
    let ranked = blocks.iter().map(fitness).enumerate().rev();
    ranked.max_by_key(|&(_, fitness)| fitness).filter(|&(_, fitness)| fitness > 0).map(|(at, _)| at)
}

/// The short lines that name the authors, before the body or else at its end.
pub(super) fn byline(tree: &Tree<'_>, in_body: &[bool]) -> Vec<usize> {
    let Some((first, last)) =
        in_body.iter().position(|&is_in| is_in).zip(in_body.iter().rposition(|&is_in| is_in))
    else {
        return Vec::new();
    };
    let top = tree.headline.map_or(first, |headline| headline.min(first));
    let before = top.saturating_sub(BYLINE_REACH)..in_body.len().min(first + 2);
    let after = last + 1..in_body.len().min(last + 1 + 2 * BYLINE_REACH);
    let mut found: Vec<usize> = Vec::new();
    for reach in [before, after] {
        for number in reach.filter(|&number| tree.headline != Some(number)) {
            let line = &tree.lines[number];
            let is_new =
                found.iter().all(|&known| !tree.lines[known].block.text.contains(&line.block.text));
            if is_byline(tree, line, in_body[number]) && is_new && found.len() < MAX_BYLINE_BLOCKS {
                found.push(number);
            }
        }
        if !found.is_empty() {
            break;
        }
    }
    found
}

fn is_byline(tree: &Tree<'_>, line: &Line<'_>, is_in_body: bool) -> bool {
    let text = &line.block.text;
    if line.is_hidden || line.amount.all == 0 || text.len() > MAX_BYLINE_BYTES {
        return false;
    }
    let starts_with_by = text.split_once(' ').is_some_and(|(first, rest)| {
        BY.contains(&&*first.trim_end_matches(':').to_lowercase())
            && rest.starts_with(char::is_uppercase)
    });
    let node = &tree.nodes[line.node];
    let nearest = tree
        .ancestors(line.node)
        .find_map(|node| tree.nodes[node].hint.filter(|&hint| hint >= Hint::Byline));
    let is_called_so =
        nearest == Some(Hint::Byline) && !is_in_body && text.contains(char::is_alphabetic);
    node.worst < Some(Hint::Elsewhere) && line.amount.prose < 60 && (starts_with_by || is_called_so)
}
