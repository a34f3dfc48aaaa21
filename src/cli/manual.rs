//! Completions and the man page, made from the flag definitions.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::Arguments;
use super::problem::{Exit, Problem};

pub(super) const AFTER_HELP: &str = "\
Exit codes:
  0    done, even when the page names nobody
  1    the input cannot be used, or the output cannot be written
  2    wrong usage, or a request that cannot be built
  3    the exchange did not finish
  4    the server answered 4xx
  5    the server answered 5xx
  130  stopped by Ctrl-C

Examples:
  whoson example.org                            explore a page
  whoson --print --sort count saved.html        its people, most mentioned first
  whoson -o cast.xlsx example.org/cast          who is who, as a spreadsheet
  whoson --headers example.org                  what the server answers
  whoson -p -d q=cello example.org/search       the people behind a form
  whoson --depth 2 --format csv example.org     everyone on a site";

pub(super) fn print_completions(shell: Shell) -> Result<Exit, Problem> {
    // Into memory first, since the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "whoson", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Exit::Done)
}

pub(super) fn print_man_page() -> Result<Exit, Problem> {
    let page = clap_mangen::Man::new(Arguments::command());
    let out = &mut io::stdout().lock();
    page.render_title(out)?;
    page.render_name_section(out)?;
    out.write_all(b".SH SYNOPSIS\n\\fBwhoson\\fR [\\fIOPTIONS\\fR] [\\fISOURCE\\fR]...\n")?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    // Unfilled, so that the columns stay.
    for (title, table) in AFTER_HELP.split("\n\n").filter_map(|section| section.split_once(":\n")) {
        writeln!(out, ".SH \"{}\"\n.nf\n{}\n.fi", title.to_uppercase(), table.replace('-', r"\-"))?;
    }
    Ok(Exit::Done)
}
