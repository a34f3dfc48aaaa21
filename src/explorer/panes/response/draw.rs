//! Draws the Response pane, which doubles as the inspector.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::ResponsePane;
use super::banner::{BannerLine, Tone, banner, body_facts};
use crate::explorer::interface::Context;
use crate::explorer::widgets::text::{cells, column, fit};
use crate::explorer::widgets::{Canvas, Captions, filter_or, position};
use crate::http::glossary;
use crate::people::Filter;

/// Room for the longest duration beside a bar of the waterfall.
const DURATION_WIDTH: usize = 8;

impl ResponsePane {
    pub(crate) fn draw(&self, canvas: &mut Canvas<'_>, context: &Context) {
        let (list, quiet) = (&self.list, canvas.theme.quiet);
        let exchange = context.visit.as_ref().map(|visit| &visit.exchange);
        let head = exchange.and_then(|exchange| exchange.head.as_ref());
        let hidden =
            list.shown.len().saturating_sub(list.cursor.top + usize::from(self.rows.height));
        let captions = Captions {
            title: if self.is_inspecting { "Response in detail" } else { "Response" }.to_owned(),
            corner: filter_or(&list.filter, head.map_or("", |head| head.class().name())),
            bottom: match list.marked.len() {
                0 => exchange.map(body_facts).unwrap_or_default(),
                marked => format!("{marked} marked"),
            },
            bottom_corner: match hidden {
                _ if self.has_focus => position(list.cursor.selected, list.shown.len(), self.rows),
                0 => String::new(),
                _ => format!("{hidden} more"),
            },
        };
        let area = canvas.frame(self.area, self.has_focus, &captions);
        draw_banner(canvas, area, banner(context, area.width));
        self.draw_rows(canvas);
        if list.shown.is_empty() && !list.filter.is_empty() {
            canvas.paragraph(self.rows, 0, "Nothing matches the filter.", quiet);
        }
        let of_row = list.selected().and_then(|row| Some(row.meaning?.to_owned()));
        let of_status =
            || head.map(|head| format!("{}: {}", head.status, glossary::status(head.status)));
        if let Some(meaning) = of_row.or_else(of_status) {
            let detail = canvas.rule(self.detail);
            canvas.paragraph(detail, 0, &meaning, quiet);
        }
    }

    /// The one line of the banner that matters most, for while the pane is hidden.
    pub(crate) fn draw_summary(canvas: &mut Canvas<'_>, area: Rect, context: &Context) {
        let mut lines = banner(context, area.width);
        let is_running = context.visit.as_ref().is_some_and(|visit| visit.exchange.is_running());
        let urgent = lines.iter().position(|line| match line {
            BannerLine::Text(tone, _) => matches!(tone, Tone::Warning | Tone::Problem),
            BannerLine::Progress(..) => is_running,
            BannerLine::Status(..) => false,
        });
        draw_banner(canvas, area, lines.split_off(urgent.unwrap_or(0)));
    }

    fn draw_rows(&self, canvas: &mut Canvas<'_>) {
        let (list, area, view, theme) = (&self.list, self.rows, self.view(), canvas.theme);
        let filter = Filter::new(&list.filter);
        let mut line = 0;
        for index in list.cursor.visible(list.shown.len(), area.height.into()) {
            let row = &list.rows[list.shown[index]];
            let is_lit = self.has_focus && index == list.cursor.selected;
            let indent = list.indent(row, view);
            let room = usize::from(area.width).saturating_sub(indent);
            if list.marked.contains(&list.shown[index]) {
                canvas.gutter(area, line, "●", theme.mark);
            }
            for (number, part) in list.lines(row, view).into_iter().enumerate() {
                let label = column(if number == 0 { &row.label } else { "" }, indent - 2) + "  ";
                let label_style = match (row.is_heading, is_lit) {
                    (true, _) => theme.heading,
                    (false, true) => Style::new(),
                    (false, false) => theme.label,
                };
                let mut spans = canvas.filtered(&label, label_style, &filter);
                match &row.span {
                    Some(span) if number == 0 => {
                        spans.push(Span::raw(waterfall(&row.value, span, room)));
                    }
                    _ => spans.extend(canvas.filtered(
                        &fit(&row.value[part], room),
                        Style::new(),
                        &filter,
                    )),
                }
                canvas.line(area, line, Line::from(spans));
                if is_lit {
                    canvas.select(area, line);
                }
                line += 1;
            }
        }
    }
}

fn draw_banner(canvas: &mut Canvas<'_>, area: Rect, lines: Vec<BannerLine>) {
    let theme = canvas.theme;
    for (row, line) in lines.into_iter().enumerate() {
        match line {
            BannerLine::Status(class, status, rest) => {
                let status = Span::styled(fit(&status, area.width.into()), theme.of_class(class));
                canvas.line(area, row, Line::from_iter([status, Span::raw(rest)]));
            }
            BannerLine::Progress(Some(share), label) => canvas.bar(area, row, share, &label),
            BannerLine::Progress(None, label) => canvas.line(area, row, label),
            BannerLine::Text(tone, text) => {
                let style = match tone {
                    Tone::Plain => Style::new(),
                    Tone::Quiet => theme.quiet,
                    Tone::Warning => theme.warning,
                    Tone::Problem => theme.problem,
                };
                canvas.line(area, row, Span::styled(text, style));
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
