//! Loads, going back, and which part of the screen a key goes to.

use std::sync::Arc;

use super::world::World;
use crate::explorer::message::Message;
use crate::load::Event;
use crate::people::tests::roster;

const PAGE: &str = "<p>Fay Dunn met <a href=/ivo>Ivo Roux</a>.";

#[test]
fn a_superseded_load_changes_nothing() {
    let mut world = World::new(PAGE, true);
    let old = world.keys("r").loads[0].0;
    world.send(Message::Load(old, Event::People(Arc::new(roster("a", &[("Fay Dunn", 1)])))));
    assert_eq!((world.loads.len(), world.copies("Y")), (2, String::new()));
}

#[test]
fn an_idle_explorer_asks_for_no_wake_up() {
    assert_eq!(World::on_page(PAGE).explorer.next_wake(), None);
}

#[test]
fn going_back_restores_every_pane_without_a_request() {
    let mut world = World::on_page(PAGE);
    world.keys("/").enter("ivo").keys("tab /").enter("vary").keys("tab /").enter("met");
    let before = world.keys("shift-tab shift-tab").screen();
    world.keys("enter").finish_load().shows("festival.example/ivo").lacks("/vary");
    let after = world.keys("H").screen();
    assert_eq!(after.split_once('\n').unwrap().1, before.split_once('\n').unwrap().1);
    assert_eq!(world.loads.len(), 2);
}

#[test]
fn esc_closes_one_overlay_at_a_time_and_the_draft_is_kept() {
    let mut world = World::on_page(PAGE);
    world.keys("e enter").enter("REPORT").keys("R x").shows("Remove the saved request");
    world.keys("esc").lacks("Remove the").shows("Saved requests");
    world.keys("esc").lacks("Saved requests").shows("REPORT /team");
    world.keys("esc").shows("Names 2").keys("e").shows("REPORT /team");
}

#[test]
fn help_starts_with_the_focused_pane_and_enter_runs_its_row() {
    let mut world = World::on_page(PAGE);
    world
        .keys("tab ?")
        .shows("inspect hops")
        .keys("enter")
        .lacks("Help")
        .shows("Response in detail");
    world.keys("? /").enter("source").keys("enter").shows("Source");
}

#[test]
fn the_selection_of_help_passes_over_headings() {
    let mut world = World::on_page(PAGE);
    let top = world.keys("?").screen();
    world.keys("G").shows("clear the listed history");
    assert_eq!(world.keys(&["k"; 90].join(" ")).screen(), top);
}
