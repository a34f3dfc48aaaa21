//! Shares the screen among the panes. The focused one takes the room that the others do not need.

use ratatui::layout::{Margin, Position, Rect, Size};

use crate::explorer::interface::Pane;
use crate::explorer::widgets::area::{split_bottom, split_left, split_top};

const ORDER: [Pane; 4] = [Pane::Address, Pane::Names, Pane::Response, Pane::Page];
/// Below this size, one pane shows at a time.
const MIN_FOR_ALL_PANES: Size = Size::new(60, 16);
const MIN_PAGE_HEIGHT: u16 = 5;
const MIN_SITE_HEIGHT: u16 = 6;
/// Page has no use for more, since longer lines are hard to follow.
const AMPLE_PAGE_WIDTH: u16 = 104;

/// What the panes have to show.
pub(super) struct Needs<'a> {
    /// For whole names, and for their roles too.
    pub names_widths: [u16; 2],
    /// At a given width: for its banner, and for everything.
    pub response_heights: &'a dyn Fn(u16) -> [u16; 2],
    pub has_site: bool,
    pub has_page: bool,
    pub has_text: bool,
}

/// An empty area is not shown. Panes include their borders.
#[derive(Clone, Copy, Default)]
pub(super) struct Areas {
    /// All but the footer.
    pub stage: Rect,
    pub address: Rect,
    /// The stage without the address.
    pub body: Rect,
    /// One line that stands in for Response and Site while they are hidden.
    pub summary: Rect,
    pub names: Rect,
    pub site: Rect,
    pub response: Rect,
    pub page: Rect,
    pub footer: Rect,
}

pub(super) struct Layout {
    pub size: Size,
    pub focus: Pane,
    pub is_zoomed: bool,
    /// Set from a click to the next key, so that a second click finds the same thing there.
    pub holds_still: bool,
    /// The pane that gets the spare room.
    favoured: Pane,
    pub areas: Areas,
}

impl Layout {
    pub(super) fn new(size: Size) -> Self {
        let (focus, areas) = (Pane::Address, Areas::default());
        Self { size, focus, is_zoomed: false, holds_still: false, favoured: Pane::Names, areas }
    }

    pub(super) fn neighbour(&self, forward: bool) -> Pane {
        ORDER[(self.focus as usize + if forward { 1 } else { ORDER.len() - 1 }) % ORDER.len()]
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        let Areas { address, names, response, page, .. } = self.areas;
        let index = [address, names, response, page].iter().position(|area| area.contains(at));
        Some(ORDER[index?])
    }

    pub(super) fn arrange(&mut self, needs: &Needs<'_>) {
        if !self.holds_still && self.focus != Pane::Address {
            self.favoured = self.focus;
        }
        let Size { width, height } = self.size;
        let (stage, footer) = split_bottom(Rect::new(0, 0, width, height), (height > 3).into());
        let shows_address = self.focus == Pane::Address || (stage.height >= 10 && !self.is_zoomed);
        let (address, body) = split_top(stage, if shows_address { 3 } else { 0 });
        self.areas = Areas { stage, address, body, footer, ..Areas::default() };

        let is_small = width < MIN_FOR_ALL_PANES.width || height < MIN_FOR_ALL_PANES.height;
        if !is_small && !self.is_zoomed {
            self.share(body, needs);
        } else if self.focus == Pane::Response {
            self.areas.response = body;
        } else {
            let has_news = needs.has_page || needs.has_site;
            let has_summary = !self.is_zoomed && has_news && body.height > MIN_PAGE_HEIGHT;
            let (summary, pane) = split_top(body, has_summary.into());
            self.areas.summary = summary.inner(Margin::new(1, 0));
            match self.focus {
                Pane::Names => self.areas.names = pane,
                _ => self.areas.page = pane,
            }
        }
    }

    fn share(&mut self, body: Rect, needs: &Needs<'_>) {
        let (names, mut right) = split_left(body, self.names_width(body.width, needs));
        self.areas.names = names;
        if needs.has_site {
            let fifths = if self.favoured == Pane::Names { 2 } else { 1 };
            let height = (right.height * fifths / 5).max(MIN_SITE_HEIGHT);
            let height = if needs.has_page { height } else { right.height };
            (self.areas.site, right) = split_top(right, height);
        }
        let [banner, everything] = (needs.response_heights)(right.width);
        let all_but_page = right.height.saturating_sub(MIN_PAGE_HEIGHT);
        let most = match self.favoured {
            Pane::Response => all_but_page,
            _ if !needs.has_text => all_but_page,
            Pane::Page => banner.min(right.height * 3 / 5),
            Pane::Names | Pane::Address => (banner + right.height / 5).min(right.height * 3 / 5),
        };
        (self.areas.response, self.areas.page) = split_top(right, everything.min(most).max(3));
    }

    fn names_width(&self, total: u16, needs: &Needs<'_>) -> u16 {
        let [for_names, for_roles] = needs.names_widths;
        let (least, most) = ((total / 8 * 3).clamp(26, 40), total / 2 + total / 20);
        let focused = for_roles.clamp(least, most.max(least));
        let spare = total.saturating_sub(AMPLE_PAGE_WIDTH);
        match self.favoured {
            Pane::Names | Pane::Address => focused,
            Pane::Page | Pane::Response => {
                for_names.clamp(18, total * 3 / 10).max(spare).min(focused)
            }
        }
    }
}
