//! Runs a program in a pseudo-terminal, and reads its screen as a user would.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::process::Command;
use std::sync::{Arc, Condvar, Mutex};

use base64::Engine;
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use unicode_width::UnicodeWidthStr;

use super::{Home, PATIENCE, wait_until};

/// What a terminal sends for each key.
pub mod key {
    pub const ENTER: &str = "\r";
    pub const TAB: &str = "\t";
    pub const ESC: &str = "\x1b";
    pub const UP: &str = "\x1b[A";
    pub const DOWN: &str = "\x1b[B";
    pub const RIGHT: &str = "\x1b[C";
    pub const LEFT: &str = "\x1b[D";
    pub const CTRL_C: &str = "\x03";
    pub const CTRL_U: &str = "\x15";
    pub const CTRL_Z: &str = "\x1a";
}

struct Output {
    parser: vt100::Parser,
    bytes: Vec<u8>,
    has_ended: bool,
}

/// Dropping it kills the program. Its steps can be chained.
pub struct Terminal {
    output: Arc<(Mutex<Output>, Condvar)>,
    input: Box<dyn Write + Send>,
    pty: Box<dyn MasterPty + Send>,
    child: Box<dyn Child + Send + Sync>,
    pub home: Home,
}

impl Terminal {
    /// The explorer at 100x30, in a home of its own.
    pub fn explore(arguments: &[&str]) -> Self {
        Self::explore_in(&Home::new(), arguments)
    }

    pub fn explore_in(home: &Home, arguments: &[&str]) -> Self {
        Self::start(home, &home.command(arguments), (100, 30))
    }

    pub fn start(home: &Home, command: &Command, (columns, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(size(columns, rows)).unwrap();
        let mut builder = CommandBuilder::new(command.get_program());
        builder.args(command.get_args());
        builder.cwd(home.path());
        builder.env_clear();
        builder.env("TERM", "xterm-256color");
        builder.env("LANG", "C.UTF-8");
        for (name, value) in command.get_envs() {
            builder.env(name, value.unwrap_or_default());
        }
        let parser = vt100::Parser::new(nonzero(rows), nonzero(columns), 0);
        let output = Arc::new((
            Mutex::new(Output { parser, bytes: Vec::new(), has_ended: false }),
            Condvar::new(),
        ));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), output.clone());
        std::thread::spawn(move || {
            let mut buffer = vec![0; 65536];
            loop {
                let count = reader.read(&mut buffer).unwrap_or(0);
                let mut output = shared.0.lock().unwrap();
                output.parser.process(&buffer[..count]);
                output.bytes.extend(&buffer[..count]);
                output.has_ended = count == 0;
                shared.1.notify_all();
                if count == 0 {
                    return;
                }
            }
        });
        let child = pair.slave.spawn_command(builder).unwrap();
        let input = pair.master.take_writer().unwrap();
        Self { output, input, pty: pair.master, child, home: home.clone() }
    }

    /// After [`key::ESC`], wait for its effect: with the next key it would read as Alt.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.input.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn enter(&mut self, keys: &str) -> &mut Self {
        self.press(keys).press(key::ENTER)
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.press(&format!("\x1b[200~{text}\x1b[201~"))
    }

    /// Sends a mouse button (0 is the left one, 65 the wheel down) at the last place of `text`.
    #[track_caller]
    pub fn mouse(&mut self, button: u8, text: &str) -> &mut Self {
        let screen = self.sees(text).text();
        let place = screen
            .lines()
            .enumerate()
            .filter_map(|(row, line)| Some((line[..line.rfind(text)?].width(), row)));
        let (column, row) = place.last().unwrap();
        self.press(&format!("\x1b[<{button};{};{}M", column + 1, row + 1))
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.output.0.lock().unwrap().parser.set_size(nonzero(rows), nonzero(columns));
        self.pty.resize(size(columns, rows)).unwrap();
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(&format!("{text:?} shows"), |screen| screen.contents().contains(text))
    }

    #[track_caller]
    pub fn loses(&mut self, text: &str) -> &mut Self {
        self.until(&format!("{text:?} goes"), |screen| !screen.contents().contains(text))
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, is_so: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        self.wait(what, |output| is_so(output.parser.screen()))
    }

    /// Waits for the end of the first frame after `act`. Each ends by showing or hiding the cursor.
    #[track_caller]
    pub fn redraws(&mut self, act: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        let before = self.output.0.lock().unwrap().bytes.len();
        act(self).wait("a frame is drawn", |output| {
            memchr::memmem::find(&output.bytes[before..], b"\x1b[?25").is_some()
        })
    }

    /// Waits until `text` is the latest that was copied through OSC 52.
    #[track_caller]
    pub fn copies(&mut self, text: &str) -> &mut Self {
        self.wait(&format!("{text:?} is copied"), |output| {
            copied(&output.bytes).is_some_and(|copied| copied == text)
        })
    }

    #[track_caller]
    fn wait(&mut self, what: &str, is_so: impl Fn(&Output) -> bool) -> &mut Self {
        let (output, changed) = &*self.output;
        let is_pending = |output: &mut Output| !is_so(output) && !output.has_ended;
        let (output, _) =
            changed.wait_timeout_while(output.lock().unwrap(), PATIENCE, is_pending).unwrap();
        let failure =
            (!is_so(&output)).then(|| (output.parser.screen().contents(), copied(&output.bytes)));
        drop(output);
        if let Some((screen, copied)) = failure {
            panic!("gave up waiting until {what}; copied {copied:?}\n{screen}");
        }
        self
    }

    pub fn screen(&self) -> vt100::Screen {
        self.output.0.lock().unwrap().parser.screen().clone()
    }

    pub fn text(&self) -> String {
        self.screen().contents()
    }

    /// All that the program has written, controls included.
    pub fn written(&self) -> String {
        String::from_utf8_lossy(&self.output.0.lock().unwrap().bytes).into_owned()
    }

    pub fn clipboard(&self) -> Option<String> {
        copied(&self.output.0.lock().unwrap().bytes)
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    /// Whether the terminal is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let screen = self.screen();
        let reads_lines =
            format!("{:?}", self.pty.get_termios().unwrap().local_flags).contains("ICANON");
        let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
        reads_lines
            && !(screen.alternate_screen()
                || screen.hide_cursor()
                || screen.bracketed_paste()
                || has_mouse)
    }

    /// Waits until the program has ended and nothing holds the terminal, and gives the exit code.
    #[track_caller]
    pub fn ends(&mut self) -> u32 {
        self.wait("the program ends", |output| output.has_ended);
        wait_until("the program is gone", || self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap().exit_code()
    }

    #[track_caller]
    pub fn quit(&mut self) {
        assert_eq!(self.press(key::CTRL_C).ends(), 0, "{}", self.text());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            self.child.kill().ok();
            self.child.wait().ok();
        }
    }
}

fn copied(bytes: &[u8]) -> Option<String> {
    const START: &[u8] = b"\x1b]52;c;";
    let rest = &bytes[memchr::memmem::rfind(bytes, START)? + START.len()..];
    let encoded = &rest[..memchr::memchr2(0x1b, 0x07, rest)?];
    String::from_utf8(base64::engine::general_purpose::STANDARD.decode(encoded).ok()?).ok()
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}

fn nonzero(cells: u16) -> NonZeroU16 {
    NonZeroU16::new(cells).unwrap()
}
