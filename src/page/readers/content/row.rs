//! Writes one row of a table to the block builder.

use crate::page::builder::{Builder, Setting};
use crate::page::outline::Opening;
use crate::page::{BlockKind, Part};

/// Each cell comes with whether it is a heading.
pub(super) fn write_row<'a>(
    builder: &mut Builder<'_>,
    cells: impl Iterator<Item = (&'a str, bool)>,
) {
    builder.setting = Setting { kind: BlockKind::TableRow, ..Setting::default() };
    builder.open(Part::Row);
    builder.set_in_row(true);
    for (text, is_heading) in cells {
        builder.begin_cell();
        builder.open(Opening { is_heading, ..Part::Cell.into() });
        for (index, line) in text.trim().split(['\n', '\r']).enumerate() {
            if index > 0 && is_heading {
                builder.separate(' ');
            } else if index > 0 {
                builder.end_block();
            }
            builder.push(line.as_bytes());
        }
        builder.close();
    }
    builder.set_in_row(false);
    builder.close();
}

/// Writes a value beside the label that heads it. Either may be missing.
pub(in crate::page::readers) fn write_field(builder: &mut Builder<'_>, label: &str, value: &str) {
    let cells = [(label, !value.trim().is_empty()), (value, false)];
    write_row(builder, cells.into_iter().filter(|(text, _)| !text.is_empty()));
}
