//! Runs the real program in a temporary home folder, with nothing of the tester's environment.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use tempfile::TempDir;

use super::wait_until;

/// The path of the binary that was built for this test or benchmark.
pub fn program() -> String {
    std::env::var("CARGO_BIN_EXE_whoson").expect("Cargo runs the tests")
}

/// Runs the program once, in a home of its own.
pub fn whoson(arguments: &[&str]) -> Ran {
    Home::new().run(arguments)
}

/// It is the working folder too.
#[derive(Clone)]
pub struct Home(Arc<TempDir>);

impl Home {
    pub fn new() -> Self {
        Self(Arc::new(tempfile::tempdir().unwrap()))
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Where the program looks for a file such as `settings.toml`.
    pub fn config(&self, name: &str) -> PathBuf {
        self.own_file(".config", "Library/Preferences", name)
    }

    /// Where the program keeps a file such as `history.toml`.
    pub fn data(&self, name: &str) -> PathBuf {
        self.own_file(".local/share", "Library/Application Support", name)
    }

    fn own_file(&self, xdg: &str, apple: &str, name: &str) -> PathBuf {
        let is_apple = cfg!(target_os = "macos");
        let folder = if is_apple { apple } else { xdg };
        self.path().join(folder).join("whoson").join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Any program, set to run in this home.
    pub fn command_for(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env_clear().current_dir(self.path());
        command.env("HOME", self.path());
        command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
        command
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.command_for(&program());
        command.args(arguments);
        command
    }

    pub fn start(&self, arguments: &[&str]) -> Running {
        let mut running = Running::start(&mut self.command(arguments));
        running.home = Some(self.clone());
        running
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.start(arguments).finish()
    }

    /// Runs a POSIX shell script in which `whoson` is the program.
    pub fn shell(&self, script: &str) -> Ran {
        let script = format!("whoson() {{ \"$0\" \"$@\"; }}\n{script}");
        Running::start(self.command_for("sh").args(["-c", &script, &program()])).finish()
    }
}

/// Dropping it kills the process.
pub struct Running {
    child: Child,
    stdout: Capture,
    stderr: Capture,
    /// Keeps the folder for as long as the process lives.
    home: Option<Home>,
}

impl Running {
    /// Standard input stays open until [`Running::finish`].
    pub fn start(command: &mut Command) -> Self {
        command.stdin(Stdio::piped());
        let spawned = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = spawned.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        Self {
            stdout: Capture::start(child.stdout.take().unwrap()),
            stderr: Capture::start(child.stderr.take().unwrap()),
            child,
            home: None,
        }
    }

    pub fn feed(mut self, bytes: impl AsRef<[u8]>) -> Self {
        let stdin = self.child.stdin.as_mut().unwrap();
        stdin.write_all(bytes.as_ref()).unwrap();
        self
    }

    /// Waits for `text` on standard output or standard error.
    #[track_caller]
    pub fn wait_for(&self, text: &str) {
        wait_until(&format!("{text:?} is printed"), || {
            self.stdout.text().contains(text) || self.stderr.text().contains(text)
        });
    }

    /// Sends a signal such as `INT`.
    pub fn signal(&self, name: &str) {
        let script = format!("kill -{name} {}", self.child.id());
        let status = Command::new("sh").args(["-c", &script]).status();
        assert!(status.unwrap().success());
    }

    pub fn has_ended(&mut self) -> bool {
        self.child.try_wait().unwrap().is_some()
    }

    #[track_caller]
    pub fn finish(mut self) -> Ran {
        drop(self.child.stdin.take());
        wait_until("the program ends", || self.has_ended());
        let bytes = self.stdout.finish();
        let ran = Ran {
            code: self.child.wait().unwrap().code(),
            stdout: String::from_utf8_lossy(&bytes).into_owned(),
            stderr: String::from_utf8_lossy(&self.stderr.finish()).into_owned(),
            bytes,
        };
        assert!(!ran.stderr.contains("panicked"), "{}", ran.stderr);
        ran
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

struct Capture {
    bytes: Arc<Mutex<Vec<u8>>>,
    reader: Option<JoinHandle<()>>,
}

impl Capture {
    fn start(mut pipe: impl Read + Send + 'static) -> Self {
        let bytes = Arc::new(Mutex::new(Vec::new()));
        let kept = bytes.clone();
        let reader = Some(thread::spawn(move || {
            let mut buffer = [0; 8192];
            while let Ok(count @ 1..) = pipe.read(&mut buffer) {
                kept.lock().unwrap().extend(&buffer[..count]);
            }
        }));
        Self { bytes, reader }
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes.lock().unwrap()).into_owned()
    }

    fn finish(&mut self) -> Vec<u8> {
        self.reader.take().unwrap().join().unwrap();
        std::mem::take(&mut self.bytes.lock().unwrap())
    }
}

/// A run that has ended. Its checks can be chained.
pub struct Ran {
    /// `None` after a signal.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
    /// Standard output as it was written.
    pub bytes: Vec<u8>,
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    /// Standard error holds `words`.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "{words:?}: {}", self.stderr);
        self
    }

    /// Standard output holds `words`.
    #[track_caller]
    pub fn prints(self, words: &str) -> Self {
        assert!(self.stdout.contains(words), "{words:?}: {}", self.stdout);
        self
    }

    /// Standard output is just these lines.
    #[track_caller]
    pub fn lists(self, lines: &[&str]) -> Self {
        assert_eq!(self.lines(), lines, "{}", self.stderr);
        self
    }

    pub fn lines(&self) -> Vec<&str> {
        self.stdout.lines().collect()
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("no JSON: {}", self.stderr))
    }
}
