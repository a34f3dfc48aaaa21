//! What a test server answers, down to the byte and to where it pauses.

use std::io::{self, Read, Write};
use std::sync::{Arc, Condvar, Mutex};

use super::PATIENCE;

/// Holds a reply back until the test opens it.
#[derive(Clone, Default)]
pub struct Gate(Arc<(Mutex<bool>, Condvar)>);

impl Gate {
    pub fn open(&self) {
        *self.0.0.lock().unwrap() = true;
        self.0.1.notify_all();
    }

    pub fn wait(&self) {
        let (is_open, changed) = &*self.0;
        drop(changed.wait_timeout_while(is_open.lock().unwrap(), PATIENCE, |is_open| !*is_open));
    }
}

/// One with only [`Reply::body`] gets a `Content-Length` and keeps its connection. Any `then_` step
/// makes the body end with the connection, unless a header promises a length.
#[derive(Clone)]
pub struct Reply {
    /// Without its closing blank line. Empty for [`Reply::raw`].
    head: Vec<u8>,
    body: Vec<u8>,
    steps: Vec<Step>,
}

#[derive(Clone)]
enum Step {
    Send(Vec<u8>),
    Wait(Gate),
    Repeat(Vec<u8>),
    Stall,
}

impl Reply {
    /// From the status line after its version, such as `404 Not Found`.
    pub fn status(status: impl AsRef<[u8]>) -> Self {
        Self {
            head: [b"HTTP/1.1 ", status.as_ref(), b"\r\n"].concat(),
            body: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub fn typed(content_type: &str, body: impl AsRef<[u8]>) -> Self {
        let reply = Self::status("200 OK");
        reply.header("Content-Type", content_type).body(body)
    }

    pub fn html(body: impl AsRef<[u8]>) -> Self {
        Self::typed("text/html", body)
    }

    pub fn redirect(status: u16, location: impl AsRef<[u8]>) -> Self {
        Self::status(format!("{status} Moved")).header("Location", location)
    }

    /// Just these bytes, after which the connection ends.
    pub fn raw(bytes: impl AsRef<[u8]>) -> Self {
        Self { head: Vec::new(), body: bytes.as_ref().to_vec(), steps: Vec::new() }.then_close()
    }

    pub fn header(mut self, name: &str, value: impl AsRef<[u8]>) -> Self {
        let line = [name.as_bytes(), b": ", value.as_ref(), b"\r\n"];
        self.head.extend(line.concat());
        self
    }

    pub fn body(mut self, body: impl AsRef<[u8]>) -> Self {
        self.body = body.as_ref().to_vec();
        self
    }

    pub fn then_send(self, bytes: impl AsRef<[u8]>) -> Self {
        self.then(Step::Send(bytes.as_ref().to_vec()))
    }

    pub fn then_wait(self, gate: &Gate) -> Self {
        self.then(Step::Wait(gate.clone()))
    }

    /// Sends `bytes` over and over until the client hangs up.
    pub fn then_repeat(self, bytes: impl AsRef<[u8]>) -> Self {
        self.then(Step::Repeat(bytes.as_ref().to_vec()))
    }

    /// Sends nothing more until the client hangs up.
    pub fn then_stall(self) -> Self {
        self.then(Step::Stall)
    }

    pub fn then_close(self) -> Self {
        self.then_send("")
    }

    fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    /// Whether the connection can take another request. An error means that the client hung up.
    pub(super) fn write(self, stream: &mut (impl Read + Write), method: &str) -> io::Result<bool> {
        let (mut start, is_whole) = (self.head, self.steps.is_empty());
        if is_whole {
            write!(start, "Content-Length: {}\r\n\r\n", self.body.len())?;
        } else if !start.is_empty() {
            start.extend(b"Connection: close\r\n\r\n");
        }
        if method != "HEAD" {
            start.extend(self.body);
        }
        stream.write_all(&start)?;
        for step in self.steps {
            stream.flush()?;
            match step {
                Step::Send(bytes) => stream.write_all(&bytes)?,
                Step::Wait(gate) => gate.wait(),
                Step::Repeat(bytes) => loop {
                    stream.write_all(&bytes)?;
                },
                Step::Stall => loop {
                    stream.read_exact(&mut [0])?;
                },
            }
        }
        stream.flush()?;
        Ok(is_whole)
    }
}
