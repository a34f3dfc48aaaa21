//! Reads a pasted curl command.

use regex::Regex;

use super::export::WEB_ONLY;
use super::{Flag, Recipe, shell};
use crate::harmless;
use crate::http::{ClientOptions, Field, Request, RequestError};
use crate::source::parse_url;

/// A request, and all that its command said which is not part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Imported {
    pub(crate) request: Request,
    /// To be shown to the user: flags, further URLs, and anything after a pipe.
    pub(crate) unsupported: Vec<String>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Switch(Flag),
    Value(Flag),
    Url,
    /// Brackets in the URL are plain, and so is a backslash before one.
    NoGlob,
    /// Starts another request.
    Next,
    /// What we do in any case.
    Implied,
    UnsupportedSwitch,
    UnsupportedValue,
}

/// Unsupported long flags that take a value, which must not be mistaken for the URL.
const TAKE_A_VALUE: &str = "abstract-unix-socket alt-svc aws-sigv4 cacert capath cert-type \
    ciphers config connect-timeout connect-to continue-at cookie-jar crlfile dns-servers doh-url \
    dump-header etag-compare etag-save expect100-timeout hsts interface keepalive-time \
    key-type limit-rate local-port max-filesize max-redirs max-time noproxy output \
    output-dir pass pinnedpubkey preproxy proto proto-default proto-redir proxy proxy-cacert \
    proxy-header proxy-user range rate request-target retry retry-delay retry-max-time \
    socks4 socks4a socks5 socks5-hostname speed-limit speed-time stderr time-cond tls-max \
    tls13-ciphers trace trace-ascii unix-socket upload-file url-query variable write-out";

fn meaning(flag: &str) -> Meaning {
    use Meaning::{Switch, Value};
    match flag {
        "-X" | "--request" => Value(Flag::Method),
        "-H" | "--header" => Value(Flag::Header),
        "-A" | "--user-agent" => Value(Flag::UserAgent),
        "-e" | "--referer" => Value(Flag::Referer),
        "-u" | "--user" => Value(Flag::User),
        "--oauth2-bearer" => Value(Flag::Bearer),
        "--digest" => Switch(Flag::Digest),
        "-n" | "--netrc" => Switch(Flag::Netrc),
        "--netrc-file" => Value(Flag::NetrcFile),
        "-E" | "--cert" => Value(Flag::Cert),
        "--key" => Value(Flag::Key),
        "--resolve" => Value(Flag::Resolve),
        "-b" | "--cookie" => Value(Flag::Cookie),
        "-d" | "--data" | "--data-ascii" => Value(Flag::Data),
        "--data-raw" => Value(Flag::DataRaw),
        "--data-binary" => Value(Flag::DataBinary),
        "--data-urlencode" => Value(Flag::DataUrlencode),
        "--json" => Value(Flag::Json),
        "-F" | "--form" => Value(Flag::Form),
        "--form-string" => Value(Flag::FormString),
        "-G" | "--get" => Switch(Flag::Get),
        "-I" | "--head" => Switch(Flag::Head),
        "--url" => Meaning::Url,
        "-g" | "--globoff" => Meaning::NoGlob,
        "-:" | "--next" => Meaning::Next,
        "-L" | "--location" | "--compressed" | "--basic" | "--" => Meaning::Implied,
        _ => {
            let takes_value = match flag.strip_prefix("--") {
                Some(long) => TAKE_A_VALUE.split(' ').any(|known| known == long),
                None => flag.ends_with(|c| "cCDKmoPQrtTUwxyYz".contains(c)),
            };
            if takes_value { Meaning::UnsupportedValue } else { Meaning::UnsupportedSwitch }
        }
    }
}

/// Whether `text` is a curl command rather than an address.
pub(crate) fn is_command(text: &str) -> bool {
    let mut words = without_prompt(text).split_whitespace();
    matches!(words.next(), Some("curl" | "curl.exe")) && words.next().is_some()
}

fn without_prompt(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix("$ ").unwrap_or(text)
}

/// Reads a command as browsers' "Copy as cURL" writes it, for a POSIX shell or for cmd.
pub(crate) fn parse(command: &str) -> Result<Imported, RequestError> {
    let split = shell::split(without_prompt(command)).map_err(mistake)?;
    let mut reader = Reader::default();
    let mut words = split.words.into_iter().skip(1);
    while let (false, Some(word)) = (reader.has_ended, words.next()) {
        match word.as_slice() {
            [b'-', b'-', ..] => {
                let at = word.iter().position(|&byte| byte == b'=');
                let flag = String::from_utf8_lossy(&word[..at.unwrap_or(word.len())]);
                let attached = at.map(|at| word[at + 1..].to_vec());
                reader.flag(&flag, || attached.or_else(|| words.next()))?;
            }
            [b'-', letters @ ..] => reader.short_flags(letters, &mut words)?,
            _ => reader.urls.push(word),
        }
    }
    reader.finish(&split.rest)
}

#[derive(Default)]
struct Reader {
    recipe: Recipe,
    urls: Vec<Vec<u8>>,
    no_glob: bool,
    has_ended: bool,
    unsupported: Vec<String>,
}

impl Reader {
    /// Reads a cluster such as `-sLXPOST`, in which a flag with a value takes all that follows.
    fn short_flags(
        &mut self,
        mut letters: &[u8],
        words: &mut impl Iterator<Item = Vec<u8>>,
    ) -> Result<(), RequestError> {
        while let (false, Some(&letter)) = (self.has_ended, letters.split_off_first()) {
            self.flag(&format!("-{}", char::from(letter)), || {
                match std::mem::take(&mut letters) {
                    [] => words.next(),
                    attached => Some(attached.to_vec()),
                }
            })?;
        }
        Ok(())
    }

    fn flag(
        &mut self,
        name: &str,
        take_value: impl FnOnce() -> Option<Vec<u8>>,
    ) -> Result<(), RequestError> {
        let value = || take_value().ok_or_else(|| mistake(format!("{name} needs a value")));
        match meaning(name) {
            Meaning::Switch(flag) => self.recipe.add(flag, b"")?,
            Meaning::Value(flag) => match value()? {
                file if flag == Flag::Cookie && !file.contains(&b'=') => {
                    self.unsupported.push(format!("{name} FILE"));
                }
                value => self.recipe.add(flag, &value)?,
            },
            Meaning::Url => self.urls.push(value()?),
            Meaning::NoGlob => self.no_glob = true,
            Meaning::Next => {
                self.has_ended = true;
                self.unsupported.push(format!("{name} and all that follows it"));
            }
            Meaning::Implied => {}
            Meaning::UnsupportedSwitch => self.unsupported.push(name.to_owned()),
            Meaning::UnsupportedValue => {
                if !is_our_default(name, &value()?) {
                    self.unsupported.push(name.to_owned());
                }
            }
        }
        Ok(())
    }

    fn finish(mut self, rest: &str) -> Result<Imported, RequestError> {
        let urls = self.urls.iter().map(|url| String::from_utf8_lossy(url));
        let mut urls: Vec<_> = urls.collect();
        if urls.is_empty() {
            return Err(mistake("the curl command has no URL; copy all of it"));
        }
        // A word without a scheme may be the value of a flag that we do not know.
        let chosen = urls.iter().position(|url| url.contains("://"));
        let url = urls.remove(chosen.unwrap_or(0)).into_owned();
        if let Some(glob) = glob_in(&url).filter(|_| !self.no_glob) {
            self.unsupported.push(format!("globbing ({glob} is not expanded, but sent as it is)"));
        }
        // Browsers escape the brackets that curl would take for a range.
        let url = ["[", "]", "{", "}"]
            .iter()
            .filter(|_| !self.no_glob)
            .fold(url, |url, bracket| url.replace(&format!("\\{bracket}"), bracket));
        let url = parse_url(&url).map_err(|error| mistake(error.to_string()))?;
        self.unsupported.extend(urls.into_iter().map(String::from));
        if !matches!(rest.trim(), "" | ";" | "&") {
            self.unsupported.push(rest.to_owned());
        }
        let unsupported = self.unsupported.iter();
        Ok(Imported {
            request: self.recipe.apply(Request::get(url))?,
            unsupported: unsupported.map(|s| harmless::line(s).into()).collect(),
        })
    }
}

/// What our own commands say to make curl do as we do.
fn is_our_default(flag: &str, value: &[u8]) -> bool {
    match flag {
        "--max-redirs" => value == ClientOptions::default().max_redirects.to_string().as_bytes(),
        "--proto-redir" => value == WEB_ONLY.as_bytes(),
        _ => false,
    }
}

/// The first list or range, such as `{a,b}` or `[1-9]`, of which curl would make several URLs.
fn glob_in(url: &str) -> Option<&str> {
    let glob = Regex::new(r"(?:^|[^\\])(\{[^{}]*\}|\[\w+-\w+(?::\d+)?\])").expect("it is valid");
    Some(glob.captures(url)?.get(1)?.as_str())
}

/// A command is pasted into the address, so that is the field at fault.
fn mistake(message: impl AsRef<str>) -> RequestError {
    RequestError::new(Field::Url, message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::http::{Auth, Body, Content, Header};

    #[test]
    fn a_command_from_a_browser_becomes_its_request() {
        let Imported { request, unsupported } = parse(
            "curl 'https://a.test/s?t\\[\\]=1' \\\n  -H 'accept: */*' \\\n  -b 'id=7; k=v' \\\n  \
             --data-raw $'@it\\'s' --compressed",
        )
        .unwrap();
        assert_eq!(request.method, "POST");
        assert_eq!(request.url.as_str(), "https://a.test/s?t[]=1");
        let headers = [("Cookie", "id=7; k=v"), ("accept", "*/*")];
        assert_eq!(request.headers, headers.map(|(n, v)| Header::new(n, v)));
        assert_eq!(request.body, Body::Raw(Content::Text("@it's".into())));
        assert!(unsupported.is_empty());
    }

    #[test]
    fn without_globbing_a_backslash_stays_in_the_url() {
        let request = parse(r"curl 'a.test/?b\]' --globoff").unwrap().request;
        assert_eq!(request.url.query(), Some(r"b\]"));
    }

    #[test]
    fn no_header_value_starts_or_ends_with_a_space() {
        let request = parse("curl a.test -e ' x ' -b ' a=1 '").unwrap().request;
        assert_eq!(request.headers, [Header::new("Referer", "x"), Header::new("Cookie", "a=1")]);
    }

    #[test]
    fn what_is_not_supported_is_named() {
        let imported =
            parse("$ curl -skLXPUT -o out.html --novel x -uann:pw http://a.test | jq").unwrap();
        assert_eq!(imported.unsupported, ["-s", "-k", "-o", "--novel", "x", "| jq"]);
        assert_eq!(imported.request.method, "PUT");
        assert_eq!(imported.request.auth, Auth::basic("ann:pw"));
    }

    #[test]
    fn only_the_first_request_is_taken_and_it_is_not_expanded() {
        for next in ["--next", "-:"] {
            let imported = parse(&format!("curl a.test {next} https://b.test -d x")).unwrap();
            assert_eq!(imported.request, Request::get("https://a.test".parse().unwrap()));
            assert_eq!(imported.unsupported, [format!("{next} and all that follows it")]);
        }
        for (url, is_glob) in
            [("a.test/{a,b}", true), ("a.test/[1-9:2]", true), (r"[::1]/\{a,b\}?c[]", false)]
        {
            let said = parse(&format!("curl '{url}'")).unwrap().unsupported.concat();
            assert_eq!(said.contains("not expanded"), is_glob, "{url}");
        }
    }

    #[test]
    fn a_certificates_password_is_no_part_of_its_name() {
        for (given, path) in
            [("a.pem:hush", "a.pem"), (r"a\:b", "a:b"), (r"C:\a.pem:x", r"C:\a.pem")]
        {
            let request = parse(&format!("curl a.test -E '{given}'")).unwrap().request;
            assert_eq!(request.cert, Some(path.into()));
        }
    }

    #[test]
    fn an_incomplete_command_is_explained() {
        for (command, words) in [
            ("curl -s", "no URL"),
            ("curl a.test -H", "-H needs a value"),
            ("curl a.test -d @-", "standard input"),
            ("curl file:///etc/hosts", "file:"),
        ] {
            let message = parse(command).unwrap_err().message;
            assert!(message.contains(words), "{message}");
        }
    }
}
