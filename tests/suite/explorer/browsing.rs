//! Reading a page, following its links, and going back.

use std::os::unix::fs::PermissionsExt;

use super::{explore_file, long_page};
use support::key::{DOWN, ENTER, ESC, LEFT, RIGHT, TAB, UP};
use support::{Home, PAGE, Reply, Server, Terminal, wait_until};

fn magazine() -> Server {
    Server::start(|request| match &*request.target {
        "/" => Reply::html(format!(
            "<base href=/people/>{}<p>The review is by the critic <a href=david>David Carlson</a>.",
            long_page()
        )),
        "/people/david" => Reply::html(
            "<title>About</title><p>The critic David Carlson married Laura Sandberg in May.",
        ),
        _ => Reply::status("404 Not Found"),
    })
}

#[test]
fn open_filter_jump_follow_go_back_and_save() {
    let server = magazine();
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("Names 4").enter("/anna").sees("mention 1 of 2").sees("she was tired");
    terminal.press("n").sees("mention 2 of 2").sees("went home").press("N ").sees("she was tired");

    terminal.enter("/carlson").sees("/people/david").press(ENTER).sees("Laura Sandberg in May");
    terminal.sees("Names 2").press("j ").sees("2 marked");
    terminal.press("H").sees("Names 1 of 4").sees("/carlson").sees("The review is by");
    terminal.press("L").sees("in May").press("a").sees("Names 5").sees("all 2 pages");
    assert_eq!(server.targets(), ["/", "/people/david"]);

    terminal.press("ay").copies("Anna Berglund\nLaura Sandberg");
    terminal.press("w").enter("marked.csv").sees("Saved 2 names");
    let saved = terminal.home.read("marked.csv");
    let last = format!(
        "{},The critic David Carlson married Laura Sandberg in May.\n",
        server.url("/people/david")
    );
    assert!(saved.ends_with(&last), "{saved}");
}

#[test]
fn the_text_is_searched_zoomed_and_shown_as_source() {
    let mut terminal = explore_file(&long_page());
    terminal.press(TAB).press(TAB).enter("/MIDNIGHT").sees("/MIDNIGHT 1 of 1").sees("At midnight");
    terminal.enter("/helene").sees("The cellist").enter("/nowhere").sees("not found");
    terminal
        .press("z")
        .loses("Response")
        .press("v")
        .sees("<!doctype html>")
        .press("z")
        .sees("Response");
}

#[test]
fn headings_lists_quotes_and_tables_are_told_apart_and_json_is_indented() {
    let html = "<h2>Menu</h2><ol><li>soup<li>bread</ol><blockquote>Good.</blockquote>\
                <table><tr><td>tea<td>2<tr><td>coffee<td>3</table><pre>a   b</pre>";
    let mut terminal = explore_file(html);
    terminal.sees("Menu").sees("2. bread").sees("▌ Good.").sees("tea    │ 2").sees("a   b");
    terminal.home.write("data.json", r#"{"cast":[{"role":"lead"}]}"#);
    terminal.press("o").enter("data.json").press("v").sees(r#"      "role": "lead""#);
}

#[test]
fn links_are_chosen_by_key_mouse_and_list() {
    let server = Server::start(|request| {
        Reply::html(format!(
            "<p>This is {}.<p><a href=../up>first</a> <a href='?q=é'>second</a>",
            request.target
        ))
    });
    let mut terminal = Terminal::explore(&[&server.url("/a/b/c")]);
    terminal
        .sees("second")
        .press(RIGHT)
        .press(RIGHT)
        .press("y")
        .copies(&server.url("/a/b/c?q=%C3%A9"));
    terminal
        .press(LEFT)
        .sees(&format!("→ {}", server.url("/a/up")))
        .press(ENTER)
        .sees("This is /a/up.");
    terminal.mouse(0, "second").sees("/a/up?q=").mouse(0, "second").sees("This is /a/up?q=");
    terminal.press("l").sees("Links").enter("/first").press(ENTER).sees("This is /up.");
}

#[test]
fn the_mouse_selects_people_and_scrolls() {
    let mut terminal = explore_file(&long_page());
    terminal
        .mouse(0, "Anna Berglund")
        .sees("she was tired")
        .mouse(65, "she was tired")
        .mouse(65, "The doors");
    terminal.mouse(65, "The doors").loses("she was tired").press("y").copies("Anna Berglund");
}

#[test]
fn a_fragment_scrolls_without_a_request_and_back_returns() {
    let html = format!("<a href='#caf%C3%A9'>skip</a>{}<h2 id=café>The café</h2>", long_page());
    let server = Server::always(Reply::html(html));
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("Names 3").press(RIGHT).press(ENTER).sees("The café").press("H").sees("skip");
    assert_eq!(server.requests().len(), 1);
    Terminal::explore(&[&server.url("/#café")]).sees("The café");
}

#[test]
fn a_web_page_cannot_link_to_files_scripts_or_data() {
    let home = Home::new();
    home.write("secret.html", PAGE);
    let file = format!("file://{}", home.path().join("secret.html").display());
    let server = Server::always(Reply::html(format!(
        "<a href='{file}'>one</a> <a href='JavaScript:go()'>two</a> <a href='data:,x'>three</a>"
    )));
    let mut terminal = Terminal::explore_in(&home, &[&server.url("/")]);
    terminal.sees("three");
    for scheme in ["file", "javascript", "data"] {
        let refusal = format!("This {scheme}: link is not followed");
        terminal.press(RIGHT).loses("not followed").press(ENTER).sees(&refusal);
        terminal.press("k").loses("not followed").press("b").sees(&refusal);
    }
    assert!(!terminal.text().contains("Moreau"));
}

#[test]
fn a_local_page_links_to_its_neighbours_and_offers_its_refresh() {
    let mut terminal =
        explore_file("<meta http-equiv=refresh content='0; url=next.html'><p>Moved.");
    terminal.home.write("next.html", PAGE);
    terminal.sees("This page forwards to next.html").press(ENTER).sees("Names 2");
}

#[test]
fn a_page_that_needs_javascript_says_so() {
    explore_file("<title>App</title><div id=root></div><script src=app.js></script>")
        .sees("empty without JavaScript");
}

#[test]
fn the_system_browser_gets_the_link_as_one_argument() {
    let home = Home::new();
    home.write("page.html", "<a href='http://127.0.0.1/a;b&c=$(d)'>link</a>");
    let opener = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
    home.write(opener, "#!/bin/sh\nprintf '%s\\n' \"$1\" > \"$HOME/opened\"\n");
    std::fs::set_permissions(home.path().join(opener), PermissionsExt::from_mode(0o755)).unwrap();
    home.write("opened", "");
    let mut terminal =
        Terminal::start(&home, home.command(&["page.html"]).env("PATH", home.path()), (100, 30));
    terminal.sees("Read locally").press(RIGHT).press("b").sees("Asked the browser");
    wait_until("the browser starts", || home.read("opened") == "http://127.0.0.1/a;b&c=$(d)\n");
}

#[test]
fn history_completes_addresses_holds_no_credentials_and_can_be_cleared() {
    let (server, home) = (Server::always(Reply::html(PAGE)), Home::new());
    let secret = format!("http://ann:hunter2@{}/concerts?token=hunter3", server.address());
    Terminal::explore_in(&home, &[&secret]).sees("Names 2").quit();
    Terminal::explore_in(&home, &["--no-history", &server.url("/private")]).sees("Names 2").quit();
    let stored = home.read(home.data("history.toml"));
    assert!(!stored.contains("hunter") && !stored.contains("private"), "{stored}");

    let mut terminal = Terminal::explore_in(&home, &[]);
    terminal.sees("Recent").sees(&server.url("/concerts")).press(DOWN).press(UP);
    terminal.press("conc").sees("History").press(TAB).press(ENTER).sees("Names 2");
    terminal.press("hX").sees("Forget every address?").press("y").sees("The history is empty");
    terminal.press(ESC).loses("The history is empty").quit();
    assert!(!home.read(home.data("history.toml")).contains("concerts"));
}

#[test]
fn reloading_keeps_the_place() {
    let mut terminal = explore_file(&long_page());
    terminal.press("\t\tG").sees("went home");
    terminal.home.write("page.html", long_page().replace("went home", "went away"));
    terminal.press("r").sees("went away");
}

#[test]
fn half_width_kana_do_not_push_text_off_its_line() {
    explore_file("<p>ｶﾞｷﾞ ﾊﾟﾝ end <a href=/>root</a>").sees("ガギ パﾝ end root");
}
