//! Divides rectangles of the screen. An empty one is not shown.

use ratatui::layout::{Margin, Position, Rect};

/// A rule and two lines about the selected row.
pub(crate) const DETAIL_HEIGHT: u16 = 3;

/// Within a border and its padding.
pub(crate) fn inside(outer: Rect) -> Rect {
    outer.inner(Margin::new(2, 1))
}

/// The inside of a box, with room for details at its foot if it is tall enough.
pub(crate) fn rows_and_detail(outer: Rect) -> (Rect, Rect) {
    let inner = inside(outer);
    split_bottom(inner, if inner.height > 2 * DETAIL_HEIGHT { DETAIL_HEIGHT } else { 0 })
}

/// A number of rows or columns, as the screen counts them.
pub(crate) fn length(count: usize) -> u16 {
    count.try_into().unwrap_or(u16::MAX)
}

pub(crate) fn split_top(area: Rect, height: u16) -> (Rect, Rect) {
    let height = height.min(area.height);
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

pub(crate) fn split_bottom(area: Rect, height: u16) -> (Rect, Rect) {
    split_top(area, area.height.saturating_sub(height))
}

pub(crate) fn split_left(area: Rect, width: u16) -> (Rect, Rect) {
    let width = width.min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// A box of about this size in the middle of `area`. It leaves no sliver at the sides.
pub(crate) fn centred(area: Rect, width: u16, height: usize) -> Rect {
    let width = if width + 8 > area.width { area.width } else { width };
    let height = length(height).min(area.height);
    let (x, y) = (area.x + (area.width - width) / 2, area.y + (area.height - height) / 2);
    Rect { x, y, width, height }
}

/// `area` without its first columns.
pub(crate) fn indented(area: Rect, columns: usize) -> Rect {
    split_left(area, length(columns)).1
}

pub(crate) fn row_of(area: Rect, row: usize) -> Option<Rect> {
    let row = u16::try_from(row).ok().filter(|&row| row < area.height && area.width > 0)?;
    Some(Rect { y: area.y + row, height: 1, ..area })
}

/// The row of `area` that the pointer is on.
pub(crate) fn row_at(area: Rect, at: Position) -> Option<usize> {
    area.contains(at).then(|| (at.y - area.y).into())
}
