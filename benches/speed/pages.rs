//! Generated pages of any size.

use std::fmt::Write;

use support::Festival;

pub const MEGABYTE: usize = 1_000_000;

/// As many different people as asked for, one to a sentence.
pub fn cast(count: usize) -> String {
    let names = Festival::new(20_480).cast();
    (0..count).fold(String::new(), |mut html, index| {
        let (_, second_surname) = names[index / names.len()].split_once(' ').unwrap();
        let name = &names[index % names.len()];
        let _ =
            writeln!(html, "<p>The violinist {name}-{second_surname} said that the hall was full.");
        html
    })
}

/// Paragraphs with markup and a few links, about the same 500 people however long it is.
pub fn article(bytes: usize) -> String {
    let mut html = String::new();
    for name in Festival::new(500).cast().iter().cycle() {
        if html.len() >= bytes {
            break;
        }
        let _ = writeln!(
            html,
            "<div class=\"story\"><p>The doors of the Old Town Hall open an hour before the concert, and the \
             bar stays open after it. <a href=\"/artist\">{name}</a> said on Monday that the piece was \
             written for this <em>very</em> room. Seats are not numbered, so come early.</p></div>"
        );
    }
    html
}

pub fn links(count: usize) -> String {
    (0..count).fold(String::new(), |mut html, index| {
        let _ = writeln!(html, "<li><a href=\"/day/{index}\">the programme of day {index}</a>");
        html
    })
}
