//! People as a table to take away: lines, CSV, TSV, JSON or a spreadsheet.

mod append;
mod column;
mod delimited;
mod destination;
mod json;
mod layout;
mod row;
mod spreadsheet;

pub(crate) use column::Column;
pub(crate) use delimited::pasteable;
pub(crate) use destination::{Destination, Saved};
pub(crate) use layout::{ExportFormat, Layout};
