//! What panes and overlays are built from. None of it knows of pages or people.

pub(crate) mod area;
mod canvas;
mod clusters;
mod cursor;
mod direction;
mod field;
mod line_breaks;
pub(crate) mod text;
mod theme;

pub(crate) use canvas::{Canvas, Captions, choices, filter_or, position};
pub(crate) use clusters::mark_covered_cells;
pub(crate) use cursor::{Cursor, Motion};
pub(crate) use direction::confine_right_to_left;
pub(crate) use field::Field;
pub(crate) use line_breaks::break_lines;
pub(crate) use theme::Theme;
