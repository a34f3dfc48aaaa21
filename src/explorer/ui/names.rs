//! The Names pane.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions, filter_or};
use super::text::{column, fit};
use crate::explorer::app::{Action, Exchange, Kind, NameList, Pane};
use crate::names::DEFAULT_MIN_SCORE;
use crate::people::{Entry, Filter, Sort};
use crate::units;

impl Canvas<'_> {
    pub(super) fn names(&mut self) {
        let app = self.app;
        let empty = NameList::default();
        let list = app.name_list().unwrap_or(&empty);
        self.frame(app.areas.names, self.has_focus(Pane::Names), &self.name_captions(list));
        let area = app.areas.name_rows;
        let Some(selected) = list.selected_entry() else {
            let row = self.paragraph(area, 0, &self.why_no_names(list), self.theme.quiet);
            if list.doubtful > 0 {
                let advice = format!(
                    "Press {} to show {} in doubt.",
                    self.key(Action::Doubtful),
                    list.doubtful
                );
                self.paragraph(area, row + 1, &advice, self.theme.quiet);
            }
            return;
        };
        let filter = Filter::new(&list.filter);
        for (row, index) in list.cursor.visible(list.rows.len(), area.height.into()).enumerate() {
            self.name_row(row, list, index, &filter);
        }
        self.name_detail(selected);
    }

    fn name_captions(&self, list: &NameList) -> Captions {
        let names = &self.app.names;
        let kind = if names.kind() == Kind::People { "Names" } else { "Matches" };
        let title = match (list.rows.len(), list.listed) {
            _ if self.app.name_list().is_none() => kind.to_owned(),
            (shown, listed) if shown == listed => format!("{kind} {listed}"),
            (shown, listed) => format!("{kind} {shown} of {listed}"),
        };
        let scope = format!("all {}", units::count(list.roster.pages().len(), "page"));
        let marked = names.marks().count();
        Captions {
            title,
            corner: filter_or(&list.filter, if names.shows_all_pages { &scope } else { "" }),
            bottom: if marked > 0 { format!("{marked} marked") } else { String::new() },
            bottom_corner: match names.sort {
                Sort::Page => "",
                Sort::Count => "by count",
                Sort::Name => "by name",
                Sort::Pages => "by pages",
            }
            .to_owned(),
        }
    }

    fn name_row(&mut self, row: usize, list: &NameList, index: usize, filter: &Filter) {
        let (app, theme, area) = (self.app, self.theme, self.app.areas.name_rows);
        let entry = &list.roster.entries()[list.rows[index]];
        let person = &entry.person;
        let is_selected = index == list.cursor.selected;
        let is_lit = is_selected && self.has_focus(Pane::Names);
        let is_doubtful = person.score < DEFAULT_MIN_SCORE;
        let is_marked = app.names.marks().has(&list.roster, list.rows[index]);

        let has_link = app.trail.current().is_some_and(|visit| visit.link_of(person).is_some());
        let signs = [(is_doubtful, " ?"), (has_link, " ↗")]
            .map(|(holds, sign)| if holds { sign } else { "" })
            .concat();
        let numbers = if app.names.shows_all_pages {
            format!("{signs} {} {:>3}p", person.count, entry.page_count())
        } else {
            format!("{signs} {:>2}", person.count)
        };
        let name = column(
            &person.name,
            usize::from(area.width).saturating_sub(numbers.chars().count() + 2),
        );
        let quiet = if is_lit { Style::new() } else { theme.quiet };
        let mut spans = vec![Span::styled(
            if is_marked { "● " } else { "  " },
            if is_lit { Style::new() } else { theme.mark },
        )];
        spans.extend(self.filtered(&name, if is_doubtful { quiet } else { Style::new() }, filter));
        spans.push(Span::styled(numbers, quiet));
        self.line(area, row, Line::from(spans));
        if is_selected {
            self.gutter(area, row, "▸", Style::new());
        }
        if is_lit {
            self.select(area, row);
        }
    }

    fn name_detail(&mut self, entry: &Entry) {
        let area = self.rule(self.app.areas.name_detail);
        let person = &entry.person;
        if let Some(pattern) = &self.app.names.pattern {
            self.paragraph(area, 0, &format!("pattern {pattern}"), self.theme.quiet);
            return;
        }
        let width = area.width.into();
        let origin = if person.in_metadata { " · in metadata" } else { "" };
        let facts = format!("{:.0}% sure{origin}", person.score * 100.0);
        self.line(area, 0, Span::styled(fit(&facts, width), self.theme.quiet));
        let others = person.forms.get(1..).unwrap_or_default();
        let forms = if others.is_empty() {
            person.name.clone()
        } else {
            format!("also {}", others.join(", "))
        };
        if !others.is_empty() || person.name.chars().count() + 8 > width {
            self.paragraph(area, 1, &forms, self.theme.quiet);
        }
    }

    fn why_no_names(&self, list: &NameList) -> String {
        let app = self.app;
        let exchange = app.trail.current().map(|visit| &visit.exchange);
        if list.listed > 0 {
            format!("Nothing matches the filter. Press {} to clear it.", self.key(Action::Close))
        } else if app.is_crawling() || exchange.is_some_and(Exchange::is_running) {
            "Names will appear as the text arrives.".to_owned()
        } else if app.shows_welcome() {
            "The people on the page will be listed here.".to_owned()
        } else if app.names.kind() == Kind::Matches {
            format!(
                "The pattern matches nothing. Press {} to change it.",
                self.key(Action::Pattern)
            )
        } else if app.names.shows_all_pages {
            "No page has named anyone yet.".to_owned()
        } else if exchange.is_some_and(|exchange| exchange.error.is_some()) {
            "No names, since the page did not load. Response says why.".to_owned()
        } else if app.trail.current().is_some_and(|visit| visit.is_evicted) {
            format!("Press {} to load the page again.", self.key(Action::Reload))
        } else if exchange.is_some_and(|exchange| exchange.summary.needs_javascript) {
            "No names, since the page is empty without JavaScript.".to_owned()
        } else if exchange.is_some_and(|exchange| exchange.summary.refresh.is_some()) {
            format!("This page forwards to another. Press {} to follow it.", self.key(Action::Open))
        } else {
            "Nobody is named on this page.".to_owned()
        }
    }
}
