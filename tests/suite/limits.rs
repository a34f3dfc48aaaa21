//! Hostile and huge input, under caps on memory and processor time.

use support::{Home, PAGE, PEOPLE, Ran, Reply, Server, gzip, whoson};

const MEGABYTE: usize = 1_000_000;

/// The system ends a run that takes over 64 MiB of data, or minutes of work.
fn capped(home: &Home, arguments: &str) -> Ran {
    home.shell(&format!("ulimit -d 65536; ulimit -t 150; whoson {arguments}"))
}

/// The page comes last, so that its people show that all before it was read through.
fn survives(hostile: &str) {
    let home = Home::new();
    home.write("page.html", format!("{hostile}{PAGE}"));
    let ran = capped(&home, "page.html").exits(0);
    assert!(PEOPLE.iter().all(|name| ran.lines().contains(name)));
}

#[test]
fn half_a_million_nested_elements() {
    survives(&"<div><b>".repeat(250_000));
}

#[test]
fn a_word_of_20_megabytes() {
    survives(&format!("<p>{}", "W".repeat(20 * MEGABYTE)));
}

#[test]
fn a_long_run_of_capitalised_words() {
    // Unoptimised, the tagger needs about a minute for each megabyte.
    let bytes = if cfg!(debug_assertions) { MEGABYTE / 10 } else { 10 * MEGABYTE };
    survives(&"Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel ".repeat(bytes / 50));
}

#[test]
fn an_attribute_larger_than_the_memory() {
    survives(&format!("<img src='{}'>", "x".repeat(70 * MEGABYTE)));
}

#[test]
fn an_unclosed_comment_larger_than_the_memory() {
    let home = Home::new();
    home.write("page.html", format!("{PAGE}<!--{}", "x".repeat(70 * MEGABYTE)));
    capped(&home, "page.html").exits(0).lists(&PEOPLE);
}

#[test]
fn json_nested_without_end() {
    let home = Home::new();
    home.write("deep.json", "[".repeat(MEGABYTE) + "\"bottom\"");
    capped(&home, "--text deep.json").exits(0).lists(&["bottom"]);
    let script = format!("<script type=application/ld+json>{}</script>", "[".repeat(MEGABYTE));
    survives(&script);
}

#[test]
fn a_body_that_inflates_without_end_stops_at_the_default_limit() {
    let start = gzip(format!("{PAGE}<!--").as_bytes());
    let reply = Reply::html(start).header("Content-Encoding", "gzip");
    let server = Server::always(reply.then_repeat(gzip(&vec![b'x'; MEGABYTE])));
    capped(&Home::new(), &server.url("/"))
        .exits(1)
        .says("limit of 128 MiB")
        .says("--max-filesize")
        .lists(&PEOPLE);
}

#[test]
fn an_endless_body_that_inflates_to_nothing_stops_too() {
    let reply = Reply::html("").header("Content-Encoding", "gzip");
    let server = Server::always(reply.then_repeat(gzip(b"").repeat(99)));
    whoson(&["--max-filesize=1k", &server.url("/")]).exits(1).says("limit of 1 KiB");
}

#[test]
fn an_endless_body_stops_at_the_given_limit() {
    let server = Server::always(Reply::html(PAGE).then_repeat("<p>more".repeat(99)));
    for flag in ["--print", "--text", "--body"] {
        let ran = whoson(&[flag, "--max-filesize=20k", &server.url("/")]);
        ran.exits(1).says("limit of 20 KiB").prints(PEOPLE[0]);
    }
}

#[test]
fn a_body_known_to_be_too_large_is_refused_unread() {
    let promise = Reply::html("").header("Content-Length", "999000000");
    let server = Server::always(promise.then_stall());
    whoson(&["--stall-timeout=0", &server.url("/")]).exits(1).says("limit of 128 MiB");

    let home = Home::new();
    home.write("page.html", PAGE);
    let with_limit = |bytes: usize| home.run(&["page.html", "--max-filesize", &bytes.to_string()]);
    with_limit(PAGE.len()).exits(0).lists(&PEOPLE);
    with_limit(PAGE.len() - 1).exits(1).lists(&[]);
}

#[test]
fn endless_headers_are_refused_by_naming_the_limit() {
    for more in ["X-More: 1\r\n", "x"] {
        let head = Reply::raw("HTTP/1.1 200 OK\r\nX-Long: ").then_repeat(more.repeat(999));
        let server = Server::always(head);
        let ran = capped(&Home::new(), &server.url("/"));
        ran.exits(3).says("limit of 1000 lines or 400 kB");
    }
}

#[test]
fn a_huge_pattern_is_refused_by_naming_the_limit() {
    whoson(&["--pattern", r"(\w{500}){500}", "-"]).exits(2).says("limit of 10 MiB");
}

#[test]
fn an_upload_larger_than_the_memory_is_streamed() {
    let (home, server) = (Home::new(), Server::always(Reply::html(PAGE)));
    let file = std::fs::File::create(home.path().join("film")).unwrap();
    file.set_len(100_000_000).unwrap();
    capped(&home, &format!("-F film=@film {}", server.url("/"))).lists(&PEOPLE);
    assert!(server.last_request().body.len() > 100_000_000);
}
