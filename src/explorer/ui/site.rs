//! The Site pane: how far gathering has come, and the pages of the selected person.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::{Canvas, Captions};
use super::text::{column, fit_address, without_scheme};
use crate::crawl::{Ending, Progress};
use crate::explorer::app::{Action, Site};
use crate::units;

impl Canvas<'_> {
    pub(super) fn site(&mut self) {
        let (app, theme) = (self.app, self.theme);
        let Some(site) = &app.site else { return };
        let captions = Captions {
            title: format!("Site · {}", without_scheme(&site.name)),
            corner: if site.depth > 0 { format!("depth {}", site.depth) } else { String::new() },
            bottom: String::new(),
            bottom_corner: if site.failures.is_empty() {
                String::new()
            } else {
                format!("{} lists failures", self.key(Action::Failures))
            },
        };
        let area = self.frame(app.areas.site, false, &captions);
        let mut row = self.site_progress(area, site);
        if let Some(remark) = &site.remark {
            row = self.paragraph(area, row, remark, theme.warning);
        }
        if let Some(failed) = site.failures.iter().find(|failed| !failed.is_linked) {
            row = self.paragraph(
                area,
                row,
                &format!("{}: {}. {}", failed.source, failed.error, failed.error.advice()),
                theme.problem,
            );
        }
        self.pages_of_selected(area, row + usize::from(area.height > 8));
    }

    #[expect(clippy::cast_precision_loss, reason = "a bar has few cells")]
    pub(super) fn site_progress(&mut self, area: Rect, site: &Site) -> usize {
        let Progress { done, queued, failed } = site.progress;
        if let Some(report) = site.report {
            let style = if report.ending == Ending::Finished {
                self.theme.success
            } else {
                self.theme.warning
            };
            return self.paragraph(area, 0, &report.to_string(), style);
        }
        let share = (done + failed) as f64 / (done + failed + queued).max(1) as f64;
        self.bar(area, 0, share, &format!("{done} done · {queued} queued · {failed} failed"));
        1
    }

    fn pages_of_selected(&mut self, area: Rect, row: usize) {
        let (app, theme) = (self.app, self.theme);
        let Some(list) = app.name_list().filter(|_| app.names.shows_all_pages) else {
            return;
        };
        let Some(entry) = list.selected_entry() else {
            return;
        };
        let heading = [
            Span::styled(&entry.person.name, theme.person),
            Span::raw(format!(" is on {}", units::count(entry.page_count(), "page"))),
        ];
        self.line(area, row, Line::from_iter(heading));
        let width = usize::from(area.width).saturating_sub(6);
        for (row, found) in (row + 1..area.height.into()).zip(entry.appearances()) {
            let page = &list.roster.pages()[found.page];
            let path = page
                .source
                .split_once("://")
                .and_then(|(_, rest)| rest.find('/').map(|slash| &rest[slash..]));
            let place = path.filter(|_| site_is_one(app)).unwrap_or(&page.source);
            let spans = [
                Span::styled(format!("{:>3} ", found.count), theme.quiet),
                Span::styled(
                    column(page.title.as_deref().unwrap_or("(no title)"), width / 2) + "  ",
                    Style::new(),
                ),
                Span::styled(fit_address(place, width - width / 2), theme.quiet),
            ];
            self.line(area, row, Line::from_iter(spans));
        }
    }
}

/// Whether the title names the host, so that a row need not.
fn site_is_one(app: &crate::explorer::app::App) -> bool {
    app.site.as_ref().is_some_and(|site| site.name.contains("://"))
}
