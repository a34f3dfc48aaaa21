//! What a document or a data file holds, whatever its format, and how that becomes blocks.

mod headings;
mod person;
mod row;
mod table;
mod writer;

pub(crate) use headings::Meaning;
pub(super) use person::{Details, is_name_part, whole_name};
pub(super) use row::write_field;
pub(super) use table::is_heading_row;
pub(super) use writer::Writer;

/// In any text a newline ends a line on purpose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::page::readers) enum Content {
    /// The title among the file's properties.
    Title(String),
    /// The start of a page or a slide, from 1.
    Page(u32),
    Heading(u8, String),
    Paragraph(String),
    /// A line close under the one before.
    Line(String),
    Item(String),
    /// A running header or footer. One that repeats is shown once.
    Margin(String),
    /// A table goes on across pages and margins, until anything else comes.
    Row(Vec<String>),
    EndOfTable,
    /// Labels and their values, as on a form.
    Record(Vec<(String, String)>),
}
