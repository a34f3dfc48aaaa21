//! Encodings and formats, as servers send them and as people save them.

use encoding_rs::{ISO_2022_JP, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use support::{Home, PAGE, PEOPLE, Reply, Server, whoson};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn the_people_are_the_same_wherever_the_encoding_is_given() {
    let latin1 = |start: &str| [start.as_bytes(), &WINDOWS_1252.encode(PAGE).0].concat();
    let utf8 = |start: &str| format!("{start}{PAGE}").into_bytes();
    let marked = format!("\u{feff}{PAGE}");
    for (parameter, body, used) in [
        ("", latin1("<meta charset=iso-8859-1>"), "windows-1252"),
        ("; charset=ISO-8859-1", latin1(""), "windows-1252"),
        ("", latin1(""), "windows-1252"),
        ("", utf8(""), "UTF-8"),
        ("", utf8("\u{feff}"), "UTF-8"),
        ("", utf16(&marked, u16::to_le_bytes), "UTF-16LE"),
        ("", utf16(&marked, u16::to_be_bytes), "UTF-16BE"),
        ("", utf16(PAGE, u16::to_le_bytes), "UTF-16LE"),
        // Wrongly declared.
        ("", utf8("<meta charset=iso-8859-1>"), "UTF-8"),
        ("; charset=latin1", utf8(""), "UTF-8"),
        ("", latin1("<meta charset=utf-8>"), "windows-1252"),
        ("; charset=utf-8", latin1(""), "windows-1252"),
    ] {
        let server = Server::always(Reply::typed(&format!("text/html{parameter}"), body));
        let json = whoson(&["--format=json", &server.url("/")]).exits(0).json();
        assert_eq!([0, 1].map(|row| &json["people"][row]["name"]), PEOPLE.each_ref());
        assert_eq!(json["pages"][0]["encoding"], used);
    }
}

#[test]
fn names_stay_as_written_where_the_bytes_could_be_read_two_ways() {
    let (gbk, japanese) = ("<meta charset=gbk>", "<meta charset=iso-2022-jp>");
    for (parameter, meta, encoding, text) in [
        ("; charset=windows-1252", "", WINDOWS_1252, "«\u{a0}Merci à Paul Mallarmé\u{a0}»"),
        ("; charset=windows-1252", "", WINDOWS_1252, "»Johann Strauß«"),
        ("", "", WINDOWS_1252, "Hélène Marchand"),
        ("", gbk, encoding_rs::UTF_8, "导演王小明说，电影已经完成。"),
        ("", japanese, ISO_2022_JP, "監督は山田太郎です。"),
    ] {
        let body = encoding.encode(&format!("{meta}<p>{text}")).0.into_owned();
        let server = Server::always(Reply::typed(&format!("text/html{parameter}"), body));
        whoson(&["--text", &server.url("/")]).lists(&[&text.replace('\u{a0}', " ")]);
        let json = whoson(&["--format=json", &server.url("/")]).json();
        assert_eq!(json["pages"][0]["encoding"], encoding.name());
    }
    let text = "監督は山田太郎です。";
    let reply = Reply::typed("text/plain; charset=utf-16le", utf16(text, u16::to_le_bytes));
    whoson(&["--text", &Server::always(reply).url("/")]).lists(&[text]);
}

#[test]
fn an_undeclared_code_page_is_guessed() {
    for (encoding, text) in [
        (WINDOWS_1251, "Вчера вечером Ирина Петрова сыграла новую сонату."),
        (WINDOWS_1250, "Wczoraj Łucja Wiśniewska zagrała nową sonatę w Łodzi."),
        (SHIFT_JIS, "昨日の夜、山田さんは新しいソナタを演奏しました。"),
    ] {
        let running = Home::new().start(&["--text"]).feed(encoding.encode(text).0);
        running.finish().lists(&[text]);
    }
}

#[test]
fn a_body_sent_byte_by_byte_gives_the_same_people() {
    let page = PAGE.replace('ü', "&uuml;").replace("Moreau", "<b>Mor</b>eau");
    let chunks = page.bytes().flat_map(|byte| [b'1', b'\r', b'\n', byte, b'\r', b'\n']);
    let reply = Reply::html(chunks.collect::<Vec<_>>()).header("Transfer-Encoding", "chunked");
    let server = Server::always(reply.then_send("0\r\n\r\n"));
    whoson(&[&server.url("/")]).exits(0).lists(&PEOPLE);
}

#[test]
fn plain_text_json_and_xml_name_people_too() {
    let [first, second] = PEOPLE.map(|name| format!("The cellist {name} played well."));
    let json = format!(r#"{{"notes": ["{first}", "{second}"]}}"#).replace('ü', r"\u00fc");
    let xml = format!("<?xml version='1.0'?><a><b>{first}</b><b><![CDATA[{second}]]></b></a>");
    for (label, name, body) in [
        ("text/plain", "NOTES.TXT", format!("{first}\r\n{second}\r\n")),
        ("application/json", "notes.JSON", json),
        ("application/rss+xml", "notes.xml", xml),
        ("text/html", "NOTES.HTM", PAGE.replace("p>", "P>")),
    ] {
        let (home, server) = (Home::new(), Server::always(Reply::typed(label, &body)));
        home.write(name, &body);
        home.run(&[&server.url("/")]).lists(&PEOPLE);
        home.run(&[name]).lists(&PEOPLE);
        home.start(&[]).feed(&body).finish().lists(&PEOPLE);
    }
}

#[test]
fn a_page_saved_as_a_single_file_is_unpacked() {
    let quoted =
        PAGE.replace('é', "=C3=A9").replace('è', "=c3=\r\n=a8").replace("Thomas", "Tho=\r\nmas");
    let base64 = base64::Engine::encode(&base64::engine::general_purpose::STANDARD, PAGE);
    let home = Home::new();
    for (transfer, page) in [("quoted-printable", &*quoted), ("base64", &base64), ("binary", PAGE)]
    {
        let archive = format!(
            "From: <Saved by Blink>\r\nContent-Type: multipart/related;\r\n\tboundary=b--\r\n\r\n\r\n\
             --b--\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: {transfer}\r\n\r\n{page}\r\n\
             --b--\r\nContent-Type: text/css\r\n\r\n/* written by Peter Jackson */\r\n--b----\r\n"
        );
        home.write("page.mhtml", &archive);
        home.run(&["page.mhtml"]).exits(0).lists(&PEOPLE);
        home.start(&[]).feed(archive).finish().exits(1).says(".mhtml");
    }
    home.write("page.mht", PAGE);
    home.run(&["page.mht"]).says("holds no page").lists(&[]);
}

#[test]
fn rich_text_is_refused_and_not_misread() {
    let running = Home::new().start(&[]).feed(r"{\rtf1\ansi H\'e9l\'e8ne Moreau}");
    running.finish().exits(1).says("RTF");
}

#[test]
fn a_page_that_is_empty_without_javascript_says_so() {
    let shell = "<!doctype html><div id=app></div><script src=app.js></script>";
    let ran = Home::new().start(&[]).feed(shell).finish();
    ran.exits(0).says("without JavaScript");
}

#[test]
#[ignore = "needs the html5lib encoding cases in ../shared/encoding"]
fn the_html5lib_encoding_cases_pass() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/encoding");
    let (home, mut count) = (Home::new(), 0);
    let case = regex::bytes::Regex::new(r"(?s-u)#data\n(.*?)\n#encoding\n(\S+)").unwrap();
    for file in ["tests1.dat", "tests2.dat", "test-yahoo-jp.dat"] {
        let bytes = std::fs::read(format!("{folder}/{file}")).unwrap();

        for (_, [page, label]) in case.captures_iter(&bytes).map(|found| found.extract()) {
            home.write("case.html", page);
            // These cases are about the declaration, which a page in UTF-8 overrules.
            let is_utf8 = !page.is_ascii() && str::from_utf8(page).is_ok();
            let label = if is_utf8 { b"utf-8" } else { label };
            assert_eq!(
                home.run(&["--format=json", "case.html"]).json()["pages"][0]["encoding"],
                encoding_rs::Encoding::for_label(label).unwrap().name(),
                "{}",
                String::from_utf8_lossy(page)
            );
            count += 1;
        }
    }
    assert_eq!(count, 82);
}
