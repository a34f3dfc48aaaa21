//! The pages and their people as one JSON document.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Column;
use super::row::{Row, Rows};
use crate::people::PageRecord;

#[derive(serde::Serialize)]
struct Document<'a> {
    pages: Vec<PageRecord>,
    people: People<'a>,
}

struct People<'a>(Rows<'a>, &'a [Column]);

struct Fields<'a>(Row<'a>, &'a [Column]);

pub(super) fn write(rows: Rows<'_>, columns: &[Column], mut out: impl Write) -> io::Result<()> {
    let pages = rows
        .roster
        .pages()
        .iter()
        .map(|page| PageRecord { source: rows.address(&page.source), ..(**page).clone() });
    let pages = pages.collect();
    serde_json::to_writer_pretty(&mut out, &Document { pages, people: People(rows, columns) })?;
    writeln!(out)
}

impl Serialize for People<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|row| Fields(row, self.1)))
    }
}

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(row, columns) = *self;
        let mut fields = serializer.serialize_map(Some(columns.len()))?;
        for &column in columns {
            let name = column.name();
            match column {
                Column::Forms => fields.serialize_entry(name, &row.forms().collect::<Vec<_>>())?,
                Column::Pages => {
                    fields.serialize_entry(name, &row.sources().collect::<Vec<_>>())?;
                }
                _ => fields.serialize_entry(name, &row.cell(column))?,
            }
        }
        fields.end()
    }
}
