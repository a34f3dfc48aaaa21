//! Generated documents and data files, ordinary and hostile.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use support::{Festival, archive};

use crate::pages::MEGABYTE;

type Maker = fn(usize) -> Vec<u8>;

/// For each reader, a file of so many records about the same 500 people.
pub const ORDINARY: [(&str, Maker); 9] = [
    ("csv", |count| {
        let rows = records(count, |given, family| format!("{given},{family},Cellist\n"));
        format!("first_name,last_name,role\n{rows}").into()
    }),
    ("jsonl", |count| {
        records(count, |given, family| {
            format!("{{\"firstName\":\"{given}\",\"lastName\":\"{family}\"}}\n")
        })
        .into()
    }),
    ("vcf", |count| {
        records(count, |given, family| format!("BEGIN:VCARD\nN:{family};{given}\nEND:VCARD\n"))
            .into()
    }),
    ("bib", |count| {
        records(count, |given, family| format!("@book{{a, author = {{{family}, {given}}}}}\n"))
            .into()
    }),
    ("docx", |count| word(&sentences(count, "<w:p><w:t>", "</w:t></w:p>"))),
    ("odt", |count| open_document(&sentences(count, "<text:p>", "</text:p>"))),
    ("pptx", |count| {
        let slide = sentences(count, "<a:p><a:t>", "</a:t></a:p>");
        with_one_part("presentation", "sldId", "slide", &slide)
    }),
    ("xlsx", |count| {
        let rows = sentences(count, "<row><c t='inlineStr'><is><t>", "</t></is></c></row>");
        with_one_part("workbook", "sheet", "worksheet", &rows)
    }),
    ("pdf", |count| {
        let page = format!("BT /F 9 Tf 14 TL 50 750 Td {} ET", sentences(50, "(", ") '"));
        pdf(count / 50, "", page.as_bytes())
    }),
];

/// What each is, its file ending, and its bytes.
pub fn hostile() -> [(&'static str, &'static str, Vec<u8>); 10] {
    let endless = |start: &str, part: &str| {
        (start.to_owned() + &part.repeat(20 * MEGABYTE / part.len())).into_bytes()
    };
    let mut spaces = ZlibEncoder::new(Vec::new(), Compression::fast());
    spaces.write_all(&vec![b' '; 300 * MEGABYTE]).unwrap();
    let repeated = "<table:table><table:table-row table:number-rows-repeated='999999999'>\
        <table:table-cell table:number-columns-repeated='999999999'><text:p>a</text:p>\
        </table:table-cell></table:table-row></table:table>";
    [
        ("a quote that never closes", "csv", endless("name,role\n\"", "a,b\n")),
        ("a row of ten million cells", "csv", endless("name,role\n", "a,")),
        ("objects nested without end", "json", endless("", "{\"a\":")),
        ("a property folded without end", "vcf", endless("BEGIN:VCARD\nNOTE:a\n", " a\n")),
        ("braces that never close", "bib", endless("@book{a, author = ", "{a\n")),
        ("300 MB of spaces, packed", "docx", word(&" ".repeat(300 * MEGABYTE))),
        ("a million nested tables", "docx", word(&"<w:tbl><w:tr><w:tc>".repeat(MEGABYTE))),
        ("a cell repeated without end", "ods", open_document(repeated)),
        (
            "300 MB of spaces, packed",
            "pdf",
            pdf(1, "/Filter/FlateDecode", &spaces.finish().unwrap()),
        ),
        ("20 MB of letters on a page", "pdf", pdf(1, "", &endless("BT /F 1 Tf ", "(ab) Tj "))),
    ]
}

fn records(count: usize, record: impl Fn(&str, &str) -> String) -> String {
    let cast = Festival::new(500).cast();
    let names = cast.iter().cycle().take(count).map(|name| name.split_once(' ').unwrap());
    names.map(|(given, family)| record(given, family)).collect()
}

fn sentences(count: usize, before: &str, after: &str) -> String {
    records(count, |given, family| format!("{before}The cellist {given} {family} bowed.{after}"))
}

fn relation(kind: &str, target: &str) -> String {
    format!("<r><Relationship Id='a' Type='x/{kind}' Target='{target}'/></r>")
}

fn word(body: &str) -> Vec<u8> {
    let main = relation("officeDocument", "document.xml");
    archive(&[("_rels/.rels", &main), ("document.xml", &format!("<w:body>{body}</w:body>"))])
}

fn open_document(body: &str) -> Vec<u8> {
    archive(&[("content.xml", &format!("<office:body>{body}</office:body>"))])
}

/// A workbook or a presentation, whose `main` part lists one other.
fn with_one_part(main: &str, entry: &str, kind: &str, content: &str) -> Vec<u8> {
    archive(&[
        ("_rels/.rels", &relation("officeDocument", &format!("{main}.xml"))),
        (&format!("{main}.xml"), &format!("<list><{entry} r:id='a'/></list>")),
        (&format!("_rels/{main}.xml.rels"), &relation(kind, "part.xml")),
        ("part.xml", &format!("<part>{content}</part>")),
    ])
}

/// Every page draws the one stream.
fn pdf(pages: usize, filter: &str, stream: &[u8]) -> Vec<u8> {
    let numbers = 4..4 + pages;
    let kids: Vec<_> = numbers.clone().map(|number| format!("{number} 0 R")).collect();
    let mut file = format!(
        "%PDF-1.7\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Kids[{}]/Count {pages}\
         /Resources<</Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj\n\
         3 0 obj <<{filter}/Length {}>>stream\n",
        kids.join(" "),
        stream.len()
    )
    .into_bytes();
    file.extend([stream, b"\nendstream endobj\n"].concat());
    for number in numbers {
        writeln!(file, "{number} 0 obj <</Type/Page/Parent 2 0 R/Contents 3 0 R>> endobj").unwrap();
    }
    [&file[..], b"trailer <</Root 1 0 R>>\n%%EOF"].concat()
}
