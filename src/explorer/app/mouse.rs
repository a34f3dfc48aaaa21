//! Clicks and the wheel. A first click chooses, and a second on the same thing opens it.

use ratatui::layout::{Position, Rect};

use super::{Action, App, Motion, Pane, inside};

const LINES_PER_NOTCH: isize = 3;

impl App {
    pub(super) fn wheel(&mut self, at: Position, notches: isize) {
        if self.picker.is_some() || self.editor.is_some() {
            self.act(if notches > 0 { Action::Down } else { Action::Up });
        } else if let Some(pane) = self.areas.pane_at(at) {
            let rows = if pane == Pane::Page { notches * LINES_PER_NOTCH } else { notches };
            self.move_in(pane, Motion::Rows(rows));
        }
    }

    pub(super) fn click(&mut self, at: Position) {
        self.notice = None;
        let areas = self.areas;
        if self.prompt.take_if(|prompt| prompt.is_filter()).is_none() && self.prompt.is_some() {
            return;
        }
        if let Some(picker) = &mut self.picker {
            match row_in(areas.picker_rows, at) {
                Some(row) if picker.cursor.top + row == picker.cursor.selected => {
                    self.act(Action::Open);
                }
                Some(row) => picker.cursor.apply(
                    Motion::Shown(row),
                    picker.shown.len(),
                    areas.picker_rows.height.into(),
                ),
                None if areas.picker.contains(at) => {}
                None => self.picker = None,
            }
        } else if self.editor.is_some() {
            row_in(areas.editor_rows, at).inspect(|&row| self.click_in_editor(row));
        } else if let Some(row) = row_in(areas.suggestion_rows, at) {
            let chosen = self.address.suggestions[row].clone();
            self.submit_address(&chosen);
        } else if let Some(pane) = areas.pane_at(at) {
            self.click_in_pane(pane, at);
        }
    }

    fn click_in_pane(&mut self, pane: Pane, at: Position) {
        let (areas, had_focus) = (self.areas, self.focus == pane);
        match pane {
            Pane::Address if had_focus => self.address.field.is_selected = false,
            Pane::Address => self.edit_address(),
            Pane::Names => {
                let selected = self
                    .name_list()
                    .and_then(|list| list.cursor.selected.checked_sub(list.cursor.top));
                // The first row is selected from the start, without anyone having chosen it.
                let was_chosen =
                    had_focus && self.trail.current().is_none_or(|visit| visit.mention.is_some());
                self.focus = pane;
                match row_in(areas.name_rows, at) {
                    Some(row) if was_chosen && Some(row) == selected => self.open_person(),
                    Some(row) => self.move_in(pane, Motion::Shown(row)),
                    None => {}
                }
            }
            Pane::Response => {
                row_in(areas.response_rows, at)
                    .inspect(|&row| self.move_in(pane, Motion::Shown(row)));
                self.focus = pane;
            }
            Pane::Page => self.click_in_page(at),
        }
    }

    fn click_in_page(&mut self, at: Position) {
        let (area, view) = (inside(self.areas.page), self.areas.page_view());
        let offset = self.trail.current().and_then(|visit| {
            let reader = visit.reader();
            let line = reader.rows(view).into_iter().nth(row_in(area, at)?)??;
            line.offset_at(&reader.document, (at.x - area.x).into())
        });
        let (Some(offset), Some(visit)) = (offset, self.trail.current()) else {
            return self.give_focus(Pane::Page);
        };
        let link = visit.reader().document.links_in(&(offset..offset + 1)).next();
        if link.is_some() && link == visit.reader().link {
            visit.chosen_link().map(str::to_owned).inspect(|href| self.follow(href));
            return;
        }
        self.select_mentioned(offset);
        self.focus = Pane::Page;
        if let Some(visit) = self.trail.current_mut() {
            visit.reader_mut().link = link;
        }
    }
}

fn row_in(area: Rect, at: Position) -> Option<usize> {
    area.contains(at).then(|| (at.y - area.y).into())
}
