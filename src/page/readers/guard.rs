//! Runs a document's reader where it can do no harm: on a thread of its own, within an allowance
//! of bytes, its panic caught and its silence timed.

use std::cell::Cell;
use std::sync::Once;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use std::{panic, thread};

use super::content::Content;
use crate::page::error::Fault;

/// A real page takes milliseconds.
pub(super) const PATIENCE: Duration = Duration::from_mins(1);
const CHECK_INTERVAL: Duration = Duration::from_millis(50);
/// The readers and their parsers bound how deep they recurse. This is many times what that takes.
const STACK_BYTES: usize = 16 * 1024 * 1024;
const QUEUE_LENGTH: usize = 256;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// How many more bytes a document may unpack to.
pub(super) struct Allowance(Cell<u64>);

impl Allowance {
    pub(super) fn new(bytes: u64) -> Self {
        Self(Cell::new(bytes))
    }

    pub(super) fn left(&self) -> u64 {
        self.0.get()
    }

    pub(super) fn spend(&self, bytes: usize) -> Result<(), Fault> {
        self.0.set(self.left().checked_sub(bytes as u64).ok_or(Fault::TooLarge)?);
        Ok(())
    }
}

pub(super) struct Output(SyncSender<Content>);

impl Output {
    pub(super) fn send(&self, content: Content) -> Result<(), Fault> {
        self.0.send(content).map_err(|_| Fault::Abandoned)
    }
}

/// Hands what `read` sends to `take`, for as long as `is_wanted`. A reader that is given up on
/// ends when it next sends.
pub(super) fn run(
    read: impl FnOnce(&Output) -> Result<(), Fault> + Send + 'static,
    patience: Duration,
    is_wanted: &dyn Fn() -> bool,
    mut take: impl FnMut(Content),
) -> Result<(), Fault> {
    // Set at the first document, and so around the explorer's hook, which would end the program.
    static QUIETEN: Once = Once::new();
    QUIETEN.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic);
            }
        }));
    });
    let (sender, contents) = mpsc::sync_channel(QUEUE_LENGTH);
    let reader = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        IS_GUARDED.set(true);
        read(&Output(sender))
    });
    let reader = reader.map_err(|_| Fault::Panicked)?;
    let (mut silence, mut checked_at) = (Duration::ZERO, Instant::now());
    loop {
        match contents.recv_timeout(CHECK_INTERVAL) {
            Ok(content) => {
                silence = Duration::ZERO;
                take(content);
            }
            // Counted, not read off the clock, so that a suspended program is not taken for stuck.
            Err(RecvTimeoutError::Timeout) if silence < patience => silence += CHECK_INTERVAL,
            Err(RecvTimeoutError::Timeout) => return Err(Fault::Stuck),
            Err(RecvTimeoutError::Disconnected) => {
                return reader.join().unwrap_or(Err(Fault::Panicked));
            }
        }
        if checked_at.elapsed() >= CHECK_INTERVAL {
            checked_at = Instant::now();
            if !is_wanted() {
                return Err(Fault::Abandoned);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_an_error_and_what_came_before_is_kept() {
        let mut taken = Vec::new();
        let read = |output: &Output| {
            output.send(Content::Page(1))?;
            panic!("a fault in the reader")
        };
        let result = run(read, PATIENCE, &|| true, |content| taken.push(content));
        assert_eq!((result, taken), (Err(Fault::Panicked), vec![Content::Page(1)]));
        assert!(!IS_GUARDED.get());
    }

    #[test]
    fn a_reader_that_never_returns_is_left_behind() {
        for (patience, is_wanted, fault) in
            [(Duration::ZERO, true, Fault::Stuck), (PATIENCE, false, Fault::Abandoned)]
        {
            let (_held, never) = mpsc::channel::<()>();
            let read = move |_: &Output| never.recv().or(Ok(()));
            assert_eq!(run(read, patience, &|| is_wanted, drop), Err(fault));
        }
    }
}
