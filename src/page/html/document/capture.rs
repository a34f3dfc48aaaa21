//! Keeps the text of the title, of JSON-LD and of microdata until their elements end.

use super::Document;
use crate::page::Piece;
use crate::page::html::metadata::{self, Item, MAX_CREDIT_BYTES};
use crate::page::html::text_of;
use crate::page::html::tokens::{Attribute, Tag};

const MAX_JSON_LD_BYTES: usize = 1024 * 1024;
const MAX_TITLE_BYTES: usize = 4096;

/// Why the text of an element is being kept.
#[derive(Clone, Copy)]
pub(super) enum Capture {
    Title,
    JsonLd,
    Credit(Item),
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
            _ if tag.get(Attribute::Content).is_some() => return None,
            _ => (Capture::Credit(self.context.item.credited_by(tag)?), MAX_CREDIT_BYTES),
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
            Capture::JsonLd => metadata::credits_in_json_ld(&mut text),
            Capture::Credit(item) => {
                item.credit(&String::from_utf8_lossy(&text)).into_iter().collect()
            }
        };
        for credit in credits {
            (self.sink)(Piece::Credit(credit));
        }
    }
}
