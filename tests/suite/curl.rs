//! The same flags, pasted commands and copied commands send what real curl sends.

use crate::support::{Home, Reply, Request, Server};

/// Shell words that mean the same to both programs.
const FLAGS: [&str; 27] = [
    "",
    "-X DELETE",
    "-X POST -d ''",
    "-I",
    "-H 'X-A: 1' -H 'x-a: é' -H 'X-Empty;' -H 'Accept: text/html'",
    "-H @headers.txt",
    "-A 'Fancy/1 (it'\\''s)' -e http://a.test/from",
    "-u 'ida:p:ss wörd'",
    "--oauth2-bearer abc.def",
    "-b 'a=1; b=2'",
    "-d 'q=a b' -d 'r=%26'",
    "-d 'a=$HOME `id` \"!\\'",
    "-d @lines.txt",
    "--data-raw @lines.txt",
    "--data-binary @lines.txt -H 'Content-Type: text/plain' -X PUT",
    "--data-binary @bytes.bin",
    "--data-urlencode 'q=é &+=~*' --data-urlencode '=x y' --data-urlencode 'bare é'",
    "--data-urlencode text@lines.txt",
    "-G -d a=1 --data-urlencode 'b=x y'",
    "--json '{\"name\": \"O'\\''Neil\"}'",
    "--json @lines.txt",
    "--json '[1,' --json '2]'",
    "-F 'note=é t' -F file=@lines.txt -F raw=@bytes.bin",
    "-F 'file=@lines.txt;type=text/csv;filename=\"a b.csv\"'",
    "-F 'text=<lines.txt'",
    "-F 'a=\"x;y\"' -F 'b=1;type=text/x'",
    "--form-string 'a=@x;type=y'",
];

/// Without what each program says of itself, and with one boundary.
fn essence(request: &Request) -> String {
    let is_own = |(name, value): &&(String, String)| {
        let is_own_agent = value.starts_with("curl/") || value.starts_with("whoson/");
        is_own_agent || name == "accept-encoding" || name == "content-length"
    };
    let mut headers: Vec<_> = request.headers.iter().filter(|header| !is_own(header)).collect();
    headers.sort_by_key(|(name, _)| name);
    // curl writes its escapes in a query in lower case.
    let target = request.target.to_ascii_lowercase();
    let whole = format!("{} {target} {headers:?} {}", request.method, request.body.escape_ascii());
    let label = request.header("content-type").unwrap_or_default();
    match label.split_once("boundary=") {
        Some((_, boundary)) => whole.replace(boundary, "BOUNDARY"),
        None => whole,
    }
}

fn home() -> Home {
    let home = Home::new();
    home.write("lines.txt", "one=1\r\ntwo é\n");
    home.write("bytes.bin", b"\0\xff\r\n%-'");
    home.write("headers.txt", "X-One: 1\r\nX-Two: 2\n");
    home
}

#[test]
#[ignore = "needs curl"]
fn flags_pasted_commands_and_copied_commands_send_what_curl_sends() {
    let (home, server) = (home(), Server::always(Reply::html("")));
    let sent_by = |script: &str| {
        let before = server.requests().len();
        home.shell(script).exits(0);
        assert_eq!(server.requests().len(), before + 1, "{script}");
        essence(&server.last_request())
    };
    for flags in FLAGS {
        let words = format!("{flags} '{}'", server.url("/p%20q?x=1&y"));
        let expected = sent_by(&format!("curl {words}"));
        assert_eq!(sent_by(&format!("whoson {words}")), expected, "{flags}");

        home.write("pasted", format!("curl {words}"));
        assert_eq!(sent_by("whoson \"$(cat pasted)\""), expected, "pasted {flags}");
        let copied = sent_by(&format!("whoson --curl {words} | bash"));
        assert_eq!(copied, expected, "copied {flags}");
    }
}

#[test]
#[ignore = "needs curl"]
fn a_copied_command_carries_any_bytes() {
    let (home, server) = (home(), Server::always(Reply::html("")));
    let url = server.url("/?a[]={b}");
    for body in [&b"\0\xff\r\n%-'\\"[..], b"@'\x1b[2J\n$(id)!", b"-x"] {
        home.write("body", body);
        for flag in ["--data-binary", "--json"] {
            home.shell(&format!("whoson --curl {flag} @- '{url}' < body | bash")).exits(0);
            let request = server.last_request();
            assert_eq!((&*request.target, &*request.body), ("/?a[]={b}", body));
        }
    }
}

#[test]
#[ignore = "needs curl"]
fn each_reads_the_others_cookie_file() {
    let reply = Reply::html("")
        .header("Set-Cookie", "a=1; HttpOnly; Max-Age=9999")
        .header("Set-Cookie", "b=x y; Path=/in")
        .header("Set-Cookie", "c=3; Path=/out");
    let (home, server) = (home(), Server::always(reply));
    for (writer, reader) in [("curl", "whoson"), ("whoson", "curl")] {
        let (front, inner) = (server.url("/"), server.url("/in/side"));
        home.shell(&format!("{writer} -c jar {front} && {reader} -b jar {inner}")).exits(0);
        assert_eq!(server.last_request().header("cookie"), Some("b=x y; a=1"));
    }
}
