//! Cookies within a run, and in files.

use std::os::unix::fs::PermissionsExt;

use support::{Gate, Home, PAGE, PEOPLE, Reply, Server, whoson};

/// `/set?name=value` sets a cookie.
fn setter() -> Server {
    Server::start(|request| match request.target.split_once('?') {
        Some((_, cookie)) => Reply::html("").header("Set-Cookie", cookie),
        None => Reply::html(""),
    })
}

fn line(name: &str, value: &str) -> String {
    format!("127.0.0.1\tFALSE\t/\tFALSE\t0\t{name}\t{value}\n")
}

#[test]
fn a_cookie_set_by_a_redirect_goes_with_the_next_hop() {
    let server = Server::start(|request| match request.header("cookie") {
        Some("seen=1") => Reply::html(PAGE),
        _ => Reply::redirect(302, "/").header("Set-Cookie", "seen=1"),
    });
    whoson(&[&server.url("/")]).exits(0).lists(&PEOPLE);
}

#[test]
fn a_cookie_goes_to_later_sources_of_its_host_only() {
    let server = setter();
    let other_host = format!("localhost:{}", server.address().port());
    whoson(&["-b", "own=2", &server.url("/set?id=1"), &server.url("/"), &other_host]).exits(0);
    let requests = server.requests();
    let sent: Vec<_> = requests.iter().filter_map(|r| r.header("cookie")).collect();
    assert_eq!(sent, ["own=2", "id=1; own=2", "own=2"]);
}

#[test]
fn a_cookie_file_carries_a_login_to_the_next_run_and_is_private() {
    let (home, server) = (Home::new(), setter());
    let run = |path| home.run(&["-b", "jar", "-c", "jar", &server.url(path)]).exits(0);
    run("/set?id=1;HttpOnly");
    let permissions = home.path().join("jar").metadata().unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o600);
    run("/set?id=;Max-Age=0");
    assert_eq!(server.last_request().header("cookie"), Some("id=1"));
    run("/");
    assert_eq!(server.last_request().header("cookie"), None);
}

#[test]
fn a_cookie_file_saved_on_windows_is_read() {
    let (home, server) = (Home::new(), setter());
    let text = format!("\u{feff}{}{}", line("a", "1"), line("b", "2")).replace('\n', "\r\n");
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, text.into_bytes()] {
        home.write("jar", bytes);
        home.run(&["-b", "jar", &server.url("/")]).exits(0);
        assert_eq!(server.last_request().header("cookie"), Some("a=1; b=2"));
    }
}

#[test]
fn a_damaged_cookie_file_is_reported_by_line_and_left_alone() {
    let (home, server) = (Home::new(), Server::never_called());
    let text = line("a", "1") + "oops\n";
    home.write("jar", &text);
    let ran = home.run(&["-b", "jar", "-c", "jar", &server.url("/")]);
    ran.exits(2).says("jar, line 2");
    assert_eq!(home.read("jar"), text);
}

#[test]
fn a_cookie_file_that_cannot_be_written_costs_no_people() {
    let server = Server::always(Reply::html(PAGE));
    let ran = whoson(&["-c", "no/jar", &server.url("/")]);
    ran.exits(1).says("cannot write the cookie file").lists(&PEOPLE);
}

#[test]
fn copies_that_share_a_cookie_file_keep_each_others_changes() {
    let (home, gate) = (Home::new(), Gate::default());
    home.write("jar", [line("changed", "old"), line("gone", "old"), line("kept", "old")].concat());
    let held = gate.clone();
    let server = Server::start(move |request| {
        held.wait();
        Reply::html("").header("Set-Cookie", &request.target[2..])
    });
    let targets = ["/?a=1", "/?b=2", "/?changed=new", "/?gone=;Max-Age=0"];
    let copies = targets.map(|target| home.start(&["-bjar", "-cjar", &server.url(target)]));
    for target in targets {
        server.wait_for(target);
    }
    gate.open();
    for copy in copies {
        copy.finish().exits(0);
    }
    let cookies = [("a", "1"), ("b", "2"), ("changed", "new"), ("kept", "old")];
    let lines = cookies.map(|(name, value)| line(name, value)).concat();
    assert_eq!(home.read("jar"), format!("# Netscape HTTP Cookie File\n\n{lines}"));
}

#[test]
fn a_kill_during_the_write_leaves_the_old_file_whole() {
    let (home, server) = (Home::new(), setter());
    let old = line("long", &"x".repeat(4000));
    home.write("jar", &old);
    // The system kills a process at the moment that its file passes this size.
    let url = server.url("/set?id=1");
    let ran = home.shell(&format!("ulimit -c 0; ulimit -f 1; exec \"$0\" -bjar -cjar '{url}'"));
    assert_eq!(ran.code, None, "{}", ran.stderr);
    assert_eq!(home.read("jar"), old);
}

/// What `www.a.test` gets back, over plain HTTP, after it has set these cookies.
fn sent_back(cookies: &[&str]) -> Option<String> {
    let reply = cookies.iter().fold(Reply::html(""), |reply, c| reply.header("Set-Cookie", c));
    let (home, server) = (Home::new(), Server::always(reply));
    let host = format!("www.a.test:{}", server.address().port());
    // As a proxy, the server answers for any name.
    let [first, second] = [1, 2].map(|page| format!("http://{host}/{page}"));
    home.run(&["-x", &server.url(""), "-cjar", &first, &second]).exits(0);
    assert!(!home.read("jar").contains("hush"));
    server.last_request().header("cookie").map(str::to_owned)
}

#[test]
fn a_cookie_is_deleted_by_any_spelling_of_a_past_date() {
    for date in
        ["Thu, 1 Jan 1970 00:00:00 UTC", "Thu, 01 Jan 1970 00:00:00 -0000", "1-jan-99 0:0:0"]
    {
        assert_eq!(sent_back(&["id=1", &format!("id=1; Expires={date}")]), None, "{date}");
    }
}

#[test]
fn a_cookie_keeps_its_last_byte() {
    assert_eq!(sent_back(&["city=Città", "b=Å"]).unwrap(), "city=Città; b=Å");
}

#[test]
fn a_secure_cookie_is_refused_over_plain_http_except_on_loopback() {
    assert_eq!(sent_back(&["id=hush; Secure"]), None);
    let server = setter();
    whoson(&[&server.url("/set?id=1;Secure"), &server.url("/")]).exits(0);
    assert_eq!(server.last_request().header("cookie"), Some("id=1"));
}

#[test]
fn a_host_only_and_a_domain_cookie_of_one_name_are_both_sent() {
    assert_eq!(sent_back(&["id=1", "id=2; Domain=www.a.test"]).unwrap(), "id=1; id=2");
}

#[test]
fn a_line_with_a_negative_expiry_is_skipped() {
    let (home, server) = (Home::new(), setter());
    home.write("jar", line("old", "1").replace("\t0\t", "\t-11644473600\t") + &line("id", "2"));
    home.run(&["-bjar", &server.url("/")]).exits(0);
    assert_eq!(server.last_request().header("cookie"), Some("id=2"));
}
