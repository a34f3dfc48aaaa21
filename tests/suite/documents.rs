//! PDF and office files, as `LibreOffice` and Chromium write them. `fixtures/documents/make` makes them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use crate::data::{details, from_everywhere};
use support::{Home, Ran, Reply, Server, Terminal, whoson};

fn path(name: &str) -> String {
    format!("{}/tests/fixtures/documents/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn bytes(name: &str) -> Vec<u8> {
    fs::read(path(name)).unwrap()
}

/// Each name, with how often it is mentioned.
fn counts(name: &str) -> BTreeSet<String> {
    let people = details(&whoson(&["--format=json", &path(name)]).exits(0), &["name", "count"]);
    people.into_iter().collect()
}

fn once(names: &str) -> BTreeSet<String> {
    names.split(", ").map(|name| format!("{name}|1")).collect()
}

#[test]
fn each_format_is_known_by_its_bytes_from_a_url_a_file_and_a_pipe() {
    for (name, label) in [
        ("minutes.pdf", "application/pdf"),
        ("minutes.docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
        ("minutes.odt", "application/vnd.oasis.opendocument.text"),
        ("talks.pptx", "application/zip"),
        ("staff.xlsx", "application/vnd.ms-excel"),
        ("staff.ods", "text/html"),
    ] {
        let people = from_everywhere(name, label, &bytes(name));
        assert!(
            people.iter().any(|person| person.starts_with("Hélène Moreau|")),
            "{name}: {people:?}"
        );
    }
}

#[test]
fn runs_boxes_notes_headers_and_tables_give_each_name_whole_and_once() {
    let everyone = once(
        "Agnes Thorne, Hélène Moreau, Daniel Okafor, Laura Bianchi, Marta Kowalska, Christopher Griffiths, \
         Sofia Lindqvist, Jean-Pierre Lambert, Thomas Rügner, Diego Navarro, Irina Petrova, Peter Jansen, Emily Carter",
    );
    for name in ["minutes.docx", "minutes.odt", "minutes.pdf"] {
        assert_eq!(counts(name), everyone, "{name}");
    }
}

#[test]
fn sheets_give_people_with_their_roles_and_organisations() {
    for name in ["staff.xlsx", "staff.ods", "staff.pdf"] {
        let people =
            details(&whoson(&["--format=json", &path(name)]), &["name", "role", "affiliation"]);
        for person in [
            "Hélène Moreau|Director|Harbour Theatre",
            "Thomas Rügner||Harbour Theatre",
            "Sabine Keller|Dramaturgin|",
        ] {
            assert!(people.iter().any(|found| found == person), "{name}: {person} in {people:?}");
        }
        whoson(&["--text", &path(name)]).prints("2024-11-15");
    }
}

#[test]
fn slides_are_read_with_their_notes_and_tables() {
    for name in ["talks.pptx", "talks.odp"] {
        assert_eq!(
            counts(name),
            once("Hélène Moreau, Agnes Thorne, Thomas Rügner, Diego Navarro"),
            "{name}"
        );
    }
}

#[test]
fn a_name_survives_the_end_of_a_line_a_column_and_a_page() {
    let everyone = once(
        "Agnes Thorne, Hélène Moreau, Sofia Lindqvist, Clifford Griffiths, Jean-Pierre Lambert, Thomas Rügner, \
         Laura Bianchi, Alexandra Richardson, Diego Navarro, Irina Petrova, Peter Jansen, Emily Carter, Marco Rossi, \
         Anna Schmidt, Daniel Okafor, Marta Kowalska, Sabine Keller, Paul Murphy, Lucia Moreno",
    );
    let mut found = counts("programme.pdf");
    found.retain(|name| name.starts_with(|first: char| first.is_ascii()));
    assert_eq!(found, everyone);
    whoson(&["--text", &path("programme.pdf")])
        .prints("Harbour Festival")
        .prints("הערב מנגנת דנה כהן בפסנתר")
        .prints("يقرأ الشاعر خالد سلامة قصائده");
}

#[test]
fn the_context_has_the_page_number() {
    let people = details(&whoson(&["--format=json", &path("programme.pdf")]), &["name", "context"]);
    for (name, page) in [("Daniel Okafor", "Page 1: "), ("Marta Kowalska", "Page 2: ")] {
        assert!(
            people.iter().any(|person| person.starts_with(name) && person.contains(page)),
            "{people:?}"
        );
    }
}

#[test]
fn a_scan_a_password_and_damage_each_say_what_to_do() {
    whoson(&[&path("scan.pdf")]).exits(1).says("scan").says("OCR").lists(&[]);
    whoson(&[&path("password.pdf")]).exits(1).says("password").says("save a copy").lists(&[]);
    for name in ["minutes.pdf", "programme.pdf", "minutes.docx", "staff.ods"] {
        let (home, file) = (Home::new(), bytes(name));
        home.write(name, &file[..file.len() / 2]);
        home.run(&[name]).exits(1).says("damaged").says("Download it again");
    }
}

#[test]
fn the_size_limit_holds_for_what_a_document_unpacks_to() {
    for name in ["minutes.docx", "staff.ods"] {
        let limit = format!("--max-filesize={}", bytes(name).len());
        whoson(&[&limit, &path(name)])
            .exits(1)
            .says("larger than the limit")
            .says("--max-filesize");
    }
}

#[test]
fn an_error_page_under_a_documents_label_is_read_as_a_page() {
    let server = Server::always(Reply::typed("application/pdf", "<p>Please log in."));
    whoson(&["--text", &server.url("/")]).exits(0).lists(&["Please log in."]);
}

#[test]
fn the_explorer_shows_a_document_and_outlives_one_that_it_cannot_read() {
    let mut terminal = Terminal::explore(&[&path("scan.pdf")]);
    terminal.sees("No text").press("o").enter(&path("talks.pptx"));
    terminal.sees("Evening talks").sees("Diego Navarro").quit();
}

/// Prints the figures with `--nocapture`. Only the times of a release build mean anything.
/// The reader answers for a name being in the text: in a table's column it may rightly not be listed.
#[test]
#[ignore = "needs pdftotext, and PDFs in ../shared/documents or in the folder $WHOSON_PDFS"]
fn real_pdfs_give_the_names_that_pdftotext_shows() {
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/documents");
    let folder = env::var_os("WHOSON_PDFS").map_or(shared, PathBuf::from);
    let files =
        folder.read_dir().unwrap().map(|file| std::path::absolute(file.unwrap().path()).unwrap());
    let (home, mut times) = (Home::new(), [Duration::ZERO; 2]);
    let (mut wanted, mut listed, mut read) = (0, 0, 0);
    for file in files.filter(|file| file.extension().is_some_and(|ending| ending == "pdf")) {
        home.write("file.pdf", fs::read(&file).unwrap());
        let scripts = ["whoson file.pdf", "pdftotext file.pdf - | whoson -"];
        let [(ours, our_time), (theirs, their_time)] = scripts.map(|script| fastest(&home, script));
        times = [times[0] + our_time, times[1] + their_time];
        let names: Vec<_> = theirs.lines().into_iter().filter(|name| name.contains(' ')).collect();
        let missed: Vec<_> = names.iter().filter(|name| !ours.lines().contains(name)).collect();
        let text = home.shell("whoson --text file.pdf").lines().join(" ");
        wanted += names.len();
        listed += names.len() - missed.len();
        read += names.len() - missed.iter().filter(|&&&name| !text.contains(name)).count();
        println!(
            "{}: {our_time:.0?} to {their_time:.0?}; of {} missed {missed:?}",
            file.display(),
            names.len()
        );
    }
    let ratio = times[0].div_duration_f64(times[1]);
    println!("of {wanted} full names {read} read and {listed} listed, in {ratio:.2} of the time");
    assert!(wanted > 0 && read * 100 >= wanted * 95);
}

fn fastest(home: &Home, script: &str) -> (Ran, Duration) {
    let runs = (0..if cfg!(debug_assertions) { 1 } else { 9 }).map(|_| {
        let started = Instant::now();
        (home.shell(script), started.elapsed())
    });
    runs.min_by_key(|(_, time)| *time).unwrap()
}
