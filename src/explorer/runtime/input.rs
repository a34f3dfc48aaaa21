//! Turns the terminal's events into messages.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::{Position, Size};
use tokio::sync::mpsc;

use crate::explorer::message::Message;

const CAPACITY: usize = 256;
const BURST_GAP: Duration = Duration::from_millis(5);
/// Two fingers can land together.
const MIN_PASTE_LENGTH: usize = 3;

/// Reading blocks, so it has a thread of its own. The channel closes if the terminal goes away.
pub(super) fn listen() -> mpsc::Receiver<Message> {
    let (sender, messages) = mpsc::channel(CAPACITY);
    std::thread::spawn(move || {
        while let Ok(batch) = read_batch() {
            if batch.into_iter().any(|message| sender.blocking_send(message).is_err()) {
                return;
            }
        }
    });
    messages
}

/// Windows reports a paste as keys, so there those that come faster than anyone types are read
/// together.
fn read_batch() -> io::Result<Vec<Message>> {
    let mut batch = Vec::from_iter(message(event::read()?));
    while cfg!(windows) && event::poll(BURST_GAP)? {
        batch.extend(message(event::read()?));
    }
    Ok(as_paste(&batch).map_or(batch, |text| vec![Message::Paste(text)]))
}

/// A key that is held down also comes in bursts, but always as the same character.
fn as_paste(burst: &[Message]) -> Option<String> {
    let character = |message: &Message| match message {
        Message::Key(key) if key.code == KeyCode::Enter => Some('\n'),
        Message::Key(key) if key.code == KeyCode::Tab => Some('\t'),
        Message::Key(key) => key.character(),
        _ => None,
    };
    let text: Vec<char> = burst.iter().map(character).collect::<Option<_>>()?;
    let is_varied = text.iter().any(|&c| c != text[0]);
    (text.len() >= MIN_PASTE_LENGTH && is_varied).then(|| text.into_iter().collect())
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explorer::keys::Key;

    #[test]
    fn a_burst_of_keys_is_text_but_a_held_key_is_not() {
        let burst = |keys: &str| {
            let keys = keys.split(' ').map(|key| Message::Key(Key::parse(key).unwrap()));
            as_paste(&keys.collect::<Vec<_>>())
        };
        assert_eq!(burst("a enter q space x").unwrap(), "a\nq x");
        for keys in ["q", "j k", "j j j j", "a b down c"] {
            assert_eq!(burst(keys), None, "{keys}");
        }
    }
}
