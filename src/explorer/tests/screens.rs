//! The main screens, whole, at 80x24. `INSTA_UPDATE=always cargo test --lib screens` accepts a
//! change, which then shows in the diff of `snapshots/`.

use super::world::World;
use crate::load::{Error, Event};
use crate::page;

const TEAM: &str = "<title>Team | Harbour Nights</title>\
    <nav><ul><li><a href=/>Home</a><li><a href=/programme>Programme</a><li><a href=/team>Team</a></ul></nav>\
    <main><h1>The people behind the festival</h1>\
    <p>When Ida Voss founded the festival, she had one piano and a borrowed tent. This year \
    <a href=/fay>Fay Dunn</a> has invited forty musicians to the old customs house.\
    <table><tr><th>Name<th>Role<th>Since<tr><td>Ida Voss<td>Director<td>2019\
    <tr><td>Tomás Arriaga<td>Lighting<td>2024<tr><td>Mei Lindqvist<td>Press<td>2021</table>\
    <blockquote>Nobody believed that people would sit in the rain for a quartet.</blockquote></main>\
    <aside><a href=/gossip>Ivo Roux</a> sells his boat</aside>";

fn check(name: &str, world: &World) {
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, world.screen());
    });
}

#[test]
fn before_and_during_a_load() {
    check("start", &World::new(TEAM, false));
    let mut world = World::new(TEAM, true);
    world.advance(4);
    check("loading", &world);
    world.report(Event::Done(Box::new(Error::Page(page::Error::TooLarge(1 << 20)).into())));
    check("failed", &world);
}

#[test]
fn each_pane_with_the_focus() {
    let mut world = World::on_page(TEAM);
    check("names", &world);
    check("response", world.keys("tab"));
    check("page", world.keys("tab"));
    check("site", world.keys("S"));
}

#[test]
fn each_overlay() {
    for (name, keys) in [("help", "?"), ("links", "l"), ("save", "w")] {
        check(name, World::on_page(TEAM).keys(keys));
    }
}
