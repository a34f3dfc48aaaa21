//! Remembers each distinct form of a name, with what its mentions had in common.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::spans::Span;
use super::tagger::{Key, Shape, Tag, Token};
use crate::names::candidate::{Mention, on_one_line, sentence_around};
use crate::page::{Block, BlockKind, Landmark};

/// Past so many forms only likely names are added, so that noise cannot fill the memory.
const MAX_FORMS_WITH_DOUBTFUL: usize = 20_000;
/// Past this much context in all, a new name is its own context.
const MAX_CONTEXT_BYTES: usize = 4 << 20;
const LIKELY: f32 = 0.5;

/// Something that can be said of a mention.
#[derive(Clone, Copy, Debug)]
pub(super) enum Setting {
    WholeBlock,
    StartsBlock,
    AfterLowerCase,
    BeforeLowerCase,
    /// It touches another word with a capital, as in a headline or the name of a firm.
    AfterCapital,
    BeforeCapital,
    Hyphenated,
    Quoted,
    /// The name before or after it in the block is a likely one, and close by.
    InEnumeration,
    /// One of the short blocks just above is a likely name.
    UnderName,
    /// The block just below is little more than a likely name.
    AboveName,
    /// Several of the blocks above are, as in a cast list.
    InList,
    InContent,
    OutsideImageText,
    Credited,
    TypedAsPerson,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings(u32);

impl Settings {
    fn of<const N: usize>(answers: [(Setting, bool); N]) -> Self {
        let bit = |(setting, holds)| u32::from(holds) << setting as u32;
        Self(answers.into_iter().map(bit).sum())
    }

    pub(super) fn has(self, setting: Setting) -> bool {
        self.0 >> setting as u32 & 1 == 1
    }
}

/// What the mentions of a form, or of all the forms of a person, add up to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub mentions: u32,
    pub credits: u32,
    pub best_exact: f32,
    pub best_person: f32,
    pub total_person: f32,
    pub total_place: f32,
    pub total_organisation: f32,
    /// Those that hold for any mention.
    pub settings: Settings,
}

impl Tally {
    fn of(span: &Span, tags: &[Tag], settings: Settings) -> Self {
        let (first, last) = (&tags[span.tags.start], &tags[span.tags.end - 1]);
        let is_credit = settings.has(Setting::Credited);
        Self {
            mentions: u32::from(!is_credit),
            credits: u32::from(is_credit),
            best_exact: span.exact,
            best_person: span.person,
            total_person: span.person,
            total_place: first.place.midpoint(last.place),
            total_organisation: first.organisation.midpoint(last.organisation),
            settings,
        }
    }

    /// Whether the name is anywhere but in the `alt` text of images.
    pub(super) fn is_seen(&self) -> bool {
        self.credits > 0 || self.settings.has(Setting::OutsideImageText)
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.mentions = self.mentions.saturating_add(other.mentions);
        self.credits = self.credits.saturating_add(other.credits);
        self.best_exact = self.best_exact.max(other.best_exact);
        self.best_person = self.best_person.max(other.best_person);
        self.total_person += other.total_person;
        self.total_place += other.total_place;
        self.total_organisation += other.total_organisation;
        self.settings.0 |= other.settings.0;
    }
}

/// One way in which a name is written.
#[derive(Default)]
pub(super) struct Form {
    pub text: Box<str>,
    pub tally: Tally,
    /// How many names came before its first mention in the text, or else its first credit.
    pub order: usize,
    pub context: Box<str>,
    pub first_mention: Option<Mention>,
    pub mentions: Vec<Mention>,
}

/// A block with all that the tagger made of it.
pub(super) struct Reading<'a> {
    pub block: &'a Block,
    pub tokens: &'a [Token<'a>],
    pub tags: &'a [Tag],
    pub spans: &'a [Span],
}

#[derive(Default)]
pub(super) struct Sightings {
    pub forms: Vec<Form>,
    positions: HashMap<Key, usize>,
    seen: usize,
    context_bytes: usize,
    /// A bit for each of the latest blocks, set if it was little more than a likely name.
    latest_blocks: u8,
    /// The form that filled the latest block, however unlikely a name it was.
    latest_filling: Option<usize>,
}

impl Sightings {
    pub(super) fn read(&mut self, reading: &Reading<'_>, number: u32, keep_mentions: bool) {
        let text = &reading.block.text;
        let fills_block = |span: &Span| span.bytes.len() * 2 > text.len();
        let is_name = (reading.spans.iter()).any(|span| span.person > LIKELY && fills_block(span));
        if let Some(above) = self.latest_filling.take() {
            self.forms[above].tally.settings.0 |= Settings::of([(Setting::AboveName, is_name)]).0;
        }
        for (at, span) in reading.spans.iter().enumerate() {
            let settings = reading.settings(at, self.latest_blocks);
            let has_room = self.context_bytes < MAX_CONTEXT_BYTES;
            let order = self.seen;
            let Some(position) = self.add(reading, span, settings) else {
                continue;
            };
            if fills_block(span) {
                self.latest_filling = Some(position);
            }
            let form = &mut self.forms[position];
            let mention = Mention::new(number, &span.bytes);
            form.mentions.extend(keep_mentions.then_some(mention));
            if form.tally.mentions == 1 {
                (form.order, form.first_mention) = (order, Some(mention));
                if has_room {
                    form.context = on_one_line(&text[sentence_around(text, &span.bytes)]).into();
                    self.context_bytes += form.context.len();
                }
            }
        }
        self.latest_blocks = self.latest_blocks << 1 | u8::from(is_name);
    }

    pub(super) fn read_credit(&mut self, reading: &Reading<'_>, typed_as_person: bool) {
        for span in reading.spans {
            let is_whole = span.bytes.len() == reading.block.text.len();
            let settings = Settings::of([
                (Setting::Credited, true),
                (Setting::TypedAsPerson, typed_as_person && is_whole),
                (Setting::WholeBlock, is_whole),
                (Setting::StartsBlock, span.bytes.start == 0),
            ]);
            self.add(reading, span, settings);
        }
    }

    pub(super) fn position_of(&self, form: &str) -> Option<usize> {
        self.positions.get(&Key::of(form.chars())).copied()
    }

    /// Gives the position among the forms.
    fn add(&mut self, reading: &Reading<'_>, span: &Span, settings: Settings) -> Option<usize> {
        let text = &reading.block.text[span.bytes.clone()];
        let key = Key::of(text.chars().map(|c| if c == '\n' { ' ' } else { c }));
        let is_among_capitals =
            settings.has(Setting::AfterCapital) && settings.has(Setting::BeforeCapital);
        let is_doubtful = span.exact < LIKELY || is_among_capitals;
        let position = match self.positions.entry(key) {
            Entry::Occupied(known) => *known.get(),
            _ if is_doubtful && self.forms.len() > MAX_FORMS_WITH_DOUBTFUL => return None,
            Entry::Vacant(new) => {
                self.forms.push(Form {
                    text: on_one_line(text).into(),
                    order: self.seen,
                    ..Form::default()
                });
                *new.insert(self.forms.len() - 1)
            }
        };
        self.seen += 1;
        let tally = &mut self.forms[position].tally;
        tally.add(&Tally::of(span, reading.tags, settings));
        Some(position)
    }
}

impl Reading<'_> {
    fn settings(&self, at: usize, latest_blocks: u8) -> Settings {
        let span = &self.spans[at];
        let own = span.tokens(self.tags);
        let (before, after) = (self.tokens[..own.start].last(), self.tokens.get(own.end));
        let is_lower_case = |token: &Token<'_>| token.shape == Shape::Lower;
        let has_capital = |token: &Token<'_>| token.shape.has_capital();
        let is_joiner = |token: &Token<'_>| token.is_hyphen() && !token.spaced;
        let is_likely_and_close = |other: &Span| {
            let theirs = other.tokens(self.tags);
            other.person > LIKELY && theirs.start.max(own.start) - theirs.end.min(own.end) == 1
        };
        let mut neighbours = (self.spans[..at].last().into_iter()).chain(self.spans.get(at + 1));
        let is_quoted = before.is_some_and(Token::is_quote) && after.is_some_and(Token::is_quote);
        let is_hyphenated = before.is_some_and(is_joiner) || after.is_some_and(is_joiner);
        let Block { text, kind, place, .. } = self.block;
        let is_menu = place.landmark() == Some(Landmark::Navigation) || *kind == BlockKind::Control;
        Settings::of([
            (Setting::WholeBlock, span.bytes.len() == text.len()),
            (Setting::StartsBlock, before.is_none()),
            (Setting::AfterLowerCase, before.is_some_and(is_lower_case)),
            (Setting::BeforeLowerCase, after.is_some_and(is_lower_case)),
            (Setting::AfterCapital, before.is_some_and(has_capital)),
            (Setting::BeforeCapital, after.is_some_and(has_capital)),
            (Setting::Hyphenated, is_hyphenated),
            (Setting::Quoted, is_quoted),
            (Setting::InEnumeration, neighbours.any(is_likely_and_close)),
            (Setting::UnderName, latest_blocks & 0b111 != 0),
            (Setting::InList, latest_blocks.count_ones() >= 3),
            (Setting::InContent, !is_menu),
            (Setting::OutsideImageText, *kind != BlockKind::ImageText),
        ])
    }
}
