//! Starts the browser in a throwaway profile, and leaves nothing of it behind.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use super::Error;
use super::connection::Connection;

/// The browser takes messages on descriptor 3 and answers on 4, which only a shell can arrange in
/// safe Rust. It quits when 3 is closed, so the shell removes the profile even if we are killed.
const LAUNCHER: &str = r#"profile=$1; shift
"$@" 3<&0 4>&1 </dev/null >/dev/null
exec /bin/rm -rf -- "$profile""#;

const FLAGS: [&str; 21] = [
    "--headless",
    "--remote-debugging-pipe",
    "--no-startup-window",
    "--no-first-run",
    "--no-default-browser-check",
    // No name or address resolves, so whatever is not relayed goes nowhere.
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--webrtc-ip-handling-policy=disable_non_proxied_udp",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    "--disable-breakpad",
    "--disable-features=MediaRouter,Translate,OptimizationHints",
    "--disable-gpu",
    "--disable-background-timer-throttling",
    "--block-new-web-contents",
    "--mute-audio",
    // Or else the system asks for the user's keyring.
    "--password-store=basic",
    "--use-mock-keychain",
];
const TIME_TO_QUIT: Duration = Duration::from_secs(2);
const MAX_LINE_BYTES: u64 = 500;

/// Dropping it ends the browser and removes its profile.
pub(super) struct Process {
    pub connection: Arc<Connection>,
    launcher: Child,
    /// Closes when the last of the browser's processes has ended.
    ended: mpsc::Receiver<()>,
    _profile: TempDir,
}

impl Process {
    pub(super) fn start(program: &Path) -> Result<Self, Error> {
        Self::spawn(program).map_err(Error::Start)
    }

    fn spawn(program: &Path) -> io::Result<Self> {
        let mut profile = tempfile::Builder::new();
        // It holds cookies.
        #[cfg(unix)]
        profile.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let profile = profile.prefix("whoson-").tempdir()?;
        let ((commands, to_browser), (from_browser, answers)) = (io::pipe()?, io::pipe()?);
        let (log, log_writer) = io::pipe()?;
        let (last_words, said) = mpsc::channel();
        let (alive, ended) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            last_words.send(last_complaint(log)).ok();
            drop(alive);
        })?;
        let explain = move || said.recv_timeout(TIME_TO_QUIT).unwrap_or_default();
        let connection = Connection::start(from_browser, to_browser, explain)?;
        let mut command = launcher(program, profile.path());
        let launcher =
            command.stdin(Stdio::from(commands)).stdout(answers).stderr(log_writer).spawn()?;
        Ok(Self { connection, launcher, ended, _profile: profile })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.connection.hang_up();
        self.ended.recv_timeout(TIME_TO_QUIT).ok();
        // The launcher has not been waited for, so its number cannot be another's yet.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            kill_process_group(Pid::from_child(&self.launcher), Signal::KILL).ok();
        }
        self.launcher.wait().ok();
        self.ended.recv_timeout(TIME_TO_QUIT).ok();
    }
}

fn launcher(program: &Path, profile: &Path) -> Command {
    let mut command = Command::new("/bin/sh");
    command.args(["-c", LAUNCHER, "sh"]).arg(profile).arg(program).args(FLAGS);
    let mut profile_flag = std::ffi::OsString::from("--user-data-dir=");
    profile_flag.push(profile);
    command.arg(profile_flag);
    // Crash reports, caches and sockets would otherwise be left outside the profile.
    command.envs(
        ["TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"]
            .map(|name| (name, profile)),
    );
    if !cfg!(target_os = "macos") {
        command.env("HOME", profile);
    }
    #[cfg(unix)]
    {
        // A Ctrl-C is ours to answer, and one signal must reach all of the browser's processes.
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        if rustix::process::geteuid().is_root() {
            // The browser refuses to start its sandbox as root.
            command.arg("--no-sandbox");
        }
    }
    command
}

/// Reads the browser's log to its end, and gives the line most likely to say why it ended.
fn last_complaint(log: impl Read) -> String {
    let (mut log, mut line, mut kept) = (BufReader::new(log), Vec::new(), String::new());
    while let Ok(1..) = (&mut log).take(MAX_LINE_BYTES).read_until(b'\n', &mut line) {
        let text = String::from_utf8_lossy(line.trim_ascii());
        if !text.is_empty() && !kept.contains("FATAL") {
            kept = crate::harmless::line(&text).into_owned();
        }
        line.clear();
    }
    kept
}
