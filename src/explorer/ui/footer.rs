//! The last line: what just happened, or else the keys that matter now.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, indented};
use crate::explorer::app::reader::break_lines;
use crate::explorer::app::{Action, Key, Notice, Pane, Phase, Prompt, Topic};

const MAX_NOTICE_LINES: usize = 4;
const FILTER_HINTS_WIDTH: u16 = 22;

/// A key, and a word or two on what it does.
type Hint = (String, &'static str);

impl Canvas<'_> {
    pub(super) fn footer(&mut self) {
        let app = self.app;
        if app.prompt.as_ref().is_some_and(Prompt::is_filter) {
            let area = indented(
                app.areas.footer,
                (app.areas.footer.width - self.hints_beside_filter()).into(),
            );
            self.hints(area, fixed(&[("enter", "keep"), ("esc", "clear")]), Vec::new());
        } else if let Some(notice) = &app.notice {
            self.notice(notice);
        } else {
            let (hints, always) = self.current_hints();
            self.hints(indented(app.areas.footer, 1), hints, always);
        }
    }

    pub(super) fn hints_beside_filter(&self) -> u16 {
        if self.app.areas.footer.width >= 2 * FILTER_HINTS_WIDTH { FILTER_HINTS_WIDTH } else { 0 }
    }

    /// A long one grows upwards, so that its end is not lost.
    fn notice(&mut self, notice: &Notice) {
        let footer = self.app.areas.footer;
        let lines = break_lines(&notice.text, footer.width.saturating_sub(1).max(1).into()).len();
        let extra = u16::try_from(lines.min(MAX_NOTICE_LINES) - 1).unwrap_or(0).min(footer.y);
        let area = Rect { y: footer.y - extra, height: footer.height + extra, ..footer };
        Clear.render(area, self.buffer);
        let style = if notice.is_problem { self.theme.problem } else { self.theme.success };
        self.paragraph(indented(area, 1), 0, &notice.text, style);
    }

    /// Shows as many of `hints` as leave room for `always`.
    fn hints(&mut self, area: Rect, mut hints: Vec<Hint>, always: Vec<Hint>) {
        let width = |hints: &[Hint]| {
            hints.iter().map(|(key, does)| key.width() + does.width() + 3).sum::<usize>()
        };
        while width(&hints) + width(&always) > usize::from(area.width) + 2 && hints.pop().is_some()
        {
        }
        let spans = hints.into_iter().chain(always).flat_map(|(key, does)| {
            [Span::styled(key, self.theme.key), Span::raw(format!(" {does}  "))]
        });
        self.line(area, 0, spans.collect::<Line<'_>>());
    }

    fn bound(&self, hints: &[(Action, &'static str)]) -> Vec<Hint> {
        let keyed = hints.iter().filter_map(|&(action, does)| {
            Some((symbol(self.app.keymap.keys(action).next()?), does))
        });
        keyed.collect()
    }

    fn current_hints(&self) -> (Vec<Hint>, Vec<Hint>) {
        let app = self.app;
        let close = self.bound(&[(Action::Close, "close")]);
        match (&app.prompt, &app.picker, &app.editor) {
            (Some(prompt), ..) if prompt.is_yes_or_no() => {
                (fixed(&[("y", "yes"), ("n", "no")]), Vec::new())
            }
            (Some(_), ..) => (fixed(&[("enter", "accept"), ("esc", "cancel")]), Vec::new()),
            (_, Some(picker), _) => (self.bound(picker_hints(picker.topic)), close),
            (.., Some(editor)) if editor.typing.is_some() => {
                (fixed(&[("enter", "accept"), ("esc", "cancel")]), Vec::new())
            }
            (.., Some(_)) => (self.bound(EDITOR_HINTS), close),
            _ if app.focus == Pane::Address => self.address_hints(),
            _ => (
                self.bound(&self.pane_hints()),
                self.bound(&[(Action::Help, "help"), (Action::Quit, "quit")]),
            ),
        }
    }

    /// Here a plain character is typed, so only other keys are named.
    fn address_hints(&self) -> (Vec<Hint>, Vec<Hint>) {
        let (address, keymap) = (&self.app.address, &self.app.keymap);
        let mut hints = fixed(&[("enter", "load")]);
        if address.field.is_selected || !address.suggestions.is_empty() {
            hints.extend(fixed(&[("↓", "history")]));
        }
        let completes = !address.suggestions.is_empty() && !address.field.text().is_empty();
        hints.extend(fixed(&[
            ("tab", if completes { "complete" } else { "pane" }),
            ("esc", "leave"),
        ]));
        let always = [(Action::Help, "help"), (Action::Quit, "quit")].into_iter().filter_map(
            |(action, does)| {
                let works = |key: &Key| {
                    key.character().is_none_or(|c| c == '?' && address.field.text().is_empty())
                };
                Some((keymap.keys(action).find(works)?.to_string(), does))
            },
        );
        (hints, always.collect())
    }

    fn pane_hints(&self) -> Vec<(Action, &'static str)> {
        let app = self.app;
        let visit = app.trail.current();
        let phase = visit.map(|visit| &visit.exchange.phase);
        let is_running =
            app.is_crawling() || visit.is_some_and(|visit| visit.exchange.is_running());
        let has_link = visit.is_some_and(|visit| visit.chosen_link().is_some());
        let is_linked = visit
            .zip(app.spotlit_person())
            .is_some_and(|(visit, person)| visit.link_of(person).is_some());
        let has_names = app.name_list().is_some_and(|list| list.listed > 0);
        let [names, response, page] =
            [Pane::Names, Pane::Response, Pane::Page].map(|pane| app.focus == pane);
        let (names, response, page) =
            (names && has_names, response && visit.is_some(), page && visit.is_some());
        let all_pages = app.names.shows_all_pages;
        let hints = [
            (phase == Some(&Phase::Paused), Action::Open, "download"),
            (is_running && !app.is_zoomed && app.filter().is_empty(), Action::Close, "stop"),
            (app.is_zoomed, Action::Zoom, "unzoom"),
            (names && all_pages, Action::Open, "pages"),
            (page && has_link, Action::Open, "follow"),
            (page && app.walks_matches(), Action::Next, "next"),
            (names || response, Action::Filter, "filter"),
            (page, Action::Filter, "search"),
            (names || response, Action::Copy, "copy"),
            (names || response, Action::CopyAll, "copy all"),
            (names, Action::Mark, "mark"),
            (response, Action::Inspect, if app.is_inspecting { "headers" } else { "inspect" }),
            (response && app.is_inspecting && !app.is_zoomed, Action::Zoom, "zoom"),
            (response, Action::EditRequest, "edit"),
            (page, Action::NextLink, "link"),
            (page, Action::Links, "links"),
            (page && !app.is_zoomed, Action::Zoom, "zoom"),
            (!page && !response, Action::EditAddress, "open"),
            (true, Action::NextPane, "pane"),
            (!has_names && visit.is_some(), Action::Reload, "reload"),
            (names && is_linked && !all_pages, Action::Open, "follow"),
            (names, Action::Next, "mention"),
            (names, Action::Sort, "sort"),
            (names, Action::Scope, if all_pages { "this page" } else { "all pages" }),
            (names, Action::Save, "save"),
            (names, Action::Dismiss, "dismiss"),
            (names, Action::Gather, "site"),
            (response, Action::CopyCurl, "curl"),
            (response, Action::Cookies, "cookies"),
            (page, Action::Source, "source"),
            (page && has_link, Action::Copy, "copy link"),
            (page, Action::Browser, "browser"),
        ];
        hints
            .into_iter()
            .filter_map(|(applies, action, does)| applies.then_some((action, does)))
            .collect()
    }
}

const EDITOR_HINTS: &[(Action, &str)] = &[
    (Action::Open, "change"),
    (Action::Reload, "send"),
    (Action::Dismiss, "remove"),
    (Action::Save, "save"),
    (Action::CopyCurl, "copy as curl"),
    (Action::SavedRequests, "saved"),
];

fn picker_hints(topic: Topic) -> &'static [(Action, &'static str)] {
    const FILTER: (Action, &str) = (Action::Filter, "filter");
    const COPY: (Action, &str) = (Action::Copy, "copy");
    match topic {
        Topic::Help => &[(Action::Down, "down"), (Action::PageDown, "more"), FILTER],
        Topic::Links => &[
            (Action::Open, "follow"),
            FILTER,
            COPY,
            (Action::CopyAll, "copy all"),
            (Action::Browser, "browser"),
        ],
        Topic::Pages => &[(Action::Open, "open at the mention"), FILTER, COPY],
        Topic::Failures => &[(Action::Open, "open"), FILTER, COPY],
        Topic::History => {
            &[(Action::Open, "open"), FILTER, (Action::ClearList, "clear the history")]
        }
        Topic::Dismissed => &[(Action::Open, "bring back"), FILTER],
        Topic::SavedRequests => &[
            (Action::Open, "send"),
            (Action::EditRequest, "edit"),
            (Action::Dismiss, "remove"),
            FILTER,
        ],
        Topic::Cookies => {
            &[(Action::Reveal, "show values"), (Action::ClearList, "clear all"), FILTER, COPY]
        }
    }
}

fn symbol(key: Key) -> String {
    match key.to_string().as_str() {
        "left" => "←",
        "right" => "→",
        name => name,
    }
    .to_owned()
}

/// For the keys of text fields, which the settings do not change.
fn fixed(hints: &[(&str, &'static str)]) -> Vec<Hint> {
    hints.iter().map(|&(key, does)| (key.to_owned(), does)).collect()
}
