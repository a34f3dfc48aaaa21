//! Measures each block, and sums the measures up the parts that enclose it.

use foldhash::HashMap;

use super::hints::Hint;
use crate::page::{Block, BlockKind, Landmark, Part, Place};

/// Lengths are in letters of an alphabet.
#[derive(Clone, Copy, Default)]
pub(super) struct Amount {
    pub all: u32,
    pub linked: u32,
    /// In sentences, and outside links.
    pub prose: u32,
}

impl Amount {
    fn of(block: &Block) -> Self {
        let is_text =
            !matches!(block.kind, BlockKind::Title | BlockKind::ImageText | BlockKind::Control);
        if !is_text {
            return Self::default();
        }
        let all = length(&block.text);
        let linked = block.links.iter().map(|link| length(&block.text[link.range.clone()])).sum();
        let plain = all.saturating_sub(linked);
        let end = block.text.trim_end_matches(['"', '\'', '”', '“', '’', '»', '«', ')', '」', ' ']);
        let is_sentence = end.ends_with(['.', '!', '?', ':', '。', '！', '？', '।', '؟']);
        let is_cut_short = end.ends_with("...") || end.trim_end_matches(']').ends_with('…');
        let prose = match block.kind {
            BlockKind::Heading(_) => 0,
            _ if plain < linked / 2 => 0,
            _ if is_cut_short => plain / 4,
            _ if is_sentence && all >= 30 => plain,
            _ if all >= 80 => plain / 2,
            _ => 0,
        };
        Self { all, linked, prose }
    }

    pub(super) fn plain(self) -> u32 {
        self.all.saturating_sub(self.linked)
    }

    pub(super) fn add(&mut self, other: Self) {
        self.all += other.all;
        self.linked += other.linked;
        self.prose += other.prose;
    }
}

/// A character of three bytes, as in Chinese, says about as much as two letters.
fn length(text: &str) -> u32 {
    text.bytes().map(|byte| u32::from(byte & 0xc0 != 0x80) + u32::from(byte >= 0xe3)).sum()
}

pub(super) struct Node<'a> {
    pub place: &'a Place,
    /// Always an earlier node. The document, which is the first, is its own parent.
    pub parent: usize,
    pub hint: Option<Hint>,
    /// The worst hint of this part and those around it.
    pub worst: Option<Hint>,
    pub is_in_story: bool,
    /// The nearest `<article>`, or the document.
    pub article: usize,
    /// Of the text that is not hidden.
    pub amount: Amount,
    /// Without what lies under a worse hint than a story's.
    pub clean: Amount,
}

pub(super) struct Line<'a> {
    pub block: &'a Block,
    pub node: usize,
    pub amount: Amount,
    pub is_hidden: bool,
}

pub(super) struct Tree<'a> {
    pub nodes: Vec<Node<'a>>,
    pub lines: Vec<Line<'a>>,
    pub headline: Option<usize>,
}

impl<'a> Tree<'a> {
    pub(super) fn new(blocks: &'a [Block], headline: Option<usize>) -> Self {
        let mut tree =
            Self { nodes: Vec::new(), lines: Vec::with_capacity(blocks.len()), headline };
        let mut known = HashMap::default();
        for block in blocks {
            let node = tree.node_of(&block.place, &mut known);
            let line =
                Line { block, node, amount: Amount::of(block), is_hidden: block.is_hidden() };
            if !line.is_hidden {
                tree.nodes[node].amount.add(line.amount);
            }
            tree.lines.push(line);
        }
        tree.sum_up();
        tree
    }

    /// Recursion is bounded by the depth of places.
    fn node_of(&mut self, place: &'a Place, known: &mut HashMap<usize, usize>) -> usize {
        if let Some(&node) = known.get(&place.identity()) {
            return node;
        }
        let parent = place.parent().map_or(0, |parent| self.node_of(parent, known));
        let node = self.nodes.len();
        let article = match place.part() {
            Part::Landmark(Landmark::Article) => node,
            _ => self.nodes.get(parent).map_or(0, |parent| parent.article),
        };
        let (hint, amount) = (Hint::of(place), Amount::default());
        self.nodes.push(Node {
            place,
            parent,
            hint,
            worst: None,
            is_in_story: false,
            article,
            amount,
            clean: amount,
        });
        known.insert(place.identity(), node);
        node
    }

    fn sum_up(&mut self) {
        self.nodes.iter_mut().for_each(|node| node.clean = node.amount);
        for node in (1..self.nodes.len()).rev() {
            let Node { parent, amount, .. } = self.nodes[node];
            self.nodes[parent].amount.add(amount);
        }
        self.drop_hints_of_wrappers();
        for node in (1..self.nodes.len()).rev() {
            let Node { parent, clean, hint, .. } = self.nodes[node];
            if hint <= Some(Hint::Story) {
                self.nodes[parent].clean.add(clean);
            }
        }
        for node in 1..self.nodes.len() {
            let Node { worst, is_in_story, .. } = self.nodes[self.nodes[node].parent];
            let node = &mut self.nodes[node];
            node.worst = worst.max(node.hint);
            node.is_in_story = is_in_story || node.hint == Some(Hint::Story);
        }
    }

    /// A part that holds the headline and much of the text is the page, whatever it is called.
    fn drop_hints_of_wrappers(&mut self) {
        let Some(whole) = self.nodes.first().map(|document| document.amount) else {
            return;
        };
        let headline = self.headline.map(|headline| &self.lines[headline].block.place);
        for node in &mut self.nodes {
            let Amount { all, prose, .. } = node.amount;
            let holds_headline = || headline.is_some_and(|headline| node.place.contains(headline));
            let holds_all = prose * 10 >= whole.prose * 9 && all * 2 > whole.all;
            if holds_all
                || node.hint > Some(Hint::Story)
                    && prose * 4 > whole.prose
                    && all > 600
                    && holds_headline()
            {
                node.hint = None;
            }
        }
    }

    /// A node, then each one around it.
    pub(super) fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| (node > 0).then(|| self.nodes[node].parent))
    }

    /// The innermost node around both.
    pub(super) fn shared(&self, mut left: usize, mut right: usize) -> usize {
        while left != right {
            let later = if left > right { &mut left } else { &mut right };
            *later = self.nodes[*later].parent;
        }
        left
    }
}
