//! Tells the blocks that do not deserve a line of their own.

use crate::explorer::widgets::text::width;
use crate::page::{Block, BlockKind, Landmark};

const MAX_ENTRY_WIDTH: usize = 40;
/// What a style sheet calls the parts that hold a row of links.
const MENU_NAMES: [&str; 6] = ["nav", "menu", "breadcrumb", "share", "social", "pagination"];
/// Words that describe no picture.
const EMPTY_WORDS: [&str; 20] = [
    "arrow",
    "avatar",
    "bar",
    "blank",
    "bullet",
    "clear",
    "divider",
    "dot",
    "graphic",
    "icon",
    "image",
    "img",
    "line",
    "photo",
    "picture",
    "pixel",
    "placeholder",
    "spacer",
    "thumbnail",
    "transparent",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clutter {
    /// It shares a line with the entries around it.
    MenuEntry,
    /// A menu entry too, unless it is in the main content, where it may be a person in a list.
    ShortLink,
    /// A spacer, or an image whose text is also written beside it.
    NeedlessImage,
}

impl Clutter {
    pub(super) fn of(block: &Block) -> Option<Self> {
        let text = &block.text;
        if block.kind == BlockKind::ImageText && is_spacer(text) {
            return Some(Self::NeedlessImage);
        }
        let is_short = text.len() <= 4 * MAX_ENTRY_WIDTH && width(text) <= MAX_ENTRY_WIDTH;
        let linked: usize = block.links.iter().map(|link| link.range.len()).sum();
        let is_link = linked * 3 >= text.len() * 2;
        let landmark = block.place.landmark();
        let is_in_menu = || {
            // The classes of the body and its wrappers describe the whole page.
            let mut near = block.place.ancestors().take(4).filter(|place| place.depth() > 2);
            near.any(|place| MENU_NAMES.iter().any(|name| place.names().contains(name)))
        };
        match block.kind {
            _ if !is_short => None,
            BlockKind::Title | BlockKind::Heading(_) | BlockKind::Preformatted => None,
            BlockKind::Control => Some(Self::MenuEntry),
            _ if landmark == Some(Landmark::Navigation) => Some(Self::MenuEntry),
            _ if !is_link => None,
            _ if landmark == Some(Landmark::Footer) || is_in_menu() => Some(Self::MenuEntry),
            _ => Some(Self::ShortLink),
        }
    }
}

fn is_spacer(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_file = [".gif", ".jpeg", ".jpg", ".png", ".svg", ".webp"].map(|end| text.ends_with(end));
    let mut words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    (is_file.contains(&true) && !text.contains(' '))
        || words.all(|word| word.len() == 1 || EMPTY_WORDS.contains(&word))
}

/// Whether an image's text says little or nothing that `other` does not.
pub(super) fn repeats(image: &str, other: &str) -> bool {
    let image = image.trim_end_matches(['.', '…', ' ']);
    other.contains(image) || (other.len() * 5 >= image.len() * 2 && image.contains(other))
}
