//! What each action does while no list or editor covers the panes.

use super::{Action, App, Chore, Effect, Motion, Pane, Question, Visit};
use crate::http::Secrets;

impl App {
    pub(super) fn act_in_panes(&mut self, action: Action) {
        if let Some(motion) = action.motion() {
            return self.move_in(self.focus, motion);
        }
        match action {
            Action::EditAddress => self.edit_address(),
            Action::Filter => self.ask_for_filter(),
            Action::Copy | Action::CopyAll => self.copy_in_pane(action == Action::CopyAll),
            Action::Mark if self.focus == Pane::Response => self.mark_response_row(),
            Action::Mark if self.focus == Pane::Page => {
                self.move_in(Pane::Page, Motion::Screens(1));
            }
            Action::Mark => self.mark_name(),
            Action::Open => self.open_selected(),
            Action::Close => self.close(),
            Action::Zoom => self.is_zoomed ^= true,
            Action::Help => self.pick_action(),
            Action::NextPane | Action::PreviousPane => {
                self.give_focus(self.focus.step(action == Action::NextPane));
            }
            Action::Next | Action::Previous => self.step(action == Action::Next),
            Action::Sort => self.cycle_sort(),
            Action::Scope if self.trail.current().is_none() => self.warn_of_no_page(),
            Action::Scope => self.set_scope(!self.names.shows_all_pages),
            Action::Doubtful => self.toggle_doubtful(),
            Action::Dismiss if self.focus == Pane::Names => self.dismiss(),
            Action::Undo => self.undo_dismissal(),
            Action::Dismissed => self.pick_dismissed(),
            Action::ClearMarks if self.focus == Pane::Response => self.clear_response_marks(),
            Action::ClearMarks => self.clear_name_marks(),
            Action::Pattern => self.ask_for_pattern(),
            Action::Save => self.ask_where_to_save(),
            Action::Gather => self.gather_site(),
            Action::Failures => self.pick_failure(),
            Action::NextLink | Action::PreviousLink => self.step_link(action == Action::NextLink),
            Action::Links => self.pick_link(),
            Action::Back | Action::Forward => self.step_through_trail(action == Action::Forward),
            Action::Reload => self.reload(),
            Action::Source => self.toggle_source(),
            Action::Browser => self.browse(self.link_in_focus().as_deref()),
            Action::History => self.pick_from_history(),
            Action::Inspect => self.toggle_inspector(),
            Action::EditRequest => self.edit_current(),
            Action::CopyCurl => self.copy_curl(),
            Action::SavedRequests => self.chore(Chore::ListRequests),
            Action::Cookies => self.effects.push(Effect::ListCookies),
            Action::Pause => self.toggle_pause(),
            Action::Reveal => self.toggle_secrets(),
            _ => {}
        }
    }

    pub(super) fn give_focus(&mut self, pane: Pane) {
        if pane == Pane::Address {
            self.edit_address();
        }
        self.focus = pane;
    }

    pub(super) fn move_in(&mut self, pane: Pane, motion: Motion) {
        let (areas, response_view) = (self.areas, self.response_view());
        if pane == Pane::Names
            && let Some(list) = self.name_list_mut()
        {
            list.cursor.apply(motion, list.rows.len(), areas.name_rows.height.into());
            self.show_mention(0);
        } else if let Some(visit) = self.trail.current_mut() {
            if pane == Pane::Response {
                visit.response.apply(motion, response_view);
            } else if pane == Pane::Page {
                visit.landing = None;
                visit.reader_mut().scroll(motion, areas.page_view());
            }
        }
    }

    /// The filter or search of whatever is on top.
    pub(crate) fn filter(&self) -> &str {
        let typed = match (&self.picker, self.focus) {
            (Some(picker), _) => Some(&picker.filter),
            (None, Pane::Names) => self.name_list().map(|list| &list.filter),
            (None, Pane::Response) => self.trail.current().map(|visit| &visit.response.filter),
            (None, Pane::Page) => self.trail.current().map(|visit| &visit.reader().search.typed),
            (None, Pane::Address) => None,
        };
        typed.map_or("", String::as_str)
    }

    pub(super) fn set_filter(&mut self, typed: &str) {
        let view = self.areas.page_view();
        match (&mut self.picker, self.focus, self.trail.current_mut()) {
            (Some(picker), ..) => picker.set_filter(typed),
            (None, Pane::Names, _) => self.filter_names(typed),
            (None, Pane::Response, Some(visit)) => visit.response.set_filter(typed),
            (None, Pane::Page, Some(visit)) => visit.reader_mut().set_search(typed, view),
            _ => {}
        }
    }

    pub(super) fn ask_for_filter(&mut self) {
        let has_names = self.focus == Pane::Names && self.name_list().is_some();
        if self.picker.is_some() || has_names || self.trail.current().is_some() {
            let current = self.filter().to_owned();
            self.ask(Question::Filter, &current);
        } else {
            self.warn_of_no_page();
        }
    }

    fn close(&mut self) {
        if !self.filter().is_empty() {
            self.set_filter("");
        } else if self.is_zoomed {
            self.is_zoomed = false;
        } else if self.stop() {
            self.tell("Stopped. What arrived is kept.");
        } else if self.is_inspecting && self.focus == Pane::Response {
            self.toggle_inspector();
        } else if self.is_crawling() {
            self.effects.push(Effect::StopCrawl);
        } else if let Some(visit) = self.trail.current_mut() {
            visit.reader_mut().link = None;
        }
    }

    fn open_selected(&mut self) {
        if self.resume() {
            return;
        }
        match self.focus {
            Pane::Names if self.spotlight().is_some() || self.names.shows_all_pages => {
                self.open_person();
            }
            Pane::Response => self.toggle_inspector(),
            _ => match self.trail.current().and_then(Visit::chosen_link).map(str::to_owned) {
                Some(href) => self.follow(&href),
                None if self.focus == Pane::Page => self.step_link(true),
                None => {}
            },
        }
    }

    fn link_in_focus(&self) -> Option<String> {
        let visit = self.trail.current()?;
        let href = match self.focus {
            Pane::Page => visit.chosen_link(),
            Pane::Names => visit.link_of(self.spotlit_person()?),
            Pane::Address | Pane::Response => None,
        };
        href.map(str::to_owned)
    }

    fn copy_in_pane(&mut self, all: bool) {
        match (self.focus, self.trail.current()) {
            (Pane::Response, _) => self.copy_response_rows(all),
            (Pane::Page, Some(visit)) if all => {
                let what = if visit.shows_source { "the page's source" } else { "the page's text" };
                let document = std::sync::Arc::clone(&visit.reader().document);
                self.copy(document.text(), what.to_owned());
            }
            (Pane::Page, _) => self.copy_link(self.link_in_focus().as_deref()),
            _ => self.copy_names(all),
        }
    }

    /// Whether the next and previous keys walk a search, rather than a person's mentions.
    pub(crate) fn walks_matches(&self) -> bool {
        let has_search =
            self.trail.current().is_some_and(|visit| !visit.reader().search.typed.is_empty());
        has_search && self.focus != Pane::Names
    }

    fn step(&mut self, forward: bool) {
        let (view, walks_matches) = (self.areas.page_view(), self.walks_matches());
        match self.trail.current_mut() {
            Some(visit) if walks_matches => visit.reader_mut().step_match(forward, view),
            _ => self.step_mention(forward),
        }
    }

    fn step_link(&mut self, forward: bool) {
        self.focus = Pane::Page;
        self.settle();
        let view = self.areas.page_view();
        if let Some(visit) = self.trail.current_mut() {
            visit.reader_mut().step_link(forward, view);
        }
    }

    fn toggle_source(&mut self) {
        match self.trail.current_mut() {
            Some(visit) => visit.shows_source ^= true,
            None => return self.warn_of_no_page(),
        }
        self.focus = Pane::Page;
    }

    fn copy_curl(&mut self) {
        match self.trail.current().and_then(|visit| visit.target.request()) {
            Some(request) => self.effects.push(Effect::CopyCurl(Box::new(request.clone()))),
            None => self.warn("Only a web page has a request to copy."),
        }
    }

    fn toggle_pause(&mut self) {
        self.pauses_loads ^= true;
        if self.pauses_loads {
            let key = self.keymap.label(Action::Open);
            self.tell(format!("Loads now pause after the headers. Press {key} to go on."));
        } else {
            self.resume();
            self.tell("Loads no longer pause.");
        }
    }

    pub(super) fn toggle_secrets(&mut self) {
        let (secrets, news) = match self.secrets {
            Secrets::Masked => (Secrets::Shown, "Secrets are shown."),
            Secrets::Shown => (Secrets::Masked, "Secrets are masked."),
        };
        self.secrets = secrets;
        self.tell(news);
        self.refresh_response();
        self.ask_for_preview();
    }
}
