//! Turns the terminal's events into messages.

use crossterm::event::{self, Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Size};
use tokio::sync::mpsc;

use crate::explorer::message::Message;

const CAPACITY: usize = 256;

/// Reading blocks, so it has a thread of its own. The channel closes if the terminal goes away.
pub(super) fn listen() -> mpsc::Receiver<Message> {
    let (sender, messages) = mpsc::channel(CAPACITY);
    std::thread::spawn(move || {
        while let Ok(event) = event::read() {
            if message(event).is_some_and(|message| sender.blocking_send(message).is_err()) {
                return;
            }
        }
    });
    messages
}

fn message(event: Event) -> Option<Message> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => Some(Message::Key(key.into())),
        Event::Paste(text) => Some(Message::Paste(text)),
        Event::Resize(width, height) => Some(Message::Resize(Size::new(width, height))),
        Event::Mouse(mouse) => {
            let at = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Message::Click(at)),
                MouseEventKind::ScrollDown => Some(Message::Wheel(at, 1)),
                MouseEventKind::ScrollUp => Some(Message::Wheel(at, -1)),
                _ => None,
            }
        }
        _ => None,
    }
}
