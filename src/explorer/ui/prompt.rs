//! A question in a box, or a filter in the footer.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::canvas::{Canvas, Captions, indented, row_of};
use crate::explorer::app::reader::break_lines;
use crate::explorer::app::{Prompt, Question};

const WIDTH: u16 = 70;

impl Canvas<'_> {
    pub(super) fn prompt(&mut self, prompt: &Prompt) {
        let (title, text) = match &prompt.question {
            Question::Filter => return self.filter_field(prompt),
            Question::Pattern => ("Pattern", r"List the matches of a regular expression, such as \S+@\S+. Leave it empty to list people again.".to_owned()),
            Question::Path(save) => ("Save", format!("Save {} to this file. A name that ends in .csv or .json chooses that format.", save.kind.count(save.rows.len()))),
            Question::RequestName(_) => ("Save the request", "Name it. A request of that name is replaced. Secrets are saved as ${VARIABLES}, not as they are.".to_owned()),
            Question::Overwrite(save) => ("Overwrite?", format!("{} exists already. Overwrite it? (y/n)", save.path)),
            Question::ClearHistory => ("Clear the history?", "Forget every address? (y/n)".to_owned()),
            Question::ClearCookies => ("Clear the cookies?", "Forget every cookie? This ends your logins. (y/n)".to_owned()),
Question::RemoveRequest(name) => ("Remove?", format!("Remove the saved request {name}? (y/n)")),
        };
        let stage = self.app.areas.stage;
        let width = WIDTH.min(stage.width);
        let height_of = |text: &str| break_lines(text, width.saturating_sub(4).max(1).into()).len();
        let lines = height_of(&text)
            + if prompt.is_yes_or_no() { 0 } else { 2 }
            + prompt.problem.as_deref().map_or(0, height_of);
        let height = u16::try_from(lines + 2).unwrap_or(u16::MAX).min(stage.height);
        let outer =
            Rect { x: (stage.width - width) / 2, y: (stage.height - height) / 3, width, height };
        self.cursor = None;
        self.buffer.set_style(stage, self.theme.quiet);
        let area = self.frame(outer, true, &Captions::titled(title));
        let row = self.paragraph(area, 0, &text, Style::new()) + 1;
        if let Some(line) = row_of(area, row).filter(|_| !prompt.is_yes_or_no()) {
            self.line(line, 0, Span::styled("›", self.theme.key));
            self.field(indented(line, 2), &prompt.field, None);
        }
        if let Some(problem) = &prompt.problem {
            self.paragraph(area, row + 1, problem, self.theme.problem);
        }
    }

    fn filter_field(&mut self, prompt: &Prompt) {
        let footer = self.app.areas.footer;
        let area = Rect { width: footer.width - self.hints_beside_filter(), ..footer };
        self.line(indented(area, 1), 0, Span::styled("/", self.theme.key));
        self.field(indented(area, 2), &prompt.field, None);
    }
}
