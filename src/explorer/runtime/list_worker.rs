//! The thread that merges the lists of all pages, and finds a pattern's matches in kept text.

use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::time::Instant;

use regex::Regex;
use tokio::sync::mpsc::{self, Receiver};

use crate::explorer::effect::ListWork;
use crate::explorer::message::Message;
use crate::explorer::visit::{Document, Kind};
use crate::names::Options;
use crate::page::Block;
use crate::people::{Collector, Gathering, PageRecord, Roster};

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
                    ListWork::Match { id, pattern, document, page } => {
                        let matches = Arc::new(find_matches(&pattern, &document, page));
                        results.blocking_send(Message::Matched { id, pattern, matches }).ok();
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

fn find_matches(pattern: &Regex, document: &Document, page: PageRecord) -> Roster {
    let mut finder =
        Collector::new(Options { pattern: Some(pattern.clone()), keep_mentions: true });
    for text in document.block_texts() {
        finder.read(&Block { text: text.to_owned(), ..Block::default() });
    }
    Roster::of_page(page, finder.people()).presorted()
}
