//! Keeps the text of the title, of JSON and of microdata until their elements end.

use super::Document;
use crate::page::readers::html::json_ld;
use crate::page::readers::html::metadata::{MAX_CREDIT_BYTES, Property};
use crate::page::readers::html::tag::{Attribute, Tag};
use crate::page::readers::html::text_of;
use crate::page::{Credit, Piece};

const MAX_JSON_LD_BYTES: usize = 1024 * 1024;
const MAX_TITLE_BYTES: usize = 4096;
/// For all of a page's JSON blocks together.
const MAX_SCRIPT_DATA_BYTES: usize = 8 * 1024 * 1024;

/// Why the text of an element is being kept.
#[derive(Clone, Copy)]
pub(super) enum Capture {
    Title,
    JsonLd,
    /// What the page's scripts would build it from.
    ScriptData,
    Property(Property),
}

impl Document<'_> {
    pub(super) fn start_capture(&mut self, tag: &Tag, is_hidden: bool) -> Option<Capture> {
        if self.captured.is_some() || self.context.is_hidden {
            return None;
        }
        let (capture, most) = match &tag.name[..] {
            b"title" if !is_hidden => (Capture::Title, MAX_TITLE_BYTES),
            b"script" if tag.lists(Attribute::Type, "application/ld+json") => {
                (Capture::JsonLd, MAX_JSON_LD_BYTES)
            }
            b"script" if tag.lists(Attribute::Type, "application/json") && self.is_bare() => {
                (Capture::ScriptData, MAX_SCRIPT_DATA_BYTES.saturating_sub(self.script_data.len()))
            }
            _ if tag.get(Attribute::Content).is_some() => return None,
            _ => (Capture::Property(self.context.item.property_of(tag)?), MAX_CREDIT_BYTES),
        };
        self.captured = Some((Vec::new(), most));
        Some(capture)
    }

    pub(super) fn end_capture(&mut self, capture: Capture) {
        let Some((mut text, _)) = self.captured.take() else {
            return;
        };
        let credits = match capture {
            Capture::Title => {
                // The tokenizer has decoded the title once already.
                let escaped =
                    String::from_utf8_lossy(&text).replace('&', "&amp;").replace('<', "&lt;");
                self.summary.title = Some(text_of(&escaped)).filter(|title| !title.is_empty());
                return;
            }
            Capture::ScriptData => {
                // Together the blocks are JSON Lines.
                self.script_data.append(&mut text);
                return self.script_data.push(b'\n');
            }
            Capture::JsonLd => json_ld::credits(&mut text),
            Capture::Property(property) => {
                self.items.give(property, &String::from_utf8_lossy(&text)).into_iter().collect()
            }
        };
        self.send_credits(credits);
    }

    pub(super) fn send_credits(&self, credits: impl IntoIterator<Item = Credit>) {
        for credit in credits {
            (self.sink)(Piece::Credit(Credit { place: self.builder.place().clone(), ..credit }));
        }
    }
}
