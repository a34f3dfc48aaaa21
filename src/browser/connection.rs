//! The browser's debugging protocol: JSON messages over two pipes, each ended by a zero byte.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::{Arc, Mutex, mpsc as std_mpsc};
use std::thread;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::{mpsc, oneshot};

use super::{Error, locked};
use crate::harmless;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Message {
    /// Of the command that this answers. An event has none.
    id: Option<u64>,
    session_id: String,
    result: Value,
    error: Value,
    pub method: String,
    pub params: Value,
}

pub(super) struct Connection(Mutex<State>);

#[derive(Default)]
struct State {
    /// `None` once either side has hung up.
    outgoing: Option<std_mpsc::Sender<Vec<u8>>>,
    last_id: u64,
    waiting: HashMap<u64, oneshot::Sender<Message>>,
    sessions: HashMap<String, mpsc::UnboundedSender<Message>>,
    why_ended: String,
}

impl Connection {
    /// `explain` is asked for the reason when the browser hangs up.
    pub(super) fn start(
        reader: impl Read + Send + 'static,
        mut writer: impl Write + Send + 'static,
        explain: impl FnOnce() -> String + Send + 'static,
    ) -> io::Result<Arc<Self>> {
        let (outgoing, queue) = std_mpsc::channel::<Vec<u8>>();
        let state = State { outgoing: Some(outgoing), ..State::default() };
        let connection = Arc::new(Self(Mutex::new(state)));
        thread::Builder::new()
            .spawn(move || queue.iter().try_for_each(|bytes| writer.write_all(&bytes)))?;
        let shared = Arc::clone(&connection);
        thread::Builder::new().spawn(move || {
            for bytes in BufReader::new(reader).split(0).map_while(Result::ok) {
                if let Ok(message) = serde_json::from_slice(&bytes) {
                    shared.deliver(message);
                }
            }
            let why_ended = explain();
            *locked(&shared.0) = State { why_ended, ..State::default() };
        })?;
        Ok(connection)
    }

    pub(super) fn is_open(&self) -> bool {
        locked(&self.0).outgoing.is_some()
    }

    /// The browser quits on this.
    pub(super) fn hang_up(&self) {
        locked(&self.0).outgoing = None;
    }

    pub(super) fn ended(&self) -> Error {
        Error::Ended(locked(&self.0).why_ended.clone())
    }

    /// The events of one session, until the browser hangs up.
    pub(super) fn listen(&self, session: &str) -> mpsc::UnboundedReceiver<Message> {
        let (sender, events) = mpsc::unbounded_channel();
        let mut state = locked(&self.0);
        // A closed tab answers no more, so what waited for it is cleared away here.
        state.sessions.retain(|_, listener| !listener.is_closed());
        state.waiting.retain(|_, caller| !caller.is_closed());
        state.sessions.insert(session.to_owned(), sender);
        events
    }

    /// Sends a command at once, whether or not its answer is awaited. No session means the browser.
    pub(super) fn send(
        &self,
        session: Option<&str>,
        method: &str,
        params: Value,
    ) -> oneshot::Receiver<Message> {
        let (caller, answer) = oneshot::channel();
        let mut state = locked(&self.0);
        state.last_id += 1;
        let id = state.last_id;
        let mut command = json!({"id": id, "method": method});
        command["params"] = params;
        if let Some(session) = session {
            command["sessionId"] = session.into();
        }
        if let Some(outgoing) = &state.outgoing {
            // If that fails the browser is ending, and the reader will say why.
            outgoing.send(format!("{command}\0").into()).ok();
            state.waiting.insert(id, caller);
        }
        answer
    }

    pub(super) async fn call(
        &self,
        session: Option<&str>,
        method: &str,
        params: Value,
    ) -> Result<Value, Error> {
        let answer = self.send(session, method, params).await.map_err(|_| self.ended())?;
        match answer.error["message"].as_str() {
            Some(why) => Err(Error::Refused(format!("{method}: {}", harmless::line(why)))),
            None => Ok(answer.result),
        }
    }

    fn deliver(&self, message: Message) {
        let mut state = locked(&self.0);
        if let Some(caller) = message.id.and_then(|id| state.waiting.remove(&id)) {
            caller.send(message).ok();
        } else if let Some(listener) = state.sessions.get(&message.session_id) {
            listener.send(message).ok();
        }
    }
}
