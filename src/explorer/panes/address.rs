//! The Address pane: where the page is from, the address being typed, and the history that
//! completes it.

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::explorer::effect::SystemWork;
use crate::explorer::interface::{Context, Intent, Outbox, Pane};
use crate::explorer::keys::{Action, Hints, Key, Keymap};
use crate::explorer::overlays::stored;
use crate::explorer::widgets::area::{inside, length, row_at, split_top};
use crate::explorer::widgets::text::{fit_address, width};
use crate::explorer::widgets::{Canvas, Captions, Field, break_lines};
use crate::harmless;
use crate::source::Source;
use crate::store::history_entry;

const MAX_SUGGESTIONS: usize = 20;
const MAX_DROPPED_ROWS: usize = 8;

/// What the pane says about getting from page to page.
#[derive(Clone, Copy)]
pub(crate) struct Travel<'a> {
    pub can_go_back: bool,
    pub can_go_forward: bool,
    pub pauses: bool,
    /// Stands in for the address while no page is open.
    pub site: Option<&'a str>,
}

#[derive(Default)]
pub(crate) struct AddressPane {
    field: Field,
    /// Why the text cannot be loaded.
    problem: Option<String>,
    suggestions: Vec<String>,
    chosen: Option<usize>,
    /// Newest first. `None` if no history is kept.
    history: Option<Vec<String>>,
    is_editing: bool,
    area: Rect,
    /// The box that drops from the address. On the start screen its rows are in Page instead.
    dropped: Rect,
    suggestion_rows: Rect,
}

impl AddressPane {
    pub(crate) fn new(history: Option<Vec<String>>) -> Self {
        let mut pane = Self { history, ..Self::default() };
        pane.suggest();
        pane
    }

    /// `start_screen` is where recent addresses are listed while nothing is open.
    pub(crate) fn place(
        &mut self,
        area: Rect,
        below: Rect,
        start_screen: Option<Rect>,
        is_editing: bool,
    ) {
        (self.area, self.is_editing) = (area, is_editing);
        (self.dropped, self.suggestion_rows) = (Rect::ZERO, Rect::ZERO);
        let count = self.suggestions.len();
        if let Some(problem) = self.problem.as_ref().filter(|_| is_editing) {
            let lines = break_lines(problem, inside(area).width.into()).len();
            self.dropped = split_top(below, length(lines.min(4) + 2)).0;
        } else if let Some(room) = start_screen.filter(|_| self.field.text().is_empty()) {
            self.suggestion_rows = split_top(split_top(room, 1).1, length(count)).0;
        } else if is_editing && count > 0 {
            self.dropped = split_top(below, length(count.min(MAX_DROPPED_ROWS) + 2)).0;
            self.suggestion_rows = inside(self.dropped);
        }
    }

    /// Offers the page's own address, which typing replaces.
    pub(crate) fn start_editing(&mut self, context: &Context) {
        if let Some(visit) = &context.visit {
            self.set(Field::selected(&visit.location().to_string()));
        }
    }

    pub(crate) fn refuse(&mut self, typed: &str, problem: String) {
        self.set(Field::new(typed));
        self.suggestions.clear();
        self.problem = Some(problem);
    }

    fn set(&mut self, field: Field) {
        self.field = field;
        self.suggest();
    }

    fn suggest(&mut self) {
        let typed = self.field.text().to_lowercase();
        let fits = |entry: &&String| {
            let entry = entry.to_lowercase();
            entry != typed && typed.split_whitespace().all(|word| entry.contains(word))
        };
        let entries = self.history.iter().flatten().filter(|_| !self.field.is_selected);
        self.suggestions = entries.filter(fits).take(MAX_SUGGESTIONS).cloned().collect();
        (self.chosen, self.problem) = (None, None);
    }

    fn step(&mut self, down: bool) {
        let last = self.suggestions.len().min(self.suggestion_rows.height.into()).checked_sub(1);
        self.chosen = match self.chosen {
            None if down => last.map(|_| 0),
            Some(chosen) if down => last.min(Some(chosen + 1)),
            chosen => chosen.and_then(|chosen| chosen.checked_sub(1)),
        };
    }

    fn is_completing(&self) -> bool {
        !self.field.text().is_empty() && !self.suggestions.is_empty()
    }

    /// Returns whether the address had a use for `key`.
    pub(crate) fn press(&mut self, key: Key, context: &Context, out: &mut Outbox) -> bool {
        let is_empty = self.field.text().is_empty();
        match key.code {
            KeyCode::Enter => {
                let chosen = self.chosen.map(|chosen| self.suggestions[chosen].as_str());
                out.intend(Intent::OpenTyped(chosen.unwrap_or(self.field.value()).to_owned()));
            }
            KeyCode::Esc if context.visit.is_none() && !is_empty => self.set(Field::default()),
            KeyCode::Esc => out.intend(Intent::Focus(Pane::Names)),
            KeyCode::Down if self.field.is_selected => self.set(Field::default()),
            KeyCode::Down | KeyCode::Up => self.step(key.code == KeyCode::Down),
            KeyCode::Tab
                if key.modifiers.is_empty() && (self.is_completing() || self.chosen.is_some()) =>
            {
                self.set(Field::new(&self.suggestions[self.chosen.unwrap_or(0)]));
            }
            // No address starts with it, and a newcomer starts here.
            KeyCode::Char('?') if is_empty => return false,
            _ if self.field.press(key) => self.suggest(),
            _ => return false,
        }
        true
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.field.paste(text);
        self.suggest();
    }

    /// Returns whether the click was on the pane or on one of its suggestions.
    pub(crate) fn click(&mut self, at: Position, out: &mut Outbox) -> bool {
        match row_at(self.suggestion_rows, at) {
            Some(row) => out.intend(Intent::OpenTyped(self.suggestions[row].clone())),
            None if !self.area.contains(at) => return false,
            None if self.is_editing => self.field.is_selected = false,
            None => out.intend(Intent::Focus(Pane::Address)),
        }
        true
    }

    pub(crate) fn remember(&mut self, source: &Source, out: &mut Outbox) {
        if let (Some(history), Some(entry)) = (&mut self.history, history_entry(source)) {
            history.retain(|known| *known != entry);
            history.insert(0, entry.clone());
            out.effect(SystemWork::Remember(entry));
        }
    }

    pub(crate) fn list_history(&self, out: &mut Outbox) {
        match &self.history {
            Some(history) => out.show(stored::history(history)),
            None => out.tell("History is switched off, by --no-history or in the settings."),
        }
    }

    pub(crate) fn clear_history(&mut self, out: &mut Outbox) {
        self.history.iter_mut().for_each(Vec::clear);
        self.suggest();
        out.effect(SystemWork::ClearHistory);
        self.list_history(out);
    }

    /// Here a plain character is typed, so only other keys are named.
    pub(crate) fn hints(&self, keymap: &Keymap) -> Hints {
        let mut keys = vec![("enter", "load")];
        if self.field.is_selected || !self.suggestions.is_empty() {
            keys.push(("↓", "history"));
        }
        keys.push(("tab", if self.is_completing() { "complete" } else { "pane" }));
        keys.push(("esc", "leave"));
        let works =
            |key: &Key| key.character().is_none_or(|c| c == '?' && self.field.text().is_empty());
        let always = [Action::Help, Action::Quit].into_iter().filter_map(|action| {
            Some((keymap.keys(action).find(works)?.to_string(), action.binding().hint))
        });
        Hints { always: always.collect(), ..Hints::fixed(&keys) }
    }

    pub(crate) fn draw(&self, canvas: &mut Canvas<'_>, context: &Context, travel: Travel<'_>) {
        let step = |is_possible: bool, action: Action| {
            let key =
                context.keymap.keys(action).next().filter(|_| is_possible && !self.is_editing);
            key.map(|key| format!("{key} {}", action.binding().hint))
        };
        let states = [
            context
                .visit
                .as_ref()
                .filter(|visit| visit.is_rendered)
                .map(|_| "with scripts".to_owned()),
            travel.pauses.then(|| "pauses after headers".to_owned()),
            step(travel.can_go_back, Action::Back),
            step(travel.can_go_forward, Action::Forward),
        ];
        let corner = states.into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let captions = Captions { corner, ..Captions::titled("Address") };
        let area = canvas.frame(self.area, self.is_editing, &captions);
        let (room, theme) = (usize::from(area.width), canvas.theme);
        if self.is_editing {
            canvas.field(area, &self.field, None);
            if self.field.text().is_empty() {
                let text = "a URL, a file, or a pasted curl command";
                canvas.line(area, 0, Span::styled(text, theme.quiet));
            }
        } else if let Some(visit) = &context.visit {
            let answered = visit.exchange.head.as_ref().map(|head| &head.method);
            let method = answered.or(visit.target.request().map(|request| &request.method));
            let method = method.map_or(String::new(), |name| format!("{} ", harmless::line(name)));
            let location = match visit.location() {
                Source::Stdin => "standard input".to_owned(),
                source if visit.is_plain_request() => source.to_string(),
                source => visit.masked(&source.to_string(), context.secrets),
            };
            let location = fit_address(&location, room.saturating_sub(width(&method)));
            let spans = [Span::styled(method, theme.label), Span::raw(location)];
            canvas.line(area, 0, Line::from_iter(spans));
        } else if let Some(site) = travel.site {
            canvas.line(area, 0, fit_address(site, room));
        } else {
            let text = context.press(Action::EditAddress, "type an address");
            canvas.line(area, 0, Span::styled(text, theme.quiet));
        }
        self.draw_below(canvas);
    }

    fn draw_below(&self, canvas: &mut Canvas<'_>) {
        let (rows, theme) = (self.suggestion_rows, canvas.theme);
        if let Some(problem) = &self.problem {
            let area = canvas.frame(self.dropped, false, &Captions::titled("Cannot load this"));
            canvas.paragraph(area, 0, problem, theme.problem);
        } else if self.dropped.is_empty() && !rows.is_empty() {
            let spans =
                [Span::styled("Recent", theme.heading), Span::styled("  ↓ chooses", theme.quiet)];
            canvas.line(Rect { y: rows.y - 1, ..rows }, 0, Line::from_iter(spans));
        } else {
            canvas.frame(self.dropped, false, &Captions::titled("History"));
        }
        for (row, entry) in self.suggestions.iter().enumerate() {
            canvas.line(rows, row, fit_address(&harmless::line(entry), rows.width.into()));
        }
        if let Some(chosen) = self.chosen.filter(|_| self.is_editing) {
            canvas.select(rows, chosen);
        }
    }
}
