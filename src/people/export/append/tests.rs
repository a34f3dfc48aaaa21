use encoding_rs::{MACINTOSH, WINDOWS_1250, WINDOWS_1252};
use proptest::prelude::*;

use super::*;
use crate::people::tests::posted;
use crate::people::{PageRecord, Person, Roster};

const CAST: [&str; 2] = ["Hélène Roux", "Jörg Adler"];

fn appended(file: &[u8], names: &[&str]) -> io::Result<(Vec<u8>, Saved)> {
    let people = names.iter().map(|name| Person { count: 2, ..posted(name, "Alto; cover", "") });
    let roster = Roster::of_page(PageRecord::default(), people.collect());
    let entries: Vec<usize> = (0..names.len()).collect();
    let table = UserTable::read(file.into(), names, ExportFormat::Csv)?;
    let table = table.ok_or(io::ErrorKind::UnexpectedEof)?;
    let layout = Layout::from(ExportFormat::Csv);
    table.with_rows(layout.rows(&roster, &entries), &layout)
}

#[test]
fn new_rows_take_the_tables_own_shape() {
    for (table, added) in [
        ("name,role\nHélène Roux,x\n", "Jörg Adler,Alto; cover\n"),
        ("Notes;NAME ;Role\r\n\"a\nb\";ROUX, Helene;\r\n", ";Jörg Adler;\"Alto; cover\"\r\n"),
        ("\u{feff}name\tcount\r Hélène  Roux\t1", "\rJörg Adler\t2\r"),
        ("Cast, 2031;;\n;;\nname;score;paid\nHélène Roux;1;no\n", "Jörg Adler;0,9;\n"),
        ("name;score\nHélène Roux;0.5\n", "Jörg Adler;0.9\n"),
        ("sep=|\nFull name|Tel\nH?l?ne Roux|1\n", "Jörg Adler|\n"),
        ("Name;Vorname\nRoux;Hélène\n", "Adler;Jörg\n"),
        ("first_name,last_name\nHélène,Roux\n", "Jörg,Adler\n"),
        ("name,family\nHélène Roux,Roux\n", "Jörg Adler,Adler\n"),
    ] {
        let (bytes, saved) = appended(table.as_bytes(), &CAST).unwrap();
        assert_eq!(String::from_utf8(bytes).unwrap(), format!("{table}{added}"));
        assert_eq!((saved.written, saved.already_there), (1, 1), "{table}");
    }
}

#[test]
fn the_tables_encoding_is_kept() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [Encode; 5] = [
        |text| WINDOWS_1252.encode(text).0.into(),
        |text| MACINTOSH.encode(text).0.into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").into(),
    ];
    for encode in encodings {
        let (bytes, _) = appended(&encode("name\nHélène Roux\n"), &CAST).unwrap();
        assert_eq!(bytes, encode("name\nHélène Roux\nJörg Adler\n"));
    }
    let czech = |text| WINDOWS_1250.encode(text).0.into_owned();
    let (bytes, _) = appended(&czech("name\nIva Dvořák\n"), &["Iva Dvořák", "Łucja Wąs"]).unwrap();
    assert_eq!(bytes, czech("name\nIva Dvořák\nŁucja Wąs\n"));
}

#[test]
fn a_code_page_that_lacks_a_letter_gives_way_to_utf8_once_it_is_sure() {
    let table = WINDOWS_1252.encode("name\nHélène Roux\n").0;
    assert!(appended(&table, &["Łucja Wąs"]).unwrap_err().to_string().contains("CSV UTF-8"));
    let (bytes, saved) = appended(&table, &["Łucja Wąs", "Hélène Roux"]).unwrap();
    assert_eq!(bytes, "\u{feff}name\nHélène Roux\nŁucja Wąs\n".as_bytes());
    assert!(saved.remarks[0].contains("UTF-8"));
}

#[test]
fn a_table_that_cannot_be_continued_says_why() {
    for (table, why) in [
        ("town,size\nRoux,1\n", "no column of names"),
        ("name,note\nA B,c\nD E,\"open\n", "line 3"),
        ("PK\x03\x04\0\0\0\0", "not text"),
    ] {
        let error = appended(table.as_bytes(), &CAST).unwrap_err().to_string();
        assert!(error.contains(why), "{error}");
    }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_old_bytes_stay_and_nobody_is_added_twice(rest in "[a,;\"\r\n é]{0,24}") {
        let table = format!("name,note\n{rest}");
        if let Ok((once, _)) = appended(table.as_bytes(), &CAST) {
            prop_assert!(once.starts_with(table.as_bytes()));
            prop_assert_eq!(appended(&once, &CAST).unwrap().1.written, 0);
        }
    }
}
