use std::cell::RefCell;

use super::*;
use crate::page::{self, Labels, Piece};

const FIRST: &str =
    "The ferry left the harbour an hour late on Monday, after a night of wind and rain.";
const SECOND: &str =
    "Its crew had spent the morning lashing down cargo that had shifted in the hold.";
const OTHER: &str =
    "This sentence is as long as any in the story, and yet it has no place in it at all.";
const MENU: &str =
    "<div><a href=/>Home</a></div><div><a href=/a>News</a></div><div><a href=/b>Sport</a></div>";

struct Found {
    headline: Option<String>,
    byline: Vec<String>,
    body: Vec<String>,
}

fn found(html: &str) -> Found {
    let blocks = RefCell::new(Vec::new());
    let labels = Labels { content_type: "text/html".to_owned(), ..Labels::default() };
    let (_, result) = page::read(html.as_bytes(), &labels, u64::MAX, &|piece| {
        if let Piece::Block(block) = piece {
            blocks.borrow_mut().push(block);
        }
    });
    result.unwrap();
    let blocks = blocks.into_inner();
    let article = Article::find(&blocks);
    let text = |number: usize| blocks[number].visible().text.clone();
    Found {
        headline: article.headline.map(text),
        byline: article.byline.iter().copied().map(text).collect(),
        body: (0..blocks.len())
            .filter(|&at| article.has_in_body(at, &blocks[at]))
            .map(text)
            .collect(),
    }
}

#[test]
fn a_story_is_parted_from_its_masthead_and_surroundings() {
    let page = found(&format!(
        "<title>Ferry sails late | Courier</title><h1><a href=/>Courier</a></h1>{MENU}\
         <div class=has-sidebar><h1>Ferry sails late</h1><p>By Ida Voss</p>\
         <div><p>{FIRST}<figure><img alt=Ferry><figcaption>{OTHER}</figcaption></figure>\
         <div class=shareBar>{OTHER}</div><h2>Below deck</h2><p>{SECOND}</p><p><a href=/x>{OTHER}</a></div>\
         <div id=comments>{comments}</div></div><aside><p>{OTHER}</aside>",
        comments = format!("<p>{OTHER}").repeat(9),
    ));
    assert_eq!(page.headline.unwrap(), "Ferry sails late");
    assert_eq!(page.byline, ["By Ida Voss"]);
    assert_eq!(page.body, [FIRST, "Below deck", SECOND]);
}

#[test]
fn a_story_that_is_cut_into_boxes_is_whole() {
    let part = |text| format!("<div class=row><div class=text><p>{text}</div></div>");
    let page =
        found(&format!("{MENU}<div>{}<div>Advertisement</div>{}</div>", part(FIRST), part(SECOND)));
    assert_eq!(page.body, [FIRST, SECOND]);
}

#[test]
fn what_the_markup_hides_is_left_out() {
    let page = found(&format!(
        "<p>{FIRST} <span style='DISPLAY: none'>Unseen.</span><p hidden>{OTHER}<p><i hidden>Psst!</i> {SECOND}"
    ));
    assert_eq!(page.body, [FIRST, SECOND]);
}

#[test]
fn a_list_or_a_table_is_the_main_content_of_its_page() {
    let names = || (1..=30).map(|number| format!("Member number {number}"));
    for item in [
        "<li><a href=/p>NAME</a>",
        "<div class=author-card><h3>NAME</h3></div>",
        "<tr><td>NAME<td>",
    ] {
        let items: String = names().map(|name| item.replace("NAME", &name)).collect();
        let list = if item.starts_with("<tr>") { "table" } else { "ul" };
        let page = found(&format!(
            "<nav>{MENU}</nav><h1>Members</h1><div><p>{FIRST}<p>{SECOND}</div><{list}>{items}</{list}><footer>{OTHER}</footer>"
        ));
        let expected: Vec<_> =
            [FIRST, SECOND].map(str::to_owned).into_iter().chain(names()).collect();
        assert_eq!(page.body, expected, "{item}");
    }
}

#[test]
fn a_page_with_text_is_never_empty() {
    for html in [
        "<nav>Text</nav>",
        "<h1>Text</h1>",
        "<title>Text</title>",
        "<p hidden>Text",
        "<button>Text",
    ] {
        assert_eq!(found(html).body, ["Text"], "{html}");
    }
    assert!(found("").body.is_empty());
}

#[test]
fn an_unmarked_menu_above_a_table_is_left_out() {
    let rows = "<tr><td>Harbour ferry<td>every twenty minutes".repeat(9);
    let body = found(&format!("{MENU}<table>{rows}</table>")).body;
    assert_eq!((body.len(), &*body[0]), (9, "Harbour ferry\tevery twenty minutes"));
}
