//! Correcting the list, and taking it away as a table.

use support::key::{CTRL_U, ENTER, TAB};
use support::{Home, PAGE, PEOPLE, Terminal};

use super::explore_file;

#[test]
fn corrections_outlast_the_run_reach_print_mode_and_can_be_undone() {
    let mut terminal = explore_file(&format!("{PAGE}<p>The tea was made by old nib."));
    terminal.press("+").enter("old nib").sees("Names 3");
    terminal.press("gE").sees("Correct what").press(TAB).enter("Soloist").sees("Moreau  Soloist");
    terminal.press("j j m").sees("Names 2").press("u").sees("Names 3").quit();

    let home = terminal.home.clone();
    home.run(&["--columns=name,role", "--format=lines", "page.html"]).lists(&[
        "Hélène Moreau\tSoloist",
        "Thomas Rügner\tconductor",
        "old nib\t",
    ]);
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    terminal.sees("Names 3").press("U").sees("Soloist").press("/").enter("nib").press(ENTER);
    terminal.sees("Names 2").quit();
    home.run(&["page.html"]).lists(&PEOPLE);
}

#[test]
fn rows_are_found_by_role_and_copied_as_columns() {
    let mut terminal = explore_file(PAGE);
    terminal.press("/").enter("conductor").sees("1 of 2").press("T");
    terminal.copies("Thomas Rügner\tconductor\t");
}

#[test]
fn saving_chooses_columns_and_adds_to_a_table() {
    let mut terminal = explore_file(PAGE);
    terminal.home.write("list.csv", "name;role;paid\r\nHélène Moreau;;yes\r\n");
    terminal.press("w").press(CTRL_U).press("list.csv\t\t\t\t").enter(" ").sees("Added 1 name");
    assert_eq!(
        terminal.home.read("list.csv"),
        "name;role;paid\r\nHélène Moreau;;yes\r\nThomas Rügner;conductor;\r\n"
    );
    terminal.press("w").press(CTRL_U).press("new.tsv\t\t").enter("family").sees("Saved 2 names");
    assert_eq!(terminal.home.read("new.tsv"), "family\nMoreau\nRügner\n");
}

#[test]
fn a_new_key_yields_to_the_settings_and_its_action_is_reached_through_help() {
    let home = Home::new();
    home.write("page.html", PAGE);
    home.write(home.config("settings.toml"), "version = 1\n[keys]\ncopy-all = 'A'\n");
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    terminal.sees("Names 2").press("A").copies(&PEOPLE.join("\n"));
    terminal.press("?/").enter("main content").press(ENTER).sees("Page · article");
}
