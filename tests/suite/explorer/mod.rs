//! Journeys through the explorer: the real program in a pseudo-terminal.

#![cfg(unix)]

mod browsing;
mod clipboard;
mod forms;
mod loading;
mod names;
mod picture;
mod requests;
mod site;
mod table;
mod terminal;

use support::{Home, PAGE, Terminal};

/// The explorer on a file that holds `html`, once it is read to the end.
fn explore_file(html: &str) -> Terminal {
    let home = Home::new();
    home.write("page.html", html);
    let mut terminal = Terminal::explore_in(&home, &["page.html"]);
    terminal.sees("Read locally");
    terminal
}

/// [`PAGE`] with a third person, who is named twice and far apart.
fn long_page() -> String {
    let filler = "<p>The doors open an hour before the music starts.".repeat(60);
    format!(
        "{PAGE}{filler}<p>The pianist Anna Berglund said that she was tired.{filler}<p>At midnight, Anna Berglund went home."
    )
}
