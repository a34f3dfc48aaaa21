//! Every action under its heading. Choosing a row runs it, so an action needs no key.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::explorer::interface::{Context, Intent, Outbox, Overlay};
use crate::explorer::keys::{Action, BINDINGS, Group, Hints, Keymap};
use crate::explorer::widgets::area::{DETAIL_HEIGHT, centred, row_at, rows_and_detail};
use crate::explorer::widgets::text::{column, fit, width};
use crate::explorer::widgets::{Canvas, Captions, Cursor, Motion, filter_or};
use crate::names::fold;
use crate::people::Filter;

const WIDTH: u16 = 76;
const SIGNS: [&str; 2] = [
    "In Names:  ↗ has a link to follow   ? doubtful, may be no person",
    "           ● marked   3 mentions   2p on two pages",
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Gap,
    Heading(Group),
    Action(Action),
}

pub(crate) struct Help {
    first: Group,
    /// The keys of each action, in the order of the table.
    keys: Vec<String>,
    rows: Vec<Row>,
    filter: String,
    cursor: Cursor,
    area: Rect,
}

impl Help {
    pub(crate) fn new(first: Group, keymap: &Keymap) -> Self {
        let keys = BINDINGS.iter().map(|binding| {
            let keys: Vec<_> = keymap.keys(binding.action).map(|key| key.to_string()).collect();
            if keys.is_empty() { format!("({})", binding.name) } else { keys.join("  ") }
        });
        let mut help = Self {
            first,
            keys: keys.collect(),
            rows: Vec::new(),
            filter: String::new(),
            cursor: Cursor::default(),
            area: Rect::ZERO,
        };
        help.set_filter("");
        help
    }

    fn selected(&self) -> Option<Action> {
        match self.rows.get(self.cursor.selected)? {
            Row::Action(action) => Some(*action),
            Row::Gap | Row::Heading(_) => None,
        }
    }

    /// The selection passes over headings, and brings the one above it into view.
    fn apply(&mut self, motion: Motion) {
        let (length, height) = (self.rows.len(), rows_and_detail(self.area).0.height.into());
        self.cursor.apply(motion, length, height);
        while self.selected().is_none() && length > 0 {
            let goes_up = motion == Motion::Rows(-1) && self.cursor.selected > 0;
            let motion = Motion::Rows(if goes_up && self.cursor.selected > 1 { -1 } else { 1 });
            self.cursor.apply(motion, length, height);
        }
        if height > 1 && self.cursor.top == self.cursor.selected {
            self.cursor.top = self.cursor.top.saturating_sub(1);
        }
    }
}

impl Overlay for Help {
    fn place(&mut self, stage: Rect) {
        self.area = centred(stage, WIDTH, BINDINGS.len() + usize::from(2 + DETAIL_HEIGHT));
        self.apply(Motion::Rows(0));
    }

    fn act(&mut self, action: Action, _: &Context, out: &mut Outbox) {
        match (action, self.selected()) {
            _ if let Some(motion) = Motion::of(action) => self.apply(motion),
            (Action::Close, _) | (Action::Open, Some(Action::Help)) => out.close(),
            (Action::Open, Some(chosen)) => {
                out.close();
                out.intend(Intent::Act(chosen));
            }
            _ => {}
        }
    }

    fn click(&mut self, at: Position, context: &Context, out: &mut Outbox) {
        match row_at(rows_and_detail(self.area).0, at) {
            Some(row) if self.cursor.top + row == self.cursor.selected => {
                self.act(Action::Open, context, out);
            }
            Some(row) => self.apply(Motion::Shown(row)),
            None if !self.area.contains(at) => out.close(),
            None => {}
        }
    }

    fn filter(&self) -> Option<&str> {
        Some(&self.filter)
    }

    fn set_filter(&mut self, typed: &str) {
        let filter = Filter::new(typed);
        typed.clone_into(&mut self.filter);
        let mut bindings: Vec<_> = BINDINGS.iter().zip(&self.keys).collect();
        bindings.retain(|(binding, keys)| {
            let text = format!("{keys} {} {} {:?}", binding.help, binding.name, binding.group);
            filter.matches_whole_words(&fold(&text))
        });
        bindings.sort_by_key(|(binding, _)| binding.group != self.first);
        let groups = bindings.chunk_by(|(a, _), (b, _)| a.group == b.group).flat_map(|group| {
            let actions = group.iter().map(|(binding, _)| Row::Action(binding.action));
            [Row::Gap, Row::Heading(group[0].0.group)].into_iter().chain(actions)
        });
        self.rows = groups.skip(1).collect();
        self.cursor = Cursor::default();
    }

    fn hints(&self, keymap: &Keymap) -> Hints {
        let [down, more, filter] = [Action::Down, Action::PageDown, Action::Filter];
        let offers = [Action::Open.offer_as("run"), down.offer(), more.offer(), filter.offer()];
        keymap.hints(&offers, &[Action::Close.offer()])
    }

    fn draw(&self, canvas: &mut Canvas<'_>, context: &Context) {
        let ((area, detail), theme) = (rows_and_detail(self.area), canvas.theme);
        let visible = self.cursor.visible(self.rows.len(), area.height.into());
        let captions = Captions {
            corner: filter_or(&self.filter, ""),
            bottom_corner: if visible.end < self.rows.len() { "more ↓" } else { "" }.to_owned(),
            ..Captions::titled("Help")
        };
        canvas.raise(self.area, &captions);
        if self.rows.is_empty() {
            canvas.paragraph(area, 0, &context.no_match(), theme.quiet);
        }
        let room = usize::from(area.width);
        let key_width = self.keys.iter().map(|keys| width(keys)).max().unwrap_or(0).min(room / 3);
        let filter = Filter::new(&self.filter);
        for (line, index) in visible.enumerate() {
            let is_lit = index == self.cursor.selected;
            let spans = match self.rows[index] {
                Row::Gap => continue,
                Row::Heading(group) => vec![Span::styled(format!("{group:?}"), theme.heading)],
                Row::Action(action) => {
                    let keys = format!("  {}  ", column(&self.keys[action as usize], key_width));
                    let help = fit(action.binding().help, room.saturating_sub(key_width + 4));
                    let keys = Span::styled(keys, if is_lit { Style::new() } else { theme.key });
                    [vec![keys], canvas.filtered(&help, Style::new(), &filter)].concat()
                }
            };
            canvas.line(area, line, Line::from(spans));
            if is_lit {
                canvas.select(area, line);
            }
        }
        let detail = canvas.rule(detail);
        for (row, signs) in SIGNS.into_iter().enumerate() {
            canvas.line(detail, row, fit(signs, room));
        }
    }
}
