//! Takes a page through the networks, and draws up the list of people from what was seen.

use std::iter::once;
use std::ops::Range;

use super::evidence;
use super::lists::Lists;
use super::merge::{Group, merge};
use super::network::Tagger;
use super::sightings::{Name, Reading, Sightings, Source};
use super::spans::spans;
use super::units::{Class, Line, Writing};
use crate::names::{Candidate, Naming};
use crate::page::{Block, Credit};

/// Not even a doubtful candidate scores less.
const MIN_SCORE: f32 = 0.05;
/// Text is Japanese if it has a kana for so many Han characters.
const HAN_TO_A_KANA: usize = 10;

#[derive(Default)]
pub(crate) struct Finder {
    line: Line,
    tagger: Tagger,
    sightings: Sightings,
    lists: Lists,
    /// Of the page so far.
    letters: Letters,
}

pub(crate) struct Found {
    pub person: Candidate,
    /// Their name in Latin letters, as the page gives it in brackets.
    pub glosses: Vec<String>,
}

#[derive(Default)]
struct Letters {
    han: usize,
    kana: usize,
    hangul: usize,
    in_words: usize,
}

impl Letters {
    fn add(&mut self, line: &Line) {
        for unit in &line.units {
            match unit.class {
                Class::Han => self.han += 1,
                Class::Hiragana | Class::Katakana => self.kana += 1,
                Class::Hangul => self.hangul += 1,
                class => self.in_words += usize::from(class.writing().is_some()),
            }
        }
    }

    fn is_japanese(&self) -> bool {
        self.kana * HAN_TO_A_KANA > self.han
    }

    /// Han characters among more Hangul only spell out the word before them.
    fn writings(&self) -> impl Iterator<Item = Writing> + use<> {
        let is_used = [self.han + self.kana > self.hangul, self.hangul > 0, self.in_words > 0];
        let all = [Writing::Han, Writing::Hangul, Writing::Words].into_iter().zip(is_used);
        all.filter_map(|(writing, is_used)| is_used.then_some(writing))
    }
}

impl Finder {
    pub(crate) fn read(&mut self, block: &Block, number: u32, keep_mentions: bool) {
        self.tag(block, Source::Text { number, keep_mentions });
    }

    /// A credit may be a byline or a newsroom, so it is tagged like any other text.
    pub(crate) fn read_credit(&mut self, credit: &Credit) {
        self.tag(&Block { text: credit.text.clone(), ..Block::default() }, Source::Credit);
    }

    fn tag(&mut self, block: &Block, source: Source) {
        self.line.read(&block.text, &block.seams);
        let (line, mut own) = (&self.line, Letters::default());
        own.add(line);
        self.letters.add(line);
        for writing in own.writings() {
            let is_japanese =
                writing == Writing::Han && (own.is_japanese() || self.letters.is_japanese());
            let mut spans = spans(line, &self.tagger.tag(line, writing, is_japanese), writing);
            let entries = match source {
                Source::Text { .. } => &self.lists.read(block, line, writing, &mut spans),
                Source::Credit => &Vec::new(),
            };
            let spans = &spans;
            let reading = Reading { block, source, line, writing, is_japanese, spans, entries };
            self.sightings.read(&reading);
        }
    }

    /// In no particular order.
    pub(crate) fn people(&self) -> Vec<Found> {
        let names = &self.sightings.names;
        let scores: Vec<_> = names.iter().map(|name| evidence::score(name, &self.lists)).collect();
        let groups = merge(names, &scores).into_iter().filter(|group| group.score >= MIN_SCORE);
        groups.map(|group| found(names, &group)).collect()
    }
}

fn found(names: &[Name], group: &Group) -> Found {
    let fullest = &names[group.fullest];
    let others: Vec<_> = group.others.iter().map(|&at| &names[at]).collect();
    let all = || once(fullest).chain(others.iter().copied());
    let name = &fullest.spellings[0];
    let part = |bytes: &Option<Range<usize>>| bytes.clone().map(|bytes| &name[bytes]);
    let first = all().filter(|name| name.count > 0).min_by_key(|name| name.first_mention);
    let mut mentions: Vec<_> = all().flat_map(|name| &name.mentions).copied().collect();
    mentions.sort_unstable();
    let forms = all().flat_map(|name| &name.spellings).map(String::as_str);
    let (given, family) = (part(&fullest.parts.given), part(&fullest.parts.family));
    let person = Candidate {
        naming: Naming::new(forms, &fullest.key, given, family),
        count: all().map(|name| name.count as usize).sum::<usize>().max(1),
        score: evidence::score_with_short_forms(group.score, fullest, &others),
        in_metadata: all().any(|name| name.is_credited),
        is_full_name: fullest.parts.is_full_name(),
        context: first.map(|name| name.context.as_str().into()).unwrap_or_default(),
        first_mention: first.and_then(|name| name.first_mention),
        mentions,
    };
    Found { person, glosses: all().filter_map(|name| name.gloss.clone()).collect() }
}
