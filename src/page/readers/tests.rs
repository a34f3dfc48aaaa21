use std::cell::RefCell;

use proptest::prelude::*;
use support::archive;

use super::*;
use crate::harmless;
use crate::page::Credit;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Outcome {
    pub lines: Vec<String>,
    pub credits: Vec<Credit>,
    pub error: Option<String>,
}

const LIMIT: u64 = 1 << 20;
pub(super) const TOO_LARGE: &str = "the content is larger than the limit of 1 MiB";

fn gather(read: impl FnOnce(Sink<'_>) -> Result<(), Error>) -> Outcome {
    let outcome = RefCell::new(Outcome::default());
    let result = read(&|piece| match piece {
        Piece::Block(block) => outcome.borrow_mut().lines.push(block.text),
        Piece::Credit(credit) => outcome.borrow_mut().credits.push(credit),
        _ => {}
    });
    Outcome { error: result.err().map(|error| error.to_string()), ..outcome.into_inner() }
}

pub(super) fn outcome(body: impl AsRef<[u8]>) -> Outcome {
    gather(|sink| read(body.as_ref(), &Labels::default(), LIMIT, sink).1)
}

fn word_document(body: &str) -> Vec<u8> {
    let relations = r#"<Relationships><Relationship Type="x/officeDocument" Target="/word/document.xml"/></Relationships>"#;
    archive(&[
        ("_rels/.rels", relations),
        ("word/document.xml", &format!("<w:body>{body}</w:body>")),
    ])
}

#[test]
fn word_text_is_read_once_and_without_what_was_deleted() {
    let boxed = "<w:txbxContent><w:p><w:r><w:t>Box</w:t></w:r></w:p></w:txbxContent>";
    let body = format!(
        r#"<w:p><w:pPr><w:tabs><w:tab w:pos="9"/></w:tabs></w:pPr><w:t>Jean</w:t><w:noBreakHyphen/>
        <w:moveFrom><w:t>Paul</w:t></w:moveFrom><w:instrText>PAGE</w:instrText><w:t>Luc O&apos;D</w:t>
        <mc:Choice>{boxed}</mc:Choice><mc:Fallback>{boxed}</mc:Fallback><w:t>&#233;a</w:t>
        <w:vertAlign w:val="superscript"/><w:t>2</w:t></w:p>"#
    );
    assert_eq!(outcome(word_document(&body)).lines, ["Jean-Luc O'Déa 2", "Box"]);
}

#[test]
fn what_unpacks_or_repeats_without_end_meets_the_limit() {
    let spaces = word_document(&format!("<w:p><w:t>Ida Voss</w:t></w:p>{}", " ".repeat(2 << 20)));
    let read = outcome(spaces);
    assert_eq!((&read.lines[0][..], read.error.as_deref()), ("Ida Voss", Some(TOO_LARGE)));

    let row = r#"<table-row><table-cell number-columns-repeated="99999999"><p>a long value</p></table-cell></table-row>"#;
    let sheet = archive(&[("content.xml", &format!("<table>{}</table>", row.repeat(9)))]);
    assert_eq!(outcome(sheet).error.as_deref(), Some(TOO_LARGE));
}

#[test]
fn archives_that_cannot_be_read_say_why() {
    let error = |body| outcome(body).error.unwrap();
    let manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>";
    assert!(error(archive(&[("META-INF/manifest.xml", manifest)])).contains("password"));
    assert!(error(archive(&[("photos/one.txt", "")])).contains("ZIP archive"));
    assert!(error(archive(&[("mimetype", "application/epub+zip")])).contains("ZIP archive"));
    assert!(error(word_document(&"<w:p>".repeat(5000))).contains("damaged"));
    let mut compound = b"\xd0\xcf\x11\xe0".to_vec();
    assert!(error(compound.clone()).contains("before 2007"));
    compound.extend("EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes));
    assert!(error(compound).contains("password"));
}

#[test]
fn a_stray_quote_spoils_no_other_row() {
    let table =
        "Name,Note\n\"Ida Voss,first\nTom Ek,\"said \"\"no\"\"\"\nAda Byrne,\"two\nlines\"\n";
    let lines = ["Name\tNote", "Ida Voss\tfirst", "Tom Ek\tsaid \"no\"", "Ada Byrne\ttwo", "lines"];
    assert_eq!(outcome(table).lines, lines);
}

#[test]
fn prose_is_not_taken_for_a_table() {
    for prose in
        ["Some 1,200,000 came, and Ida Voss spoke.", "\"Well\", she said, \"no\".", "Name, please."]
    {
        assert_eq!(outcome(prose).lines, [prose]);
    }
}

#[test]
fn a_row_may_name_two_people_or_one_twice() {
    let two = outcome(
        "Child first name,Child surname,Parent first name,Parent surname\nMia,Roth,Leo,Roth",
    );
    assert_eq!(two.lines[1], "Mia Roth\tLeo Roth");
    assert_eq!(outcome("name,given,family\nIda Voss,Ida,Voss").lines[1], "Ida Voss");
    assert_eq!(
        outcome("Name,First name,Last name\nRed team,Ida,Voss").lines[1],
        "Red team\tIda Voss"
    );
}

#[test]
fn json_keys_that_only_look_like_names_are_left_alone() {
    let read = outcome(r#"{"first": "/people?page=1", "last": "/people?page=9"}"#);
    assert_eq!(read.lines, ["first\t/people?page=1", "last\t/people?page=9"]);
    assert_eq!(read.credits, []);
}

#[test]
fn embedded_json_gives_its_text_and_not_its_settings() {
    let json = br#"{"buildId":"x7","n":3,"team":[{"firstName":"Ida","id":"a-1","lastName":"Voss","role":"Director"}]}"#;
    let read = gather(|sink| {
        json::read_embedded(json, sink);
        Ok(())
    });
    assert_eq!(read.lines, ["name\tIda Voss", "role\tDirector"]);
    assert_eq!(read.credits[0].job_title.as_deref(), Some("Director"));
}

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(3);
        self.0.read(&mut buffer[..most])
    }
}

pub(super) fn jumble(parts: &'static str) -> impl Strategy<Value = String> {
    let part = prop::sample::select(parts.split('¦').collect::<Vec<_>>());
    prop::collection::vec(part, 0..60).prop_map(|parts| parts.concat())
}

/// The guard would hide a panic from the test, but for its message.
pub(super) fn is_orderly(outcome: &Outcome) -> bool {
    outcome.lines.iter().all(|line| harmless::lines(line) == *line)
        && outcome.error != Some(Fault::Panicked.to_string())
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn any_data_reads_alike_in_any_chunks(
        start in prop::sample::select(&["", "first_name,last_name\n", "BEGIN:VCARD\n", "@book{a,", "[{\""][..]),
        rest in jumble("\n¦\r\n¦ ¦,¦;¦\t¦\"¦\\¦{¦}¦[¦]¦:¦=¦#¦@¦é¦Ida¦ and ¦author=¦@string{¦N:¦FN;QUOTED-PRINTABLE:¦\
                        END:VCARD¦\"given\":¦\"name\":¦\"family\":\"Voss\"¦\x1b[1m¦\x1b]8;;¦\x07¦sep=¦Vorname"),
    ) {
        let body = format!("{start}{rest}");
        let whole = outcome(&body);
        prop_assert!(is_orderly(&whole));
        prop_assert_eq!(whole, gather(|sink| read(Trickle(body.as_bytes()), &Labels::default(), LIMIT, sink).1));
    }

    #[test]
    fn a_table_keeps_its_cells_however_it_is_written(
        notes in prop::collection::vec("[a-zé][a-z,;|\"]{0,8}", 1..5),
        separator in prop::sample::select(&b",;\t|"[..]),
        style in prop::sample::select(&[csv::QuoteStyle::Always, csv::QuoteStyle::Necessary][..]),
    ) {
        let mut table = csv::WriterBuilder::new().delimiter(separator).quote_style(style).from_writer(Vec::new());
        table.write_record(["Surname", "Note", "First name"]).unwrap();
        for note in &notes {
            table.write_record(["Voss", note, "Ida"]).unwrap();
        }
        let rows: Vec<_> = notes.iter().map(|note| format!("Ida Voss\t{note}")).collect();
        prop_assert_eq!(&outcome(table.into_inner().unwrap()).lines[1..], rows);
    }

    #[test]
    fn office_elements_in_any_order_do_no_harm(
        names in prop::collection::vec(prop::sample::select(
            "p t tbl tr tc gridSpan sp ph h table table-row table-cell frame list-item page - - - - -".split(' ').collect::<Vec<_>>(),
        ), 0..40),
    ) {
        let (mut xml, mut open) = (String::new(), Vec::new());
        for name in names.into_iter().chain(["-"; 40]) {
            if name != "-" {
                open.push(name);
                xml.extend(["<", name, " val='99999999999' number-columns-repeated='0'>é"]);
            } else if let Some(name) = open.pop() {
                xml.extend(["</", name, ">"]);
            }
        }
        for file in [word_document(&xml), archive(&[("content.xml", &xml)])] {
            prop_assert_eq!(outcome(file).error, None);
        }
    }
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn a_document_with_changed_bytes_does_no_harm(
        name in prop::sample::select(&["minutes.pdf", "programme.pdf", "minutes.docx", "staff.xlsx", "staff.ods"][..]),
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..20),
    ) {
        let mut file = std::fs::read(format!("{}/tests/fixtures/documents/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        for (index, byte) in changes {
            *index.get_mut(&mut file) = byte;
        }
        prop_assert!(is_orderly(&outcome(file)));
    }
}
