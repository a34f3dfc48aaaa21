//! Draws the request editor and its preview.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Editor;
use super::slot::{List, Slot};
use crate::explorer::interface::Context;
use crate::explorer::keys::Action;
use crate::explorer::widgets::area::{indented, row_of};
use crate::explorer::widgets::text::fit;
use crate::explorer::widgets::{Canvas, Captions, Theme, choices, position};
use crate::harmless;
use crate::http::{MASK, Secrets, mask_named_fields};

const LABEL_WIDTH: usize = 10;

impl Editor {
    pub(super) fn draw_request(&self, canvas: &mut Canvas<'_>, secrets: Secrets) {
        let (areas, theme) = (self.areas, canvas.theme);
        let (area, slots) = (areas.rows, self.draft.slots());
        let bottom_corner = position(self.cursor.selected, slots.len(), area);
        canvas.raise(areas.request, &Captions { bottom_corner, ..Captions::titled("Request") });
        let mistake = self.preview.as_ref().err();
        for (row, index) in self.cursor.visible(slots.len(), area.height.into()).enumerate() {
            let slot = slots[index];
            let is_selected = index == self.cursor.selected;
            let is_wrong = mistake.is_some_and(|mistake| slot == Slot::of(mistake.field));
            let is_lit = is_selected && self.typing.is_none();
            let style = if is_wrong {
                theme.problem
            } else if is_lit {
                Style::new()
            } else {
                theme.label
            };
            canvas.line(area, row, Span::styled(label(slot), style));
            if is_wrong {
                canvas.gutter(area, row, "!", theme.problem);
            }
            let Some(value) = row_of(indented(area, LABEL_WIDTH), row) else {
                continue;
            };
            match &self.typing {
                Some(field) if is_selected => {
                    let from = slot.secret_from(field.text(), &self.draft.password_fields);
                    canvas.field(value, field, from.filter(|_| secrets == Secrets::Masked));
                }
                _ => {
                    canvas.line(
                        value,
                        0,
                        self.slot_value(slot, value.width.into(), theme, secrets),
                    );
                }
            }
            if is_lit {
                canvas.select(area, row);
            }
        }

        let (text, style) =
            match mistake.filter(|mistake| self.selected() == Slot::of(mistake.field)) {
                Some(mistake) if self.typing.is_none() => (mistake.message.as_str(), theme.problem),
                _ if let (Some(warning), Slot::Body | Slot::Content | Slot::Send) =
                    (&self.warning, self.selected()) =>
                {
                    (warning.as_str(), theme.warning)
                }
                _ => (self.draft.advice(self.selected()), theme.quiet),
            };
        let detail = canvas.rule(areas.detail);
        canvas.paragraph(detail, 0, text, style);
    }

    fn slot_value(
        &self,
        slot: Slot,
        width: usize,
        theme: &Theme,
        secrets: Secrets,
    ) -> Line<'static> {
        if let Some((labels, chosen)) = self.draft.choices(slot) {
            return choices(&labels, chosen, width, theme);
        }
        match slot {
            Slot::Add(List::Query) => Span::styled("+ add a parameter", theme.quiet),
            Slot::Add(List::Headers) => Span::styled("+ add a header", theme.quiet),
            Slot::Add(List::Fields) => Span::styled("+ add a field", theme.quiet),
            Slot::Add(List::Pins) => Span::styled("+ add an address for a host", theme.quiet),
            Slot::Cert if self.draft.cert.is_empty() => {
                Span::styled("+ add a client certificate", theme.quiet)
            }
            Slot::Send => Span::styled("[ Send ]", theme.title),
            _ => Span::raw(fit(&self.shown_text(slot, secrets), width)),
        }
        .into()
    }

    fn shown_text(&self, slot: Slot, secrets: Secrets) -> String {
        let text = harmless::line(self.draft.text(slot).unwrap_or_default());
        match slot
            .secret_from(&text, &self.draft.password_fields)
            .filter(|&from| secrets == Secrets::Masked && from < text.len())
        {
            Some(from) => format!("{}{MASK}", &text[..from]),
            None => mask_named_fields(&text, secrets, &self.draft.password_fields),
        }
    }

    pub(super) fn draw_preview(&self, canvas: &mut Canvas<'_>, context: &Context) {
        let theme = canvas.theme;
        let verb = if context.secrets == Secrets::Masked { "shows" } else { "masks" };
        let mut captions = Captions {
            corner: format!("{} {verb} secrets", context.keymap.label(Action::Reveal)),
            ..Captions::titled("Preview")
        };
        let text = match &self.preview {
            Ok(text) => text,
            Err(mistake) => {
                let area = canvas.frame(self.areas.preview, false, &captions);
                canvas.paragraph(
                    area,
                    0,
                    &format!("This request cannot be built: {mistake}"),
                    theme.problem,
                );
                return;
            }
        };
        if text.trim_end().lines().count() + 2 > self.areas.preview.height.into() {
            captions.bottom_corner = format!(
                "{} {} scroll",
                context.keymap.label(Action::PageUp),
                context.keymap.label(Action::PageDown)
            );
        }
        let area = canvas.frame(self.areas.preview, false, &captions);
        let mut row = 0;
        for (index, line) in
            text.lines().enumerate().skip(self.preview_top).take(area.height.into())
        {
            row = canvas.paragraph(
                area,
                row,
                line,
                if index == 0 { theme.title } else { Style::new() },
            );
        }
    }
}

fn label(slot: Slot) -> &'static str {
    match slot {
        Slot::Method => "Method",
        Slot::Url => "URL",
        Slot::Item(List::Query, _) | Slot::Add(List::Query) => "Query",
        Slot::Item(List::Headers, _) | Slot::Add(List::Headers) => "Header",
        Slot::Item(List::Fields, _) | Slot::Add(List::Fields) => "Field",
        Slot::Auth => "Auth",
        Slot::User => "User",
        Slot::Password => "Password",
        Slot::Token => "Token",
        Slot::Body => "Body",
        Slot::Content => "Content",
        Slot::Netrc => "Netrc",
        Slot::NetrcFile => "File",
        Slot::Cert => "Cert",
        Slot::Key => "Key",
        Slot::Item(List::Pins, _) | Slot::Add(List::Pins) => "Resolve",
        Slot::Send => "",
    }
}
