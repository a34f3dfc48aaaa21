//! What is sent: previews, bodies and retries.

mod logins;

use support::{Home, PAGE, PEOPLE, Reply, Server, whoson};

fn busy() -> Reply {
    Reply::status("503 Busy").header("Retry-After", "0")
}

#[test]
fn a_plain_request_says_who_is_asking() {
    let server = Server::always(Reply::html(""));
    whoson(&[&server.url("/")]).exits(0);
    let agent = concat!("whoson/", env!("CARGO_PKG_VERSION"));
    assert_eq!(server.last_request().header("user-agent"), Some(agent));
}

#[test]
fn a_dry_run_prints_the_very_bytes_and_sends_none() {
    let (home, server) = (Home::new(), Server::always(Reply::html("")));
    home.write("data.bin", b"\0\xff\r\n");
    let url = server.url("/a b?q=é#part");
    for flags in [
        &[][..],
        &["-XPURGE", "-HX-A: 1", "-HX-A: 2", "-HUser-Agent:", "-HX-B;"],
        &["-u", "ida:pw", "-b", "a=1", "-d", "q=1"],
        &["--json", "{}", "--bearer", "t", "-HHost: other.test"],
        &["-XPUT", "--data-binary", "@data.bin"],
    ] {
        let before = server.requests().len();
        let preview = home.run(&[flags, &["--dry-run", &url]].concat()).exits(0);
        assert_eq!(server.requests().len(), before);
        home.run(&[flags, &[&url]].concat()).exits(0);
        let sent = server.last_request();
        assert_eq!(
            preview.bytes.escape_ascii().to_string(),
            [sent.head, sent.body].concat().escape_ascii().to_string()
        );
    }
}

#[test]
fn a_body_can_come_from_standard_input() {
    let server = Server::always(Reply::html(PAGE));
    let running = Home::new().start(&["--json", "@-", &server.url("/")]);
    running.feed("[1]\n").finish().lists(&PEOPLE);
    assert_eq!(server.last_request().text(), "[1]\n");
}

#[test]
fn a_body_file_from_windows_is_sent_as_it_is_with_a_warning() {
    let (home, server) = (Home::new(), Server::always(Reply::html("")));
    for (body, is_odd) in
        [(&b"\xef\xbb\xbf[]"[..], true), (b"\"\xe9\" ", true), ("\"é\"".as_bytes(), false)]
    {
        home.write("body", body);
        let ran = home.run(&["--json", "@body", &server.url("/")]).exits(0);
        assert_eq!(ran.stderr.contains("plain UTF-8"), is_odd);
        assert_eq!(server.last_request().body, body);
    }
}

#[test]
fn each_retry_sends_the_whole_upload() {
    let home = Home::new();
    let file: Vec<u8> = (0..=250).cycle().take(700_000).collect();
    home.write("scan.bin", &file);
    let server = Server::in_turn([busy(), busy(), Reply::html(PAGE)]);
    home.run(&["--retry=2", "-Fnote=hi", "-Fscan=@scan.bin", &server.url("/")])
        .exits(0)
        .says("503 Busy; retry 2 of 2")
        .lists(&PEOPLE);
    assert_eq!(server.requests().len(), 3);
    for attempt in server.requests() {
        let (_, boundary) = attempt.header("content-type").unwrap().split_once('=').unwrap();
        let start = format!(
            "--{boundary}\r\nContent-Disposition: form-data; name=\"note\"\r\n\r\nhi\r\n\
             --{boundary}\r\nContent-Disposition: form-data; name=\"scan\"; filename=\"scan.bin\"\r\n\
             Content-Type: application/octet-stream\r\n\r\n"
        );
        let end = format!("\r\n--{boundary}--\r\n");
        assert!(attempt.body == [start.as_bytes(), &file, end.as_bytes()].concat());
    }
}

#[test]
fn only_what_may_pass_is_retried_and_only_when_asked() {
    let slow_down = |seconds| Reply::status("429 Slow").header("Retry-After", seconds);
    for (first, flag, attempts, code) in [
        (busy(), "--print", 1, 5),
        (Reply::status("404 Gone"), "--retry=1", 1, 4),
        (slow_down("3600"), "--retry=1", 1, 4),
        (Reply::status("408 Timeout").header("Retry-After", "0"), "--retry=1", 2, 0),
        (slow_down("0"), "--retry=1", 2, 0),
        (Reply::raw(""), "--retry=1", 2, 0),
    ] {
        let server = Server::in_turn([first, Reply::html("")]);
        whoson(&[flag, &server.url("/")]).exits(code);
        assert_eq!(server.requests().len(), attempts);
    }
}

#[test]
fn a_timeout_is_retried() {
    let server = Server::in_turn([Reply::raw("").then_stall(), Reply::html(PAGE)]);
    let ran = whoson(&["--retry=5", "--stall-timeout=1", &server.url("/")]);
    ran.says("did not answer for 1 s; retry 1").lists(&PEOPLE);
}

#[test]
fn the_last_failure_stands_when_retries_run_out() {
    let server = Server::always(busy());
    whoson(&["--retry=3", &server.url("/")]).exits(5);
    assert_eq!(server.requests().len(), 4);
}

#[test]
fn ctrl_c_ends_the_wait_for_a_retry() {
    let server = Server::always(Reply::status("503 Busy").header("Retry-After", "60"));
    let running = Home::new().start(&["--retry=9", &server.url("/")]);
    running.wait_for("retry 1 of 9 in 60");
    running.signal("INT");
    running.finish().exits(130);
    assert_eq!(server.requests().len(), 1);
}

#[test]
fn a_curl_command_is_a_source_and_what_it_loses_is_named() {
    let server = Server::always(Reply::html(PAGE));
    let command = format!("curl '{}' --tlsv1.3 --data-raw 'q=1'", server.url("/"));
    whoson(&[&command]).says("--tlsv1.3").lists(&PEOPLE);
    assert_eq!(server.last_request().text(), "q=1");
}

#[test]
fn an_empty_header_flag_is_passed_over() {
    let server = Server::always(Reply::html(PAGE));
    whoson(&["-H", "", &server.url("/")]).exits(0).lists(&PEOPLE);
    whoson(&[&format!("curl -H '' {}", server.url("/"))]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_pasted_command_stops_at_next_and_says_so() {
    let (server, other) = (Server::always(Reply::html(PAGE)), Server::never_called());
    let command = format!("curl '{}' --next {} -d x", server.url("/?{a,b}"), other.url("/"));
    whoson(&[&command]).says("--next and all that follows").says("{a,b} is not expanded");
    assert_eq!(server.last_request().method, "GET");
}

#[test]
fn a_command_that_older_chrome_copied_for_cmd_is_read() {
    let server = Server::always(Reply::html(PAGE));
    let body = r#"--data-binary "^{^\^"who^\^":1^}""#;
    whoson(&[&format!("curl \"{}\" {body}", server.url("/"))]).exits(0);
    assert_eq!(server.last_request().text(), r#"{"who":1}"#);
}
