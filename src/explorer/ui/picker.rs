//! A list over the panes: help, links, cookies and the like.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, Captions, filter_or, position};
use super::text::{column, fit_address};
use crate::explorer::app::{Action, Picker, Topic};
use crate::people::Filter;

/// Column widths go by this many rows at the start, so that they hold still in a long list.
const MEASURED_ROWS: usize = 200;
const MIN_WIDTH_FOR_NOTES: u16 = 66;

impl Canvas<'_> {
    pub(super) fn picker(&mut self, picker: &Picker) {
        let (areas, theme) = (self.app.areas, self.theme);
        let area = areas.picker_rows;
        self.cursor = None;
        self.buffer.set_style(areas.stage, theme.quiet);
        let captions = Captions {
            corner: filter_or(&picker.filter, ""),
            bottom_corner: position(picker.cursor.selected, picker.shown.len(), area),
            ..Captions::titled(&picker.title)
        };
        self.frame(areas.picker, true, &captions);
        let Some(selected) = picker.selected() else {
            self.paragraph(area, 0, &self.why_empty(picker), theme.quiet);
            return;
        };

        let measured = || picker.rows.iter().take(MEASURED_ROWS);
        let note_width = measured()
            .filter(|_| area.width >= MIN_WIDTH_FOR_NOTES)
            .map(|row| row.note.width() + usize::from(!row.note.is_empty()))
            .max()
            .unwrap_or(0);
        let room = usize::from(area.width).saturating_sub(note_width);
        let label_width = match measured().map(|row| row.label.width()).max() {
            Some(widest) if !selected.detail.is_empty() => widest.min(room * 2 / 5),
            _ => room,
        };
        let detail_width = room.saturating_sub(label_width + 2);
        let filter = Filter::new(&picker.filter);
        for (line, index) in
            picker.cursor.visible(picker.shown.len(), area.height.into()).enumerate()
        {
            let row = &picker.rows[picker.shown[index]];
            let is_lit = index == picker.cursor.selected;
            let [label_style, detail_style, note_style] = match picker.topic {
                _ if is_lit => [Style::new(); 3],
                Topic::Help => [theme.key, Style::new(), theme.quiet],
                _ => [Style::new(), theme.quiet, theme.quiet],
            };
            let mut spans = self.filtered(&column(&row.label, label_width), label_style, &filter);
            if detail_width > 0 {
                let detail = if picker.topic == Topic::Help {
                    row.detail.clone()
                } else {
                    fit_address(&row.detail, detail_width)
                };
                spans.extend(self.filtered(
                    &format!("  {}", column(&detail, detail_width)),
                    detail_style,
                    &filter,
                ));
            }
            spans.push(Span::styled(format!("{:>note_width$}", row.note), note_style));
            self.line(area, line, Line::from(spans));
            if is_lit {
                self.select(area, line);
            }
        }
        let more =
            [&selected.explanation, &selected.detail].into_iter().find(|text| !text.is_empty());
        if let Some(more) = more {
            let detail = self.rule(areas.picker_detail);
            self.paragraph(detail, 0, more, theme.quiet);
        }
    }

    fn why_empty(&self, picker: &Picker) -> String {
        let key = |action| self.key(action);
        match picker.topic {
            _ if !picker.rows.is_empty() => {
                format!("Nothing matches the filter. Press {} to clear it.", key(Action::Close))
            }
            Topic::Links => "This page has no links.".to_owned(),
            Topic::Failures => format!(
                "No page has failed. Press {} on a page to gather its site.",
                key(Action::Gather)
            ),
            Topic::History => "The history is empty.".to_owned(),
            Topic::Dismissed => format!(
                "No name is dismissed. Press {} in Names to dismiss one.",
                key(Action::Dismiss)
            ),
            Topic::Cookies => "There are no cookies.".to_owned(),
            Topic::SavedRequests => {
                format!(
                    "No request is saved. Press {} to edit one, then {} to save it.",
                    key(Action::EditRequest),
                    key(Action::Save)
                )
            }
            Topic::Help | Topic::Pages => String::new(),
        }
    }
}
