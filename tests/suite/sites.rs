//! Gathering people from a whole site: what is found, and how a crawl ends.

use crate::support::{Festival, Ran, Reply, Server, whoson};

fn crawl(server: &Server, flags: &[&str]) -> Ran {
    whoson(&[&["--delay=0", &server.url("/")], flags].concat())
}

fn everyone(festival: &Festival) -> Vec<String> {
    [vec![Festival::DIRECTOR.to_owned()], festival.cast()].concat()
}

#[test]
fn the_whole_cast_is_found_and_faulty_links_are_only_reported() {
    let elsewhere = Server::never_called();
    let festival = Festival::new(12).with_faults(&elsewhere.url("/"));
    let server = festival.serve();
    let ran = crawl(&server, &["--depth=2"])
        .exits(0)
        .says("16 pages read, 2 failed, 1 not text, 1 closed by robots.txt, 1 redirected")
        .says("/gone: the server answered 404")
        .says("/failing: the server answered 500");
    assert_eq!(ran.lines(), everyone(&festival));
    server.wait_for_hang_up();
    let asked = server.targets();
    assert!(!asked.iter().any(|path| path == "/staff" || path == "/logout"));
}

#[test]
fn each_address_is_fetched_once_over_a_few_connections() {
    let festival = Festival::new(60);
    let server = festival.serve();
    crawl(&server, &["--depth=9"]).exits(0);
    let requests = server.requests();
    assert_eq!(requests.len(), festival.page_count() + 1, "with robots.txt");
    assert!(requests.iter().all(|request| request.method == "GET"));
    let mut connections: Vec<_> = requests.iter().map(|request| request.connection).collect();
    connections.sort_unstable();
    connections.dedup();
    assert!(connections.len() < requests.len() / 2, "{connections:?}");
}

#[test]
fn a_slow_page_changes_nothing_in_the_output() {
    let printed = |festival: Festival| {
        let server = festival.serve();
        let ran = crawl(&server, &["--depth=2", "--format=json"]).exits(0);
        ran.stdout.replace(&server.url(""), "")
    };
    let prompt = printed(Festival::new(12));
    assert!(prompt.contains("/artist/11"));
    assert_eq!(printed(Festival::new(12).with_a_slow_page()), prompt);
}

#[test]
fn a_calendar_without_end_stops_at_the_page_limit() {
    let elsewhere = Server::never_called();
    let festival = Festival::new(3).with_faults(&elsewhere.url("/"));
    let server = festival.serve();
    let ran = crawl(&server, &["--depth=1000", "--max-pages=30"])
        .exits(0)
        .says("page limit of 30, which --max-pages raises");
    assert_eq!(ran.lines(), everyone(&festival));
    assert_eq!(server.requests().len(), 31, "with robots.txt");
}

#[test]
fn depth_and_patterns_narrow_the_crawl() {
    let festival = Festival::new(4);
    let (server, cast) = (festival.serve(), festival.cast());
    crawl(&server, &[]).lists(&[Festival::DIRECTOR]);
    assert_eq!(server.targets(), ["/"]);
    crawl(&server, &["--depth=1"]).lists(&[Festival::DIRECTOR]);
    let narrowed = ["--depth=2", "--include=^/day", "--include=/[123]$", "--exclude=2$"];
    crawl(&server, &narrowed).lists(&[Festival::DIRECTOR, &cast[1], &cast[3]]);
}

#[test]
fn a_name_in_every_footer_stands_out_by_its_pages() {
    let festival = Festival::new(5);
    let json = crawl(&festival.serve(), &["--depth=2", "--format=json", "--sort=pages"]).json();
    let pages = |row: usize| json["people"][row]["pages"].as_array().unwrap().len();
    assert_eq!(json["people"][0]["name"], Festival::DIRECTOR);
    assert_eq!(json["people"][0]["count"], festival.page_count());
    assert_eq!((pages(0), pages(1)), (festival.page_count(), 1));
}

#[test]
fn ctrl_c_prints_what_was_found() {
    let festival = Festival::new(3);
    let cast = everyone(&festival);
    // Depth 3 starts only when depth 2 has been taken in.
    let server = Server::start(move |request| match request.target.as_str() {
        "/stuck" => Reply::raw("").then_stall(),
        "/artist/2" => Reply::html("<a href=/stuck>more</a>"),
        _ => festival.answer(request),
    });
    let home = crate::support::Home::new();
    let running = home.start(&["--depth=3", "--delay=0", &server.url("/")]);
    server.wait_for("/stuck");
    running.signal("INT");
    let ran = running.finish().exits(130).says("stopped with 1 queued");
    assert_eq!(ran.lines(), cast[..3]);
}
