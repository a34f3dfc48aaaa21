//! The list: filter, sort, mark, dismiss, match a pattern and save.

use super::{explore_file, long_page};
use support::key::{CTRL_U, ENTER, ESC};
use support::{PAGE, Terminal};

#[test]
fn rows_are_filtered_sorted_marked_and_copied() {
    let mut terminal = explore_file(&long_page());
    terminal.press("/HELN").sees("Names 1 of 3").press(ENTER).press(" ").sees("1 marked");
    terminal.press(ESC).sees("Names 3").press("s").sees("by count");
    terminal.press("Y").copies("Anna Berglund\nHélène Moreau\nThomas Rügner");
    terminal.press("g y").copies("Anna Berglund\nHélène Moreau");
    terminal.press("MGy").copies("Thomas Rügner");
    terminal.press("/zzz").sees("Nothing matches the filter");
}

#[test]
fn the_selected_row_shows_its_other_forms_and_its_origin() {
    let author = r#"<script type="application/ld+json">{"author":{"@type":"Person","name":"Hélène Moreau"}}</script>"#;
    let mut terminal =
        explore_file(&format!("{author}{PAGE}<p>Later, Moreau said that she was glad."));
    terminal.sees("% sure · in metadata").sees("also Moreau");
}

#[test]
fn a_dismissed_name_stays_away_in_later_runs_until_it_is_brought_back() {
    let mut terminal = explore_file(PAGE);
    terminal.press("x").sees("Names 1").quit();
    let home = terminal.home.clone();
    home.run(&["page.html"]).lists(&["Thomas Rügner"]);

    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    terminal.sees("Names 1").press("U").sees("Dismissed names").press(ESC).loses("Dismissed names");
    terminal.press("u").sees("Names 2").quit();
    home.run(&["page.html"]).lists(&["Hélène Moreau", "Thomas Rügner"]);
}

#[test]
fn an_unreadable_list_of_dismissed_names_is_reported_and_left_alone() {
    let home = explore_file(PAGE).home.clone();
    home.write(home.data("ignored.toml"), "entries = [oops");
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    terminal.sees("ignored.toml:1").sees("Names 2").press("x").sees("Names 1").quit();
    assert_eq!(home.read(home.data("ignored.toml")), "entries = [oops");
}

#[test]
fn a_pattern_replaces_the_people_and_a_bad_one_is_explained() {
    let mut terminal = explore_file(PAGE);
    terminal.enter("p(the").sees("unclosed group at character 1");
    terminal.press(CTRL_U).enter(r"the \w+").sees("Matches 3");
    terminal.press("Y").copies("the hall\nthe interval\nthe orchestra");
    terminal.press("p").press(CTRL_U).press(ENTER).sees("Names 2");
}

#[test]
fn a_saved_file_is_what_print_mode_gives() {
    let mut terminal = explore_file(&long_page());
    let home = terminal.home.clone();
    for (file, format) in [("a.txt", "lines"), ("a.CSV", "csv"), ("a.json", "json")] {
        terminal.press("w").enter(file).sees(&format!("Saved 3 names to {file}"));
        assert_eq!(home.read(file), home.run(&["--format", format, "page.html"]).stdout);
    }
}

#[test]
fn saving_asks_before_overwriting_and_survives_a_bad_path() {
    let mut terminal = explore_file(PAGE);
    let home = terminal.home.clone();
    home.write("old.txt", "precious");
    terminal.press(" w").enter("no/such/folder.txt").sees("Cannot write no/such/folder.txt");
    terminal
        .press(CTRL_U)
        .enter("old.txt")
        .sees("Overwrite it?")
        .press("n")
        .loses("Overwrite")
        .sees("Save 1 name");
    assert_eq!(home.read("old.txt"), "precious");
    terminal.press(ENTER).sees("Overwrite it?").press("y").quit();
    assert_eq!(home.read("old.txt"), "Hélène Moreau\n");
}
