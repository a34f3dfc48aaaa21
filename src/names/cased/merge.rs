//! Decides which names are the same person, in time proportional to their number.
//!
//! Fuller names are placed first. Each claims the keys of its shorter forms, so that a shorter
//! name finds its person with one look-up.

use std::cmp::{Ordering, Reverse};

use foldhash::HashMap;

use super::draining::draining;
use super::inflection::Grammar;
use super::name::{Fit, Name};
use super::sightings::Form;
use super::spellings::{Positions, Spellings, spellings};
use super::tagger::{Facts, Key, lower_case_key};
use super::tally::Tally;

/// From this chance on, the edges of a name are trusted.
const TRUSTED: f32 = 0.4;
/// Below this chance a name takes in no other, and a common word is not taken for a surname.
const PLAUSIBLE: f32 = 0.12;

/// The forms that are all one person.
pub(super) struct Group {
    /// Positions among the forms, the one to show first.
    pub forms: Positions,
    /// Of the name that is shown, in all its spellings.
    pub own: Tally,
    /// Boxed, since most groups have none and a page may have 100,000 groups.
    joined: Option<Box<Tally>>,
    pub words: u8,
    pub full_words: u8,
}

impl Group {
    /// Of the other names that joined it.
    pub(super) fn joined(&self) -> Tally {
        self.joined.as_deref().copied().unwrap_or_default()
    }
}

/// Who a shorter form stands for.
#[derive(Clone, Copy)]
struct Claim {
    group: usize,
    strength: (bool, Fit, u32),
    /// Whether someone else has as good a claim.
    is_tied: bool,
}

/// What is known of a key that some name on the page has or falls back on.
#[derive(Clone, Copy, Default)]
struct Listing {
    claim: Option<u32>,
    /// Where the name with this key was placed.
    group: Option<u32>,
    is_trusted: bool,
}

struct Register<'a> {
    forms: &'a [Form],
    groups: Vec<Group>,
    listings: HashMap<Key, Listing>,
    claims: Vec<Claim>,
}

pub(super) fn merge(forms: &[Form], grammar: Grammar) -> Vec<Group> {
    let mut names = spellings(forms, grammar);
    names.sort_by_cached_key(|name| {
        let size = (name.full_words, name.words, forms[name.forms[0]].text.len());
        let is_lone = name.words == 1;
        // Among lone words the shorter goes first, so that its genitive finds it.
        let lone_length = if is_lone { size.2 } else { 0 };
        let is_doubtful = name.tally.trust() < TRUSTED;
        (is_lone, is_doubtful, lone_length, Reverse(size))
    });
    let mut register = Register::new(forms, &names);
    for spellings in draining(names) {
        let name = Name::parse(&forms[spellings.forms[0]].text, grammar);
        register.place(&name, spellings);
    }
    register.groups
}

impl<'a> Register<'a> {
    fn new(forms: &'a [Form], names: &[Spellings]) -> Self {
        let mut listings: HashMap<_, Listing> = HashMap::default();
        listings.reserve(names.len());
        for name in names {
            listings.entry(name.key).or_default().is_trusted = name.tally.trust() >= TRUSTED;
            for &key in &name.fallbacks {
                listings.entry(key).or_default();
            }
        }
        Self { forms, groups: Vec::with_capacity(names.len()), listings, claims: Vec::new() }
    }

    fn listing(&self, key: Key) -> Listing {
        self.listings.get(&key).copied().unwrap_or_default()
    }

    fn place(&mut self, name: &Name, spellings: Spellings) {
        let (key, chance) = (spellings.key, spellings.tally.trust());
        let are_two_people = |(halves, opener): ([Key; 2], Facts)| {
            halves.iter().all(|&key| self.listing(key).is_trusted)
                && (chance < 0.9 || opener.given_name() > opener.surname())
        };
        if name.halves().any(are_two_people) {
            return;
        }
        let group = match self.claim_on(&spellings) {
            // A surname that two people share is no third person, and neither's mention.
            Some(claim) if claim.is_tied && !outnumbers(&spellings, claim) => return,
            Some(claim) if claim.is_tied => self.start(spellings),
            Some(claim) => self.join(claim.group, spellings),
            None => {
                if let Some(group) = self.group_inside(name, &spellings) {
                    self.join(group, spellings);
                    return;
                }
                self.start(spellings)
            }
        };
        self.listings.entry(key).or_default().group = group.try_into().ok();
        if chance >= PLAUSIBLE {
            name.shorter_forms(|key, fit| self.file_claim(key, group, fit));
        }
    }

    fn claim_on(&self, name: &Spellings) -> Option<Claim> {
        if name.words == 1 && name.tally.best_person < PLAUSIBLE {
            let facts = Facts::of(lower_case_key(&self.forms[name.forms[0]].text));
            if facts.lower_case() > 3 || facts.place() > 3 {
                return None;
            }
        }
        let mut keys = std::iter::once(&name.key).chain(&name.fallbacks);
        keys.find_map(|&key| Some(self.claims[self.listing(key).claim? as usize]))
    }

    /// The person whose name this one is, with a stray word or a genitive "s" on it.
    fn group_inside(&self, name: &Name, spellings: &Spellings) -> Option<usize> {
        let mut keys = name.runs().chain(name.key_before_genitive());
        let is_doubtful = spellings.tally.trust() < TRUSTED;
        keys.find_map(|key| self.listing(key).group)
            .filter(|_| is_doubtful || spellings.words == 1)
            .map(|group| group as usize)
    }

    fn start(&mut self, name: Spellings) -> usize {
        self.groups.push(Group {
            forms: name.forms,
            own: name.tally,
            joined: None,
            words: name.words,
            full_words: name.full_words,
        });
        self.groups.len() - 1
    }

    fn join(&mut self, at: usize, mut name: Spellings) -> usize {
        let group = &mut self.groups[at];
        // The longer name has probably taken in a word from beside it.
        if name.words > 1 && name.tally.trust() > group.own.trust() + 0.3 {
            std::mem::swap(&mut group.forms, &mut name.forms);
            std::mem::swap(&mut group.own, &mut name.tally);
            (group.words, group.full_words) = (name.words, name.full_words);
        }
        group.forms.append(&mut name.forms);
        group.joined.get_or_insert_default().add(&name.tally);
        at
    }

    /// Where several people could be meant, it is the one whom the page names most.
    fn file_claim(&mut self, key: Key, group: usize, fit: Fit) {
        let Some(listing) = self.listings.get_mut(&key) else {
            return;
        };
        let own = &self.groups[group].own;
        let claim =
            Claim { group, strength: (own.trust() >= TRUSTED, fit, own.mentions), is_tied: false };
        let Some(held) = listing.claim.map(|at| &mut self.claims[at as usize]) else {
            listing.claim = self.claims.len().try_into().ok();
            self.claims.push(claim);
            return;
        };
        match claim.strength.cmp(&held.strength) {
            Ordering::Greater => *held = claim,
            Ordering::Equal => held.is_tied |= held.group != group,
            Ordering::Less => {}
        }
    }
}

/// Whether "Voss, I." is cited so much more than "Voss, I. A." and "Voss, I. B." as to be a third.
fn outnumbers(name: &Spellings, claim: Claim) -> bool {
    name.words > 1 && name.tally.mentions > claim.strength.2.saturating_mul(2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::cased::tally::{Setting, Settings};

    fn sure_form(text: &str) -> Form {
        let settings = Settings::of([(Setting::Tagged, true)]);
        let tally =
            Tally { mentions: 1, best_exact: 1.0, best_person: 1.0, settings, ..Tally::default() };
        Form { text: text.into(), tally, ..Form::default() }
    }

    fn merged<'a>(texts: &[&'a str]) -> Vec<Vec<&'a str>> {
        let forms: Vec<_> = texts.iter().copied().map(sure_form).collect();
        let groups = merge(&forms, Grammar::default()).into_iter();
        let mut people: Vec<Vec<_>> =
            groups.map(|group| group.forms.iter().map(|&at| texts[at]).collect()).collect();
        people.sort_unstable();
        people
    }

    #[test]
    fn shorter_forms_join_the_fullest() {
        let forms = ["Voss", "I. Voss", "Voss, Ida", "Ida", "Ida Marie Voss"];
        let people = merged(&forms);
        assert_eq!((people.len(), people[0].len()), (1, forms.len()));
        assert_eq!(people[0][0], "Ida Marie Voss");
        for full in ["Ida Voss", "Ida Marie Voss", "Ida Marie Luise Voss"] {
            assert_eq!(merged(&["I. M. Voss", full]).len(), 1, "{full}");
        }
    }

    #[test]
    fn two_people_run_together_are_no_third() {
        let people = merged(&["Ida Voss-Karl Lind", "Ida Voss", "Karl Lind"]);
        assert_eq!(people, [["Ida Voss"], ["Karl Lind"]]);
        assert_eq!(merged(&["Juan Carlos García Pérez", "Juan Carlos", "García Pérez"]).len(), 1);
    }

    #[test]
    fn similar_names_stay_apart() {
        for pair in [
            ["Mario Conti", "Maria Conti"],
            ["Paul Weber", "Paula Weber"],
            ["Jean-Luc Morel", "Jean Morel"],
            ["Sam Reed Jr.", "Sam Reed"],
            ["Ann B. Cole", "Ann C. Cole"],
            ["Cole, A. B.", "Cole, A. C."],
            ["Robert", "Roberts"],
        ] {
            assert_eq!(merged(&pair).len(), 2, "{pair:?}");
        }
    }

    /// Comparing each name with every other would take hours.
    #[test]
    fn a_hundred_thousand_people_with_one_surname_stay_apart() {
        let letter = |number: u32| char::from(b'a' + (number % 26).to_le_bytes()[0]);
        let forms: Vec<_> = (0..100_000)
            .map(|number| [1, 26, 676, 17_576].map(|unit| letter(number / unit)))
            .map(|letters| format!("K{} Voss", String::from_iter(letters)))
            .chain(["Voss".to_owned(), "K. Voss".to_owned()])
            .map(|text| sure_form(&text))
            .collect();
        assert_eq!(merge(&forms, Grammar::default()).len(), 100_000);
    }
}
