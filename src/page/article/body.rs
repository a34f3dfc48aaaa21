//! Chooses the blocks of the main content.
//!
//! The paragraphs of a story stand in like places, even where advertisements cut it up. So the kind
//! of place with the most prose is taken for the story, and the part around all of it for its root.

use foldhash::HashMap;

use super::hints::Hint;
use super::tree::{Amount, Line, Tree};
use crate::page::{BlockKind, Landmark, Part, Place};

/// The prose in one kind of place, within one `<article>`.
struct Strand {
    score: f64,
    first: usize,
    last: usize,
    root: usize,
}

/// The root of the main content, and whether each block is in it.
pub(super) fn choose(tree: &Tree<'_>) -> (Place, Vec<bool>) {
    if tree.lines.is_empty() {
        return Default::default();
    }
    let story = best_strand(tree).map(|(key, strand)| {
        let root = widened(tree, strand.root);
        (root, weeded(tree, root, key))
    });
    let scope = scope(tree, story.as_ref().map(|(root, _)| *root));
    let list = as_list(tree, scope);
    let (root, kept) =
        story.filter(|(_, story)| !is_outweighed(tree, story, &list)).unwrap_or((scope, list));
    (tree.nodes[root].place.clone(), kept)
}

/// The node that holds a block together with its neighbours.
fn container(tree: &Tree<'_>, line: &Line<'_>) -> usize {
    let is_flow = |node: &usize| {
        matches!(
            tree.nodes[*node].place.part(),
            Part::Phrase | Part::Paragraph | Part::Heading | Part::Quote | Part::Item | Part::List
        )
    };
    tree.ancestors(line.node).find(|node| !is_flow(node)).unwrap_or(0)
}

type StrandKey = (u64, usize, Option<Hint>);

fn strand_key(tree: &Tree<'_>, line: &Line<'_>) -> StrandKey {
    let node = &tree.nodes[container(tree, line)];
    (node.place.slot(), node.article, node.worst)
}

fn best_strand(tree: &Tree<'_>) -> Option<(StrandKey, Strand)> {
    let mut strands: HashMap<StrandKey, Strand> = HashMap::default();
    // The likely prose since the headline. A story starts before much of that has gone by.
    let mut passed = 0.0;
    let mut passed_at = Vec::with_capacity(tree.lines.len());
    for (number, line) in tree.lines.iter().enumerate() {
        passed_at.push(passed);
        let score = f64::from(line.amount.prose) * likelihood(tree, line);
        if score == 0.0 {
            continue;
        }
        if tree.headline.is_some_and(|headline| headline < number) {
            passed += score;
        }
        let root = container(tree, line);
        let strand = strands.entry(strand_key(tree, line)).or_insert(Strand {
            score: 0.0,
            first: number,
            last: number,
            root,
        });
        (strand.last, strand.root) = (number, tree.shared(strand.root, root));
        strand.score += score;
    }
    for strand in strands.values_mut() {
        let is_above = tree.headline.is_some_and(|headline| strand.last < headline);
        let nearness =
            if is_above { 0.3 } else { (1.0_f64 + passed_at[strand.first] / 1000.0).recip() };
        let Amount { all, linked, .. } = tree.nodes[strand.root].clean;
        strand.score *= nearness.max(0.2) * (1.0 - f64::from(linked) / f64::from(all.max(1)) * 0.9);
    }
    strands
        .into_iter()
        .max_by(|(_, a), (_, b)| a.score.total_cmp(&b.score).then(b.first.cmp(&a.first)))
}

fn likelihood(tree: &Tree<'_>, line: &Line<'_>) -> f64 {
    let node = &tree.nodes[line.node];
    let by_hint = match node.worst {
        Some(Hint::Comments) => 0.02,
        Some(Hint::Elsewhere | Hint::Furniture) => 0.15,
        Some(Hint::Byline | Hint::Apparatus) => 0.3,
        Some(Hint::Story) | None => 1.0,
    };
    by_hint * if node.is_in_story { 2.0 } else { 1.0 } * if line.is_hidden { 0.05 } else { 1.0 }
}

/// Takes in the parts around, for as long as they add much text and few links.
fn widened(tree: &Tree<'_>, mut root: usize) -> usize {
    let start = root;
    for (inner, outer) in tree.ancestors(start).zip(tree.ancestors(start).skip(1)) {
        let inner = &tree.nodes[inner];
        let is_whole =
            matches!(inner.place.part(), Part::Landmark(Landmark::Article | Landmark::Main));
        if is_whole || inner.hint > Some(Hint::Story) {
            break;
        }
        let (held, wider) = (tree.nodes[root].clean, tree.nodes[outer].clean);
        let (prose, linked) = (wider.prose - held.prose, wider.linked - held.linked);
        let share = match (tree.nodes[root].is_in_story, tree.nodes[outer].is_in_story) {
            (_, true) => 20,
            (true, false) => 1,
            (false, false) => 3,
        };
        if prose * share > held.prose && prose > 3 * linked {
            root = outer;
        } else if linked > 200 && prose < held.prose {
            break;
        }
    }
    root
}

/// Whether each node is the root or lies in it, short of any node that is `left_out`.
fn inside(tree: &Tree<'_>, root: usize, left_out: impl Fn(usize) -> bool) -> Vec<bool> {
    let mut inside = vec![false; tree.nodes.len()];
    inside[root] = true;
    for node in root + 1..tree.nodes.len() {
        inside[node] = inside[tree.nodes[node].parent] && !left_out(node);
    }
    inside
}

fn weeded(tree: &Tree<'_>, root: usize, key: StrandKey) -> Vec<bool> {
    let is_strand: Vec<bool> =
        tree.lines.iter().map(|line| strand_key(tree, line) == key).collect();
    let mut strand_prose = vec![0; tree.nodes.len()];
    let (mut shown, mut hidden) = (0, 0);
    for (line, _) in tree.lines.iter().zip(&is_strand).filter(|(_, is_in)| **is_in) {
        strand_prose[line.node] += line.amount.prose;
        *(if line.is_hidden { &mut hidden } else { &mut shown }) += line.amount.prose;
    }
    for node in (1..tree.nodes.len()).rev() {
        strand_prose[tree.nodes[node].parent] += strand_prose[node];
    }
    let inside = inside(tree, root, |number| {
        let node = &tree.nodes[number];
        let Amount { all, linked, .. } = node.amount;
        if node.hint > Some(Hint::Story) {
            return strand_prose[number] * 2 < strand_prose[root];
        }
        match node.place.part() {
            _ if strand_prose[number] > 0 => false,
            Part::Division | Part::Section | Part::List | Part::Landmark(_) => linked * 2 > all,
            Part::Figure => all < 400,
            _ => false,
        }
    });
    let is_kept = |(line, &is_strand): (&Line<'_>, &bool)| {
        let Amount { all, linked, .. } = line.amount;
        let is_link = linked * 10 > all * 7
            && line.block.cells.len() < 2
            && line.block.kind != BlockKind::Quote;
        // Such as "Advertisement", in a box of its own.
        let is_tag = all < 20
            && !is_strand
            && line.block.kind == BlockKind::Paragraph
            && line.block.cells.is_empty()
            && line.block.place.part() == Part::Division;
        inside[line.node]
            && all > 0
            && !is_link
            && !is_tag
            && (!line.is_hidden || shown == 0 && hidden > 0)
    };
    let mut kept: Vec<bool> = tree.lines.iter().zip(&is_strand).map(is_kept).collect();
    trim(tree, &mut kept, &is_strand);
    kept
}

/// Drops the odd lines before the story starts and after it ends, such as dates and "Share".
fn trim(tree: &Tree<'_>, kept: &mut [bool], is_strand: &[bool]) {
    let is_substance = |number: usize| {
        let Line { block, amount, .. } = &tree.lines[number];
        let is_heading = matches!(block.kind, BlockKind::Heading(_));
        amount.prose > 0 || block.cells.len() > 1 || is_strand[number] && !is_heading
    };
    let numbers: Vec<usize> = (0..kept.len()).filter(|&number| kept[number]).collect();
    let before = numbers.iter().take_while(|&&number| !is_substance(number));
    let after = numbers.iter().rev().take_while(|&&number| !is_substance(number));
    before.chain(after).for_each(|&number| kept[number] = false);
    // A headline inside the root has only the masthead above it.
    if let Some(headline) = tree.headline {
        let prose =
            |numbers: &[usize]| numbers.iter().map(|&at| tree.lines[at].amount.prose).sum::<u32>();
        let (above, below) = numbers.split_at(numbers.partition_point(|&number| number < headline));
        if prose(above) * 4 < prose(below) {
            kept[..headline].fill(false);
        }
    }
}

/// Where a list would be: in `<main>`, or else anywhere.
fn scope(tree: &Tree<'_>, story: Option<usize>) -> usize {
    let is_main = |node: &usize| {
        let node = &tree.nodes[*node];
        node.place.part() == Part::Landmark(Landmark::Main) && node.amount.all > 0
    };
    let around_story = story.and_then(|root| tree.ancestors(root).find(is_main));
    around_story.or_else(|| (0..tree.nodes.len()).find(is_main)).unwrap_or(0)
}

/// All in `scope` but the site's furniture. Links and short lines stay, since a list is made of them.
fn as_list(tree: &Tree<'_>, scope: usize) -> Vec<bool> {
    let inside = inside(tree, scope, |node| {
        let node = &tree.nodes[node];
        let is_banner = node.place.part() == Part::Landmark(Landmark::Header)
            && scope == 0
            && node.article == 0;
        node.hint >= Some(Hint::Furniture) || is_banner && node.hint.is_some()
    });
    let mut kept: Vec<bool> = tree
        .lines
        .iter()
        .map(|line| inside[line.node] && line.amount.all > 0 && !line.is_hidden)
        .collect();
    // Above the headline, links are a menu that is not marked as one.
    let start = tree.headline.or_else(|| start_of_main_table(tree, &kept));
    let above = tree.lines.iter().zip(&mut kept).take(start.unwrap_or(0));
    above.for_each(|(line, is_kept)| *is_kept &= line.amount.plain() > line.amount.linked);
    kept
}

/// The first row of a table, if rows hold most of the text.
fn start_of_main_table(tree: &Tree<'_>, kept: &[bool]) -> Option<usize> {
    let lines = || tree.lines.iter().enumerate().filter(|&(number, _)| kept[number]);
    let rows = || lines().filter(|(_, line)| line.block.cells.len() > 1);
    let length = |(_, line): (usize, &Line<'_>)| line.amount.all;
    let (in_rows, all): (u32, u32) = (rows().map(length).sum(), lines().map(length).sum());
    let (first, _) = rows().find(|(_, line)| line.amount.plain() > line.amount.linked)?;
    let above: u32 = lines().take_while(|&(number, _)| number < first).map(length).sum();
    (in_rows * 3 > all * 2 && above * 5 < all).then_some(first)
}

/// Whether the story is only the introduction to a list, or the longest remark in one.
fn is_outweighed(tree: &Tree<'_>, story: &[bool], list: &[bool]) -> bool {
    const SHORT: u32 = 60;
    let mut told = 0;
    let mut repeated: HashMap<u64, (u32, u32)> = HashMap::default();
    for (number, line) in tree.lines.iter().enumerate() {
        let Amount { all, linked, prose } = line.amount;
        if story[number] {
            told += all;
        } else if list[number]
            && (all <= SHORT || line.block.cells.len() > 1 || prose == 0 && linked * 2 < all)
        {
            let (count, length) = repeated.entry(line.block.place.slot()).or_default();
            (*count, *length) = (*count + 1, *length + all - linked * 2 / 3);
        }
    }
    let listed: u32 =
        repeated.values().filter(|(count, _)| *count >= 3).map(|(_, length)| length).sum();
    listed > told || told < 150
}
