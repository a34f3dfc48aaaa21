//! The whole process on real pages, beside `w3m -dump` and `grep`, and with more asked of it.

use std::path::{Path, PathBuf};
use std::process::Stdio;

use crate::measure::{median, report, run_quietly, time};
use support::{Home, program};

const ROUNDS: usize = 21;
const PATTERN: &str = r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+";

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let files = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let pages = files.map(|file| std::path::absolute(file.unwrap().path()).unwrap());
    let pages: Vec<_> =
        pages.filter(|page| page.extension().is_some_and(|ending| ending == "html")).collect();
    assert!(!pages.is_empty(), "{} holds no .html file", folder.display());
    pages
}

/// For each command of a round, the mean over the pages of its median time.
fn mean_times<const N: usize>(pages: &[PathBuf], round: fn(&Home, &Path) -> [f64; N]) -> [f64; N] {
    let home = Home::new();
    let mut sums = [0.0; N];
    for page in pages {
        // The commands take turns, so that a busy moment costs them all alike.
        let rounds: Vec<[f64; N]> = (0..ROUNDS).map(|_| round(&home, page)).collect();
        for (index, sum) in sums.iter_mut().enumerate() {
            *sum += median(rounds.iter().map(|round| round[index]));
        }
    }
    sums.map(|sum| sum / f64::from(u32::try_from(pages.len()).unwrap()))
}

/// What the article and the roles add to the time of a page.
pub fn run_structure(folder: &Path) {
    let [text, article, names, roles] = mean_times(&pages_in(folder), |home, page| {
        [&["--text"][..], &["--text", "--article"], &["--print"], &["--format", "tsv"]]
            .map(|flags| time(|| run_quietly(home.command(flags).arg(page))))
    });
    report("--text --article", article, "ms", ("--text", text));
    report("--format tsv, with roles", roles, "ms", ("--print", names));
}

/// Many files in one command, on one core and on two.
pub fn run_cores(folder: &Path) {
    let (pages, home) = (pages_in(folder), Home::new());
    let files: Vec<_> = (0..500).map(|number| format!("{number}.html")).collect();
    for (file, page) in files.iter().zip(pages.iter().cycle()) {
        std::fs::copy(page, home.path().join(file)).unwrap();
    }
    let on = |cores| {
        let mut command = home.command_for("taskset");
        time(|| run_quietly(command.args(["-c", cores, &program(), "--print"]).args(&files)))
    };
    let rounds = [(); 5].map(|()| (on("0"), on("0,1")));
    let on_two = median(rounds.map(|round| round.1));
    report("500 files on one core", median(rounds.map(|round| round.0)), "ms", ("on two", on_two));
}

/// How fast one core finds the people in each page's text. Each copy is read with empty caches.
pub fn run_text(folder: &Path) {
    let mut pages = pages_in(folder);
    pages.sort();
    for page in pages {
        let home = Home::new();
        let text = home.command(&["--text"]).arg(&page).output().unwrap().stdout;
        let copies: Vec<_> = (0..50).map(|number| format!("{number}.txt")).collect();
        for copy in &copies {
            home.write(copy, &text);
        }
        let mut command = home.command_for("taskset");
        command.args(["-c", "0", &program(), "--print"]).args(&copies);
        let milliseconds = median([(); 5].map(|()| time(|| run_quietly(&mut command))));
        let kilobytes = f64::from(u32::try_from(text.len() * copies.len()).unwrap()) / 1000.0;
        let name = page.file_name().unwrap().to_string_lossy();
        report(&name, kilobytes / milliseconds, "MB/s", ("the floor", 2.0));
    }
}

pub fn run(folder: &Path) {
    let pages = pages_in(folder);
    let [ours, w3m, grep] = mean_times(&pages, round);
    let what = format!("whoson --print, mean of {} pages", pages.len());
    report(&what, ours, "ms", ("w3m -dump", w3m));
    report(&what, ours, "ms", ("grep | sort -u", grep));
}

fn round(home: &Home, page: &Path) -> [f64; 3] {
    let command = |program| {
        let mut command = home.command_for(program);
        command.env("LANG", "C.UTF-8");
        command
    };
    [
        time(|| run_quietly(home.command(&["--print"]).arg(page))),
        time(|| run_quietly(command("w3m").arg("-dump").arg(page))),
        time(|| {
            let mut grep = command("grep")
                .args(["-oP", PATTERN])
                .arg(page)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            command("sort")
                .arg("-u")
                .stdin(grep.stdout.take().unwrap())
                .stdout(Stdio::null())
                .status()
                .unwrap();
            grep.wait().unwrap()
        }),
    ]
}
