//! Writes a request as a curl command for a POSIX shell.

use super::shell;
use crate::http::request::may_leave_origin;
use crate::http::{Auth, Body, Client, Content, FormField, Header, Part, Request};
use crate::source::without_credentials;

/// The command that sends `request`, secrets included, on one line.
fn command(request: &Request) -> String {
    let mut command = Command::default();
    let url = without_credentials(&request.url);
    command.add("", url.as_str());
    if url.as_str().contains(['[', ']', '{', '}']) {
        command.switch("--globoff");
    }
    match (request.method.as_str(), request.body != Body::None) {
        ("GET", false) | ("POST", true) => {}
        ("HEAD", false) => command.switch("--head"),
        (method, _) => command.add("-X", method),
    }
    match request.credentials() {
        Auth::None => {}
        Auth::Basic { user, password } => command.add("-u", format!("{user}:{password}")),
        Auth::Bearer(token) => command.add("--oauth2-bearer", token),
    }
    // curl counts the body itself, and a pasted length may be stale.
    for header in request.headers.iter().filter(|h| !h.is("content-length")) {
        command.add("-H", header.to_string());
    }
    command.add_body(request);
    command.switch("--compressed");
    // On a redirect curl would take any other header along to another host.
    let is_safe = |h: &Header| may_leave_origin(h) || h.is("authorization") || h.is("cookie");
    if request.headers.iter().all(is_safe) {
        command.switch("--location");
    }
    format!("{}curl{}", command.input, command.arguments)
}

impl Client {
    /// As [`command`], with this client's default headers, cookies, proxy and trust.
    pub(crate) fn curl_command(&self, request: &Request) -> String {
        let mut request = self.with_default_headers(request);
        if let Some(stored) = self.cookies().header_for(&request.url) {
            let given = request.headers.extract_if(.., |header| header.is("cookie"));
            let mut cookies = vec![String::from_utf8_lossy(&stored).into_owned()];
            cookies.extend(given.filter_map(|header| header.value));
            request.headers.push(Header::new("Cookie", cookies.join("; ")));
        }
        let (options, mut extra) = (self.options(), Command::default());
        if let Some(proxy) = &options.proxy {
            extra.add("--proxy", proxy);
        }
        if let Some(path) = &options.cacert {
            extra.add("--cacert", path.as_os_str().as_encoded_bytes());
        }
        if options.insecure {
            extra.switch("--insecure");
        }
        command(&request) + &extra.arguments
    }
}

#[derive(Default)]
struct Command {
    /// The start of a pipe, for data that no argument can hold.
    input: String,
    arguments: String,
}

impl Command {
    fn switch(&mut self, word: &str) {
        if !word.is_empty() {
            self.arguments.extend([" ", word]);
        }
    }

    fn add(&mut self, flag: &str, value: impl AsRef<[u8]>) {
        self.switch(flag);
        self.switch(&shell::quote(value.as_ref()));
    }

    fn add_body(&mut self, request: &Request) {
        match &request.body {
            Body::None => {}
            Body::Form(fields) => self.add("--data-raw", FormField::encode_all(fields)),
            Body::Raw(content) => self.add_content("--data-raw", "--data-binary", content),
            // --json has no form that takes a leading @ as it is.
            Body::Json(Content::Text(text)) if text.starts_with('@') => {
                self.pipe(text.as_bytes());
                self.add("--json", "@-");
            }
            Body::Json(content) => self.add_content("--json", "--json", content),
            Body::Multipart(parts) => parts.iter().for_each(|part| self.add_part(part)),
        }
    }

    fn add_content(&mut self, inline_flag: &str, file_flag: &str, content: &Content) {
        match bytes_of(content) {
            None => self.add(file_flag, content.to_string()),
            Some(bytes) if bytes.contains(&0) => {
                self.pipe(bytes);
                self.add(file_flag, "@-");
            }
            Some(bytes) => self.add(inline_flag, bytes),
        }
    }

    fn add_part(&mut self, part: &Part) {
        let mut part = part.clone();
        if let Some(bytes) = bytes_of(&part.content)
            && (bytes.contains(&0) || str::from_utf8(bytes).is_err())
        {
            self.pipe(bytes);
            part.content = Content::File("-".into());
        }
        self.add("-F", part.to_string());
    }

    fn pipe(&mut self, bytes: &[u8]) {
        self.input = format!("printf '{}' | ", shell::escaped(bytes, "%-"));
    }
}

fn bytes_of(content: &Content) -> Option<&[u8]> {
    match content {
        Content::Text(text) => Some(text.as_bytes()),
        Content::Bytes(bytes) => Some(bytes),
        Content::File(_) => None,
    }
}
