//! The blocking half of a load: it reads the body as a page, or only decompresses it.

use std::cell::RefCell;

use super::input::{Input, Supply};
use super::outbox::Outbox;
use super::task::Line;
use super::{BodyForm, Error, Event, Order, Outcome, Reading, Wants};
use crate::http::Class;
use crate::names::is_known_word;
use crate::page::{self, Decompressed, Labels, Summary};
use crate::people::PageRecord;

const BYTES_PER_EVENT: usize = 64 * 1024;

pub(super) struct Work {
    pub wants: Wants,
    pub reading: Reading,
    pub labels: Labels,
    pub record: PageRecord,
    pub supply: Supply,
}

/// Gives the outcome and the start of the page's text.
pub(super) fn run(work: Work, line: &Line) -> (Outcome, String) {
    let Work { wants, reading, labels, record, supply } = work;
    let labels = Labels { lexicon: Some(is_known_word), ..labels };
    let max_bytes = reading.max_bytes;
    let is_error_page = record.status.is_some_and(|status| Class::of(status) != Class::Success);
    let outbox = RefCell::new(Outbox::new(&wants, &reading, record, line));
    let mut summary = Summary::default();
    let result = Input::open(supply, line, &outbox).map_err(page::Error::Input).and_then(|input| {
        if wants.body == Some(BodyForm::Bytes) {
            return pass_on(Decompressed::new(input, &labels, max_bytes)?, &outbox);
        }
        if outbox.borrow().total > Some(max_bytes)
            && !is_error_page
            && labels.content_encoding.is_empty()
        {
            return Err(page::Error::TooLarge(max_bytes));
        }
        let result;
        (summary, result) = page::read(input, &labels, max_bytes, &|piece| {
            outbox.borrow_mut().take(piece);
        });
        result
    });
    let opening = outbox.into_inner().finish(&mut summary);
    let result =
        if line.has(Order::Stop) { Err(Error::Stopped) } else { result.map_err(Error::Page) };
    (Outcome { summary, result }, opening)
}

fn pass_on(mut body: Decompressed<'_>, outbox: &RefCell<Outbox<'_>>) -> Result<(), page::Error> {
    let mut buffer = vec![0; BYTES_PER_EVENT];
    loop {
        match body.read(&mut buffer)? {
            0 => return Ok(()),
            count => outbox.borrow().send(Event::Bytes(buffer[..count].to_vec())),
        }
    }
}
