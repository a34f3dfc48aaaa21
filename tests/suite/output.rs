//! What print mode writes, in each format.

use serde_json::json;

use support::{Home, PAGE, PEOPLE, Ran, Reply, Server, whoson};

const CAST: &str = "<p>The singer Sophie Turner opened the evening.\
    <p>The pianist Émile Dubois played next, and later Émile Dubois thanked the hall.\
    <p>The last song was written by Adam Walker.";

fn printed(page: &str, flags: &[&str]) -> Ran {
    Home::new().start(flags).feed(page).finish().exits(0)
}

#[test]
fn people_are_sorted_and_filtered() {
    let [sophie, emile, adam] = ["Sophie Turner", "Émile Dubois", "Adam Walker"];
    printed(CAST, &["--print"]).lists(&[sophie, emile, adam]);
    printed(CAST, &["--sort=count"]).lists(&[emile, sophie, adam]);
    printed(CAST, &["--sort=name"]).lists(&[adam, emile, sophie]);
    printed(CAST, &["--filter=EMdub"]).lists(&[emile]);
}

#[test]
fn a_pattern_lists_its_distinct_matches_in_the_text_only() {
    let page = "<p title=x1>x2 x<b>3</b> x2<script>x4</script><!-- x5 --><p>&#120;6";
    printed(page, &["--pattern", r"x\d"]).lists(&["x2", "x3", "x6"]);
}

#[test]
fn json_has_the_promised_fields() {
    let server = Server::always(Reply::html(PAGE));
    let url = server.url("/");
    let json = whoson(&["--format=json", &url]).exits(0).json();
    assert_eq!(
        json["pages"],
        json!([{"source": url, "status": 200, "title": "Concert notes", "encoding": "UTF-8"}])
    );
    let person = &json["people"][0];
    assert_eq!(
        json!([person["name"], person["forms"], person["count"], person["pages"]]),
        json!([PEOPLE[0], [PEOPLE[0]], 1, [url]])
    );
    assert!((0.5..=1.0).contains(&person["score"].as_f64().unwrap()));
}

#[test]
fn csv_has_a_sentence_of_context() {
    let ran = printed(PAGE, &["--format=csv"]);
    let mut table = csv::Reader::from_reader(&ran.bytes[..]);
    assert_eq!(&table.headers().unwrap()[7], "context");
    let row = table.records().next().unwrap().unwrap();
    let sentence = "The cellist Hélène Moreau played first, and the hall was full.";
    assert_eq!((&row[0], &row[7]), (PEOPLE[0], sentence));
}

#[test]
fn no_csv_cell_starts_like_a_formula() {
    let page = "<title>=SUM(A1)</title><p>+1,\"2\"<p>-3<p>@four";
    let ran = printed(page, &["--format=csv", "--pattern", r"\S+"]);
    let table = csv::Reader::from_reader(&ran.bytes[..]);
    let rows: Vec<_> = table.into_records().map(Result::unwrap).collect();
    let names: Vec<_> = rows.iter().map(|row| &row[0]).collect();
    assert_eq!(names, ["'=SUM(A1)", "'+1,\"2\"", "'-3", "'@four"]);
    let mut cells = rows.iter().flatten();
    assert!(cells.all(|cell| !cell.starts_with(['=', '+', '-', '@'])));
}

#[test]
fn text_is_what_a_reader_sees() {
    let page = "<style>p{}</style><h1>One &amp; two</h1><p>th<b>re</b>e\n  four<br>five";
    printed(page, &["--text"]).lists(&["One & two", "", "three four", "five"]);
}

#[test]
fn the_body_comes_byte_for_byte_whatever_its_type() {
    let image = b"\x89PNG\r\n\x1a\n\0\xff";
    let server = Server::always(Reply::typed("image/png", image));
    assert_eq!(whoson(&["--body", &server.url("/")]).exits(0).bytes, image);
}

#[test]
fn headers_are_printed_for_each_hop_and_the_body_is_left_unread() {
    let server = Server::in_turn([Reply::redirect(301, "/new"), Reply::html("").then_stall()]);
    let ran = whoson(&["--headers", "--stall-timeout=0", &server.url("/")]);
    ran.exits(0).lists(&[
        "HTTP/1.1 301 Moved",
        "location: /new",
        "content-length: 0",
        "",
        "HTTP/1.1 200 OK",
        "content-type: text/html",
        "connection: close",
        "",
    ]);
}

#[test]
fn no_control_from_a_server_is_printed() {
    let nasty = "\x1b]0;x\x07\u{9b}2J\u{202e}\u{2066}";
    let in_head = "\u{9b}2J\u{202e}";
    let server = Server::start(move |request| {
        let status = match request.target.as_str() {
            "/" => return Reply::redirect(302, format!("/page?{in_head}")),
            "/error" => 500,
            "/coded" => {
                return Reply::html("x").header("Content-Encoding", "br,".repeat(5) + in_head);
            }
            "/typed" => return Reply::typed(&format!("image/{in_head}"), "x"),
            _ => 200,
        };
        Reply::status(format!("{status} {in_head}"))
            .header("X-Note", in_head)
            .body(format!("<title>a{nasty}b</title><p>c{nasty}d &#27;[2J &#x202e;"))
    });
    let is_control = |c: char| (c.is_control() && c != '\n') || "\u{202e}\u{2066}".contains(c);
    for flags in [
        &["--text"][..],
        &["--headers"],
        &["--pattern=.+"],
        &["--pattern=.+", "--format=csv"],
        &["--pattern=.+", "--format=json"],
    ] {
        for path in ["/", "/error", "/coded", "/typed"] {
            let ran = whoson(&[flags, &[&server.url(path)]].concat());
            let all = ran.stdout + &ran.stderr;
            assert!(all.contains("2J") || all.contains("2j"), "{all:?}");
            assert!(!all.contains(is_control) && !all.contains(r"\u"), "{all:?}");
        }
    }
}

#[test]
fn many_files_keep_their_order_however_long_each_takes() {
    let (home, cast) = (Home::new(), support::Festival::new(12).cast());
    let files: Vec<String> = (0..cast.len()).map(|number| format!("{number}.html")).collect();
    for (number, (file, name)) in files.iter().zip(&cast).enumerate() {
        let filler = "<p>The doors open early.".repeat(if number % 4 == 0 { 500 } else { 0 });
        home.write(file, format!("{filler}<p>The violinist {name} said that the hall was full."));
    }
    let ran = home.run(&files.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(ran.lines(), cast);
}
