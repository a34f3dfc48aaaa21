//! Answers a server's challenge for Digest authentication, by RFC 7616.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::LazyLock;

use md5::Md5;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use regex::Regex;
use sha2::{Digest, Sha256, Sha512_256};
use url::Position;

use super::{Auth, Body, Head, Header, Request};

/// A parameter with its value, quoted or bare, or else the name of a scheme.
static ITEM: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"([^\s,="]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?"#)
        .expect("the pattern is valid")
});

/// The parameters of one challenge, by their names in lower case.
#[derive(Debug, Default)]
struct Challenge(HashMap<String, String>);

/// `request` with an answer to the challenge in `head`, if it is to give one and can.
///
/// After an answer, a second challenge means a wrong password unless it says that the first is stale.
pub(super) fn answer(request: &Request, head: &Head, answers_given: u32) -> Option<Request> {
    if !request.digest || head.status != 401 || request.has_header("authorization") {
        return None;
    }
    let Ok(Auth::Basic { user, password }) = request.login() else {
        return None;
    };
    let lines = head.headers.iter().filter(|(name, _)| name == "www-authenticate");
    let nonce = client_nonce()?;
    // The server lists them in the order that it prefers.
    let value = lines
        .flat_map(|(_, line)| challenges(line))
        .filter(|challenge| answers_given < 1 + u32::from(challenge.is_set("stale")))
        .find_map(|challenge| challenge.answer(request, &user, &password, &nonce))?;
    let mut answered = request.clone();
    answered.headers.push(Header::new("Authorization", value));
    Some(answered)
}

fn challenges(line: &str) -> Vec<Challenge> {
    let (mut found, mut is_digest) = (Vec::<Challenge>::new(), false);
    for item in ITEM.captures_iter(line) {
        let name = item[1].to_ascii_lowercase();
        match (item.get(2).or(item.get(3)), found.last_mut()) {
            (Some(value), Some(challenge)) if is_digest => {
                challenge.0.insert(name, unescaped(value.as_str()));
            }
            (Some(_), _) => {}
            (None, _) => {
                is_digest = name == "digest";
                found.extend(is_digest.then(Challenge::default));
            }
        }
    }
    found
}

impl Challenge {
    fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    fn is_set(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }

    fn answer(&self, request: &Request, user: &str, password: &str, own: &str) -> Option<String> {
        let (realm, nonce) = (self.get("realm").unwrap_or_default(), self.get("nonce")?);
        let algorithm = self.get("algorithm").unwrap_or("MD5").to_ascii_uppercase();
        let hash: fn(&[&str]) -> String = match algorithm.trim_end_matches("-SESS") {
            "MD5" => hashed::<Md5>,
            "SHA-256" => hashed::<Sha256>,
            "SHA-512-256" => hashed::<Sha512_256>,
            _ => return None,
        };
        let mut secret = hash(&[user, realm, password]);
        if algorithm.ends_with("-SESS") {
            secret = hash(&[&secret, nonce, own]);
        }
        let (method, uri) =
            (&request.method, &request.url[Position::BeforePath..Position::AfterQuery]);
        let offers = |qop: &str| {
            let mut offered = self.get("qop").unwrap_or_default().split(',');
            offered.any(|offered| offered.trim().eq_ignore_ascii_case(qop))
        };
        let (qop, asked) = match self.get("qop") {
            None => (None, hash(&[method, uri])),
            _ if offers("auth") => (Some("auth"), hash(&[method, uri])),
            _ if offers("auth-int") && request.body == Body::None => {
                (Some("auth-int"), hash(&[method, uri, &hash(&[])]))
            }
            _ => return None,
        };

        let name = if self.is_set("userhash") {
            format!("username=\"{}\", userhash=true", hash(&[user, realm]))
        } else if user.contains(char::is_control) {
            format!("username*=UTF-8''{}", utf8_percent_encode(user, NON_ALPHANUMERIC))
        } else {
            format!("username={}", quoted(user))
        };
        let [realm_text, nonce_text, uri_text] = [realm, nonce, uri].map(quoted);
        let mut fields =
            vec![format!("{name}, realm={realm_text}, nonce={nonce_text}, uri={uri_text}")];
        // Each challenge is answered once.
        let count = "00000001";
        let response = match qop {
            Some(qop) => hash(&[&secret, nonce, count, own, qop, &asked]),
            None => hash(&[&secret, nonce, &asked]),
        };
        fields.extend(qop.map(|qop| format!("cnonce=\"{own}\", nc={count}, qop={qop}")));
        fields.push(format!("response=\"{response}\""));
        fields.extend(self.get("opaque").map(|opaque| format!("opaque={}", quoted(opaque))));
        fields.extend(self.get("algorithm").map(|name| format!("algorithm={name}")));
        Some(format!("Digest {}", fields.join(", ")))
    }
}

fn hashed<D: Digest>(parts: &[&str]) -> String {
    hex(&D::digest(parts.join(":")))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().fold(String::new(), |mut text, byte| {
        let _ = write!(text, "{byte:02x}");
        text
    })
}

/// From the system's generator, since a server that could foresee it could prepare an attack.
fn client_nonce() -> Option<String> {
    let mut bytes = [0; 16];
    super::connection::cryptography().secure_random.fill(&mut bytes).ok()?;
    Some(hex(&bytes))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

fn unescaped(text: &str) -> String {
    let mut chars = text.chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) }))
        .collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// The values are those of RFC 7616, section 3.9.1.
    #[test]
    fn the_answers_are_those_of_the_standard() {
        let request = Request::get("http://a.test/dir/index.html".parse().unwrap());
        for (algorithm, response) in [
            ("MD5", "8ca523f5e9506fed4657c9700eebdbec"),
            ("SHA-256", "753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"),
        ] {
            let line = format!(
                "Basic realm=\"a, Digest\", Digest realm=\"http-auth@example.org\", \
                 qop=\"auth, auth-int\", algorithm={algorithm}, \
                 nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", Bearer realm=b"
            );
            let own = "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ";
            let answer = challenges(&line)[0].answer(&request, "Mufasa", "Circle of Life", own);
            assert!(answer.unwrap().contains(&format!("response=\"{response}\"")), "{algorithm}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(256))]

        #[test]
        fn what_the_server_chose_goes_back_as_it_came(text in r#"(["\\,= é]|Digest|nonce){0,8}"#) {
            let request = Request::get("http://a.test/".parse().unwrap());
            let line = format!("Digest nonce={0}, realm={0}", quoted(&text));
            let answer = challenges(&line)[0].answer(&request, &text, "", "").unwrap();
            let sent = &challenges(&answer)[0];
            prop_assert_eq!(["nonce", "realm", "username"].map(|name| sent.get(name)), [Some(&*text); 3]);
        }
    }
}
