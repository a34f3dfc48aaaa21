//! Digest authentication and logins from a netrc file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use sha2::{Digest, Sha256};

use support::{Home, PAGE, PEOPLE, Reply, Request, Server, whoson};

fn hash(text: &str) -> String {
    Sha256::digest(text).iter().flat_map(|byte| [byte >> 4, byte & 15]).fold(
        String::new(),
        |mut hex, digit| {
            hex.extend(char::from_digit(digit.into(), 16));
            hex
        },
    )
}

fn challenge(more: &str) -> Reply {
    let digest =
        format!("Digest realm=\"cast\", nonce=\"n1\", qop=\"auth\", algorithm=SHA-256{more}");
    let reply = Reply::status("401 Unauthorized").header("WWW-Authenticate", "Basic realm=cast");
    reply.header("WWW-Authenticate", digest)
}

/// Whether the request proves that `ida` has the password `hush`.
fn is_signed(request: &Request) -> bool {
    let given = request.header("authorization").unwrap_or_default();
    let field = |name: &str| {
        let mut fields = given.split(", ").filter_map(|field| field.split_once('='));
        fields.find(|(known, _)| *known == name).unwrap_or_default().1.trim_matches('"')
    };
    let asked = hash(&format!("{}:{}", request.method, request.target));
    let (secret, count, own) = (hash("ida:cast:hush"), field("nc"), field("cnonce"));
    field("response") == hash(&format!("{secret}:n1:{count}:{own}:auth:{asked}"))
}

fn guarded() -> Server {
    Server::start(|request| match request.target.as_str() {
        _ if !is_signed(request) => challenge(""),
        "/old" => Reply::redirect(307, "/new?q=1"),
        _ => Reply::html(PAGE),
    })
}

fn basic_login(server: &Server) -> Option<String> {
    let encoded = server.last_request().header("authorization")?.strip_prefix("Basic ")?.to_owned();
    String::from_utf8(BASE64.decode(encoded).unwrap()).ok()
}

#[test]
fn digest_answers_each_hop_and_never_sends_the_password() {
    let server = guarded();
    whoson(&["--digest", "-uida:hush", "-dq=1", &server.url("/old")]).exits(0).lists(&PEOPLE);
    assert_eq!(server.targets(), ["/old", "/old", "/new?q=1", "/new?q=1"]);
    assert_eq!(server.last_request().text(), "q=1");
    for request in server.requests() {
        assert!(request.header("authorization").is_none_or(|value| value.starts_with("Digest ")));
    }
}

#[test]
fn a_wrong_password_is_tried_once_and_a_stale_challenge_twice() {
    for (more, requests) in [("", 2), (", stale=TRUE", 3)] {
        let server = Server::always(challenge(more));
        whoson(&["--digest", "-uida:wrong", &server.url("/")]).exits(4);
        assert_eq!(server.requests().len(), requests);
    }
}

#[test]
fn the_challenge_of_another_origin_is_not_answered() {
    let other = guarded();
    let front = Server::always(Reply::redirect(302, other.url("/")));
    whoson(&["--digest", "-uida:hush", &front.url("/")]).exits(4);
    assert_eq!(other.requests().len(), 1);
}

#[test]
fn digest_and_netrc_work_together_from_a_saved_request_and_a_pasted_command() {
    let (home, server) = (Home::new(), guarded());
    let url = server.url("/");
    home.write(".netrc", "machine 127.0.0.1 login ida password hush");
    let saved = format!("version = 2\n[requests.a]\nurl = '{url}'\ndigest = true\nnetrc = true");
    home.write(home.config("requests.toml"), saved);
    home.run(&["--request=a"]).lists(&PEOPLE);
    home.run(&[&format!("curl -n --digest {url}")]).lists(&PEOPLE);
}

#[test]
#[ignore = "needs curl"]
fn a_copied_command_answers_the_same_challenge() {
    let server = guarded();
    let script = format!("whoson --curl --digest -uida:hush {} | bash", server.url("/"));
    Home::new().shell(&script).prints(PEOPLE[0]);
}

#[test]
fn a_netrc_file_is_read_only_when_asked_and_however_it_was_saved() {
    let (home, server) = (Home::new(), Server::always(Reply::html("")));
    let url = server.url("/");
    home.run(&["--netrc", &url]).exits(2).says(".netrc").says("--netrc-file");
    let text = "\u{feff}machine 127.0.0.1\r\nlogin ida\r\npassword hüsh\r\n";
    for bytes in [text.into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()] {
        home.write(".netrc", bytes);
        for (flags, login) in [
            (&[][..], None),
            (&["--netrc"], Some("ida:hüsh")),
            (&["--netrc-file=.netrc", "-uida"], Some("ida:hüsh")),
            (&["-n", "-uivo:own"], Some("ivo:own")),
        ] {
            home.run(&[flags, &[&url]].concat()).exits(0);
            assert_eq!(basic_login(&server).as_deref(), login);
        }
    }
}

#[test]
fn a_redirect_gets_only_its_own_hosts_login_and_never_in_the_clear() {
    let (home, far) = (Home::new(), Server::always(Reply::html("")));
    let port = far.address().port();
    let front = Server::start(move |request| {
        Reply::redirect(302, format!("http:/{}:{port}", request.target))
    });
    let logins = "machine b.localhost login b password 2\nmachine c.test login c password 3\n\
                  default login any password 0";
    home.write(".netrc", logins);
    let pin = format!("--resolve=c.test:{port}:127.0.0.1");
    for (host, login) in [("/a.localhost", None), ("/b.localhost", Some("b:2")), ("/c.test", None)]
    {
        home.run(&["--netrc", &pin, &front.url(host)]).exits(0);
        assert_eq!(basic_login(&front).as_deref(), Some("any:0"));
        assert_eq!(basic_login(&far).as_deref(), login, "{host}");
    }
}
