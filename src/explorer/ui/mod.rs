//! Draws the explorer's state. It only reads, and lays out only what is in view.

mod address;
mod canvas;
mod editor;
mod footer;
mod names;
mod page;
mod picker;
mod prompt;
mod response;
mod site;
#[cfg(test)]
mod tests;
mod text;
mod theme;

use ratatui::Frame;

use crate::explorer::app::App;
use canvas::Canvas;
pub(crate) use theme::Theme;

pub(crate) fn draw(frame: &mut Frame<'_>, app: &App, theme: &Theme) {
    let mut canvas = Canvas { buffer: frame.buffer_mut(), app, theme, cursor: None };
    if let Some(editor) = &app.editor {
        canvas.editor(editor);
    } else {
        canvas.summary();
        canvas.names();
        canvas.site();
        canvas.response();
        canvas.page();
        canvas.address();
    }
    if let Some(picker) = &app.picker {
        canvas.picker(picker);
    }
    canvas.footer();
    if let Some(prompt) = &app.prompt {
        canvas.prompt(prompt);
    }
    if let Some(position) = canvas.cursor {
        frame.set_cursor_position(position);
    }
}
