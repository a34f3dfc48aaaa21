use std::cell::RefCell;

use proptest::prelude::*;

use super::*;
use crate::page::{self, Labels, Piece};

const NAMES: [&str; 7] =
    ["Ida Voss", "Tomas Ek", "Mei Lund", "Noor Haddad", "Rosalind", "Orlando", "田中一郎"];

/// The people are given, so that these tests do not depend on the tagger.
fn described(html: &str) -> Vec<Person> {
    let roles = RefCell::new(Roles::new("https://kai.example/team/".parse().ok()));
    let person = |name: &&str| crate::people::tests::person(name, 1);
    let mut people: Vec<Person> = NAMES.iter().map(person).collect();
    let labels = Labels { content_type: "text/html".to_owned(), ..Labels::default() };
    let (_, result) = page::read(html.as_bytes(), &labels, u64::MAX, &|piece| {
        let mut roles = roles.borrow_mut();
        match piece {
            Piece::Block(block) => roles.read(&block),
            Piece::Credit(credit) => roles.read_credit(&credit),
            _ => {}
        }
        if roles.is_full() {
            roles.end_stretch(&people);
        }
    });
    result.unwrap();
    roles.into_inner().describe(&mut people);
    people
}

/// Each case is markup, then "given name: role @ affiliation" for all of whom it says something.
fn check(cases: &[(&str, &str)]) {
    let told = |html: &str| {
        let rows = described(html).into_iter().filter_map(|Person { naming, standing, .. }| {
            let name = naming.name();
            let (role, affiliation) =
                (standing.role(), standing.affiliation().map(|at| format!("@ {at}")));
            let said = role.into_iter().chain(affiliation.as_deref()).collect::<Vec<_>>().join(" ");
            (!said.is_empty()).then(|| format!("{}: {said}", name.split(' ').next().unwrap()))
        });
        rows.collect::<Vec<_>>().join("; ")
    };
    let wrong = cases.iter().filter(|(html, expected)| told(html) != *expected);
    let wrong: Vec<_> = wrong
        .map(|(html, expected)| format!("{html}\n  gave {}\n  not  {expected}", told(html)))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_clause_without_spaces_is_no_role() {
    check(&[
        ("<p>田中一郎(知的財産部長)", "田中一郎: 知的財産部長"),
        ("<p>田中一郎在会上还见到了港口的市长", ""),
        ("<p>港の式典で花を贈る。市長 田中一郎が話した", ""),
        ("<p>Ida Voss, News editor @idavoss", "Ida: News editor"),
    ]);
}

#[test]
fn a_table_gives_its_columns() {
    check(&[
        (
            "<table><tr><th>Name<th>Town<th>Position<th>Party<tr><td>Ida Voss<td>Bergen<td>Whip<td rowspan=2>Greens\
             <tr><td>Tomas Ek<td>Malmö<td>n/a</table>",
            "Ida: Whip @ Greens; Tomas: @ Greens",
        ),
        (
            "<table><tr><td><b>Fonction<td><b>Nom<tr><td>Lumières<td>Ida Voss<tr><td>Son<td>Tomas Ek, Mei Lund</table>",
            "Ida: Lumières; Tomas: Son; Mei: Son",
        ),
        (
            "<table><tr><td>Ida Voss<td>Treasurer<td>2019<tr><td>Tomas Ek<td>Events<td>2021</table>",
            "Ida: Treasurer; Tomas: Events",
        ),
        (
            "<table><tr><th>Character<th>Actor<tr><td>Rosalind<td>Ida Voss<tr><td>A shepherd<td>Tomas Ek</table>",
            "Ida: Rosalind; Tomas: A shepherd",
        ),
        (
            "<table><tr><td>Ida Voss<td>...<td>Rosalind<tr><td>Tomas Ek<td>...<td>Orlando</table>",
            "Ida: Rosalind; Tomas: Orlando",
        ),
        (
            "<table><tr><th>Film<th>Director<th>Composer<tr><td>Low Tide<td>Ida Voss<td>Tomas Ek</table>",
            "Ida: Director; Tomas: Composer",
        ),
        (
            "<table><tr><th colspan=2>Trustees<tr><td>Ida Voss<td>2019<tr><th colspan=2>Auditors<tr><td>Tomas Ek<td>2020</table>",
            "Ida: Trustees; Tomas: Auditors",
        ),
        (
            "<table><tr><th>氏名<th>役職<th>所属<tr><td>田中一郎<td>教授<td>港大学</table>",
            "田中一郎: 教授 @ 港大学",
        ),
        (
            "<table><tr><th>Name<th>Thesis title<th>E-mail<tr><td>Ida Voss<td>On tides<td>ida@kai.example</table>",
            "",
        ),
    ]);
}

#[test]
fn a_line_gives_what_stands_beside_the_name() {
    check(&[
        (
            "<li>Ida Voss (Bergen University, Norway)<li>Tomas Ek (Tidewater)<li>Mei Lund (Sweden)",
            "Ida: @ Bergen University; Tomas: @ Tidewater",
        ),
        (
            "<li>Dr. Ida Voss, PhD, Head of Sales, Tidewater<li>Tomas Ek – Editor at The Courier",
            "Ida: Head of Sales @ Tidewater; Tomas: Editor @ The Courier",
        ),
        (
            "<p>Chair: Ida Voss (KTH); Secretaries and clerks: Tomas Ek and Prof. Mei Lund",
            "Ida: Chair @ KTH; Tomas: Secretaries and clerks; Mei: Secretaries and clerks",
        ),
        (
            "<p>Regie: Ida Voss<br>Licht: Tomas Ek<br>Bühne: Mei Lund",
            "Ida: Regie; Tomas: Licht; Mei: Bühne",
        ),
        (
            "<p>Ida Voss and Tomas Ek (Harbour Institute), Mei Lund (CNRS)",
            "Ida: @ Harbour Institute; Tomas: @ Harbour Institute; Mei: @ CNRS",
        ),
        ("<p>Ida Voss, directrice de recherche au CNRS", "Ida: directrice de recherche @ CNRS"),
        (
            "<p>Rosalind … Ida Voss<br>Orlando … Tomas Ek<br>First Lord … Mei Lund",
            "Ida: Rosalind; Tomas: Orlando; Mei: First Lord",
        ),
        (
            "<h2>Cast</h2><li>Ida Voss (Rosalind)<li>Tomas Ek – Wrestler",
            "Ida: Rosalind; Tomas: Wrestler",
        ),
        (
            "<li><a href=a>Ida Voss ... Big Night Out</a><li><a href=b>Tomas Ek: Police chief sought state funding</a>",
            "",
        ),
        (
            "<li>Ida Voss as Rosalind<li>Tomas Ek as Old Shepherd",
            "Ida: Rosalind; Tomas: Old Shepherd",
        ),
        ("<li>Ida Voss - ida@kai.example, +47 555 01 234<li>Tomas Ek (1950–2020)", ""),
        ("<p>Ida Voss, Tomas Ek (2019). The head teacher. Harbour University Press.", ""),
    ]);
}

#[test]
fn a_card_gives_the_lines_around_the_name() {
    check(&[
        (
            "<div><h3>Ida Voss</h3><p>Founder<p>Tidewater</div><div><h3>Tomas Ek</h3><p>Happiness<p>Kelp Inc.</div>",
            "Ida: Founder @ Tidewater; Tomas: Happiness @ Kelp Inc.",
        ),
        (
            "<div><p>Mayor<h3>Ida Voss</h3></div><div><p>Clerk<h3>Tomas Ek</h3></div>",
            "Ida: Mayor; Tomas: Clerk",
        ),
        (
            "<div><b>Ida Voss</b><p class=role>Sound</div><div><b>Tomas Ek</b><p>Room: 12</div>",
            "Ida: Sound",
        ),
        ("<p>Ida Voss<p>Director<p>Tomas Ek<p>Treasurer", "Ida: Director; Tomas: Treasurer"),
        ("<p>Director<p>Ida Voss<p>Treasurer<p>Tomas Ek", "Ida: Director; Tomas: Treasurer"),
        ("<p><b>Editors:</b><ul><li>Ida Voss<li>Tomas Ek</ul>", "Ida: Editors; Tomas: Editors"),
        (
            "<dl><dt>Conductor<dd>Ida Voss<dt>Harp<dd>Tomas Ek<dd>Mei Lund</dl>",
            "Ida: Conductor; Tomas: Harp; Mei: Harp",
        ),
        (
            "<dl><dt>Ida Voss<dd>Curator<dt>Tomas Ek<dd>Archivist</dl>",
            "Ida: Curator; Tomas: Archivist",
        ),
        (
            "<p>Tides in fjords<br>Ida Voss, Tomas Ek<br>Bergen University",
            "Ida: @ Bergen University; Tomas: @ Bergen University",
        ),
        (
            "<div><h3>Ida Voss</h3><a href=a>Read more</a></div><div><h3>Tomas Ek</h3><a href=b>Read more</a></div>",
            "",
        ),
    ]);
}

#[test]
fn a_heading_counts_where_nothing_closer_is_said() {
    check(&[
        (
            "<h1>About</h1><h2>Steering Committee</h2><ul><li>Ida Voss, Chair<li>Tomas Ek</ul><h2>Outreach</h2><ul><li>Mei Lund</ul>",
            "Ida: Chair; Tomas: Steering Committee; Mei: Outreach",
        ),
        (
            "<h2>Fellows</h2><h3>2021</h3><p>Ida Voss<h3>2022</h3><p>Tomas Ek",
            "Ida: Fellows; Tomas: Fellows",
        ),
        ("<h2>Our people</h2><ul><li>Ida Voss<li>Tomas Ek</ul>", ""),
        ("<h2>Board</h2><p>We thank Ida Voss for the flowers.", ""),
    ]);
}

#[test]
fn a_sentence_gives_titles_and_appositions() {
    check(&[
        (
            "<p>It was opened by Foreign Minister Ida Voss and former coach Tomas Ek today.",
            "Ida: Foreign Minister; Tomas: former coach",
        ),
        (
            "<p>That is new, said Ida Voss, a professor of law at Bergen University, on Monday.",
            "Ida: professor of law @ Bergen University",
        ),
        (
            "<p>Harbour Bank chief executive Ida Voss resigned.",
            "Ida: chief executive @ Harbour Bank",
        ),
        (
            "<p>Selon la ministre de la Santé Ida Voss, tout va bien dans les hôpitaux de notre région.",
            "Ida: ministre de la Santé",
        ),
        ("<p>They met Ida Voss, director Tomas Ek and others.", "Tomas: director"),
        ("<p>The mayor praised Ida Voss, who left, and Dr Tomas Ek, too.", ""),
    ]);
}

#[test]
fn metadata_gives_a_job_title_and_an_organisation() {
    check(&[
        (
            r#"<script type=application/ld+json>{"@type":"Person","name":"Ida Voss","jobTitle":"Skipper","worksFor":{"name":"Kelp"}}</script>"#,
            "Ida: Skipper @ Kelp",
        ),
        (
            "<p itemscope itemtype=https://schema.org/Person>Meet <b itemprop=name>Ida Voss</b> our <i itemprop=jobTitle>skipper</i> from \
             <span itemprop=worksFor itemscope><span itemprop=name>Kelp</span></span>",
            "Ida: skipper @ Kelp",
        ),
    ]);
}

#[test]
fn a_link_is_a_page_of_their_own() {
    let people = described(
        "<li><a href=ida.html>Ida Voss</a><li><a href=mailto:ek@kai.example>Tomas Ek</a>\
         <li><a href=/all>Mei Lund</a><li><a href=/all>Noor Haddad</a>",
    );
    let links: Vec<_> = people.iter().filter_map(|person| person.standing.link()).collect();
    assert_eq!(links, ["https://kai.example/team/ida.html"]);
}

#[test]
fn buttons_and_headlines_near_a_byline_say_nothing_of_its_author() {
    check(&[
        ("<div><p>Ida Voss<p><a href=/s>Share on Facebook</a><p>View author archive</div>", ""),
        ("<h2>About the author</h2><div><p>Ida Voss<p>Reporter</div>", "Ida: Reporter"),
        ("<div><p>Harbour Bank Gives Its Old Hall To The Opera<p>Ida Voss</div>", ""),
        ("<h2>Why this leadership style is rare</h2><p>Ida Voss", ""),
    ]);
}

#[test]
fn a_role_outlasts_the_stretch_that_stated_it() {
    let filler = "<p>x".repeat(STRETCH_BYTES / 200);
    check(&[(
        &format!("<p>Ida Voss, Director{filler}<p>Tomas Ek, Clerk"),
        "Ida: Director; Tomas: Clerk",
    )]);
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn whatever_is_said_is_written_on_the_page(parts in prop::collection::vec(prop::sample::select(
        "Ida Voss|Tomas Ek|Rosalind|田中一郎|<p>|<li>|<br>|<h2>|</h2>|<table>|<tr>|<td rowspan=2>|<th>|<dt>|<dd>|<div>|</div>|\
         Director|Role|University| | |, |: |：|(|)|…| – | as | and | of | at |Dr. |é|2019|.|、|/|·"
            .split('|').collect::<Vec<_>>()), 0..40)
    ) {
        let html = format!("<p>{}", parts.concat());
        let letters = |text: &str| text.replace(|c: char| !c.is_alphabetic(), "");
        let text: String = parts.iter().filter(|part| !part.starts_with('<')).map(|part| letters(part)).collect();
        for Person { standing, .. } in described(&html) {
            for said in standing.post() {
                prop_assert!(text.contains(&letters(said)), "{said} in {html}");
            }
        }
    }
}
