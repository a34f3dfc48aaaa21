use std::cell::RefCell;
use std::io::{self, Read, Write};

use encoding_rs::{Encoding, ISO_8859_2, UTF_8, WINDOWS_1251, WINDOWS_1252};
use proptest::prelude::*;

use super::*;
use crate::harmless;

#[derive(Debug, Default, PartialEq)]
struct Page {
    blocks: Vec<Block>,
    credits: Vec<Credit>,
    references: Vec<Reference>,
    summary: Summary,
    error: Option<String>,
}

impl Page {
    fn lines(&self) -> Vec<&str> {
        self.blocks.iter().map(|block| block.text.as_str()).collect()
    }
}

struct Chunked<'a>(&'a [u8], usize);

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.1.min(buffer.len());
        self.0.read(&mut buffer[..most])
    }
}

fn read_all(body: impl Read, labels: &Labels) -> Page {
    let page = RefCell::new(Page::default());
    let (summary, result) = read(body, labels, 1 << 24, &|piece| match piece {
        Piece::Block(block) => page.borrow_mut().blocks.push(block),
        Piece::Credit(credit) => page.borrow_mut().credits.push(credit),
        Piece::Reference(reference) => page.borrow_mut().references.push(reference.into()),
        _ => {}
    });
    Page { summary, error: result.err().map(|error| error.to_string()), ..page.into_inner() }
}

fn typed(content_type: &str) -> Labels {
    Labels { content_type: content_type.to_owned(), ..Labels::default() }
}

fn page(body: impl AsRef<[u8]>) -> Page {
    read_all(body.as_ref(), &Labels::default())
}

#[test]
fn blocks_end_at_block_elements_and_not_at_inline_ones() {
    let page = page(
        "<TITLE>A &amp; B</TITLE><style>p{}</style><!-- no --><p>O<b>d</b>ile\n Ros&shy;se&nbsp;sang<br>twice\
         <script>if (a<b) no()</script><svg><title>icon</title></svg><template><p>no</p></template>\
         <table><tr><td>Sound<td>Ivo Brand<tr><td>Set</table><span>By</span><a href=x>Una</a>",
    );
    assert_eq!(
        page.lines(),
        ["A & B", "Odile Rosse sang", "twice", "Sound\tIvo Brand", "Set", "By Una"]
    );
    assert_eq!(page.summary.title.as_deref(), Some("A & B"));
    assert_eq!(page.blocks[5].links, [Link { range: 3..6, href: "x".into() }]);
}

#[test]
fn blocks_know_their_kind() {
    let page = page(
        "<h2 id=top>H</h2><ol start=4><li>a<li>b<ul><li>c</ul></ol><blockquote><p>q</blockquote><pre> x\n  y</pre><p>z",
    );
    let kinds: Vec<_> = page.blocks.iter().map(|block| (block.kind, block.depth)).collect();
    let expected = [
        (BlockKind::Heading(2), 0),
        (BlockKind::ListItem(Some(4)), 1),
        (BlockKind::ListItem(Some(5)), 1),
        (BlockKind::ListItem(None), 2),
        (BlockKind::Quote, 1),
        (BlockKind::Preformatted, 0),
        (BlockKind::Preformatted, 0),
        (BlockKind::Paragraph, 0),
    ];
    assert_eq!(kinds, expected);
    assert_eq!(page.blocks[0].anchors, ["top"]);
    assert_eq!(page.blocks[6].text, "  y");
}

#[test]
fn metadata_credits_people_and_not_publishers() {
    let page = page(
        r#"<meta name="Author" content="Ida Holm"><meta property="article:author" content="https://x.example/ida">
        <script type="application/ld+json">{"author":["Leo O&#39;Dea",{"@type":"Organization","name":"Desk"}],
        "about":{"@type":"Person","givenName":"Mia","familyName":"Roth"}}</script>
        <div itemscope itemtype="https://schema.org/Person"><b itemprop="name">Noa Lund</b>
        <p itemscope itemtype="https://schema.org/Place"><b itemprop="name">Oslo</b></div>"#,
    );
    let credits: Vec<_> =
        page.credits.iter().map(|credit| (&*credit.text, credit.typed_as_person)).collect();
    assert_eq!(
        credits,
        [("Ida Holm", false), ("Mia Roth", true), ("Leo O'Dea", false), ("Noa Lund", true)]
    );
}

#[test]
fn an_empty_shell_needs_javascript_and_a_refresh_is_noted() {
    let shell = "<title>A long title here</title><noscript>Please enable scripts</noscript><script src=a></script>";
    assert!(page(shell).summary.needs_javascript);
    assert!(!page(format!("{shell}<p>A real paragraph of text.")).summary.needs_javascript);
    let forwarding = page("<meta http-equiv=Refresh content=\"0; URL='/next?a=1'\">");
    assert_eq!(forwarding.summary.refresh.as_deref(), Some("/next?a=1"));
}

#[test]
fn json_xml_and_plain_text_are_read() {
    assert_eq!(
        page(r#"{"by": "Zo\u00eb \"Z\" \ud83c\udfbb", "n": [1, "<p>a</p><p>b</p>"]}"#).lines(),
        ["by\tZoë \"Z\" 🎻", "n", "1", "a", "b"]
    );
    assert_eq!(
        page(
            "<?xml version='1.0'?><rss><title>T</title><d><![CDATA[<p>a <b>b</b></p>]]></d><e>c</e>"
        )
        .lines(),
        ["T", "a b", "c"]
    );
    let wrapped = "The long evening closed with a reading of new poems by Ilse\r\nKranz.\r\nAda Byrne\r\nTom Ek";
    assert_eq!(page(wrapped).lines()[1..], ["Ada Byrne", "Tom Ek"]);
    assert!(page(wrapped).lines()[0].ends_with("Ilse\nKranz."));
}

#[test]
fn the_bytes_win_over_a_wrong_declaration() {
    let cases: [(&str, &'static Encoding, &str); 6] = [
        ("<meta charset=iso-8859-1>", UTF_8, "Zoë Müller était là"),
        ("<meta charset=utf-8>", WINDOWS_1252, "Zoë Müller était là"),
        ("", WINDOWS_1252, "Hier, Hélène était à côté de François"),
        ("", WINDOWS_1251, "Вчера вечером Ирина Волкова читала стихи"),
        ("<meta charset=iso-8859-2>", ISO_8859_2, "Łucja Żak"),
        ("<meta charset=windows-1251>", UTF_8, "Ирина Волкова"),
    ];
    for (declaration, encoding, text) in cases {
        let page = page(encoding.encode(&format!("{declaration}<p>{text}")).0);
        assert_eq!(page.lines(), [text]);
        assert_eq!(page.summary.charset.unwrap().used, encoding);
    }
    assert_eq!(page(b"<!-- \xa9 --><p>Zo\xc3\xab M\xc3\xbcller").lines(), ["Zoë Müller"]);
}

#[test]
fn utf16_is_text_with_or_without_a_mark() {
    for text in ["\u{feff}<p>Zoë Müller", "<p>Zoë Müller"] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let body: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(page(body).lines(), ["Zoë Müller"]);
        }
    }
}

#[test]
fn binary_content_is_refused_by_name() {
    let refusal = |body: &[u8], label| read_all(body, &typed(label)).error.unwrap();
    assert!(refusal(b"GIF89a and more", "text/html").contains("GIF"));
    assert!(refusal(b"words", "image/png").contains("image/png"));
    assert!(refusal(&[0; 600], "").contains("binary"));
}

#[test]
fn a_body_that_inflates_stops_at_the_limit() {
    let mut member = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    member.write_all(&b"<!--".repeat(1 << 18)).unwrap();
    let labels = Labels { content_encoding: "gzip".into(), ..Labels::default() };
    let page = read_all(&member.finish().unwrap().repeat(20)[..], &labels);
    assert!(page.error.unwrap().contains("16 MiB"));
}

#[test]
fn long_and_deep_input_gives_bounded_blocks() {
    for body in
        ["é".repeat(40_000), "ab cd, ".repeat(10_000), format!("<pre>{}x", " ".repeat(40_000))]
    {
        let page = page(format!("{}{body}", "<div>".repeat(2000)));
        assert!(page.blocks.iter().all(|block| block.text.len() <= block::MAX_BLOCK_BYTES));
        assert_eq!(
            page.lines().concat().replace(' ', ""),
            body.replace("<pre>", "").replace(' ', "")
        );
    }
}

#[test]
fn a_closed_paragraph_is_out_before_more_is_asked_for() {
    struct Stall<'a>(&'a RefCell<Vec<String>>);
    impl Read for Stall<'_> {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            assert_eq!(*self.0.borrow(), ["Zoë & Ivo sang"]);
            Ok(0)
        }
    }
    let seen = RefCell::new(Vec::new());
    let body = "<p>Zoë &amp; Ivo sang</p>".as_bytes().chain(Stall(&seen));
    let (_, result) = read(body, &typed("text/html"), 1000, &|piece| {
        if let Piece::Block(block) = piece {
            seen.borrow_mut().push(block.text);
        }
    });
    result.unwrap();
}

fn bodies() -> impl Strategy<Value = Vec<u8>> {
    let parts = "<p>|</p>|<a href=x>|</a>|<pre>|</pre>|<td>|<li>|<script>|</script>|<!--|-->|<title>|</title>|\
                 <img alt=é>|&eacute;|&#x1b;|&am|Zoë|e\u{301}| |\n|\r\n|\t|\x1b[2J|\u{202e}|\u{9b}|{\"|\"|\\u00e9|\
                 \\ud83c|:|,|<?xml ?>|<![CDATA[|]]>|<meta charset=koi8-r>|<meta charset=sjis>|Ирина|<svg>|<span>|\
                 <table>|<tr>|<th colspan=2>|<i hidden>|</i>|<form>|<select>|<option>|<label>|<input>";
    let parts: Vec<Vec<u8>> = parts.split('|').map(Vec::from).collect();
    let part = prop_oneof![9 => prop::sample::select(parts), 1 => prop::collection::vec(any::<u8>(), 1..3)];
    prop::collection::vec(part, 0..60).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn any_chunking_gives_the_same_harmless_page(
        body in bodies(),
        size in 1_usize..9,
        label in prop::sample::select(&["", "text/html", "text/plain", "application/json", "text/xml"][..]),
    ) {
        let whole = read_all(&body[..], &typed(label));
        let chunked = read_all(Chunked(&body, size), &typed(label));
        prop_assert_eq!(&whole.error, &chunked.error);
        prop_assert!(whole.error.is_some() || whole == chunked, "{whole:?}\n{chunked:?}");
        for block in &whole.blocks {
            prop_assert_eq!(harmless::lines(&block.text), &*block.text);
            prop_assert!(block.links.iter().all(|link| block.text.get(link.range.clone()).is_some()));
            let visible = block.visible();
            let ranges = visible.cells.iter().map(|(range, _)| range).chain(visible.links.iter().map(|link| &link.range));
            prop_assert!(ranges.cloned().all(|range| visible.text.get(range).is_some()));
            prop_assert!(block.seams.iter().all(|&seam| block.text.is_char_boundary(seam)));
        }
    }
}

#[test]
fn a_row_keeps_its_columns_past_empty_cells_and_wrapped_ones() {
    let table = "<table><tr><td><td>b<td> <td>d<tr><td><p>a</p><td><div><p>b</div></td><td>c<tr><td>a<td><p>one<p>two</table>after";
    assert_eq!(page(table).lines(), ["\tb\t\td", "a\tb\tc", "a\tone", "two", "after"]);
    let kinds: Vec<_> =
        page(table).blocks.iter().map(|block| block.kind == BlockKind::TableRow).collect();
    assert_eq!(kinds, [true, true, true, false, false]);
}

#[test]
fn a_block_knows_its_landmark_heading_and_record() {
    let page = page(
        "<main><h1>Crew</h1><h2>Deck</h2><ul><li>a<li>b</ul><aside><h2>More</h2><header>c</header></aside>\
         <hr><dl><dt>d<dd>e</dl></main>",
    );
    let block = |text| page.blocks.iter().find(|block| block.text == text).unwrap();
    let above = |text| block(text).heading.clone().unwrap();
    assert_eq!((&*above("a").text, &*above("c").text, &*above("d").text), ("Deck", "More", "Deck"));
    assert_eq!(&*above("a").outer.as_ref().unwrap().text, "Crew");
    assert_eq!(block("a").place.landmark(), Some(Landmark::Main));
    assert_eq!(block("c").place.landmark(), Some(Landmark::Aside));
    assert_eq!(block("a").place.slot(), block("b").place.slot());
    let record = |text| block(text).place.within(Part::Item).unwrap();
    assert!(!record("a").is(record("b")));
    assert!(block("d").follows_rule && block("d").place.within(Part::Term).is_some());
    assert_eq!(block("e").place.part(), Part::Definition);
}

#[test]
fn a_cell_knows_its_row_column_and_heading() {
    let page = page(
        "<table><tr><th colspan=2>Who<th>Job<tr><td rowspan=2>a<td>b<td>c<br>d<tr><td><td>e</table>",
    );
    let cells = page.blocks[1..].iter().flat_map(|block| {
        block.cells.iter().map(|(range, cell)| {
            (
                &block.text[range.clone()],
                cell.row,
                cell.column,
                cell.column_heading.as_deref().unwrap(),
            )
        })
    });
    let expected = [
        ("a", 1, 0, "Who"),
        ("b", 1, 1, "Who"),
        ("c", 1, 2, "Job"),
        ("d", 1, 2, "Job"),
        ("e", 2, 2, "Job"),
    ];
    assert_eq!(cells.collect::<Vec<_>>(), expected);
}

#[test]
fn text_is_shown_where_a_browser_shows_it() {
    for (html, lines) in [
        ("<div><template shadowrootmode=open><p>a</p></template></div>", &["a"][..]),
        ("<ul><li>a<template><li>b</li></template><li>c", &["a", "c"]),
        ("<div>a<template></div>b</template>", &["a"]),
        ("<p><math><mi>x</mi><annotation>\\chi</annotation></math>", &["x"]),
        ("<p>a<svg><text> <![CDATA[Ida Voss]]></text></svg><![CDATA[b]]>", &["a Ida Voss"]),
        ("<?xml version='1.0'?><html><p><![CDATA[Ida Voss]]></p></html>", &["Ida Voss"]),
    ] {
        assert_eq!(page(html).lines(), lines, "{html}");
    }
}

#[test]
fn frames_and_next_pages_are_references() {
    let page = page(
        "<link rel=next href=/2><iframe src=/team></iframe><a href=/3 aria-label=Next>»</a><a href=/4> Old\n news</a>",
    );
    let references = page.references.iter().map(|link| (&*link.href, &*link.label, link.is_next));
    let expected =
        [("/2", "", true), ("/team", "", false), ("/3", "Next", false), ("/4", "Old news", false)];
    assert_eq!(references.collect::<Vec<_>>(), expected);
}

#[test]
fn a_field_belongs_to_the_open_form_or_to_the_one_it_names() {
    let page = page(
        "<table><form id=find action=/s><tr><td>Surname<td><input name=q value=' x'>\
         <tr><td><label for=d>Desk</label><select id=d name=d><option>News  desk<option value=2 selected>Arts</select>\
         <fieldset disabled><label><input type=checkbox name=all>All</label></fieldset></form></table>\
         <input name=stray><button form=find formmethod=post>Go</button>",
    );
    let [form] = &page.summary.forms[..] else { panic!("{:?}", page.summary.forms) };
    let fields = form
        .fields
        .iter()
        .map(|field| (&*field.name, &*field.value, &*field.label, field.is_disabled));
    let expected = [
        ("q", " x", "Surname", false),
        ("d", "", "Desk", false),
        ("all", "on", "All", true),
        ("", "", "Go", false),
    ];
    assert_eq!(fields.collect::<Vec<_>>(), expected);
    let FieldKind::Select { choices, .. } = &form.fields[1].kind else { panic!("{form:?}") };
    let choices: Vec<_> =
        choices.iter().map(|choice| (&*choice.value, choice.is_selected)).collect();
    assert_eq!(choices, [("News desk", false), ("2", true)]);
}
