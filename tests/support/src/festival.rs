//! A generated festival site with a known cast.
//!
//! `/` links to `/day/N`, and each day to up to 50 pages `/artist/N`, so depth 2 reaches everyone.

use std::fmt::Write;

use super::{Gate, Reply, Request, Server};

const ARTISTS_A_DAY: usize = 50;

#[rustfmt::skip]
const GIVEN_NAMES: [&str; 20] = [
    "Anna", "David", "Claire", "Peter", "Maria", "James", "Sophie", "Daniel", "Laura", "Michael",
    "Emma", "Robert", "Julia", "Martin", "Sarah", "Andrew", "Helen", "Simon", "Alice", "Richard",
];
#[rustfmt::skip]
const SURNAME_STARTS: [&str; 32] = [
    "Ander", "Berg", "Carl", "Donald", "Erik", "Fergu", "Gunder", "Hender", "Ivar", "Jacob", "Karl",
    "Lind", "Morri", "Nichol", "Olaf", "Patter", "Richard", "Sander", "Thom", "Wilkin", "Hal",
    "Sten", "Holm", "Nord", "Ek", "Dahl", "Sand", "Wester", "Fors", "Hag", "Sund", "Wall",
];
#[rustfmt::skip]
const SURNAME_ENDS: [&str; 32] = [
    "son", "sen", "man", "ström", "gren", "qvist", "ley", "ton", "berg", "ford", "er", "mann", "by",
    "well", "wood", "stein", "ing", "ner", "ler", "lund", "mark", "feld", "hart", "ham", "worth",
    "wick", "dal", "blad", "stad", "rud", "ski", "ov",
];

#[derive(Clone)]
pub struct Festival {
    artists: usize,
    /// Where `/tickets` redirects, if the site has its faults.
    elsewhere: Option<String>,
    /// Holds back the first artist's page until the last one's is asked for.
    overtaken: Option<Gate>,
}

impl Festival {
    /// Named in the footer of every page.
    pub const DIRECTOR: &str = "Margaret Wilson";

    /// Up to 20,480 artists have names of their own.
    pub fn new(artists: usize) -> Self {
        Self { artists, elsewhere: None, overtaken: None }
    }

    /// Adds to `/` links that are broken (2), not text (1), closed by robots.txt (1), `nofollow`,
    /// to `elsewhere` directly and by a redirect, and into a calendar without end.
    pub fn with_faults(mut self, elsewhere: &str) -> Self {
        self.elsewhere = Some(elsewhere.to_owned());
        self
    }

    /// Makes the first artist's page the slowest, which needs a client with several connections.
    pub fn with_a_slow_page(mut self) -> Self {
        self.overtaken = Some(Gate::default());
        self
    }

    pub fn serve(&self) -> Server {
        let site = self.clone();
        Server::start(move |request| site.answer(request))
    }

    /// The artists, in the order of their pages.
    pub fn cast(&self) -> Vec<String> {
        (0..self.artists).map(name).collect()
    }

    /// Without those of the faults.
    pub fn page_count(&self) -> usize {
        1 + self.days() + self.artists
    }

    fn days(&self) -> usize {
        self.artists.div_ceil(ARTISTS_A_DAY)
    }

    pub fn answer(&self, request: &Request) -> Reply {
        let target = request.target.as_str();
        let numbered = |start| target.strip_prefix(start)?.parse::<usize>().ok();
        if let Some(day) = numbered("/day/") {
            return page("Programme", &self.day(day));
        }
        if let Some(artist) = numbered("/artist/") {
            match &self.overtaken {
                Some(gate) if artist + 1 == self.artists => gate.open(),
                Some(gate) if artist == 0 => gate.wait(),
                _ => {}
            }
            return page("Artist", &self.artist(artist));
        }
        if let Some(month) = numbered("/calendar?month=") {
            let next = link(&format!("?month={}", month + 1));
            return page("Calendar", &next);
        }
        match (target, &self.elsewhere) {
            ("/", _) => page("Welcome", &self.front()),
            ("/robots.txt", _) => Reply::typed("text/plain", "User-agent: *\nDisallow: /staff\n"),
            ("/tickets", Some(elsewhere)) => Reply::redirect(302, elsewhere),
            ("/poster", _) => Reply::typed("image/png", b"\x89PNG").then_stall(),
            ("/failing", _) => Reply::status("500 Internal Server Error"),
            _ => Reply::status("404 Not Found").body("Ask our webmaster, George Bennett."),
        }
    }

    fn front(&self) -> String {
        let days = (0..self.days()).map(|day| link(&format!("/day/{day}")));
        let mut html: String = days.collect();
        if let Some(elsewhere) = &self.elsewhere {
            let faults = "/gone /failing /poster /staff /tickets /calendar?month=1 mailto:a@b.test";
            html.extend(faults.split(' ').chain([elsewhere.as_str()]).map(link));
            html += "<a rel=nofollow href=/logout>leave</a>";
        }
        html
    }

    fn day(&self, day: usize) -> String {
        let artists = (day * ARTISTS_A_DAY..self.artists).take(ARTISTS_A_DAY);
        artists.fold(String::new(), |mut html, artist| {
            // Three spellings of one address.
            for start in ["/artist", "../%61rtist", "/day/../artist"] {
                let _ = write!(html, "<li><a href='{start}/{artist}#top'>concert</a>");
            }
            html
        })
    }

    fn artist(&self, artist: usize) -> String {
        let (name, next) = (name(artist), (artist + 1) % self.artists);
        let about = "<p>The doors open an hour before the concert, and the bar stays open after it. \
                     Seats are not numbered, so come early if you would like to sit at the front.";
        format!(
            "<p>The violinist {name} said that the piece was written for this hall.{}{}",
            about.repeat(8),
            link(&format!("/artist/{next}"))
        )
    }
}

fn name(artist: usize) -> String {
    let given = GIVEN_NAMES[(artist % 1024 + artist / 1024) % GIVEN_NAMES.len()];
    let (start, end) = (artist % 32, artist / 32 % 32);
    format!("{given} {}{}", SURNAME_STARTS[start], SURNAME_ENDS[end])
}

fn link(href: &str) -> String {
    format!("<p><a href='{href}'>more</a>")
}

fn page(title: &str, main: &str) -> Reply {
    Reply::html(format!(
        "<!doctype html><meta charset=utf-8><title>{title}</title><nav><a href=/>home</a></nav>\
         <main>{main}</main><footer>The festival is directed by {}.</footer>",
        Festival::DIRECTOR
    ))
}
