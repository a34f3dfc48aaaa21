//! Prints the people of one page, of several, or of a whole site.

use std::io::{self, BufWriter, IsTerminal};
use std::sync::Arc;

use super::attend;
use super::progress::Progress;
use crate::cli::arguments::Output;
use crate::cli::messages;
use crate::cli::problem::{Exit, Problem};
use crate::cli::setup::Setup;
use crate::crawl::{self, Ending, Event};
use crate::names::DEFAULT_MIN_SCORE;
use crate::people::{Filter, Gathering, Query, Roster, export};
use crate::store::{Folders, Ignored, folded_names};

pub(super) async fn print(
    setup: Setup,
    output: &Output,
    mut progress: Progress,
) -> Result<Exit, Problem> {
    let follows_links = setup.plan.scope.depth > 0;
    let (handle, mut events) = crawl::start(setup.plan, &setup.client);
    let query = query(output, setup.folders.as_ref());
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
        let rows = roster.rows(&query);
        let written = export(
            &roster,
            &rows,
            output.format.unwrap_or_default(),
            BufWriter::new(io::stdout().lock()),
        );
        if let Err(error) = written {
            return Ok(exit.or(Problem::from(error).report()));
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

fn query(output: &Output, folders: Option<&Folders>) -> Query {
    // A name dismissed as no person may be just what a pattern looks for.
    let ignored = folders
        .filter(|_| output.pattern.is_none())
        .and_then(|folders| Ignored::new(folders).read().map_err(messages::say).ok());
    Query {
        sort: output.sort.unwrap_or_default(),
        filter: Filter::new(output.filter.as_deref().unwrap_or_default()),
        min_score: output.min_score.unwrap_or(DEFAULT_MIN_SCORE),
        ignored: folded_names(&ignored.unwrap_or_default()),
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
