//! The root: it routes each message to the pane or overlay that it concerns, and does what those
//! ask of one another.
//!
//! Nothing here touches a terminal, a network or a clock, so behaviour is tested without them.

mod input;
mod layout;
mod loader;
mod loading;
mod navigation;
mod origins;
mod rereading;
mod screen;
mod trail;

use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::effect::Effect;
use super::interface::{Context, Intent, Outbox, Pane};
use super::keys::Keymap;
use super::message::{Message, Notice};
use super::overlays::{Editor, Stack, save, stored};
use super::panes::{AddressPane, NamesPane, PagePane, ResponsePane, SitePane};
use super::visit::Phase;
use crate::browser::Browser;
use crate::crawl::Plan;
use crate::http::curl::Recipe;
use crate::http::{Request, Secrets};
use crate::load::Target;
use crate::people::Correction;
use layout::Layout;
use loader::Loader;
use trail::Trail;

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
    pub corrections: Vec<Correction>,
    pub dismissed: Vec<String>,
    /// It starts only when a page is first rendered.
    pub browser: Browser,
    pub notice: Option<Notice>,
}

pub(crate) struct Explorer {
    context: Context,
    address: AddressPane,
    names: NamesPane,
    response: ResponsePane,
    page: PagePane,
    site: Option<SitePane>,
    overlays: Stack,
    /// Kept after the editor closes, so that Esc loses no typing.
    draft: Option<Box<Editor>>,
    layout: Layout,
    trail: Trail,
    loader: Loader,
    out: Outbox,
}

impl Explorer {
    pub(crate) fn new(start: Start, size: Size, now: Instant) -> (Self, Vec<Effect>) {
        let Start { plan, recipe, keymap, history, corrections, dismissed, browser, notice } =
            start;
        let mut explorer = Self {
            context: Context { visit: None, keymap, secrets: Secrets::Masked, pattern: None, now },
            address: AddressPane::new(history),
            names: NamesPane::new(corrections, dismissed),
            response: ResponsePane::default(),
            page: PagePane::default(),
            site: None,
            overlays: Stack::default(),
            draft: None,
            layout: Layout::new(size),
            trail: Trail::default(),
            loader: Loader::new(plan.clone(), recipe, browser),
            out: Outbox { notice, ..Outbox::default() },
        };
        match &plan.sources[..] {
            [] => {}
            [only] if !plan.scope.goes_beyond_sources() => explorer.open(only.clone()),
            _ => explorer.start_crawl(plan),
        }
        let effects = explorer.update(Message::Tick, now);
        (explorer, effects)
    }

    pub(crate) fn update(&mut self, message: Message, now: Instant) -> Vec<Effect> {
        self.context.now = now;
        self.route(message);
        self.settle();
        while let Some(intent) = self.out.intents.pop_front() {
            self.carry_out(intent);
            self.settle();
        }
        self.ask_for_rereadings();
        std::mem::take(&mut self.out.effects)
    }

    /// When a [`Message::Tick`] is needed. While idle, none is.
    pub(crate) fn next_wake(&self) -> Option<Instant> {
        let (now, phase) = (self.context.now, &self.context.visit.as_ref()?.exchange.phase);
        if self.page.is_searching(&self.context) {
            Some(now)
        } else {
            matches!(phase, Phase::Retrying { .. }).then_some(now + COUNTDOWN_STEP)
        }
    }

    pub(crate) fn size(&self) -> Size {
        self.layout.size
    }

    fn route(&mut self, message: Message) {
        let (context, out) = (&self.context, &mut self.out);
        match message {
            Message::Key(key) => self.press(key),
            Message::Paste(text) => self.paste(&text),
            Message::Click(at) => self.click(at),
            Message::Wheel(at, notches) => self.wheel(at, notches),
            Message::Resize(size) => self.layout.size = size,
            Message::Tick => self.page.continue_search(context),
            Message::Load(id, event) => self.take_load_event(id, event),
            Message::Site(event) => self.take_site_event(event),
            Message::Gathered(kind, roster) => self.names.take_gathered(kind, roster),
            Message::Reread(id, view, finding) => self.take_finding(id, view, finding),
            Message::Previewed(preview) => {
                if let Some(editor) = self.overlays.find_mut::<Editor>() {
                    editor.take_preview(preview);
                }
            }
            Message::Cookies(cookies) => out.show(stored::cookies(&cookies, context.secrets)),
            Message::SavedRequests(names) => out.show(stored::saved_requests(&names, context)),
            Message::SavedRequest { request, to_edit: true } => self.edit(Some(&request)),
            Message::SavedRequest { request, .. } => self.send(*request),
            Message::Saved(what, outcome) => save::take_outcome(what, outcome, out),
            Message::Notice(notice) => out.notice = Some(notice),
        }
    }

    fn carry_out(&mut self, intent: Intent) {
        let (context, out) = (&self.context, &mut self.out);
        match intent {
            Intent::Show(overlay) => self.overlays.push(overlay),
            Intent::Close => match self.overlays.take::<Editor>() {
                Some(editor) => self.draft = Some(editor),
                None => self.overlays.pop(),
            },
            Intent::Act(action) => self.act(action),
            Intent::Focus(pane) => self.focus(pane),
            Intent::Filter(typed) => self.set_filter(&typed),
            Intent::OpenTyped(typed) => self.open_typed(&typed),
            Intent::Send(request) => self.send(*request),
            Intent::Submit(request) => self.open(Target::Request(request)),
            Intent::Follow(href) => self.follow(&href),
            Intent::OpenAtMention(source) => self.open_at_mention(&source),
            Intent::ShowMention(index) => {
                self.page.show_mention(index, self.names.selected_here(), context);
            }
            Intent::GoToMention => {
                let index = self.page.mention.unwrap_or(0);
                if self.page.show_mention(index, self.names.selected_here(), context) {
                    self.focus(Pane::Page);
                } else {
                    out.tell("This person is named only in the page's metadata.");
                }
            }
            Intent::SelectMentioned(offset) => {
                self.page.mention =
                    self.names.select_mentioned(offset, context).or(self.page.mention);
            }
            Intent::SetPattern(pattern) => self.set_pattern(pattern),
            Intent::Correct(correction) => self.names.correct(correction, context, out),
            Intent::Revoke(words) => self.names.revoke(&words, context, out),
            Intent::ClearHistory => self.address.clear_history(out),
        }
    }

    fn edit(&mut self, request: Option<&Request>) {
        self.draft = Some(Box::new(Editor::new(request)));
        self.open_editor();
    }

    /// With the draft that was left, or else with the page's own request.
    fn open_editor(&mut self) {
        let request = self.context.visit.as_ref().and_then(|visit| visit.target.request());
        let mut editor = self.draft.take().unwrap_or_else(|| Box::new(Editor::new(request)));
        editor.ask_for_preview(&self.context, &mut self.out);
        self.overlays.clear();
        self.overlays.push(editor);
    }

    fn toggle_secrets(&mut self) {
        let (secrets, news) = match self.context.secrets {
            Secrets::Masked => (Secrets::Shown, "Secrets are shown."),
            Secrets::Shown => (Secrets::Masked, "Secrets are masked."),
        };
        self.context.secrets = secrets;
        self.out.tell(news);
        if let Some(editor) = self.overlays.find_mut::<Editor>() {
            editor.ask_for_preview(&self.context, &mut self.out);
        }
    }
}
