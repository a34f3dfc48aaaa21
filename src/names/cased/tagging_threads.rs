//! Tags a page's blocks on two threads, and gives them back in order.
//!
//! A partner thread takes batches as the page is parsed. The parsing thread tags whichever the
//! partner has no room or no time for. Tags depend on the block alone, so who does it cannot matter.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::sync::{Arc, Mutex};

use super::lower_case::with_capitals;
use super::passages::passages;
use super::proposals::tokens_of;
use super::tagger::{Tag, Tagger, Token};
use crate::page::Block;

/// A page with less text than this is not worth a thread.
const BATCH_BYTES: usize = 2048;
/// Stands for a block's fixed costs, so that a batch of tiny ones is bounded too.
const BYTES_PER_BLOCK: usize = 16;
const MAX_QUEUED: usize = 32;
/// Past this the parsing thread waits, which bounds what piles up behind a slow partner.
const MAX_UNFINISHED: usize = 2 * MAX_QUEUED;

/// How many pages are being read in this process.
static PAGES: AtomicUsize = AtomicUsize::new(0);

#[derive(Clone, Copy)]
pub(super) enum Role {
    Text { number: u32, keep_mentions: bool },
    Credit { typed_as_person: bool },
}

/// Takes in a block with its tokens and their tags.
pub(super) trait Record: FnMut(&Block, Role, &[Token<'_>], &[Tag]) {}

impl<F: FnMut(&Block, Role, &[Token<'_>], &[Tag])> Record for F {}

struct TaggedBlock {
    block: Block,
    role: Role,
    tags: Vec<Tag>,
}

/// With its place in the page.
type Batch = (usize, Vec<TaggedBlock>);

struct Partner {
    queue: SyncSender<Batch>,
    queued: Arc<Mutex<Receiver<Batch>>>,
    results: Receiver<Batch>,
}

/// A page's count among [`PAGES`].
struct Turn {
    /// Where other pages keep the cores busy, a partner only adds work.
    has_spare_core: bool,
}

impl Default for Turn {
    fn default() -> Self {
        Self { has_spare_core: PAGES.fetch_add(1, Ordering::Relaxed) + 1 < *crate::CORES }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        PAGES.fetch_sub(1, Ordering::Relaxed);
    }
}

#[derive(Default)]
pub(super) struct TaggingThreads {
    turn: Turn,
    tagger: Tagger,
    partner: Option<Partner>,
    batch: Vec<TaggedBlock>,
    batch_bytes: usize,
    closed: usize,
    returned: usize,
    tagged: BTreeMap<usize, Vec<TaggedBlock>>,
}

impl TaggingThreads {
    /// `record` gets whichever blocks are ready, which may be none.
    pub(super) fn push(&mut self, block: &Block, role: Role, mut record: impl Record) {
        if !self.turn.has_spare_core {
            return with_tokens(block, |tokens| {
                record(block, role, tokens, &tags_of(&mut self.tagger, tokens));
            });
        }
        self.batch_bytes += block.text.len() + BYTES_PER_BLOCK;
        self.batch.push(TaggedBlock { block: block.clone(), role, tags: Vec::new() });
        if self.batch_bytes < BATCH_BYTES {
            return;
        }
        let batch = self.close_batch();
        self.partner = self.partner.take().or_else(Partner::start);
        let offered = match &self.partner {
            Some(partner) => partner.queue.try_send(batch),
            None => Err(TrySendError::Full(batch)),
        };
        if let Err(TrySendError::Full(batch) | TrySendError::Disconnected(batch)) = offered {
            self.tag_here(batch);
        }
        self.collect(MAX_UNFINISHED, record);
    }

    /// `record` gets every block that it has not had.
    pub(super) fn finish(&mut self, record: impl Record) {
        let batch = self.close_batch();
        self.tag_here(batch);
        self.collect(0, record);
    }

    fn close_batch(&mut self) -> Batch {
        (self.closed, self.batch_bytes) = (self.closed + 1, 0);
        (self.closed - 1, std::mem::take(&mut self.batch))
    }

    fn tag_here(&mut self, (place, mut blocks): Batch) {
        tag(&mut self.tagger, &mut blocks);
        self.tagged.insert(place, blocks);
    }

    fn collect(&mut self, max_unfinished: usize, mut record: impl Record) {
        loop {
            self.tagged.extend(self.partner.iter().flat_map(|partner| partner.results.try_iter()));
            while let Some(blocks) = self.tagged.remove(&self.returned) {
                for TaggedBlock { block, role, tags } in &blocks {
                    with_tokens(block, |tokens| record(block, *role, tokens, tags));
                }
                self.returned += 1;
            }
            let Some(partner) =
                self.partner.as_ref().filter(|_| self.closed - self.returned > max_unfinished)
            else {
                return;
            };
            // The partner holds the lock only while it takes a batch or waits for one.
            if let Some(batch) =
                partner.queued.try_lock().ok().and_then(|queued| queued.try_recv().ok())
            {
                self.tag_here(batch);
            } else {
                let (place, blocks) =
                    partner.results.recv().expect("the partner tags every batch that it takes");
                self.tagged.insert(place, blocks);
            }
        }
    }
}

impl Partner {
    /// It ends when its queue is dropped.
    fn start() -> Option<Self> {
        let (queue, queued) = mpsc::sync_channel::<Batch>(MAX_QUEUED);
        let (done, results) = mpsc::channel();
        let queued = Arc::new(Mutex::new(queued));
        let shared = Arc::clone(&queued);
        let work = move || {
            let mut tagger = Tagger::default();
            let next = || shared.lock().ok()?.recv().ok();
            while let Some((place, mut blocks)) = next() {
                tag(&mut tagger, &mut blocks);
                done.send((place, blocks)).ok();
            }
        };
        std::thread::Builder::new().spawn(work).ok()?;
        Some(Self { queue, queued, results })
    }
}

fn tag(tagger: &mut Tagger, blocks: &mut [TaggedBlock]) {
    for TaggedBlock { block, tags, .. } in blocks {
        *tags = with_tokens(block, |tokens| tags_of(tagger, tokens));
    }
}

/// Tokens borrow their text, so they are made anew on each thread that needs them.
fn with_tokens<T>(block: &Block, work: impl FnOnce(&[Token<'_>]) -> T) -> T {
    let tokens = tokens_of(&block.text, &block.links);
    match with_capitals(&block.text, &tokens) {
        Some(restored) => work(&tokens_of(&restored, &block.links)),
        None => work(&tokens),
    }
}

fn tags_of(tagger: &mut Tagger, tokens: &[Token<'_>]) -> Vec<Tag> {
    let mut tags = Vec::new();
    for passage in passages(tokens) {
        let in_block = |tag: Tag| Tag { token: passage.start + tag.token, ..tag };
        tags.extend(tagger.tag(&tokens[passage.clone()]).into_iter().map(in_block));
    }
    tags
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_come_back_in_order_with_the_tags_of_one_thread() {
        let texts: Vec<String> = (0..3000)
            .map(|n| format!("On day {n}, Ida Voss spoke{}.", " and sang".repeat(n % 9)))
            .collect();
        let (mut threads, mut recorded) = (TaggingThreads::default(), Vec::new());
        threads.turn.has_spare_core = true;
        let mut record = |block: &Block, _, _: &[Token<'_>], tags: &[Tag]| {
            recorded.push((block.text.clone(), tags.to_vec()));
        };
        for (index, text) in texts.iter().enumerate() {
            threads.push(
                &Block { text: text.clone(), ..Block::default() },
                Role::Text { number: 0, keep_mentions: false },
                &mut record,
            );
            if index % 2500 == 7 {
                threads.finish(&mut record);
            }
        }
        threads.finish(&mut record);
        assert!(threads.partner.is_some());

        let mut alone = Tagger::default();
        let expected = texts.iter().map(|text| (text.clone(), alone.tag(&tokens_of(text, &[]))));
        assert!(expected.eq(recorded));
    }
}
