//! The Response pane: a banner with the state of the load, over a list of headers or details.

mod banner;
mod draw;
mod inspector;
mod list;

use ratatui::layout::{Position, Rect, Size};

use crate::explorer::effect::{Effect, SystemWork};
use crate::explorer::interface::{Context, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::widgets::Motion;
use crate::explorer::widgets::area::{
    DETAIL_HEIGHT, inside, length, row_at, split_bottom, split_top,
};
use crate::units;
use banner::banner;
pub(crate) use list::ResponseList;
use list::View;

#[derive(Default)]
pub(crate) struct ResponsePane {
    /// It goes into the trail with its page.
    pub list: ResponseList,
    pub is_inspecting: bool,
    has_focus: bool,
    area: Rect,
    rows: Rect,
    detail: Rect,
}

impl ResponsePane {
    /// The rows are few, so they are made afresh after every message.
    pub(crate) fn follow(&mut self, context: &Context, has_focus: bool) {
        self.has_focus = has_focus;
        self.list.set_rows(match &context.visit {
            Some(visit) if self.is_inspecting => inspector::details(visit, context.secrets),
            Some(visit) => visit.exchange.head.iter().flat_map(inspector::headers).collect(),
            None => Vec::new(),
        });
    }

    /// The height that shows the banner, and the height that shows everything.
    pub(crate) fn wanted_heights(&self, width: u16, context: &Context) -> [u16; 2] {
        let width = width.saturating_sub(4);
        let least = 2 + banner(context, width).len();
        let rows = self.list.height(View { size: Size::new(width, u16::MAX), ..self.view() });
        let detail = if self.has_focus && rows > 0 { DETAIL_HEIGHT.into() } else { 0 };
        [least, least + rows + detail].map(length)
    }

    pub(crate) fn place(&mut self, area: Rect, context: &Context) {
        let inner = inside(area);
        let rest = split_top(inner, length(banner(context, inner.width).len())).1;
        let has_detail = self.has_focus && rest.height > DETAIL_HEIGHT;
        (self.rows, self.detail) = split_bottom(rest, if has_detail { DETAIL_HEIGHT } else { 0 });
        self.area = area;
        self.list.settle(self.view());
    }

    /// Long values are cut at the edge until the pane has the focus.
    fn view(&self) -> View {
        View { size: self.rows.as_size(), wraps: self.has_focus }
    }

    pub(crate) fn step(&mut self, motion: Motion) {
        self.list.apply(motion, self.view());
    }

    pub(crate) fn click(&mut self, at: Position) {
        if let Some(row) = row_at(self.rows, at) {
            self.step(Motion::Shown(row));
        }
    }

    pub(crate) fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        match action {
            _ if let Some(motion) = Motion::of(action) => self.step(motion),
            Action::Open | Action::Inspect => {
                self.is_inspecting ^= true;
                self.list = ResponseList::default();
            }
            Action::Mark => self.list.toggle_mark(),
            Action::ClearMarks => self.list.marked.clear(),
            Action::Copy | Action::CopyAll if context.require_visit(out).is_some() => {
                self.copy(action == Action::CopyAll, context, out);
            }
            Action::CopyCurl => {
                match context.visit.as_ref().and_then(|visit| visit.target.request()) {
                    Some(request) => out.effect(Effect::CopyCurl(Box::new(request.clone()))),
                    None => out.warn("Only a web page has a request to copy."),
                }
            }
            Action::SavedRequests => out.effect(SystemWork::ListRequests),
            Action::Cookies => out.effect(Effect::ListCookies),
            _ => {}
        }
    }

    fn copy(&self, all: bool, context: &Context, out: &mut Outbox) {
        let lines: Vec<String> = self.list.chosen(all).iter().map(ToString::to_string).collect();
        if lines.is_empty() {
            let lines: Vec<_> = banner(context, u16::MAX).iter().map(ToString::to_string).collect();
            out.copy(&lines.join("\n"), "the message");
        } else {
            let noun = if self.is_inspecting { "row" } else { "header" };
            out.copy(&lines.join("\n"), units::count(lines.len(), noun));
        }
    }

    pub(crate) fn offers(&self) -> Vec<Offer> {
        vec![
            Action::Filter.offer(),
            Action::Copy.offer(),
            Action::CopyAll.offer(),
            Action::Inspect.offer_as(if self.is_inspecting { "headers" } else { "inspect" }),
            Action::EditRequest.offer(),
            Action::NextPane.offer(),
            Action::CopyCurl.offer(),
            Action::Cookies.offer(),
        ]
    }
}
