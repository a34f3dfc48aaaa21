//! The Address pane and its completions.

use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions};
use super::text::fit_address;
use crate::explorer::app::{Action, Pane};
use crate::source::Source;

impl Canvas<'_> {
    pub(super) fn address(&mut self) {
        let (app, theme) = (self.app, self.theme);
        let is_editing = app.focus == Pane::Address;
        let arrow = |forward, action, sign| {
            app.trail.neighbour(forward).map(|_| format!("{} {sign}", self.key(action)))
        };
        let states = [
            app.pauses_loads.then(|| "pauses after headers".to_owned()),
            arrow(false, Action::Back, "back").filter(|_| !is_editing),
            arrow(true, Action::Forward, "forward").filter(|_| !is_editing),
        ];
        let corner = states.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let area = self.frame(
            app.areas.address,
            self.has_focus(Pane::Address),
            &Captions { corner, ..Captions::titled("Address") },
        );

        if is_editing {
            self.field(area, &app.address.field, None);
            if app.address.field.text().is_empty() {
                self.line(
                    area,
                    0,
                    Span::styled("a URL, a file, or a pasted curl command", theme.quiet),
                );
            }
        } else if let Some(visit) = app.trail.current() {
            let method = visit
                .exchange
                .head
                .as_ref()
                .map(|head| &head.method)
                .or(visit.target.request().map(|request| &request.method));
            let method = method
                .map_or(String::new(), |method| format!("{} ", crate::harmless::line(method)));
            let location = match visit.location() {
                Source::Stdin => "standard input".to_owned(),
                source => source.to_string(),
            };
            let location =
                fit_address(&location, usize::from(area.width).saturating_sub(method.len()));
            self.line(
                area,
                0,
                Line::from_iter([Span::styled(method, theme.label), Span::raw(location)]),
            );
        } else if let Some(site) = &app.site {
            self.line(area, 0, fit_address(&site.name, area.width.into()));
        } else {
            self.line(
                area,
                0,
                Span::styled(
                    format!("Press {} to type an address.", self.key(Action::EditAddress)),
                    theme.quiet,
                ),
            );
        }

        match &app.address.problem {
            Some(problem) if is_editing => self.address_problem(problem),
            _ => self.suggestions(),
        }
    }

    fn address_problem(&mut self, problem: &str) {
        let above = self.app.areas.address;
        let mut area = ratatui::layout::Rect { y: above.bottom(), ..above };
        let lines = crate::explorer::app::reader::break_lines(
            problem,
            usize::from(area.width).saturating_sub(4).max(1),
        );
        area.height = 2 + u16::try_from(lines.len().min(4)).unwrap_or(1);
        let area = self.frame(
            area.intersection(self.app.areas.stage),
            false,
            &Captions::titled("Cannot load this"),
        );
        self.paragraph(area, 0, problem, self.theme.problem);
    }

    fn suggestions(&mut self) {
        let (areas, address) = (self.app.areas, &self.app.address);
        self.frame(areas.suggestions, false, &Captions::titled("History"));
        let area = areas.suggestion_rows;
        for (row, entry) in address.suggestions.iter().enumerate() {
            self.line(area, row, fit_address(&crate::harmless::line(entry), area.width.into()));
        }
        if let Some(chosen) = address.chosen.filter(|_| self.app.focus == Pane::Address) {
            self.select(area, chosen);
        }
    }
}
