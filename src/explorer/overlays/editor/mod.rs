//! The request editor: a row for each part of a request, beside a preview of the whole.

mod draft;
mod draw;
mod slot;

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};

use super::question::Question;
use crate::explorer::effect::{Effect, SystemWork};
use crate::explorer::interface::{Context, Intent, Outbox, Overlay};
use crate::explorer::keys::{Action, Hints, Key, Keymap, Offer};
use crate::explorer::widgets::area::{
    DETAIL_HEIGHT, length, row_at, rows_and_detail, split_left, split_top,
};
use crate::explorer::widgets::{Canvas, Cursor, Field, Motion};
use crate::http::{Request, RequestError};
use draft::Draft;
use slot::Slot;

const MIN_WIDTH_FOR_PREVIEW_BESIDE: u16 = 120;
const OFFERS: &[Offer] = &[
    Action::Open.offer_as("change"),
    Action::Reload.offer_as("send"),
    Action::Dismiss.offer_as("remove"),
    Action::Save.offer(),
    Action::CopyCurl.offer_as("copy as curl"),
    Action::SavedRequests.offer(),
];

pub(crate) struct Editor {
    draft: Draft,
    cursor: Cursor,
    /// While the selected row is typed into.
    typing: Option<Field>,
    preview: Result<String, RequestError>,
    /// Something odd that does not keep the request from being sent.
    warning: Option<String>,
    preview_top: usize,
    areas: Areas,
}

#[derive(Clone, Copy, Default)]
struct Areas {
    request: Rect,
    rows: Rect,
    detail: Rect,
    preview: Rect,
}

impl Editor {
    pub(crate) fn new(request: Option<&Request>) -> Self {
        let mut editor = Self {
            draft: Draft::new(request),
            cursor: Cursor { selected: request.is_none().into(), top: 0 },
            typing: None,
            preview: Ok(String::new()),
            warning: None,
            preview_top: 0,
            areas: Areas::default(),
        };
        if request.is_none() {
            editor.start_typing();
        }
        editor
    }

    pub(crate) fn ask_for_preview(&mut self, context: &Context, out: &mut Outbox) {
        match self.draft.build() {
            Ok(request) => {
                self.warning = request.body.json_mistake();
                out.effect(Effect::Preview(Box::new(request), context.secrets));
            }
            Err(error) => self.preview = Err(error),
        }
    }

    pub(crate) fn take_preview(&mut self, preview: Result<String, RequestError>) {
        self.preview = preview;
        self.preview_top = 0;
    }

    fn selected(&self) -> Slot {
        self.draft.slots().get(self.cursor.selected).copied().unwrap_or(Slot::Send)
    }

    fn start_typing(&mut self) {
        let slot = self.selected();
        let field = if slot == Slot::Method { Field::selected } else { Field::new };
        self.typing = self.draft.text(slot).map(field);
    }

    fn finish_typing(&mut self, context: &Context, out: &mut Outbox) {
        let Some(field) = self.typing.take() else {
            return;
        };
        let origin = self.draft.origin();
        self.draft.set_text(self.selected(), field.value().to_owned());
        if origin.is_some() && self.draft.origin() != origin && self.draft.has_credentials() {
            out.warn("This is another origin, and the credentials above would go to it. Check them first.");
        }
        self.ask_for_preview(context, out);
    }

    fn apply(&mut self, motion: Motion, context: &Context, out: &mut Outbox) {
        self.finish_typing(context, out);
        self.cursor.apply(motion, self.draft.slots().len(), self.areas.rows.height.into());
    }

    fn scroll_preview(&mut self, half_screens: isize) {
        let last = self.preview.as_ref().map_or(0, |text| text.trim_end().lines().skip(1).count());
        let lines = half_screens * usize::from(self.areas.preview.height / 2).max(1).cast_signed();
        self.preview_top = self.preview_top.saturating_add_signed(lines).min(last);
    }

    /// A request that cannot be built is not used: the selection goes to the row at fault.
    fn use_draft(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        match self.preview.clone().and_then(|_| self.draft.build()).map(Box::new) {
            Ok(request) if action == Action::Save => out.show(ask_for_name(request)),
            Ok(request) if action == Action::CopyCurl => out.effect(Effect::CopyCurl(request)),
            Ok(request) => out.intend(Intent::Send(request)),
            Err(error) => {
                let slots = self.draft.slots();
                let at_fault = slots.iter().position(|&slot| slot == Slot::of(error.field));
                self.cursor.selected = at_fault.unwrap_or(self.cursor.selected);
                out.warn("The request cannot be built yet. Correct the marked row.");
                self.ask_for_preview(context, out);
            }
        }
    }
}

fn ask_for_name(request: Box<Request>) -> Question {
    let text = "Name it. A request of that name is replaced. Secrets are saved as ${VARIABLES}, \
                not as they are.";
    Question::line("Save the request", text, "", move |name, out| {
        if name.trim().is_empty() {
            return Err("type a name first".to_owned());
        }
        out.effect(SystemWork::SaveRequest(name.to_owned(), request.clone()));
        Ok(())
    })
}

impl Overlay for Editor {
    fn place(&mut self, stage: Rect) {
        let count = self.draft.slots().len();
        let wanted = length(count).saturating_add(2 + DETAIL_HEIGHT);
        let (request, preview) = if stage.width >= MIN_WIDTH_FOR_PREVIEW_BESIDE {
            split_left(stage, stage.width / 2)
        } else {
            split_top(stage, wanted.min((stage.height - stage.height / 3).max(8)))
        };
        let (rows, detail) = rows_and_detail(split_top(request, wanted).0);
        self.areas = Areas { request, rows, detail, preview };
        self.cursor.settle(count, rows.height.into());
    }

    fn press(&mut self, key: Key, context: &Context, out: &mut Outbox) -> bool {
        let Some(field) = &mut self.typing else {
            return false;
        };
        if key.code == KeyCode::Esc {
            self.typing = None;
        } else if !field.press(key) {
            self.finish_typing(context, out);
            return key.code == KeyCode::Enter;
        }
        true
    }

    fn paste(&mut self, text: &str, _: &mut Outbox) -> bool {
        if self.typing.is_none() {
            self.typing = self.draft.text(self.selected()).map(Field::selected);
        }
        if let Some(field) = &mut self.typing {
            field.paste(text);
        }
        true
    }

    fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        let slot = self.selected();
        match action {
            Action::PageDown => self.scroll_preview(1),
            Action::PageUp => self.scroll_preview(-1),
            Action::NextPane => self.apply(Motion::Rows(1), context, out),
            Action::PreviousPane => self.apply(Motion::Rows(-1), context, out),
            _ if let Some(motion) = Motion::of(action) => self.apply(motion, context, out),
            Action::Open if self.draft.text(slot).is_some() => self.start_typing(),
            Action::Open if slot == Slot::Send => self.use_draft(Action::Reload, context, out),
            Action::Open | Action::Mark | Action::NextLink | Action::PreviousLink => {
                self.draft.cycle(slot, action != Action::PreviousLink);
                self.ask_for_preview(context, out);
            }
            Action::Dismiss => {
                self.draft.set_text(slot, String::new());
                self.ask_for_preview(context, out);
            }
            Action::Reload | Action::Save | Action::CopyCurl => {
                self.use_draft(action, context, out);
            }
            Action::Close | Action::EditRequest => {
                out.close();
                let advice = context.press(Action::EditRequest, "return to the draft");
                out.tell(format!("Nothing was sent. {advice}"));
            }
            Action::SavedRequests => out.effect(SystemWork::ListRequests),
            _ => {}
        }
    }

    fn click(&mut self, at: Position, context: &Context, out: &mut Outbox) {
        match row_at(self.areas.rows, at) {
            Some(row) if self.cursor.top + row == self.cursor.selected && self.typing.is_none() => {
                self.act(Action::Open, context, out);
            }
            Some(row) => self.apply(Motion::Shown(row), context, out),
            None => {}
        }
    }

    fn holds_typing(&self) -> bool {
        true
    }

    fn hints(&self, keymap: &Keymap) -> Hints {
        match self.typing {
            Some(_) => Hints::while_typing(),
            None => keymap.hints(OFFERS, &[Action::Close.offer()]),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>, context: &Context) {
        self.draw_request(canvas, context.secrets);
        self.draw_preview(canvas, context);
    }
}
