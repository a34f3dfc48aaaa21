//! Which rows of a list to show, and in what order.

use std::collections::HashSet;
use std::sync::Arc;

use super::Filter;

#[derive(Clone, Debug, Default)]
pub(crate) struct Query {
    pub sort: Sort,
    pub filter: Filter,
    /// Whether the filter also finds people by their role and affiliation.
    pub searches_roles: bool,
    pub min_score: f32,
    /// Dismissed names, after [`fold`](crate::names::fold).
    pub ignored: Arc<HashSet<String>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Sort {
    /// In order of first mention
    #[default]
    Page,
    /// Most mentions first
    Count,
    /// Alphabetically, ignoring case and accents
    Name,
    /// By family name
    Surname,
    /// Those named on the most pages first
    Pages,
}

impl Sort {
    /// Empty for the page's own order.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Page => "",
            Self::Count => "by count",
            Self::Name => "by name",
            Self::Surname => "by surname",
            Self::Pages => "by pages",
        }
    }

    /// The order after this one, for a key that goes through them all.
    pub(crate) fn next(self, has_many_pages: bool) -> Self {
        match self {
            Self::Page => Self::Count,
            Self::Count => Self::Name,
            Self::Name if has_many_pages => Self::Pages,
            Self::Name | Self::Pages => Self::Surname,
            Self::Surname => Self::Page,
        }
    }
}
