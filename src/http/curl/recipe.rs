//! Builds a request from curl's flags. Our own command line and pasted commands share it.

use std::io;
use std::path::{Path, PathBuf};

use super::data::{add_query, in_memory, path_from, read_all, without_line_breaks};
use crate::disk;
use crate::http::payload::unreadable;
use crate::http::request::form_encode;
use crate::http::{Auth, Body, Content, Field, Header, Netrc, Part, Pin, Request, RequestError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Method,
    Header,
    UserAgent,
    Referer,
    User,
    Bearer,
    Digest,
    Netrc,
    NetrcFile,
    Cert,
    Key,
    Resolve,
    /// `-b` with `name=value`. A cookie file is the caller's to load.
    Cookie,
    Data,
    DataRaw,
    DataBinary,
    DataUrlencode,
    Json,
    Form,
    FormString,
    Get,
    Head,
}

/// The flags given so far.
#[derive(Clone, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Recipe {
    /// Whether `@-` may read standard input.
    stdin_is_free: bool,
    method: Option<String>,
    headers: Vec<Header>,
    /// From `-A` and `-e`, which give way to `-H`.
    shorthands: Vec<Header>,
    cookies: Vec<String>,
    auth: Auth,
    digest: bool,
    netrc: Netrc,
    cert: Option<PathBuf>,
    key: Option<PathBuf>,
    resolve: Vec<Pin>,
    data: Option<Content>,
    is_json: bool,
    parts: Vec<Part>,
    data_in_query: bool,
    head_only: bool,
}

impl Recipe {
    pub(crate) fn with_stdin() -> Self {
        Self { stdin_is_free: true, ..Self::default() }
    }

    /// Flags must come in the order in which they were written.
    pub(crate) fn add(&mut self, flag: Flag, value: &[u8]) -> Result<(), RequestError> {
        let text = String::from_utf8_lossy(value);
        match flag {
            Flag::Method => self.method = Some(text.into_owned()),
            Flag::Header => self.add_headers(&text)?,
            Flag::UserAgent => self.add_shorthand("User-Agent", &text),
            Flag::Referer => self.add_shorthand("Referer", text.trim_end_matches(";auto")),
            Flag::User => self.auth = Auth::basic(&text),
            Flag::Bearer => self.auth = Auth::Bearer(text.into_owned()),
            Flag::Digest => self.digest = true,
            Flag::Netrc if self.netrc != Netrc::Off => {}
            Flag::Netrc => self.netrc = Netrc::Home,
            Flag::NetrcFile => self.netrc = Netrc::File(path_from(value)),
            Flag::Cert => self.cert = Some(certificate_path(&text)),
            Flag::Key => self.key = Some(path_from(value)),
            Flag::Resolve => {
                let pin = Pin::parse(&text).map_err(|why| RequestError::new(Field::Options, why));
                self.resolve.push(pin?);
            }
            Flag::Cookie => self.cookies.push(text.trim_ascii().to_owned()),
            Flag::Form | Flag::FormString => self.add_part(flag, &text)?,
            Flag::Get => self.data_in_query = true,
            Flag::Head => self.head_only = true,
            Flag::Data | Flag::DataRaw | Flag::DataBinary | Flag::DataUrlencode | Flag::Json => {
                let piece = self.read_data(flag, value)?;
                self.add_data(flag, piece)?;
            }
        }
        Ok(())
    }

    /// `base` as these flags change it.
    pub(crate) fn apply(&self, mut base: Request) -> Result<Request, RequestError> {
        let has_data = self.data.is_some() && !self.data_in_query;
        let has_parts = !self.parts.is_empty();
        if self.data.is_some() && has_parts {
            let message = "a request has one body; use either -F or -d and --json";
            return Err(RequestError::new(Field::Body, message));
        }
        if self.head_only && (has_data || has_parts) {
            let message = "-I sends no body; add -G to put the data in the URL";
            return Err(RequestError::new(Field::Method, message));
        }
        match self.data.clone() {
            Some(data) if self.data_in_query => add_query(&mut base.url, &in_memory(data)?),
            Some(data) if self.is_json => base.body = Body::Json(data),
            Some(data) => base.body = Body::from_data(data),
            None if has_parts => base.body = Body::Multipart(self.parts.clone()),
            None => {}
        }
        if let Some(method) = &self.method {
            base.method.clone_from(method);
        } else if self.head_only {
            "HEAD".clone_into(&mut base.method);
        } else if (has_data || has_parts) && base.method == "GET" {
            "POST".clone_into(&mut base.method);
        }
        self.apply_login(&mut base);
        base.resolve.extend(self.resolve.iter().cloned());
        let headers = self.all_headers();
        base.headers.retain(|old| !headers.iter().any(|new| new.is(&old.name)));
        base.headers.extend(headers);
        Ok(base)
    }

    fn apply_login(&self, base: &mut Request) {
        if self.auth != Auth::None {
            base.auth = self.auth.clone();
        }
        base.digest |= self.digest;
        if self.netrc != Netrc::Off {
            base.netrc = self.netrc.clone();
        }
        // A key goes with its certificate, and not with the one that this replaces.
        if self.cert.is_some() {
            (base.cert, base.key) = (self.cert.clone(), None);
        }
        base.key = self.key.clone().or(base.key.take());
    }

    fn all_headers(&self) -> Vec<Header> {
        let mut headers = self.shorthands.clone();
        if !self.cookies.is_empty() {
            headers.push(Header::new("Cookie", self.cookies.join("; ")));
        }
        headers.retain(|short| !self.headers.iter().any(|given| given.is(&short.name)));
        headers.extend(self.headers.iter().cloned());
        headers
    }

    fn add_shorthand(&mut self, name: &str, value: &str) {
        self.shorthands.retain(|header| !header.is(name));
        self.shorthands.push(Header {
            name: name.to_owned(),
            value: (!value.is_empty()).then(|| value.trim_ascii().to_owned()),
        });
    }

    fn add_headers(&mut self, text: &str) -> Result<(), RequestError> {
        let field = Field::Header(self.headers.len());
        let lines: Vec<String> = match text.strip_prefix('@').map(Path::new) {
            Some(path) => {
                let file = if path == "-" {
                    self.open(path, field)?.to_string()
                } else {
                    disk::read_text(path).map_err(|error| unreadable(field, path, &error))?
                };
                file.lines().map(str::to_owned).collect()
            }
            None => vec![text.to_owned()],
        };
        for line in lines.iter().filter(|line| !line.trim().is_empty()) {
            let header = Header::parse(line).map_err(|why| RequestError::new(field, why))?;
            self.headers.push(header);
        }
        Ok(())
    }

    fn add_part(&mut self, flag: Flag, text: &str) -> Result<(), RequestError> {
        let field = Field::Part(self.parts.len());
        let mut part = match text.split_once('=') {
            Some((name, value)) if flag == Flag::FormString => Part::text(name, value),
            _ => Part::parse(text).map_err(|why| RequestError::new(field, why))?,
        };
        if let Content::File(path) = &part.content {
            part.content = self.open(path, field)?;
        }
        self.parts.push(part);
        Ok(())
    }

    fn read_data(&mut self, flag: Flag, value: &[u8]) -> Result<Content, RequestError> {
        let mut open = |path| self.open(&path_from(path), Field::Body);
        Ok(match (flag, value) {
            (Flag::DataUrlencode, _) => {
                let find = |sign| value.iter().position(|&byte| byte == sign);
                let (name, content) = match (find(b'='), find(b'@')) {
                    (Some(at), _) => (&value[..at], value[at + 1..].to_vec()),
                    (None, Some(at)) => (&value[..at], in_memory(open(&value[at + 1..])?)?),
                    (None, None) => (&value[..0], value.to_vec()),
                };
                let sign = if name.is_empty() { "" } else { "=" };
                let encoded = form_encode(&content);
                [name, sign.as_bytes(), encoded.as_bytes()].concat().into()
            }
            (Flag::Data, [b'@', path @ ..]) => without_line_breaks(open(path)?)?,
            (Flag::DataBinary | Flag::Json, [b'@', path @ ..]) => open(path)?,
            _ => value.to_vec().into(),
        })
    }

    fn add_data(&mut self, flag: Flag, piece: Content) -> Result<(), RequestError> {
        self.is_json |= flag == Flag::Json;
        self.data = Some(match self.data.take() {
            None => piece,
            Some(before) => {
                let mut joined = in_memory(before)?;
                if flag != Flag::Json && !joined.is_empty() {
                    joined.push(b'&');
                }
                joined.extend(in_memory(piece)?);
                joined.into()
            }
        });
        Ok(())
    }

    /// A file stays on disk. A pipe is read now, since it has no length and cannot be sent twice.
    fn open(&mut self, path: &Path, field: Field) -> Result<Content, RequestError> {
        let read = if path == "-" {
            if !std::mem::take(&mut self.stdin_is_free) {
                let message = "standard input is not free for @-; name a file instead";
                return Err(RequestError::new(field, message));
            }
            read_all(io::stdin().lock())
        } else if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
            std::fs::File::open(path).and_then(read_all)
        } else {
            return Ok(Content::File(path.to_owned()));
        };
        read.map(Content::from).map_err(|error| unreadable(field, path, &error))
    }
}

/// The file of `--cert FILE:PASSWORD`, in which a backslash keeps a colon plain. The password is
/// dropped: a key that needs one is refused with a message of its own.
fn certificate_path(text: &str) -> PathBuf {
    if Path::new(text).exists() {
        return text.into();
    }
    let (mut path, mut chars) = (String::new(), text.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\\' => path.push(chars.next_if(|next| matches!(next, ':' | '\\')).unwrap_or(c)),
            // The colon of a drive is plain too.
            ':' if path.len() > 1 || !matches!(chars.peek(), Some('/' | '\\')) => break,
            _ => path.push(c),
        }
    }
    path.into()
}
