//! Where everything is on screen. Scrolling, the mouse and drawing all go by these areas.

use ratatui::layout::{Margin, Position, Rect, Size};

use super::App;

/// Below this size, one pane shows at a time.
const MIN_FOR_ALL_PANES: Size = Size::new(60, 16);
const MIN_PAGE_HEIGHT: u16 = 5;
const MIN_SITE_HEIGHT: u16 = 6;
/// A rule and two lines about the selected row.
const DETAIL_HEIGHT: u16 = 3;
const WELCOME_HEIGHT: u16 = 5;
const MAX_SUGGESTIONS: u16 = 8;
const MIN_WIDTH_FOR_PREVIEW_BESIDE: u16 = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pane {
    Address,
    Names,
    Response,
    Page,
}

impl Pane {
    const ORDER: [Self; 4] = [Self::Address, Self::Names, Self::Response, Self::Page];

    pub(super) fn step(self, forward: bool) -> Self {
        Self::ORDER[(self as usize + if forward { 1 } else { 3 }) % 4]
    }
}

/// An empty area is not shown. Panes include their borders.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Areas {
    pub address: Rect,
    /// One line that stands in for Response and Site while they are hidden.
    pub summary: Rect,
    pub names: Rect,
    pub name_rows: Rect,
    pub name_detail: Rect,
    pub site: Rect,
    pub response: Rect,
    pub response_banner: Rect,
    pub response_rows: Rect,
    pub response_detail: Rect,
    pub page: Rect,
    pub footer: Rect,
    /// The box that drops from the address. On the start screen the rows are in Page instead.
    pub suggestions: Rect,
    pub suggestion_rows: Rect,
    pub picker: Rect,
    pub picker_rows: Rect,
    pub picker_detail: Rect,
    pub editor: Rect,
    pub editor_rows: Rect,
    pub editor_detail: Rect,
    pub preview: Rect,
    /// All but the footer.
    pub stage: Rect,
}

impl Areas {
    pub(super) fn of(app: &App) -> Self {
        let screen = Rect::from((Position::ORIGIN, app.size));
        let (stage, footer) = split_bottom(screen, (screen.height > 3).into());
        let mut areas = Self { footer, stage, ..Self::default() };
        let is_editing = app.focus == Pane::Address;
        let shows_address = is_editing || (stage.height >= 10 && !app.is_zoomed);
        let (address, body) = split_top(stage, if shows_address { 3 } else { 0 });
        areas.address = address;

        let is_small =
            screen.width < MIN_FOR_ALL_PANES.width || screen.height < MIN_FOR_ALL_PANES.height;
        if !is_small && !app.is_zoomed {
            areas.share(app, body);
        } else if app.focus == Pane::Response {
            areas.response = body;
        } else {
            let has_summary =
                is_small && !app.is_zoomed && !app.shows_welcome() && body.height > MIN_PAGE_HEIGHT;
            let (summary, pane) = split_top(body, has_summary.into());
            areas.summary = summary.inner(Margin::new(1, 0));
            *(if app.focus == Pane::Names { &mut areas.names } else { &mut areas.page }) = pane;
        }

        (areas.name_rows, areas.name_detail) = rows_and_detail(areas.names);
        let response = inside(areas.response);
        let (banner, rest) = split_top(response, lines(app.banner(response.width).len()));
        let has_detail = app.focus == Pane::Response && rest.height > DETAIL_HEIGHT;
        areas.response_banner = banner;
        (areas.response_rows, areas.response_detail) =
            split_bottom(rest, if has_detail { DETAIL_HEIGHT } else { 0 });
        areas.place_suggestions(app, body);
        areas.place_overlays(app);
        areas
    }

    fn share(&mut self, app: &App, body: Rect) {
        let (names, mut right) = split_left(body, (body.width / 8 * 3).clamp(26, 44));
        self.names = names;
        if app.shows_site() {
            let is_alone = app.trail.current().is_none();
            let height = (right.height / 4).max(MIN_SITE_HEIGHT);
            (self.site, right) = split_top(right, if is_alone { right.height } else { height });
        }
        let has_text =
            app.trail.current().is_none_or(|visit| !visit.text.document.text().is_empty());
        let has_failed = app.trail.current().is_some_and(|visit| visit.exchange.error.is_some());
        let most = if app.focus == Pane::Response || (has_failed && !has_text) {
            right.height.saturating_sub(MIN_PAGE_HEIGHT)
        } else if has_failed {
            right.height * 3 / 5
        } else {
            (right.height / 2).min(right.height / 5 + 5)
        };
        let detail = if app.focus == Pane::Response { DETAIL_HEIGHT } else { 0 };
        let wanted = lines(app.response_height(inside(right).width)).saturating_add(2 + detail);
        (self.response, self.page) = split_top(right, wanted.min(most).max(4));
    }

    fn place_suggestions(&mut self, app: &App, body: Rect) {
        let count = lines(app.address.suggestions.len());
        if app.shows_welcome() && app.address.field.text().is_empty() {
            self.suggestion_rows =
                split_top(split_top(inside(self.page), WELCOME_HEIGHT).1, count).0;
        } else if app.focus == Pane::Address && count > 0 {
            self.suggestions = split_top(body, count.min(MAX_SUGGESTIONS) + 2).0;
            self.suggestion_rows = inside(self.suggestions);
        }
    }

    fn place_overlays(&mut self, app: &App) {
        if let Some(picker) = &app.picker {
            let width = self.stage.width.min(picker.topic.widest());
            let detail = if picker.topic.has_detail() { DETAIL_HEIGHT } else { 0 };
            let height =
                self.stage.height.min(lines(picker.rows.len()).max(4).saturating_add(2 + detail));
            let corner =
                Position::new((self.stage.width - width) / 2, (self.stage.height - height) / 2);
            self.picker = (corner, Size::new(width, height)).into();
            (self.picker_rows, self.picker_detail) = if detail > 0 {
                rows_and_detail(self.picker)
            } else {
                (inside(self.picker), Rect::ZERO)
            };
        }
        if let Some(editor) = &app.editor {
            let stage = self.stage;
            let wanted = lines(editor.slots().len()).saturating_add(2 + DETAIL_HEIGHT);
            (self.editor, self.preview) = if stage.width >= MIN_WIDTH_FOR_PREVIEW_BESIDE {
                split_left(stage, stage.width / 2)
            } else {
                split_top(stage, wanted.min((stage.height - stage.height / 3).max(8)))
            };
            (self.editor_rows, self.editor_detail) =
                rows_and_detail(split_top(self.editor, wanted).0);
        }
    }

    /// The room for the page's text. While Page is hidden, as much as it would have alone.
    pub(crate) fn page_view(&self) -> Size {
        inside(if self.page.is_empty() { split_top(self.stage, 3).1 } else { self.page }).as_size()
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<Pane> {
        let panes = [self.address, self.names, self.response, self.page];
        panes.iter().position(|area| area.contains(at)).map(|index| Pane::ORDER[index])
    }
}

/// Within a pane's border and padding.
pub(crate) fn inside(pane: Rect) -> Rect {
    pane.inner(Margin::new(2, 1))
}

fn rows_and_detail(pane: Rect) -> (Rect, Rect) {
    let inner = inside(pane);
    split_bottom(inner, if inner.height > 2 * DETAIL_HEIGHT { DETAIL_HEIGHT } else { 0 })
}

fn lines(count: usize) -> u16 {
    count.try_into().unwrap_or(u16::MAX)
}

fn split_top(area: Rect, height: u16) -> (Rect, Rect) {
    let height = height.min(area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

fn split_bottom(area: Rect, height: u16) -> (Rect, Rect) {
    split_top(area, area.height.saturating_sub(height))
}

fn split_left(area: Rect, width: u16) -> (Rect, Rect) {
    let width = width.min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}
