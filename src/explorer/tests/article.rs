//! The Page pane's two views, and how it lays out tables, lists and menus.

use ratatui::layout::Size;

use super::world::World;
use crate::explorer::message::Message;

fn news_page() -> String {
    let menu = "<li><a href=/section>Another section of the paper</a>".repeat(30);
    let story = "<p>Ida Voss opened the festival on Friday, in a tent that the wind had nearly \
        carried off, and the quartet played on through the rain until well after midnight."
        .repeat(4);
    format!(
        "<nav><ul>{menu}</ul></nav><article><h1>Storm on the first night</h1>\
         <p class=byline>By Fay Dunn</p>{story}<p hidden>Zoë Adler was not there.</article>\
         <aside><a href=/gossip>Ivo Roux</a> sells his boat</aside>"
    )
}

#[test]
fn a_page_opens_at_its_story_with_the_menus_one_key_above() {
    let mut world = World::on_page(&news_page());
    world.shows("Storm on the first night").lacks("Another section");
    world.keys("tab tab g").shows("Another section");
}

#[test]
fn one_key_narrows_text_people_and_links_without_a_request() {
    let mut world = World::on_page(&news_page());
    assert_eq!(world.copies("Y"), "Fay Dunn\nIda Voss\nZoë Adler\nIvo Roux");
    assert_eq!(world.copies("A Y"), "Fay Dunn\nIda Voss");
    world.shows("Page · article").shows("Storm on the first night").shows("By Fay Dunn");
    world.keys("l").lacks("gossip").keys("esc A").lacks("· article").shows("Ivo Roux");
    assert_eq!(world.loads.len(), 1);
}

#[test]
fn a_table_has_columns_where_they_fit_and_else_one_record_at_a_time() {
    let mut world = World::on_page(
        "<table><tr><th>Name<th>Responsibility<th>Organisation<th>Appointed\
         <tr><td>Ida Voss<td>Programming<td>Hafentheater<td>September\
         <tr><td colspan=2>Vacant<td>Stadtarchiv<td>November</table>",
    );
    world.keys("tab tab").shows("Ida Voss  Programming     Hafentheater  September");
    world.shows("Vacant                    Stadtarchiv   November");
    world.send(Message::Resize(Size::new(36, 24)));
    world.shows("Organisation").lacks("Programming     Hafen").shows("Hafentheater");
}

#[test]
fn a_menu_runs_on_and_needless_marks_are_left_out() {
    let mut world = World::on_page(
        "<nav><ul><li><a href=/a>Home</a><li><a href=/b>Tickets</a></ul></nav><h2>Crew</h2>\
         <figure><img alt='On deck'><figcaption>On deck</figcaption></figure><img alt=spacer>",
    );
    world.shows("Home · Tickets").shows("│ Crew").lacks("##").lacks("[image]").lacks("spacer");
}
