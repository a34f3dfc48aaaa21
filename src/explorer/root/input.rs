//! Hands a key, a paste or a click to the topmost overlay, or else to the pane that it is for.

use ratatui::layout::Position;

use super::Explorer;
use crate::explorer::effect::Effect;
use crate::explorer::interface::{Intent, Overlay, Pane};
use crate::explorer::keys::{Action, Group, Key};
use crate::explorer::overlays::{Editor, FilterLine, Help, List, links};
use crate::explorer::widgets::Motion;

const LINES_PER_NOTCH: isize = 3;

impl Explorer {
    pub(super) fn press(&mut self, key: Key) {
        self.out.notice = None;
        self.layout.holds_still = false;
        let (context, out) = (&self.context, &mut self.out);
        let is_typed = match self.overlays.top_mut() {
            Some(top) => top.press(key, context, out),
            None => self.layout.focus == Pane::Address && self.address.press(key, context, out),
        };
        let holds_typing = self.overlays.iter().any(Overlay::holds_typing);
        match context.keymap.action(key).filter(|_| !is_typed) {
            // A stray letter must not throw a draft away.
            Some(Action::Quit) if holds_typing && key.character().is_some() => {
                self.act(Action::Close);
            }
            Some(action) => self.act(action),
            None => {}
        }
    }

    /// A paste is only ever text. With no field open it is taken for an address.
    pub(super) fn paste(&mut self, text: &str) {
        self.out.notice = None;
        if !self.overlays.top_mut().is_some_and(|top| top.paste(text, &mut self.out)) {
            if self.layout.focus != Pane::Address || self.overlays.top().is_some() {
                self.edit_address();
            }
            self.address.paste(text);
        }
    }

    pub(super) fn click(&mut self, at: Position) {
        self.out.notice = None;
        self.overlays.take::<FilterLine>();
        let (context, out) = (&self.context, &mut self.out);
        if let Some(top) = self.overlays.top_mut() {
            return top.click(at, context, out);
        }
        if self.address.click(at, out) {
            return;
        }
        let Some(pane) = self.layout.pane_at(at) else {
            return;
        };
        match pane {
            Pane::Names => {
                let was_chosen = self.page.mention.is_some() || context.visit.is_none();
                self.names.click(at, self.layout.focus == pane && was_chosen, context, out);
            }
            Pane::Page => _ = self.page.click(at, context, out),
            Pane::Response | Pane::Address => self.response.click(at),
        }
        self.layout.holds_still = pane != Pane::Response;
        self.layout.focus = pane;
    }

    pub(super) fn wheel(&mut self, at: Position, notches: isize) {
        let is_covered =
            self.overlays.iter().count() > self.overlays.has_on_top::<FilterLine>().into();
        match self.layout.pane_at(at) {
            _ if is_covered => self.act(if notches > 0 { Action::Down } else { Action::Up }),
            Some(Pane::Names) => self.names.step(Motion::Rows(notches), &mut self.out),
            Some(Pane::Response) => self.response.step(Motion::Rows(notches)),
            Some(Pane::Page) => {
                self.page.step(Motion::Rows(notches * LINES_PER_NOTCH), &self.context);
            }
            Some(Pane::Address) | None => {}
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.out.effect(Effect::Quit),
            Action::Suspend => self.out.effect(Effect::Suspend),
            _ if let Some(line) = self.overlays.take::<FilterLine>() => {
                self.act_beneath_filter_line(action, line);
            }
            Action::Help if self.overlays.has_on_top::<Help>() => self.overlays.pop(),
            Action::Help => {
                self.out.show(Help::new(self.first_group_of_help(), &self.context.keymap));
            }
            Action::Close if !self.filter().is_empty() => self.set_filter(""),
            _ if self.overlays.top().is_some() => self.act_in_overlay(action),
            _ => self.act_in_panes(action),
        }
    }

    /// While a filter is typed, the arrows still move through what it leaves.
    fn act_beneath_filter_line(&mut self, action: Action, line: Box<FilterLine>) {
        let is_searching = self.overlays.top().is_none() && self.layout.focus == Pane::Page;
        self.act(match action {
            Action::Down if is_searching => Action::Next,
            Action::Up if is_searching => Action::Previous,
            other => other,
        });
        if Motion::of(action).is_some() {
            self.overlays.push(line);
        }
    }

    fn act_in_overlay(&mut self, action: Action) {
        let is_list = self.overlays.has_on_top::<List>() || self.overlays.has_on_top::<Help>();
        match action {
            Action::Filter if is_list => return self.ask_for_filter(),
            Action::EditAddress if is_list => return self.edit_address(),
            Action::Reveal => self.toggle_secrets(),
            _ => {}
        }
        if let Some(top) = self.overlays.top_mut() {
            top.act(action, &self.context, &mut self.out);
        }
    }

    fn act_in_panes(&mut self, action: Action) {
        let is_paused = self.is_paused();
        let (context, out, focus) = (&self.context, &mut self.out, self.layout.focus);
        match action {
            Action::EditAddress => self.edit_address(),
            Action::NextPane | Action::PreviousPane => {
                self.focus(self.layout.neighbour(action == Action::NextPane));
            }
            Action::Zoom => self.layout.is_zoomed ^= true,
            Action::Filter => {
                let has_names = focus == Pane::Names && self.names.shows_all_pages;
                if has_names || context.require_visit(out).is_some() {
                    self.ask_for_filter();
                }
            }
            Action::Close => self.close(),
            Action::Open if is_paused => self.resume(),
            Action::Next | Action::Previous => self.step_through_finds(action),
            Action::Browser => {
                let link = match focus {
                    Pane::Page => self.page.chosen_link(context),
                    Pane::Names => self.names.link_of_selected(context),
                    Pane::Address | Pane::Response => None,
                };
                links::browse(link, context, out);
            }
            Action::History => self.address.list_history(out),
            Action::EditRequest => self.open_editor(),
            Action::Article => self.toggle_article(),
            Action::Reveal => self.toggle_secrets(),
            // A page that only forwards to another has chosen that link.
            Action::Open if focus == Pane::Names && self.names.selected().is_none() => {
                let link = self.page.chosen_link(context);
                out.intents.extend(link.map(|href| Intent::Follow(href.to_owned())));
            }
            Action::Dismiss if focus != Pane::Names => {}
            Action::ClearMarks if focus == Pane::Page => self.act_in(Pane::Names, action),
            _ => match action.binding().group {
                Group::General | Group::Moving => self.act_in(focus, action),
                Group::Names => self.act_in(Pane::Names, action),
                Group::Page => self.act_in(Pane::Page, action),
                Group::Response => self.act_in(Pane::Response, action),
                Group::Browsing => self.browse(action),
            },
        }
    }

    fn act_in(&mut self, pane: Pane, action: Action) {
        let takes_focus = match action {
            Action::NextLink | Action::PreviousLink | Action::Source => {
                self.context.visit.is_some()
            }
            Action::Inspect => !self.response.is_inspecting,
            _ => false,
        };
        if takes_focus {
            self.focus(pane);
            self.settle();
        }
        let (context, out) = (&self.context, &mut self.out);
        match pane {
            Pane::Names => self.names.act(action, context, out),
            Pane::Response => self.response.act(action, context, out),
            Pane::Page => self.page.act(action, context, out),
            Pane::Address => {}
        }
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        if pane == Pane::Address {
            self.address.start_editing(&self.context);
        }
        self.layout.focus = pane;
    }

    fn edit_address(&mut self) {
        while self.overlays.top().is_some() {
            self.carry_out(Intent::Close);
        }
        self.focus(Pane::Address);
    }

    /// Closes the nearest thing that there is to close or stop.
    fn close(&mut self) {
        if self.layout.is_zoomed {
            self.layout.is_zoomed = false;
        } else if self.context.visit.as_mut().is_some_and(|visit| visit.stop(self.context.now)) {
            self.out.effect(Effect::Stop);
            self.out.tell("Stopped. What arrived is kept.");
        } else if self.response.is_inspecting && self.layout.focus == Pane::Response {
            self.act_in(Pane::Response, Action::Inspect);
        } else if self.is_crawling() {
            self.out.effect(Effect::StopCrawl);
        } else {
            self.act_in(Pane::Page, Action::Close);
        }
    }

    fn first_group_of_help(&self) -> Group {
        match self.layout.focus {
            _ if self.overlays.has_on_top::<Editor>() => Group::Response,
            Pane::Address => Group::General,
            Pane::Names => Group::Names,
            Pane::Response => Group::Response,
            Pane::Page => Group::Page,
        }
    }

    /// Whether the next and previous keys walk a search, rather than a person's mentions.
    pub(super) fn walks_matches(&self) -> bool {
        !self.page.search().is_empty() && self.layout.focus != Pane::Names
    }

    fn step_through_finds(&mut self, action: Action) {
        if self.walks_matches() {
            return self.act_in(Pane::Page, action);
        }
        let person = self.names.selected_here();
        self.page.step_mention(action == Action::Next, person, &self.context, &mut self.out);
    }

    fn ask_for_filter(&mut self) {
        let line = FilterLine::new(self.filter());
        self.out.show(line);
    }

    /// The filter or search of whatever is on top.
    pub(super) fn filter(&self) -> &str {
        match (self.overlays.top(), self.layout.focus) {
            (Some(top), _) => top.filter().unwrap_or_default(),
            (None, Pane::Names) => self.names.filter(),
            (None, Pane::Response) => &self.response.list.filter,
            (None, Pane::Page) => self.page.search(),
            (None, Pane::Address) => "",
        }
    }

    pub(super) fn set_filter(&mut self, typed: &str) {
        let list = self.overlays.iter_mut().rfind(|overlay| overlay.filter().is_some());
        match (list, self.layout.focus) {
            (Some(list), _) => list.set_filter(typed),
            (None, Pane::Names) => self.names.set_filter(typed, &mut self.out),
            (None, Pane::Response) => self.response.list.set_filter(typed),
            (None, Pane::Page) => self.page.set_search(typed, &self.context),
            (None, Pane::Address) => {}
        }
    }
}
