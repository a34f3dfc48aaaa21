//! The selected row of a list, and the part of the list that is in view.

use std::ops::Range;

use crate::explorer::keys::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Motion {
    Rows(isize),
    Screens(isize),
    Top,
    Bottom,
    /// A click on this row of the view.
    Shown(usize),
}

impl Motion {
    pub(crate) fn of(action: Action) -> Option<Self> {
        Some(match action {
            Action::Down => Self::Rows(1),
            Action::Up => Self::Rows(-1),
            Action::PageDown => Self::Screens(1),
            Action::PageUp => Self::Screens(-1),
            Action::Top => Self::Top,
            Action::Bottom => Self::Bottom,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    pub selected: usize,
    pub top: usize,
}

impl Cursor {
    pub(crate) fn apply(&mut self, motion: Motion, length: usize, height: usize) {
        self.selected = match motion {
            Motion::Rows(rows) => self.selected.saturating_add_signed(rows),
            Motion::Screens(screens) => {
                let rows = screens * height.max(1).cast_signed();
                self.top = self.top.saturating_add_signed(rows);
                self.selected.saturating_add_signed(rows)
            }
            Motion::Top => 0,
            Motion::Bottom => length,
            Motion::Shown(row) if self.top + row < length => self.top + row,
            Motion::Shown(_) => self.selected,
        };
        self.settle(length, height);
    }

    /// Keeps the selection on a row and in view after the list or the screen has changed.
    pub(crate) fn settle(&mut self, length: usize, height: usize) {
        let height = height.max(1);
        self.selected = self.selected.min(length.saturating_sub(1));
        self.top = self.top.min(length.saturating_sub(height));
        self.top = self.top.clamp((self.selected + 1).saturating_sub(height), self.selected);
    }

    pub(crate) fn visible(self, length: usize, height: usize) -> Range<usize> {
        self.top.min(length)..length.min(self.top + height)
    }
}
