//! Sources, usage, exit codes and the program's own documentation.

use support::{Home, PAGE, PEOPLE, Reply, Server, whoson};

fn home() -> Home {
    let home = Home::new();
    home.write("page.html", PAGE);
    home
}

#[test]
fn a_file_a_url_and_standard_input_give_the_same_people() {
    let (home, server) = (home(), Server::always(Reply::html(PAGE)));
    let port = format!(":{}/", server.address().port());
    let named = format!("localhost{port}");
    for source in ["page.html", &server.url("/"), &port, &named] {
        let ran = home.run(&[source]).exits(0).lists(&PEOPLE);
        assert_eq!(ran.stderr, "");
    }
    home.start(&["-"]).feed(PAGE).finish().lists(&PEOPLE);
    home.start(&[]).feed(PAGE).finish().lists(&PEOPLE);
    home.shell("cat page.html | whoson /dev/stdin").lists(&PEOPLE);
}

#[test]
fn an_existing_path_wins_over_a_host() {
    let home = Home::new();
    home.write("localhost", PAGE);
    home.run(&["localhost"]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_page_that_names_nobody_is_no_failure() {
    for body in ["", "<p>nothing to see here"] {
        let ran = Home::new().start(&[]).feed(body).finish();
        ran.exits(0).lists(&[]);
    }
}

#[test]
fn the_other_sources_are_printed_and_the_first_failure_sets_the_code() {
    let server = Server::always(Reply::status("502 Bad Gateway"));
    let (home, url) = (home(), server.url("/"));
    let ran = home.run(&[&url, "gone.html", "page.html"]);
    ran.exits(5).lists(&PEOPLE).says("502").says("gone.html");
    home.run(&["gone.html", &url]).exits(1).lists(&[]);
}

#[test]
fn a_source_given_twice_counts_once() {
    let (home, server) = (home(), Server::always(Reply::html(PAGE)));
    let (url, fragment) = (server.url("/"), server.url("/#top"));
    let ran = home.run(&["--format=json", "page.html", &url, "page.html", &fragment]);
    assert_eq!(ran.json()["people"][0]["count"], 2);
    assert_eq!(server.requests().len(), 1);
}

#[test]
fn an_unusable_file_is_named_with_the_next_step() {
    let home = home();
    home.run(&["gone.html"]).exits(1).says("Check the path");
    home.run(&["."]).exits(1).says("Name a file in that folder");
}

#[test]
fn wrong_usage_is_explained_and_sends_nothing() {
    let (home, server) = (home(), Server::never_called());
    for (flags, words) in [
        (&["--nope"][..], "--help"),
        (&["--format=xml"], "lines, csv, json"),
        (&["--min-score=2"], "from 0 to 1"),
        (&["--pattern=(a"], "unclosed group at character 1"),
        (&["--text", "--body"], "cannot be used with"),
        (&["--max-time=soon"], "in seconds"),
        (&["--max-pages=0"], "from 1 up"),
        (&["-H", "Accept text/html"], "'Name: value'"),
        (&["-H", "A: b\r\nC: d"], "line break"),
        (&["--bearer", "a\nb"], "line break"),
        (&["-X", "GET /x"], "not a method"),
        (&["-d", "@gone.txt"], "gone.txt"),
        (&["-F", "cv=@gone.pdf"], "gone.pdf"),
        (&["-F", "a=1", "-d", "b=2"], "one body"),
        (&["-b", "gone.txt"], "cookie file gone.txt"),
        (&["--proxy", "ftp://localhost"], "socks5://host:port"),
        (&["--cacert", "page.html"], "holds no certificate"),
        (&["--request", "POST"], "-X"),
        (&["--headers", "page.html"], "not a URL"),
        (&["-", "-"], "only once"),
        (&["ftp://localhost/"], "http:// or https://"),
    ] {
        let ran = home.run(&[flags, &[&server.url("/")]].concat());
        ran.says(words).exits(2).lists(&[]);
    }
}

#[test]
fn no_message_repeats_a_password() {
    let server = Server::always(Reply::status("401 Unauthorized"));
    let known = format!("http://ida:hunter2@{}/", server.address());
    for source in [&known, "http://ida:hunter2@localhost:99999/"] {
        let ran = whoson(&[source]).says("whoson:");
        assert!(!ran.stderr.contains("hunter2"), "{}", ran.stderr);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let home = Home::new();
    let lines = (0..30_000).map(|number| format!("row{number}"));
    home.write("long.txt", lines.collect::<Vec<_>>().join("\n"));
    let pattern = "--pattern 'row[0-9]+' --format";
    let formats = ["lines", "csv", "json"].map(|format| format!("{pattern} {format}"));
    for flags in formats.iter().map(String::as_str).chain(["--text", "--body"]) {
        let script = format!("(whoson {flags} long.txt; echo $? >&2) | head -1");
        let ran = home.shell(&script);
        assert_eq!((ran.lines().len(), &*ran.stderr), (1, "0\n"), "{flags}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    for flags in ["page.html", "--text page.html", "--body page.html", "--man"] {
        let ran = home().shell(&format!("whoson {flags} > /dev/full"));
        ran.exits(1).says("cannot write the output");
    }
}

#[test]
fn ctrl_c_during_one_page_prints_the_people_so_far() {
    // More than the pipe holds, so that the start has been read when the end has been sent.
    let comment = format!("<!--{}-->", "x".repeat(1 << 20));
    let running = Home::new().start(&["-"]).feed(PAGE).feed(comment);
    running.signal("INT");
    running.wait_for("stopped");
    running.finish().exits(130).lists(&PEOPLE);
}

#[test]
fn help_is_grouped_and_ends_with_examples() {
    let ran = whoson(&["--help"]).exits(0);
    let is_heading = |line: &&str| line.ends_with(':') && !line.starts_with(' ');
    let headings: Vec<_> = ran.lines().into_iter().filter(is_heading).collect();
    assert!(headings.contains(&"Whole sites:"), "{headings:?}");
    assert_eq!(headings.last(), Some(&"Examples:"));
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let ran = whoson(&["--completions", shell]);
        ran.exits(0).prints("data-urlencode").prints("max-pages");
    }
    let page = whoson(&["--man"]).exits(0).prints(".TH whoson 1");
    page.prints(r"\-\-stall\-timeout").prints("EXAMPLES");
}
