//! How print mode differs when it writes to a terminal.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::support::{Gate, Home, PAGE, PEOPLE, PROGRAM, Reply, Server};

/// All that the program writes to its terminal. `watch` sees it grow.
fn on_terminal(arguments: &[&str], watch: impl Fn(&str)) -> String {
    let (home, terminal) = (
        Home::new(),
        native_pty_system().openpty(PtySize::default()).unwrap(),
    );
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(arguments);
    command.env_clear();
    command.env("HOME", home.path());
    command.env("TERM", "xterm");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut reader = terminal.master.try_clone_reader().unwrap();
    let (mut written, mut buffer) = (Vec::new(), [0; 4096]);
    while let Ok(count @ 1..) = reader.read(&mut buffer) {
        written.extend(&buffer[..count]);
        watch(&String::from_utf8_lossy(&written));
    }
    assert!(child.wait().unwrap().success());
    String::from_utf8(written).unwrap()
}

#[test]
fn a_progress_bar_shows_and_then_makes_way_for_the_people() {
    let length = PAGE.len();
    for (total, progress) in [
        (
            Some(length + 1),
            format!("{length} B of {} B read", length + 1),
        ),
        (None, format!("{length} B read")),
    ] {
        let (gate, mut reply) = (Gate::default(), Reply::html(PAGE));
        if let Some(total) = total {
            reply = reply.header("Content-Length", total.to_string());
        }
        let server = Server::always(reply.then_wait(&gate).then_send(" "));
        let written = on_terminal(&["--print", &server.url("/")], |so_far| {
            if so_far.contains(&progress) {
                gate.open();
            }
        });
        assert!(written.contains(&progress), "{written:?}");
        let mut screen = vt100::Parser::default();
        screen.process(written.as_bytes());
        assert_eq!(screen.screen().contents().trim_end(), PEOPLE.join("\n"));
    }
}

#[test]
fn a_body_cannot_act_on_the_terminal() {
    let server = Server::always(Reply::typed("text/plain", "a\x1b[2J\u{9b}\u{202e}b"));
    assert_eq!(on_terminal(&["--body", &server.url("/")], |_| ()), "a[2Jb");
}

#[test]
fn a_dry_run_masks_secrets_until_they_are_asked_for() {
    let server = Server::never_called();
    let flags = ["--dry-run", "--bearer=hunter2", &server.url("/")];
    let masked = on_terminal(&flags, |_| ());
    assert!(masked.contains("Bearer ****") && !masked.contains("hunter2"));
    let shown = on_terminal(&[&flags[..], &["--show-secrets"]].concat(), |_| ());
    assert!(shown.contains("Bearer hunter2"));
}
