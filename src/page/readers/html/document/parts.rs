//! Describes an element to the outline: what part it is, what it is called, whether it is hidden.

use crate::page::outline::Opening;
use crate::page::readers::html::element::Name;
use crate::page::readers::html::tag::{Attribute, Tag};
use crate::page::{Landmark, Part, Span};

const MAX_NAMES_BYTES: usize = 200;
/// The HTML standard's limit on `rowspan`, for which 0 also stands.
const MAX_SPANNED_ROWS: u16 = 65_534;

/// `None` for a phrase about which the markup says nothing.
pub(super) fn opening(tag: &Tag, part: Part) -> Option<Opening> {
    let part = tag.get(Attribute::Role).and_then(|role| with_role(role, part)).unwrap_or(part);
    let (names, is_hidden) = (names(tag), is_hidden(tag));
    if part == Part::Phrase && names.is_empty() && !is_hidden {
        return None;
    }
    let mut opening =
        Opening { names, is_hidden, shape: Name::of(&tag.name).0, ..Opening::from(part) };
    if part == Part::Cell {
        let number = |attribute| tag.get(attribute).and_then(|value| value.parse::<u16>().ok());
        let rows = number(Attribute::RowSpan).unwrap_or(1);
        opening.span = Span {
            columns: number(Attribute::ColSpan).unwrap_or(1),
            rows: if rows == 0 { MAX_SPANNED_ROWS } else { rows },
        };
        opening.is_heading = tag.name == b"th" || tag.lists(Attribute::Role, "columnheader");
    }
    Some(opening)
}

fn with_role(role: &str, part: Part) -> Option<Part> {
    let is_plain = matches!(part, Part::Division | Part::Phrase);
    Some(match role.split(' ').next()? {
        "main" => Part::Landmark(Landmark::Main),
        "article" => Part::Landmark(Landmark::Article),
        "banner" => Part::Landmark(Landmark::Header),
        "navigation" => Part::Landmark(Landmark::Navigation),
        "complementary" => Part::Landmark(Landmark::Aside),
        "contentinfo" => Part::Landmark(Landmark::Footer),
        "presentation" | "none" if part == Part::Table => Part::LayoutTable,
        "list" if is_plain => Part::List,
        "listitem" if is_plain => Part::Item,
        "table" | "grid" if is_plain => Part::Table,
        "row" if is_plain => Part::Row,
        "cell" | "gridcell" | "columnheader" if is_plain => Part::Cell,
        _ => return None,
    })
}

/// The classes always come first, so that an id is never taken for one.
fn names(tag: &Tag) -> Box<str> {
    let [class, others @ ..] =
        [Attribute::Class, Attribute::Id, Attribute::ItemProp, Attribute::Role]
            .map(|attribute| tag.get(attribute))
            .map(|value| value.map(|value| &value[..value.floor_char_boundary(MAX_NAMES_BYTES)]));
    let (class, others) = (class.unwrap_or_default(), others.into_iter().flatten());
    let mut names = String::with_capacity(
        class.len() + others.clone().map(|name| name.len() + 1).sum::<usize>(),
    );
    names.push_str(class);
    others.for_each(|name| names.extend([" ", name]));
    names.into()
}

/// What waits to be found by a search is only folded away.
fn is_hidden(tag: &Tag) -> bool {
    let hides = |declaration: &str| {
        let (property, value) = declaration.split_once(':').unwrap_or_default();
        let value = value.split('!').next().unwrap_or_default().trim();
        [("display", "none"), ("visibility", "hidden")].iter().any(|(name, hiding)| {
            property.trim().eq_ignore_ascii_case(name) && value.eq_ignore_ascii_case(hiding)
        })
    };
    (tag.has(Attribute::Hidden) && !tag.lists(Attribute::Hidden, "until-found"))
        || (tag.name == b"dialog" && !tag.has(Attribute::Open))
        || tag.get(Attribute::Style).is_some_and(|style| style.split(';').any(hides))
}
