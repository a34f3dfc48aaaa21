//! Writes a request as a curl command for a POSIX shell, which sends nothing that we would not.

use std::path::Path;
use std::time::Duration;

use super::shell;
use crate::http::request::may_leave_origin;
use crate::http::{
    Auth, Body, Client, ClientOptions, Content, FormField, Header, Netrc, Part, Request, connection,
};
use crate::source::without_credentials;

/// Left to itself, curl follows a redirect to FTP too.
pub(super) const WEB_ONLY: &str = "=http,https";

impl Client {
    /// The command that sends `request` as this client would, secrets included, on one line.
    pub(crate) fn curl_command(&self, request: &Request) -> String {
        let mut request = self.with_default_headers(request);
        if let Some(stored) = self.cookies().header_for(&request.url) {
            let given = request.headers.extract_if(.., |header| header.is("cookie"));
            let mut cookies = vec![String::from_utf8_lossy(&stored).into_owned()];
            cookies.extend(given.filter_map(|header| header.value));
            request.headers.push(Header::new("Cookie", cookies.join("; ")));
        }
        let (options, mut command) = (self.options(), Command::default());
        command.add_request(&request);
        command.switch("--compressed");
        if redirects_alike(&request, options) {
            command.switch("--location");
            let limit = i32::try_from(options.max_redirects).unwrap_or(-1);
            command.add("--max-redirs", limit.to_string());
            command.add("--proto-redir", WEB_ONLY);
        }
        command.add_connection(&request, options);
        command.add_limits(options);
        format!("{}curl{}", command.input, command.arguments)
    }
}

/// The method for `-X`, if nothing else in the command implies it.
fn named_method(request: &Request) -> Option<&str> {
    match (request.method.as_str(), request.body != Body::None) {
        ("GET" | "HEAD", false) | ("POST", true) => None,
        (method, _) => Some(method),
    }
}

/// Whether curl would send the target of a redirect only what we would.
fn redirects_alike(request: &Request, options: &ClientOptions) -> bool {
    // curl takes every header but these two along to another host.
    let may_travel = |h: &Header| may_leave_origin(h) || h.is("authorization") || h.is("cookie");
    let labels_body = matches!(request.body, Body::Json(_))
        || request.headers.iter().any(|h| h.describes_body() && !h.is("content-length"));
    // It repeats the method of -X at the target, so a DELETE would delete that too.
    named_method(request).is_none()
        && request.headers.iter().all(may_travel)
        // It keeps the body's headers when a POST becomes a GET.
        && !labels_body
        // It shows its certificate, and the `default` login of a netrc, to any host.
        && request.cert.is_none()
        && request.netrc == Netrc::Off
        // It retries from the first request, so a POST that had taken effect would go again.
        && (options.retries == 0 || request.is_idempotent())
}

#[derive(Default)]
struct Command {
    /// The start of a pipe, for data that no argument can hold.
    input: String,
    arguments: String,
}

impl Command {
    fn add_request(&mut self, request: &Request) {
        let url = without_credentials(&request.url);
        self.add("", url.as_str());
        if url.as_str().contains(['[', ']', '{', '}']) {
            self.switch("--globoff");
        }
        match named_method(request) {
            Some(method) => self.add("-X", method),
            None if request.method == "HEAD" => self.switch("--head"),
            None => {}
        }
        self.add_login(request);
        // curl counts the body itself, and a pasted length may be stale.
        for header in request.headers.iter().filter(|h| !h.is("content-length")) {
            self.add("-H", header.to_string());
        }
        self.add_body(request);
    }

    fn add_login(&mut self, request: &Request) {
        match request.credentials() {
            Auth::None => {}
            Auth::Basic { user, password } => self.add("-u", format!("{user}:{password}")),
            Auth::Bearer(token) => self.add("--oauth2-bearer", token),
        }
        if request.digest {
            self.switch("--digest");
        }
        // Where a page chose the host, curl could take a login from the file that we would not.
        let finds_login = || request.login().is_ok_and(|login| login != Auth::None);
        match &request.netrc {
            Netrc::Off => {}
            _ if request.off_origin && !finds_login() => {}
            Netrc::Home => self.switch("--netrc"),
            Netrc::File(path) => self.add_path("--netrc-file", path),
        }
        if let Some(path) = &request.cert {
            // To curl, a colon starts the key's password.
            self.add("--cert", path.to_string_lossy().replace('\\', r"\\").replace(':', r"\:"));
        }
        if let Some(path) = &request.key {
            self.add_path("--key", path);
        }
    }

    fn add_connection(&mut self, request: &Request, options: &ClientOptions) {
        for pin in &request.resolve {
            self.add("--resolve", pin.to_string());
        }
        if let Some(proxy) = &options.proxy {
            self.add("--proxy", proxy);
        }
        if let Some(hosts) = connection::exempt_for_curl(options, &request.url) {
            self.add("--noproxy", hosts);
        }
        if let Some(path) = &options.cacert {
            self.add_path("--cacert", path);
        }
        if options.insecure {
            self.switch("--insecure");
        }
    }

    /// Those that the user has set.
    fn add_limits(&mut self, options: &ClientOptions) {
        let default = ClientOptions::default();
        let chosen = |limit, default| Some(limit).filter(|&l| l != default && l != Duration::MAX);
        if let Some(limit) = chosen(options.connect_timeout, default.connect_timeout) {
            self.add("--connect-timeout", limit.as_secs_f64().to_string());
        }
        if let Some(limit) = chosen(options.stall_timeout, default.stall_timeout) {
            self.add("--speed-time", limit.as_secs_f64().ceil().to_string());
        }
        if let Some(limit) = options.max_time.filter(|&limit| limit != Duration::MAX) {
            self.add("--max-time", limit.as_secs_f64().to_string());
        }
        if options.retries > 0 {
            self.add("--retry", options.retries.to_string());
        }
    }

    fn add_path(&mut self, flag: &str, path: &Path) {
        self.add(flag, path.as_os_str().as_encoded_bytes());
    }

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
