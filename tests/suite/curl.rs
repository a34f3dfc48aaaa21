//! The same flags, pasted commands and copied commands send what real curl sends.

use support::{Home, Reply, Request, Server};

/// Shell words that mean the same to both programs.
const FLAGS: [&str; 31] = [
    "",
    "-X DELETE",
    "-X POST -d ''",
    "-I",
    "-H 'X-A: 1' -H 'x-a: é' -H 'X-Empty;' -H 'Accept: text/html'",
    "-H @headers.txt",
    "-A 'Fancy/1 (it'\\''s)' -e http://a.test/from",
    "-u 'ida:p:ss wörd'",
    "--oauth2-bearer abc.def",
    "-H ''",
    "--netrc",
    "--netrc-file .netrc -u ivo:own",
    "--digest -u ida:pw",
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
    home.write(".netrc", "machine 127.0.0.1 login ida password \"a b\"\n");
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

#[test]
#[ignore = "needs curl"]
fn after_any_redirect_a_copied_command_sends_nothing_that_we_would_not() {
    let far = Server::always(Reply::html(""));
    let elsewhere = format!("http://localhost:{}/far", far.address().port());
    let near = Server::start(move |request| match request.target[1..].split_once('/') {
        Some((status, "near")) => Reply::redirect(status.parse().unwrap(), "/near"),
        Some((status, _)) => Reply::redirect(status.parse().unwrap(), &elsewhere),
        None => Reply::html(""),
    });
    let home = home();
    home.write(".netrc", "default login ida password pw\n");
    let sent_by = |script: &str| {
        let before = [&near, &far].map(|server| server.requests().len());
        home.shell(script).exits(0);
        let sent = [&near, &far].map(Server::requests).into_iter().zip(before);
        sent.flat_map(|(all, before)| all.into_iter().skip(before)).map(|r| essence(&r)).collect()
    };
    let methods = ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PURGE"];
    let named =
        methods.iter().flat_map(|method| ["", " -d a=1"].map(|body| format!("-X {method}{body}")));
    let others = [
        "-I",
        "--json {}",
        "-F a=1",
        "-d a=1 -H 'Content-Type: a/b'",
        "-u ida:pw -b a=1",
        "--oauth2-bearer t",
        "-H 'X-Key: 1'",
        "--netrc",
    ];
    let mut followed = 0;
    for flags in named.chain(others.map(String::from)) {
        for (status, place) in
            [301, 302, 303, 307, 308].iter().flat_map(|s| [(s, "near"), (s, "far")])
        {
            let words = format!("{flags} {}", near.url(&format!("/{status}/{place}")));
            let ours: Vec<_> =
                sent_by(&format!("whoson --body {words}").replace("--body -I", "-I"));
            let curls: Vec<_> = sent_by(&format!("whoson --curl {words} | bash"));
            assert!(
                !curls.is_empty() && ours.starts_with(&curls),
                "{words}\n{ours:#?}\n{curls:#?}"
            );
            followed += usize::from(curls.len() == 2);
        }
    }
    assert_eq!(followed, 60, "GET, HEAD, the two forms and the two logins are followed");
}

#[test]
fn a_copied_command_follows_no_redirect_with_a_method_of_its_own() {
    let server = Server::never_called();
    for (flags, follows) in [
        ("-XGET", true),
        ("-da=1", true),
        ("-XDELETE", false),
        ("-XPOST", false),
        ("-XPUT -da=1", false),
        ("-da=1 --retry=1", false),
    ] {
        let ran = Home::new().shell(&format!("whoson --curl {flags} {}", server.url("/"))).exits(0);
        assert_eq!(ran.stdout.contains("--location"), follows, "{flags}");
    }
}

#[test]
fn a_copied_command_keeps_the_limits_and_the_way_past_the_proxy() {
    let (home, server) = (Home::new(), Server::never_called());
    let url = server.url("/");
    home.shell(&format!("whoson --curl --noproxy 'a b' -m 2.5 --retry 3 --max-redirs 4 {url}"))
        .prints("--noproxy a,b")
        .prints("--max-time 2.5")
        .prints("--retry 3")
        .prints("--max-redirs 4");
    home.shell(&format!("export http_proxy={url}; whoson --curl {url}"))
        .prints("--noproxy 127.0.0.1");
}
