//! Finds a page's main content among its blocks, as a browser's reader view does.
//!
//! `tree` measures the blocks and the parts around them, `body` chooses the part that holds the
//! story or the list and weeds it, and `masthead` finds the headline and the byline.

mod body;
mod hints;
mod masthead;
#[cfg(test)]
mod tests;
mod tree;

use super::{Block, BlockKind, Credit, Landmark, Place};
use hints::Hint;
use tree::Tree;

/// With more between the headline and the body, a menu is in the way.
const MAX_BLOCKS_UNDER_HEADLINE: usize = 40;

/// Blocks are given by their numbers in the page, from 0.
#[derive(Debug, Default)]
pub(crate) struct Article {
    pub headline: Option<usize>,
    pub byline: Vec<usize>,
    in_body: Vec<bool>,
    root: Place,
}

impl Article {
    /// `blocks` are those of the whole page, or the first of a very long one.
    pub(crate) fn find(blocks: &[Block]) -> Self {
        let headline = masthead::headline(blocks);
        let tree = Tree::new(blocks, headline);
        let (root, mut in_body) = body::choose(&tree);
        let byline = masthead::byline(&tree, &in_body);
        for &number in headline.iter().chain(&byline) {
            in_body[number] = false;
        }
        if in_body.contains(&true) {
            return Self { headline, byline, in_body, root };
        }
        // A page with text never comes out empty.
        let is_text: fn(&Block) -> bool = |block| block.kind != BlockKind::Title;
        let is_shown = |block: &Block| block.kind != BlockKind::Title && !block.is_hidden();
        let fits = [is_shown, is_text].into_iter().find(|fits| blocks.iter().any(fits));
        let in_body = blocks.iter().map(|block| fits.is_none_or(|fits| fits(block))).collect();
        Self { in_body, ..Self::default() }
    }

    /// Whether a block of the page is in the body. Show it as [`Block::visible`] gives it.
    pub(crate) fn has_in_body(&self, number: usize, block: &Block) -> bool {
        self.in_body.get(number).copied().unwrap_or_else(|| {
            self.root.contains(&block.place)
                && !block.is_hidden()
                && !block.place.landmark().is_some_and(Landmark::is_marginal)
        })
    }

    /// Whether a block is the headline, or in the byline or the body.
    pub(crate) fn contains(&self, number: usize, block: &Block) -> bool {
        self.headline == Some(number)
            || self.byline.contains(&number)
            || self.has_in_body(number, block)
    }

    /// Where a reader would start: at the headline, or else at the body.
    pub(crate) fn start(&self) -> usize {
        let body = self.in_body.iter().position(|&is_in| is_in).unwrap_or(0);
        let is_near = |headline: &usize| body <= headline + MAX_BLOCKS_UNDER_HEADLINE;
        self.headline.filter(is_near).map_or(body, |headline| headline.min(body))
    }

    /// Whether the metadata is about the article's authors, or about people in its body.
    pub(crate) fn owns(&self, credit: &Credit) -> bool {
        let is_inside = credit.place.depth() > 1 && self.root.contains(&credit.place);
        let mut around = credit.place.ancestors().take_while(|place| !place.contains(&self.root));
        (credit.is_author || is_inside)
            && !around.any(|place| Hint::of(place) >= Some(Hint::Elsewhere))
    }
}
