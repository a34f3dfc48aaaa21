//! Remembers each distinct name, with what its mentions had in common.

use std::ops::Range;

use foldhash::HashMap;

use super::features::extended;
use super::lexicon::Facts;
use super::lists::Entry;
use super::parts::{Parts, letters};
use super::spans::{JOINERS, Span};
use super::units::{Class, Line, Writing, plain};
use crate::names::candidate::{Mention, on_one_line, sentence_around};
use crate::names::fold;
use crate::names::table::Key;
use crate::page::{Block, BlockKind, Landmark};

/// Past so many names only likely ones are added, so that noise cannot fill the memory.
const MAX_NAMES_WITH_DOUBTFUL: usize = 20_000;
/// Past this much context in all, a new name is its own context.
const MAX_CONTEXT_BYTES: usize = 4 << 20;
const MAX_SPELLINGS: usize = 16;
const MAX_GLOSS_BYTES: usize = 80;
pub(super) const LIKELY: f32 = 0.5;

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Text { number: u32, keep_mentions: bool },
    Credit,
}

/// A block with all that the tagger made of it.
pub(super) struct Reading<'a> {
    pub block: &'a Block,
    pub source: Source,
    pub line: &'a Line,
    pub writing: Writing,
    pub is_japanese: bool,
    pub spans: &'a [Span],
    /// By the first unit of their span.
    pub entries: &'a [(usize, Entry)],
}

/// Names that differ only in spaces, dots, vowel points or the form of a character are one.
#[derive(Default)]
pub(super) struct Name {
    pub key: String,
    /// As written. `parts` are those of the first.
    pub spellings: Vec<String>,
    pub parts: Parts,
    /// The Latin spelling that follows it in brackets.
    pub gloss: Option<String>,
    pub count: u32,
    pub is_credited: bool,
    pub best_chance: f32,
    pub total_chance: f32,
    /// How often its letters occur, as a name or as anything else.
    pub occurrences: f32,
    /// Whether it is anywhere but in the `alt` text of images.
    pub is_seen: bool,
    pub is_in_content: bool,
    pub entry: Option<Entry>,
    pub context: String,
    pub first_mention: Option<Mention>,
    pub mentions: Vec<Mention>,
}

#[derive(Default)]
pub(super) struct Sightings {
    pub names: Vec<Name>,
    positions: HashMap<String, usize>,
    /// Each beginning of a likely name, and the name's position where it is all of it.
    beginnings: HashMap<Key, Option<usize>>,
    context_bytes: usize,
}

impl Sightings {
    pub(super) fn read(&mut self, reading: &Reading<'_>) {
        let mut done = 0;
        for span in reading.spans {
            self.find_again(reading, done..span.units.start);
            self.add(reading, span);
            done = span.units.end;
        }
        self.find_again(reading, done..reading.line.units.len());
    }

    /// Looks for likely names where the tagger saw none. A full name is a mention even there,
    /// while a short one is a common word as well, which counts against it.
    fn find_again(&mut self, reading: &Reading<'_>, mut units: Range<usize>) {
        while !self.beginnings.is_empty()
            && let Some(start) = units.next()
        {
            let (mut key, mut longest) = (Key::EMPTY, None);
            for end in start..units.end {
                key = extended(key, reading.line.letters_of(end));
                let Some(whole) = self.beginnings.get(&key) else { break };
                longest = whole.map(|position| (position, end + 1)).or(longest);
            }
            let Some((position, end)) = longest else { continue };
            let span = Span::whole(reading.line, start..end, 0.0);
            if self.names[position].parts.is_full_name() && span.letters.len() > 2 {
                self.add(reading, &Span { chance: self.names[position].best_chance / 2.0, ..span });
            } else {
                self.names[position].occurrences += 1.0;
            }
            units.start = end;
        }
    }

    fn add(&mut self, reading: &Reading<'_>, span: &Span) {
        let Reading { block, line, .. } = reading;
        let (bytes, restored) = written(line, &block.text, span);
        let spelling = on_one_line(&block.text[bytes.clone()]);
        let Some(position) =
            self.position_for(restored.as_ref().unwrap_or(&spelling), reading, span)
        else {
            return;
        };
        if span.chance >= LIKELY && self.names[position].best_chance < LIKELY {
            self.watch_for(position, line, span);
        }
        let name = &mut self.names[position];
        if !name.spellings.contains(&spelling) {
            if name.spellings.len() == MAX_SPELLINGS {
                return;
            }
            name.spellings.push(spelling);
        }
        name.best_chance = name.best_chance.max(span.chance);
        name.total_chance += span.chance;
        name.occurrences += 1.0;
        name.is_seen |= block.kind != BlockKind::ImageText;
        name.is_in_content |= block.kind != BlockKind::Control
            && block.place.landmark() != Some(Landmark::Navigation);
        name.gloss = name.gloss.take().or_else(|| gloss(&block.text[bytes.end..]));
        let entry = reading.entries.binary_search_by_key(&span.units.start, |&(unit, _)| unit);
        name.entry = name.entry.or(entry.ok().map(|at| reading.entries[at].1));
        let Source::Text { number, keep_mentions } = reading.source else {
            name.is_credited = true;
            return;
        };
        let mention = Mention::new(number, &bytes);
        name.count = name.count.saturating_add(1);
        name.mentions.extend(keep_mentions.then_some(mention));
        if name.first_mention.is_none() {
            name.first_mention = Some(mention);
            let has_room = self.context_bytes < MAX_CONTEXT_BYTES;
            let context = if has_room { sentence(&block.text, &bytes) } else { &block.text[bytes] };
            name.context = on_one_line(context);
            self.context_bytes += name.context.len();
        }
    }

    fn position_for(&mut self, text: &str, reading: &Reading<'_>, span: &Span) -> Option<usize> {
        let key = key_of(text);
        if let Some(&position) = self.positions.get(&key) {
            return Some(position);
        }
        if span.chance < LIKELY && self.names.len() >= MAX_NAMES_WITH_DOUBTFUL {
            return None;
        }
        self.positions.insert(key.clone(), self.names.len());
        let parts = Parts::of(text, reading.writing, reading.is_japanese);
        self.names.push(Name { key, spellings: vec![text.to_owned()], parts, ..Name::default() });
        Some(self.names.len() - 1)
    }

    fn watch_for(&mut self, position: usize, line: &Line, span: &Span) {
        // A lone character is part of too many words for its other uses to say anything.
        if span.letters.len() < 2 || self.names.len() > MAX_NAMES_WITH_DOUBTFUL {
            return;
        }
        let mut key = Key::EMPTY;
        for unit in &line.units[span.units.clone()] {
            let own =
                unit.letters.start.max(span.letters.start)..unit.letters.end.min(span.letters.end);
            key = extended(key, line.letters.get(own).unwrap_or_default());
            self.beginnings.entry(key).or_default();
        }
        self.beginnings.insert(key, Some(position));
    }
}

/// What all the spellings of a name share.
pub(super) fn key_of(text: &str) -> String {
    let kept = text.chars().filter_map(|character| match plain(character) {
        (_, Class::Ignored | Class::Space) => None,
        (letter, _) if JOINERS.contains(&letter) => None,
        ('〇', _) | (_, Class::Digit | Class::OtherLetter) => Some(character),
        (letter, _) => Some(letter),
    });
    fold(&kept.collect::<String>())
}

/// The bytes of a mention, and the name where they do not spell it: Arabic's ل takes the place of
/// the first letter of the article, so that the two cannot be parted.
fn written(line: &Line, text: &str, span: &Span) -> (Range<usize>, Option<String>) {
    let (bytes, word) = (line.bytes_of(&span.letters), &line.units[span.units.start].letters);
    let (prefix, rest) = line.letters[word.clone()].split_at(span.letters.start - word.start);
    if prefix.ends_with(&['ل']) && rest.starts_with(&['ل']) && !Facts::of(rest).is_name() {
        let restored = format!("ا{}", on_one_line(&text[bytes.clone()]));
        return (line.bytes[span.letters.start - 1].start..bytes.end, Some(restored));
    }
    (bytes, None)
}

fn gloss(after: &str) -> Option<String> {
    let inside = after.trim_start_matches(' ').strip_prefix(['(', '（'])?;
    let inside = &inside[..inside.floor_char_boundary(MAX_GLOSS_BYTES)];
    let gloss = inside[..inside.find([')', '）', ',', '，', '、', '،'])?].trim();
    letters(gloss).starts_with(&['A']).then(|| gloss.to_owned())
}

/// These scripts have stops of their own, and some put no space after them.
fn sentence<'a>(text: &'a str, name: &Range<usize>) -> &'a str {
    const STOPS: [char; 5] = ['。', '！', '？', '।', '؟'];
    let widest = sentence_around(text, name);
    let (before, after) =
        (&text[widest.start..name.start], &text[name.end..widest.end.max(name.end)]);
    let start = name.start - before.rsplit(STOPS).next().map_or(0, str::len);
    let end = name.end + after.split_inclusive(STOPS).next().map_or(0, str::len);
    text[start..end].trim_start()
}
