//! Takes roles from the lines above and below a name: in a card, a definition list or a plain run.

use std::ops::Range;

use super::beside::claim_phrases;
use super::findings::{Findings, Guess, Source};
use super::lines::Line;
use super::phrase::{
    Kind, Phrase, is_interface, kind, kind_labelled, kind_under, names_a_group, phrases, trimmed,
};
use super::vocabulary::{WORDS, words};
use crate::page::{Part, Place};

/// How many lines below and above a name may be about it.
const REACH_BELOW: usize = 6;
const REACH_ABOVE: usize = 2;
/// A longer line above a name, or a longer link, is the title of their work.
const MAX_WORDS_ABOVE: usize = 6;

pub(super) fn read<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    let lines: Vec<&Line<'a>> = lines.iter().filter(|line| !line.is_image()).collect();
    let mut anchors: Vec<usize> = (0..lines.len()).filter(|&at| is_anchor(lines[at])).collect();
    anchors.dedup_by_key(|&mut at| lines[at].entries[0].person);
    let mut plain: Vec<usize> = Vec::new();
    for (index, &at) in anchors.iter().enumerate() {
        let start = index.checked_sub(1).map_or(0, |previous| anchors[previous] + 1);
        let end = anchors.get(index + 1).copied().unwrap_or(lines.len());
        let card = card(&lines, at, &(start..end));
        let continues = plain.last().is_some_and(|&last| is_same_run(&lines, last, at));
        if card.len() > 1 || !continues {
            read_run(&lines, &std::mem::take(&mut plain), findings);
        }
        if card.len() > 1 {
            let above = (card.start..at).rev().take(REACH_ABOVE);
            describe(&lines, at, (at + 1..card.end).take(REACH_BELOW).chain(above), findings);
        } else {
            plain.push(at);
        }
    }
    read_run(&lines, &plain, findings);
}

/// A line that is there to name someone, and not a card's "Supervisor: …".
fn is_anchor(line: &Line<'_>) -> bool {
    !line.entries.is_empty() && !line.is_marginal()
}

/// The lines of the widest part that holds the line `at` and neither neighbour's name.
fn card(lines: &[&Line<'_>], at: usize, free: &Range<usize>) -> Range<usize> {
    let neighbours = [free.start.checked_sub(1), Some(free.end)].map(|at| lines.get(at?));
    let is_own = |place: &&Place| {
        neighbours.iter().flatten().all(|other| !place.contains(&other.block.place))
    };
    let own = lines[at].block.place.ancestors().take_while(is_own).last();
    let is_inside = |other: &usize| {
        let other = lines[*other];
        own.is_some_and(|own| own.contains(&other.block.place)) && lines[at].shares_cell_with(other)
    };
    let above = (free.start..at).rev().take_while(is_inside).take(REACH_ABOVE).count();
    let below = (at + 1..free.end).take_while(is_inside).take(REACH_BELOW).count();
    at - above..at + 1 + below
}

fn is_same_run(lines: &[&Line<'_>], earlier: usize, later: usize) -> bool {
    later - earlier <= REACH_BELOW + 1
        && lines[earlier].slot() == lines[later].slot()
        && lines[earlier].shares_cell_with(lines[later])
        && (lines[later].is_heading()
            || !lines[earlier + 1..later].iter().any(|line| line.is_heading()))
}

/// Names with no part of their own. Their roles stand above them if the run starts with one and
/// does not end with one, and otherwise below.
fn read_run<'a>(lines: &[&Line<'a>], run: &[usize], findings: &mut Findings<'a>) {
    let (Some(&first), Some(&last)) = (run.first(), run.last()) else {
        return;
    };
    let near = |anchor: usize, other: usize| {
        let (anchor, other) = (lines[anchor], *lines.get(other)?);
        let (ours, theirs) = (&anchor.block.place, &other.block.place);
        let is_close = ours.depth().min(theirs.depth()) <= ours.shared_with(theirs).depth() + 2;
        (other.entries.is_empty()
            && anchor.shares_cell_with(other)
            && is_close
            && !other.is_marginal())
        .then_some(other)
    };
    let is_label = |line: &Line<'_>| {
        let text = trimmed(line.text);
        !line.is_heading()
            && (names_a_group(text) || line.text.ends_with(':') && kind(text) == Kind::Unknown)
    };
    let is_definition = lines[first].block.place.within(Part::Definition).is_some()
        && lines[first].block.place.within(Part::Term).is_none();
    let opens_with_label =
        first.checked_sub(1).and_then(|above| near(first, above)).is_some_and(is_label);
    let ends_with_role = near(last, last + 1).is_some_and(|line| {
        !line.is_heading()
            && !line.text.ends_with(':')
            && phrases(line.text).iter().any(|phrase| phrase.kind == Kind::Role)
    });
    let is_unbroken = run.len() > 1 && last - first + 1 == run.len();
    let roles_are_above = is_definition
        || opens_with_label
            && (!ends_with_role || is_unbroken || lines[first - 1].text.ends_with(':'));
    let mut label = None;
    for &at in run {
        let above = at.checked_sub(1).and_then(|above| near(at, above));
        if let Some(above) = above.filter(|_| roles_are_above) {
            let is_term = above.block.place.within(Part::Term).is_some();
            label = if is_label(above) || is_term {
                Some(above)
            } else {
                label.filter(|_| !is_definition)
            };
        }
        if let Some(label) = label {
            let text = trimmed(label.text);
            let found = if names_a_group(text) {
                vec![Phrase { text, kind: Kind::Role }]
            } else {
                phrases(text)
            };
            for entry in &lines[at].entries {
                claim_phrases(
                    entry.person,
                    found.clone(),
                    (label.slot(), 0),
                    Source::Group,
                    Guess::Nothing,
                    findings,
                );
            }
        }
        let is_about_them = |line: &Line<'_>| {
            let is_sibling_heading =
                line.is_heading() && (!lines[at].is_heading() || line.slot() == lines[at].slot());
            let is_next_label = line.text.ends_with(':')
                || roles_are_above
                    && (is_label(line) || line.block.place.within(Part::Term).is_some());
            !is_sibling_heading && !is_next_label
        };
        let below =
            (at + 1..).take(3).take_while(|&other| near(at, other).is_some_and(is_about_them));
        // What follows an unbroken list of names is about them all, or about none.
        if !is_unbroken {
            describe(lines, at, below, findings);
        } else if let Some(shared) = near(last, last + 1).filter(|line| {
            line.block.place.is(&lines[at].block.place) && kind(line.text) == Kind::Affiliation
        }) {
            for entry in &lines[at].entries {
                findings.state(
                    entry.person,
                    Kind::Affiliation,
                    trimmed(shared.text),
                    Source::Group,
                );
            }
        }
    }
}

/// Gives the people of the line `at` what the `others` say.
fn describe<'a>(
    lines: &[&Line<'a>],
    at: usize,
    others: impl Iterator<Item = usize>,
    findings: &mut Findings<'a>,
) {
    let (mut said_before, mut follows_role) = (None, false);
    for other in others {
        let line = lines[other];
        let (label, value) = line.text.split_once([':', '：']).unwrap_or(("", line.text));
        let said = kind_under(label)
            .or(said_before.take())
            .or_else(|| kind_by_class(&line.block.place, &lines[at].block.place));
        said_before = kind_labelled(line.text).filter(|_| other > at);
        if said_before.is_some()
            || !line.names.is_empty() && said.is_none() && words(line.text).count() > 7
        {
            continue;
        }
        let found = phrases(value);
        let is_sentence =
            words(value).count() > 24 || words(value).count() > 9 && value.ends_with('.');
        let target = line.link_over(&(0..line.text.len()));
        let is_headline = (other < at || line.is_link()) && words(value).count() > MAX_WORDS_ABOVE;
        let is_the_sites = is_headline || is_interface(value);
        for entry in &lines[at].entries {
            if let Some(target) = target.filter(|_| WORDS.link_heading.has_phrase(line.text)) {
                findings.link(entry.person, &target.href, Source::Card);
            } else if is_sentence || said.is_none() && (!label.is_empty() || is_the_sites) {
                break;
            } else if let Some(said) =
                said.filter(|_| found.iter().all(|phrase| phrase.kind == Kind::Unknown))
            {
                findings.state(entry.person, said, trimmed(value), Source::Card);
            } else {
                let guess = match (other.checked_sub(at), target) {
                    (Some(2), None) if follows_role => Guess::Affiliation,
                    (Some(1), _) if lines[at].is_in_cast() => Guess::Role,
                    (Some(1), None) => Guess::Acronym,
                    _ => Guess::Nothing,
                };
                let ballot =
                    (line.slot() ^ lines[at].slot().rotate_left(1), REACH_ABOVE + 1 + other - at);
                let source = if said.is_some() {
                    Source::Beside
                } else if other < at {
                    Source::Group
                } else {
                    Source::Card
                };
                claim_phrases(entry.person, found.clone(), ballot, source, guess, findings);
            }
        }
        follows_role = found.iter().all(|phrase| phrase.kind == Kind::Role);
    }
}

/// What the classes of a line's own parts call it.
fn kind_by_class(line: &Place, name: &Place) -> Option<Kind> {
    let own = line.ancestors().take_while(|place| !place.contains(name));
    own.take(2).flat_map(|place| words(place.names())).find_map(|word| {
        match &*word.to_ascii_lowercase() {
            "role" | "job" | "jobtitle" | "designation" | "occupation" | "character"
            | "function" | "funktion" | "cargo" => Some(Kind::Role),
            "affiliation" | "company" | "organization" | "organisation" | "org" | "institution"
            | "party" => Some(Kind::Affiliation),
            _ => None,
        }
    })
}
