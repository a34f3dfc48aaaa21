//! Gathering a site from the explorer.

use support::key::{ENTER, ESC};
use support::{Festival, Home, PAGE, Reply, Server, Terminal};

#[test]
fn one_key_gathers_the_site_and_enter_opens_a_page_at_the_mention() {
    let elsewhere = Server::never_called();
    let festival = Festival::new(6).with_faults(&elsewhere.url("/"));
    let server = festival.serve();
    let mut terminal = Terminal::explore(&["--delay=0", "--retry=0", &server.url("/")]);
    terminal.sees("Names 1").press("S").sees("10 pages read, 2 failed").sees("Names 7");
    terminal.sees("is on 10 pages").press("Y").copies(&format!(
        "{}\n{}",
        Festival::DIRECTOR,
        festival.cast().join("\n")
    ));
    terminal.press("F").sees("/gone").sees("/failing").press(ESC).loses("Failed pages");

    terminal.press("G").sees("is on 1 page").press(ENTER).sees("Pages that name").sees("1 mention");
    terminal
        .press(ENTER)
        .sees("mention 1 of 1")
        .sees(&format!("The violinist {}", festival.cast()[5]));
}

#[test]
fn the_list_grows_live_and_esc_keeps_what_was_found() {
    let server = Server::start(|request| match &*request.target {
        "/" => Reply::html(format!("{PAGE}<a href=/slow>more</a>")),
        "/slow" => Reply::html("").then_stall(),
        _ => Reply::status("404 Not Found"),
    });
    let mut terminal = Terminal::explore(&["--depth=1", "--delay=0", &server.url("/")]);
    terminal.sees("Names 2").sees("1 done · 1 queued · 0 failed");
    terminal.press(ESC).sees("stopped with").press("y").copies("Hélène Moreau");
}

#[test]
fn several_sources_are_merged_and_a_failing_one_is_named() {
    let home = Home::new();
    home.write("a.html", PAGE);
    home.write("b.txt", "The conductor Thomas Rügner said that he would return.");
    let mut terminal = Terminal::explore_in(&home, &["a.html", "b.txt", "c.html"]);
    terminal.sees("2 pages read, 1 failed").sees("cannot read c.html").sees("all 2 pages");
    terminal.press("sss").sees("by pages").press("gy").copies("Thomas Rügner");
}

#[test]
fn one_key_gathers_the_next_pages_of_a_list_and_no_other() {
    let server = Server::start(|request| match &*request.target {
        "/" => Reply::html(format!("{PAGE}<a href=/about>About</a> <a href=?page=2>Next</a>")),
        "/?page=2" => Reply::html("<p>The pianist Anna Berglund said that she was tired."),
        _ => Reply::status("404 Not Found"),
    });
    let mut terminal = Terminal::explore(&["--delay=0", &server.url("/")]);
    terminal.sees("UTF-8").press(">").sees("Names 3").sees("next pages");
    assert!(!server.targets().contains(&"/about".to_owned()));
}
