//! Tables to take away: columns, formats, files, and adding to the user's own.

use support::{Home, PAGE, PEOPLE, Reply, Server, Terminal};

fn home() -> Home {
    let home = Home::new();
    home.write("page.html", PAGE);
    home
}

fn bytes_of(home: &Home, name: &str) -> Vec<u8> {
    std::fs::read(home.path().join(name)).unwrap()
}

#[test]
fn columns_are_chosen_and_ordered_in_every_format() {
    let run = |format| home().run(&["page.html", "--columns=count, NAME", format]).exits(0);
    run("--format=csv").lists(&["count,name", "1,Hélène Moreau", "1,Thomas Rügner"]);
    run("--format=tsv").lists(&["count\tname", "1\tHélène Moreau", "1\tThomas Rügner"]);
    run("--print").lists(&["1\tHélène Moreau", "1\tThomas Rügner"]);
    let person = run("--format=json").json()["people"][0].take();
    assert_eq!(person, serde_json::json!({"count": 1, "name": PEOPLE[0]}));
}

#[test]
fn each_format_has_its_own_columns() {
    let run = |format| home().run(&["page.html", format]);
    assert_eq!(
        run("--format=csv").lines()[0],
        "name,count,score,forms,metadata,pages,source,context"
    );
    assert_eq!(run("--format=tsv").lines()[0], "name\trole\taffiliation\tlink\tcount\tsource");
    let json = run("--format=json").json();
    for field in ["role", "affiliation", "link", "given", "family"] {
        assert!(json["people"][0].get(field).is_some(), "{field}");
    }
}

#[test]
fn roles_are_found_whenever_a_column_shows_them() {
    let home = Home::new();
    home.write("cast.html", "<table><tr><th>Name<th>Role<tr><td>Hélène Moreau<td>Cellist<tr><td>Thomas Rügner<td>Conductor</table>");
    home.run(&["cast.html", "--columns=role"]).lists(&["Cellist", "Conductor"]);
    home.write("cast.csv", "name,role\nThomas Rügner,Guest\n");
    home.run(&["cast.html", "--append", "-o", "cast.csv"]).exits(0);
    assert_eq!(home.read("cast.csv"), "name,role\nThomas Rügner,Guest\nHélène Moreau,Cellist\n");
}

#[test]
fn a_file_takes_its_format_from_its_name_unless_one_is_given() {
    let home = home();
    for (flags, start) in [
        (&["-o", "a.CSV"][..], "name,count,"),
        (&["-o", "a.tsv", "--bom"], "\u{feff}name\trole"),
        (&["-o", "a.json"], "{"),
        (&["-o", "a.txt"], PEOPLE[0]),
        (&["-o", "b.txt", "--format=csv"], "name,count,"),
        (&["-o", "a.xlsx"], "PK\x03\x04"),
        (&["-o", "a.html", "--body"], PAGE),
    ] {
        home.run(&[flags, &["page.html"]].concat()).exits(0).lists(&[]);
        assert!(bytes_of(&home, flags[1]).starts_with(start.as_bytes()), "{flags:?}");
    }
    home.run(&["-o-", "page.html"]).lists(&PEOPLE);
}

#[test]
fn flags_that_cannot_work_are_refused_before_anything_is_loaded() {
    let (home, server) = (home(), Server::never_called());
    home.write("towns.csv", "town,size\nLyon,2\n");
    for (flags, code, why) in [
        (&["--columns=name,email"][..], 2, "choose from name, role"),
        (&["--columns=,"], 2, "at least one"),
        (&["--bom"], 2, "--bom is for CSV and TSV"),
        (&["--append"], 2, "--output"),
        (&["--append", "-o", "a.xlsx"], 2, "--append is for CSV and TSV"),
        (&["-o", "a.xls"], 2, ".xlsx"),
        (&["-o", "./page.html", "page.html"], 2, "also a source"),
        (&["-o", "none/a.csv"], 1, "its folder does not exist"),
        (&["--append", "-o", "towns.csv"], 1, "no column of names"),
    ] {
        home.run(&[flags, &[&server.url("/")]].concat()).exits(code).says(why);
    }
    assert_eq!(home.path().read_dir().unwrap().count(), 2);
}

#[test]
fn a_spreadsheet_is_not_written_to_a_terminal() {
    let mut terminal = Terminal::explore_in(&home(), &["--format=xlsx", "page.html"]);
    assert_eq!(terminal.sees("-o people.xlsx").ends(), 2);
}

#[test]
fn a_secret_in_an_address_is_masked_in_a_file_and_exact_in_a_pipe() {
    let (home, server) = (home(), Server::always(Reply::html(PAGE)));
    let url = server.url("/?token=t0k&page=2");
    for name in ["a.json", "a.csv"] {
        home.run(&[&url, "-o", name]).exits(0);
        assert!(home.read(name).contains("*&page=2") && !home.read(name).contains("t0k"));
        home.run(&[&url, "-o", name, "--show-secrets"]).exits(0);
        assert!(home.read(name).contains(&url));
    }
    home.run(&[&url, "--format=csv"]).prints(&url);
}

#[test]
fn a_failed_run_leaves_the_earlier_file() {
    let (home, server) = (home(), Server::always(Reply::status("503 Busy")));
    home.write("cast.csv", "earlier");
    for flag in ["--print", "--body"] {
        home.run(&[flag, "-o", "cast.csv", &server.url("/")]).exits(5);
    }
    assert_eq!(home.read("cast.csv"), "earlier");
}

#[test]
fn appending_keeps_the_users_table_and_repeats_nobody() {
    let home = home();
    let table = b"Paid;Name;count\r\nyes;H\xe9l\xe8ne Moreau;7\r\n\"no; later\";Ida Voss;\r\n";
    home.write("cast.csv", table);
    for _ in 0..2 {
        home.run(&["--append", "-o", "cast.csv", "page.html"]).exits(0);
        assert_eq!(bytes_of(&home, "cast.csv"), [table, &b";Thomas R\xfcgner;1\r\n"[..]].concat());
    }
}

#[test]
fn runs_that_append_at_the_same_time_start_the_file_and_lose_nothing() {
    let home = Home::new();
    let flags = ["--append", "-o", "all.csv", "--columns=name", "--pattern=.+"];
    let runs = ["a", "b", "c", "d"].map(|text| home.start(&flags).feed(text));
    std::thread::scope(|scope| {
        for run in runs {
            scope.spawn(|| run.finish().exits(0));
        }
    });
    let table = home.read("all.csv");
    let mut lines: Vec<_> = table.lines().collect();
    lines[1..].sort_unstable();
    assert_eq!(lines, ["name", "a", "b", "c", "d"]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_reads_text_as_text_and_counts_as_numbers() {
    let home = Home::new();
    home.write("page.html", "<p>=1+1<p>007<p>Zoë &amp; &lt;b&gt;<p>007");
    home.run(&["page.html", "--pattern=.+", "--columns=name,count", "-o", "a.xlsx"]).exits(0);
    // The filter's options: commas, double quotes, UTF-8, and quotes around every text cell.
    home.shell("soffice --headless --convert-to 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true' a.xlsx").exits(0);
    assert_eq!(home.read("a.csv"), "\"name\",\"count\"\n\"=1+1\",1\n\"007\",2\n\"Zoë & <b>\",1\n");
}
