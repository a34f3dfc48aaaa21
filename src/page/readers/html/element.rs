//! What each HTML element means for the flow of text.

use crate::page::{BlockKind, Landmark, Part};

/// How an element separates its text from what surrounds it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boundary {
    None,
    /// A style sheet may show a gap.
    Seam,
    Cell,
    Line,
    Paragraph,
}

#[derive(Clone, Copy)]
pub(super) struct Element {
    pub boundary: Boundary,
    pub kind: Option<BlockKind>,
    pub part: Part,
    pub is_void: bool,
}

impl Element {
    pub(super) fn named(name: &[u8]) -> Self {
        use BlockKind as Kind;
        let (boundary, kind) = match name {
            b"b" | b"i" | b"u" | b"s" | b"em" | b"strong" | b"mark" | b"font" | b"big" | b"wbr"
            | b"tt" | b"sub" | b"ins" | b"nobr" | b"bdi" | b"script" | b"style" | b"meta"
            | b"link" => (Boundary::None, None),
            b"td" | b"th" => (Boundary::Cell, None),
            b"div" | b"br" | b"dt" | b"dd" | b"address" | b"center" | b"details" | b"summary"
            | b"dialog" | b"fieldset" | b"form" | b"hgroup" | b"legend" | b"select" | b"body"
            | b"search" | b"noscript" => (Boundary::Line, None),
            b"li" => (Boundary::Line, Some(Kind::ListItem(None))),
            b"tr" => (Boundary::Line, Some(Kind::TableRow)),
            b"caption" | b"figcaption" => (Boundary::Line, Some(Kind::Caption)),
            b"button" | b"option" | b"textarea" | b"label" => (Boundary::Line, Some(Kind::Control)),
            b"p" | b"ul" | b"ol" | b"dl" | b"menu" | b"table" | b"hr" | b"figure" | b"article"
            | b"section" | b"main" | b"header" | b"nav" | b"footer" | b"aside" => {
                (Boundary::Paragraph, None)
            }
            b"title" => (Boundary::Paragraph, Some(Kind::Title)),
            &[b'h', level @ b'1'..=b'6'] => {
                (Boundary::Paragraph, Some(Kind::Heading(level - b'0')))
            }
            b"blockquote" => (Boundary::Paragraph, Some(Kind::Quote)),
            b"pre" | b"xmp" | b"listing" | b"plaintext" => {
                (Boundary::Paragraph, Some(Kind::Preformatted))
            }
            _ => (Boundary::Seam, None),
        };
        let is_void = matches!(
            name,
            b"br"
                | b"img"
                | b"meta"
                | b"link"
                | b"input"
                | b"hr"
                | b"area"
                | b"base"
                | b"col"
                | b"embed"
                | b"source"
                | b"track"
                | b"wbr"
                | b"param"
                | b"frame"
        );
        Self { boundary, kind, part: part(name, boundary), is_void }
    }
}

fn part(name: &[u8], boundary: Boundary) -> Part {
    match name {
        b"main" => Part::Landmark(Landmark::Main),
        b"article" => Part::Landmark(Landmark::Article),
        b"header" => Part::Landmark(Landmark::Header),
        b"nav" | b"menu" => Part::Landmark(Landmark::Navigation),
        b"aside" => Part::Landmark(Landmark::Aside),
        b"footer" => Part::Landmark(Landmark::Footer),
        b"p" | b"pre" => Part::Paragraph,
        [b'h', b'1'..=b'6'] => Part::Heading,
        b"section" => Part::Section,
        b"ul" | b"ol" => Part::List,
        b"li" => Part::Item,
        b"dl" => Part::Definitions,
        b"dt" => Part::Term,
        b"dd" => Part::Definition,
        b"blockquote" => Part::Quote,
        b"figure" => Part::Figure,
        b"caption" | b"figcaption" => Part::Caption,
        b"table" => Part::Table,
        b"thead" => Part::TableHead,
        b"tr" => Part::Row,
        b"td" | b"th" => Part::Cell,
        b"form" => Part::Form,
        // Custom elements have a hyphen, and are mostly containers.
        _ if matches!(boundary, Boundary::None | Boundary::Seam) && !name.contains(&b'-') => {
            Part::Phrase
        }
        _ => Part::Division,
    }
}

/// An element's name as a number, so that the open elements are cheap to keep and to search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Name(pub u64);

impl Name {
    pub(super) const fn of(name: &[u8]) -> Self {
        // Browsers let any heading's end tag close any heading.
        let name = if let [b'h', b'1'..=b'6'] = name { b"h1" } else { name };
        let (mut packed, mut index) = (0_u64, 0);
        while index < name.len() {
            packed = packed.rotate_left(7) ^ name[index] as u64;
            index += 1;
        }
        Self(packed)
    }
}

/// The open elements that this start tag closes, and those that the search for them stops at.
pub(super) fn implied_end(name: &[u8]) -> Option<(&'static [Name], &'static [Name])> {
    macro_rules! names {
        ($($name:literal)*) => { const { &[$(Name::of($name)),*] } };
    }
    Some(match name {
        b"li" => (names!(b"li"), names!(b"ul" b"ol" b"menu" b"template")),
        b"dt" | b"dd" => (names!(b"dt" b"dd"), names!(b"dl" b"template")),
        b"td" | b"th" => (names!(b"td" b"th"), names!(b"tr" b"table" b"template")),
        b"tr" => (names!(b"tr"), names!(b"table" b"template")),
        b"tbody" => (names!(b"thead"), names!(b"table" b"template")),
        b"option" => (names!(b"option"), names!(b"select" b"template")),
        b"p" | [b'h', b'1'..=b'6'] => {
            (names!(b"p"), names!(b"div" b"td" b"li" b"blockquote" b"button" b"template" b"a"))
        }
        _ => return None,
    })
}
