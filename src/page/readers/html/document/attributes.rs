//! What a start tag's attributes add to the page: anchors, links, image text and metadata.

use super::Document;
use crate::page::readers::html::tag::{Attribute, Tag};
use crate::page::readers::html::{forbids_following, push_bounded, refresh_target};
use crate::page::{BlockKind, Piece};

const MAX_LINK_TEXT_BYTES: usize = 100;

impl Document<'_> {
    pub(super) fn read_attributes(&mut self, tag: &Tag) {
        let legacy_anchor = || tag.get(Attribute::Name).filter(|_| tag.name == b"a");
        if let Some(id) = tag.get(Attribute::Id).or_else(legacy_anchor) {
            self.builder.anchor(id.to_owned());
        }
        if let Some(content) = tag.get(Attribute::Content) {
            if let Some(property) = self.context.item.property_of(tag) {
                let credit = self.items.give(property, content);
                self.send_credits(credit);
            } else if tag.lists(Attribute::HttpEquiv, "refresh") && self.summary.refresh.is_none() {
                self.summary.refresh = refresh_target(content);
            } else if ["robots", env!("CARGO_PKG_NAME")]
                .iter()
                .any(|us| tag.lists(Attribute::Name, us))
            {
                self.summary.nofollow |= forbids_following(content);
            }
        }
        self.items.read_link(tag, self.context.item);
        match (&tag.name[..], tag.get(Attribute::Href)) {
            (b"a", href) => self.start_link(tag, href),
            (b"area", href @ Some(_)) => self.bare_link(tag, href),
            (b"link", href @ Some(_)) if tag.lists(Attribute::Rel, "next") => {
                self.bare_link(tag, href);
            }
            (b"frame" | b"iframe", _) => self.bare_link(tag, tag.get(Attribute::Src)),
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
        if self.shown_before_link.is_some() && self.link.accessible_name.trim().is_empty() {
            alt.clone_into(&mut self.link.accessible_name);
        }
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
            let name = tag.get(Attribute::AriaLabel).or_else(|| tag.get(Attribute::Title));
            let link = &mut self.link;
            href.clone_into(&mut link.href);
            name.unwrap_or_default().clone_into(&mut link.accessible_name);
            link.text.clear();
            link.nofollow = tag.lists(Attribute::Rel, "nofollow");
            link.is_next = tag.lists(Attribute::Rel, "next");
            self.shown_before_link = Some(self.builder.shown());
            self.builder.set_link(Some(href.to_owned()));
        }
    }

    fn bare_link(&mut self, tag: &Tag, href: Option<&str>) {
        self.start_link(tag, href);
        self.end_link();
    }

    pub(super) fn extend_link_text(&mut self, text: &[u8]) {
        let text = if self.link.text.is_empty() { text.trim_ascii_start() } else { text };
        push_bounded(&mut self.link.text, text, MAX_LINK_TEXT_BYTES);
    }

    pub(super) fn end_link(&mut self) {
        if let Some(shown_before) = self.shown_before_link.take() {
            let shown = self.builder.shown() - shown_before;
            self.shown_in_links += shown;
            self.link.is_in_text = shown > 0;
            self.builder.set_link(None);
            (self.sink)(Piece::Reference(&self.link));
        }
    }
}
