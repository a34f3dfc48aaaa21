//! Draws the Page pane: the text with its people and links lit, or what stands in for it.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::PagePane;
use super::line::{Gap, Piece};
use super::prose::MAX_WIDTH;
use super::sheet::Sheet;
use crate::explorer::interface::Context;
use crate::explorer::keys::Action;
use crate::explorer::visit::{View, Visit};
use crate::explorer::widgets::area::{inside, length, split_top};
use crate::explorer::widgets::text::{fit_address, styled};
use crate::explorer::widgets::{Canvas, Captions, Theme, break_lines};
use crate::load::Error;
use crate::page::{BlockKind, Part};
use crate::people::{Person, Query, Roster};

const WELCOME_HEIGHT: u16 = 4;

/// Whom Page lights up.
pub(crate) struct Spotlight<'a> {
    pub roster: &'a Roster,
    /// Which of its people are listed.
    pub query: Query,
    pub selected: Option<&'a Person>,
    /// Whether the next and previous keys walk the search, rather than the mentions.
    pub walks_matches: bool,
}

impl PagePane {
    /// What the start screen leaves free.
    pub(crate) fn room_below_welcome(&self) -> Rect {
        split_top(inside(self.area), WELCOME_HEIGHT).1
    }

    pub(crate) fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        context: &Context,
        spotlight: &Spotlight<'_>,
        has_focus: bool,
    ) {
        let theme = canvas.theme;
        let (Some(visit), Some(sheet)) = (&context.visit, self.sheet(context)) else {
            let area = canvas.frame(self.area, has_focus, &Captions::titled("Page"));
            canvas.line(area, 0, Span::styled("Who's on this page?", theme.heading));
            let text = "Type an address and press enter to list the people that the page names.";
            canvas.paragraph(split_top(area, WELCOME_HEIGHT - 1).0, 1, text, Style::new());
            return;
        };
        let mut captions = self.captions(visit, sheet, context, has_focus);
        if let Some(progress) = self.progress_through_finds(sheet, spotlight) {
            captions.corner = progress;
        }
        let area = canvas.frame(self.area, has_focus, &captions);
        let rows = self.reader().rows(sheet);
        for (row, line) in rows.iter().enumerate() {
            if line.is_none()
                && let Some(Some(below)) = rows.get(row + 1)
            {
                canvas.line(area, row, Span::styled(rule(below.gap, area.width), theme.border));
            }
            let pieces = line.iter().flat_map(|line| &line.pieces);
            let spans = pieces.flat_map(|piece| self.spans(piece, sheet, spotlight, theme));
            canvas.line(area, row, spans.collect::<Line<'_>>());
        }
        if let Some((note, style)) = self.note(visit, sheet, context, theme) {
            let height = length(break_lines(&note, area.width.into()).len());
            let below = length(rows.len() + usize::from(!rows.is_empty()));
            let area = split_top(area, below.min(area.height.saturating_sub(height))).1;
            canvas.clear(area);
            canvas.paragraph(area, 0, &note, style);
        }
    }

    fn captions(
        &self,
        visit: &Visit,
        sheet: Sheet<'_>,
        context: &Context,
        has_focus: bool,
    ) -> Captions {
        let view = match &visit.exchange.error {
            _ if self.shows_source => "Source",
            Some(Error::Status { .. }) => "Page: the server's explanation",
            _ if visit.view == View::Article => "Page · article",
            _ => "Page",
        };
        let (reader, length) = (self.reader(), sheet.document.text().len());
        let is_at_top = sheet.lines_before(reader.top).nth(1).is_none();
        let is_at_main = !is_at_top && sheet.main_start() == Some(reader.top);
        let title = visit.exchange.summary.title.as_ref().filter(|_| !is_at_top && !is_at_main);
        let to_top = context.keymap.keys(Action::Top).next().filter(|_| is_at_main && has_focus);
        let link = self.chosen_link(context).map(|href| {
            let url = visit.resolve(href).map_or_else(|_| href.to_owned(), String::from);
            format!("→ {}", fit_address(&url, usize::from(self.area.width).saturating_sub(12)))
        });
        Captions {
            title: title.map_or(view.to_owned(), |title| format!("{view} · {title}")),
            bottom: link.unwrap_or_default(),
            bottom_corner: match reader.below(sheet) {
                None if is_at_top => String::new(),
                below => format!("{}%", below.unwrap_or(length) * 100 / length.max(1)),
            },
            corner: match to_top {
                Some(key) => format!("{key} ↑ top of page"),
                None if is_at_main => "↑ more above".to_owned(),
                None => String::new(),
            },
        }
    }

    fn progress_through_finds(
        &self,
        sheet: Sheet<'_>,
        spotlight: &Spotlight<'_>,
    ) -> Option<String> {
        let search = &self.reader().search;
        let mentions = spotlight.selected.map_or(0, |person| person.mentions.len());
        Some(match (spotlight.walks_matches, search.current, self.mention) {
            (true, Some(current), _) => {
                format!("/{} {} of {}", search.typed, current + 1, search.matches.len())
            }
            (true, ..) if search.is_unfinished(sheet) => format!("/{}", search.typed),
            (true, ..) => format!("/{} not found", search.typed),
            (.., Some(mention)) if mention < mentions && !self.shows_source => {
                format!("mention {} of {mentions}", mention + 1)
            }
            _ => return None,
        })
    }

    fn note(
        &self,
        visit: &Visit,
        sheet: Sheet<'_>,
        context: &Context,
        theme: &Theme,
    ) -> Option<(String, Style)> {
        let exchange = &visit.exchange;
        if visit.is_evicted {
            let advice = context.press(Action::Reload, "load it again");
            Some((format!("This page was dropped to save memory. {advice}"), theme.warning))
        } else if let Some(advice) = context.advice_on_scripts().filter(|_| !self.shows_source) {
            Some((format!("This page is empty without JavaScript. {advice}"), theme.warning))
        } else if !sheet.document.text().is_empty() {
            None
        } else if visit.awaits_article() {
            Some(("Finding the article…".to_owned(), theme.quiet))
        } else if exchange.is_running() {
            Some(("The text will show here as it arrives.".to_owned(), theme.quiet))
        } else {
            Some(("There is no text to show.".to_owned(), theme.quiet))
        }
    }

    fn spans(
        &self,
        piece: &Piece,
        sheet: Sheet<'_>,
        spotlight: &Spotlight<'_>,
        theme: &Theme,
    ) -> Vec<Span<'static>> {
        let range = match piece {
            Piece::Filler(text) => return vec![Span::styled(text.clone(), theme.quiet)],
            Piece::Text(range) => range,
        };
        let document = sheet.document;
        let index = document.paragraph_at(range.start);
        let (block, offset) =
            (&document.paragraph(index).block, range.start - document.range_of(index).start);
        let is_heading_cell =
            block.cells.iter().any(|(bytes, cell)| cell.is_heading && bytes.contains(&offset));
        let base = match block.kind {
            BlockKind::Title | BlockKind::Heading(..=2) => theme.heading.patch(theme.label),
            BlockKind::Heading(_) => theme.heading,
            _ if is_heading_cell || block.place.within(Part::Term).is_some() => theme.heading,
            BlockKind::Quote | BlockKind::Caption => theme.aside,
            BlockKind::ImageText | BlockKind::Control => theme.quiet,
            BlockKind::Preformatted if !self.shows_source => theme.code,
            _ => Style::new(),
        };
        let within = |offset: usize| offset.clamp(range.start, range.end) - range.start;
        let lights = self.lights(range, sheet, spotlight, theme).into_iter();
        let lights =
            lights.map(|(lit, style)| (within(lit.start)..within(lit.end), style.not_dim()));
        styled(&document.text()[range.clone()], base, lights)
    }

    /// The links, people and search matches in a part of one paragraph.
    fn lights(
        &self,
        range: &Range<usize>,
        sheet: Sheet<'_>,
        spotlight: &Spotlight<'_>,
        theme: &Theme,
    ) -> Vec<(Range<usize>, Style)> {
        let (document, reader) = (sheet.document, self.reader());
        let links = document.links_in(range).map(|index| {
            let style = if reader.link == Some(index) { theme.chosen_link } else { theme.link };
            (document.links()[index].range.clone(), style)
        });
        let mut lights: Vec<_> = links.collect();
        if !self.shows_source {
            let roster = spotlight.roster;
            let current = spotlight.selected.zip(self.mention);
            let current = current.and_then(|(person, index)| person.mentions.get(index));
            let mentions = roster.mentions_in(document.paragraph_at(range.start)).iter();
            lights.extend(mentions.filter_map(|(mention, entry)| {
                let name = document.locate(*mention)?;
                let is_here = name.start < range.end && range.start < name.end;
                let style =
                    if current == Some(mention) { theme.selected_person } else { theme.person };
                (is_here && roster.is_listed(*entry, &spotlight.query)).then_some((name, style))
            }));
        }
        let search = &reader.search;
        lights.extend(search.matches_in(range).map(|index| {
            let style =
                if search.current == Some(index) { theme.current_found } else { theme.found };
            (search.matches[index].clone(), style)
        }));
        lights
    }
}

fn rule(gap: Gap, room: u16) -> String {
    let room = usize::from(room).min(MAX_WIDTH);
    match gap {
        Gap::None | Gap::Blank => String::new(),
        Gap::Rule => "─".repeat(room),
        Gap::Page(number) => format!("{:─^room$}", format!(" page {number} ")),
    }
}
