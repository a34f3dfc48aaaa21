//! Holds the start of a page until its article can be chosen, and then knows what belongs to it.

use std::sync::Arc;

use crate::page::{Article, Block, Credit};

/// The choice is made from at most this much of a page, by [`Block::weight`].
const MAX_HELD_BYTES: usize = 6 * 1024 * 1024;

pub(super) enum Item {
    Credit(Credit),
    /// The headline or a line of the byline, which names people but is not the article's text.
    Masthead(Block),
    Body(Block),
}

#[derive(Default)]
pub(super) struct ArticleStage {
    blocks: Vec<Block>,
    credits: Vec<Credit>,
    held_bytes: usize,
    blocks_judged: usize,
    article: Option<Arc<Article>>,
}

impl ArticleStage {
    pub(super) fn push_block(&mut self, block: Block) {
        self.held_bytes += block.weight();
        self.blocks.push(block);
    }

    pub(super) fn push_credit(&mut self, credit: Credit) {
        self.held_bytes += credit.text.len() + size_of_val(&credit);
        self.credits.push(credit);
    }

    /// Whether enough has been pushed to choose the article before the page ends.
    pub(super) fn is_ready(&self) -> bool {
        self.held_bytes >= MAX_HELD_BYTES
    }

    pub(super) fn article(&mut self) -> Arc<Article> {
        Arc::clone(self.article.get_or_insert_with(|| Arc::new(Article::find(&self.blocks))))
    }

    /// Gives up what is held, keeping only the article's part of it.
    pub(super) fn release(&mut self) -> impl Iterator<Item = Item> + use<> {
        let (article, first) = (self.article(), self.blocks_judged);
        self.blocks_judged += self.blocks.len();
        let mut credits = std::mem::take(&mut self.credits);
        credits.retain(|credit| article.owns(credit));
        let blocks = (first..).zip(std::mem::take(&mut self.blocks));
        let blocks = blocks.filter_map(move |(number, block)| {
            let item =
                if article.has_in_body(number, &block) { Item::Body } else { Item::Masthead };
            article.contains(number, &block).then(|| match block.hidden[..] {
                [] => item(block),
                _ => item(block.visible().into_owned()),
            })
        });
        credits.into_iter().map(Item::Credit).chain(blocks)
    }
}
