//! The thread that merges the lists of all pages, and rereads kept text.

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::time::Instant;

use tokio::sync::mpsc::{self, Receiver};

use crate::explorer::effect::ListWork;
use crate::explorer::message::Message;
use crate::explorer::visit::Kind;
use crate::names::Options;
use crate::people::Gathering;

/// A merged list is rebuilt whole, so a long one is sent less often.
const REST_PER_BUILD_TIME: u32 = 2;

pub(super) fn start() -> (Sender<ListWork>, Receiver<Message>) {
    let (sender, queue) = channel();
    let (results, messages) = mpsc::channel(1);
    std::thread::spawn(move || {
        let mut gatherings: [Gathering; Kind::ALL.len()] = Default::default();
        while let Ok(first) = queue.recv() {
            let mut has_changed = [false; Kind::ALL.len()];
            for work in [first].into_iter().chain(queue.try_iter().collect::<Vec<_>>()) {
                match work {
                    ListWork::Gather { kind, rank, roster } => {
                        gatherings[kind as usize].add(rank, &roster);
                        has_changed[kind as usize] = true;
                    }
                    ListWork::ForgetMatches => {
                        gatherings[Kind::Matches as usize] = Gathering::default();
                        has_changed[Kind::Matches as usize] = true;
                    }
                    ListWork::Reread(id, view, rereading) => {
                        let finding = rereading.run(Options { pattern: None, keep_mentions: true });
                        results.blocking_send(Message::Reread(id, view, finding)).ok();
                    }
                }
            }
            let started = Instant::now();
            for kind in Kind::ALL.into_iter().filter(|&kind| has_changed[kind as usize]) {
                let roster = Arc::new(gatherings[kind as usize].roster().presorted());
                results.blocking_send(Message::Gathered(kind, roster)).ok();
            }
            std::thread::sleep(started.elapsed() * REST_PER_BUILD_TIME);
        }
    });
    (sender, messages)
}
