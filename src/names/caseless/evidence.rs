//! Weighs all that a page says about a name. The weights add to the logarithm of its odds.

use super::lists::Lists;
use super::sightings::{LIKELY, Name};

/// The rest goes to the mean over all its occurrences.
const WEIGHT_OF_BEST_MENTION: f32 = 0.6;
const LONE_WORD: f32 = -0.6;
const CREDITED: f32 = 1.0;
const ONLY_IN_MENUS: f32 = -1.0;
/// For each doubling of its sure mentions.
const REPEATED: f32 = 0.25;
const HAS_SHORT_FORM: f32 = 1.0;
const GLOSSED: f32 = 0.5;
/// From a list with no other names to a list of nothing else.
const NEIGHBOURS: (f32, f32) = (-1.0, 3.5);
/// The highest score of what is never listed unasked.
const DOUBTFUL: f32 = 0.45;

/// From 0 to 1, by the name's own mentions.
pub(super) fn score(name: &Name, lists: &Lists) -> f32 {
    let mean = name.total_chance / name.occurrences;
    let chance = WEIGHT_OF_BEST_MENTION * name.best_chance + (1.0 - WEIGHT_OF_BEST_MENTION) * mean;
    let share = name.entry.and_then(|entry| lists.share_around(entry));
    let weights = [
        (!name.parts.is_full_name()).then_some(LONE_WORD),
        name.is_credited.then_some(CREDITED),
        (!name.is_in_content).then_some(ONLY_IN_MENUS),
        (name.best_chance > LIKELY).then(|| REPEATED * name.total_chance.max(1.0).log2()),
        name.gloss.as_ref().map(|_| GLOSSED),
        share.map(|share| NEIGHBOURS.0 + (NEIGHBOURS.1 - NEIGHBOURS.0) * share * share),
    ];
    weighted(chance, weights.into_iter().flatten().sum())
}

/// The score of a person, given that of their fullest name.
pub(super) fn score_with_short_forms(score: f32, fullest: &Name, others: &[&Name]) -> f32 {
    let has_short_form = others.iter().any(|name| name.best_chance > LIKELY);
    let score = if has_short_form { weighted(score, HAS_SHORT_FORM) } else { score };
    let is_seen = fullest.is_seen || others.iter().any(|name| name.is_seen);
    if is_seen && !is_anonymous(&fullest.key) { score } else { score.min(DOUBTFUL) }
}

/// A surname of one character is that of millions, and 某 or 모 after it withholds the rest.
fn is_anonymous(key: &str) -> bool {
    let length = key.chars().count();
    length == 1 || key.contains('某') || length == 2 && key.ends_with('모')
}

fn weighted(chance: f32, weight: f32) -> f32 {
    let odds = chance.min(0.995) / (1.0 - chance.min(0.995)) * weight.exp();
    odds / (1.0 + odds)
}
