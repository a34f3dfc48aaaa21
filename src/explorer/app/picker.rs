//! A filterable list over the panes, and what the keys do in it.

use super::{Action, App, Chore, Cursor, Effect, Question};
use crate::harmless;
use crate::names::fold;
use crate::people::Filter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Help,
    Links,
    /// Those that name one person.
    Pages,
    Failures,
    History,
    Dismissed,
    SavedRequests,
    Cookies,
}

impl Topic {
    /// Whether the selected row has more to say than fits on it.
    pub(super) fn has_detail(self) -> bool {
        matches!(self, Self::Links | Self::Pages | Self::Failures | Self::Cookies)
    }

    pub(super) fn widest(self) -> u16 {
        match self {
            Self::Help | Self::Dismissed | Self::SavedRequests => 80,
            _ => 130,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Row {
    pub label: String,
    pub detail: String,
    /// A word or two at the right edge.
    pub note: String,
    /// More on the row, shown while it is selected.
    pub explanation: String,
    /// What choosing or copying it acts on: a link, an address, a name.
    pub(super) value: String,
    folded: String,
}

impl Row {
    pub(super) fn new(value: impl Into<String>, [label, detail, note]: [&str; 3]) -> Self {
        let [label, detail, note] =
            [label, detail, note].map(|text| harmless::line(text).into_owned());
        let folded = fold(&format!("{label} {detail} {note}"));
        Self { label, detail, note, explanation: String::new(), value: value.into(), folded }
    }

    pub(super) fn explained(self, explanation: &str) -> Self {
        Self { explanation: harmless::line(explanation).into_owned(), ..self }
    }
}

#[derive(Debug)]
pub(crate) struct Picker {
    pub topic: Topic,
    pub title: String,
    pub rows: Vec<Row>,
    /// Indices of the rows that pass the filter.
    pub shown: Vec<usize>,
    pub filter: String,
    pub cursor: Cursor,
}

impl Picker {
    pub(super) fn new(topic: Topic, title: impl Into<String>, rows: Vec<Row>) -> Self {
        let shown = (0..rows.len()).collect();
        Self {
            topic,
            title: title.into(),
            rows,
            shown,
            filter: String::new(),
            cursor: Cursor::default(),
        }
    }

    pub(crate) fn selected(&self) -> Option<&Row> {
        Some(&self.rows[*self.shown.get(self.cursor.selected)?])
    }

    pub(super) fn set_filter(&mut self, typed: &str) {
        let filter = Filter::new(typed);
        typed.clone_into(&mut self.filter);
        self.shown = (0..self.rows.len())
            .filter(|&row| filter.matches_whole_words(&self.rows[row].folded))
            .collect();
        self.cursor = Cursor::default();
    }
}

impl App {
    pub(super) fn act_in_picker(&mut self, action: Action) {
        let Some(picker) = &mut self.picker else {
            return;
        };
        if let Some(motion) = action.motion() {
            return picker.cursor.apply(
                motion,
                picker.shown.len(),
                self.areas.picker_rows.height.into(),
            );
        }
        match (action, picker.topic, picker.selected().map(|row| row.value.clone())) {
            (Action::Close, ..) if !picker.filter.is_empty() => picker.set_filter(""),
            (Action::Close, ..) | (Action::Help, Topic::Help, _) => self.picker = None,
            (Action::Filter, ..) => self.ask_for_filter(),
            (Action::Help, ..) => self.pick_action(),
            (Action::EditAddress, ..) => {
                (self.picker, self.editor) = (None, None);
                self.edit_address();
            }
            (Action::Open, topic, Some(value)) => self.choose(topic, value),
            (Action::Copy, Topic::Links, Some(href)) => self.copy_link(Some(&href)),
            (Action::Copy, _, Some(value)) => self.copy(&value, "the row".to_owned()),
            (Action::CopyAll, _, Some(_)) => {
                let values: Vec<&str> =
                    picker.shown.iter().map(|&row| picker.rows[row].value.as_str()).collect();
                let (text, what) = (values.join("\n"), crate::units::count(values.len(), "row"));
                self.copy(&text, what);
            }
            (Action::Browser, Topic::Links | Topic::Pages | Topic::Failures, Some(href)) => {
                self.browse(Some(&href));
            }
            (Action::ClearList, Topic::History, Some(_)) => self.ask(Question::ClearHistory, ""),
            (Action::ClearList, Topic::Cookies, Some(_)) => self.ask(Question::ClearCookies, ""),
            (Action::Reveal, Topic::Cookies, _) => {
                self.toggle_secrets();
                self.effects.push(Effect::ListCookies);
            }
            (Action::EditRequest, Topic::SavedRequests, Some(name)) => {
                self.chore(Chore::OpenRequest { name, to_edit: true });
            }
            (Action::Dismiss, Topic::SavedRequests, Some(name)) => {
                self.ask(Question::RemoveRequest(name), "");
            }
            _ => {}
        }
    }

    fn choose(&mut self, topic: Topic, value: String) {
        if topic != Topic::SavedRequests && topic != Topic::Cookies {
            self.picker = None;
        }
        match topic {
            Topic::Links => self.follow(&value),
            Topic::Pages | Topic::Failures => self.open_at_mention(&value),
            Topic::History => self.submit_address(&value),
            Topic::SavedRequests => self.chore(Chore::OpenRequest { name: value, to_edit: false }),
            Topic::Dismissed => {
                self.restore(value);
                self.pick_dismissed();
            }
            Topic::Help | Topic::Cookies => {}
        }
    }
}
