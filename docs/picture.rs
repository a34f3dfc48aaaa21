//! Makes the README's picture from the real program: `cargo build --release`, then
//! `cargo run --example picture -- target/release/whoson > assets/screen.svg`.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use anyhow::{Context, Result, ensure};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

const COLUMNS: u16 = 100;
const ROWS: u16 = 28;
const CELL_WIDTH: u16 = 9;
const CELL_HEIGHT: u16 = 18;
const BACKGROUND: &str = "#16181d";
const PALETTE: [&str; 8] =
    ["#16181d", "#ef6b73", "#8fd07a", "#e8c56b", "#6fa8f5", "#d78ff0", "#5ccfd6", "#d9dce3"];
/// Keys to press, each time with the text to wait for.
const SCRIPT: [(&str, &str); 3] = [("", "UTF-8"), ("jjj ", "1 marked"), ("kk", "also")];

fn main() -> Result<()> {
    let program = std::env::args().nth(1).context("give the path of the program")?;
    let home = tempfile::tempdir()?;
    let mut command = CommandBuilder::new(std::path::absolute(program)?);
    command.arg(serve_sample()?);
    command.env_clear();
    command.env("HOME", home.path());
    let pty =
        native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() })?;
    let mut child = pty.slave.spawn_command(command)?;
    drop(pty.slave);

    let (mut output, mut input) = (pty.master.try_clone_reader()?, pty.master.take_writer()?);
    let mut parser = vt100::Parser::new(ROWS.try_into()?, COLUMNS.try_into()?, 0);
    for (keys, text) in SCRIPT {
        input.write_all(keys.as_bytes())?;
        let mut buffer = vec![0; 65536];
        loop {
            let count = output.read(&mut buffer)?;
            ensure!(count > 0, "the program ended before it showed {text}");
            parser.process(&buffer[..count]);
            // A frame ends by hiding the cursor.
            if buffer[..count].ends_with(b"\x1b[?25l") && parser.screen().contents().contains(text)
            {
                break;
            }
        }
    }
    child.kill()?;
    write_svg(parser.screen(), &mut std::io::stdout())
}

/// Answers one request on loopback, and gives the address.
fn serve_sample() -> Result<String> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}/programme", listener.local_addr()?);
    std::thread::spawn(move || {
        let (mut stream, _) = listener.accept()?;
        BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
        let page = include_str!("../assets/sample.html");
        let headers = "Content-Type: text/html; charset=utf-8\r\nCache-Control: max-age=600";
        write!(
            stream,
            "HTTP/1.1 200 OK\r\n{headers}\r\nContent-Length: {}\r\n\r\n{page}",
            page.len()
        )
    });
    Ok(url)
}

fn write_svg(screen: &vt100::Screen, out: &mut impl Write) -> Result<()> {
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
            write_cell(screen.cell(row, column).context("the cell is on screen")?, corner, out)?;
        }
        writeln!(out)?;
    }
    Ok(writeln!(out, "</svg>")?)
}

/// Each cell is placed by itself, so that the grid holds whatever font the viewer has.
fn write_cell(cell: &vt100::Cell, (x, y): (u16, u16), out: &mut impl Write) -> Result<()> {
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
