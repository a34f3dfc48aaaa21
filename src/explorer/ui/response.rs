//! The Response pane, which doubles as the inspector.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions, filter_or, position};
use super::text::{cells, column, fit};
use crate::explorer::app::Pane;
use crate::explorer::app::response::{BannerLine, ResponseList, Tone};
use crate::http::glossary;
use crate::people::Filter;

/// Room for the longest duration beside a bar of the waterfall.
const DURATION_WIDTH: usize = 8;

impl Canvas<'_> {
    pub(super) fn response(&mut self) {
        let (app, areas) = (self.app, self.app.areas);
        let empty = ResponseList::default();
        let list = app.trail.current().map_or(&empty, |visit| &visit.response);
        let head = app.trail.current().and_then(|visit| visit.exchange.head.as_ref());
        let has_focus = self.has_focus(Pane::Response);
        let hidden = list
            .shown
            .len()
            .saturating_sub(list.cursor.top + usize::from(areas.response_rows.height));
        let captions = Captions {
            title: if app.is_inspecting { "Response in detail" } else { "Response" }.to_owned(),
            corner: filter_or(&list.filter, head.map_or("", |head| head.class().name())),
            bottom: if list.marked.is_empty() {
                String::new()
            } else {
                format!("{} marked", list.marked.len())
            },
            bottom_corner: match hidden {
                _ if has_focus => {
                    position(list.cursor.selected, list.shown.len(), areas.response_rows)
                }
                0 => String::new(),
                _ => format!("{hidden} more"),
            },
        };
        self.frame(areas.response, has_focus, &captions);
        self.banner(areas.response_banner, app.banner(areas.response_banner.width));
        self.response_rows(list, has_focus);

        if list.shown.is_empty() && !list.filter.is_empty() {
            self.paragraph(areas.response_rows, 0, "Nothing matches the filter.", self.theme.quiet);
        }
        let of_status =
            || head.map(|head| format!("{}: {}", head.status, glossary::status(head.status)));
        if let Some(meaning) =
            list.selected().and_then(|row| Some(row.meaning?.to_owned())).or_else(of_status)
        {
            let detail = self.rule(areas.response_detail);
            self.paragraph(detail, 0, &meaning, self.theme.quiet);
        }
    }

    /// The one line of the banner that matters most.
    pub(super) fn summary(&mut self) {
        let (app, area) = (self.app, self.app.areas.summary);
        if let Some(site) = app.site.as_ref().filter(|_| app.shows_site()) {
            self.site_progress(area, site);
            return;
        }
        let mut lines = app.banner(area.width);
        let is_running = app.trail.current().is_some_and(|visit| visit.exchange.is_running());
        let urgent = lines.iter().position(|line| match line {
            BannerLine::Text(tone, _) => matches!(tone, Tone::Warning | Tone::Problem),
            BannerLine::Progress(..) => is_running,
            BannerLine::Status(..) => false,
        });
        self.banner(area, lines.split_off(urgent.unwrap_or(0)));
    }

    fn banner(&mut self, area: Rect, lines: Vec<BannerLine>) {
        let theme = self.theme;
        for (row, line) in lines.into_iter().enumerate() {
            match line {
                BannerLine::Status(class, status, rest) => {
                    let status =
                        Span::styled(fit(&status, area.width.into()), theme.of_class(class));
                    self.line(area, row, Line::from_iter([status, Span::raw(rest)]));
                }
                BannerLine::Progress(Some(share), label) => self.bar(area, row, share, &label),
                BannerLine::Progress(None, label) => self.line(area, row, label),
                BannerLine::Text(tone, text) => {
                    let style = match tone {
                        Tone::Plain => Style::new(),
                        Tone::Quiet => theme.quiet,
                        Tone::Warning => theme.warning,
                        Tone::Problem => theme.problem,
                    };
                    self.line(area, row, Span::styled(text, style));
                }
            }
        }
    }

    fn response_rows(&mut self, list: &ResponseList, has_focus: bool) {
        let (area, view, theme) =
            (self.app.areas.response_rows, self.app.response_view(), self.theme);
        let filter = Filter::new(&list.filter);
        let mut line = 0;
        for index in list.cursor.visible(list.shown.len(), area.height.into()) {
            let row = &list.rows[list.shown[index]];
            let is_lit = has_focus && index == list.cursor.selected;
            let indent = list.indent(row, view);
            let room = usize::from(area.width).saturating_sub(indent);
            if list.marked.contains(&list.shown[index]) {
                self.gutter(area, line, "●", theme.mark);
            }
            for (number, part) in list.lines(row, view).into_iter().enumerate() {
                let label = column(if number == 0 { &row.label } else { "" }, indent - 2) + "  ";
                let label_style = match (row.is_heading, is_lit) {
                    (true, _) => theme.heading,
                    (false, true) => Style::new(),
                    (false, false) => theme.label,
                };
                let mut spans = self.filtered(&label, label_style, &filter);
                match &row.span {
                    Some(span) if number == 0 => {
                        spans.push(Span::raw(waterfall(&row.value, span, room)));
                    }
                    _ => spans.extend(self.filtered(
                        &fit(&row.value[part], room),
                        Style::new(),
                        &filter,
                    )),
                }
                self.line(area, line, Line::from(spans));
                if is_lit {
                    self.select(area, line);
                }
                line += 1;
            }
        }
    }
}

fn waterfall(duration: &str, span: &Range<f64>, width: usize) -> String {
    let width = width.saturating_sub(DURATION_WIDTH);
    let start = cells(span.start, width).min(width.saturating_sub(1));
    let length = cells(span.end, width).saturating_sub(start).max(1);
    format!("{duration:DURATION_WIDTH$}{}{}", " ".repeat(start), "━".repeat(length))
}
