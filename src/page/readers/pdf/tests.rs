use std::io::Write;

use proptest::prelude::*;

use crate::page::readers::tests::{TOO_LARGE, is_orderly, jumble, outcome};

fn stream(entries: &str, bytes: &[u8]) -> Vec<u8> {
    [format!("<<{entries} /Length {}>>stream\n", bytes.len()).as_bytes(), bytes, b"\nendstream"]
        .concat()
}

/// One page, without the table of offsets that a parser can do without. `objects` are numbered
/// from 4: the page's content, then the form `/X`.
fn pdf(objects: &[Vec<u8>]) -> Vec<u8> {
    let mut file = b"%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
        2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n\
        3 0 obj <</Type/Page/Contents 4 0 R/Resources<</XObject<</X 5 0 R/Y 6 0 R>>/Font<<\
        /F<</Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[1/fi/acute/dotlessi]>>>>\
        /J<</Subtype/Type0/Encoding/90ms-RKSJ-V/DescendantFonts[<<>>]>>\
        /U<</Subtype/Type0/Encoding/Identity-H/DescendantFonts[<<>>]>>>>>>>> endobj\n"
        .to_vec();
    for (number, object) in (4..).zip(objects) {
        file.extend([format!("{number} 0 obj ").as_bytes(), object, b" endobj\n"].concat());
    }
    [&file[..], b"trailer <</Root 1 0 R>>\n%%EOF"].concat()
}

fn page(content: &str) -> Vec<u8> {
    pdf(&[stream("", format!("BT /F 10 Tf {content} ET").as_bytes())])
}

/// Draws each text at its distance from the left and from the top, in the order given.
fn placed(texts: &[(u32, u32, &str)]) -> Vec<String> {
    let draw = |&(x, y, text): &(u32, u32, &str)| format!("1 0 0 1 {x} {} Tm ({text}) Tj", 700 - y);
    outcome(page(&texts.iter().map(draw).collect::<Vec<_>>().join(" "))).lines
}

#[test]
fn glyphs_become_the_words_that_they_show() {
    for (content, text) in [
        (r"[(So\001a) -300 (V) 70 (oss)] TJ", "Sofia Voss"),
        (r"[(Mar\002) 420 (\003) -20 (a)] TJ", "María"),
        ("3 Tc (IDA VOSS) Tj", "IDA VOSS"),
        ("(Ida Voss) Tj 0.3 0 Td (Ida Voss) Tj", "Ida Voss"),
        ("(Ida Voss) Tj /F 6 Tf 4 Ts (a) Tj", "Ida Voss a"),
        ("0 1 -1 0 90 90 Tm (Ida Voss) Tj", "Ida Voss"),
        ("/Span <</ActualText (Ida)>> BDC (xy) Tj EMC ( Voss) Tj", "Ida Voss"),
        ("/J 10 Tf <8e529363> Tj", "山田"),
    ] {
        assert_eq!(outcome(page(content)).lines, [text], "{content}");
    }
}

#[test]
fn columns_are_read_in_turn_however_they_were_drawn() {
    let left = [
        "The evening began with a song by Ida",
        "Voss and went on with a reading of",
        "some new poems that were by Tom",
    ];
    let right = [
        "Ek and his friends, who had all come",
        "from the north for the day and left",
        "again by the last train.",
    ];
    let column =
        |x, lines: [&'static str; 3]| (0..).zip(lines).map(move |(row, line)| (x, row * 12, line));
    let (left_lines, right_lines) = (column(50, left), column(250, right));
    let across: Vec<_> =
        left_lines.clone().zip(right_lines.clone()).flat_map(<[_; 2]>::from).collect();
    let backwards: Vec<_> = right_lines.clone().chain(left_lines.clone()).collect();
    for texts in [left_lines.chain(right_lines).collect(), across, backwards] {
        assert_eq!(placed(&texts), [[left, right].concat().join(" ")]);
    }
}

#[test]
fn names_one_below_the_other_stay_apart() {
    let names = ["Ida Voss", "Tom Ekholm", "Ada Byrne", "Leo van Dam"];
    let list: Vec<_> = (0..).zip(names).map(|(row, name)| (50, row * 12, name)).collect();
    assert_eq!(placed(&list), names);
}

#[test]
fn a_table_keeps_wrapped_and_empty_cells_in_their_columns() {
    let cells = [
        (50, 0, "Who does what this year"),
        (50, 14, "Name"),
        (150, 14, "Role"),
        (250, 14, "Since"),
        (50, 28, "Alexandra"),
        (50, 40, "Richardson"),
        (150, 28, "Director"),
        (250, 28, "2019"),
        (50, 54, "Tom Ek"),
        (250, 54, "2024"),
    ];
    let rows = [
        "Who does what this year",
        "Name\tRole\tSince",
        "Alexandra Richardson\tDirector\t2019",
        "Tom Ek\t\t2024",
    ];
    assert_eq!(placed(&cells), rows);
}

#[test]
fn a_table_that_was_drawn_column_by_column_is_read_in_rows() {
    let names = [
        (50, 0, "Name"),
        (50, 14, "Alexandra"),
        (50, 26, "Richardson"),
        (50, 40, "Tom Ek"),
        (50, 54, "Ida Voss"),
    ];
    let roles = [(110, 0, "Role"), (110, 26, "Director"), (110, 40, "Sound"), (110, 54, "Press")];
    let rows = ["Name\tRole", "Alexandra Richardson\tDirector", "Tom Ek\tSound", "Ida Voss\tPress"];
    assert_eq!(placed(&[&names[..], &roles].concat()), rows);
}

#[test]
fn letters_without_a_meaning_are_not_taken_for_a_scan() {
    assert!(outcome(page("/U 10 Tf <00010002> Tj")).error.unwrap().contains("fonts"));
}

#[test]
fn streams_that_inflate_and_forms_that_multiply_meet_the_limit() {
    let mut bomb = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    bomb.write_all(&vec![b' '; 2 << 20]).unwrap();
    let bomb = bomb.finish().unwrap();
    let form = |content: String| stream("/Subtype/Form", content.as_bytes());
    for objects in [
        vec![stream("/Filter/FlateDecode", &bomb)],
        vec![stream("", b""), stream("/Type/ObjStm/N 1/First 4/Filter[/FlateDecode]", &bomb)],
        vec![
            stream("", &b"/X Do ".repeat(999)),
            form("/Y Do ".repeat(999)),
            form(format!("/F 9 Tf (a) Tj{:999}", "")),
        ],
    ] {
        assert_eq!(outcome(pdf(&objects)).error.as_deref(), Some(TOO_LARGE));
    }
}

#[test]
fn what_contains_itself_or_nests_without_end_is_read_once() {
    let form = stream("/Subtype/Form", b"/F 9 Tf (Ida Voss) Tj /X Do");
    let nested = "[".repeat(200_000).into_bytes();
    assert_eq!(
        outcome(pdf(&[stream("", b"/X Do"), form, nested[..9000].to_vec()])).lines,
        ["Ida Voss"]
    );
    assert!(is_orderly(&outcome(pdf(&[stream("", &nested)]))));
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn any_drawing_does_no_harm(content in jumble(
        "(Ida Voss) Tj ¦(and so-) Tj ¦(A)' ¦[(\\002) 500 (e) -2000 (x)] TJ ¦0 -12 Td ¦90 0 Td ¦-90 -12 Td ¦0 40 Td ¦\
         /F 0 Tf ¦/F -30 Tf ¦/F 10 Tf ¦/J 9 Tf ¦/U 9 Tf ¦q ¦Q ¦0 1 -1 0 0 0 cm ¦0 0 0 0 0 0 Tm ¦BT ¦0 Tz ¦-9 Tc ¦\
         99999999999999999999 0 0 99999999999999999999 0 0 cm ¦/S <</ActualText <feff05d0001b>>> BDC ¦EMC ",
    )) {
        prop_assert!(is_orderly(&outcome(page(&content))));
    }
}
