//! Redirects: where they lead, what each hop is sent, and which are refused.

use support::{Home, PAGE, PEOPLE, Reply, Server, whoson};

#[test]
fn a_location_may_be_relative_and_in_any_encoding() {
    for (location, target) in [
        (&b"../b?c#d"[..], "/b?c"),
        ("/café au lait".as_bytes(), "/caf%C3%A9%20au%20lait"),
        (b"/caf\xe9", "/caf%E9"),
    ] {
        let server = Server::in_turn([Reply::redirect(302, location), Reply::html(PAGE)]);
        whoson(&[&server.url("/x/y")]).exits(0).lists(&PEOPLE);
        assert_eq!(server.targets(), ["/x/y", target]);
    }
}

#[test]
fn a_loop_and_a_long_chain_are_told_apart() {
    let circle = Server::start(|request| {
        Reply::redirect(302, if request.target == "/a" { "/b" } else { "/a" })
    });
    whoson(&[&circle.url("/a")]).exits(3).says("redirect loop");

    let chain = Server::start(|request| Reply::redirect(302, format!("{}x", request.target)));
    let ran = whoson(&["--max-redirs=3", &chain.url("/")]);
    ran.exits(3).says("the limit is 3").says("--max-redirs");
    assert_eq!(chain.requests().len(), 4);
}

#[test]
fn a_post_becomes_a_get_unless_the_status_says_to_repeat_it() {
    for status in [301, 302, 303, 307, 308] {
        let server = Server::in_turn([Reply::redirect(status, "/next"), Reply::html("")]);
        whoson(&["-d", "q=1", &server.url("/")]).exits(0);
        let next = server.last_request();
        let sent = (&*next.method, &*next.text(), next.header("content-type").is_some());
        let expected = if status < 307 { ("GET", "", false) } else { ("POST", "q=1", true) };
        assert_eq!(sent, expected, "{status}");
    }
}

#[test]
fn credentials_never_reach_another_origin_on_any_hop() {
    let home = Home::new();
    home.write(home.config("settings.toml"), "[headers]\nX-Api-Key = 'hunter2'");
    for (user, flags) in [
        ("", &["-u", "ida:hunter2", "-b", "id=hunter2"][..]),
        ("", &["--bearer", "hunter2", "-H", "X-Shop: hunter2"]),
        ("", &["-HAuthorization: hunter2", "-HCookie: id=hunter2"]),
        ("ida:hunter2@", &[]),
    ] {
        let b = Server::in_turn([Reply::redirect(307, "/again"), Reply::html(PAGE)]);
        let a = Server::in_turn([Reply::redirect(302, "/own"), Reply::redirect(302, b.url("/"))]);
        let url = format!("http://{user}{}/", a.address());
        home.run(&[flags, &["-HAccept-Language: fr", &url]].concat()).lists(&PEOPLE);

        let own = a.last_request();
        assert!(own.header("authorization").is_some() && own.header("x-api-key").is_some());
        assert_eq!(b.requests().len(), 2);
        for hop in b.requests() {
            assert_eq!(hop.header("authorization"), None);
            assert!(!String::from_utf8_lossy(&hop.head).contains("hunter2"));
            assert_eq!(hop.header("accept-language"), Some("fr"));
        }
    }
}

#[test]
fn a_server_cannot_send_us_to_a_file_or_a_script() {
    let home = Home::new();
    home.write("private.html", PAGE);
    let file = format!("file://{}/private.html", home.path().display());
    for location in [&file, "javascript:alert(1)", "data:text/html,hello"] {
        let server = Server::always(Reply::redirect(302, location));
        let (scheme, _) = location.split_once(':').unwrap();
        let ran = home.run(&[&server.url("/")]).exits(3).lists(&[]);
        ran.says(&format!("{scheme}: address was not followed"));
    }
}

#[test]
fn a_redirect_that_leads_nowhere_is_a_failure() {
    for reply in [Reply::status("302 Found"), Reply::redirect(302, "http://[")] {
        let server = Server::always(reply.body(PAGE));
        whoson(&[&server.url("/")]).exits(3).lists(&[]);
    }
}
