//! The README's picture, taken from the real program. To take it anew:
//! `WHOSON_PICTURE=assets/screen.svg cargo test --test suite picture`.

use std::fmt::{self, Write};

use support::{Home, Reply, Server, Terminal};

const COLUMNS: u16 = 100;
const ROWS: u16 = 28;
const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const BACKGROUND: &str = "#16181d";
const PALETTE: [&str; 8] =
    ["#16181d", "#ef6b73", "#8fd07a", "#e8c56b", "#6fa8f5", "#d78ff0", "#5ccfd6", "#d9dce3"];

#[test]
fn the_sample_page_makes_the_picture() {
    let page = include_str!("../../../assets/sample.html");
    let server = Server::always(Reply::html(page).header("Cache-Control", "max-age=600"));
    let home = Home::new();
    let command = home.command(&[&server.url("/programme")]);
    let mut terminal = Terminal::start(&home, &command, (COLUMNS, ROWS));
    terminal.sees("UTF-8").press("jjj ").sees("1 marked").press("kk").sees("also ");
    terminal.sees("mention 1 of").sees("q quit");

    let mut picture = String::new();
    write_svg(&terminal.screen(), &mut picture).unwrap();
    if let Some(path) = std::env::var_os("WHOSON_PICTURE") {
        std::fs::write(path, picture).unwrap();
    }
}

fn write_svg(screen: &vt100::Screen, out: &mut String) -> fmt::Result {
    let (width, height) = ((COLUMNS + 2) * CELL_WIDTH, (ROWS + 1) * CELL_HEIGHT);
    let font = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15""#;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" {font}>"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>"#)?;
    for row in 0..ROWS {
        for column in 0..COLUMNS {
            let corner = ((column + 1) * CELL_WIDTH, row * CELL_HEIGHT + CELL_HEIGHT / 2);
            write_cell(screen.cell(row, column).expect("the cell is on screen"), corner, out)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "</svg>")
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
