//! The body as the worker reads it. Before it waits for more, it lets out all that was found.

use std::cell::RefCell;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::PathBuf;

use bytes::{Buf, Bytes};
use tokio::sync::mpsc::{self, error::TryRecvError};
use tokio::time::sleep_until;

use super::Order;
use super::outbox::Outbox;
use super::task::Line;

const PUMP_BYTES: usize = 64 * 1024;

pub(super) type Chunks = mpsc::Sender<io::Result<Bytes>>;
type Incoming = mpsc::Receiver<io::Result<Bytes>>;

pub(super) enum Supply {
    File(PathBuf),
    Stdin,
    /// With the promised length.
    Chunks(Incoming, Option<u64>),
}

enum Stream {
    File(File),
    Chunks(Incoming, Bytes),
}

pub(super) struct Input<'a, 'b> {
    stream: Stream,
    line: &'a Line,
    outbox: &'a RefCell<Outbox<'b>>,
}

impl<'a, 'b> Input<'a, 'b> {
    pub(super) fn open(
        supply: Supply,
        line: &'a Line,
        outbox: &'a RefCell<Outbox<'b>>,
    ) -> io::Result<Self> {
        let (stream, total) = match supply {
            Supply::Chunks(chunks, total) => (Stream::Chunks(chunks, Bytes::new()), total),
            Supply::Stdin => (pump(|| Ok(io::stdin()))?, None),
            Supply::File(path) => match fs::metadata(&path)? {
                file if file.is_file() => (Stream::File(File::open(path)?), Some(file.len())),
                file if file.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
                _ => (pump(|| File::open(path))?, None),
            },
        };
        outbox.borrow_mut().total = total;
        Ok(Self { stream, line, outbox })
    }
}

impl Read for Input<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.has(Order::Stop) {
            return Err(stopped());
        }
        let count = match &mut self.stream {
            Stream::File(file) => file.read(buffer)?,
            Stream::Chunks(chunks, rest) => {
                while rest.is_empty() {
                    match next_chunk(chunks, self.line, self.outbox) {
                        Some(chunk) => *rest = chunk?,
                        None => return Ok(0),
                    }
                }
                let count = rest.len().min(buffer.len());
                rest.copy_to_slice(&mut buffer[..count]);
                count
            }
        };
        self.outbox.borrow_mut().count_received(count);
        Ok(count)
    }
}

fn next_chunk(
    chunks: &mut Incoming,
    line: &Line,
    outbox: &RefCell<Outbox<'_>>,
) -> Option<io::Result<Bytes>> {
    loop {
        match chunks.try_recv() {
            Ok(chunk) => return Some(chunk),
            Err(TryRecvError::Disconnected) => return None,
            Err(TryRecvError::Empty) => {}
        }
        let lists_due = outbox.borrow_mut().flush();
        let woken = tokio::runtime::Handle::current().block_on(async {
            let lists_are_due = async {
                match lists_due {
                    Some(due) => sleep_until(due.into()).await,
                    None => std::future::pending().await,
                }
            };
            tokio::select! {
                chunk = chunks.recv() => Some(chunk),
                () = line.until(Order::Stop) => Some(Some(Err(stopped()))),
                () = lists_are_due => None,
            }
        });
        if let Some(chunk) = woken {
            return chunk;
        }
    }
}

fn stopped() -> io::Error {
    io::Error::other("stopped")
}

/// A pipe can block for ever, so a thread that nobody waits for opens and reads it.
fn pump<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> io::Result<Stream> {
    let (sender, chunks) = mpsc::channel(4);
    std::thread::Builder::new().spawn(move || {
        let copied = open().and_then(|mut pipe| {
            let mut buffer = vec![0; PUMP_BYTES];
            loop {
                let chunk = match pipe.read(&mut buffer) {
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => Bytes::copy_from_slice(&buffer[..read?]),
                };
                if chunk.is_empty() || sender.blocking_send(Ok(chunk)).is_err() {
                    return Ok(());
                }
            }
        });
        if let Err(error) = copied {
            sender.blocking_send(Err(error)).ok();
        }
    })?;
    Ok(Stream::Chunks(chunks, Bytes::new()))
}
