//! An HTTP/1.1 server on loopback that records what it is asked.

use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::{ServerConfig, ServerConnection, StreamOwned};

use super::{Authority, Reply, Request, wait_until};

/// Dropping one that nobody connected to fails the test, which then proved nothing about it.
pub struct Server {
    address: SocketAddr,
    shared: Arc<Shared>,
    expects_a_call: bool,
}

struct Shared {
    answer: Box<dyn Fn(&Request) -> Reply + Send + Sync>,
    tls: Option<Arc<ServerConfig>>,
    requests: Mutex<Vec<Request>>,
    connections: AtomicUsize,
    hang_ups: AtomicUsize,
    is_closed: AtomicBool,
}

impl Server {
    pub fn start(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        Self::listen(Box::new(answer), None)
    }

    pub fn always(reply: Reply) -> Self {
        Self::start(move |_| reply.clone())
    }

    /// Gives the replies in order, and the last one from then on.
    pub fn in_turn(replies: impl Into<Vec<Reply>>) -> Self {
        let (replies, turn) = (replies.into(), AtomicUsize::new(0));
        Self::start(move |_| replies[turn.fetch_add(1, SeqCst).min(replies.len() - 1)].clone())
    }

    /// Fails the test if anybody connects.
    pub fn never_called() -> Self {
        let mut server = Self::always(Reply::status("500 Unexpected"));
        server.expects_a_call = false;
        server
    }

    pub fn start_tls(
        authority: &Authority,
        answer: impl Fn(&Request) -> Reply + Send + Sync + 'static,
    ) -> Self {
        Self::listen(Box::new(answer), Some(authority.server_config()))
    }

    fn listen(
        answer: Box<dyn Fn(&Request) -> Reply + Send + Sync>,
        tls: Option<Arc<ServerConfig>>,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let shared = Arc::new(Shared {
            answer,
            tls,
            requests: Mutex::default(),
            connections: AtomicUsize::new(0),
            hang_ups: AtomicUsize::new(0),
            is_closed: AtomicBool::new(false),
        });
        let server = Self {
            address: listener.local_addr().unwrap(),
            shared: shared.clone(),
            expects_a_call: true,
        };
        thread::spawn(move || {
            let incoming = listener.incoming().flatten();
            for stream in incoming.take_while(|_| !shared.is_closed.load(SeqCst)) {
                let (shared, number) = (shared.clone(), shared.connections.fetch_add(1, SeqCst));
                thread::spawn(move || shared.accept(stream, number));
            }
        });
        server
    }

    pub fn address(&self) -> SocketAddr {
        self.address
    }

    pub fn url(&self, path: &str) -> String {
        let secure = if self.shared.tls.is_some() { "s" } else { "" };
        format!("http{secure}://{}{path}", self.address)
    }

    /// In order of arrival.
    pub fn requests(&self) -> Vec<Request> {
        self.shared.requests.lock().unwrap().clone()
    }

    pub fn targets(&self) -> Vec<String> {
        let requests = self.requests().into_iter();
        requests.map(|request| request.target).collect()
    }

    #[track_caller]
    pub fn last_request(&self) -> Request {
        self.requests().pop().expect("a request came")
    }

    #[track_caller]
    pub fn wait_for(&self, target: &str) {
        wait_until(&format!("{target} is asked for"), || {
            self.targets().iter().any(|asked| asked == target)
        });
    }

    /// Waits until a client has left in the middle of a reply.
    #[track_caller]
    pub fn wait_for_hang_up(&self) {
        wait_until("the client hangs up", || self.shared.hang_ups.load(SeqCst) > 0);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let was_called = self.shared.connections.load(SeqCst) > 0;
        self.shared.is_closed.store(true, SeqCst);
        // Wakes the listener, so that it sees that it is closed.
        TcpStream::connect(self.address).ok();
        if !thread::panicking() {
            assert_eq!(was_called, self.expects_a_call, "whether the server was called");
        }
    }
}

impl Shared {
    fn accept(&self, stream: TcpStream, number: usize) -> io::Result<()> {
        stream.set_nodelay(true)?;
        let Some(tls) = &self.tls else {
            return self.serve(&stream, number);
        };
        let mut stream = StreamOwned::new(ServerConnection::new(tls.clone()).unwrap(), stream);
        if let Err(error) = self.serve(&mut stream, number) {
            // Closing with bytes unread would reset the connection, and lose a TLS alert on its way.
            stream.sock.shutdown(Shutdown::Write)?;
            io::copy(&mut stream.sock, &mut io::sink())?;
            return Err(error);
        }
        stream.conn.send_close_notify();
        stream.flush()
    }

    fn serve(&self, stream: impl Read + Write, number: usize) -> io::Result<()> {
        let mut stream = BufReader::new(stream);
        loop {
            let request = match Request::read(&mut stream, number) {
                Err(error) if error.kind() == io::ErrorKind::InvalidData && self.tls.is_none() => {
                    let refusal = b"HTTP/1.1 400 Bad Request\r\n\r\n";
                    return stream.get_mut().write_all(refusal);
                }
                read => read?,
            };
            self.requests.lock().unwrap().push(request.clone());
            let written = (self.answer)(&request).write(stream.get_mut(), &request.method);
            self.hang_ups.fetch_add(written.is_err().into(), SeqCst);
            if !written? {
                return Ok(());
            }
        }
    }
}
