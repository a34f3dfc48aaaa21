use super::Person;
use super::*;
use crate::names::{Naming, fold};

pub(crate) fn person(name: &str, count: usize) -> Person {
    Person {
        naming: Naming::new([name], &fold(name), None, None),
        count,
        score: 0.9,
        in_metadata: false,
        is_full_name: name.contains(' '),
        context: format!("{name} spoke.").into(),
        ..Person::default()
    }
}

pub(crate) fn roster(source: &str, people: &[(&str, usize)]) -> Roster {
    let page = PageRecord { source: source.to_owned(), ..PageRecord::default() };
    Roster::of_page(page, people.iter().map(|&(name, count)| person(name, count)).collect())
}

fn exported(roster: &Roster, query: &Query, format: ExportFormat) -> String {
    let mut out = Vec::new();
    Layout::from(format).write(roster, &roster.rows(query), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn rows_are_sorted_and_filtered_without_case_or_accents() {
    let roster = roster("a", &[("Zoë Adler", 1), ("Émile Roux", 3), ("Fay Dunn", 2)]);
    let lines = |sort, filter| {
        let query = Query { sort, filter: Filter::new(filter), ..Query::default() };
        exported(&roster, &query, ExportFormat::Lines)
    };
    assert_eq!(lines(Sort::Name, ""), "Émile Roux\nFay Dunn\nZoë Adler\n");
    assert_eq!(lines(Sort::Count, "D"), "Fay Dunn\nZoë Adler\n");
    assert_eq!(lines(Sort::Page, "rx EMI"), "Émile Roux\n");
    assert_eq!(Filter::new("em").highlights("Le Émile"), [3..5, 5..6]);
}

#[test]
fn pages_merge_the_same_in_any_order_and_bare_surnames_stay_apart() {
    let pages = [
        roster("a", &[("EMILE ROUX", 1), ("Dunn", 1)]),
        roster("b", &[("Dunn", 2), ("Émile Roux", 3)]),
        roster("c", &[("Fay Dunn", 1), ("Emile Roux", 1)]),
    ];
    let merged = |order: &[usize]| {
        let mut gathering = Gathering::default();
        for &rank in order {
            gathering.add(rank, &pages[rank]);
        }
        gathering.roster()
    };
    let json = |order| exported(&merged(order), &Query::default(), ExportFormat::Json);
    assert_eq!(json(&[0, 1, 2]), json(&[2, 0, 1]));
    assert_eq!(json(&[0, 1, 2]), json(&[0, 1, 2, 1]));
    let roster = merged(&[2, 1, 0]);
    let rows: Vec<_> = roster
        .entries()
        .iter()
        .map(|e| (e.person.name(), e.person.count, e.page_count()))
        .collect();
    assert_eq!(rows, [("Émile Roux", 5, 3), ("Dunn", 1, 1), ("Dunn", 2, 1), ("Fay Dunn", 1, 1)]);
}

#[test]
fn a_formula_stays_text_in_csv() {
    let csv = exported(&roster("@page", &[("=1+1", 1)]), &Query::default(), ExportFormat::Csv);
    assert_eq!(csv.lines().nth(1), Some("'=1+1,1,0.9,'=1+1,false,1,'@page,'=1+1 spoke."));
}

pub(crate) fn posted(name: &str, role: &str, affiliation: &str) -> Person {
    let (given, family) = name.split_once(' ').unzip();
    Person {
        naming: Naming::new([name], &fold(name), given, family),
        standing: person::Standing::new(Some(role), Some(affiliation), None),
        ..person(name, 1)
    }
}

#[test]
fn a_role_takes_its_organisation_only_from_a_page_that_agrees() {
    let pages = [
        posted("EMILE ROUX", "", ""),
        posted("Emile Roux", "Chair", ""),
        posted("Émile Roux", "Tenor", "Opera Nord"),
        posted("Emile Roux", "chair", "Harbour Trust"),
    ];
    for order in [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]] {
        let mut gathering = Gathering::default();
        for rank in order {
            let page = PageRecord { source: rank.to_string(), ..PageRecord::default() };
            gathering.add(rank, &Roster::of_page(page, vec![pages[rank].clone()]));
        }
        let roster = gathering.roster();
        assert_eq!(pasteable(&roster, &[0]), "Émile Roux\tChair\tHarbour Trust");
        assert_eq!(roster.entries()[0].person.naming.given(), Some("Émile"));
    }
}

#[test]
fn the_filter_finds_roles_only_when_asked_and_without_gaps() {
    let people = vec![posted("Ida Voss", "Régie", "Opera Nord"), posted("Al Roy", "Tenor", "")];
    let roster = Roster::of_page(PageRecord::default(), people);
    let rows = |typed, searches_roles| {
        roster.rows(&Query { filter: Filter::new(typed), searches_roles, ..Query::default() })
    };
    assert_eq!(rows("regie vs nord", true), [0]);
    assert_eq!(rows("nor", true), [0, 1]);
    assert!(rows("tnr", true).is_empty() && rows("tenor", false).is_empty());
}

#[test]
fn pasted_rows_are_columns_of_text() {
    let people = vec![posted("Ida Voss", "=1+1", "a\tb"), posted("Al Roy", "\"Puck\"", "")];
    let pasted = pasteable(&Roster::of_page(PageRecord::default(), people), &[0, 1]);
    assert_eq!(pasted, "Ida Voss\t'=1+1\ta b\nAl Roy\t\"\"\"Puck\"\"\"\t");
}

#[test]
fn surnames_sort_before_given_names() {
    let people = ["Ida Voss", "Zoë Ábel", "Puck", "Al Voss"].map(|name| posted(name, "", ""));
    let roster = Roster::of_page(PageRecord::default(), people.into());
    assert_eq!(roster.rows(&Query { sort: Sort::Surname, ..Query::default() }), [1, 2, 3, 0]);
}
