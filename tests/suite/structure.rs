//! `--article`, and what the markup of a page means.

use support::{Home, Reply, Server, site, whoson};

const STORY: [&str; 2] = [
    "The cellist Hélène Moreau played first, and the hall was full long before she came on.",
    "After the interval, conductor Thomas Rügner thanked the orchestra for a difficult week.",
];

fn news_page() -> String {
    format!(
        "<title>A full hall | The Courier</title><meta name=author content='Peter Lindgren'>\
         <nav><a href=/>Home</a> <a href=/more>More</a></nav>\
         <article><h1>A full hall</h1><p class=byline>By Clara Winter</p><p>{}<p>{}\
         <p hidden>The singer Oliver Brandt was not there, and nobody can see this line.</article>\
         <aside><p>The actress Maria Castellano has bought a house by the sea.</aside>",
        STORY[0], STORY[1]
    )
}

#[test]
fn the_article_has_its_own_text_its_people_and_its_authors() {
    let home = Home::new();
    home.write("page.html", news_page());
    home.run(&["--text", "--article", "page.html"]).exits(0).lists(&[STORY[0], "", STORY[1]]);
    let people = ["Peter Lindgren", "Clara Winter", "Hélène Moreau", "Thomas Rügner"];
    home.run(&["--print", "--article", "page.html"]).exits(0).lists(&people);
    home.run(&["--print", "page.html"]).prints("Maria Castellano").prints("Oliver Brandt");
}

#[test]
fn each_page_of_a_crawl_is_narrowed_and_its_menus_are_still_followed() {
    let more = "<p>The painter Ingrid Halvorsen opened her studio on Sunday, for the first time in years.\
                <footer>Photographs by Maria Castellano</footer>";
    let server = site([("/", Reply::html(news_page())), ("/more", Reply::html(more))]);
    let ran = whoson(&["--article", "--depth", "1", "--delay", "0", &server.url("/")]).exits(0);
    assert!(
        ran.lines().contains(&"Ingrid Halvorsen") && !ran.stdout.contains("Castellano"),
        "{}",
        ran.stdout
    );
}

#[test]
fn an_article_longer_than_what_is_weighed_is_printed_to_its_end() {
    let home = Home::new();
    let story = "<p>It went on and on, as such evenings do.".repeat(20_000);
    home.write(
        "page.html",
        format!("<nav>Menu</nav><div>{story}<p>The end.</div><footer>Imprint</footer>"),
    );
    let ran = home.run(&["--text", "--article", "page.html"]).exits(0);
    assert_eq!(ran.lines().into_iter().filter(|line| !line.is_empty()).count(), 20_001);
    assert_eq!(ran.lines().last(), Some(&"The end."));
}

#[test]
fn the_last_content_type_counts() {
    let reply = Reply::typed("text/plain", "<p>one<p>two").header("Content-Type", "text/html");
    whoson(&["--text", &Server::always(reply).url("/")]).exits(0).lists(&["one", "", "two"]);
}

#[test]
fn a_page_that_only_forwards_names_its_target() {
    let home = Home::new();
    home.write("page.html", "<meta http-equiv=refresh content='0; 2024.html'><p>Redirecting…");
    home.run(&["--print", "page.html"]).exits(0).lists(&[]).says("only forwards to 2024.html");
}

#[test]
fn a_crawl_follows_frames_and_obeys_only_the_robots_tags_that_are_for_it() {
    let start = "<meta name=robots content='max-image-preview: none'><iframe src=/team></iframe>";
    let team = format!("<meta name=robots content=nofollow><p>{}<a href=/private>x</a>", STORY[0]);
    let server = site([("/", Reply::html(start)), ("/team", Reply::html(team))]);
    whoson(&["--depth", "2", "--delay", "0", &server.url("/")]).exits(0).lists(&["Hélène Moreau"]);
    assert!(!server.targets().contains(&"/private".to_owned()));
}
