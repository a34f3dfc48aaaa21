//! Makes people of names. Fuller names claim their shorter forms, so each name takes one look-up.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::sightings::{LIKELY, Name, key_of};

/// A name that scores less joins nobody and claims nothing.
const MIN_SCORE_TO_MERGE: f32 = 0.15;
/// With more parts than this, only the first and the last ones are short forms.
const MAX_PARTS: usize = 6;
/// Past so many, a surname or a given name counts for nobody new.
const MAX_CLAIMS: usize = 32;
/// Two names that both score this much are two people, though one has a character more.
const SURE: f32 = 0.9;
/// What is left of the score of a name that was cut in the wrong place.
const MISCUT: f32 = 0.3;

/// Positions among the names.
pub(super) struct Group {
    pub fullest: usize,
    pub others: Vec<usize>,
    pub score: f32,
}

#[derive(Clone, Copy)]
struct Claim {
    group: usize,
    /// False if the form is merely the name less a character or two.
    is_part: bool,
}

pub(super) fn merge(names: &[Name], scores: &[f32]) -> Vec<Group> {
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_cached_key(|&at| Reverse(names[at].key.chars().count()));
    let mut groups: Vec<Group> = Vec::new();
    let mut claims: HashMap<String, Vec<Claim>> = HashMap::default();
    for at in order {
        let (name, mut score) = (&names[at], scores[at]);
        let mut owners = Vec::new();
        let own_claims = claims.get(&name.key).filter(|_| score >= MIN_SCORE_TO_MERGE);
        for claim in own_claims.into_iter().flatten() {
            let group = &mut groups[claim.group];
            match relation(name, score, &names[group.fullest], group.score, claim.is_part) {
                Relation::ShortForm => owners.push(claim.group),
                Relation::TooShort => score *= MISCUT,
                Relation::TooLong => group.score *= MISCUT,
                Relation::Unrelated => {}
            }
        }
        // A surname that two people share counts for the one named more often, and is no third.
        let rank =
            |&group: &usize| (groups[group].score >= LIKELY, names[groups[group].fullest].count);
        owners.sort_by_key(|group| Reverse(rank(group)));
        match owners[..] {
            [first, second, ..] if rank(&first) == rank(&second) => {}
            [first, ..] => groups[first].others.push(at),
            [] => {
                for (key, is_part) in short_forms(name).filter(|_| score >= MIN_SCORE_TO_MERGE) {
                    let held = claims.entry(key).or_default();
                    let is_new = held.last().is_none_or(|claim| claim.group != groups.len());
                    if is_new && held.len() < MAX_CLAIMS {
                        held.push(Claim { group: groups.len(), is_part });
                    }
                }
                groups.push(Group { fullest: at, others: Vec::new(), score });
            }
        }
    }
    groups
}

enum Relation {
    ShortForm,
    /// The shorter name lost a character of the longer.
    TooShort,
    /// The longer name took in a neighbouring word.
    TooLong,
    Unrelated,
}

fn relation(
    short: &Name,
    short_score: f32,
    long: &Name,
    long_score: f32,
    is_part: bool,
) -> Relation {
    let is_lone = !short.parts.is_full_name();
    let is_outweighed = long_score < SURE && short.total_chance > 2.0 * long.total_chance;
    match (is_part, is_lone) {
        (true, true) if long_score >= LIKELY.min(short_score) * 0.7 => Relation::ShortForm,
        (true, true) => Relation::Unrelated,
        (true, false) if is_outweighed || long_score < LIKELY => Relation::TooLong,
        (true, false) => Relation::ShortForm,
        (false, true) if long_score >= SURE => Relation::ShortForm,
        (false, false) if short_score.min(long_score) >= SURE => Relation::Unrelated,
        (false, _) if is_outweighed || short_score > long_score => Relation::TooLong,
        (false, _) => Relation::TooShort,
    }
}

/// The keys that a name may be shortened to, those made of whole parts first.
fn short_forms(name: &Name) -> impl Iterator<Item = (String, bool)> {
    let mut parts: Vec<_> =
        name.parts.all.iter().map(|part| key_of(&name.spellings[0][part.clone()])).collect();
    if parts.len() > MAX_PARTS {
        parts.drain(MAX_PARTS / 2..parts.len() - MAX_PARTS / 2);
    }
    let chosen = move |choice: u32| {
        let is_chosen = |&(at, _): &(usize, _)| choice >> at & 1 == 1;
        parts.iter().enumerate().filter(is_chosen).map(|(_, part)| part.as_str()).collect()
    };
    let choices = (1_u32 << name.parts.all.len().min(MAX_PARTS)) - 1;

    let key = &name.key;
    let starts: Vec<_> = key.char_indices().map(|(at, _)| at).collect();
    let is_unspaced = key.starts_with(|c| c > '\u{3000}');
    let cuts = (1..=2).filter(|cut| starts.len() >= cut + 2 && (is_unspaced || *cut == 1));
    let cut: Vec<_> =
        cuts.flat_map(|cut| [&key[starts[cut]..], &key[..starts[starts.len() - cut]]]).collect();
    let cut = cut.into_iter().map(|form| (form.to_owned(), false));
    (1..choices).map(chosen).map(|form| (form, true)).chain(cut)
}
