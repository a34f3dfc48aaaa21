//! Gathering people from a whole site: what is found, and how a crawl ends.

mod pagination;
mod sitemaps;

use support::{Festival, Gate, Home, PAGE, PEOPLE, Ran, Reply, Server, links, site, whoson};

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
fn the_summary_accounts_for_every_link_that_was_left() {
    let elsewhere = Server::never_called();
    let front = format!(
        "<a href={}>x</a> <a href=mailto:a@b.test>x</a> <a href=/print>x</a> <a href=/home>x</a> \
         <a rel=nofollow href=/ad>x</a> <a rel=nofollow href=/a>x</a> <a href=/a>x</a> <a href=/b>x</a>",
        elsewhere.url("/")
    );
    let server = site([
        ("/", Reply::html(front)),
        ("/home", Reply::redirect(302, "/")),
        ("/a", links(&["/", "/deep", "/deep#top", "/deeper"])),
    ]);
    crawl(&server, &["--depth=1", "--exclude=print", "--max-pages=3"]).says(
        "2 pages read, 1 redirected to a known page; ended at the page limit of 3, which --max-pages \
         raises; links left: 1 to other sites, 1 not to the web, 1 by --include or --exclude, \
         1 marked nofollow, 2 beyond --depth, 1 over the limit\n",
    );
}

/// `/slow` comes first, and answers only once `/last`, two links behind `/quick`, is asked for.
fn overtaken(slow: Reply, last: Reply) -> Server {
    let gate = Gate::default();
    Server::start(move |request| match request.target.as_str() {
        "/" => links(&["/slow", "/quick"]),
        "/slow" => {
            gate.wait();
            slow.clone()
        }
        "/quick" => links(&["/deep"]),
        "/deep" => Reply::html(format!("{PAGE}<a href=/last>x</a>")),
        "/last" => {
            gate.open();
            last.clone()
        }
        _ => Reply::status("404 Not Found"),
    })
}

#[test]
fn a_slow_page_holds_up_no_deeper_one_and_still_comes_first() {
    let slow = Reply::html(format!("The festival is directed by {}.", Festival::DIRECTOR));
    let server = overtaken(slow, links(&[]));
    let running = Home::new().start(&["--depth=3", "--delay=0", &server.url("/")]);
    server.wait_for("/last");
    running.finish().exits(0).lists(&[Festival::DIRECTOR, PEOPLE[0], PEOPLE[1]]);
    assert_eq!(server.requests().len(), 6, "with robots.txt");
}

#[test]
fn ctrl_c_prints_what_was_found_even_ahead_of_its_turn() {
    let stuck = Reply::raw("").then_stall();
    let server = overtaken(stuck.clone(), stuck);
    let running = Home::new().start(&["--depth=3", "--delay=0", &server.url("/")]);
    server.wait_for("/last");
    running.signal("INT");
    running.finish().exits(130).says("stopped with 2 queued").lists(&PEOPLE);
}
