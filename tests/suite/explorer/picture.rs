//! The README's picture and its demonstration, taken from the real program. To take them anew:
//! `WHOSON_PICTURES=docs cargo test --test suite picture`.

use std::fmt::{self, Write};
use std::path::Path;

use support::{Home, Reply, Server, Terminal};

const COLUMNS: u16 = 100;
const ROWS: u16 = 28;
const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const SECONDS_A_SCENE: usize = 3;
const BACKGROUND: &str = "#16181d";
const PALETTE: [&str; 8] =
    ["#16181d", "#ef6b73", "#8fd07a", "#e8c56b", "#6fa8f5", "#d78ff0", "#5ccfd6", "#d9dce3"];

/// The keys of each scene, what it then shows, and its caption.
const SCENES: [(&str, &str, &str); 7] = [
    ("", "Pieter van der Meer", "whoson URL: who is on the page, and what the server answered"),
    ("j", "mention 1 of", "j: each person is lit up in the text"),
    ("A", "Page · article", "A: only the article and its people"),
    ("/cellist\r", "Names 1 of", "/: find by name, role or organisation"),
    ("\x1b", "Pieter van der Meer", "esc: everyone again"),
    ("w\x15cast.xlsx", "● XLSX", "w: take them away as a table"),
    ("\r", "Saved", "enter: saved, for any spreadsheet"),
];
const PICTURED: usize = 1;

#[test]
fn the_sample_page_makes_the_picture_and_the_demonstration() {
    let page = include_str!("../../../assets/sample.html");
    let server = Server::always(Reply::html(page).header("Cache-Control", "max-age=600"));
    let home = Home::new();
    let command = home.command(&[&server.url("/programme")]);
    let mut terminal = Terminal::start(&home, &command, (COLUMNS, ROWS));
    terminal.sees("UTF-8");
    let scenes =
        SCENES.map(|(keys, shown, caption)| (terminal.press(keys).sees(shown).screen(), caption));
    assert!(home.path().join("cast.xlsx").exists());

    if let Some(folder) = std::env::var_os("WHOSON_PICTURES") {
        let picture = [(scenes[PICTURED].0.clone(), "")];
        for (name, scenes) in [("screen.svg", &picture[..]), ("demo.svg", &scenes)] {
            let mut svg = String::new();
            write_svg(scenes, &mut svg).unwrap();
            std::fs::write(Path::new(&folder).join(name), svg).unwrap();
        }
    }
}

/// Several scenes show in turn, without end.
fn write_svg(scenes: &[(vt100::Screen, &str)], out: &mut String) -> fmt::Result {
    let rows = if scenes.len() > 1 { ROWS + 3 } else { ROWS + 1 };
    let (width, height) = ((COLUMNS + 2) * CELL_WIDTH, rows * CELL_HEIGHT);
    let font = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15""#;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {font}>"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>"#)?;
    for (number, (screen, caption)) in scenes.iter().enumerate() {
        let mut turns = vec!["none"; scenes.len()];
        turns[number] = "inline";
        let (seconds, values) = (SECONDS_A_SCENE * scenes.len(), turns.join(";"));
        write!(out, r#"<g display="{}"><animate attributeName="display" "#, turns[0])?;
        writeln!(out, r#"values="{values}" dur="{seconds}s" repeatCount="indefinite"/>"#)?;
        write_screen(screen, out)?;
        let (x, y, colour) = (2 * CELL_WIDTH, height - CELL_HEIGHT, PALETTE[3]);
        writeln!(out, r#"<text x="{x}" y="{y}" fill="{colour}">{caption}</text></g>"#)?;
    }
    writeln!(out, "</svg>")
}

fn write_screen(screen: &vt100::Screen, out: &mut String) -> fmt::Result {
    for row in 0..ROWS {
        for column in 0..COLUMNS {
            let corner = ((column + 1) * CELL_WIDTH, row * CELL_HEIGHT + CELL_HEIGHT / 2);
            write_cell(screen.cell(row, column).expect("the cell is on screen"), corner, out)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Each cell is placed by itself, so that the grid holds whatever font the viewer has.
fn write_cell(cell: &vt100::Cell, (x, y): (u16, u16), out: &mut String) -> fmt::Result {
    let mut colour = match cell.fgcolor() {
        _ if cell.dim() => "#7b818f",
        vt100::Color::Idx(index) => PALETTE[usize::from(index % 8)],
        _ => PALETTE[7],
    };
    if cell.inverse() {
        write!(out, r#"<path d="M{x} {y}h{CELL_WIDTH}.5v{CELL_HEIGHT}H{x}z" fill="{colour}"/>"#)?;
        colour = BACKGROUND;
    }
    if cell.underline() {
        write!(out, r#"<path d="M{x} {}h{CELL_WIDTH}" stroke="{colour}"/>"#, y + CELL_HEIGHT - 2)?;
    }
    let text = cell.contents().trim().replace('&', "&amp;").replace('<', "&lt;");
    if !text.is_empty() {
        let weight = if cell.bold() { r#" font-weight="bold""# } else { "" };
        write!(out, r#"<text x="{x}" y="{}" fill="{colour}"{weight}>{text}</text>"#, y + 14)?;
    }
    Ok(())
}
