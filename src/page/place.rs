//! Where a block stands in its document: a chain of enclosing parts, shared between blocks.

use std::iter::successors;
use std::sync::Arc;

/// The innermost part around a block. The default is the document itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Place(pub(super) Option<Arc<Node>>);

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Node {
    pub parent: Place,
    pub part: Part,
    pub names: Box<str>,
    pub depth: u16,
    pub slot: u64,
    pub landmark: Option<Landmark>,
    pub cell: Option<Arc<Cell>>,
    pub is_hidden: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    /// A container that has no meaning of its own.
    #[default]
    Division,
    /// A part that does not start a line, such as a link.
    Phrase,
    Paragraph,
    Heading,
    Section,
    Landmark(Landmark),
    List,
    Item,
    Definitions,
    Term,
    Definition,
    Quote,
    Figure,
    Caption,
    Table,
    /// A table that says it is only there to arrange things.
    LayoutTable,
    TableHead,
    Row,
    Cell,
    Form,
    /// A page of a document or a slide, from 1.
    Page(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Landmark {
    Main,
    Article,
    Header,
    Navigation,
    Aside,
    Footer,
}

impl Landmark {
    /// Whether it stands beside the content. A header or an article inside it still does.
    pub(crate) fn is_marginal(self) -> bool {
        matches!(self, Self::Navigation | Self::Aside | Self::Footer)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cell {
    pub table: Place,
    /// From 0, like `column`, which allows for the spans of other cells.
    pub row: u32,
    pub column: u16,
    pub span: Span,
    /// Whether the cell is itself the heading of a column or a row.
    pub is_heading: bool,
    pub column_heading: Option<Arc<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub columns: u16,
    pub rows: u16,
}

impl Span {
    pub(crate) const ONE: Self = Self { columns: 1, rows: 1 };
}

/// A heading that blocks stand under.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Heading {
    pub text: Box<str>,
    /// From 1. A row that heads a group of a table's rows has 7.
    pub level: u8,
    pub outer: Option<Arc<Heading>>,
}

impl Place {
    pub(crate) fn part(&self) -> Part {
        self.0.as_ref().map_or(Part::Division, |node| node.part)
    }

    /// What the markup calls the part: its classes, its id and the property that it holds.
    pub(crate) fn names(&self) -> &str {
        self.0.as_ref().map_or("", |node| &node.names)
    }

    pub(crate) fn depth(&self) -> u16 {
        self.0.as_ref().map_or(0, |node| node.depth)
    }

    /// Equal for the same position in each item of a list, each card, or each row of a table.
    pub(crate) fn slot(&self) -> u64 {
        self.0.as_ref().map_or(0, |node| node.slot)
    }

    pub(crate) fn landmark(&self) -> Option<Landmark> {
        self.0.as_ref()?.landmark
    }

    pub(super) fn cell(&self) -> Option<&Arc<Cell>> {
        self.0.as_ref()?.cell.as_ref()
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.0.as_ref().is_some_and(|node| node.is_hidden)
    }

    pub(crate) fn parent(&self) -> Option<&Self> {
        self.0.as_ref().map(|node| &node.parent)
    }

    /// This part, then each one around it, and last the document.
    pub(crate) fn ancestors(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |place| place.parent())
    }

    /// The nearest part of this kind, which may be this one.
    pub(crate) fn within(&self, part: Part) -> Option<&Self> {
        self.ancestors().find(|place| place.part() == part)
    }

    pub(crate) fn page_number(&self) -> Option<u32> {
        self.ancestors().find_map(|place| match place.part() {
            Part::Page(number) => Some(number),
            _ => None,
        })
    }

    /// Tells this part from all others that are alive, even those that look the same.
    pub(crate) fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |node| Arc::as_ptr(node).addr())
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }

    pub(crate) fn contains(&self, other: &Self) -> bool {
        other.ancestors().find(|place| place.depth() <= self.depth()).is_some_and(|at| at.is(self))
    }

    /// The innermost part around both.
    pub(crate) fn shared_with<'a>(&'a self, other: &'a Self) -> &'a Self {
        let (mut ours, mut theirs) = (self, other);
        while !ours.is(theirs) {
            let deeper = if ours.depth() > theirs.depth() { &mut ours } else { &mut theirs };
            *deeper = deeper.parent().unwrap_or(deeper);
        }
        ours
    }
}
