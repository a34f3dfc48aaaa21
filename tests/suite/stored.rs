//! The user's own files: settings, saved requests, dismissed names and history.

use support::{Home, PAGE, PEOPLE, Reply, Running, Server};

fn home_with(name: &str, text: impl AsRef<[u8]>) -> Home {
    let home = Home::new();
    home.write(home.config(name), text);
    home
}

#[test]
fn default_headers_go_with_every_request_unless_a_flag_replaces_them() {
    let home = home_with("settings.toml", "[headers]\nAccept-Language = 'fr'\nFrom = 'a@b.test'");
    let server = Server::always(Reply::html(""));
    home.run(&["-H", "accept-language: da", &server.url("/")]).exits(0);
    let request = server.last_request();
    assert_eq!(request.header("from"), Some("a@b.test"));
    assert_eq!(request.header("accept-language"), Some("da"));
}

#[test]
fn timeouts_come_from_the_settings_unless_a_flag_replaces_them() {
    let home = home_with("settings.toml", "[timeouts]\nstall = 0.4");
    let server = Server::always(Reply::raw("").then_stall());
    home.run(&[&server.url("/")]).exits(3).says("for 0.4 s");
    home.run(&["--stall-timeout=0.3", &server.url("/")]).says("for 0.3 s");
}

#[test]
fn a_mistake_in_the_settings_names_the_file_and_line() {
    let home = home_with("settings.toml", "version = 1\n\n[timeouts]\nstall = 'long'");
    home.run(&["-"]).exits(2).says("settings.toml:4: ");
}

#[test]
fn a_saved_request_takes_its_secrets_from_the_environment() {
    let server = Server::always(Reply::html(PAGE));
    let url = server.url("/search");
    let text = format!("[requests.cast]\nurl = '{url}'\nbearer = '${{TOKEN}}'\nform = ['q=a&é']");
    let home = home_with("requests.toml", text);
    home.run(&["--request=cast"]).exits(2).says("requests.toml:3: ").says("TOKEN is not set");
    home.run(&["--request=crew"]).exits(2).says("it holds cast");
    assert!(server.requests().is_empty());

    let mut command = home.command(&["--request=cast", "-HX-Extra: 1"]);
    Running::start(command.env("TOKEN", "t0k")).finish().lists(&PEOPLE);
    let request = server.last_request();
    assert_eq!((&*request.method, &*request.text()), ("POST", "q=a%26%C3%A9"));
    assert_eq!(request.header("authorization"), Some("Bearer t0k"));
    assert_eq!(request.header("x-extra"), Some("1"));
}

#[test]
fn a_saved_method_may_be_in_lower_case_and_a_bad_one_names_its_line() {
    let text = "[requests.a]\nurl = ':1'\nmethod = 'put'\n[requests.b]\nurl = ':1'\nmethod = ''";
    let home = home_with("requests.toml", text);
    home.run(&["--dry-run", "--request=a"]).prints("PUT / ");
    home.run(&["--dry-run", "--request=b"]).exits(2).says("requests.toml:6: ");
}

#[test]
fn different_requests_to_one_address_all_give_their_people() {
    let server = Server::start(|request| {
        let is_second = request.text() == "page=2" || request.header("x-page") == Some("2");
        Reply::html(format!("<p>The cellist {} played well.", PEOPLE[usize::from(is_second)]))
    });
    let url = server.url("/search");
    for key in ["form = ['page=#']", "headers = ['X-Page: #']"] {
        let table = format!("[requests.p#]\nurl = '{url}'\n{key}\n");
        let home = home_with("requests.toml", table.replace('#', "1") + &table.replace('#', "2"));
        home.run(&["--request=p1", "--request=p2"]).exits(0).lists(&PEOPLE);
    }
}

#[test]
fn dismissed_names_are_hidden_from_people_but_not_from_a_pattern() {
    let home = Home::new();
    home.write("page.html", PAGE);
    home.write(home.data("ignored.toml"), "version = 1\nentries = ['HELENE MOREAU']");
    home.run(&["page.html"]).lists(&PEOPLE[1..]);
    home.run(&["page.html", "--pattern", PEOPLE[0]]).lists(&PEOPLE[..1]);

    home.write(home.data("ignored.toml"), "entries = [");
    home.run(&["page.html"]).exits(0).says("ignored.toml:1").lists(&PEOPLE);
}

#[test]
fn the_history_can_be_cleared_even_when_it_is_damaged() {
    let home = Home::new();
    for text in ["entries = ['https://a.test/']", "entries = ['https://a.test/"] {
        home.write(home.data("history.toml"), text);
        home.run(&["--clear-history"]).exits(0);
        let left = std::fs::read_to_string(home.data("history.toml")).unwrap_or_default();
        assert!(!left.contains("a.test"));
    }
}

#[test]
fn print_mode_writes_nothing_at_home() {
    let (home, server) = (Home::new(), Server::always(Reply::html(PAGE)));
    home.run(&[&server.url("/")]).lists(&PEOPLE);
    assert_eq!(home.path().read_dir().unwrap().count(), 0);
}
