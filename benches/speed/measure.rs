//! Takes times and peak memory, and prints them against a reference.

use std::process::{Command, Stdio};
use std::time::Instant;

use support::{Home, program};

pub struct Cost {
    pub milliseconds: f64,
    pub megabytes: f64,
    pub exit_code: Option<i32>,
    pub lines: usize,
    pub errors: String,
}

/// In milliseconds.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64() * 1000.0
}

pub fn median(times: impl IntoIterator<Item = f64>) -> f64 {
    let mut times: Vec<f64> = times.into_iter().collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn run_quietly(command: &mut Command) {
    let status = command.stdin(Stdio::null()).stdout(Stdio::null()).status();
    let status = status.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(status.success(), "{command:?} ended with {status}");
}

/// Runs the program under GNU time, with at most 1 GB of data and two minutes of processor time.
pub fn cost(home: &Home, arguments: &[&str]) -> Cost {
    let script = r#"ulimit -d 1000000; ulimit -t 120; exec env time -q -f %M -o peak "$@""#;
    let mut command = home.command_for("sh");
    command.args(["-c", script, "sh", &program()]).args(arguments).stdin(Stdio::null());
    let started = Instant::now();
    let output = command.output().unwrap();
    let milliseconds = started.elapsed().as_secs_f64() * 1000.0;
    let kibibytes: f64 = home.read("peak").trim().parse().expect("GNU time gives the peak");
    Cost {
        milliseconds,
        megabytes: kibibytes * 1024.0 / 1e6,
        exit_code: output.status.code(),
        lines: memchr::memchr_iter(b'\n', &output.stdout).count(),
        errors: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// Prints a figure, and its ratio to a reference in the same unit.
pub fn report(what: &str, figure: f64, unit: &str, (name, reference): (&str, f64)) {
    println!(
        "  {what:52} {figure:9.1} {unit:2}  {:6.2} x {name} ({reference:.1} {unit})",
        figure / reference
    );
}
