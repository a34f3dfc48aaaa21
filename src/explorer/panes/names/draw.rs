//! Draws the Names pane: a row for each person, and more on the selected one.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::NamesPane;
use super::list::role_of;
use crate::explorer::interface::Context;
use crate::explorer::keys::Action;
use crate::explorer::visit::{Kind, View, Visit};
use crate::explorer::widgets::area::length;
use crate::explorer::widgets::text::{column, fit, width};
use crate::explorer::widgets::{Canvas, Captions, filter_or};
use crate::names::DEFAULT_MIN_SCORE;
use crate::people::{Entry, Filter, Person};
use crate::units;

/// The borders and padding, and room for a mark.
const FRAME_WIDTH: usize = 6;
const GAP: usize = 2;
/// Less of a role would say nothing.
const MIN_ROLE_WIDTH: usize = 8;

/// What the pane needs to know of the rest of the screen.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings {
    pub has_focus: bool,
    pub is_crawling: bool,
}

impl NamesPane {
    /// The width that shows whole names, and the width that shows their roles too.
    pub(crate) fn wanted_widths(&self) -> [u16; 2] {
        let widths = self.list().widths;
        let plain = FRAME_WIDTH + widths.name + self.numbers_width();
        [plain, plain + if widths.role > 0 { GAP + widths.role } else { 0 }].map(length)
    }

    /// With one sign.
    fn numbers_width(&self) -> usize {
        if self.shows_all_pages { 10 } else { 5 }
    }

    pub(crate) fn draw(&self, canvas: &mut Canvas<'_>, context: &Context, around: Surroundings) {
        let (list, quiet) = (self.list(), canvas.theme.quiet);
        canvas.frame(self.area, around.has_focus, &self.captions(context));
        let [caution, area, detail] = self.areas();
        if let Some(text) = &self.caution {
            canvas.paragraph(caution, 0, &sentence(text), canvas.theme.warning);
        }
        let Some(selected) = list.selected_entry() else {
            let row = canvas.paragraph(area, 0, &self.why_empty(context, around), quiet);
            if list.doubtful > 0 {
                let to = format!("show {} in doubt", list.doubtful);
                canvas.paragraph(area, row + 1, &context.press(Action::Doubtful, &to), quiet);
            }
            return;
        };
        let filter = Filter::new(&list.filter);
        for (row, index) in list.cursor.visible(list.rows.len(), area.height.into()).enumerate() {
            let is_selected = index == list.cursor.selected;
            let is_lit = is_selected && around.has_focus;
            let line = self.row(canvas, context, list.rows[index], &filter, is_lit);
            canvas.line(area, row, line);
            if is_selected {
                canvas.gutter(area, row, "▸", Style::new());
            }
            if is_lit {
                canvas.select(area, row);
            }
        }
        let detail = canvas.rule(detail);
        match &context.pattern {
            Some(pattern) => _ = canvas.paragraph(detail, 0, &format!("pattern {pattern}"), quiet),
            None => draw_detail(canvas, detail, &selected.person),
        }
    }

    fn captions(&self, context: &Context) -> Captions {
        let list = self.list();
        let kind = if context.kind() == Kind::Matches { "Matches" } else { "Names" };
        let title = match (list.rows.len(), list.listed) {
            _ if context.visit.is_none() && !self.shows_all_pages => kind.to_owned(),
            (shown, listed) if shown == listed => format!("{kind} {listed}"),
            (shown, listed) => format!("{kind} {shown} of {listed}"),
        };
        let scope = format!("all {}", units::count(list.roster.pages().len(), "page"));
        let marked = self.marks[context.kind() as usize].count();
        Captions {
            title,
            corner: filter_or(&list.filter, if self.shows_all_pages { &scope } else { "" }),
            bottom: if marked > 0 { format!("{marked} marked") } else { String::new() },
            bottom_corner: self.sort.label().to_owned(),
        }
    }

    fn row(
        &self,
        canvas: &Canvas<'_>,
        context: &Context,
        index: usize,
        filter: &Filter,
        is_lit: bool,
    ) -> Line<'static> {
        let (list, plain) = (self.list(), Style::new());
        let (entry, theme) = (&list.roster.entries()[index], canvas.theme);
        let (quiet, mark) = if is_lit { (plain, plain) } else { (theme.quiet, theme.mark) };
        let is_marked = self.marks[context.kind() as usize].has(&list.roster, index);
        let numbers = self.numbers(entry, context);
        let inner = usize::from(self.area.width).saturating_sub(FRAME_WIDTH);
        let room = inner.saturating_sub(width(&numbers));
        let has_room =
            list.widths.name + GAP + list.widths.role.min(MIN_ROLE_WIDTH) + self.numbers_width()
                <= inner;
        let role = role_of(&entry.person).filter(|_| has_room);
        // A name longer than most takes from its own role.
        let name_width =
            role.map_or(room, |_| list.widths.name.max(width(entry.person.name())).min(room));

        let mut spans = vec![Span::styled(if is_marked { "● " } else { "  " }, mark)];
        let name_style = if entry.person.score < DEFAULT_MIN_SCORE { quiet } else { plain };
        spans.extend(canvas.filtered(&column(entry.person.name(), name_width), name_style, filter));
        if let Some(role) = role {
            let role = column(&format!("{:GAP$}{role}", ""), room - name_width);
            spans.extend(canvas.filtered_by_words(&role, quiet, filter));
        }
        spans.push(Span::styled(numbers, quiet));
        spans.into()
    }

    fn numbers(&self, entry: &Entry, context: &Context) -> String {
        let person = &entry.person;
        let has_link = context.visit.as_ref().is_some_and(|visit| visit.link_of(person).is_some());
        let signs = [(person.score < DEFAULT_MIN_SCORE, " ?"), (has_link, " ↗")];
        let signs = signs.map(|(holds, sign)| if holds { sign } else { "" }).concat();
        if self.shows_all_pages {
            format!("{signs} {} {:>3}p", person.count, entry.page_count())
        } else {
            format!("{signs} {:>2}", person.count)
        }
    }

    fn why_empty(&self, context: &Context, around: Surroundings) -> String {
        let visit = context.visit.as_ref();
        let is_loading = visit.is_some_and(|visit| visit.exchange.is_running());
        match visit {
            _ if self.list().listed > 0 => context.no_match(),
            _ if visit.is_some_and(Visit::awaits_article) => "Finding the article…".into(),
            _ if around.is_crawling || is_loading => {
                "Names will appear as the text arrives.".into()
            }
            None if !self.shows_all_pages => "The people on the page will be listed here.".into(),
            _ if context.kind() == Kind::Matches => {
                format!(
                    "The pattern matches nothing. {}",
                    context.press(Action::Pattern, "change it")
                )
            }
            Some(visit) if !self.shows_all_pages => match &visit.exchange {
                exchange if exchange.error.is_some() => {
                    "No names, since the page did not load. Response says why.".into()
                }
                _ if visit.is_evicted => context.press(Action::Reload, "load the page again"),
                _ if let Some(advice) = context.advice_on_scripts() => {
                    format!("No names, since the page is empty without JavaScript. {advice}")
                }
                exchange if exchange.summary.refresh.is_some() => {
                    format!(
                        "This page forwards to another. {}",
                        context.press(Action::Open, "follow it")
                    )
                }
                _ if self.caution.is_some() => "No names were found in the rest.".into(),
                _ if visit.view == View::Article => {
                    format!(
                        "Nobody is named in the article. {}",
                        context.press(Action::Article, "see the whole page")
                    )
                }
                _ => "Nobody is named on this page.".into(),
            },
            _ => "No page has named anyone yet.".into(),
        }
    }
}

fn draw_detail(canvas: &mut Canvas<'_>, area: Rect, person: &Person) {
    let (room, quiet) = (area.width.into(), canvas.theme.quiet);
    let standing = person.standing.post().collect::<Vec<_>>().join(", ");
    let origin = if person.in_metadata { " · in metadata" } else { "" };
    let facts = format!("{:.0}% sure{origin}", person.score * 100.0);
    let others: Vec<&str> = person.naming.forms().skip(1).collect();
    let forms = match &others[..] {
        [] if width(person.name()) + 8 > room => person.name().to_owned(),
        [] => String::new(),
        _ => format!("also {}", others.join(", ")),
    };
    // A long role is worth more than the confidence, and takes its line.
    let row =
        if standing.is_empty() { 0 } else { canvas.paragraph(area, 0, &standing, Style::new()) };
    if row + 1 < area.height.into() || others.is_empty() {
        canvas.line(area, row, Span::styled(fit(&facts, room), quiet));
        canvas.paragraph(area, row + 1, &forms, quiet);
    } else {
        canvas.line(area, row, Span::styled(fit(&format!("{facts} · {forms}"), room), quiet));
    }
}

fn sentence(clause: &str) -> String {
    let mut characters = clause.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).chain(['.']).collect()
}
