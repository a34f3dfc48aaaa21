//! What the mentions of a name had in common.

use super::span::{LIKELY, Span};
use super::tagged::Tagged;
use super::tagger::{Shape, Tag, Token};
use crate::page::{Block, BlockKind, Landmark};

/// Siblings who give less than this say nothing.
pub(super) const MIN_VOUCHED: f32 = 0.3;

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
    /// The tagger proposed it, and not just its place in a list.
    Tagged,
    /// A citation, a "Jr." or the heading of a column says that it is a name.
    Attested,
    Credited,
    TypedAsPerson,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings(u32);

impl Settings {
    pub(super) fn of<const N: usize>(answers: [(Setting, bool); N]) -> Self {
        let bit = |(setting, holds)| u32::from(holds) << setting as u32;
        Self(answers.into_iter().map(bit).sum())
    }

    pub(super) fn add(&mut self, other: Self) {
        self.0 |= other.0;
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
    /// The highest chance of a person that its siblings in a list give it.
    pub vouched: f32,
    /// How many of the mentions stand in columns of places or organisations.
    pub among_things: f32,
    /// Those that hold for any mention.
    pub settings: Settings,
}

impl Tally {
    pub(super) fn of(span: &Span, line: &Tagged<'_>, settings: Settings) -> Self {
        let tags = line.tags_of(&span.tokens);
        let at_ends = |chance: fn(&Tag) -> f32| {
            tags.first().map_or(0.0, chance).midpoint(tags.last().map_or(0.0, chance))
        };
        let is_credit = settings.has(Setting::Credited);
        Self {
            mentions: u32::from(!is_credit),
            credits: u32::from(is_credit),
            best_exact: span.exact,
            best_person: span.person,
            total_person: span.person,
            total_place: at_ends(|tag| tag.place),
            total_organisation: at_ends(|tag| tag.organisation),
            settings,
            ..Self::default()
        }
    }

    /// The chance that a name has just these edges, by the tagger or by its siblings.
    pub(super) fn trust(&self) -> f32 {
        self.best_exact.max(if self.vouched > LIKELY { self.vouched } else { 0.0 })
    }

    /// Whether it is only a guess that no list bore out.
    pub(super) fn is_baseless(&self) -> bool {
        !self.settings.has(Setting::Tagged) && self.vouched < MIN_VOUCHED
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
        self.settings.add(other.settings);
        self.vouched = self.vouched.max(other.vouched);
        self.among_things += other.among_things;
    }
}

impl Tagged<'_> {
    /// `latest_blocks` has a bit for each block above that was little more than a likely name.
    pub(super) fn settings(&self, spans: &[Span], at: usize, latest_blocks: u8) -> Settings {
        let span = &spans[at];
        let own = &span.tokens;
        let (before, after) = (self.tokens[..own.start].last(), self.tokens.get(own.end));
        let is_lower_case = |token: &Token<'_>| token.shape == Shape::Lower;
        let has_capital = |token: &Token<'_>| token.shape.has_capital();
        let is_joiner = |token: &Token<'_>| token.is_hyphen() && !token.spaced;
        let is_likely_and_close = |other: &Span| {
            let theirs = &other.tokens;
            other.person > LIKELY && theirs.start.max(own.start) - theirs.end.min(own.end) == 1
        };
        let mut neighbours = (spans[..at].last().into_iter()).chain(spans.get(at + 1));
        let is_quoted = before.is_some_and(Token::is_quote) && after.is_some_and(Token::is_quote);
        let is_hyphenated = before.is_some_and(is_joiner) || after.is_some_and(is_joiner);
        let Block { kind, place, .. } = self.block;
        let is_menu = place.landmark() == Some(Landmark::Navigation) || *kind == BlockKind::Control;
        Settings::of([
            (Setting::WholeBlock, own.len() == self.tokens.len()),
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
            (Setting::Tagged, !span.is_guess),
            (Setting::Attested, span.is_attested),
        ])
    }
}
