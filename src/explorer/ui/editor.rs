//! The request editor and its preview.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions, indented, position, row_of};
use super::text::fit;
use crate::explorer::app::Action;
use crate::explorer::app::editor::{Editor, List, Slot};
use crate::http::Secrets;

const LABEL_WIDTH: usize = 10;

impl Canvas<'_> {
    pub(super) fn editor(&mut self, editor: &Editor) {
        let (areas, theme) = (self.app.areas, self.theme);
        let (area, slots) = (areas.editor_rows, editor.slots());
        let bottom_corner = position(editor.cursor.selected, slots.len(), area);
        self.frame(areas.editor, true, &Captions { bottom_corner, ..Captions::titled("Request") });
        let mistake = editor.preview.as_ref().err();
        for (row, index) in editor.cursor.visible(slots.len(), area.height.into()).enumerate() {
            let slot = slots[index];
            let is_selected = index == editor.cursor.selected;
            let is_wrong = mistake.is_some_and(|mistake| slot == Slot::of(mistake.field));
            let is_lit = is_selected && editor.typing.is_none();
            let style = if is_wrong {
                theme.problem
            } else if is_lit {
                Style::new()
            } else {
                theme.label
            };
            self.line(area, row, Span::styled(label(slot), style));
            if is_wrong {
                self.gutter(area, row, "!", theme.problem);
            }
            let Some(value) = row_of(indented(area, LABEL_WIDTH), row) else {
                continue;
            };
            match &editor.typing {
                Some(field) if is_selected => {
                    self.field(value, field, editor.typed_secret_from(self.app.secrets));
                }
                _ => self.line(value, 0, self.slot_value(editor, slot, value.width.into())),
            }
            if is_lit {
                self.select(area, row);
            }
        }

        let (text, style) = match mistake
            .filter(|mistake| editor.selected() == Slot::of(mistake.field))
        {
            Some(mistake) if editor.typing.is_none() => (mistake.message.as_str(), theme.problem),
            _ if let (Some(warning), Slot::Body | Slot::Content | Slot::Send) =
                (&editor.warning, editor.selected()) =>
            {
                (warning.as_str(), theme.warning)
            }
            _ => (editor.advice(), theme.quiet),
        };
        let detail = self.rule(areas.editor_detail);
        self.paragraph(detail, 0, text, style);
        self.preview(editor);
    }

    fn slot_value(&self, editor: &Editor, slot: Slot, width: usize) -> Line<'static> {
        let theme = self.theme;
        if let Some((choices, chosen)) = editor.choices(slot) {
            let choice = |(index, name)| {
                if index == chosen {
                    Span::styled(format!("● {name}  "), theme.title)
                } else {
                    Span::styled(format!("○ {name}  "), theme.quiet)
                }
            };
            let all: Line<'static> = choices.iter().enumerate().map(choice).collect();
            return if all.width() <= width + 2 {
                all
            } else {
                format!("◂ {} ▸", choices[chosen]).into()
            };
        }
        match slot {
            Slot::Add(List::Query) => Span::styled("+ add a parameter", theme.quiet),
            Slot::Add(List::Headers) => Span::styled("+ add a header", theme.quiet),
            Slot::Add(List::Fields) => Span::styled("+ add a field", theme.quiet),
            Slot::Send => Span::styled("[ Send ]", theme.title),
            _ => Span::raw(fit(&editor.shown_text(slot, self.app.secrets), width)),
        }
        .into()
    }

    fn preview(&mut self, editor: &Editor) {
        let (app, theme) = (self.app, self.theme);
        let verb = if app.secrets == Secrets::Masked { "shows" } else { "masks" };
        let mut captions = Captions {
            corner: format!("{} {verb} secrets", self.key(Action::Reveal)),
            ..Captions::titled("Preview")
        };
        let text = match &editor.preview {
            Ok(text) => text,
            Err(mistake) => {
                let area = self.frame(app.areas.preview, false, &captions);
                self.paragraph(
                    area,
                    0,
                    &format!("This request cannot be built: {mistake}"),
                    theme.problem,
                );
                return;
            }
        };
        if text.trim_end().lines().count() + 2 > app.areas.preview.height.into() {
            captions.bottom_corner =
                format!("{} {} scroll", self.key(Action::PageUp), self.key(Action::PageDown));
        }
        let area = self.frame(app.areas.preview, false, &captions);
        let mut row = 0;
        for (index, line) in
            text.lines().enumerate().skip(editor.preview_top).take(area.height.into())
        {
            row = self.paragraph(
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
        Slot::Send => "",
    }
}
