//! Takes a page through the tagger, and draws up the list of people from what was seen.

use std::sync::Arc;

use super::draining::draining;
use super::evidence::{self, Clues};
use super::inflection::without_genitive;
use super::joins::join;
use super::merge::{Group, merge};
use super::parts::Parts;
use super::proposals::spans;
use super::sightings::{Form, Sightings};
use super::tagged::Tagged;
use super::tagging_threads::{Recorder, Role, TaggingThreads};
use super::tally::Setting;
use super::usage::Usage;
use crate::names::{Candidate, Naming, fold};
use crate::page::{Block, Credit};

/// Not even a doubtful candidate scores less.
const MIN_SCORE: f32 = 0.03;

#[derive(Default)]
pub(crate) struct Finder {
    threads: TaggingThreads<Seen>,
}

#[derive(Default)]
struct Seen {
    usage: Usage,
    sightings: Sightings,
}

impl Finder {
    pub(crate) fn read(&mut self, block: &Arc<Block>, number: u32, keep_mentions: bool) {
        self.threads.push(Arc::clone(block), Role::Text { number, keep_mentions });
    }

    /// A credit may be a byline or a newsroom, so it is tagged like any other text.
    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        let block = Block::of_text(without_nickname(&credit.text));
        let role = Role::Credit { typed_as_person: credit.typed_as_person };
        self.threads.push(block, role);
    }

    /// What `pick` makes of every candidate, however unlikely, and the clues behind its score.
    pub(super) fn candidates<T>(&mut self, pick: fn(Candidate, &Clues) -> Option<T>) -> Vec<T> {
        let mut seen = self.threads.finish();
        seen.sightings.consult_lists();
        let mut picked = Vec::with_capacity(seen.sightings.forms.len());
        picked.extend(seen.candidates().filter_map(|(person, clues)| pick(person, &clues)));
        picked
    }

    pub(crate) fn people(&mut self) -> Vec<Candidate> {
        self.candidates(|person, _| (person.score >= MIN_SCORE).then_some(person))
    }
}

impl Recorder for Seen {
    fn record(&mut self, line: &Tagged<'_>, role: Role) {
        self.usage.read(line.tokens, line.tags);
        let mut spans = spans(line);
        join(line, &mut spans, &self.usage);
        match role {
            Role::Text { number, keep_mentions } => {
                self.sightings.read(line, spans, number, keep_mentions);
            }
            Role::Credit { typed_as_person } => {
                self.sightings.read_credit(line, &spans, typed_as_person);
            }
        }
    }
}

impl Seen {
    fn candidates(&self) -> impl Iterator<Item = (Candidate, Clues)> {
        let mut groups = merge(&self.sightings.forms, self.usage.languages.grammar());
        groups.sort_by_cached_key(|group| self.sightings.forms[self.first_form(group)].order);
        draining(groups).map(|group| {
            let name = &self.sightings.forms[group.forms[0]].text;
            let clues = evidence::clues(name, &group, &self.usage);
            (self.person(&group, evidence::score(&clues, &group)), clues)
        })
    }

    /// The form met first in the text, or else in the metadata.
    fn first_form(&self, group: &Group) -> usize {
        let place = |&at: &usize| {
            let form = &self.sightings.forms[at];
            (form.tally.mentions == 0, form.order)
        };
        let first = group.forms.iter().copied().min_by_key(place);
        first.unwrap_or_default()
    }

    /// The form without a German genitive, or the "M." that French sentences and rolls have for "Monsieur".
    fn bare_name<'a>(&self, form: &'a Form, group: &Group) -> &'a str {
        let has = |setting| form.tally.settings.has(setting);
        let is_in_sentence = has(Setting::AfterLowerCase) || has(Setting::BeforeLowerCase);
        let words = || form.text.split(' ');
        let is_in_roll = words().count() > 2
            && words().skip(1).any(|word| word.len() > 3 && !word.contains(char::is_lowercase));
        let bare = match &self.usage.languages {
            page if page.is_german() && has(Setting::BeforeCapital) => without_genitive(&form.text),
            page if page.is_french() && is_in_sentence || is_in_roll => {
                form.text.strip_prefix("M. ")
            }
            _ => None,
        };
        let is_no_other_row = |bare: &&str| {
            let position = self.sightings.position_of(bare);
            position.is_none_or(|at| group.forms.contains(&at))
        };
        bare.filter(is_no_other_row).unwrap_or(&form.text)
    }

    fn person(&self, group: &Group, score: f32) -> Candidate {
        let forms = || group.forms.iter().map(|&at| &self.sightings.forms[at]);
        let fullest = &self.sightings.forms[group.forms[0]];
        let shown = forms().find(|form| form.tally.is_seen()).unwrap_or(fullest);
        let name = self.bare_name(shown, group);
        let has_assembled = forms().any(|form| form.written.is_some());
        let mut written = vec![name];
        for form in forms() {
            let text = form.written.as_deref().unwrap_or(&form.text);
            // Only an assembled form can repeat another.
            if text != name && !(has_assembled && written.contains(&text)) {
                written.push(text);
            }
        }
        let Parts { given, family } = Parts::of(name, &written, &self.usage.languages);
        // Of "Voss Ida" and "Ida Voss", the second is shown.
        let is_in_order = |form: &&str| {
            let rest = given.as_deref().and_then(|given| form.strip_prefix(given));
            form.len() >= name.len()
                && rest.and_then(|rest| rest.strip_prefix(' ')) == Some(&family)
        };
        let in_order = written.iter().position(is_in_order).unwrap_or(0);
        written[..=in_order].rotate_right(1);
        let name = written[0];
        let first = &self.sightings.forms[self.first_form(group)];
        let is_own_context = first.context.is_empty() && first.tally.mentions > 0;
        let mentions = group.forms.iter().flat_map(|&at| self.sightings.mentions_of(at));
        let mut mentions: Vec<_> = mentions.copied().collect();
        mentions.sort_unstable();
        let count = group.own.mentions as usize + group.joined().mentions as usize;
        Candidate {
            naming: Naming::new(written, &fold(name), given.as_deref(), Some(&family)),
            count: count.max(1),
            score,
            in_metadata: group.own.credits > 0 || group.joined().credits > 0,
            is_full_name: group.words > 1 && name.contains([' ', '.']),
            context: if is_own_context { (*first.text).into() } else { Arc::clone(&first.context) },
            first_mention: first.first_mention,
            mentions,
        }
    }
}

/// Drops brackets after a given name, as in "Robert (Bob) Lind".
fn without_nickname(credit: &str) -> String {
    let parts = credit.split_once(" (").zip(credit.split_once(") "));
    match parts {
        Some(((before, _), (_, after)))
            if !before.contains(' ') && after.starts_with(char::is_uppercase) =>
        {
            format!("{before} {after}")
        }
        _ => credit.to_owned(),
    }
}
