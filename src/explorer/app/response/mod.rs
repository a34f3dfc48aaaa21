//! The Response pane: a banner with the state of the load, over a list of headers or details.

mod banner;
mod inspector;
mod list;

use ratatui::layout::Size;

use super::{App, Pane};
use crate::units;
pub(crate) use banner::{BannerLine, Tone};
pub(crate) use list::{ResponseList, Row, View};

impl App {
    /// Long values are cut at the edge until the pane has the focus.
    pub(crate) fn response_view(&self) -> View {
        View { size: self.areas.response_rows.as_size(), wraps: self.focus == Pane::Response }
    }

    /// The lines that it would take to show everything.
    pub(super) fn response_height(&self, width: u16) -> usize {
        let view = View { size: Size::new(width, u16::MAX), ..self.response_view() };
        let rows = self.trail.current().map_or(0, |visit| visit.response.height(view));
        self.banner(width).len() + rows
    }

    pub(super) fn refresh_response(&mut self) {
        let Some(visit) = self.trail.current_mut() else {
            return;
        };
        let rows = if self.is_inspecting {
            inspector::details(visit, self.secrets)
        } else {
            visit.exchange.head.iter().flat_map(inspector::headers).collect()
        };
        visit.response.set_rows(rows);
    }

    pub(super) fn toggle_inspector(&mut self) {
        self.is_inspecting ^= true;
        if self.is_inspecting {
            self.focus = Pane::Response;
        }
        if let Some(visit) = self.trail.current_mut() {
            visit.response = ResponseList::default();
        }
        self.refresh_response();
    }

    pub(super) fn mark_response_row(&mut self) {
        if let Some(visit) = self.trail.current_mut() {
            visit.response.toggle_mark();
        }
    }

    pub(super) fn clear_response_marks(&mut self) {
        if let Some(visit) = self.trail.current_mut() {
            visit.response.marked.clear();
        }
    }

    pub(super) fn copy_response_rows(&mut self, all: bool) {
        let Some(visit) = self.trail.current() else {
            return self.warn_of_no_page();
        };
        let lines: Vec<String> =
            visit.response.chosen(all).iter().map(ToString::to_string).collect();
        if lines.is_empty() {
            let banner: Vec<String> =
                self.banner(u16::MAX).iter().map(ToString::to_string).collect();
            self.copy(&banner.join("\n"), "the message".to_owned());
        } else {
            let noun = if self.is_inspecting { "row" } else { "header" };
            self.copy(&lines.join("\n"), units::count(lines.len(), noun));
        }
    }
}
