//! How time and memory grow with the input, and what hostile input costs.

use crate::documents;
use crate::measure::{Cost, cost, median, report, time};
use crate::pages::{self, MEGABYTE};
use support::{Festival, Home, Reply, Server, Terminal, gzip};

const MEMORY: (&str, f64) = ("the budget", 64.0);

fn print(html: &str) -> Cost {
    run_with("--print", html)
}

fn run_with(flag: &str, html: &str) -> Cost {
    run_on(flag, "page.html", html.as_bytes())
}

fn run_on(flag: &str, name: &str, bytes: &[u8]) -> Cost {
    let home = Home::new();
    home.write(name, bytes);
    let mut runs = [(); 3].map(|()| cost(&home, &[flag, name]));
    runs.sort_by(|a, b| a.milliseconds.total_cmp(&b.milliseconds));
    let [_, middle, _] = runs;
    assert_eq!(middle.exit_code, Some(0), "{}", middle.errors);
    middle
}

pub fn run() {
    for flag in ["--print", "--article", "--format=tsv"] {
        let [small, large] = [5, 50].map(|size| run_with(flag, &pages::article(size * MEGABYTE)));
        report(&format!("{flag} on 50 MB"), large.milliseconds, "ms", ("5 MB", small.milliseconds));
        report("its peak memory", large.megabytes, "MB", ("the budget", 32.0));
    }

    let [small, large] = [10_000, 100_000].map(|count| print(&pages::cast(count)));
    report(
        &format!("printing {} people", large.lines),
        large.milliseconds,
        "ms",
        (&format!("{} people", small.lines), small.milliseconds),
    );
    report("its peak memory", large.megabytes, "MB", MEMORY);
    let each = (large.megabytes - small.megabytes) * 1e6 / 90_000.0;
    report("for each further person", each, "B", ("the budget", 500.0));

    for (ending, make) in documents::ORDINARY {
        let name = format!("file.{ending}");
        let [small, large] = [10_000, 100_000].map(|count| run_on("--print", &name, &make(count)));
        assert!(large.lines >= 40, "{name} gave only {} people", large.lines);
        let what = format!("100,000 records of {ending}");
        report(&what, large.milliseconds, "ms", ("10,000", small.milliseconds));
        report("its peak memory", large.megabytes, "MB", MEMORY);
    }

    let [small, large] = [20_000, 200_000].map(|count| {
        let home = Home::new();
        home.write("page.html", pages::links(count));
        median((0..3).map(|_| {
            time(|| {
                Terminal::explore_in(&home, &["page.html"])
                    .sees("Read locally")
                    .press("l")
                    .sees(&format!("1/{count}"));
            })
        }))
    });
    report("opening and listing 200,000 links", large, "ms", ("20,000", small));
}

pub fn run_hostile() {
    let ordinary = print(&pages::article(20 * MEGABYTE));
    let report_cost = |what: &str, cost: &Cost| {
        report(what, cost.milliseconds, "ms", ("an ordinary 20 MB", ordinary.milliseconds));
        report("its peak memory", cost.megabytes, "MB", MEMORY);
    };
    let capitals = Festival::new(20_480).cast().join(" ") + " ";
    for (what, html) in [
        ("half a million nested elements", "<div><b>".repeat(250_000) + "deep"),
        ("a 20 MB word", format!("<p>A{}", "a".repeat(20 * MEGABYTE))),
        (
            "20 MB of capitalised words",
            format!("<p>{}", capitals.repeat(20 * MEGABYTE / capitals.len())),
        ),
        ("an unclosed comment of 50 MB", format!("<p>Text.<!--{}", pages::article(50 * MEGABYTE))),
    ] {
        report_cost(what, &print(&html));
    }

    for (what, ending, bytes) in documents::hostile() {
        let (home, name) = (Home::new(), format!("file.{ending}"));
        home.write(&name, bytes);
        let cost = cost(&home, &["--print", &name]);
        let outcome = match cost.exit_code {
            Some(0) => "read",
            Some(1) => "refused",
            _ => panic!("{what} ended the program: {}", cost.errors),
        };
        report_cost(&format!("{ending}: {what}, {outcome}"), &cost);
    }

    let endless = Reply::html("")
        .header("Content-Encoding", "gzip")
        .then_repeat(gzip(&vec![b' '; 10 * MEGABYTE]));
    let server = Server::always(endless);
    let refused = cost(&Home::new(), &["--print", &server.url("/")]);
    assert!(
        refused.exit_code == Some(1) && refused.errors.contains("128 MiB"),
        "{}",
        refused.errors
    );
    report_cost("refusing a body that inflates without end", &refused);
}
