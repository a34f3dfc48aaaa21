//! Tags a page's blocks on two threads, and records them in order.
//!
//! A partner thread takes batches as the page is parsed. The parsing thread takes whichever the
//! partner has no room or no time for. Tags depend on the block alone, so who does it cannot matter.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, MutexGuard};

use super::lower_case::with_capitals;
use super::passages::passages;
use super::proposals::tokens_of;
use super::tagged::Tagged;
use super::tagger::{Tag, Tagger, Token};
use crate::cores;
use crate::page::Block;

/// A page with less text is not worth a thread, and one thread waits no longer for the other's last.
const BATCH_BYTES: usize = 1024;
/// Stands for a block's fixed costs, so that a batch of tiny ones is bounded too.
const BYTES_PER_BLOCK: usize = 16;
const MAX_QUEUED: usize = 64;
/// Past this the parsing thread waits, which bounds what piles up behind a slow partner.
const MAX_UNRECORDED: usize = 2 * MAX_QUEUED;

#[derive(Clone, Copy)]
pub(super) enum Role {
    Text { number: u32, keep_mentions: bool },
    Credit { typed_as_person: bool },
}

/// Takes in the blocks of a page in order, on either thread.
pub(super) trait Recorder: Default + Send + 'static {
    fn record(&mut self, line: &Tagged<'_>, role: Role);
}

/// With its place in the page.
type Batch = (usize, Vec<(Arc<Block>, Role)>);

/// A block that was tagged before its turn to be recorded.
struct Early {
    block: Arc<Block>,
    role: Role,
    tags: Vec<Tag>,
}

#[derive(Default)]
struct Shared<R> {
    recorder: Mutex<R>,
    /// The place of the batch whose turn it is. It changes only while the recorder is locked.
    due: AtomicUsize,
    early: Mutex<BTreeMap<usize, Vec<Early>>>,
}

struct Partner {
    queue: SyncSender<Batch>,
    queued: Arc<Mutex<Receiver<Batch>>>,
    /// A message for each batch that it is done with.
    done: Receiver<()>,
    /// Batches that were queued, and not yet taken back or heard of.
    owed: usize,
}

#[derive(Default)]
pub(super) struct TaggingThreads<R: Recorder> {
    core: cores::Claim,
    tagger: Tagger,
    shared: Arc<Shared<R>>,
    partner: Option<Partner>,
    batch: Vec<(Arc<Block>, Role)>,
    batch_bytes: usize,
    closed: usize,
}

impl<R: Recorder> TaggingThreads<R> {
    pub(super) fn push(&mut self, block: Arc<Block>, role: Role) {
        self.batch_bytes += block.text.len() + BYTES_PER_BLOCK;
        self.batch.push((block, role));
        if self.batch_bytes < BATCH_BYTES {
            return;
        }
        if self.core.has_spare_core && self.partner.is_none() {
            self.partner = Partner::start(Arc::clone(&self.shared));
        }
        let batch = self.close_batch();
        let refused = match &mut self.partner {
            Some(partner) => partner.offer(batch),
            None => Some(batch),
        };
        if let Some(batch) = refused {
            self.shared.work_on(batch, &mut self.tagger);
        }
        if self.closed - self.shared.due.load(Ordering::Relaxed) > MAX_UNRECORDED {
            drop(self.finish());
        }
    }

    /// The recorder, once it has had every block.
    pub(super) fn finish(&mut self) -> MutexGuard<'_, R> {
        while let Some(batch) = self.partner.as_mut().and_then(Partner::take_back) {
            self.shared.work_on(batch, &mut self.tagger);
        }
        let last = self.close_batch();
        self.shared.work_on(last, &mut self.tagger);
        if let Some(partner) = &mut self.partner {
            for _ in 0..std::mem::take(&mut partner.owed) {
                partner.done.recv().expect("the partner does every batch that it takes");
            }
        }
        let mut recorder = locked(&self.shared.recorder);
        self.shared.catch_up(&mut recorder);
        recorder
    }

    fn close_batch(&mut self) -> Batch {
        (self.closed, self.batch_bytes) = (self.closed + 1, 0);
        (self.closed - 1, std::mem::take(&mut self.batch))
    }
}

/// A long page's list needs the room at once, and the partner may take a while to let go.
impl<R: Recorder> Drop for TaggingThreads<R> {
    fn drop(&mut self) {
        while self.partner.as_mut().and_then(Partner::take_back).is_some() {}
        if let Ok(mut recorder) = self.shared.recorder.lock() {
            *recorder = R::default();
        }
    }
}

impl<R: Recorder> Shared<R> {
    /// Never waits for the other thread.
    fn work_on(&self, (place, blocks): Batch, tagger: &mut Tagger) {
        if self.due.load(Ordering::Relaxed) == place
            && let Ok(mut recorder) = self.recorder.try_lock()
        {
            for (block, role) in &blocks {
                with_tokens(block, |tokens| {
                    recorder
                        .record(&Tagged { block, tokens, tags: &tags_of(tagger, tokens) }, *role);
                });
            }
            self.due.fetch_add(1, Ordering::Relaxed);
            return self.catch_up(&mut recorder);
        }
        let early = blocks.into_iter().map(|(block, role)| {
            let tags = with_tokens(&block, |tokens| tags_of(tagger, tokens));
            Early { block, role, tags }
        });
        let early = early.collect();
        locked(&self.early).insert(place, early);
        if let Ok(mut recorder) = self.recorder.try_lock() {
            self.catch_up(&mut recorder);
        }
    }

    /// Records the early batches whose turn has come.
    fn catch_up(&self, recorder: &mut R) {
        let next = || locked(&self.early).remove(&self.due.load(Ordering::Relaxed));
        while let Some(blocks) = next() {
            for Early { block, role, tags } in &blocks {
                with_tokens(block, |tokens| {
                    recorder.record(&Tagged { block, tokens, tags }, *role);
                });
            }
            self.due.fetch_add(1, Ordering::Relaxed);
        }
    }
}

impl Partner {
    /// It ends when its queue is dropped.
    fn start(shared: Arc<Shared<impl Recorder>>) -> Option<Self> {
        let (queue, queued) = mpsc::sync_channel::<Batch>(MAX_QUEUED);
        let (report, done) = mpsc::channel();
        let queued = Arc::new(Mutex::new(queued));
        let batches = Arc::clone(&queued);
        let work = move || {
            let mut tagger = Tagger::default();
            let next = || batches.lock().ok()?.recv().ok();
            while let Some(batch) = next() {
                shared.work_on(batch, &mut tagger);
                report.send(()).ok();
            }
        };
        std::thread::Builder::new().spawn(work).ok()?;
        Some(Self { queue, queued, done, owed: 0 })
    }

    /// Gives the batch back if there is no room for it.
    fn offer(&mut self, batch: Batch) -> Option<Batch> {
        self.owed -= self.done.try_iter().count();
        let refused = self.queue.try_send(batch).err();
        self.owed += usize::from(refused.is_none());
        refused.map(|(TrySendError::Full(batch) | TrySendError::Disconnected(batch))| batch)
    }

    fn take_back(&mut self) -> Option<Batch> {
        // The partner holds the lock only while it takes a batch or waits for one.
        let batch = self.queued.try_lock().ok()?.try_recv().ok()?;
        self.owed -= 1;
        Some(batch)
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("neither thread panics")
}

/// Tokens borrow their text, so an early block has them made twice.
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

    type Log = Vec<(String, Vec<Tag>)>;

    impl Recorder for Log {
        fn record(&mut self, line: &Tagged<'_>, _: Role) {
            self.push((line.block.text.clone(), line.tags.to_vec()));
        }
    }

    #[test]
    fn blocks_are_recorded_in_order_with_the_tags_of_one_thread() {
        let who = |n| if n % 16 == 0 { "Ida Voss" } else { "someone" };
        let texts: Vec<String> = (0..3000)
            .map(|n| format!("on day {n}, {} spoke{}.", who(n), " and sang".repeat(n % 9)))
            .collect();
        let mut threads = TaggingThreads::<Log>::default();
        threads.core.has_spare_core = true;
        for (index, text) in texts.iter().enumerate() {
            let block = Block { text: text.clone(), ..Block::default() };
            threads.push(block.into(), Role::Text { number: 0, keep_mentions: false });
            if index % 2500 == 7 {
                assert_eq!(threads.finish().len(), index + 1);
            }
        }
        assert!(threads.partner.is_some());

        let mut alone = Tagger::default();
        let expected =
            texts.iter().map(|text| (text.clone(), tags_of(&mut alone, &tokens_of(text, &[]))));
        assert!(expected.eq(threads.finish().drain(..)));
    }
}
