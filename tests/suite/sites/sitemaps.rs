//! `--sitemap`: a site's pages from robots.txt and its sitemaps.

use std::fmt::Write;

use super::crawl;
use support::{Festival, PAGE, PEOPLE, Reply, Server, gzip, site, whoson};

fn xml(root: &str, locations: &[&str]) -> String {
    let item = if root == "urlset" { "url" } else { "sitemap" };
    let start = format!(
        "<?xml version='1.0'?>\n<{root} xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'>"
    );
    locations.iter().fold(start, |mut text, location| {
        let _ = write!(text, "<{item}><loc>{location}</loc></{item}>");
        text
    }) + &format!("</{root}>")
}

#[test]
fn pages_come_from_indexes_gzip_and_text_through_the_patterns() {
    let (festival, elsewhere) = (Festival::new(5), Server::never_called());
    let (cast, far) = (festival.cast(), elsewhere.url("/artist/9"));
    let server = Server::start(move |request| {
        let own = |path: &str| format!("http://{}{path}", request.header("host").unwrap());
        let typed = |text: String| Reply::typed("application/xml", text);
        match request.target.as_str() {
            "/robots.txt" => Reply::typed(
                "text/plain",
                format!(
                    "Sitemap: {}\nUser-agent: *\nDisallow: /artist/3\nsitemap: {}",
                    own("/index.xml"),
                    own("/more.txt")
                ),
            ),
            "/index.xml" => typed(xml(
                "sitemapindex",
                &[&own("/index.xml"), &own("/gone.xml"), &own("/a.xml.gz")],
            )),
            "/a.xml.gz" => {
                let old = own("/artist/1").replace("http:", "https:");
                let pages = [&*old, &own("/artist/2"), &own("/artist/3"), &own("/day/0"), &far];
                Reply::typed("application/gzip", gzip(xml("urlset", &pages).as_bytes()))
            }
            "/more.txt" => Reply::typed("text/plain", format!("\u{feff}{}\r\n", own("/artist/0"))),
            _ => festival.answer(request),
        }
    });
    crawl(&server, &["--sitemap", "--include=^/artist/", "--exclude=2$"])
        .exits(0)
        .lists(&[Festival::DIRECTOR, &cast[0], &cast[1]])
        .says("/gone.xml: the server answered 404")
        .says("3 pages read, 1 closed by robots.txt; links left: 1 to other sites");
    assert_eq!(server.requests().len(), 8, "{:?}", server.targets());
}

#[test]
fn the_usual_place_is_tried_and_a_source_may_be_the_sitemap_itself() {
    let map = |pages: &[&str]| Reply::typed("text/xml", xml("urlset", pages));
    let server = site([
        ("/", Reply::html("")),
        ("/sitemap.xml", map(&["/a", "/b", "/c"])),
        ("/cast-sitemap.xml", map(&["/a"])),
        ("/a", Reply::html(PAGE)),
    ]);
    crawl(&server, &["--sitemap", "--max-pages=2"]).lists(&PEOPLE).says("2 over the limit");
    whoson(&["--sitemap", &server.url("/cast-sitemap.xml")]).lists(&PEOPLE).says("1 page read\n");
}

#[test]
fn a_sitemap_that_gives_nothing_says_why() {
    let endless = gzip(&vec![b' '; 1 << 20]).repeat(51);
    for (sitemap, words) in [
        (Reply::status("404 Not Found"), "404"),
        (Reply::html(PAGE), "it lists none"),
        (Reply::typed("application/gzip", b"\x1f\x8b\x08 and no more"), "damaged"),
        (Reply::typed("application/gzip", endless), "larger than 50 MiB"),
    ] {
        let server = site([("/", Reply::html(PAGE)), ("/sitemap.xml", sitemap)]);
        crawl(&server, &["--sitemap"]).exits(0).lists(&PEOPLE).says(words).says("--depth");
    }
}
