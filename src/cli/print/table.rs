//! Where the people go, and in what shape: `--format`, `--columns`, `--output` and their like.

use std::fs;
use std::io::{self, BufWriter, IsTerminal};
use std::path::Path;

use crate::cli::arguments::Output;
use crate::cli::messages;
use crate::cli::problem::Problem;
use crate::load::Target;
use crate::people::{Column, Destination, ExportFormat, Layout, Roster, Saved};

pub(super) enum Table {
    Printed(Layout),
    Saved(Destination),
}

impl Table {
    pub(super) fn new(output: &Output, sources: &[Target]) -> Result<Self, Problem> {
        let format = match (output.format, output.path()) {
            (None, Some(path)) => Layout::for_path(path).map_err(Problem::usage)?.format,
            (format, _) => format.unwrap_or_default(),
        };
        // A script that reads a pipe may need each address exactly.
        let is_piped = output.path().is_none() && !io::stdout().is_terminal();
        let layout = Layout {
            format,
            columns: output.columns.clone(),
            has_bom: output.bom,
            shows_secrets: output.show_secrets || is_piped,
        };
        if (output.bom || output.append) && !format.is_delimited() {
            let flag = if output.append { "--append" } else { "--bom" };
            return Err(Problem::usage(format!(
                "{flag} is for CSV and TSV; end the file's name in .csv or .tsv, or give --format"
            )));
        }
        match output.path() {
            None if output.append => Err(Problem::usage("--append needs a file; name it with -o")),
            None if format == ExportFormat::Xlsx && io::stdout().is_terminal() => {
                Err(Problem::usage("a terminal cannot show a spreadsheet; add -o people.xlsx"))
            }
            None => Ok(Self::Printed(layout)),
            Some(path) => {
                if !output.append {
                    refuse_to_replace_a_source(path, sources)?;
                }
                Ok(Self::Saved(Destination { path: path.into(), layout, appends: output.append }))
            }
        }
    }

    /// Fails now if the file cannot be saved, rather than after a long crawl.
    pub(super) fn columns(&self) -> Result<Vec<Column>, Problem> {
        match self {
            Self::Printed(layout) => Ok(layout.columns().to_vec()),
            Self::Saved(file) => file.check().map_err(|why| Problem::unwritable(&file.path, why)),
        }
    }

    pub(super) fn write(
        &self,
        roster: &Roster,
        rows: &[usize],
        is_silent: bool,
    ) -> Result<(), Problem> {
        let file = match self {
            Self::Printed(layout) => {
                return Ok(layout.write(roster, rows, BufWriter::new(io::stdout().lock()))?);
            }
            Self::Saved(file) => file,
        };
        let Saved { written, already_there, remarks } =
            file.save(roster, rows).map_err(|why| Problem::unwritable(&file.path, why))?;
        let path = file.path.display();
        for remark in remarks {
            messages::say(format_args!("{path}: {remark}"));
        }
        if !is_silent && io::stderr().is_terminal() {
            let rows = if written == 1 { "row" } else { "rows" };
            messages::say(match already_there {
                0 => format!("wrote {written} {rows} to {path}"),
                _ => format!("added {written} {rows} to {path}, which had {already_there} already"),
            });
        }
        Ok(())
    }
}

pub(super) fn refuse_to_replace_a_source(path: &Path, sources: &[Target]) -> Result<(), Problem> {
    let output = fs::canonicalize(path).ok().filter(|path| path.is_file());
    let is_output = |source: &Target| matches!(source, Target::File(source) if fs::canonicalize(source).ok() == output);
    if output.is_some() && sources.iter().any(is_output) {
        let path = path.display();
        return Err(Problem::usage(format!("{path} is also a source; give -o another name")));
    }
    Ok(())
}
