//! Prints the people of one page, of several, or of a whole site.

use std::io::{self, IsTerminal};
use std::sync::Arc;

use super::attend;
use super::progress::Progress;
use super::table::Table;
use crate::cli::arguments::Output;
use crate::cli::messages;
use crate::cli::problem::{Exit, Problem};
use crate::cli::setup::Setup;
use crate::crawl::{self, Ending, Event};
use crate::names::DEFAULT_MIN_SCORE;
use crate::people::{AddedNames, Column, Filter, Gathering, Query, Roster, corrected};
use crate::store::{Corrections, FileError, Folders, Ignored, folded_names};

pub(super) async fn print(
    mut setup: Setup,
    output: &Output,
    mut progress: Progress,
) -> Result<Exit, Problem> {
    let table = Table::new(output, &setup.plan.sources)?;
    setup.plan.reading.roles = table.columns()?.into_iter().any(Column::needs_roles);
    // What was dismissed as no person, or corrected, may be just what a pattern looks for.
    let folders = setup.folders.as_ref().filter(|_| output.pattern.is_none());
    let corrections = stored(folders, |folders| Corrections::new(folders).read());
    setup.plan.reading.added_names = AddedNames::new(&corrections);
    let query = query(output, &stored(folders, |folders| Ignored::new(folders).read()));
    let follows_links = setup.plan.scope.goes_beyond_sources();
    let (handle, mut events) = crawl::start(setup.plan, &setup.client);
    let (mut found, mut failed_links, mut exit) = (Found::Nothing, Vec::new(), Exit::Done);
    let report = loop {
        match attend(events.recv(), &mut progress, || handle.stop()).await {
            Some(Event::Step(step)) => progress.step(&step),
            Some(Event::Received { received, total }) => progress.received(received, total),
            Some(Event::Progress(pages)) => progress.pages(pages),
            Some(Event::Page { rank, people }) => found.add(rank, people),
            Some(Event::Notice(notice)) => progress.aside(|| messages::say(notice)),
            Some(Event::Failed(failed)) if failed.is_linked => failed_links.push(*failed),
            Some(Event::Failed(failed)) => {
                progress.aside(|| messages::failure(&failed.source, &failed.error));
                exit = exit.or(Exit::from(&failed.error));
            }
            Some(Event::Ended(report)) => break report,
            None => return Ok(Exit::Unfinished),
        }
    };
    drop(progress);

    if let Some(roster) = found.roster() {
        let roster = corrected(&roster, &corrections);
        let rows = roster.rows(&query);
        // A run that failed before it found anyone must not empty an earlier result.
        let has_failed = exit != Exit::Done || report.ending == Ending::Stopped;
        if !(rows.is_empty() && has_failed && output.path().is_some())
            && let Err(problem) = table.write(&roster, &rows, output.silent)
        {
            return Ok(exit.or(problem.report()));
        }
        if rows.is_empty() && exit == Exit::Done && io::stdout().is_terminal() {
            messages::say(
                "nothing found; --text shows what was read, and --min-score 0 the doubtful names",
            );
        }
    }
    if report.ending == Ending::Stopped {
        exit = exit.or(Exit::Interrupted);
    }
    if (follows_links && report.progress.done > 0) || report.ending == Ending::Stopped {
        messages::summary(&report, failed_links);
    }
    Ok(exit)
}

/// A list that cannot be read is reported, and done without.
fn stored<T>(
    folders: Option<&Folders>,
    read: impl FnOnce(&Folders) -> Result<Vec<T>, FileError>,
) -> Vec<T> {
    folders.and_then(|folders| read(folders).map_err(messages::say).ok()).unwrap_or_default()
}

fn query(output: &Output, ignored: &[String]) -> Query {
    Query {
        sort: output.sort.unwrap_or_default(),
        filter: Filter::new(output.filter.as_deref().unwrap_or_default()),
        searches_roles: false,
        min_score: output.min_score.unwrap_or(DEFAULT_MIN_SCORE),
        ignored: folded_names(ignored),
    }
}

/// A single page needs no merging, which would copy its list twice.
enum Found {
    Nothing,
    One(usize, Arc<Roster>),
    Many(Gathering),
}

impl Found {
    fn add(&mut self, rank: usize, people: Arc<Roster>) {
        match self {
            Self::Nothing => *self = Self::One(rank, people),
            Self::One(first_rank, first) => {
                let mut gathering = Gathering::default();
                gathering.add(*first_rank, first);
                gathering.add(rank, &people);
                *self = Self::Many(gathering);
            }
            Self::Many(gathering) => gathering.add(rank, &people),
        }
    }

    fn roster(self) -> Option<Arc<Roster>> {
        match self {
            Self::Nothing => None,
            Self::One(_, roster) => Some(roster),
            Self::Many(gathering) => Some(Arc::new(gathering.roster())),
        }
    }
}
