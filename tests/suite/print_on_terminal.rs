//! How print mode differs when it writes to a terminal.

use support::{Gate, PAGE, PEOPLE, Reply, Server, Terminal};

/// All that the program writes to its terminal.
fn written(arguments: &[&str]) -> String {
    let mut terminal = Terminal::explore(arguments);
    assert_eq!(terminal.ends(), 0);
    terminal.written()
}

#[test]
fn a_progress_bar_shows_and_then_makes_way_for_the_people() {
    let length = PAGE.len();
    for (total, progress) in [
        (Some(length + 1), format!("{length} B of {} B read", length + 1)),
        (None, format!("{length} B read")),
    ] {
        let (gate, mut reply) = (Gate::default(), Reply::html(PAGE));
        if let Some(total) = total {
            reply = reply.header("Content-Length", total.to_string());
        }
        let server = Server::always(reply.then_wait(&gate).then_send(" "));
        let mut terminal = Terminal::explore(&["--print", &server.url("/")]);
        terminal.sees(&progress);
        gate.open();
        assert_eq!(terminal.ends(), 0);
        assert_eq!(terminal.text().trim_end(), PEOPLE.join("\n"));
    }
}

#[test]
fn a_body_cannot_act_on_the_terminal() {
    let server = Server::always(Reply::typed("text/plain", "a\x1b[2J\u{9b}\u{202e}b"));
    assert_eq!(written(&["--body", &server.url("/")]), "a[2Jb");
}

#[test]
fn a_dry_run_masks_secrets_until_they_are_asked_for() {
    let server = Server::never_called();
    let url = server.url("/?q=cello&api_key=hunter3");
    let flags = ["--dry-run", "--bearer=hunter2", "-dpassword=hunter4", "-e/?token=hunter5", &url];
    let masked = written(&flags);
    assert!(masked.contains("Bearer ****") && !masked.contains("hunter"), "{masked}");
    assert!(masked.contains("POST /?q=cello&api_key=******** HTTP/1.1"), "{masked}");
    let shown = written(&[&flags[..], &["--show-secrets"]].concat());
    assert_eq!(shown.matches("hunter").count(), 4);
}
