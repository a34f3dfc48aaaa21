//! Asks where and how to save rows, and what to do if that does not work.

use std::path::Path;

use super::dialog::{Dialog, Input, Row, Subject, Typing};
use super::question::Question;
use crate::explorer::effect::{Save, SystemWork};
use crate::explorer::interface::{Context, Outbox};
use crate::explorer::message::Saving;
use crate::explorer::widgets::Field;
use crate::http::Secrets;
use crate::people::{Column, ExportFormat, Layout, Saved};

const FORMATS: [(ExportFormat, &str, &str); 5] = [
    (ExportFormat::Lines, "lines", "txt"),
    (ExportFormat::Xlsx, "XLSX", "xlsx"),
    (ExportFormat::Csv, "CSV", "csv"),
    (ExportFormat::Tsv, "TSV", "tsv"),
    (ExportFormat::Json, "JSON", "json"),
];
const FILE: usize = 0;
const FORMAT: usize = 1;
const COLUMNS: usize = 2;
const BOM: usize = 3;
const APPEND: usize = 4;

pub(crate) fn dialog(mut save: Save) -> Dialog {
    let columns = save.layout.columns.as_deref().map(names).unwrap_or_default();
    let mut rows = vec![
        Row::new("File", Input::line(&save.path), "The end of the name chooses the format."),
        Row::new("Format", Input::line(""), "XLSX opens in a spreadsheet, with the roles."),
        Row::new("Columns", Input::line(&columns), &format!("Any of {}.", names(Column::ALL))),
        Row::new(
            "CSV, TSV",
            Input::check(save.layout.has_bom, "start with a byte-order mark"),
            "Without the mark, Excel garbles accents.",
        ),
        Row::new(
            "",
            Input::check(save.appends, "add to the file if it is there"),
            "Its rows and columns stay, and people who are in it are not repeated.",
        ),
    ];
    save.follow(&mut rows, FILE);
    let introduction = format!("Save {}.", save.kind.count(save.rows.len()));
    Dialog::new(["Save".to_owned(), introduction], "save", rows, save)
}

impl Subject for Save {
    fn follow(&mut self, rows: &mut [Row], changed: usize) {
        let mut path = Path::new(rows[FILE].text().trim()).to_owned();
        if let Some(chosen) = rows[FORMAT].chosen().filter(|_| changed == FORMAT) {
            path = if path.file_name().is_some() { path } else { path.join("names") };
            path.set_extension(FORMATS[chosen].2);
            rows[FILE].input = Input::Text(Field::new(&path.to_string_lossy()), Typing::Line);
        }
        let format = ExportFormat::of_path(&path);
        let chosen = FORMATS.iter().position(|&(known, ..)| known == format).unwrap_or(0);
        let labels = FORMATS.map(|(_, label, _)| label.to_owned()).into();
        rows[FORMAT].input = Input::Choice { labels, chosen };
        rows[COLUMNS].placeholder = names(Layout::from(format).columns());
    }

    fn submit(
        &self,
        rows: &[Row],
        _: usize,
        context: &Context,
        out: &mut Outbox,
    ) -> Result<(), String> {
        let (path, columns) = (rows[FILE].text().trim(), rows[COLUMNS].text().trim());
        if path.is_empty() {
            return Err("type a name first".to_owned());
        }
        let layout = Layout {
            columns: (!columns.is_empty()).then(|| Column::parse_list(columns)).transpose()?,
            has_bom: rows[BOM].is_on(),
            shows_secrets: context.secrets == Secrets::Shown,
            ..Layout::for_path(Path::new(path))?
        };
        let appends = rows[APPEND].is_on();
        if appends && !layout.format.is_delimited() {
            return Err("only a CSV or TSV can be added to".to_owned());
        }
        out.effect(SystemWork::Save(Save {
            path: path.to_owned(),
            layout,
            appends,
            overwrites: false,
            ..self.clone()
        }));
        out.close();
        Ok(())
    }
}

fn names(columns: &[Column]) -> String {
    columns.iter().map(|column| column.name()).collect::<Vec<_>>().join(", ")
}

pub(crate) fn take_outcome(save: Save, outcome: Saving, out: &mut Outbox) {
    match outcome {
        Saving::Done(Saved { written, already_there, mut remarks }) => {
            if already_there > 0 {
                remarks.insert(0, format!("{already_there} already there"));
            }
            let verb = if save.appends { "Added" } else { "Saved" };
            remarks.insert(0, format!("{verb} {} to {}", save.kind.count(written), save.path));
            out.tell(remarks.join("; "));
        }
        Saving::Failed(why) => out.show(dialog(save).with_problem(why)),
        Saving::FileExists => {
            out.show(dialog(save.clone()));
            let text = format!("{} exists already. Overwrite it?", save.path);
            out.show(Question::yes_or_no("Overwrite?", &text, move |out| {
                out.close();
                out.effect(SystemWork::Save(Save { overwrites: true, ..save.clone() }));
            }));
        }
    }
}
