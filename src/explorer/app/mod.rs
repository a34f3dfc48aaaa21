//! The explorer's state, and [`App::update`], which turns a message into effects.
//!
//! Nothing here touches a terminal, a network or a clock, so behaviour is tested without them.

mod actions;
mod address;
mod cursor;
pub(crate) mod editor;
mod exchange;
mod field;
mod input;
mod keys;
mod layout;
mod links;
mod loading;
mod masking;
mod message;
mod mouse;
mod names;
mod navigation;
mod origins;
mod picker;
mod pickers;
mod prompt;
pub(crate) mod reader;
pub(crate) mod response;
mod site;
#[cfg(test)]
pub(crate) mod tests;
mod trail;
mod visit;

use std::time::{Duration, Instant};

use ratatui::layout::Size;

use crate::crawl::Plan;
use crate::http::Secrets;
use crate::http::curl::Recipe;
use address::Address;
pub(crate) use cursor::{Cursor, Motion};
use editor::Editor;
pub(crate) use exchange::{Exchange, Phase};
pub(crate) use field::Field;
pub(crate) use keys::{Action, Key, Keymap};
pub(crate) use layout::{Areas, Pane, inside};
pub(crate) use message::{Chore, Effect, ListWork, Message, Notice, Save};
use names::Names;
pub(crate) use names::{Kind, NameList};
use origins::Origins;
pub(crate) use picker::{Picker, Topic};
pub(crate) use prompt::{Prompt, Question};
pub(crate) use site::Site;
use trail::Trail;
pub(crate) use visit::Visit;

const COUNTDOWN_STEP: Duration = Duration::from_millis(250);

/// What the explorer starts from.
pub(crate) struct Start {
    /// Its sources may be none. Its limits apply to every load.
    pub plan: Plan,
    /// The request flags, which the plan's sources already have.
    pub recipe: Recipe,
    pub keymap: Keymap,
    /// `None` if no history is kept.
    pub history: Option<Vec<String>>,
    pub dismissed: Vec<String>,
    pub notice: Option<Notice>,
}

pub(crate) struct App {
    pub keymap: Keymap,
    pub areas: Areas,
    pub focus: Pane,
    pub is_zoomed: bool,
    pub address: Address,
    pub trail: Trail,
    pub names: Names,
    pub site: Option<Site>,
    /// From the top down, the first of these three that is open gets the keys.
    pub prompt: Option<Prompt>,
    pub picker: Option<Picker>,
    pub editor: Option<Editor>,
    pub notice: Option<Notice>,
    pub secrets: Secrets,
    pub is_inspecting: bool,
    pub pauses_loads: bool,
    /// The time of the latest message.
    pub now: Instant,
    size: Size,
    /// Kept after the editor closes, so that Esc loses no typing.
    closed_editor: Option<Editor>,
    plan: Plan,
    origins: Origins,
    effects: Vec<Effect>,
}

impl App {
    pub(crate) fn new(start: Start, size: Size, now: Instant) -> (Self, Vec<Effect>) {
        let Start { mut plan, recipe, keymap, history, dismissed, notice } = start;
        let mut sources = std::mem::take(&mut plan.sources);
        let mut app = Self {
            keymap,
            areas: Areas::default(),
            focus: Pane::Address,
            is_zoomed: false,
            address: Address::new(history),
            trail: Trail::default(),
            names: Names::new(dismissed),
            site: None,
            prompt: None,
            picker: None,
            editor: None,
            notice,
            secrets: Secrets::Masked,
            is_inspecting: false,
            pauses_loads: false,
            now,
            size,
            closed_editor: None,
            origins: Origins::new(recipe, &sources),
            plan,
            effects: Vec::new(),
        };
        if sources.len() > 1 || (sources.len() == 1 && app.plan.scope.depth > 0) {
            app.start_crawl(sources, app.plan.scope.depth);
        } else if let Some(source) = sources.pop() {
            app.open(source);
        }
        let effects = app.update(Message::Tick, now);
        (app, effects)
    }

    pub(crate) fn update(&mut self, message: Message, now: Instant) -> Vec<Effect> {
        self.now = now;
        match message {
            Message::Key(key) => self.press(key),
            Message::Paste(text) => self.paste(&text),
            Message::Click(at) => self.click(at),
            Message::Wheel(at, notches) => self.wheel(at, notches),
            Message::Resize(size) => self.size = size,
            Message::Tick => self.continue_search(),
            Message::Load(id, event) => self.take_load_event(id, event),
            Message::Site(event) => self.take_site_event(event),
            Message::Gathered(kind, roster) => self.take_gathered(kind, roster),
            Message::Matched { id, pattern, matches } => self.take_matched(id, &pattern, matches),
            Message::Previewed(preview) => self.take_preview(preview),
            Message::Cookies(cookies) => self.pick_cookie(&cookies),
            Message::SavedRequests(names) => self.pick_saved_request(&names),
            Message::SavedRequest { request, to_edit: true } => self.edit(Some(&request)),
            Message::SavedRequest { request, .. } => self.send(*request),
            Message::FileExists(save) => self.ask(Question::Overwrite(save), ""),
            Message::NotSaved(save, why) => self.ask_for_another_path(save, why),
            Message::Notice(notice) => self.notice = Some(notice),
        }
        self.settle();
        std::mem::take(&mut self.effects)
    }

    /// How soon a [`Message::Tick`] is needed. While idle, none is.
    pub(crate) fn next_wake(&self) -> Option<Duration> {
        let visit = self.trail.current()?;
        if visit.reader().is_searching() {
            Some(Duration::ZERO)
        } else {
            matches!(visit.exchange.phase, Phase::Retrying { .. }).then_some(COUNTDOWN_STEP)
        }
    }

    fn continue_search(&mut self) {
        let view = self.areas.page_view();
        if let Some(reader) = self.trail.current_mut().map(Visit::reader_mut)
            && reader.is_searching()
        {
            reader.continue_search(view);
        }
    }

    /// Lays out the screen, and keeps every selection in view.
    fn settle(&mut self) {
        self.areas = Areas::of(self);
        let height = self.areas.name_rows.height.into();
        if let Some(list) = self.name_list_mut() {
            list.cursor.settle(list.rows.len(), height);
        }
        let view = self.response_view();
        if let Some(visit) = self.trail.current_mut() {
            visit.response.settle(view);
        }
        if let Some(picker) = &mut self.picker {
            picker.cursor.settle(picker.shown.len(), self.areas.picker_rows.height.into());
        }
        if let Some(editor) = &mut self.editor {
            editor.cursor.settle(editor.slots().len(), self.areas.editor_rows.height.into());
        }
    }

    fn tell(&mut self, news: impl AsRef<str>) {
        self.notice = Some(Notice::news(news));
    }

    fn warn(&mut self, problem: impl AsRef<str>) {
        self.notice = Some(Notice::problem(problem));
    }

    fn chore(&mut self, chore: Chore) {
        self.effects.push(Effect::Chore(chore));
    }

    fn copy(&mut self, text: &str, what: String) {
        let text = crate::harmless::lines(text).into_owned();
        self.chore(Chore::Copy { text, what });
    }
}
