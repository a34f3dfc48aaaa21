//! Wide, combining and right-to-left text on the screen.

use std::sync::Arc;

use super::world::World;
use crate::explorer::widgets::text::width;
use crate::load::Event;
use crate::people::tests::roster;

const NAMES: [&str; 5] = ["ﾔﾏﾀﾞ ﾀﾛｳ", "王小明", "דָּוִד לֵוִי", "مُحَمَّد حسن", "राहुल शर्मा"];

fn world() -> World {
    let text = "昨日の夜、山田太郎さんは新しい曲を演奏しました。".repeat(4);
    let mut world = World::new(&format!("<p>{text}<p>ＡＢＣ放送<p>{}", NAMES.join("<p>")), true);
    world.advance(5);
    world.report(Event::People(Arc::new(roster("a", &NAMES.map(|name| (name, 1))))));
    world
}

#[test]
fn every_row_ends_at_the_same_border() {
    let screen = world().screen();
    let rows: Vec<_> = screen.lines().collect();
    for row in &rows[..rows.len() - 1] {
        assert_eq!(width(row), 80, "{screen}");
    }
}

#[test]
fn text_without_spaces_wraps_but_not_before_its_punctuation() {
    let screen = world().keys("tab tab").screen();
    assert!(screen.lines().filter(|row| row.contains("演奏")).count() > 1, "{screen}");
    assert!(!screen.contains("┃ 。") && !screen.contains("┃ 、"), "{screen}");
}

#[test]
fn the_filter_ignores_width_and_vowel_points_and_a_copy_is_exact() {
    for (typed, name) in [("ヤマダ", 0), ("小明", 1), ("דוד", 2), ("محمد", 3), ("शर्मा", 4)]
    {
        assert_eq!(world().keys("/").enter(typed).copies("Y"), NAMES[name]);
    }
}

#[test]
fn so_does_the_search() {
    for typed in ["abc放送", "דוד", "ヤマダ"] {
        world().keys("tab tab /").enter(typed).shows("1 of 1");
    }
}
