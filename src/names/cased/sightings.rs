//! Remembers each distinct form of a name, with what its mentions had in common.

use std::collections::hash_map;
use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::lists::{Entry, Lists};
use super::span::{LIKELY, Span};
use super::tagged::Tagged;
use super::tagger::Key;
use super::tally::{Setting, Settings, Tally};
use crate::names::candidate::{Mention, on_one_line, sentence_around};

/// Past so many forms only likely names are added, so that noise cannot fill the memory.
const MAX_FORMS_WITH_DOUBTFUL: usize = 20_000;
/// Past this much context in all, a new name is its own context.
const MAX_CONTEXT_BYTES: usize = 4 << 20;

/// One way in which a name is written.
#[derive(Default)]
pub(super) struct Form {
    pub text: Box<str>,
    /// What the page has, if `text` was assembled from pieces.
    pub written: Option<Box<str>>,
    pub tally: Tally,
    /// How many names came before its first mention in the text, or else its first credit.
    pub order: u32,
    pub context: Arc<str>,
    pub first_mention: Option<Mention>,
    /// The place in a list that says most about it.
    pub entry: Option<Entry>,
    /// How many of its mentions are in lists.
    pub entries: u16,
}

impl Form {
    fn enter(&mut self, entries: impl Iterator<Item = Entry>, lists: &Lists) {
        let mut is_listed = false;
        for entry in entries {
            is_listed = true;
            let says = |entry: &Entry| (lists.vouching(entry), lists.among_things(entry));
            if self.entry.is_none_or(|held| says(&held) <= says(&entry)) {
                self.entry = Some(entry);
            }
        }
        self.entries = self.entries.saturating_add(is_listed.into());
    }
}

#[derive(Default)]
pub(super) struct Sightings {
    pub forms: Vec<Form>,
    positions: HashMap<Key, usize>,
    /// Those of each form. They are apart from the forms, so that they take no room unless kept.
    mentions: Vec<Vec<Mention>>,
    lists: Lists,
    seen: u32,
    context_bytes: usize,
    /// A bit for each of the latest blocks, set if it was little more than a likely name.
    latest_blocks: u8,
    /// The form that filled the latest block, however unlikely a name it was.
    latest_filling: Option<usize>,
}

impl Sightings {
    pub(super) fn read(
        &mut self,
        line: &Tagged<'_>,
        mut spans: Vec<Span>,
        number: u32,
        keep_mentions: bool,
    ) {
        let mut entries = self.lists.read(line, &mut spans);
        entries.sort_by_key(|(tokens, _)| tokens.start);
        let text = &line.block.text;
        let fills_block = |span: &Span| line.bytes_of(&span.tokens).len() * 2 > text.len();
        let is_name = spans.iter().any(|span| span.person > LIKELY && fills_block(span));
        if let Some(above) = self.latest_filling.take() {
            self.forms[above].tally.settings.add(Settings::of([(Setting::AboveName, is_name)]));
        }
        for (at, span) in spans.iter().enumerate() {
            let settings = line.settings(&spans, at, self.latest_blocks);
            let has_room = self.context_bytes < MAX_CONTEXT_BYTES;
            let order = self.seen;
            let Some(position) = self.add(line, span, settings) else {
                continue;
            };
            if fills_block(span) {
                self.latest_filling = Some(position);
            }
            let form = &mut self.forms[position];
            form.enter(entries_around(&entries, span.tokens.start), &self.lists);
            let bytes = line.bytes_of(&span.tokens);
            let mention = Mention::new(number, &bytes);
            if keep_mentions {
                self.mentions.resize_with(self.mentions.len().max(position + 1), Vec::new);
                self.mentions[position].push(mention);
            }
            if form.tally.mentions == 1 {
                (form.order, form.first_mention) = (order, Some(mention));
                if has_room {
                    form.context = on_one_line(&text[sentence_around(text, &bytes)]).into();
                    self.context_bytes += form.context.len();
                }
            }
        }
        self.latest_blocks = self.latest_blocks << 1 | u8::from(is_name);
    }

    pub(super) fn read_credit(&mut self, line: &Tagged<'_>, spans: &[Span], typed_as_person: bool) {
        for span in spans {
            let is_whole = span.tokens.len() == line.tokens.len();
            let settings = Settings::of([
                (Setting::Tagged, true),
                (Setting::Credited, true),
                (Setting::TypedAsPerson, typed_as_person && is_whole),
                (Setting::WholeBlock, is_whole),
                (Setting::StartsBlock, span.tokens.start == 0),
            ]);
            self.add(line, span, settings);
        }
    }

    /// Brings what each form's siblings say of it up to date, since later ones count too.
    pub(super) fn consult_lists(&mut self) {
        for form in &mut self.forms {
            if let Some(entry) = &form.entry {
                form.tally.vouched = self.lists.vouching(entry);
                form.tally.among_things = f32::from(form.entries) * self.lists.among_things(entry);
            }
        }
    }

    pub(super) fn mentions_of(&self, form: usize) -> &[Mention] {
        self.mentions.get(form).map_or(&[], Vec::as_slice)
    }

    pub(super) fn position_of(&self, form: &str) -> Option<usize> {
        self.positions.get(&Key::of(form.chars())).copied()
    }

    /// Gives the position among the forms.
    fn add(&mut self, line: &Tagged<'_>, span: &Span, settings: Settings) -> Option<usize> {
        let written = line.text_of(&span.tokens);
        let text = span.assembled.as_deref().unwrap_or(written);
        let plain = |text: &str| Key::of(text.chars().map(|c| if c == '\n' { ' ' } else { c }));
        let key = if text == written { plain(text) } else { plain(text).and(plain(written)) };
        let is_among_capitals =
            settings.has(Setting::AfterCapital) && settings.has(Setting::BeforeCapital);
        let is_doubtful = span.exact < LIKELY || is_among_capitals;
        let position = match self.positions.entry(key) {
            hash_map::Entry::Occupied(known) => *known.get(),
            _ if is_doubtful && self.forms.len() > MAX_FORMS_WITH_DOUBTFUL => return None,
            hash_map::Entry::Vacant(new) => {
                self.forms.push(Form {
                    text: on_one_line(text).into(),
                    written: (text != written).then(|| on_one_line(written).into()),
                    order: self.seen,
                    ..Form::default()
                });
                *new.insert(self.forms.len() - 1)
            }
        };
        self.seen = self.seen.saturating_add(1);
        self.forms[position].tally.add(&Tally::of(span, line, settings));
        Some(position)
    }
}

/// Of entries in order, those that have the token. It can be in a line's field and in an enumeration.
fn entries_around(entries: &[(Range<usize>, Entry)], token: usize) -> impl Iterator<Item = Entry> {
    let begun = &entries[..entries.partition_point(|(tokens, _)| tokens.start <= token)];
    begun
        .iter()
        .rev()
        .take(2)
        .filter(move |(tokens, _)| token < tokens.end)
        .map(|(_, entry)| *entry)
}
