//! Prints a part of each response as it arrives: `--headers`, `--text` and `--body`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use super::attend;
use super::progress::Progress;
use super::table::refuse_to_replace_a_source;
use crate::cli::messages;
use crate::cli::problem::{Exit, Problem};
use crate::cli::setup::Setup;
use crate::disk::{Access, Replacement};
use crate::harmless;
use crate::http::{Class, Head, Step};
use crate::load::{self, BodyForm, Content, Event, Job, Load, Wants};
use crate::page::Summary;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Headers,
    Text,
    Body,
}

struct Printer<'a> {
    part: Part,
    out: &'a mut dyn Write,
    progress: Progress,
    has_printed: bool,
    is_interrupted: bool,
}

/// A file is replaced only by a run that succeeds.
pub(super) async fn print(
    setup: &Setup,
    part: Part,
    path: Option<&Path>,
    progress: Progress,
) -> Result<Exit, Problem> {
    let Some(path) = path else {
        let mut out = BufWriter::new(io::stdout().lock());
        return Ok(write(setup, part, &mut out, io::stdout().is_terminal(), progress).await?);
    };
    refuse_to_replace_a_source(path, &setup.plan.sources)?;
    let saving = async {
        let mut file = Replacement::start(path, Access::Shared)?;
        match write(setup, part, &mut file, false, progress).await? {
            Exit::Done => file.finish().map(|()| Exit::Done),
            failed => Ok(failed),
        }
    };
    saving.await.map_err(|error| Problem::unwritable(path, error))
}

async fn write(
    setup: &Setup,
    part: Part,
    out: &mut dyn Write,
    is_terminal: bool,
    progress: Progress,
) -> io::Result<Exit> {
    let body = match part {
        Part::Text => None,
        // Only text can be made harmless.
        Part::Body if is_terminal => Some(BodyForm::Text),
        Part::Body | Part::Headers => Some(BodyForm::Bytes),
    };
    let mut printer = Printer { part, out, progress, has_printed: false, is_interrupted: false };
    let mut exit = Exit::Done;
    for target in &setup.plan.sources {
        let job = Job {
            target: target.clone(),
            wants: Wants { blocks: part == Part::Text, body, ..Wants::default() },
            retry: setup.plan.retry,
            reading: setup.plan.reading.clone(),
            pauses_after_head: part == Part::Headers,
        };
        let result = printer.print(Load::start(job, &setup.client)).await?;
        if printer.is_interrupted {
            return Ok(exit.or(Exit::Interrupted));
        }
        if let Err(error) = result {
            printer.progress.aside(|| messages::failure(&target.source(), &error));
            exit = exit.or(Exit::from(&error));
        }
    }
    Ok(exit)
}

impl Printer<'_> {
    /// The outer error is ours, and the inner one the load's.
    async fn print(&mut self, load: Load) -> io::Result<Result<(), load::Error>> {
        let (handle, mut events) = load.split();
        let mut is_error_page = false;
        loop {
            self.out.flush()?;
            let interrupt = || {
                self.is_interrupted = true;
                handle.stop();
            };
            let Some((_, event)) = attend(events.recv(), &mut self.progress, interrupt).await
            else {
                return Ok(Err(load::Error::Stopped));
            };
            match event {
                Event::Step(Step::Redirected(head)) if self.part == Part::Headers => {
                    self.write_head(&head)?;
                }
                Event::Step(step) => self.progress.step(&step),
                Event::Head(head) if self.part == Part::Headers => {
                    self.write_head(&head)?;
                    self.out.flush()?;
                    return Ok(accept(*head));
                }
                Event::Head(head) => is_error_page = head.class() != Class::Success,
                Event::Progress { received, total } => self.progress.received(received, total),
                Event::Content(_) if is_error_page && self.part == Part::Text => {}
                Event::Content(content) => self.write_content(&content)?,
                Event::Bytes(bytes) => self.out.write_all(&bytes)?,
                Event::Done(outcome) => {
                    if self.part == Part::Text && outcome.result.is_ok() {
                        self.explain(&outcome.summary);
                    }
                    return Ok(outcome.result);
                }
                Event::Paused | Event::People(_) | Event::Matches(_) => {}
            }
        }
    }

    /// Says why the text may be less than expected.
    fn explain(&self, summary: &Summary) {
        let shell =
            "the page has next to no text without JavaScript; --render loads it in a browser";
        let shell = summary.needs_javascript.then(|| shell.to_owned());
        self.progress.aside(|| summary.notices().into_iter().chain(shell).for_each(messages::say));
    }

    fn write_head(&mut self, head: &Head) -> io::Result<()> {
        writeln!(self.out, "{}", head.status_line())?;
        for (name, value) in &head.headers {
            writeln!(self.out, "{name}: {value}")?;
        }
        writeln!(self.out)
    }

    fn write_content(&mut self, content: &Content) -> io::Result<()> {
        for block in &content.blocks {
            if std::mem::replace(&mut self.has_printed, true) && block.starts_paragraph {
                writeln!(self.out)?;
            }
            writeln!(self.out, "{}", block.text)?;
        }
        self.out.write_all(harmless::lines(&content.source).as_bytes())
    }
}

fn accept(head: Head) -> Result<(), load::Error> {
    match head.class() {
        Class::Success => Ok(()),
        _ => Err(load::Error::Status {
            status: head.status,
            reason: head.reason,
            explanation: String::new(),
        }),
    }
}
