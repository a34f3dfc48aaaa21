use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::people::tests::{person, roster};
use crate::people::{Gathering, PageRecord, Query};

fn shown(roster: &Arc<Roster>, corrections: &[Correction]) -> Vec<String> {
    let roster = corrected(roster, corrections);
    let rows = roster.rows(&Query::default()).into_iter().map(|row| {
        let person = &roster.entries()[row].person;
        let role = person.standing.role().unwrap_or_default();
        format!("{} {} {role}", person.name(), person.count).trim_end().to_owned()
    });
    rows.collect()
}

fn edit(roster: &Roster, entry: usize, name: &str, role: &str) -> Correction {
    let edit = Edit { name: name.into(), role: role.into(), ..Edit::default() };
    Correction::edit(roster, entry, &edit).unwrap()
}

fn with_added(typed: &str, page: &Roster, text: &str) -> (Arc<Roster>, [Correction; 1]) {
    let added = [Correction::add(typed).unwrap()];
    (Arc::new(AddedNames::new(&added).find_in(page, text.split('|'))), added)
}

#[test]
fn corrections_build_on_each_other() {
    let page = Arc::new(roster("a", &[("Ida Vos", 1), ("Tom Reed", 2), ("Ida Voss", 3)]));
    let renamed = edit(&page, 0, " Ida  Voss", "Chair");
    let once = corrected(&page, std::slice::from_ref(&renamed));
    let both = [renamed, edit(&once, 0, "Ida Voss", "")];
    assert_eq!(shown(&page, &both[..1]), ["Ida Voss 4 Chair", "Tom Reed 2"]);
    assert_eq!(shown(&page, &both), ["Ida Voss 4", "Tom Reed 2"]);
    assert_eq!(
        once.entries()[0].person.naming.forms().collect::<Vec<_>>(),
        ["Ida Voss", "Ida Vos"]
    );
    assert_eq!(both[1].to_string(), "Edited Ida Voss: no role");
}

#[test]
fn a_list_that_none_concerns_is_not_copied() {
    let (page, other) = (roster("a", &[("Ida Vos", 1)]), Arc::new(roster("b", &[("Al Roy", 1)])));
    assert!(Arc::ptr_eq(&corrected(&other, &[edit(&page, 0, "Ida Voss", "")]), &other));
}

#[test]
fn a_bare_surname_is_merged_only_on_its_own_page() {
    let people = [("Voss", 1), ("I. Voss", 4), ("Ida Voss", 2)];
    let pages = [roster("https://a.test/?key=s", &people), roster("b", &people[..2])];
    let merged = [Correction::merge(&pages[0], &[0, 1, 2]).unwrap()];
    assert!(!format!("{merged:?}").contains("key=s"));
    let mut gathering = Gathering::default();
    gathering.add(0, &pages[0]);
    gathering.add(1, &pages[1]);
    assert_eq!(shown(&Arc::new(gathering.roster()), &merged), ["Ida Voss 11", "Voss 1"]);
    assert!(Correction::merge(&pages[0], &[1]).is_err());
}

#[test]
fn an_added_name_is_listed_where_it_stands_as_a_name() {
    let nobody = roster("a", &[]);
    for (typed, text, rows) in [
        ("Sione Taufa", "With SIONE\nTAUFA.|Sione Taufa’s turn", &["Sione Taufa 2"][..]),
        ("zoe weiss", "Straße: Zoë Weiß", &["Zoë Weiß 1"]),
        ("Rose", "A rose for Rosemary and Primrose", &[]),
        ("乔文", "导演乔文说", &["乔文 1"]),
        ("Ida Voss", "Ida|Voss", &[]),
    ] {
        let (page, added) = with_added(typed, &nobody, text);
        assert_eq!(shown(&page, &added), rows);
        assert_eq!(shown(&page, &[]), [""; 0], "undone");
        assert_eq!(page.count_below(0.5), 0);
    }
}

#[test]
fn an_added_name_takes_the_place_of_its_fragment_and_is_never_listed_twice() {
    let text = "Laura Cardona Parra spoke.";
    for found in ["Laura Cardona", "Laura Cardona Parra"] {
        let found = crate::people::Person { context: text.into(), ..person(found, 1) };
        let page = Roster::of_page(PageRecord::default(), vec![found]);
        let (page, added) = with_added("Laura Cardona Parra", &page, text);
        assert_eq!(shown(&page, &added), ["Laura Cardona Parra 1"]);
    }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn a_mention_is_the_added_name(text in "(Weiß|weiss|WEISS|e\u{301}|ﬁ|한|İ|[ \n\t.])*") {
        let (page, _) = with_added("Weiss", &roster("a", &[]), &text);
        for mention in page.entries().iter().flat_map(|entry| &entry.person.mentions) {
            let written = &text[mention.start as usize..mention.end as usize];
            prop_assert_eq!(crate::names::fold(written), "weiss");
        }
    }
}
