//! What a pane or an overlay is handed, and how it answers. None of them sees another, or the root.

use std::any::Any;
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Position, Rect};
use regex::Regex;

use super::effect::{Effect, ListWork, SystemWork};
use super::keys::{Action, Hints, Key, Keymap, Offer};
use super::message::Notice;
use super::visit::{Kind, View, Visit};
use super::widgets::Canvas;
use crate::harmless;
use crate::http::{Request, Secrets};
use crate::people::{Correction, Roster};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pane {
    Address,
    Names,
    Response,
    Page,
}

/// What they may all read. Only the root changes it.
pub(crate) struct Context {
    /// The page that is open.
    pub visit: Option<Visit>,
    pub keymap: Keymap,
    pub secrets: Secrets,
    /// Its matches are listed in place of people.
    pub pattern: Option<Regex>,
    /// The time of the latest message.
    pub now: Instant,
}

impl Context {
    pub(crate) fn kind(&self) -> Kind {
        if self.pattern.is_some() { Kind::Matches } else { Kind::People }
    }

    /// The list of the page that is open, before any correction.
    pub(crate) fn roster(&self) -> Option<&Arc<Roster>> {
        Some(self.visit.as_ref()?.roster(self.kind()))
    }

    pub(crate) fn has_pattern(&self, pattern: Option<&Regex>) -> bool {
        self.pattern.as_ref().map(Regex::as_str) == pattern.map(Regex::as_str)
    }

    /// Such as `Press r to reload.`
    pub(crate) fn press(&self, action: Action, to: &str) -> String {
        format!("Press {} to {to}.", self.keymap.label(action))
    }

    pub(crate) fn article_offer(&self) -> Offer {
        match self.visit.as_ref().map(|visit| visit.view) {
            Some(View::Article) => Action::Article.offer_as("whole page"),
            view => Action::Article.offer().when(view.is_some()),
        }
    }

    pub(crate) fn form_offer(&self) -> Offer {
        let forms = self.visit.as_ref().map(|visit| &visit.exchange.summary.forms);
        Action::Form.offer().when(forms.is_some_and(|forms| !forms.is_empty()))
    }

    /// What to do about a page that is empty without its scripts, if this is one.
    pub(crate) fn advice_on_scripts(&self) -> Option<String> {
        let visit = self.visit.as_ref()?;
        let is_shell = visit.exchange.summary.needs_javascript && visit.exchange.error.is_none();
        (is_shell && !visit.is_rendered)
            .then(|| self.press(Action::Render, "run its scripts in your browser"))
    }

    pub(crate) fn no_match(&self) -> String {
        format!("Nothing matches the filter. {}", self.press(Action::Close, "clear it"))
    }

    /// The page that is open. If there is none, the user is told.
    pub(crate) fn require_visit(&self, out: &mut Outbox) -> Option<&Visit> {
        if self.visit.is_none() {
            let advice = self.press(Action::EditAddress, "type an address");
            out.warn(format!("No page is open. {advice}"));
        }
        self.visit.as_ref()
    }
}

/// A wish that concerns more than the pane or overlay that has it.
pub(crate) enum Intent {
    Show(Box<dyn Overlay>),
    /// Takes away the topmost overlay.
    Close,
    /// As if its key had been pressed.
    Act(Action),
    Focus(Pane),
    /// For the list or pane beneath the filter line.
    Filter(String),
    /// An address or a curl command.
    OpenTyped(String),
    /// One that the user made, whose credentials then serve its origin.
    Send(Box<Request>),
    /// One that a form of the page made.
    Submit(Box<Request>),
    /// A link of the open page, as written.
    Follow(String),
    /// A page of the list of all pages, at the selected person.
    OpenAtMention(String),
    /// Scrolls Page to this mention of the selected person.
    ShowMention(usize),
    /// Moves the focus to the selected person's place in the text.
    GoToMention,
    /// Selects whoever is mentioned at this offset of the text.
    SelectMentioned(usize),
    SetPattern(Option<Regex>),
    Correct(Correction),
    /// Takes back the correction or dismissal that is listed in these words.
    Revoke(String),
    ClearHistory,
}

/// Collects the answers to one message.
#[derive(Default)]
pub(crate) struct Outbox {
    pub effects: Vec<Effect>,
    pub intents: VecDeque<Intent>,
    pub notice: Option<Notice>,
}

impl Outbox {
    pub(crate) fn effect(&mut self, effect: impl Into<Effect>) {
        self.effects.push(effect.into());
    }

    pub(crate) fn intend(&mut self, intent: Intent) {
        self.intents.push_back(intent);
    }

    pub(crate) fn show(&mut self, overlay: impl Overlay) {
        self.intend(Intent::Show(Box::new(overlay)));
    }

    /// Closes the overlay that calls it, before anything else that it asked for happens.
    pub(crate) fn close(&mut self) {
        self.intents.push_front(Intent::Close);
    }

    pub(crate) fn tell(&mut self, news: impl AsRef<str>) {
        self.notice = Some(Notice::news(news));
    }

    pub(crate) fn warn(&mut self, problem: impl AsRef<str>) {
        self.notice = Some(Notice::problem(problem));
    }

    /// `what` is for the notice, as in "Copied 3 names".
    pub(crate) fn copy(&mut self, text: &str, what: impl Into<String>) {
        let text = harmless::lines(text).into_owned();
        self.effect(SystemWork::Copy { text, what: what.into() });
    }

    /// Adds a page to the list of all pages, unless it was only an error's explanation.
    pub(crate) fn gather(&mut self, kind: Kind, rank: usize, roster: &Arc<Roster>) {
        if !roster.pages().is_empty() {
            self.effect(ListWork::Gather { kind, rank, roster: Arc::clone(roster) });
        }
    }

    pub(crate) fn gather_visit(&mut self, visit: &Visit) {
        for kind in Kind::ALL {
            self.gather(kind, visit.rank, visit.roster(kind));
        }
    }
}

/// Something that opens over the panes. The topmost one gets all input.
pub(crate) trait Overlay: Any {
    /// Takes its place in the room above the footer, and keeps its selection in view.
    fn place(&mut self, stage: Rect);

    /// Returns whether `key` was used as typing. If not, its action follows.
    fn press(&mut self, _key: Key, _context: &Context, _out: &mut Outbox) -> bool {
        false
    }

    /// Returns whether it had a place for the text.
    fn paste(&mut self, _text: &str, _out: &mut Outbox) -> bool {
        false
    }

    fn act(&mut self, _action: Action, _context: &Context, _out: &mut Outbox) {}

    fn click(&mut self, _at: Position, _context: &Context, _out: &mut Outbox) {}

    /// `None` if it cannot be filtered.
    fn filter(&self) -> Option<&str> {
        None
    }

    fn set_filter(&mut self, _typed: &str) {}

    /// Whether quitting would lose something that was typed.
    fn holds_typing(&self) -> bool {
        false
    }

    fn hints(&self, keymap: &Keymap) -> Hints;

    fn draw(&self, canvas: &mut Canvas<'_>, context: &Context);
}
