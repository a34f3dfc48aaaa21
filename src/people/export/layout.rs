//! The format and the columns of a table.

use std::io::{self, Write};
use std::path::Path;

use super::Column::{
    self, Affiliation, Context, Count, Forms, Link, Metadata, Name, Pages, Role, Score, Source,
};
use super::delimited::{self, Dialect};
use super::row::Rows;
use super::{json, spreadsheet};
use crate::http::Secrets;
use crate::people::Roster;

pub(super) const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";
/// Lines in a file of such a name would only be taken for a damaged document.
const UNWRITTEN_EXTENSIONS: [&str; 8] =
    ["doc", "docx", "numbers", "ods", "odt", "pdf", "xls", "xlsm"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum ExportFormat {
    /// One person a line
    #[default]
    Lines,
    /// With counts, forms, source and a sentence of context
    Csv,
    /// The pages and their people
    Json,
    /// With role, affiliation, link, count and source, between tabs
    Tsv,
    /// The same as a spreadsheet
    Xlsx,
}

impl ExportFormat {
    pub(crate) fn of_path(path: &Path) -> Self {
        match &*extension(path) {
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "xlsx" => Self::Xlsx,
            "json" => Self::Json,
            _ => Self::Lines,
        }
    }

    /// Whether it can start with a byte-order mark, and be added to.
    pub(crate) fn is_delimited(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Layout {
    pub format: ExportFormat,
    /// `None` for the format's own.
    pub columns: Option<Vec<Column>>,
    /// Excel needs the mark to read a CSV or TSV as UTF-8. Other formats never get it.
    pub has_bom: bool,
    /// Leaves the passwords and tokens in addresses unmasked.
    pub shows_secrets: bool,
}

impl From<ExportFormat> for Layout {
    fn from(format: ExportFormat) -> Self {
        Self { format, ..Self::default() }
    }
}

impl Layout {
    pub(crate) fn for_path(path: &Path) -> Result<Self, String> {
        match extension(path) {
            other if UNWRITTEN_EXTENSIONS.contains(&&*other) => {
                Err(format!("whoson writes no .{other} files; end the name in .xlsx or .csv"))
            }
            _ => Ok(ExportFormat::of_path(path).into()),
        }
    }

    pub(crate) fn columns(&self) -> &[Column] {
        self.columns.as_deref().unwrap_or(match self.format {
            ExportFormat::Lines => &[Name],
            ExportFormat::Csv => &[Name, Count, Score, Forms, Metadata, Pages, Source, Context],
            ExportFormat::Tsv | ExportFormat::Xlsx => {
                &[Name, Role, Affiliation, Link, Count, Source]
            }
            ExportFormat::Json => Column::ALL,
        })
    }

    pub(super) fn rows<'a>(&self, roster: &'a Roster, entries: &'a [usize]) -> Rows<'a> {
        let secrets = if self.shows_secrets { Secrets::Shown } else { Secrets::Masked };
        Rows { roster, entries, secrets }
    }

    /// Writes the entries of `roster` that `entries` lists.
    pub(crate) fn write(
        &self,
        roster: &Roster,
        entries: &[usize],
        mut out: impl Write,
    ) -> io::Result<()> {
        let (rows, columns) = (self.rows(roster, entries), self.columns());
        if self.has_bom && self.format.is_delimited() {
            out.write_all(UTF8_BOM)?;
        }
        match self.format {
            ExportFormat::Lines => delimited::write_lines(rows, columns, &mut out)?,
            ExportFormat::Csv => Dialect::CSV.write_table(rows, columns, &mut out)?,
            ExportFormat::Tsv => Dialect::TSV.write_table(rows, columns, &mut out)?,
            ExportFormat::Xlsx => out.write_all(&spreadsheet::workbook(rows, columns)?)?,
            ExportFormat::Json => json::write(rows, columns, &mut out)?,
        }
        out.flush()
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
