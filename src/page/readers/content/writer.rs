//! Writes content as blocks, each in its page, list, table or record.

use foldhash::HashSet;

use super::row::{write_field, write_row};
use super::table::{Columns, is_heading_row};
use super::{Content, Details, Meaning};
use crate::page::builder::{Builder, Setting};
use crate::page::{BlockKind, Landmark, Part, Piece, Sink};

/// A table whose headings have not come by now has none.
const MAX_ROWS_ABOVE_HEADINGS: usize = 30;

pub(in crate::page::readers) struct Writer<'a> {
    sink: Sink<'a>,
    builder: Builder<'a>,
    is_in_page: bool,
    /// The list or table that is open.
    open: Option<Part>,
    table: Table,
    margins: HashSet<String>,
    title: Option<String>,
}

#[derive(Default)]
struct Table {
    headings: Option<Vec<String>>,
    columns: Columns,
    rows: usize,
    /// Rows such as "First name, Ida", held back until the rest of the name has come.
    labelled: Vec<(String, String)>,
}

impl<'a> Writer<'a> {
    pub(in crate::page::readers) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            builder: Builder::new(sink),
            is_in_page: false,
            open: None,
            table: Table::default(),
            margins: HashSet::default(),
            title: None,
        }
    }

    pub(in crate::page::readers) fn write(&mut self, content: Content) {
        if !matches!(content, Content::Row(_) | Content::Page(_) | Content::Margin(_)) {
            self.end_table();
        }
        match content {
            Content::Title(title) => {
                self.title = Some(crate::harmless::line(title.trim()).into_owned());
            }
            Content::Page(number) => {
                self.enter(None);
                if std::mem::replace(&mut self.is_in_page, true) {
                    self.builder.close();
                }
                self.builder.open(Part::Page(number));
            }
            Content::Heading(level, text) => {
                self.paragraph(Part::Heading, BlockKind::Heading(level.clamp(1, 6)), &text);
            }
            Content::Paragraph(text) => {
                self.paragraph(Part::Paragraph, BlockKind::Paragraph, &text);
            }
            Content::Line(text) => {
                self.enter(Some(Part::Paragraph));
                self.lines(Setting::default(), &text);
            }
            Content::Item(text) => {
                self.enter(Some(Part::List));
                self.builder.open(Part::Item);
                self.builder.starts_item = true;
                self.lines(Setting { kind: BlockKind::ListItem(None), depth: 1 }, &text);
                self.builder.close();
            }
            Content::Margin(text) if self.margins.insert(text.clone()) => {
                self.enter(None);
                self.builder.open(Part::Landmark(Landmark::Footer));
                self.lines(Setting::default(), &text);
                self.builder.close();
            }
            Content::Row(cells) => self.row(cells),
            Content::Record(fields) => self.record(fields, false),
            Content::Margin(_) | Content::EndOfTable => {}
        }
    }

    /// Gives the title.
    pub(in crate::page::readers) fn finish(mut self) -> Option<String> {
        self.end_table();
        self.title.filter(|title| !title.is_empty())
    }

    /// Writes a row for each field, with the parts of a name as one.
    pub(in crate::page::readers) fn record(
        &mut self,
        fields: Vec<(String, String)>,
        is_person: bool,
    ) {
        let (labels, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        let columns = Columns::new(&labels);
        let (labels, (values, mut people)) =
            (columns.merge_headings(labels), columns.merge_row(values));
        let mut details = Details::default();
        details.is_person = is_person;
        let fields: Vec<_> = labels.into_iter().zip(values).collect();
        for (label, value) in &fields {
            Meaning::of(label).inspect(|&meaning| details.note(meaning, value));
        }
        self.fields(&fields);
        if people.is_empty() {
            people.push(details);
        }
        self.credit(people);
    }

    /// Writes a row for each field that has a value.
    pub(in crate::page::readers) fn fields(&mut self, fields: &[(String, String)]) {
        self.enter(None);
        self.builder.open(Part::Item);
        self.builder.open(Part::Table);
        for (label, value) in fields.iter().filter(|(_, value)| !value.trim().is_empty()) {
            write_field(&mut self.builder, label, value);
        }
        self.builder.close();
        self.builder.close();
    }

    pub(in crate::page::readers) fn credit(&self, people: Vec<Details>) {
        for credit in people.into_iter().filter_map(Details::credit) {
            (self.sink)(Piece::Credit(credit));
        }
    }

    /// Goes on in `part` if that is open, and else closes what is and opens it.
    fn enter(&mut self, part: Option<Part>) {
        if self.open != part || part.is_none() {
            self.builder.end_paragraph();
            if std::mem::replace(&mut self.open, part).is_some() {
                self.builder.close();
            }
            part.inspect(|&part| self.builder.open(part));
        }
    }

    fn paragraph(&mut self, part: Part, kind: BlockKind, text: &str) {
        self.enter(None);
        self.enter(Some(part));
        self.lines(Setting { kind, ..Setting::default() }, text);
    }

    fn lines(&mut self, setting: Setting, text: &str) {
        self.builder.setting = setting;
        for line in text.split(['\n', '\r']) {
            for (index, stretch) in line.split('\t').enumerate() {
                if index > 0 {
                    self.builder.separate('\t');
                }
                self.builder.push(stretch.as_bytes());
            }
            self.builder.end_block();
        }
    }

    fn end_table(&mut self) {
        self.release_labelled();
        self.table = Table::default();
        if self.open == Some(Part::Table) {
            self.enter(None);
        }
    }

    fn release_labelled(&mut self) {
        if !self.table.labelled.is_empty() {
            let fields = std::mem::take(&mut self.table.labelled);
            self.record(fields, false);
        }
    }

    fn row(&mut self, cells: Vec<String>) {
        let filled: Vec<_> = cells.iter().filter(|cell| !cell.trim().is_empty()).collect();
        if filled.is_empty() {
            return;
        }
        let is_first = self.table.headings.is_none() && self.table.rows < MAX_ROWS_ABOVE_HEADINGS;
        self.table.rows += 1;
        // Looking each cell up would cost a long table more than reading it.
        let may_head = is_first
            || filled.iter().take(3).any(|cell| Meaning::of(cell).is_some())
            || self.table.headings.as_ref() == Some(&cells);
        if may_head && is_heading_row(&cells, is_first) {
            self.release_labelled();
            self.enter(None);
            self.table.columns = Columns::new(&cells);
            self.table.headings = Some(cells);
            return self.open_table();
        }
        if let ([label, value], None) = (&filled[..], &self.table.headings)
            && let Some(meaning) = Meaning::of(label)
            && (meaning <= Meaning::Name || !self.table.labelled.is_empty())
            && self.table.labelled.len() < MAX_ROWS_ABOVE_HEADINGS
        {
            return self.table.labelled.push(((*label).clone(), (*value).clone()));
        }
        self.release_labelled();
        self.open_table();
        let (cells, people) = self.table.columns.merge_row(cells);
        write_row(&mut self.builder, cells.iter().map(|cell| (cell.as_str(), false)));
        self.credit(people);
    }

    /// A table that goes on from another page is given its headings again.
    fn open_table(&mut self) {
        if self.open != Some(Part::Table) {
            self.enter(Some(Part::Table));
            if let Some(headings) = self.table.headings.clone() {
                let headings = self.table.columns.merge_headings(headings);
                write_row(&mut self.builder, headings.iter().map(|cell| (cell.as_str(), true)));
            }
        }
    }
}
