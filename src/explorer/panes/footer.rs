//! The last line: what just happened, or else the keys that matter now.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::explorer::keys::{Hint, Hints};
use crate::explorer::message::Notice;
use crate::explorer::widgets::area::{indented, length};
use crate::explorer::widgets::text::width;
use crate::explorer::widgets::{Canvas, break_lines};

const MAX_NOTICE_LINES: usize = 4;

/// A long one grows upwards, so that its end is not lost.
pub(crate) fn draw_notice(canvas: &mut Canvas<'_>, footer: Rect, notice: &Notice) {
    let lines = break_lines(&notice.text, footer.width.saturating_sub(1).into()).len();
    let extra = length(lines.min(MAX_NOTICE_LINES) - 1).min(footer.y);
    let area = Rect { y: footer.y - extra, height: footer.height + extra, ..footer };
    let style = if notice.is_problem { canvas.theme.problem } else { canvas.theme.success };
    canvas.clear(area);
    canvas.paragraph(indented(area, 1), 0, &notice.text, style);
}

pub(crate) fn draw_hints(
    canvas: &mut Canvas<'_>,
    area: Rect,
    Hints { mut leading, always }: Hints,
) {
    let needed = |hints: &[Hint]| -> usize {
        hints.iter().map(|(key, does)| width(key) + width(does) + 3).sum()
    };
    let room = usize::from(area.width) + 2;
    while needed(&leading) + needed(&always) > room && leading.pop().is_some() {}
    let spans = leading.into_iter().chain(always).flat_map(|(key, does)| {
        [Span::styled(key, canvas.theme.key), Span::raw(format!(" {does}  "))]
    });
    canvas.line(area, 0, spans.collect::<Line<'_>>());
}
