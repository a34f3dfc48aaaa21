//! What holds for any page. `tests/suite/names.rs` has the examples.

use std::cell::RefCell;
use std::io::Read;

use proptest::prelude::*;

use super::*;
use crate::page::{self, Labels, Piece};

#[rustfmt::skip]
const FRAGMENTS: [&str; 48] = [
    "Ida Voss", "Voss", "IDA VOSS", "ida voss", "I. Voss", "Voss, Ida", "Karl Voss", "Vossens",
    "Jean-Luc", "d'Arcy", "Jr.", "Dr.", "van der", "al-", "Павел Орлов", "Павла", "Σπύρος", "İ", "ǅ",
    "ß", "\u{301}", "said", "Karl and ", "(Bob)", "<li>", "<br>", "<h2>", "<tr>", "<table>", " CPA",
    "und der", "w", " ", " ", " ", " ", ", ", ". ", "'s", "'", "-", "\"",
    "<p>", "<td>", "<a href=x>", "</a>", "<img alt='Eva Lind'>", "<meta name=author content='Eva Lind'>",
];

fn pages() -> impl Strategy<Value = String> {
    let fragment = prop_oneof![
        12 => proptest::sample::select(&FRAGMENTS[..]).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    proptest::collection::vec(fragment, 0..40).prop_map(|fragments| fragments.concat())
}

/// Gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let most = buffer.len().min(self.1);
        self.0.read(&mut buffer[..most])
    }
}

/// The people and the blocks, with `after_block` called as a live list would be.
fn read(body: impl Read, after_block: fn(&mut Finder)) -> (Vec<Candidate>, Vec<Block>) {
    let finder = RefCell::new(Finder::new(Options { pattern: None, keep_mentions: true }));
    let blocks = RefCell::new(Vec::new());
    let labels =
        Labels { content_type: "text/html; charset=utf-8".to_owned(), ..Labels::default() };
    let sink = |piece: Piece<'_>| match piece {
        Piece::Block(block) => {
            finder.borrow_mut().read(&block.clone().into());
            after_block(&mut finder.borrow_mut());
            blocks.borrow_mut().push(block);
        }
        Piece::Credit(credit) => finder.borrow_mut().read_credit(&credit),
        _ => {}
    };
    // Some random pages are refused as binary, and then name no one.
    let _ = page::read(body, &labels, page::DEFAULT_MAX_BYTES, &sink);
    (finder.into_inner().people(), blocks.into_inner())
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn neither_chunks_nor_interim_lists_change_the_final_list(page in pages(), chunk in 1..9_usize) {
        let whole = read(page.as_bytes(), |_| {}).0;
        let live = read(Trickle(page.as_bytes(), chunk), |finder| drop(finder.people())).0;
        prop_assert_eq!(whole, live);
    }

    #[test]
    fn each_mention_is_a_form_of_one_person(page in pages()) {
        let (people, blocks) = read(page.as_bytes(), |_| {});
        let mut mentions = Vec::new();
        for person in &people {
            prop_assert!(!person.naming.name().is_empty());
            prop_assert!((0.0..=1.0).contains(&person.score));
            prop_assert_eq!(person.count, person.mentions.len().max(1));
            for mention in &person.mentions {
                let text = &blocks[mention.block as usize].text;
                let written = &text[mention.start as usize..mention.end as usize].replace('\t', " ");
                prop_assert!(person.naming.forms().any(|form| form == written), "{written:?}");
                mentions.push(*mention);
            }
        }
        mentions.sort_unstable();
        for pair in mentions.windows(2) {
            prop_assert!((pair[0].block, pair[0].end) <= (pair[1].block, pair[1].start));
        }
    }

    #[test]
    fn no_two_people_have_one_key(page in pages()) {
        let people = read(page.as_bytes(), |_| {}).0;
        let keys: std::collections::HashSet<_> = people.iter().map(|person| person.naming.key()).collect();
        prop_assert_eq!(keys.len(), people.len(), "{:?}", people);
    }
}

#[test]
fn a_surname_met_before_the_full_name_joins_it_later() {
    let mut finder = Finder::new(Options::default());
    let mut names_after = |text: &str| {
        finder.read(&Block::of_text(text));
        let people = finder.people().into_iter();
        let likely = people.filter(|person| person.score >= DEFAULT_MIN_SCORE);
        likely.map(|person| (person.naming.name().to_owned(), person.count)).collect::<Vec<_>>()
    };
    assert_eq!(names_after("Mrs Lindgren said no."), [("Lindgren".to_owned(), 1)]);
    assert_eq!(names_after("Karin Lindgren is the mayor."), [("Karin Lindgren".to_owned(), 2)]);
}

#[test]
fn letters_that_could_end_one_name_or_start_the_next_go_to_one() {
    let people = read(&b"IDA VOSS'al-Ida Voss"[..], |_| {}).0;
    let forms = people.iter().flat_map(|person| person.naming.forms());
    assert_eq!(forms.filter(|form| form.contains("al")).count(), 1);
}
