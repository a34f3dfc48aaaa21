//! Loopback servers, a generated site, and a runner of the real program.
#![expect(
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    clippy::new_without_default,
    clippy::return_self_not_must_use,
    reason = "a panic fails the test, and checks are chained"
)]

mod festival;
mod program;
mod reply;
mod request;
mod server;
mod site;
mod terminal;
mod tls;

use std::io::Write;
use std::thread;
use std::time::{Duration, Instant};

pub use festival::Festival;
pub use program::{Home, Ran, Running, program, whoson};
pub use reply::{Gate, Reply};
pub use request::Request;
pub use server::Server;
pub use site::{links, site};
pub use terminal::{Terminal, key};
pub use tls::Authority;

/// A page that names [`PEOPLE`], with letters that differ between encodings.
pub const PAGE: &str = "<!doctype html><title>Concert notes</title>\n\
    <p>The cellist Hélène Moreau played first, and the hall was full.</p>\n\
    <p>After the interval, conductor Thomas Rügner thanked the orchestra.</p>\n";
pub const PEOPLE: [&str; 2] = ["Hélène Moreau", "Thomas Rügner"];

/// Only a test that has already failed waits this long.
pub const PATIENCE: Duration = Duration::from_mins(3);

#[track_caller]
pub fn wait_until(what: &str, mut is_so: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !is_so() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        thread::sleep(Duration::from_millis(2));
    }
}

/// A ZIP archive of these names and texts.
pub fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
