//! Tables, JSON, address cards, bibliographies and coloured text.

use support::{Home, Ran, Reply, Server};

const TEAM: [&str; 2] =
    ["Hélène Moreau|Director|Harbour Theatre", "Thomas Rügner|Producer|Northern Radio"];

/// Some fields of each person in JSON output, joined by bars.
pub fn details(ran: &Ran, fields: &[&str]) -> Vec<String> {
    let output = ran.json();
    let people = output.get("people").unwrap_or(&output).as_array().unwrap();
    let text = |value: &serde_json::Value| match value {
        serde_json::Value::Number(number) => number.to_string(),
        _ => value.as_str().unwrap_or_default().to_owned(),
    };
    let line = |person: &serde_json::Value| {
        fields.iter().map(|field| text(&person[field])).collect::<Vec<_>>().join("|")
    };
    people.iter().map(line).collect()
}

/// The people with their roles, which must be the same from a file, a URL and a pipe.
#[track_caller]
pub fn from_everywhere(name: &str, label: &str, body: &[u8]) -> Vec<String> {
    let (home, server) = (Home::new(), Server::always(Reply::typed(label, body)));
    home.write(name, body);
    let [file, url, pipe] = [
        home.start(&["--format=json", name]),
        home.start(&["--format=json", &server.url("/download")]),
        home.start(&["--format=json"]).feed(body),
    ]
    .map(|running| details(&running.finish().exits(0), &["name", "role", "affiliation"]));
    assert_eq!((&url, &pipe), (&file, &file), "{name}");
    file
}

fn piped(body: impl AsRef<[u8]>, fields: &[&str]) -> Vec<String> {
    details(&Home::new().start(&["--format=json"]).feed(body).finish().exits(0), fields)
}

const TABLE: &str = "first_name,last_name,role,organisation\n\
    Hélène,Moreau,Director,Harbour Theatre\nThomas,Rügner,Producer,Northern Radio\n";

#[test]
fn name_columns_make_one_person_and_the_other_columns_carry_over() {
    assert_eq!(from_everywhere("team.csv", "text/csv", TABLE.as_bytes()), TEAM);
    assert_eq!(
        from_everywhere("team.txt", "text/plain", TABLE.replace(',', "\t").as_bytes()),
        TEAM
    );
}

#[test]
fn a_table_gives_the_same_people_however_it_was_saved() {
    let windows = TABLE.replace(',', ";").replace('\n', "\r\n");
    let quoted = format!("\"{}\"", TABLE.trim().replace(',', "\",\"").replace('\n', "\"\r\""));
    for saved in [
        format!("\u{feff}{windows}").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(&format!("sep=;\r\n{windows}")).0.into_owned(),
        format!("\u{feff}{}", windows.replace(';', "\t"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        format!("The team, spring,summer,autumn\n\n{}", windows.replace('\n', "\n;;;\r\n\r\n"))
            .into_bytes(),
        TABLE.replace(',', " | ").into_bytes(),
        quoted.into_bytes(),
    ] {
        assert_eq!(
            piped(&saved, &["name", "role", "affiliation"]),
            TEAM,
            "{}",
            String::from_utf8_lossy(&saved)
        );
    }
}

#[test]
fn name_columns_are_known_in_our_languages() {
    for (table, name) in [
        ("Nom;Prénom\nMoreau;Hélène", "Hélène Moreau"),
        ("Name;Vorname\nRügner;Thomas", "Thomas Rügner"),
        ("Nombre,Primer apellido,Segundo apellido\nLucía,Moreno,Vega", "Lucía Moreno Vega"),
        ("Cognome,Nome\nBianchi,Laura", "Laura Bianchi"),
        ("Nome,Sobrenome\nJoão,Pereira", "João Pereira"),
        ("Voornaam,Tussenvoegsel,Achternaam\nAnke,van den,Berg", "Anke van den Berg"),
        ("Nazwisko;Imię\nKowalska;Marta", "Marta Kowalska"),
        ("Фамилия;Имя;Отчество\nПетрова;Ирина;Сергеевна", "Ирина Сергеевна Петрова"),
    ] {
        assert_eq!(piped(table, &["name", "count"]), [format!("{name}|1")]);
    }
}

#[test]
fn json_fields_make_one_person() {
    let first = r#"{"lastName": "Moreau", "id": 1, "firstName": "Hélène", "jobTitle": "Director", "company": "Harbour Theatre"}"#;
    let second = r#"{"role": "Producer", "name": {"title": "Mr", "first": "Thomas", "last": "Rügner"}, "organization": {"name": "Northern Radio"}}"#;
    let array = format!("{{\"team\": [{first},\n{second}]}}");
    assert_eq!(from_everywhere("team.json", "application/json", array.as_bytes()), TEAM);
    let lines = format!("{first}\n{second}\n");
    assert_eq!(from_everywhere("team.jsonl", "text/plain", lines.as_bytes()), TEAM);
}

#[test]
fn the_json_in_a_page_is_read_only_if_the_page_has_no_text() {
    let data = r#"<script id="__NEXT_DATA__" type="application/json">
        {"props": {"team": [{"firstName": "Hélène", "lastName": "Moreau", "role": "Director"}]}}</script>"#;
    assert_eq!(
        piped(format!("<div id=root></div>{data}"), &["name", "role"]),
        ["Hélène Moreau|Director"]
    );
    let text = "<p>After the interval, Thomas Rügner thanked the orchestra and the audience.</p>";
    assert_eq!(piped(format!("{text}{data}"), &["name"]), ["Thomas Rügner"]);
}

#[test]
fn address_cards_of_every_version_are_read() {
    let cards = "BEGIN:VCARD\r\nVERSION:2.1\r\nN;CHARSET=ISO-8859-1;ENCODING=QUOTED-PRINTABLE:Moreau;H=E9l=\r\n=E8ne\r\n\
        TITLE:Director\r\nORG:Harbour Theatre;Stage\r\nPHOTO;BASE64:QWRh\r\n QnlybmU=\r\nEND:VCARD\r\n\
        begin:vcard\r\nversion:4.0\r\nFN:Rügner\\, Thomas\r\nN:Rügner;Tho\r\n mas;;Dr.;\r\nitem1.TITLE:Producer\r\n\
        ORG;TYPE=\"a:b\":Northern Radio\r\nend:vcard\r\n\
        BEGIN:VCARD\r\nVERSION:4.0\r\nKIND:org\r\nFN:City Archive\r\nEND:VCARD\r\n";
    assert_eq!(from_everywhere("team.vcf", "text/vcard", cards.as_bytes()), TEAM);
}

#[test]
fn a_bibliography_gives_its_authors_and_editors() {
    let entries = r#"% Exported for the programme
        @string{hm = "Moreau, H{\'e}l{\`e}ne"}
        @Book{strings, title = {Strings {and} Bows},
          author = hm # " and Thomas R\"{u}gner AND
                    {Harbour Theatre and Friends} and others",
          editor = {van den Berg, Anke}, year = 2024}"#;
    let people = ["Hélène Moreau|author|", "Thomas Rügner|author|", "Anke van den Berg|editor|"];
    assert_eq!(from_everywhere("works.bib", "application/x-bibtex", entries.as_bytes()), people);
}

#[test]
fn colour_codes_hide_no_name() {
    let log = "\x1b[33mcommit 4f2a\x1b(B\x1b[m\nAuthor: \x1b[1;31m\x1b[KHél\x1b[mène \x1b]8;;https://example.org\x1b\\Moreau\x1b]8;;\x07\n";
    assert_eq!(piped(log, &["name"]), ["Hélène Moreau"]);
    let json =
        "\x1b[1m{\n  \x1b[34m\"given\"\x1b[0m: \x1b[32m\"Thomas\"\x1b[0m, \"family\": \"Rügner\"}";
    assert_eq!(piped(json, &["name"]), ["Thomas Rügner"]);
}
