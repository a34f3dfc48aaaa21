//! Takes a role from the heading above a group of names.

use std::iter::successors;

use foldhash::{HashMap, HashSet};

use super::findings::{Claim, Findings, Guess, Source};
use super::lines::Line;
use super::phrase::{Kind, Phrase, is_interface, kind, names_a_group, trimmed};
use super::vocabulary::{WORDS, words};
use crate::names::fold;
use crate::page::{BlockKind, Heading, Part};

pub(super) fn read<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    let naming = lines.iter().filter(|line| line.is_heading() && !line.names.is_empty());
    let naming: HashSet<&str> = naming.map(|line| line.text).collect();
    let captions = lines.iter().filter(|line| line.block.kind == BlockKind::Caption);
    let captions: HashMap<usize, &str> = captions
        .filter_map(|line| Some((line.block.place.within(Part::Table)?.identity(), line.text)))
        .collect();
    let mut kinds: HashMap<&str, Kind> = HashMap::default();
    for line in lines.iter().filter(|line| !line.entries.is_empty() && !line.is_marginal()) {
        let own_level =
            if let BlockKind::Heading(level) = line.block.kind { level } else { u8::MAX };
        let above = successors(line.block.heading.as_deref(), |heading| heading.outer.as_deref());
        // A page that gives names and groups the same rank has no outer heading to go by.
        let is_over =
            |heading: &&Heading| heading.level <= own_level && !naming.contains(&*heading.text);
        let caption =
            line.cell.and_then(|cell| captions.get(&cell.table.identity())).map(|text| (*text, 0));
        let headings = caption
            .into_iter()
            .chain(above.filter(is_over).map(|heading| (&*heading.text, heading.level)));
        let mut has_role = false;
        for (index, (text, level)) in headings.take(3).enumerate() {
            let text = trimmed(text);
            let kind = *kinds.entry(text).or_insert_with(|| kind_of_heading(text));
            for entry in line
                .entries
                .iter()
                .filter(|entry| entry.label.is_empty() || kind == Kind::Affiliation)
            {
                match kind {
                    Kind::Affiliation if level == 1 => {}
                    _ if index == 0 && level > 1 => findings.claim(Claim {
                        person: entry.person,
                        phrase: Phrase { text, kind },
                        source: Source::Group,
                        ballot: (level.into(), usize::MAX - 1),
                        guess: Guess::Acronym,
                    }),
                    Kind::Role if has_role => {}
                    _ => findings.state(entry.person, kind, text, Source::Heading),
                }
            }
            has_role |= kind == Kind::Role;
        }
    }
}

fn kind_of_heading(text: &str) -> Kind {
    match kind(text) {
        _ if is_interface(text) && !words(text).any(|word| WORDS.group.has(&fold(word))) => {
            Kind::Other
        }
        _ if names_a_group(text) => Kind::Role,
        Kind::Unknown if text.chars().count() < 3 || text.split(' ').count() > 5 => Kind::Other,
        // A headline may have the name of a firm in it.
        Kind::Affiliation if text.contains(char::is_numeric) || words(text).count() > 8 => {
            Kind::Other
        }
        kind => kind,
    }
}
