//! Filling in a page's forms.

use support::key::{ENTER, RIGHT, TAB};
use support::{Home, PAGE, Reply, Server, Terminal};

#[test]
fn a_search_is_sent_in_the_pages_encoding_and_its_result_is_a_page() {
    let form = b"<form action=/find><input name=q><select name=in><option>all<option>staff</select>\
        <input type=checkbox name=old><input type=hidden name=v value=2><button name=go>Find</button></form>";
    let server = Server::start(move |request| match &*request.target {
        "/" => Reply::typed("text/html; charset=windows-1252", form),
        _ => Reply::html(PAGE),
    });
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("f form").press("f").sees("Forms").press(ENTER).sees("Sent as q");
    terminal.press("Hélène").press(TAB).press(RIGHT).press(TAB).enter(" ").sees("Names 2");
    assert_eq!(server.last_request().target, "/find?q=H%E9l%E8ne&in=staff&old=on&v=2&go=");
    terminal.press("H").sees("f form");
}

#[test]
fn a_login_keeps_its_cookies_and_its_password_is_neither_shown_nor_remembered() {
    let server = Server::start(|request| match (&*request.target, request.header("cookie")) {
        ("/", _) => Reply::html(
            "<form method=post action=/in><input name=u><input type=password name=mot></form>",
        )
        .header("Set-Cookie", "visit=1"),
        ("/in", Some("visit=1")) if request.body == b"u=ann&mot=sesame" => {
            Reply::redirect(303, "/members").header("Set-Cookie", "member=1")
        }
        ("/members", Some("visit=1; member=1")) => Reply::html(PAGE),
        _ => Reply::status("403 Forbidden"),
    });
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("f form").press("f").sees("Forms").press(ENTER).sees("Sent as u");
    terminal.press("ann\t").enter("sesame").sees("Names 2").press("e").sees("mot=****");
    assert!(!terminal.written().contains("sesame"));
    terminal.press("*").sees("mot=sesame").press("q").loses("mot=").quit();
    assert!(!terminal.home.read(terminal.home.data("history.toml")).contains("/in"));
}

#[test]
fn a_password_for_another_origin_is_asked_about_first() {
    let other = Server::always(Reply::html(PAGE));
    let form = format!("<form action='{}'><input type=password name=p></form>", other.url("/in"));
    let (server, home) = (Server::always(Reply::html(form)), Home::new());
    let mut terminal = Terminal::explore_in(&home, &[&server.url("/")]);
    terminal.sees("f form").press("f").sees("Forms").press(ENTER).sees("Sent as p");
    terminal.enter("sesame").sees("Send the password?").press("n").loses("Send the password?");
    assert!(other.requests().is_empty());
    terminal.press(ENTER).sees("Send the password?").press("y").sees("Names 2").quit();
    assert_eq!(other.targets(), ["/in?p=sesame"]);
    assert!(!terminal.written().contains("sesame"));
    assert!(!home.read(home.data("history.toml")).contains("sesame"));
}
