//! Speed and memory of the real program, beside its peers and its budgets. Linux only.
//!
//! `cargo bench --bench speed -- [FOLDER] [PART]...` takes a folder of HTML pages, and runs the
//! named parts or else all of them. It needs w3m, GNU grep, GNU time, taskset and wget.

mod documents;
mod explorer;
mod growth;
mod measure;
mod pages;
mod peers;
mod site;

use std::path::Path;

fn main() {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let (folders, named): (Vec<&String>, Vec<_>) =
        arguments.iter().partition(|argument| argument.contains('/'));
    let folder = folders.first().map_or(Path::new("assets"), Path::new);
    let parts: [(&str, &dyn Fn()); _] = [
        ("peers", &|| peers::run(folder)),
        ("structure", &|| peers::run_structure(folder)),
        ("cores", &|| peers::run_cores(folder)),
        ("text", &|| peers::run_text(folder)),
        ("explorer", &explorer::run),
        ("growth", &growth::run),
        ("hostile", &growth::run_hostile),
        ("upload", &site::run_upload),
        ("site", &site::run),
    ];
    if let Some(unknown) = named.iter().find(|name| parts.iter().all(|(part, _)| part != *name)) {
        let parts = parts.map(|(part, _)| part).join(", ");
        eprintln!("{unknown} is none of {parts}; write a folder with a slash, as ./{unknown}");
        std::process::exit(2);
    }
    for (part, run) in parts {
        if named.is_empty() || named.iter().any(|name| *name == part) {
            println!("\n{part}");
            run();
        }
    }
}
