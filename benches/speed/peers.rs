//! The whole process on real pages, beside `w3m -dump` and `grep`.

use std::path::Path;
use std::process::Stdio;

use crate::measure::{median, report, run_quietly, time};
use crate::support::Home;

const ROUNDS: usize = 21;
const PATTERN: &str = r"\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+";

pub fn run(folder: &Path) {
    let files = folder.read_dir().unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let pages = files.map(|file| std::path::absolute(file.unwrap().path()).unwrap());
    let pages: Vec<_> =
        pages.filter(|page| page.extension().is_some_and(|ending| ending == "html")).collect();
    assert!(!pages.is_empty(), "{} holds no .html file", folder.display());

    let home = Home::new();
    let mut sums = [0.0; 3];
    for page in &pages {
        // The three take turns, so that a busy moment costs them all alike.
        let rounds: Vec<[f64; 3]> = (0..ROUNDS).map(|_| round(&home, page)).collect();
        for (index, sum) in sums.iter_mut().enumerate() {
            *sum += median(rounds.iter().map(|round| round[index]));
        }
    }
    let [ours, w3m, grep] = sums.map(|sum| sum / f64::from(u32::try_from(pages.len()).unwrap()));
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
