//! Property tests of the parsers: what is written reads back, and nothing read can do harm.

use proptest::prelude::*;

use super::{
    Auth, Body, Client, ClientOptions, Content, FormField, Header, Jar, Netrc, Part, Pin, Request,
    Secrets, curl,
};
use crate::{fuzzing, harmless};

/// Made of all that a shell, curl or a terminal takes for something else.
const TEXT: &str = r#"[ab@<;,=&%$`"'\\^!#|\-{é \t\n\x1b\u{202e}]{0,8}"#;

fn parts() -> impl Strategy<Value = Part> {
    let content = prop_oneof![
        TEXT.prop_map(Content::Text),
        "no/[a;, \"\\\\]{1,4}".prop_map(|path| Content::File(path.into()))
    ];
    let content_type = prop::option::of(Just("text/csv;charset=utf-8".to_owned()));
    ("[a-z é]{1,4}", content, prop::option::of(TEXT), content_type).prop_map(
        |(name, content, filename, content_type)| Part { name, content, filename, content_type },
    )
}

fn requests() -> impl Strategy<Value = Request> {
    let field = (TEXT, TEXT).prop_map(|(name, value)| FormField { name, value });
    let body = prop_oneof![
        Just(Body::None),
        prop::collection::vec(field, 1..3).prop_map(Body::Form),
        TEXT.prop_map(|text| Body::from_data(Content::Text(text))),
        TEXT.prop_map(|text| Body::Json(Content::Text(format!("[{text}")))),
        prop::collection::vec(parts(), 1..3).prop_map(Body::Multipart),
    ];
    let auth = prop_oneof![
        Just(Auth::None),
        TEXT.prop_map(|text| Auth::basic(&text)),
        TEXT.prop_map(Auth::Bearer)
    ];
    let header =
        TEXT.prop_filter_map("no header", |text| Header::parse(&format!("X-A: {text}")).ok());
    let path = || prop::option::of(r"no/[a:\\ ']{1,4}".prop_map(std::path::PathBuf::from));
    let netrc = prop::sample::select(vec![Netrc::Off, Netrc::Home, Netrc::File("no file".into())]);
    let pins = prop::collection::vec(Just(Pin::parse("*:443:[::1],127.0.0.1").unwrap()), 0..2);
    let login = (auth, any::<bool>(), netrc, path(), path());
    let headers = prop::collection::vec(header, 0..3);
    ("GET|POST|HEAD|purge", "[a\\[\\]{'$&]{0,5}", headers, login, pins, body).prop_map(
        |(method, query, headers, (auth, digest, netrc, cert, key), resolve, body)| Request {
            method,
            headers,
            auth,
            digest,
            netrc,
            cert,
            key,
            resolve,
            body,
            ..Request::get(format!("https://a.test/?{query}").parse().unwrap())
        },
    )
}

fn soup(pieces: &'static str) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('¦').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..16).prop_map(|pieces| pieces.concat())
}

const COMMAND_PIECES: &str = " ¦ ¦ -H ¦ -d¦ -F ¦ -u¦ -G¦ --url=¦ -X¦'¦\"¦$'¦\\¦\\x¦\\ud83d¦^¦^\"¦\n¦a:¦a=¦;type=¦;filename=¦é¦\x1b¦|¦#¦-";
const COOKIE_PIECES: &str = "; ¦Domain=¦.¦a.test¦test¦Path=¦/¦x¦ ¦\t¦é¦#¦Max-Age=¦-¦99999999999¦Secure¦HttpOnly¦Expires=Fri, 01 Jan 2100 00:00:00 GMT";
const LINE_PIECES: &str = "a.test\tTRUE\t/\tFALSE\t¦[::1]\tFALSE\t\tTRUE\t¦#HttpOnly_¦0\t¦99999999999999999999\t¦\t¦\n¦ ¦a¦=¦;¦é¦.";

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn a_request_copied_as_curl_is_pasted_as_it_was(request in requests()) {
        let command = Client::new(ClientOptions::default()).curl_command(&request);
        prop_assert_eq!(harmless::line(&command), &*command);
        let pasted = curl::parse(&command).unwrap();
        prop_assert_eq!((pasted.request, pasted.unsupported), (request, vec![]), "{}", command);
    }

    #[test]
    fn any_command_gives_a_harmless_preview_or_a_harmless_error(rest in soup(COMMAND_PIECES)) {
        let client = Client::new(ClientOptions::default());
        let shown = curl::parse(&format!("curl a.test {rest}"))
            .and_then(|pasted| Ok(client.preview(&pasted.request, Secrets::Shown)? + &pasted.unsupported.concat()))
            .unwrap_or_else(|error| error.message);
        prop_assert_eq!(harmless::lines(&shown), &*shown);
    }

    #[test]
    fn any_cookie_that_is_kept_survives_its_file(rest in soup(COOKIE_PIECES)) {
        let jar = Jar::default();
        jar.receive(format!("id=1{rest}").as_bytes(), &"https://a.test/x/y".parse().unwrap());
        prop_assert_eq!(fuzzing::jar_of(&jar.to_netscape()).map(|jar| jar.list()), Some(jar.list()));
    }

    #[test]
    fn any_cookie_file_that_loads_is_written_back_with_the_same_cookies(text in soup(LINE_PIECES)) {
        fuzzing::cookie_file(text.as_bytes());
    }
}
