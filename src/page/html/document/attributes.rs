//! What a start tag's attributes add to the page: anchors, links, image text and metadata.

use super::Document;
use crate::page::html::metadata;
use crate::page::html::tokens::{Attribute, Tag};
use crate::page::{BlockKind, Piece, Reference};

impl Document<'_> {
    pub(super) fn read_attributes(&mut self, tag: &Tag) {
        let legacy_anchor = || tag.get(Attribute::Name).filter(|_| tag.name == b"a");
        if let Some(id) = tag.get(Attribute::Id).or_else(legacy_anchor) {
            self.builder.anchor(id.to_owned());
        }
        if let Some(content) = tag.get(Attribute::Content) {
            if let Some(credit) =
                self.context.item.credited_by(tag).and_then(|item| item.credit(content))
            {
                (self.sink)(Piece::Credit(credit));
            } else if tag.lists(Attribute::HttpEquiv, "refresh") && self.summary.refresh.is_none() {
                self.summary.refresh = metadata::refresh_target(content);
            } else if tag.lists(Attribute::Name, "robots") {
                self.summary.nofollow |=
                    ["nofollow", "none"].iter().any(|word| tag.lists(Attribute::Content, word));
            }
        }
        match (&tag.name[..], tag.get(Attribute::Href)) {
            (b"a", href) => self.start_link(tag, href),
            (b"area", href @ Some(_)) => self.bare_link(tag, href),
            (b"frame", _) => self.bare_link(tag, tag.get(Attribute::Src)),
            (b"base", Some(href)) if !self.has_base => {
                self.has_base = true;
                (self.sink)(Piece::Base(href.to_owned()));
            }
            (b"img", _) => self.show_image(tag.get(Attribute::Alt).unwrap_or_default()),
            (b"script", _) => {
                self.has_scripts |= !tag.lists(Attribute::Type, "application/ld+json");
            }
            _ => {}
        }
    }

    /// An image inside a sentence is an icon or an emoji, and its text would break the sentence.
    fn show_image(&mut self, alt: &str) {
        if !alt.is_empty() && self.builder.is_between_blocks() {
            self.builder.setting.kind = BlockKind::ImageText;
            self.builder.push(alt.as_bytes());
            self.builder.end_block();
            self.builder.setting = self.context.setting;
        }
    }

    fn start_link(&mut self, tag: &Tag, href: Option<&str>) {
        self.end_link();
        if let Some(href) = href {
            let nofollow = tag.lists(Attribute::Rel, "nofollow");
            let reference = Reference { href: href.to_owned(), nofollow, is_in_text: false };
            self.link = Some((reference, self.builder.shown()));
            self.builder.set_link(Some(href.to_owned()));
        }
    }

    fn bare_link(&mut self, tag: &Tag, href: Option<&str>) {
        self.start_link(tag, href);
        self.end_link();
    }

    pub(super) fn end_link(&mut self) {
        if let Some((mut reference, shown_before)) = self.link.take() {
            reference.is_in_text = self.builder.shown() > shown_before;
            self.builder.set_link(None);
            (self.sink)(Piece::Reference(reference));
        }
    }
}
