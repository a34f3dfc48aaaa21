//! What a crawl leaves alone, how it slows down, and where its credentials go.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::{Duration, Instant};

use support::{PAGE, PEOPLE, Ran, Reply, Server, links, site, whoson};

fn crawl(url: &str, flags: &[&str]) -> Ran {
    whoson(&[&["--depth=3", "--delay=0", url], flags].concat()).exits(0)
}

#[test]
fn robots_txt_closes_links_and_the_targets_of_their_redirects() {
    let rules = "User-agent: *\nDisallow: /\n\nUser-agent: whoson\nDisallow: /a\nAllow: /a/open$";
    let server = site([
        ("/", links(&["/a/shut", "/a/open", "/b"])),
        ("/robots.txt", Reply::redirect(301, "/rules")),
        ("/rules", Reply::typed("text/plain", rules)),
        ("/a/open", Reply::html(PAGE)),
        ("/b", Reply::redirect(302, "/a/behind")),
    ]);
    crawl(&server.url("/"), &[]).lists(&PEOPLE).says("2 closed by robots.txt");
    let mut asked = server.targets();
    asked.sort();
    assert_eq!(asked, ["/", "/a/open", "/b", "/robots.txt", "/rules"]);
}

#[test]
fn a_missing_robots_txt_allows_all_and_a_failing_one_nothing() {
    let with = |status| {
        let robots = Reply::status(status).header("Retry-After", "0");
        let server =
            site([("/", links(&["/a"])), ("/a", Reply::html(PAGE)), ("/robots.txt", robots)]);
        crawl(&server.url("/"), &[])
    };
    with("403 Forbidden").lists(&PEOPLE);
    with("500 Broken").lists(&[]).says("no link to that site is followed");
}

#[test]
fn only_the_start_of_an_endless_robots_txt_is_read() {
    let rules = Reply::typed("text/plain", "User-agent: *\nDisallow: /shut\n");
    let server = site([
        ("/", links(&["/shut", "/a"])),
        ("/a", Reply::html(PAGE)),
        ("/robots.txt", rules.then_repeat("# more\n".repeat(999))),
    ]);
    crawl(&server.url("/"), &[]).lists(&PEOPLE).says("1 closed");
}

#[test]
fn requests_are_spaced_by_the_longer_of_the_two_delays() {
    for (asked, given) in [("0.2", "--delay=0"), ("0.01", "--delay=200ms")] {
        let rules = Reply::typed("text/plain", format!("User-agent: *\nCrawl-delay: {asked}"));
        let server = site([("/", links(&["/a", "/b", "/c"])), ("/robots.txt", rules)]);
        let start = Instant::now();
        crawl(&server.url("/"), &[given]).says("3 failed");
        // A lower bound, which a slow machine cannot break.
        assert!(start.elapsed() >= Duration::from_millis(600));
    }
}

#[test]
fn a_busy_site_is_given_its_pause_and_asked_again() {
    let was_asked = AtomicBool::new(false);
    let server = Server::start(move |request| match request.target.as_str() {
        "/a" if !was_asked.swap(true, SeqCst) => {
            Reply::status("429 Slow").header("Retry-After", "1")
        }
        "/a" => Reply::html(PAGE),
        _ => links(&["/a"]),
    });
    let start = Instant::now();
    crawl(&server.url("/"), &[]).lists(&PEOPLE);
    assert!(start.elapsed() >= Duration::from_secs(1));
}

#[test]
fn nofollow_is_obeyed_in_a_link_a_meta_tag_and_a_header() {
    for front in [
        Reply::html("<a rel='external NOFOLLOW' href=/a>x</a>"),
        Reply::html("<meta name=robots content=noindex,nofollow><a href=/a>x</a>"),
        links(&["/a"]).header("X-Robots-Tag", "nofollow"),
    ] {
        let server = Server::always(front);
        crawl(&server.url("/"), &[]);
        assert_eq!(server.targets(), ["/"]);
    }
}

#[test]
fn a_robots_header_for_others_or_about_images_closes_nothing() {
    for value in ["max-image-preview: none", "yandex: nofollow"] {
        let front = links(&["/a"]).header("X-Robots-Tag", value);
        crawl(&site([("/", front), ("/a", Reply::html(PAGE))]).url("/"), &[]).lists(&PEOPLE);
    }
}

#[test]
fn conditions_and_ranges_go_to_the_source_only() {
    let server = Server::start(|request| match request.target.as_str() {
        "/" => links(&["/shut", "/a"]),
        _ if request.header("if-modified-since").is_some() => Reply::status("304 Not Modified"),
        "/robots.txt" => Reply::typed("text/plain", "User-agent: *\nDisallow: /shut"),
        _ => Reply::html(PAGE),
    });
    let flags = ["-HIf-Modified-Since: Thu, 01 Jan 2026 00:00:00 GMT", "-HRange: bytes=0-"];
    crawl(&server.url("/"), &flags).lists(&PEOPLE);
    assert_eq!(server.targets(), ["/", "/robots.txt", "/a"]);
    let has_range = server.requests().into_iter().map(|request| request.header("range").is_some());
    assert_eq!(has_range.collect::<Vec<_>>(), [true, false, false]);
}

#[test]
fn a_link_that_would_sign_out_is_left_and_counted() {
    let front = "<a href=/bye><img src=door.png></a> <a href=/bye>Log out</a> \
                 <a href='/?action=logout'>x</a> <a href=/leave>x</a> <a href=/a>x</a>";
    let server = site([
        ("/", Reply::html(front)),
        ("/leave", Reply::redirect(302, "/users/sign_out")),
        ("/a", Reply::html(format!("{PAGE}<a href=/bye>x</a>"))),
    ]);
    crawl(&server.url("/"), &["-bid=1"]).lists(&PEOPLE).says("links left: 3 that would sign out");
    assert_eq!(server.requests().len(), 4, "{:?}", server.targets());
}

#[test]
fn the_address_that_redirects_to_a_site_is_that_site_too() {
    let server = Server::start(|request| {
        let host = request.header("host").unwrap();
        match (host.strip_prefix("www."), request.target.as_str()) {
            (None, path) => Reply::redirect(301, format!("http://www.{host}{path}")),
            (Some(bare), "/") => links(&[&format!("http://{bare}/a")]),
            (Some(_), _) => Reply::html(PAGE),
        }
    });
    crawl(&format!("http://a.localhost:{}/", server.address().port()), &[]).lists(&PEOPLE);
}

#[test]
fn a_refresh_a_frame_and_a_link_under_a_useless_base_are_followed() {
    for front in [
        Reply::html("").header("Refresh", "0; url=2024.html"),
        Reply::html("<meta http-equiv=refresh content='0; 2024.html'>"),
        Reply::html("<iframe src=2024.html></iframe>"),
        Reply::html("<base href='javascript:void(0)'><a href=2024.html>x</a>"),
    ] {
        crawl(&site([("/", front), ("/2024.html", Reply::html(PAGE))]).url("/"), &[])
            .lists(&PEOPLE);
    }
}

#[test]
fn links_resolve_as_in_a_browser_and_only_to_the_web() {
    let front = "<base href=/dir/><meta http-equiv=refresh content='0;url=moved'>\
        <a href='file:///page.html'>x</a><a href='javascript:go()'>x</a><a href='data:,x'>x</a>";
    let server = site([("/", Reply::html(front)), ("/dir/moved", Reply::html(PAGE))]);
    crawl(&server.url("/"), &[]).lists(&PEOPLE);
    assert_eq!(server.targets(), ["/", "/robots.txt", "/dir/moved"]);
}

#[test]
fn links_are_followed_with_get_and_the_same_credentials_and_cookies() {
    let front = links(&["/a"]).header("Set-Cookie", "id=1");
    let server = site([("/", front), ("/a", Reply::html(PAGE))]);
    crawl(&server.url("/"), &["--bearer=t", "-dq=1"]).lists(&PEOPLE);
    let linked = server.last_request();
    assert_eq!((&*linked.method, linked.header("content-type")), ("GET", None));
    assert_eq!(linked.header("authorization"), Some("Bearer t"));
    assert_eq!(linked.header("cookie"), Some("id=1"));
}

#[test]
fn the_site_is_where_the_source_redirects_and_it_gets_no_credentials() {
    let b = site([("/", links(&["/a"])), ("/a", Reply::html(PAGE))]);
    let a = Server::always(Reply::redirect(302, b.url("/")));
    crawl(&a.url("/"), &["--bearer=hunter2", "-HX-Shop: hunter2"]).lists(&PEOPLE);
    for request in b.requests() {
        assert!(!String::from_utf8_lossy(&request.head).contains("hunter2"));
    }
}

#[test]
fn each_of_several_sites_gets_only_its_own_credentials() {
    let b = site([("/", links(&[])), ("/from-a", Reply::html(PAGE))]);
    let a = site([("/", links(&[&b.url("/from-a")]))]);
    crawl(&format!("http://ida:pw@{}/", a.address()), &[&b.url("/")]).lists(&PEOPLE);
    assert!(a.last_request().header("authorization").is_some());
    assert!(b.requests().iter().all(|request| request.header("authorization").is_none()));
}

#[test]
fn no_failure_of_a_linked_page_ends_the_run() {
    let server = site([
        ("/", links(&["/loop", "/dropped", "/endless", "/cut"])),
        ("/loop", Reply::redirect(302, "/loop")),
        ("/dropped", Reply::raw("")),
        ("/endless", Reply::html("<!--").then_repeat("x".repeat(999))),
        ("/cut", Reply::html(PAGE).header("Content-Length", "9000").then_close()),
    ]);
    crawl(&server.url("/"), &["--max-filesize=50k"])
        .says("1 page read, 4 failed")
        .says("redirect loop")
        .lists(&PEOPLE);
}
