//! The columns that a table of people can have.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Column {
    Name,
    Role,
    Affiliation,
    Link,
    Given,
    Family,
    Forms,
    Count,
    Score,
    Pages,
    Source,
    Context,
    Metadata,
}

impl Column {
    pub(crate) const ALL: &[Self] = &[
        Self::Name,
        Self::Role,
        Self::Affiliation,
        Self::Link,
        Self::Given,
        Self::Family,
        Self::Forms,
        Self::Count,
        Self::Score,
        Self::Pages,
        Self::Source,
        Self::Context,
        Self::Metadata,
    ];

    /// Its heading, and its field in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::Role => "role",
            Self::Affiliation => "affiliation",
            Self::Link => "link",
            Self::Given => "given",
            Self::Family => "family",
            Self::Forms => "forms",
            Self::Count => "count",
            Self::Score => "score",
            Self::Pages => "pages",
            Self::Source => "source",
            Self::Context => "context",
            Self::Metadata => "metadata",
        }
    }

    /// Whether it stays empty unless the page is searched for roles.
    pub(crate) fn needs_roles(self) -> bool {
        matches!(self, Self::Role | Self::Affiliation | Self::Link)
    }

    /// Reads names with commas or spaces between them.
    pub(crate) fn parse_list(typed: &str) -> Result<Vec<Self>, String> {
        let choices = || Self::ALL.iter().map(|all| all.name()).collect::<Vec<_>>().join(", ");
        let mut columns = Vec::new();
        for word in typed.split([',', ';', ' ']).map(str::trim).filter(|word| !word.is_empty()) {
            let column = Self::from_str(word, true)
                .map_err(|_| format!("there is no column {word:?}; choose from {}", choices()))?;
            if columns.contains(&column) {
                return Err(format!("{} is named twice", column.name()));
            }
            columns.push(column);
        }
        if columns.is_empty() {
            return Err(format!("name at least one of {}", choices()));
        }
        Ok(columns)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_column_is_chosen_by_its_heading() {
        let headings: Vec<_> = Column::value_variants().iter().map(|all| all.name()).collect();
        assert_eq!(Column::parse_list(&headings.join(", ").to_uppercase()).unwrap(), Column::ALL);
    }
}
