//! Receives the tokenizer's output. Comments and unused attributes are dropped as they pass, so
//! an endless one takes no memory.

use std::convert::Infallible;

use html5gum::{Emitter, State};

use super::document::Document;
use super::push_bounded;
use super::tag::{Attribute, Tag};
use super::xml::Feed;

const MAX_NAME_BYTES: usize = 32;

pub(super) struct Tokens<'a, 'b> {
    document: &'a mut Document<'b>,
    /// Reads in the document's place for as long as the input is XML other than XHTML.
    feed: Option<Feed<'b>>,
    is_xml: bool,
    tag: Tag,
    is_end_tag: bool,
    last_start_tag: Vec<u8>,
    attribute_name: Vec<u8>,
    attribute: Option<Attribute>,
}

impl<'a, 'b> Tokens<'a, 'b> {
    pub(super) fn new(document: &'a mut Document<'b>, feed: Option<Feed<'b>>) -> Self {
        let is_xml = feed.is_some();
        Self {
            document,
            is_xml,
            feed,
            tag: Tag::default(),
            is_end_tag: false,
            last_start_tag: Vec::new(),
            attribute_name: Vec::new(),
            attribute: None,
        }
    }

    fn init_tag(&mut self, is_end_tag: bool) {
        self.is_end_tag = is_end_tag;
        self.tag.clear();
        self.attribute_name.clear();
    }

    /// Starts the value of the attribute whose name was just read.
    fn end_attribute_name(&mut self) {
        if self.attribute_name.is_empty() {
            return;
        }
        self.attribute = self.tag.add(&self.attribute_name);
        self.attribute_name.clear();
    }
}

impl Emitter for Tokens<'_, '_> {
    type Token = Infallible;

    fn emit_string(&mut self, text: &[u8]) {
        match &mut self.feed {
            Some(feed) => feed.text(text),
            None => self.document.text(text),
        }
    }

    fn init_start_tag(&mut self) {
        self.init_tag(false);
    }

    fn init_end_tag(&mut self) {
        self.init_tag(true);
    }

    fn push_tag_name(&mut self, name: &[u8]) {
        push_bounded(&mut self.tag.name, name, MAX_NAME_BYTES);
    }

    fn set_self_closing(&mut self) {
        self.tag.is_self_closing = true;
    }

    fn init_attribute(&mut self) {
        self.end_attribute_name();
    }

    fn push_attribute_name(&mut self, name: &[u8]) {
        push_bounded(&mut self.attribute_name, name, MAX_NAME_BYTES);
    }

    fn push_attribute_value(&mut self, value: &[u8]) {
        self.end_attribute_name();
        if let Some(attribute) = self.attribute {
            self.tag.extend(attribute, value);
        }
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        self.end_attribute_name();
        if let Some(feed) = &mut self.feed {
            if !feed.is_xhtml_root(&self.tag) {
                feed.tag(&self.tag, self.is_end_tag);
                return None;
            }
            self.feed = None;
        }
        if self.is_end_tag {
            self.document.end_tag(&self.tag.name);
            return None;
        }
        let raw_state = self.document.start_tag(&self.tag);
        if raw_state.is_some() {
            self.last_start_tag.clone_from(&self.tag.name);
        }
        raw_state
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        self.is_end_tag && self.tag.name == self.last_start_tag
    }

    /// The tokenizer asks this to learn whether CDATA sections are text.
    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        self.is_xml || self.document.is_in_foreign_element()
    }

    fn emit_eof(&mut self) {
        if let Some(feed) = &mut self.feed {
            feed.end_text();
        }
    }

    fn should_emit_errors(&mut self) -> bool {
        false
    }

    fn pop_token(&mut self) -> Option<Infallible> {
        None
    }

    fn set_last_start_tag(&mut self, _: Option<&[u8]>) {}
    fn emit_error(&mut self, _: html5gum::Error) {}
    fn init_comment(&mut self) {}
    fn push_comment(&mut self, _: &[u8]) {}
    fn emit_current_comment(&mut self) {}
    fn init_doctype(&mut self) {}
    fn push_doctype_name(&mut self, _: &[u8]) {}
    fn set_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn set_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn set_force_quirks(&mut self) {}
    fn emit_current_doctype(&mut self) {}
}
