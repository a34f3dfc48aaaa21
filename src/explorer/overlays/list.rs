//! A filterable list over the panes. Its topic says what the keys do to a row.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::explorer::interface::{Context, Outbox, Overlay};
use crate::explorer::keys::{Action, Hints, Keymap, Offer};
use crate::explorer::widgets::area::{DETAIL_HEIGHT, centred, inside, row_at, rows_and_detail};
use crate::explorer::widgets::text::{column, fit_address, width};
use crate::explorer::widgets::{Canvas, Captions, Cursor, Motion, filter_or, position};
use crate::names::fold;
use crate::people::Filter;
use crate::{harmless, units};

/// Column widths go by this many rows at the start, so that they hold still in a long list.
const MEASURED_ROWS: usize = 200;
const MIN_WIDTH_FOR_NOTES: u16 = 66;

/// What makes one list differ from another.
pub(crate) struct Topic {
    /// Whether a row has more to say than fits on it. Such a list is also wider.
    pub has_detail: bool,
    pub offers: &'static [Offer],
    /// Is given the value of the selected row.
    pub act: Box<Act>,
}

type Act = dyn Fn(Action, &str, &Context, &mut Outbox);

pub(crate) struct Row {
    /// What choosing or copying it acts on: a link, an address, a name.
    value: String,
    label: String,
    detail: String,
    /// A word or two at the right edge.
    note: String,
    /// More on the row, shown while it is selected.
    explanation: String,
    folded: String,
}

impl Row {
    pub(crate) fn new(value: impl Into<String>, [label, detail, note]: [&str; 3]) -> Self {
        let [label, detail, note] =
            [label, detail, note].map(|text| harmless::line(text).into_owned());
        let folded = fold(&format!("{label} {detail} {note}"));
        Self { value: value.into(), label, detail, note, explanation: String::new(), folded }
    }

    pub(crate) fn plain(text: &String) -> Self {
        Self::new(text, [text, "", ""])
    }

    pub(crate) fn explained(self, explanation: &str) -> Self {
        Self { explanation: harmless::line(explanation).into_owned(), ..self }
    }
}

pub(crate) struct List {
    title: String,
    topic: Topic,
    rows: Vec<Row>,
    when_empty: String,
    /// Indices of the rows that pass the filter.
    shown: Vec<usize>,
    filter: String,
    cursor: Cursor,
    area: Rect,
}

impl List {
    pub(crate) fn new(title: &str, topic: Topic, rows: impl Iterator<Item = Row>) -> Self {
        let rows: Vec<Row> = rows.collect();
        Self {
            title: title.to_owned(),
            topic,
            shown: (0..rows.len()).collect(),
            rows,
            when_empty: String::new(),
            filter: String::new(),
            cursor: Cursor::default(),
            area: Rect::ZERO,
        }
    }

    pub(crate) fn when_empty(self, text: impl Into<String>) -> Self {
        Self { when_empty: text.into(), ..self }
    }

    /// Keeps the user's place, if this is a newer state of the same list.
    pub(super) fn continue_from(&mut self, old: &Self) {
        if old.title == self.title {
            self.set_filter(&old.filter);
            self.cursor = old.cursor;
        }
    }

    fn selected(&self) -> Option<&Row> {
        Some(&self.rows[*self.shown.get(self.cursor.selected)?])
    }

    fn rows_and_detail(&self) -> (Rect, Rect) {
        if self.topic.has_detail {
            rows_and_detail(self.area)
        } else {
            (inside(self.area), Rect::ZERO)
        }
    }

    fn apply(&mut self, motion: Motion) {
        self.cursor.apply(motion, self.shown.len(), self.rows_and_detail().0.height.into());
    }

    fn draw_rows(&self, canvas: &mut Canvas<'_>, area: Rect) {
        let widest = |text: fn(&Row) -> &str| {
            self.rows.iter().take(MEASURED_ROWS).map(|row| width(text(row))).max().unwrap_or(0)
        };
        let note_width = match widest(|row| &row.note) {
            widest @ 1.. if area.width >= MIN_WIDTH_FOR_NOTES => widest + 1,
            _ => 0,
        };
        let room = usize::from(area.width).saturating_sub(note_width);
        let label_width = match widest(|row| &row.detail) {
            0 => room,
            _ => widest(|row| &row.label).min(room * 2 / 5),
        };
        let detail_width = room.saturating_sub(label_width + 2);
        let filter = Filter::new(&self.filter);
        for (line, index) in self.cursor.visible(self.shown.len(), area.height.into()).enumerate() {
            let row = &self.rows[self.shown[index]];
            let is_lit = index == self.cursor.selected;
            let quiet = if is_lit { Style::new() } else { canvas.theme.quiet };
            let mut spans =
                canvas.filtered(&column(&row.label, label_width), Style::new(), &filter);
            if detail_width > 0 {
                let detail = column(&fit_address(&row.detail, detail_width), detail_width);
                spans.extend(canvas.filtered(&format!("  {detail}"), quiet, &filter));
            }
            spans.push(Span::styled(format!("{:>note_width$}", row.note), quiet));
            canvas.line(area, line, Line::from(spans));
            if is_lit {
                canvas.select(area, line);
            }
        }
    }
}

impl Overlay for List {
    fn place(&mut self, stage: Rect) {
        let (width, detail) = if self.topic.has_detail { (130, DETAIL_HEIGHT) } else { (80, 0) };
        self.area = centred(stage, width, self.rows.len().max(4) + 2 + usize::from(detail));
        self.apply(Motion::Rows(0));
    }

    fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        match (action, self.selected()) {
            _ if let Some(motion) = Motion::of(action) => self.apply(motion),
            (Action::Close, _) => out.close(),
            (Action::Copy, Some(row)) => out.copy(&row.value, "the row"),
            (Action::CopyAll, Some(_)) => {
                let values: Vec<&str> =
                    self.shown.iter().map(|&row| self.rows[row].value.as_str()).collect();
                out.copy(&values.join("\n"), units::count(values.len(), "row"));
            }
            (_, Some(row)) => (self.topic.act)(action, &row.value, context, out),
            (_, None) => {}
        }
    }

    fn click(&mut self, at: Position, context: &Context, out: &mut Outbox) {
        match row_at(self.rows_and_detail().0, at) {
            Some(row) if self.cursor.top + row == self.cursor.selected => {
                self.act(Action::Open, context, out);
            }
            Some(row) => self.apply(Motion::Shown(row)),
            None if self.area.contains(at) => {}
            None => out.close(),
        }
    }

    fn filter(&self) -> Option<&str> {
        Some(&self.filter)
    }

    fn set_filter(&mut self, typed: &str) {
        let filter = Filter::new(typed);
        typed.clone_into(&mut self.filter);
        let passes = |&row: &usize| filter.matches_whole_words(&self.rows[row].folded);
        self.shown = (0..self.rows.len()).filter(passes).collect();
        self.cursor = Cursor::default();
    }

    fn hints(&self, keymap: &Keymap) -> Hints {
        keymap.hints(self.topic.offers, &[Action::Close.offer()])
    }

    fn draw(&self, canvas: &mut Canvas<'_>, context: &Context) {
        let ((area, detail), quiet) = (self.rows_and_detail(), canvas.theme.quiet);
        let captions = Captions {
            corner: filter_or(&self.filter, ""),
            bottom_corner: position(self.cursor.selected, self.shown.len(), area),
            ..Captions::titled(&self.title)
        };
        canvas.raise(self.area, &captions);
        let Some(selected) = self.selected() else {
            let why = if self.rows.is_empty() { &self.when_empty } else { &context.no_match() };
            canvas.paragraph(area, 0, why, quiet);
            return;
        };
        self.draw_rows(canvas, area);
        let mut more = [&selected.explanation, &selected.detail].into_iter();
        if let Some(more) = more.find(|text| !text.is_empty()) {
            let detail = canvas.rule(detail);
            canvas.paragraph(detail, 0, more, quiet);
        }
    }
}
