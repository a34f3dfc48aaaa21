//! The Page pane: the text with its people and links lit, or what stands in for it.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions};
use super::text::{fit_address, styled};
use crate::explorer::app::reader::{self, CELL_SEPARATOR};
use crate::explorer::app::{Action, Pane, Visit};
use crate::load::Error;
use crate::page::BlockKind;
use crate::people::Query;

impl Canvas<'_> {
    pub(super) fn page(&mut self) {
        let (app, has_focus) = (self.app, self.has_focus(Pane::Page));
        if app.areas.page.is_empty() {
            return;
        }
        let Some(visit) = app.trail.current() else {
            let area = self.frame(app.areas.page, has_focus, &Captions::titled("Page"));
            return self.welcome(area);
        };
        let area = self.frame(app.areas.page, has_focus, &self.page_captions(visit));
        let rows = visit.reader().rows(area.as_size());
        let (query, spotlight) = (app.names.query(), app.spotlight());
        for (row, line) in rows.iter().enumerate() {
            if let Some(line) = line {
                let lights = self.lights(visit, line, &query, spotlight);
                self.line(area, row, self.page_line(visit, line, &lights));
            }
        }
        if let Some((note, style)) = self.page_note(visit) {
            let row = rows.len() + usize::from(!rows.is_empty());
            let row = row.min(usize::from(area.height).saturating_sub(2));
            let area =
                area.intersection(Rect { y: area.y + u16::try_from(row).unwrap_or(0), ..area });
            ratatui::widgets::Widget::render(ratatui::widgets::Clear, area, self.buffer);
            self.paragraph(area, 0, &note, style);
        }
    }

    fn welcome(&mut self, area: Rect) {
        let (app, theme) = (self.app, self.theme);
        self.line(area, 0, Span::styled("Who's on this page?", theme.heading));
        let text = "Type an address and press enter to list the people that the page names.";
        self.paragraph(Rect { height: area.height.min(3), ..area }, 1, text, Style::new());
        if app.areas.suggestions.is_empty() && !app.areas.suggestion_rows.is_empty() {
            self.line(
                area,
                4,
                Line::from_iter([
                    Span::styled("Recent", theme.heading),
                    Span::styled("  ↓ chooses", theme.quiet),
                ]),
            );
        }
    }

    fn page_captions(&self, visit: &Visit) -> Captions {
        let (app, reader) = (self.app, visit.reader());
        let kind = match &visit.exchange.error {
            _ if visit.shows_source => "Source",
            Some(Error::Status { .. }) => "Page: the server's explanation",
            _ => "Page",
        };
        let search = &reader.search;
        let mentions = app.spotlit_person().map_or(0, |person| person.mentions.len());
        let corner = match (search.current, visit.mention) {
            (Some(current), _) if app.walks_matches() => {
                format!("/{} {} of {}", search.typed, current + 1, search.matches.len())
            }
            (None, _) if app.walks_matches() && reader.is_searching() => {
                format!("/{}", search.typed)
            }
            (None, _) if app.walks_matches() => format!("/{} not found", search.typed),
            (_, Some(mention)) if mention < mentions && !visit.shows_source => {
                format!("mention {} of {mentions}", mention + 1)
            }
            _ => String::new(),
        };
        let (shown, length) = (reader.shown(app.areas.page_view()), reader.document.text().len());
        let is_whole = shown.start == 0 && shown.end + 1 >= length;
        let room = usize::from(app.areas.page.width).saturating_sub(12);
        let link = visit
            .chosen_link()
            .map(|href| visit.resolver()(href).map_or_else(|| href.to_owned(), String::from));
        Captions {
            title: visit
                .exchange
                .summary
                .title
                .as_ref()
                .filter(|_| shown.start > 0)
                .map_or(kind.to_owned(), |title| format!("{kind} · {title}")),
            corner,
            bottom: link.map(|link| format!("→ {}", fit_address(&link, room))).unwrap_or_default(),
            bottom_corner: if is_whole {
                String::new()
            } else {
                format!("{}%", (shown.end + 1) * 100 / length.max(1))
            },
        }
    }

    fn page_note(&self, visit: &Visit) -> Option<(String, Style)> {
        let (exchange, theme) = (&visit.exchange, self.theme);
        if visit.is_evicted {
            let note = format!(
                "This page was dropped to save memory. Press {} to load it again.",
                self.key(Action::Reload)
            );
            Some((note, theme.warning))
        } else if exchange.summary.needs_javascript
            && exchange.error.is_none()
            && !visit.shows_source
        {
            let note = format!(
                "This page is empty without JavaScript. Press {} to open it in a browser.",
                self.key(Action::Browser)
            );
            Some((note, theme.warning))
        } else if !visit.reader().document.text().is_empty() {
            None
        } else if exchange.is_running() {
            Some(("The text will show here as it arrives.".to_owned(), theme.quiet))
        } else {
            Some(("There is no text to show.".to_owned(), theme.quiet))
        }
    }

    /// The links, people and search matches on a line, by offset in the document.
    fn lights(
        &self,
        visit: &Visit,
        line: &reader::Line,
        query: &Query,
        spotlight: Option<usize>,
    ) -> Vec<(Range<usize>, Style)> {
        let (theme, reader) = (self.theme, visit.reader());
        let (document, search) = (&reader.document, &reader.search);
        let links = document.links_in(&line.range).map(|index| {
            (
                document.links()[index].range.clone(),
                if reader.link == Some(index) { theme.chosen_link } else { theme.link },
            )
        });
        let roster = visit.roster(self.app.names.kind());
        let mentions = if visit.shows_source { &[] } else { roster.mentions_in(line.paragraph) };
        let current = visit
            .mention
            .zip(spotlight)
            .and_then(|(index, entry)| roster.entries().get(entry)?.person.mentions.get(index));
        let people = mentions.iter().filter_map(|(mention, entry)| {
            let range = document
                .locate(*mention)
                .filter(|range| range.start < line.range.end && line.range.start < range.end)?;
            let style = if current == Some(mention) { theme.selected_person } else { theme.person };
            roster.is_listed(*entry, query).then_some((range, style))
        });
        let matches = search.matches_in(&line.range).map(|index| {
            (
                search.matches[index].clone(),
                if search.current == Some(index) { theme.current_found } else { theme.found },
            )
        });
        links.chain(people).chain(matches).collect()
    }

    fn page_line(
        &self,
        visit: &Visit,
        line: &reader::Line,
        lights: &[(Range<usize>, Style)],
    ) -> Line<'static> {
        let (theme, document) = (self.theme, &visit.reader().document);
        let base = match document.paragraphs()[line.paragraph].kind {
            BlockKind::Title | BlockKind::Heading(_) => theme.heading,
            BlockKind::Quote | BlockKind::Caption => theme.aside,
            BlockKind::ImageText | BlockKind::Control => theme.quiet,
            BlockKind::Preformatted if !visit.shows_source => theme.code,
            _ => Style::new(),
        };
        let mut spans = vec![Span::styled(line.margin.clone(), theme.quiet)];
        for (cell, padding) in line.cells(document) {
            let within = |offset: usize| offset.clamp(cell.start, cell.end) - cell.start;
            let lights = lights
                .iter()
                .map(|(range, style)| (within(range.start)..within(range.end), style.not_dim()));
            spans.extend(styled(&document.text()[cell.clone()], base, lights));
            if cell.end < line.range.end {
                spans.push(Span::styled(" ".repeat(padding) + CELL_SEPARATOR, theme.border));
            }
        }
        spans.into()
    }
}
