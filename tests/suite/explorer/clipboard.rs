//! The clipboard for real: an X server with no clipboard manager, a Wayland compositor, and tmux.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use support::{Home, PAGE, PEOPLE, Running, Terminal, program, wait_until};

const NOBODY: u32 = 65534;

/// An X server on a display of its own choosing.
struct Display(Child, String);

impl Display {
    fn start() -> Self {
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]).stdout(Stdio::piped());
        let mut server = command.stderr(Stdio::null()).spawn().expect("Xvfb is installed");
        let mut number = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Self(server, format!(":{}", number.trim()))
    }

    fn paste(&self) -> String {
        let pasted = Command::new("xclip")
            .args(["-display", &self.1, "-selection", "clipboard", "-o"])
            .output();
        String::from_utf8(pasted.expect("xclip is installed").stdout).unwrap()
    }

    fn explore(&self, variables: &[(&str, &str)]) -> Terminal {
        let home = home();
        let mut command = home.command(&["page.html"]);
        Terminal::start(
            &home,
            command.env("DISPLAY", &self.1).envs(variables.iter().copied()),
            (100, 30),
        )
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // Unlike a kill, this lets it remove its lock and its socket.
        Command::new("sh").args(["-c", &format!("kill {}", self.0.id())]).status().ok();
        self.0.wait().ok();
    }
}

fn home() -> Home {
    let home = Home::new();
    home.write("page.html", PAGE);
    home
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn copied_text_outlives_the_program_on_x11() {
    let display = Display::start();
    let mut terminal = display.explore(&[]);
    terminal.sees("Names 2").press("y").sees("Copied Hélène Moreau to the clipboard");
    assert_eq!(display.paste(), PEOPLE[0]);
    assert_eq!(terminal.press("Yq").ends(), 0);
    assert_eq!(display.paste(), PEOPLE.join("\n"));
    assert_eq!(terminal.clipboard(), None);
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn over_ssh_the_terminal_copies_and_not_the_remote_display() {
    let display = Display::start();
    let mut terminal = display.explore(&[("SSH_TTY", "/dev/pts/9")]);
    terminal.sees("Names 2").press("y").copies(PEOPLE[0]).sees("OSC 52");
    assert_eq!(display.paste(), "");
}

#[test]
fn a_display_that_does_not_answer_falls_back_to_the_terminal() {
    let home = home();
    let mut command = home.command(&["page.html"]);
    let mut terminal =
        Terminal::start(&home, command.env("WAYLAND_DISPLAY", home.path().join("gone")), (100, 30));
    terminal.sees("Names 2").press("yq").copies(PEOPLE[0]);
    assert_eq!(terminal.ends(), 0);
}

#[test]
#[ignore = "needs tmux"]
fn inside_tmux_the_text_reaches_its_buffer_and_the_outer_terminal() {
    let home = home();
    let tmux = || {
        let mut command = home.command_for("tmux");
        command.args(["-u", "-f", "/dev/null", "-S", "socket"]);
        command
    };
    let mut terminal =
        Terminal::start(&home, tmux().args(["new-session", &program(), "page.html"]), (100, 30));
    terminal.sees("Names 2").press("y").sees("through tmux");
    assert_eq!(tmux().arg("show-buffer").output().unwrap().stdout, PEOPLE[0].as_bytes());
    wait_until("tmux passes it on", || terminal.written().contains("]52;"));
    assert_eq!(terminal.press("q").ends(), 0);
}

#[test]
fn a_tmux_from_before_its_w_flag_still_gets_the_text() {
    let home = home();
    home.write("tmux", "#!/bin/sh\n[ \"$*\" = 'load-buffer -' ] && exec /bin/cat >buffer\nexit 1");
    home.shell("chmod +x tmux").exits(0);
    let mut command = home.command(&["page.html"]);
    command.env("TMUX", "old").env("PATH", home.path());
    Terminal::start(&home, &command, (100, 30)).sees("Names 2").press("y").sees("through tmux");
    assert_eq!(home.read("buffer"), PEOPLE[0]);
}

#[test]
#[ignore = "needs sway and wl-clipboard"]
fn copied_text_outlives_the_program_on_wayland() {
    let home = home();
    let on_wayland = |mut command: Command| {
        command.env("XDG_RUNTIME_DIR", home.path()).env("WAYLAND_DISPLAY", "wayland-1");
        command
    };
    let mut sway = on_wayland(home.command_for("sway"));
    sway.args(["--config", "/dev/null"])
        .env("WLR_BACKENDS", "headless")
        .env("WLR_RENDERER", "pixman");
    // It refuses to run as root.
    if home.path().metadata().unwrap().uid() == 0 {
        std::os::unix::fs::chown(home.path(), Some(NOBODY), None).unwrap();
        sway.uid(NOBODY).gid(NOBODY);
    }
    let _compositor = Running::start(&mut sway);
    let paste = || {
        let mut command = on_wayland(home.command_for("wl-paste"));
        Running::start(command.arg("--no-newline")).finish()
    };
    wait_until("the compositor answers", || !paste().stderr.contains("Failed to connect"));

    let mut terminal = Terminal::start(&home, &on_wayland(home.command(&["page.html"])), (100, 30));
    terminal.sees("Names 2").press("Y").sees("to the clipboard").quit();
    wait_until("the text can be pasted", || paste().lines() == PEOPLE);
    assert_eq!(terminal.clipboard(), None);
}
