//! Takes roles from what stands on the same line as a name.

use foldhash::HashMap;

use super::findings::{Claim, Findings, Guess, Source};
use super::inline::{Entry, character_after_as};
use super::lines::Line;
use super::phrase::{Kind, Phrase, kind, names_a_group, phrases, trimmed};
use super::vocabulary::words;

/// Sets the ballots of labels apart from those of trailers.
const LABEL: usize = 1 << 10;

pub(super) fn read<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    read_casts(lines, findings);
    for line in lines {
        let source = if line.is_marginal() { Source::Margin } else { Source::Beside };
        for entry in &line.entries {
            read_label(line, entry, source, findings);
            read_trailer(line, entry, source, findings);
        }
    }
}

fn guess(line: &Line<'_>) -> Guess {
    if line.is_in_cast() { Guess::Role } else { Guess::Acronym }
}

fn read_label<'a>(line: &Line<'a>, entry: &Entry<'a>, source: Source, findings: &mut Findings<'a>) {
    let text = entry.label;
    if text.is_empty() || line.is_link() && kind(text) != Kind::Role {
        return;
    }
    let kind = if names_a_group(text) && kind(text) != Kind::Affiliation {
        Kind::Role
    } else {
        kind(text)
    };
    let is_dotted = line.text.contains('…') || line.text.contains("...");
    findings.claim(Claim {
        person: entry.person,
        phrase: Phrase { text, kind },
        source,
        ballot: (line.slot(), LABEL),
        guess: if is_dotted && !line.is_link() { Guess::Role } else { guess(line) },
    });
}

fn read_trailer<'a>(
    line: &Line<'a>,
    entry: &Entry<'a>,
    source: Source,
    findings: &mut Findings<'a>,
) {
    let (person, trailer) = (entry.person, entry.trailer);
    let after_dots = (trailer.starts_with('…') || trailer.starts_with("..")).then_some(trailer);
    if let Some(character) =
        character_after_as(trailer).or(after_dots).filter(|_| !line.is_link()).map(trimmed)
    {
        if kind(character) != Kind::Other {
            findings.state(person, Kind::Role, character, source);
        }
        return;
    }
    let all = phrases(trailer);
    if after_dots.is_some()
        || line.is_link()
            && !all.iter().any(|phrase| phrase.kind == Kind::Role)
            && !trailer.starts_with(['(', ','])
    {
        return;
    }
    let shared = all.iter().filter(|phrase| phrase.kind != Kind::Role).copied().collect();
    let ballot = line.slot() ^ u64::from(trailer.starts_with('('));
    claim_phrases(
        person,
        if entry.shares_trailer { shared } else { all },
        (ballot, 0),
        source,
        guess(line),
        findings,
    );
}

/// Claims a run of phrases, in which a role tends to come first, then its organisation, then a town.
pub(super) fn claim_phrases<'a>(
    person: usize,
    phrases: Vec<Phrase<'a>>,
    ballot: (u64, usize),
    source: Source,
    guess: Guess,
    findings: &mut Findings<'a>,
) {
    let has = |kind| phrases.iter().any(|phrase| phrase.kind == kind);
    let (has_role, has_affiliation) = (has(Kind::Role), has(Kind::Affiliation));
    let mut roles_before = 0;
    for (index, phrase) in phrases.into_iter().enumerate().take(6) {
        let is_first_other = index == roles_before;
        roles_before += usize::from(phrase.kind == Kind::Role && is_first_other);
        if phrase.kind == Kind::Unknown && !is_first_other {
            continue;
        }
        let guess =
            if index > 0 && has_role && !has_affiliation { Guess::Affiliation } else { guess };
        findings.claim(Claim {
            person,
            phrase,
            source,
            ballot: (ballot.0, ballot.1 * 8 + index),
            guess,
        });
    }
}

/// Lines of two names, one of which is a character. The actors are on the side with more links and
/// fuller names.
fn read_casts<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    let mut casts: HashMap<u64, Vec<&Line<'a>>> = HashMap::default();
    for line in lines.iter().filter(|line| !line.is_marginal()) {
        let [left, right] = &line.names[..] else { continue };
        let between = line.text[left.range.end..right.range.start].trim_matches(' ');
        let is_alone = words(&line.text[..left.range.start]).count() < 2;
        if character_after_as(between).is_some()
            && is_alone
            && line.text.len() < right.range.end + 30
        {
            findings.state(
                left.person,
                Kind::Role,
                trimmed(&line.text[right.range.clone()]),
                Source::Beside,
            );
        } else if is_alone
            && words(&line.text[right.range.end..]).count() < 2
            && !between.is_empty()
            && between.chars().all(|c| ".…–—-: \t".contains(c))
        {
            casts.entry(line.slot()).or_default().push(line);
        }
    }
    for cast in casts.values().filter(|cast| cast.len() > 1 || cast[0].text.contains(['…', '.']))
    {
        let weight = |side: usize| -> usize {
            let of = |line: &&Line<'a>| {
                let range = &line.names[side].range;
                usize::from(line.text[range.clone()].contains(' '))
                    + usize::from(line.link_over(range).is_some())
            };
            cast.iter().map(of).sum()
        };
        let has_colon = usize::from(cast[0].text.contains(':'));
        let actor = usize::from(weight(1) + has_colon > weight(0));
        for line in cast {
            let (left, right) = (&line.names[0].range, &line.names[1].range);
            let character =
                if actor == 0 { &line.text[left.end..] } else { &line.text[..right.start] };
            findings.state(
                line.names[actor].person,
                Kind::Role,
                trimmed(character),
                Source::Beside,
            );
        }
    }
}
