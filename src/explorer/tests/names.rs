//! The Names pane.

use std::sync::Arc;

use super::world::World;
use crate::load::Event;
use crate::people::tests::{person, posted, roster};
use crate::people::{PageRecord, Person, Roster};

fn list(world: &mut World, people: Vec<Person>) {
    let page = PageRecord { source: "a".to_owned(), ..PageRecord::default() };
    world.report(Event::People(Arc::new(Roster::of_page(page, people))));
}

fn crew() -> World {
    let mut world = World::new("", true);
    let director = posted("Ida Voss", "Director", "Theater am Kai");
    list(
        &mut world,
        vec![director, posted("Tomás Arriaga", "Lighting", ""), person("Fay Dunn", 2)],
    );
    world
}

#[test]
fn the_selection_and_a_mark_follow_a_surname_to_its_full_name() {
    let mut world = World::new("", true);
    world.report(Event::People(Arc::new(roster("a", &[("Zoë Adler", 2), ("Dunn", 1)]))));
    world.keys("s j space");
    let mut fuller = person("Fay Dunn", 5);
    fuller.naming.add_forms(["Dunn"]);
    list(&mut world, vec![person("Zoë Adler", 2), person("Ivo Roux", 3), fuller]);
    assert_eq!(world.copies("y"), "Fay Dunn");
    assert_eq!(world.copies("M y"), "Fay Dunn");
}

#[test]
fn doubtful_candidates_show_only_when_asked_for() {
    let mut world = World::new("", true);
    list(&mut world, vec![person("Fay Dunn", 1), Person { score: 0.3, ..person("Rose Hill", 1) }]);
    assert_eq!(world.copies("Y"), "Fay Dunn");
    assert_eq!(world.copies("d Y"), "Fay Dunn\nRose Hill");
}

#[test]
fn a_role_shows_beside_its_name_where_there_is_room_and_always_below() {
    let mut world = crew();
    world.shows("Tomás Arriaga  Lighting").shows("Director, Theater am Kai");
    world.keys("j tab").lacks("Arriaga  Lighting").shows("│ Lighting");
}
