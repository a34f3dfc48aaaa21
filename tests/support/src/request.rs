//! A request as a test server received it.

use std::io::{self, BufRead, Read};

#[derive(Clone, Debug, Default)]
pub struct Request {
    pub method: String,
    /// The path and query or, for a proxy, the whole URL.
    pub target: String,
    /// With their names in lower case.
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
    /// The request line and headers, byte for byte.
    pub head: Vec<u8>,
    /// Counts the server's connections from 0.
    pub connection: usize,
}

impl Request {
    pub fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(known, _)| known == name);
        found.map(|(_, value)| value.as_str())
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }

    pub(super) fn read(stream: &mut impl BufRead, connection: usize) -> io::Result<Self> {
        let mut head = Vec::new();
        while !head.ends_with(b"\r\n\r\n") {
            // A TLS handshake sent to a plain port has no line to wait for.
            let is_handshake = head.is_empty() && stream.fill_buf()?.first() == Some(&0x16);
            if is_handshake {
                return Err(io::ErrorKind::InvalidData.into());
            }
            if stream.read_until(b'\n', &mut head)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        let text = String::from_utf8_lossy(&head).into_owned();
        let mut words = text.split(' ').map(str::to_owned);
        let headers = text.lines().skip(1).filter_map(|line| {
            let (name, value) = line.split_once(':')?;
            Some((name.to_ascii_lowercase(), value.trim().to_owned()))
        });
        let mut request = Self {
            method: words.next().unwrap_or_default(),
            target: words.next().unwrap_or_default(),
            headers: headers.collect(),
            body: Vec::new(),
            head,
            connection,
        };
        let length = request.header("content-length");
        let length = length.map_or(0, |length| length.parse().unwrap());
        stream.take(length).read_to_end(&mut request.body)?;
        Ok(request)
    }
}
