//! The user's corrections, as print mode applies them.

use support::{Home, PAGE, PEOPLE};

const FIRST_FORMAT: &str = include_str!("../fixtures/stored/corrections-1.toml");

fn home_with(corrections: &str) -> Home {
    let home = Home::new();
    home.write("page.html", PAGE);
    home.write(home.data("corrections.toml"), corrections);
    home
}

#[test]
fn a_file_of_the_first_format_corrects_people_but_not_a_pattern() {
    let home = home_with(FIRST_FORMAT);
    home.run(&["page.html"]).exits(0).lists(&[PEOPLE[0], "Tom Rügner"]);
    home.run(&["page.html", "--filter=tom", "--columns=role,given"]).lists(&["Conductor\tTom"]);
    home.run(&["page.html", "--pattern", PEOPLE[1]]).lists(&PEOPLE[1..]);
}

#[test]
fn an_added_name_is_listed_in_its_place_and_only_on_pages_that_contain_it() {
    let home = home_with("[[entries]]\nkind = 'add'\nname = 'The Interval'");
    home.write("other.html", PAGE.replace("After the interval,", "Then The Interval sang, and"));
    home.run(&["other.html"]).exits(0).lists(&[PEOPLE[0], "The Interval", PEOPLE[1]]);
    home.run(&["page.html"]).exits(0).lists(&PEOPLE);
    home.run(&["page.html", "other.html", "--columns=source", "--filter=interval"])
        .lists(&["other.html"]);
}

#[test]
fn a_damaged_or_newer_file_is_reported_and_done_without() {
    for (text, why) in
        [("[[entries]]\nkind = 'split'", "corrections.toml:2"), ("version = 2", "newer whoson")]
    {
        home_with(text).run(&["page.html"]).exits(0).says(why).lists(&PEOPLE);
    }
}
