//! From an address to a status, headers and names, and every way in which that can fail.

use support::key::{ENTER, ESC, TAB};
use support::{Authority, Gate, Home, PAGE, PEOPLE, Reply, Server, Terminal, gzip};

#[test]
fn a_typed_address_gives_its_people_at_80_by_24() {
    let server =
        Server::always(Reply::html(gzip(PAGE.as_bytes())).header("Content-Encoding", "gzip"));
    let home = Home::new();
    let mut terminal = Terminal::start(&home, &home.command(&[]), (80, 24));
    terminal.sees("Address").sees("Names").sees("Response").sees("Who's on this page?");
    terminal.enter(&server.address().to_string()).sees("Names 2");
    terminal.sees("200 OK · HTTP/1.1").sees("Success").sees("(gzip)").sees("content-length");
    terminal
        .press("Y")
        .copies(&PEOPLE.join("\n"))
        .sees("Copied 2 names through the terminal (OSC 52)");
    assert_eq!(terminal.press("q").ends(), 0);
    assert!(terminal.is_restored());
}

#[test]
fn https_works_and_the_inspector_shows_the_certificate() {
    let authority = Authority::for_loopback();
    let server = Server::start_tls(&authority, |_| Reply::html(PAGE));
    let home = Home::new();
    home.write("ca.pem", &authority.certificate);
    let mut terminal = Terminal::explore_in(&home, &["--cacert", "ca.pem", &server.url("/")]);
    terminal.sees("Names 2").press("iz").sees("connect + TLS").sees("TLS 1.3");
    terminal
        .sees("CN=Test server")
        .sees("CN=Test authority")
        .sees("localhost, 127.0.0.1")
        .sees("2099-01-01");
    terminal.press("r").sees("reused");
}

#[test]
fn the_head_shows_before_the_body_and_names_stream_in() {
    let (first, second) = (Gate::default(), Gate::default());
    let reply = Reply::html("").header("X-Stage", "early").then_wait(&first).then_send(PAGE);
    let more = "<p>The pianist Anna Berglund said that she was tired.";
    let server = Server::always(reply.then_wait(&second).then_send(more));
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("200 OK").sees("x-stage").sees("Names 0");
    first.open();
    terminal.sees("Names 2").sees("so far").press("s").press("s").sees("by name").press("j");
    second.open();
    terminal.sees("Names 3").press("y").copies("Thomas Rügner");
}

#[test]
fn esc_stops_a_stalled_body_and_keeps_its_names() {
    let server = Server::always(Reply::html(PAGE).then_stall());
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("Names 2").press(ESC).sees("Stopped. Press r");
    server.wait_for_hang_up();
    terminal.press("Y").copies(&PEOPLE.join("\n"));
}

#[test]
fn a_new_load_cancels_the_old_one() {
    let old = Server::always(Reply::html("").then_repeat("<p>The pianist Anna Berglund said so."));
    let new = Server::always(Reply::html(PAGE));
    let mut terminal = Terminal::explore(&[&old.url("/")]);
    terminal.sees("Names 1").press("?").sees("Help").press(ESC).loses("Help");
    terminal.press("o").enter(&new.url("/")).sees("Names 2").loses("Berglund");
    old.wait_for_hang_up();
}

#[test]
fn every_header_can_be_filtered_marked_and_copied() {
    let reply = Reply::html(PAGE)
        .header("Set-Cookie", "a=1")
        .header("Set-Cookie", "b=2")
        .header("X-Cafe", b"caf\xe9");
    let server = Server::always(
        (0..150).fold(reply, |reply, n| reply.header(&format!("x-{n}"), format!("value {n}"))),
    );
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("Names 2").sees("café").press(TAB).press("G").sees("value 149");
    terminal.enter("/cookie").press("Y").copies("set-cookie: a=1\nset-cookie: b=2");
    terminal.press("j ").sees("1 marked").press("ky").copies("set-cookie: b=2");
}

#[test]
fn an_error_page_explains_itself_and_gives_no_names() {
    let server =
        Server::always(Reply::status("403 Quarantined").body("Ask our webmaster, George Bennett."));
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("403 Quarantined").sees("Client Error").sees("the server's explanation");
    terminal.sees("Ask our webmaster").sees("Names 0");
}

#[test]
fn each_failure_says_its_kind_and_what_to_try() {
    let server = Server::start(|request| match &*request.target {
        "/loop" => Reply::redirect(302, "/loop"),
        "/short" => Reply::html(PAGE).header("Content-Length", "9000").then_close(),
        "/image" => Reply::typed("image/png", b"\x89PNG").then_stall(),
        "/local" => Reply::redirect(302, "file:///etc/hostname"),
        _ => Reply::html(PAGE).then_stall(),
    });
    let mut terminal = Terminal::explore(&["--retry=0", "--stall-timeout=1", &server.url("/loop")]);
    terminal.sees("Redirect loop");
    terminal.press("o").enter(&server.url("/short")).sees("Cut short").sees("Names 2").sees("↳");
    terminal.press("o").enter(&server.url("/image")).sees("Not text").sees("image/png");
    terminal.press("o").enter(&server.url("/local")).sees("Redirect not followed");
    terminal.press("o").enter(&server.url("/stall")).sees("Timeout");
    terminal.press("o").enter(&format!("https://{}", server.address())).sees("TLS failure");
    terminal.press("o").enter("missing.html").sees("cannot read missing.html");
    terminal.press("o").enter("two words").sees("cannot hold a space");
}

#[test]
fn a_wrong_declaration_of_the_encoding_is_pointed_out() {
    let server = Server::always(Reply::typed("text/html; charset=iso-8859-1", PAGE));
    Terminal::explore(&[&server.url("/")])
        .sees("Declared windows-1252, but read as UTF-8")
        .sees("Hélène Moreau");
}

#[test]
fn controls_from_a_server_reach_neither_the_terminal_nor_the_clipboard() {
    let html = format!(
        "<title>a\x1b]0;owned\x07</title>{PAGE}<p>b\u{9b}31m \u{202e}c <a href='/\x1b[8m'>link</a>"
    );
    let server = Server::always(
        Reply::status("200 O\u{9b}K").header("X-Odd", "d\u{202e}e\u{9b}").body(html),
    );
    let mut terminal = Terminal::explore(&[&server.url("/\u{202e}")]);
    terminal.sees("Names 2").sees("x-odd").press("l").sees("Links").press(ESC).loses("Links");
    terminal.press("v").sees("Source").press("Y").sees("Copied the page's source");
    assert!(
        terminal
            .clipboard()
            .unwrap()
            .chars()
            .all(|c| c == '\n' || !(c.is_control() || c == '\u{202e}'))
    );
    let written = terminal.written();
    for control in ["\x1b]0;", "\x07", "\u{9b}", "\u{202e}", "\x1b[8m"] {
        assert!(!written.contains(control), "{control:?}");
    }
}

#[test]
fn a_paused_load_reads_its_body_only_on_request() {
    let server = Server::always(Reply::html(PAGE));
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal
        .sees("Names 2")
        .press("Pr")
        .sees("Paused. Press enter")
        .sees("content-type")
        .sees("Names 0");
    terminal.press(ENTER).sees("Names 2");
}

#[test]
fn a_retry_counts_down_beside_its_headers_until_esc() {
    let server = Server::always(Reply::status("503 Busy").header("Retry-After", "55"));
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal
        .sees("503 Busy")
        .sees("Retry 1 of 2 in 5")
        .sees("retry-after")
        .press(ESC)
        .sees("Stopped");
    terminal.quit();
    assert_eq!(server.requests().len(), 1);
}
