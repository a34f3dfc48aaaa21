//! Puts the screen together: each part gets its area after every message, and is drawn there.

use std::any::Any;

use ratatui::Frame;

use super::Explorer;
use super::layout::Needs;
use crate::explorer::interface::Pane;
use crate::explorer::keys::{Action, Hints};
use crate::explorer::overlays::FilterLine;
use crate::explorer::panes::{ResponsePane, SitePane, Spotlight, Surroundings, Travel, footer};
use crate::explorer::visit::Visit;
use crate::explorer::widgets::area::indented;
use crate::explorer::widgets::{Canvas, Theme, confine_right_to_left, mark_covered_cells};

impl Explorer {
    /// Brings every part up to date with the page, and gives it its place.
    pub(super) fn settle(&mut self) {
        let (context, focus) = (&self.context, self.layout.focus);
        self.names.follow(context, &mut self.out);
        self.page.follow(context);
        self.response.follow(context, focus == Pane::Response);
        let has_site = self.shown_site().is_some();
        self.layout.arrange(&Needs {
            names_widths: self.names.wanted_widths(),
            response_heights: &|width| self.response.wanted_heights(width, context),
            has_site,
            has_page: context.visit.is_some(),
            has_text: context.visit.as_ref().is_none_or(Visit::has_text),
        });
        let areas = self.layout.areas;
        self.names.place(areas.names);
        self.response.place(areas.response, context);
        self.page.place(areas.page, areas.body);
        let is_at_start = context.visit.is_none() && !has_site;
        let start_screen = is_at_start.then(|| self.page.room_below_welcome());
        self.address.place(areas.address, areas.body, start_screen, focus == Pane::Address);
        self.overlays.iter_mut().for_each(|overlay| overlay.place(areas.stage));

        let person = self.page.is_aimed_at_mention().then(|| self.names.selected_here());
        self.page.land(person.flatten(), context);
    }

    pub(super) fn shown_site(&self) -> Option<&SitePane> {
        self.site.as_ref().filter(|site| site.is_running() || self.names.shows_all_pages)
    }

    pub(crate) fn draw(&self, frame: &mut Frame<'_>, theme: &Theme) {
        let mut canvas = Canvas { buffer: frame.buffer_mut(), theme, cursor: None };
        self.draw_panes(&mut canvas);
        for overlay in self.overlays.iter() {
            overlay.draw(&mut canvas, &self.context);
        }
        let (area, top) = (self.layout.areas.footer, self.overlays.top());
        let filter_line = top.and_then(|top| (top as &dyn Any).downcast_ref::<FilterLine>());
        canvas.clear(area);
        match (filter_line, &self.out.notice) {
            (Some(line), _) => {
                let rest = line.draw_in(&mut canvas, area);
                footer::draw_hints(&mut canvas, rest, self.hints());
            }
            (None, Some(notice)) => footer::draw_notice(&mut canvas, area, notice),
            (None, None) => footer::draw_hints(&mut canvas, indented(area, 1), self.hints()),
        }
        confine_right_to_left(canvas.buffer);
        mark_covered_cells(canvas.buffer);
        if let Some(position) = canvas.cursor {
            frame.set_cursor_position(position);
        }
    }

    fn draw_panes(&self, canvas: &mut Canvas<'_>) {
        let (context, areas, focus) = (&self.context, self.layout.areas, self.layout.focus);
        if let Some(site) = self.shown_site() {
            let selected = self.names.selected().filter(|_| self.names.shows_all_pages);
            site.draw(canvas, areas.site, context, selected);
            site.draw_progress(canvas, areas.summary);
        } else {
            ResponsePane::draw_summary(canvas, areas.summary, context);
        }
        let around =
            Surroundings { has_focus: focus == Pane::Names, is_crawling: self.is_crawling() };
        self.names.draw(canvas, context, around);
        self.response.draw(canvas, context);
        if !areas.page.is_empty() {
            let spotlight = Spotlight {
                roster: self.names.roster_here(),
                query: self.names.query(context),
                selected: self.names.selected_here(),
                walks_matches: self.walks_matches(),
            };
            self.page.draw(canvas, context, &spotlight, focus == Pane::Page);
        }
        let travel = Travel {
            can_go_back: self.trail.can_go(false),
            can_go_forward: self.trail.can_go(true),
            pauses: self.loader.pauses,
            site: self.site.as_ref().map(|site| site.name.as_str()),
        };
        self.address.draw(canvas, context, travel);
    }

    fn hints(&self) -> Hints {
        let (context, is_zoomed) = (&self.context, self.layout.is_zoomed);
        let visit = context.visit.as_ref();
        let mut of_pane = match (self.overlays.top(), self.layout.focus) {
            (Some(top), _) => return top.hints(&context.keymap),
            (None, Pane::Address) => return self.address.hints(&context.keymap),
            (None, Pane::Names) => self.names.offers(context),
            _ if visit.is_none() => vec![Action::EditAddress.offer(), Action::NextPane.offer()],
            (None, Pane::Response) => self.response.offers(),
            (None, Pane::Page) => self.page.offers(context),
        };
        of_pane.retain(|offer| !is_zoomed || offer.action != Action::Zoom);
        let is_running =
            self.is_crawling() || visit.is_some_and(|visit| visit.exchange.is_running());
        let urgent = vec![
            Action::Open.offer_as("download").when(self.is_paused()),
            Action::Close
                .offer_as("stop")
                .when(is_running && !is_zoomed && self.filter().is_empty()),
            Action::Render
                .offer()
                .when(self.layout.focus != Pane::Names && context.advice_on_scripts().is_some()),
            Action::Zoom.offer_as("unzoom").when(is_zoomed),
        ];
        context
            .keymap
            .hints(&[urgent, of_pane].concat(), &[Action::Help.offer(), Action::Quit.offer()])
    }
}
