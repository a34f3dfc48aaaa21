//! Typing, pasting, resizing and signals, and leaving the terminal as it was found.

use std::process::Command;

use super::explore_file;
use support::key::{CTRL_C, CTRL_Z, ENTER, LEFT};
use support::{Home, PAGE, Reply, Server, Terminal, program, wait_until};

#[test]
fn the_address_is_edited_as_in_a_shell() {
    let mut terminal = Terminal::explore(&[]);
    terminal.sees("Address").press("one/two/three\x17").sees("one/two/ ");
    terminal.press("\x01<\x05>").sees("<one/two/>").press("\x1bb|").sees("<one/|two/>");
    terminal.press("\x15").sees(" two/> ").loses("one");
}

#[test]
fn the_cursor_lands_in_the_right_cell_among_wide_and_combining_characters() {
    let mut terminal = explore_file(PAGE);
    for (opening, row, start) in [("/", 29, 2), ("\ro", 1, 2)] {
        terminal.press(opening).press("漢e\u{301}字");
        for column in [5, 3, 2, 0] {
            terminal
                .until("the cursor moves", |screen| {
                    screen.cursor_position() == (row, start + column)
                })
                .press(LEFT);
        }
    }
}

#[test]
fn a_paste_is_text_and_never_keys() {
    let mut terminal = explore_file(PAGE);
    terminal.paste("localhost/a\rq\rxY").sees("localhost/a q xY").sees("Names 2");
    assert_eq!(terminal.clipboard(), None);
    terminal.quit();
}

#[test]
fn any_size_works_with_help_open_and_during_a_load() {
    let server = Server::always(Reply::html(PAGE).then_stall());
    let mut terminal = Terminal::explore(&[&server.url("/")]);
    terminal.sees("Names 2").press("?").sees("Help");
    for (columns, rows) in [(1, 1), (2, 40), (200, 2), (7, 5), (59, 15)] {
        terminal.redraws(|terminal| terminal.resize(columns, rows));
    }
    terminal
        .resize(40, 20)
        .press("?")
        .loses("Help")
        .sees("Names 2")
        .loses("Response")
        .sees("so far");
    terminal.press("\t").sees("200 OK").loses("Names");
    terminal.resize(100, 30).sees("Names 2").quit();
}

#[test]
fn signals_restore_the_terminal() {
    for (signal, code) in [("TERM", 143), ("HUP", 129), ("INT", 130)] {
        let mut terminal = explore_file(PAGE);
        assert!(!terminal.is_restored());
        let script = format!("kill -{signal} {}", terminal.process_id());
        Command::new("sh").args(["-c", &script]).status().unwrap();
        assert_eq!(terminal.ends(), code);
        assert!(terminal.is_restored());
    }
}

#[test]
fn a_piped_page_is_explored_and_ctrl_z_steps_aside_until_fg() {
    let home = Home::new();
    home.write("page.html", PAGE);
    let mut terminal =
        Terminal::start(&home, home.command_for("sh").arg("-i").env("PS1", "ready> "), (100, 30));
    terminal
        .sees("ready>")
        .enter(&format!("cat page.html | '{}'", program()))
        .sees("Names 2")
        .sees("standard input");
    terminal.press(CTRL_Z).sees("Stopped");
    wait_until("the terminal is restored", || terminal.is_restored());
    terminal.enter("fg").sees("Names 2").press("jy").copies("Thomas Rügner");
    terminal
        .press(CTRL_C)
        .until("the prompt is back", |screen| screen.contents().matches("ready>").count() == 3)
        .enter("echo code $?")
        .sees("code 0");
}

#[test]
fn keys_and_themes_come_from_the_settings() {
    let home = explore_file(PAGE).home.clone();
    let has_colour = |terminal: &mut Terminal| terminal.sees("Names 2").written().contains("38;5;");
    assert!(has_colour(&mut Terminal::explore_in(&home, &["page.html"])));
    assert!(!has_colour(&mut Terminal::start(
        &home,
        home.command(&["page.html"]).env("NO_COLOR", "1"),
        (100, 30)
    )));

    home.write(home.config("settings.toml"), "theme = 'monochrome'\n[keys]\ncopy = 'ctrl-y'\n");
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    assert!(!has_colour(&mut terminal));
    terminal.sees("ctrl-y copy").press("\x19").copies("Hélène Moreau").press(ENTER);

    home.write(home.config("settings.toml"), "[keys]\n\ncopy = 'q'\n");
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    assert_eq!(terminal.ends(), 2);
    terminal.sees("settings.toml:3").sees("quit");
}
