//! Puts text on the clipboard so that it outlives the program.
//!
//! On X11 and Wayland the copying process must stay to hand the text over, so a detached copy of
//! this program does that until something else is copied.

use std::env;
use std::io::{self, Write};
use std::process::{Command, Stdio};

use crossterm::clipboard::CopyToClipboard;

pub(crate) use system::serve_if_asked;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    System,
    /// The caller, which owns the terminal, has to call [`ask_terminal`].
    Terminal,
    /// As `Terminal`, and tmux has the text in its buffer.
    Tmux,
}

/// Copies by the best route. It may wait for a display, so keep it off the thread that draws.
pub(crate) fn copy(text: &str) -> Route {
    // Over SSH the system clipboard is the wrong machine's.
    let is_remote = ["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"].into_iter().any(is_set);
    if !is_remote && system::copy(text).is_ok() {
        Route::System
    } else if is_set("TMUX") && load_tmux_buffer(text).is_ok_and(|loaded| loaded) {
        Route::Tmux
    } else {
        Route::Terminal
    }
}

/// Sends OSC 52. Terminals do not answer it, so nothing tells whether it was obeyed.
pub(crate) fn ask_terminal(text: &str) -> io::Result<()> {
    crossterm::execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// By default tmux drops OSC 52 from programs, but with `-w` it sends one itself. Before version
/// 3.2 it has no such flag, and can only keep the text.
fn load_tmux_buffer(text: &str) -> io::Result<bool> {
    let load = |arguments: &[&str]| -> io::Result<bool> {
        let mut tmux = Command::new("tmux");
        tmux.arg("load-buffer").args(arguments).stdout(Stdio::null());
        Ok(start_with_input(&mut tmux, text)?.wait()?.success())
    };
    Ok(load(&["-w", "-"])? || load(&["-"])?)
}

fn start_with_input(command: &mut Command, text: &str) -> io::Result<std::process::Child> {
    let mut child = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    if let Some(mut input) = child.stdin.take() {
        // A child that gave up early says so through its exit.
        input.write_all(text.as_bytes()).ok();
    }
    Ok(child)
}

#[cfg(all(unix, not(target_os = "macos")))]
mod system {
    use std::io::{self, Read};
    use std::os::unix::process::CommandExt;
    use std::process::{Command, ExitCode, Stdio};
    use std::sync::mpsc;
    use std::time::Duration;
    use std::{env, thread};

    use anyhow::{Context, Result, ensure};
    use arboard::{Clipboard, SetExtLinux};

    use super::{is_set, start_with_input};

    const SERVER_VARIABLE: &str = "WHOSON_CLIPBOARD_SERVER";
    const DISPLAY_TIMEOUT: Duration = Duration::from_secs(3);

    pub(super) fn copy(text: &str) -> Result<()> {
        ensure!(is_set("DISPLAY") || is_set("WAYLAND_DISPLAY"), "there is no display");
        let mut command = Command::new(env::current_exe()?);
        command.env(SERVER_VARIABLE, "1").current_dir("/").process_group(0).stdout(Stdio::piped());
        let mut server = start_with_input(&mut command, text)?;
        let mut output = server.stdout.take().context("the server has no output")?;
        let (ready, when_ready) = mpsc::channel();
        thread::spawn(move || {
            ready.send(output.read_exact(&mut [0])).ok();
            server.wait()
        });
        Ok(when_ready.recv_timeout(DISPLAY_TIMEOUT)??)
    }

    /// In the process that [`copy`] started, holds the clipboard and gives the exit code.
    pub(crate) fn serve_if_asked() -> Option<ExitCode> {
        is_set(SERVER_VARIABLE).then(|| serve().map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS))
    }

    fn serve() -> Result<()> {
        let text = io::read_to_string(io::stdin())?;
        let mut clipboard = Clipboard::new()?;
        // The waiting call never says that it has begun, so a plain one proves the display first.
        clipboard.set_text(&text)?;
        println!();
        Ok(clipboard.set().wait().text(text)?)
    }
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
mod system {
    pub(super) fn copy(text: &str) -> anyhow::Result<()> {
        Ok(arboard::Clipboard::new()?.set_text(text)?)
    }

    /// Here the system keeps the text, so no server is ever started.
    pub(crate) fn serve_if_asked() -> Option<std::process::ExitCode> {
        None
    }
}
