//! The Site pane: how far gathering has come, and the pages of the selected person.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::crawl::{Ending, Event, Failed, Plan, Progress, Report};
use crate::explorer::interface::Context;
use crate::explorer::keys::Action;
use crate::explorer::widgets::text::{column, fit_address, without_scheme};
use crate::explorer::widgets::{Canvas, Captions};
use crate::people::{Entry, Roster};
use crate::units;

pub(crate) struct SitePane {
    /// Kept for gathering again.
    pub plan: Plan,
    pub name: String,
    pub failures: Vec<Failed>,
    progress: Progress,
    /// The latest explanation of a slow or short run.
    remark: Option<String>,
    /// Set when it has ended.
    report: Option<Report>,
    first_rank: usize,
}

impl SitePane {
    pub(crate) fn new(plan: Plan, first_rank: usize) -> Self {
        Self {
            name: match &plan.sources[..] {
                [only] => only.source().to_string(),
                several => units::count(several.len(), "source"),
            },
            progress: Progress { queued: plan.sources.len(), ..Progress::default() },
            plan,
            failures: Vec::new(),
            remark: None,
            report: None,
            first_rank,
        }
    }

    pub(crate) fn is_running(&self) -> bool {
        self.report.is_none()
    }

    /// Gives back a page's list, with its rank among all pages.
    pub(crate) fn take_event(&mut self, event: Event) -> Option<(usize, Arc<Roster>)> {
        match event {
            Event::Step(_) | Event::Received { .. } => {}
            Event::Progress(progress) => self.progress = progress,
            Event::Page { rank, people } => return Some((self.first_rank + rank, people)),
            Event::Failed(failed) => self.failures.push(*failed),
            Event::Notice(remark) => self.remark = Some(remark),
            Event::Ended(report) => (self.progress, self.report) = (report.progress, Some(report)),
        }
        None
    }

    /// `selected` is the selected row of the list of all pages.
    pub(crate) fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        context: &Context,
        selected: Option<(&Entry, &Roster)>,
    ) {
        let (depth, theme) = (self.plan.scope.depth, canvas.theme);
        let mut captions = Captions::titled(format!("Site · {}", without_scheme(&self.name)));
        if depth > 0 {
            captions.corner = format!("depth {depth}");
        } else if self.plan.scope.paginate {
            "next pages".clone_into(&mut captions.corner);
        }
        if !self.failures.is_empty() {
            let key = context.keymap.label(Action::Failures);
            captions.bottom_corner = format!("{key} lists failures");
        }
        let area = canvas.frame(area, false, &captions);
        let mut row = self.draw_progress(canvas, area);
        if let Some(remark) = &self.remark {
            row = canvas.paragraph(area, row, remark, theme.warning);
        }
        if let Some(failed) = self.failures.iter().find(|failed| !failed.is_linked) {
            let text = format!("{}: {}. {}", failed.source, failed.error, failed.error.advice());
            row = canvas.paragraph(area, row, &text, theme.problem);
        }
        if let Some((entry, roster)) = selected {
            self.draw_pages(canvas, area, row + usize::from(area.height > 8), entry, roster);
        }
    }

    /// Gives the row after it.
    #[expect(clippy::cast_precision_loss, reason = "a bar has few cells")]
    pub(crate) fn draw_progress(&self, canvas: &mut Canvas<'_>, area: Rect) -> usize {
        if let Some(report) = self.report {
            let is_whole = report.ending == Ending::Finished;
            let style = if is_whole { canvas.theme.success } else { canvas.theme.warning };
            return canvas.paragraph(area, 0, &report.to_string(), style);
        }
        let Progress { done, queued, failed, .. } = self.progress;
        let share = (done + failed) as f64 / (done + failed + queued).max(1) as f64;
        canvas.bar(area, 0, share, &format!("{done} done · {queued} queued · {failed} failed"));
        1
    }

    fn draw_pages(
        &self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        row: usize,
        entry: &Entry,
        roster: &Roster,
    ) {
        let theme = canvas.theme;
        let heading = [
            Span::styled(entry.person.name(), theme.person),
            Span::raw(format!(" is on {}", units::count(entry.page_count(), "page"))),
        ];
        canvas.line(area, row, Line::from_iter(heading));
        let room = usize::from(area.width).saturating_sub(6);
        let title_names_host = self.name.contains("://");
        for (row, found) in (row + 1..area.height.into()).zip(entry.appearances()) {
            let page = &roster.pages()[found.page];
            let rest = page.source.split_once("://").map(|(_, rest)| rest);
            let path = rest.and_then(|rest| Some(&rest[rest.find('/')?..]));
            let place = path.filter(|_| title_names_host).unwrap_or(&page.source);
            let spans = [
                Span::styled(format!("{:>3} ", found.count), theme.quiet),
                Span::raw(column(page.title.as_deref().unwrap_or("(no title)"), room / 2) + "  "),
                Span::styled(fit_address(place, room - room / 2), theme.quiet),
            ];
            canvas.line(area, row, Line::from_iter(spans));
        }
    }
}
