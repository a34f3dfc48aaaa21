//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, BufWriter, Stdout};

use crossterm::cursor::Show;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::execute;
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use ratatui::backend::CrosstermBackend;

/// A whole frame goes out in one write, so that it never shows half drawn.
const FRAME_BYTES: usize = 256 * 1024;
const PANIC_EXIT_CODE: i32 = 101;

type Terminal = ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>;

pub(crate) struct Screen {
    /// Its own `drop` prints an error, and so panics, once the terminal has hung up.
    pub terminal: std::mem::ManuallyDrop<Terminal>,
}

impl Screen {
    pub(crate) fn open() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            leave();
            report(panic);
            // A panic on another thread would leave this one drawing on the shell's screen.
            std::process::exit(PANIC_EXIT_CODE);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(FRAME_BYTES, io::stdout()));
        let screen = Self { terminal: std::mem::ManuallyDrop::new(Terminal::new(backend)?) };
        enter()?;
        Ok(screen)
    }

    /// Gives the terminal back for as long as `away` runs.
    pub(crate) fn step_aside(&mut self, away: impl FnOnce()) -> io::Result<()> {
        leave();
        away();
        enter()?;
        let area = self.terminal.size()?.into();
        self.terminal.resize(area)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        leave();
    }
}

fn enter() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // The old Windows console has no bracketed paste, and works without it.
    execute!(io::stdout(), EnableBracketedPaste).ok();
    Ok(())
}

/// Each step is tried even if the one before failed.
fn leave() {
    execute!(io::stdout(), DisableBracketedPaste).ok();
    execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, Show).ok();
    disable_raw_mode().ok();
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    const CHILD_VARIABLE: &str = "WHOSON_TEST_PANICS";

    /// The test runs a copy of itself in a pseudo-terminal, and that copy panics.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_before_it_is_reported() {
        if std::env::var_os(CHILD_VARIABLE).is_some() {
            let _screen = super::Screen::open().unwrap();
            std::thread::spawn(|| panic!("on purpose")).join().ok();
            std::process::abort();
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_on_any_thread"]);
        command.env(CHILD_VARIABLE, "1");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut output = String::new();
        pty.master.try_clone_reader().unwrap().read_to_string(&mut output).unwrap();

        assert_eq!(child.wait().unwrap().exit_code(), 101);
        let (before, _) = output.split_once("on purpose").unwrap();
        for off in ["?1049l", "?1000l", "?2004l", "?25h"] {
            assert!(before.contains(off), "{off}: {output:?}");
        }
        assert!(format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
