//! Draws a dialog.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Dialog;
use super::row::{Input, Row, Typing};
use crate::explorer::widgets::area::{indented, row_of};
use crate::explorer::widgets::text::{fit, width};
use crate::explorer::widgets::{Canvas, Captions, Theme, choices, position};
use crate::harmless;
use crate::http::Secrets;

impl Dialog {
    pub(super) fn draw_box(&self, canvas: &mut Canvas<'_>, secrets: Secrets) {
        let (area, theme) = (self.areas.rows, canvas.theme);
        let bottom_corner = position(self.cursor.selected, self.rows.len(), area);
        canvas
            .raise(self.areas.whole, &Captions { bottom_corner, ..Captions::titled(&self.title) });
        canvas.paragraph(self.areas.introduction, 0, &self.introduction, Style::new());
        let widest = self.rows.iter().map(|row| width(&row.label)).max().unwrap_or(0);
        let label_width = widest.min(usize::from(area.width) / 3);
        for (line, index) in self.cursor.visible(self.rows.len(), area.height.into()).enumerate() {
            let (row, is_selected) = (&self.rows[index], index == self.cursor.selected);
            let style = if is_selected { theme.key } else { theme.label };
            canvas.line(
                area,
                line,
                Span::styled(fit(&harmless::line(&row.label), label_width), style),
            );
            if is_selected {
                canvas.gutter(area, line, "▸", Style::new());
            }
            let Some(place) = row_of(indented(area, label_width + 2), line) else {
                continue;
            };
            canvas.line(place, 0, value(row, place.width.into(), theme, secrets));
            if let (true, Input::Text(field, typing)) = (is_selected, &row.input) {
                let is_masked = *typing == Typing::Secret && secrets == Secrets::Masked;
                if !field.text().is_empty() {
                    canvas.clear(place);
                }
                canvas.field(place, field, is_masked.then_some(0));
            }
        }
        let detail = canvas.rule(self.areas.detail);
        let advice = self.rows.get(self.cursor.selected).map_or("", |row| &row.advice);
        match &self.problem {
            Some(problem) => canvas.paragraph(detail, 0, problem, theme.problem),
            None => canvas.paragraph(detail, 0, advice, theme.quiet),
        };
    }
}

fn value(row: &Row, room: usize, theme: &Theme, secrets: Secrets) -> Line<'static> {
    let (text, style) = match &row.input {
        Input::Text(field, _) if field.text().is_empty() => match &row.placeholder[..] {
            "" => ("_".repeat(room.min(24)), theme.quiet),
            placeholder => (placeholder.to_owned(), theme.quiet),
        },
        Input::Text(field, Typing::Secret) if secrets == Secrets::Masked => {
            ("*".repeat(field.text().chars().count()), Style::new())
        }
        Input::Text(field, _) => (field.text().to_owned(), Style::new()),
        Input::Choice { labels, chosen } => return choices(labels, *chosen, room, theme),
        Input::Check { is_on, is_round, label } => {
            let boxes = if *is_round { ["( )", "(•)"] } else { ["[ ]", "[x]"] };
            (format!("{} {label}", boxes[usize::from(*is_on)]), Style::new())
        }
        Input::Button(label) => (format!("[ {label} ]"), theme.title),
        Input::Fixed(text) => (text.clone(), theme.quiet),
    };
    Span::styled(fit(&harmless::line(&text), room), style).into()
}
