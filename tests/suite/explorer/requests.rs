//! Editing, pasting, copying, saving and inspecting requests.

use support::key::{CTRL_U, ENTER, ESC, LEFT, RIGHT};
use support::{Home, PAGE, Reply, Server, Terminal};

#[test]
fn an_edited_request_is_previewed_with_its_secrets_masked_and_then_sent() {
    let server = Server::always(Reply::html(PAGE));
    let mut terminal = Terminal::explore(&[&server.url("/find?q=old")]);
    terminal.sees("Names 2").press("e").sees("Preview").press(ENTER).enter("REPORT");
    terminal.enter("jj").press(CTRL_U).enter("q=a b&c");
    terminal.enter("jj").enter("X-Tag: 1").enter("j").enter("X-Tag: 2");
    terminal.press("jj").press(LEFT).enter("j").enter("sesame");
    terminal.press("j").press(RIGHT).enter("j").enter("password=opens");
    terminal
        .sees("REPORT /find?q=a+b%26c")
        .sees("Authorization: Bearer ********")
        .sees("password=********");
    assert!(!terminal.written().contains("sesame") && !terminal.written().contains("opens"));
    terminal.press("*").sees("Authorization: Bearer sesame").press("r").sees("Names 2");

    let request = server.last_request();
    assert_eq!((&*request.method, &*request.target), ("REPORT", "/find?q=a+b%26c"));
    assert_eq!(request.headers.iter().filter(|(name, _)| name == "x-tag").count(), 2);
    assert_eq!(request.header("authorization"), Some("Bearer sesame"));
    assert_eq!(request.text(), "password=opens");
}

#[test]
fn a_request_that_cannot_be_built_is_reported_at_its_field_and_not_sent() {
    let (server, home) = (Server::always(Reply::html(PAGE)), Home::new());
    home.write("notes.txt", "file content");
    let mut terminal = Terminal::explore_in(&home, &[&server.url("/")]);
    terminal.sees("Names 2").press("ejjjjj").press(LEFT).enter("j").enter("upload=@nothing.txt");
    terminal.press("gr").sees("cannot be built yet").sees("!Field").sees("cannot read nothing.txt");
    assert_eq!(server.requests().len(), 1);

    terminal
        .press("q")
        .sees("return to the draft")
        .press("e")
        .press(ENTER)
        .press(CTRL_U)
        .enter("upload=@notes.txt");
    terminal.sees("POST / HTTP/1.1").press("r").sees("POST http").sees("Names 2");
    assert!(
        server
            .last_request()
            .text()
            .contains("filename=\"notes.txt\"\r\nContent-Type: text/plain\r\n\r\nfile content")
    );
}

#[test]
fn a_pasted_curl_command_is_sent_and_can_be_copied_again() {
    let server = Server::always(Reply::html(PAGE));
    let command = format!(
        "curl '{}' \\\r  -H 'X-A: it'\\''s' \\\r  --data-raw 'a=1' --limit-rate 5k",
        server.url("/form")
    );
    let mut terminal = Terminal::explore(&[]);
    terminal
        .sees("Address")
        .paste(&command)
        .press(ENTER)
        .sees("Names 2")
        .sees("left out: --limit-rate");
    let request = server.last_request();
    assert_eq!(
        (&*request.method, request.header("x-a"), &*request.text()),
        ("POST", Some("it's"), "a=1")
    );

    let copied = terminal.press("c").sees("Copied the curl command").clipboard().unwrap();
    Terminal::explore(&[]).sees("Address").paste(&copied).press(ENTER).sees("Names 2");
    assert_eq!(
        (server.last_request().head, server.last_request().body),
        (request.head, request.body)
    );
}

#[test]
fn credentials_follow_links_only_to_their_own_origin() {
    let other = Server::start(|request| {
        Reply::html(format!("<p>Other. <a href='http://{}/again'>return</a>", &request.target[1..]))
    });
    let away = other.url("/");
    let own = Server::start(move |request| {
        Reply::html(format!(
            "<p>Own {}. <a href='{away}{}'>away</a>",
            request.target,
            request.header("host").unwrap()
        ))
    });
    let mut terminal = Terminal::explore(&[
        "--bearer",
        "sesame",
        "-H",
        "X-Pin: 1234",
        "-A",
        "tester",
        &own.url("/"),
    ]);
    terminal
        .sees("away")
        .press(RIGHT)
        .press(ENTER)
        .sees("Other.")
        .press(RIGHT)
        .press(ENTER)
        .sees("Own /again");
    terminal.press("o").enter(&other.url("/typed")).sees("Other.");
    assert_eq!(own.last_request().header("authorization"), Some("Bearer sesame"));
    for request in other.requests() {
        let headers = ["authorization", "x-pin", "user-agent"].map(|name| request.header(name));
        assert_eq!(headers, [None, None, Some("tester")]);
    }
}

#[test]
fn a_request_is_saved_without_its_secret_and_sent_from_the_list() {
    let (server, home) = (Server::always(Reply::html(PAGE)), Home::new());
    let mut terminal = Terminal::explore_in(&home, &["--bearer", "sesame", &server.url("/api")]);
    terminal.sees("Names 2").press("ew").enter("cast").sees("WHOSON_CAST_TOKEN").quit();
    assert!(!home.read(home.config("requests.toml")).contains("sesame"));

    let mut terminal =
        Terminal::start(&home, home.command(&[]).env("WHOSON_CAST_TOKEN", "fresh"), (100, 30));
    terminal.sees("Address").press("\tR").sees("Saved requests").press(ENTER).sees("Names 2");
    assert_eq!(server.last_request().header("authorization"), Some("Bearer fresh"));
    terminal.press("R").sees("Saved requests").press("xy").sees("No request is saved");
}

#[test]
fn the_inspector_shows_each_hop_and_cookies_are_listed_and_cleared() {
    let server = Server::start(|request| match &*request.target {
        "/old" => Reply::redirect(301, "/new?lang=fr").header("Set-Cookie", "visit=seven"),
        _ => Reply::html(PAGE),
    });
    let home = Home::new();
    let mut terminal = Terminal::start(&home, &home.command(&[&server.url("/old")]), (120, 70));
    terminal.sees("Names 2").sees("1 redirect").sees(&server.url("/new?lang=fr")).press("i");
    for text in [
        "Redirect 1",
        "HTTP/1.1 301 Moved",
        "first byte",
        "download",
        "decoded size",
        "user-agent",
        "lang=fr",
    ] {
        terminal.sees(text);
    }
    terminal
        .enter("/set-cookie")
        .sees("A value for the client to keep")
        .press("C")
        .sees("visit=********");
    terminal.press("*Xy").sees("There are no cookies").press(ESC).loses("There are no cookies");
    terminal.press("o").enter(&server.url("/last"));
    server.wait_for("/last");
    assert_eq!(server.last_request().header("cookie"), None);
}

#[test]
fn moving_credentials_to_another_origin_is_pointed_out() {
    let (own, other) = (Server::always(Reply::html(PAGE)), Server::never_called());
    let mut terminal = Terminal::explore(&["--bearer", "sesame", &own.url("/")]);
    terminal
        .sees("Names 2")
        .enter("ej")
        .press(CTRL_U)
        .enter(&other.url("/"))
        .sees("This is another origin");
}
