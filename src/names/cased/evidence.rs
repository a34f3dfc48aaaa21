//! Weighs all that the page says about a candidate into one score.
//!
//! A small network, fitted by `training/evidence.py`, weighs what shows in plain text. The corpus
//! has no markup, so metadata, menus and columns of other things shift its result by fixed amounts,
//! and it is raised to the chance that the siblings in a list give.

use std::sync::LazyLock;

use super::merge::Group;
use super::parts::natural_order;
use super::span::IF_ATTESTED;
use super::tagger::{Facts, Key, Shape, Token, tokenize};
use super::tally::{MIN_VOUCHED, Setting, Tally};
use super::usage::Usage;
use super::vocabulary::{is_generation, is_particle};

const SETTINGS: [Setting; 12] = [
    Setting::WholeBlock,
    Setting::StartsBlock,
    Setting::AfterLowerCase,
    Setting::BeforeLowerCase,
    Setting::AfterCapital,
    Setting::BeforeCapital,
    Setting::Hyphenated,
    Setting::Quoted,
    Setting::InEnumeration,
    Setting::UnderName,
    Setting::AboveName,
    Setting::InList,
];
const OF_TALLIES: usize = 8;
const OF_SHAPE: usize = 6;
const OF_WORD: usize = 3 + Facts::COUNT;
const CLUES: usize = OF_TALLIES + SETTINGS.len() + OF_SHAPE + 2 * OF_WORD;
const HIDDEN: usize = 48;

/// Shifts of the log odds. A wrong row is easier to see than a missing one, hence the first.
const FOR_ANYONE: f32 = 0.3;
const TYPED_AS_PERSON: f32 = 3.0;
const CREDITED: f32 = 1.0;
const ONLY_IN_MENUS: f32 = -0.7;
const WORD_AMONG_THINGS: f32 = -5.5;
const NAME_AMONG_THINGS: f32 = -4.0;
/// Few readers meet the `alt` text of an image, so someone named nowhere else stays doubtful.
const HIGHEST_IF_UNSEEN: f32 = 0.45;

/// Rows of `HIDDEN`: one for each clue, the biases, then the output weights.
static WEIGHTS: LazyLock<Vec<f32>> = LazyLock::new(|| {
    let bytes = include_bytes!("../../../assets/model/evidence.bin");
    let floats = bytes.as_chunks().0.iter();
    floats.map(|float| f32::from_le_bytes(*float)).collect()
});

pub(super) type Clues = [f32; CLUES];

/// The first clue is the tagger's own log odds, which the network only corrects.
pub(super) fn clues(name: &str, group: &Group, usage: &Usage) -> Clues {
    let name = natural_order(name);
    let mut words = tokenize(&name);
    if words.iter().any(|word| word.shape.has_capital()) {
        words.retain(|word| word.shape.has_capital());
    }
    let has = |shape| words.iter().any(|word| word.shape == shape);
    let shape = [
        group.words == 1,
        group.words == 3,
        group.words > 3,
        has(Shape::Initial),
        has(Shape::Upper),
        has(Shape::Mixed) || has(Shape::InnerCapital),
    ];
    let settings = SETTINGS.map(|setting| group.own.settings.has(setting));
    let is_small =
        |word: &Token<'_>| is_generation(word.text) || is_particle(&word.text.to_lowercase());
    let has_others = !words.iter().all(is_small);
    let mut written_out =
        words.iter().filter(|word| word.shape != Shape::Initial && !(has_others && is_small(word)));
    let first = written_out.next();
    let ends = [first, written_out.next_back().or(first)];

    let in_name = if group.words > 1 { amount(group.own.mentions) } else { 0.0 };
    let mut all = (of_tallies(&group.own, &group.joined()).into_iter())
        .chain(settings.into_iter().chain(shape).map(f32::from))
        .chain(ends.into_iter().flat_map(|word| of_word(word, in_name, usage)));
    std::array::from_fn(|_| all.next().unwrap_or_default())
}

fn of_tallies(own: &Tally, joined: &Tally) -> [f32; OF_TALLIES] {
    let count = amount(own.mentions.saturating_add(own.credits));
    [
        log_odds(own.best_exact),
        log_odds(own.best_person),
        log_odds(own.total_person / count),
        own.total_place / count,
        own.total_organisation / count,
        count.min(50.0).ln(),
        amount(joined.mentions).min(50.0).ln_1p(),
        joined.best_person,
    ]
}

/// Its uses `in_name` are judged with the name, or each repetition would count against it again.
fn of_word(word: Option<&Token<'_>>, in_name: f32, usage: &Usage) -> [f32; OF_WORD] {
    let key = word.map_or(Key::EMPTY, |word| word.key);
    let used = usage.of(key);
    // The margin keeps the slight doubts about a thousand Smiths from adding up.
    let as_no_person = f32::from(used.capitalised) - in_name.max(1.2 * used.person);
    let mut clues = [0.0; OF_WORD];
    clues[..3].copy_from_slice(&[
        f32::from(used.lower_case.min(20)).ln_1p(),
        as_no_person.clamp(0.0, 50.0).ln_1p(),
        (used.person + 0.1) / (f32::from(used.capitalised) + 0.2),
    ]);
    clues[3..].copy_from_slice(&Facts::of(key).levels().map(f32::from));
    clues
}

/// From 0 to 1: how likely it is that the group is a person, rightly named.
pub(super) fn score(clues: &Clues, group: &Group) -> f32 {
    let (by_clue, rest) = WEIGHTS.as_chunks::<HIDDEN>().0.split_at(CLUES);
    let (mut hidden, output) = (rest[0], rest[1]);
    for (clue, weights) in clues.iter().zip(by_clue) {
        for (sum, weight) in hidden.iter_mut().zip(weights) {
            *sum += clue * weight;
        }
    }
    let correction: f32 =
        (hidden.iter().zip(output)).map(|(sum, weight)| sum.max(0.0) * weight).sum();
    let odds = clues[0] + correction + FOR_ANYONE + markup_shift(group) + list_shift(group);
    let vouched = Some(group.own.vouched).filter(|&chance| chance >= MIN_VOUCHED);
    let chance = (1.0 / (1.0 + (-odds).exp())).max(vouched.unwrap_or(0.0));
    let chance =
        if group.own.settings.has(Setting::Attested) { chance.max(IF_ATTESTED) } else { chance };
    if group.own.is_seen() || group.joined().is_seen() {
        chance
    } else {
        chance * HIGHEST_IF_UNSEEN
    }
}

fn markup_shift(group: &Group) -> f32 {
    let has = |setting| group.own.settings.has(setting) || group.joined().settings.has(setting);
    // A lone word in metadata is most often a newsroom or an account.
    let trust = if group.words == 1 { 0.3 } else { 1.0 };
    if has(Setting::TypedAsPerson) {
        TYPED_AS_PERSON * trust
    } else if has(Setting::Credited) {
        CREDITED * trust
    } else if !has(Setting::InContent) {
        ONLY_IN_MENUS
    } else {
        0.0
    }
}

fn list_shift(group: &Group) -> f32 {
    let mentions = amount(group.own.mentions.saturating_add(group.joined().mentions)).max(1.0);
    let shift = if group.words == 1 { WORD_AMONG_THINGS } else { NAME_AMONG_THINGS };
    shift * group.own.among_things / mentions
}

fn log_odds(chance: f32) -> f32 {
    let chance = chance.clamp(0.001, 0.999);
    (chance / (1.0 - chance)).ln()
}

#[expect(clippy::cast_precision_loss, reason = "only the magnitude matters")]
fn amount(count: u32) -> f32 {
    count as f32
}
