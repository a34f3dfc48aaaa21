//! `--paginate`: a list's next pages, and no other.

use super::crawl;
use support::{Festival, PAGE, PEOPLE, Reply, Server, site};

fn page(name: &str, more: &str) -> Reply {
    Reply::html(format!(
        "<p>The violinist {name} said that she would play.<p><a href=/about>About</a> {more}"
    ))
}

#[test]
fn the_next_page_is_followed_however_it_is_named_and_no_other_link() {
    let cast = Festival::new(5).cast();
    let server = site([
        ("/", page(&cast[0], "").header("Link", "</last>; rel=last, </?p=2>; rel=\"next\"")),
        ("/?p=2", page(&cast[1], "<link rel=next href=?p=3>")),
        ("/?p=3", page(&cast[2], "<a href=?p=2>Zurück</a> <a href=?p=4>Nächste Seite »</a>")),
        (
            "/?p=4",
            page(&cast[3], "<a href=/moved aria-label='Next page' rel=nofollow><svg></svg></a>"),
        ),
        ("/moved", Reply::redirect(302, "/?p=5")),
        ("/?p=5", page(&cast[4], "<a href=/>Suivant</a>")),
    ]);
    let ran = crawl(&server, &["--paginate"]).exits(0).says("5 pages read");
    assert_eq!(ran.lines(), cast);
    assert_eq!(
        server.targets(),
        ["/", "/robots.txt", "/?p=2", "/?p=3", "/?p=4", "/moved", "/?p=5"]
    );
}

#[test]
fn a_list_without_end_stops_at_the_page_limit() {
    let server = Server::start(|request| {
        let number =
            request.target.strip_prefix("/?p=").map_or(1, |number| number.parse().unwrap());
        Reply::typed("application/json", "[]")
            .header("Link", format!("<?p={}>; rel=next", number + 1))
    });
    crawl(&server, &["--paginate", "--max-pages=7"]).says("7 pages read; ended at the page limit");
    assert_eq!(server.targets().last().unwrap(), "/?p=7");
}

#[test]
fn depth_counts_from_every_page_of_the_list() {
    let server = site([
        ("/", Reply::html("<a href=?p=2>2</a> <a href=?p=2>Next</a>")),
        ("/?p=2", Reply::html("<a href=/cast/1>x</a> <a href=/shop>x</a>")),
        ("/cast/1", Reply::html(PAGE)),
    ]);
    crawl(&server, &["--paginate", "--depth=1", "--include=^/cast/"]).lists(&PEOPLE);
    assert_eq!(server.targets(), ["/", "/robots.txt", "/?p=2", "/cast/1"]);
}

#[test]
fn a_list_that_goes_no_further_says_why() {
    let elsewhere = Server::never_called();
    let away = Reply::html(format!("<a rel=next href={}>x</a>", elsewhere.url("/")));
    crawl(&site([("/", away)]), &["--paginate"]).says("1 to other sites");
    crawl(&site([("/", Reply::html(PAGE))]), &["--paginate"]).lists(&PEOPLE).says("no next page");
}
