//! A block with its tokens and what the tagger made of them.

use std::ops::Range;

use super::tagger::{Tag, Token};
use crate::page::Block;

pub(super) struct Tagged<'a> {
    pub block: &'a Block,
    pub tokens: &'a [Token<'a>],
    pub tags: &'a [Tag],
}

impl Tagged<'_> {
    /// The tags of these tokens. Only words with a capital have one.
    pub(super) fn tags_of(&self, tokens: &Range<usize>) -> &[Tag] {
        let rest = &self.tags[self.tags.partition_point(|tag| tag.token < tokens.start)..];
        &rest[..rest.iter().take_while(|tag| tag.token < tokens.end).count()]
    }

    /// The chance that the token is part of a person's name.
    pub(super) fn person(&self, token: usize) -> f32 {
        self.mean(&(token..token + 1), Tag::person)
    }

    pub(super) fn mean(&self, tokens: &Range<usize>, chance: impl Fn(&Tag) -> f32) -> f32 {
        let add = |(sum, count), tag| (sum + chance(tag), count + 1.0);
        let (sum, count): (f32, f32) = self.tags_of(tokens).iter().fold((0.0, 0.0), add);
        sum / count.max(1.0)
    }

    /// Empty past the end.
    pub(super) fn text(&self, token: usize) -> &str {
        self.tokens.get(token).map_or("", |token| token.text)
    }

    pub(super) fn bytes_of(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].start..self.tokens[tokens.end - 1].end()
    }

    pub(super) fn text_of(&self, tokens: &Range<usize>) -> &str {
        &self.block.text[self.bytes_of(tokens)]
    }

    pub(super) fn tokens_in(&self, bytes: &Range<usize>) -> Range<usize> {
        let from = |offset| self.tokens.partition_point(|token| token.start < offset);
        from(bytes.start)..from(bytes.end)
    }

    /// Whether an element starts or ends between this token and the one before.
    pub(super) fn follows_seam(&self, token: usize) -> bool {
        let (seams, gap) = (&self.block.seams, self.tokens[token - 1].end());
        let next = seams.get(seams.partition_point(|&seam| seam < gap));
        next.is_some_and(|&seam| seam <= self.tokens[token].start)
    }
}
