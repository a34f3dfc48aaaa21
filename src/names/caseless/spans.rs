//! Joins tags into names, and trims what is written on to a name but is no part of it.

use std::ops::Range;

use super::lexicon::Facts;
use super::network::Tag;
use super::units::{Class, Line, Writing};

/// Nothing less likely is remembered.
const MIN_CHANCE: f32 = 0.03;
const MAX_UNITS: usize = 24;
/// What may stand between the parts of a name, in plain form.
pub(super) const JOINERS: [char; 5] = ['·', '=', '-', '.', '\''];
/// In plain form. The networks leave out these and other titles nearly always.
const HONORIFICS: [&str; 8] = ["氏", "さん", "先生", "女士", "记者", "씨", "기자", "जी"];

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub units: Range<usize>,
    /// Those of the units, less a prefix or an honorific.
    pub letters: Range<usize>,
    pub chance: f32,
}

impl Span {
    pub(super) fn whole(line: &Line, units: Range<usize>, chance: f32) -> Self {
        Self { letters: line.letters_in(&units), units, chance }
    }
}

/// The likeliest names that do not overlap, in order.
pub(super) fn spans(line: &Line, tags: &[Tag], writing: Writing) -> Vec<Span> {
    let mut possible = possible_names(line, tags, writing);
    possible.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    let mut is_taken = vec![false; if possible.is_empty() { 0 } else { tags.len() }];
    let mut spans = Vec::new();
    for (units, exact) in possible {
        if !is_taken[units.clone()].contains(&true) {
            is_taken[units.clone()].fill(true);
            // Doubt about where a name ends is less grave than doubt that it is one.
            let person = tags[units.clone()].iter().map(Tag::person).fold(1.0, f32::min);
            let mut span = Span::whole(line, units, (exact * person).sqrt());
            trim_prefix(line, &tags[span.units.start], &mut span);
            trim_honorific(line, &mut span);
            spans.push(span);
        }
    }
    spans.sort_unstable_by_key(|span| span.units.start);
    spans.dedup_by(|span, before| is_reading(line, span, before));
    spans
}

/// Each with the chance of its least likely tag.
fn possible_names(line: &Line, tags: &[Tag], writing: Writing) -> Vec<(Range<usize>, f32)> {
    let is_own = |at: usize| line.units[at].class.writing() == Some(writing);
    let is_initial = |at: usize| line.letters_of(at) == ['A'];
    let is_between = |at: usize| {
        JOINERS.contains(&line.letters_of(at)[0]) || line.units[at].class == Class::Digit
    };
    let mut possible = Vec::new();
    for (start, first) in tags.iter().enumerate().filter(|(_, tag)| tag.person() >= MIN_CHANCE) {
        if is_own(start) {
            possible.push((start..start + 1, first.alone));
        } else if !is_initial(start) {
            continue;
        }
        let mut so_far = first.begins;
        for (end, tag) in tags.iter().enumerate().skip(start + 1).take(MAX_UNITS - 1) {
            if so_far < MIN_CHANCE || !(is_own(end) || is_initial(end) || is_between(end)) {
                break;
            }
            if is_own(end) {
                possible.push((start..end + 1, so_far.min(tag.ends)));
            }
            so_far = so_far.min(tag.inside);
        }
    }
    possible.retain(|&(_, chance)| chance >= MIN_CHANCE);
    possible
}

/// The preposition or conjunction that Arabic and Hebrew join to a name.
fn trim_prefix(line: &Line, tag: &Tag, span: &mut Span) {
    let word = line.letters_of(span.units.start);
    if matches!(line.units[span.units.start].class, Class::Arabic | Class::Hebrew) {
        let lengths = 0..word.len().saturating_sub(1).min(tag.prefix.len());
        span.letters.start +=
            lengths.max_by(|&a, &b| tag.prefix[a].total_cmp(&tag.prefix[b])).unwrap_or(0);
    }
}

fn trim_honorific(line: &Line, span: &mut Span) {
    let name = &line.letters[span.letters.clone()];
    let ends_with = |honorific: &&str| {
        let length = honorific.chars().count();
        name.len() > length + 1 && honorific.chars().eq(name[name.len() - length..].iter().copied())
    };
    let Some(honorific) = HONORIFICS.into_iter().find(ends_with) else { return };
    let (cut, last) = (honorific.chars().count(), line.letters_of(span.units.end - 1));
    // गांधीजी is गांधी, but शिवाजी and बनर्जी are names as they stand.
    if last.len() <= cut
        || Facts::of(&last[..last.len() - cut]).is_name()
            && Facts::of(last).surname() < 2
            && !last.ends_with(&['ा', 'ज', 'ी'])
    {
        span.letters.end -= cut;
    }
}

/// Japanese gives the sound of a name after it, in brackets and in hiragana.
fn is_reading(line: &Line, span: &Span, before: &Span) -> bool {
    let is_sound = |at: usize| {
        line.units[at].class == Class::Hiragana || JOINERS.contains(&line.letters_of(at)[0])
    };
    line.letters_of(before.units.end) == ['(']
        && (before.units.end + 1..span.units.end).all(is_sound)
}
