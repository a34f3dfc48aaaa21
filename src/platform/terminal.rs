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
        let screen = Self {
            terminal: std::mem::ManuallyDrop::new(Terminal::new(backend)?),
        };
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
    execute!(
        io::stdout(),
        DisableMouseCapture,
        LeaveAlternateScreen,
        Show
    )
    .ok();
    disable_raw_mode().ok();
}
