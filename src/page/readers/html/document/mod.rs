//! Follows the open elements of an HTML document and sends their text to the block builder.

mod attributes;
mod capture;
mod parts;

use html5gum::State;

use super::element::{Boundary, Element, Name, implied_end};
use super::forms::Forms;
use super::metadata::{Item, Items};
use super::push_bounded;
use super::tag::{Attribute, Tag};
use crate::page::builder::{Builder, Setting};
use crate::page::readers::json;
use crate::page::{BlockKind, RawReference, Sink, Summary};
use capture::Capture;

/// Beyond this depth the outermost elements are forgotten. Their text is still read.
const MAX_OPEN_ELEMENTS: usize = 256;
/// A page with scripts and less text than this shows at most a "Loading" notice.
const MIN_SHOWN_CHARACTERS: usize = 12;
/// With less text than this beside a menu, a page is only a frame for what its scripts would add.
const MIN_OWN_CHARACTERS: usize = 60;
const MAX_MENU_CHARACTERS: usize = 200;
/// A page that forwards says so in at most this much text.
const MAX_FORWARDING_CHARACTERS: usize = 200;

/// What an element passes on to its content.
#[derive(Clone, Copy, Default)]
struct Context {
    setting: Setting,
    item: Item,
    is_hidden: bool,
    in_svg: bool,
    in_math: bool,
}

struct Open {
    name: Name,
    boundary: Boundary,
    outer: Context,
    /// The number of the next item, in an ordered list.
    next_number: Option<u32>,
    capture: Option<Capture>,
    is_part: bool,
    is_item: bool,
}

pub(super) struct Document<'a> {
    sink: Sink<'a>,
    builder: Builder<'a>,
    open: Vec<Open>,
    context: Context,
    /// The kept text and its limit.
    captured: Option<(Vec<u8>, usize)>,
    link: RawReference,
    /// Set while the link is open.
    shown_before_link: Option<usize>,
    items: Items,
    forms: Forms,
    has_base: bool,
    has_scripts: bool,
    /// Characters of the title and of `<noscript>`, which an empty page has too.
    shown_aside: usize,
    aside_start: usize,
    shown_in_links: usize,
    /// Its `application/json` blocks, for as long as it has next to no text.
    script_data: Vec<u8>,
    summary: Summary,
}

impl<'a> Document<'a> {
    pub(super) fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            builder: Builder::new(sink),
            open: Vec::new(),
            context: Context::default(),
            captured: None,
            link: RawReference::default(),
            shown_before_link: None,
            items: Items::default(),
            forms: Forms::default(),
            has_base: false,
            has_scripts: false,
            shown_aside: 0,
            aside_start: 0,
            shown_in_links: 0,
            script_data: Vec::new(),
            summary: Summary::default(),
        }
    }

    #[inline]
    pub(super) fn text(&mut self, text: &[u8]) {
        if let Some((captured, most)) = &mut self.captured {
            push_bounded(captured, text, *most);
        }
        if !self.context.is_hidden {
            self.builder.push(text);
            self.forms.text(text);
            if self.shown_before_link.is_some() {
                self.extend_link_text(text);
            }
        }
    }

    /// Whether this is SVG or `MathML`, where a CDATA section is text.
    pub(super) fn is_in_foreign_element(&self) -> bool {
        self.context.in_svg || self.context.in_math
    }

    /// Returns the tokenizer's next state, for an element whose content is not markup.
    pub(super) fn start_tag(&mut self, tag: &Tag) -> Option<State> {
        let name = &tag.name[..];
        if let Some((closed, barriers)) = implied_end(name) {
            let nearest =
                |open: &Open| closed.contains(&open.name) || barriers.contains(&open.name);
            let found = self.open.iter().rposition(nearest);
            if let Some(index) = found.filter(|&index| closed.contains(&self.open[index].name)) {
                self.close_from(index);
            }
        }
        let mut element = Element::named(name);
        let is_hidden = match name {
            b"script" | b"style" | b"iframe" | b"noembed" | b"datalist" => true,
            b"template" => {
                !["open", "closed"].iter().any(|mode| tag.lists(Attribute::ShadowRootMode, mode))
            }
            b"annotation" | b"annotation-xml" => self.context.in_math,
            b"title" => self.context.in_svg || self.summary.title.is_some(),
            b"desc" | b"metadata" => self.context.in_svg,
            _ => false,
        };
        let is_nested_list = matches!(name, b"ul" | b"ol") && self.context.setting.depth > 0;
        if is_hidden {
            element.boundary = Boundary::None;
        } else if is_nested_list || (name == b"p" && self.starts_list_item()) {
            element.boundary = Boundary::Line;
        } else if name == b"br" && self.builder.is_between_blocks() {
            element.boundary = Boundary::Paragraph;
        }
        self.mark(Name::of(name), element.boundary);
        if !self.context.is_hidden {
            match name {
                b"tr" => self.builder.set_in_row(true),
                b"td" | b"th" => self.builder.begin_cell(),
                b"hr" => self.builder.rule(),
                _ => {}
            }
            self.read_attributes(tag);
            self.forms.start_tag(tag);
        }
        if element.is_void || (tag.is_self_closing && name != b"a") {
            return None;
        }
        self.enter(tag, element, is_hidden);
        match name {
            b"script" => Some(State::ScriptData),
            b"style" | b"iframe" | b"noembed" | b"xmp" => Some(State::RawText),
            b"title" | b"textarea" if !self.context.in_svg => Some(State::RcData),
            b"plaintext" => Some(State::PlainText),
            _ => None,
        }
    }

    pub(super) fn end_tag(&mut self, name: &[u8]) {
        if name == b"a" {
            self.end_link();
        }
        if !self.context.is_hidden {
            self.forms.end_tag(name);
        }
        // No end tag reaches out of a template.
        let wanted = Name::of(name);
        let is_last = |open: &Open| open.name == wanted || open.name == Name::of(b"template");
        let found = self.open.iter().rposition(is_last);
        let Some(index) = found.filter(|&index| self.open[index].name == wanted) else {
            return self.mark(wanted, Element::named(name).boundary);
        };
        // A misplaced `</b>` or `</span>` does not end the blocks that were opened inside it.
        let is_block = |open: &Open| !matches!(open.boundary, Boundary::None | Boundary::Seam);
        let inner = &self.open[index..];
        if is_block(&inner[0]) || self.context.is_hidden || !inner.iter().any(is_block) {
            self.close_from(index);
        }
    }

    pub(super) fn finish(mut self) -> Summary {
        self.close_from(0);
        self.end_link();
        self.builder.end_block();
        let shown = self.builder.shown().saturating_sub(self.shown_aside);
        self.summary.needs_javascript = self.has_scripts && shown < MIN_SHOWN_CHARACTERS;
        self.summary.only_forwards =
            self.summary.refresh.is_some() && shown < MAX_FORWARDING_CHARACTERS;
        if self.is_bare() {
            json::read_embedded(&self.script_data, self.sink);
        }
        self.summary.forms = self.forms.finish();
        self.summary
    }

    fn is_bare(&mut self) -> bool {
        let menu = self.shown_in_links.min(MAX_MENU_CHARACTERS);
        self.builder.shown() < self.shown_aside + menu + MIN_OWN_CHARACTERS
    }

    fn starts_list_item(&mut self) -> bool {
        matches!(self.context.setting.kind, BlockKind::ListItem(_))
            && self.builder.is_between_blocks()
    }

    fn mark(&mut self, name: Name, boundary: Boundary) {
        const WRAPPERS: [Name; 2] = [Name::of(b"p"), Name::of(b"div")];
        match boundary {
            _ if self.context.is_hidden => {}
            Boundary::None => {}
            Boundary::Seam => self.builder.seam(),
            Boundary::Cell => self.builder.separate('\t'),
            _ if name == Name::of(b"tr") => self.builder.set_in_row(false),
            _ if WRAPPERS.contains(&name) => {
                self.builder.end_block_outside_row(boundary == Boundary::Paragraph);
            }
            Boundary::Line => self.builder.end_block(),
            Boundary::Paragraph => self.builder.end_paragraph(),
        }
    }

    fn enter(&mut self, tag: &Tag, element: Element, is_hidden: bool) {
        let (name, outer) = (&tag.name[..], self.context);
        let mut inner = outer;
        inner.is_hidden |= is_hidden;
        inner.in_svg = (outer.in_svg || name == b"svg") && element.boundary != Boundary::Paragraph;
        inner.in_math =
            (outer.in_math || name == b"math") && element.boundary != Boundary::Paragraph;
        let item = self.items.start(tag, outer.item);
        inner.item = item.unwrap_or(outer.item);
        let setting = &mut inner.setting;
        setting.kind = match (element.kind, setting.kind) {
            _ if is_hidden => setting.kind,
            (Some(BlockKind::ListItem(_)), _) => BlockKind::ListItem(self.next_item_number()),
            (None, BlockKind::TableRow) if element.boundary == Boundary::Paragraph => {
                BlockKind::Paragraph
            }
            (kind, outer) => kind.unwrap_or(outer),
        };
        if matches!(name, b"ul" | b"ol" | b"menu" | b"blockquote" | b"dd") {
            setting.depth = setting.depth.saturating_add(1);
        }
        if matches!(name, b"title" | b"noscript") {
            self.aside_start = self.builder.shown();
        }
        self.builder.starts_item |= name == b"li";
        let capture = self.start_capture(tag, is_hidden);
        let first_number =
            || tag.get(Attribute::Start).and_then(|start| start.parse().ok()).unwrap_or(1);
        let next_number = (name == b"ol").then(first_number);
        if self.open.len() == MAX_OPEN_ELEMENTS
            && self.open.drain(..MAX_OPEN_ELEMENTS / 2).any(|open| open.capture.is_some())
        {
            self.captured = None;
        }
        let opening = if inner.is_hidden { None } else { parts::opening(tag, element.part) };
        let is_part = opening.map(|opening| self.builder.open(opening)).is_some();
        self.open.push(Open {
            name: Name::of(name),
            boundary: element.boundary,
            outer,
            next_number,
            capture,
            is_part,
            is_item: item.is_some_and(Item::is_someone),
        });
        self.set_context(inner);
    }

    fn close_from(&mut self, index: usize) {
        while self.open.len() > index
            && let Some(open) = self.open.pop()
        {
            self.mark(open.name, open.boundary);
            if open.name == Name::of(b"title") || open.name == Name::of(b"noscript") {
                let shown = self.builder.shown();
                self.shown_aside += shown - std::mem::replace(&mut self.aside_start, shown);
            } else if open.name == Name::of(b"a") {
                self.end_link();
            }
            self.set_context(open.outer);
            if let Some(capture) = open.capture {
                self.end_capture(capture);
            }
            if open.is_part {
                self.builder.close();
            }
            if open.is_item {
                let credits = self.items.end();
                self.send_credits(credits);
            }
        }
    }

    fn set_context(&mut self, context: Context) {
        self.builder.flush();
        self.builder.setting = context.setting;
        self.context = context;
    }

    fn next_item_number(&mut self) -> Option<u32> {
        let is_list = |open: &&mut Open| open.next_number.is_some() || open.name == Name::of(b"ul");
        let next = self.open.iter_mut().rev().find(is_list)?.next_number.as_mut()?;
        Some(std::mem::replace(next, next.saturating_add(1)))
    }
}
