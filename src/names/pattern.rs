//! Lists the matches of the user's own pattern in place of people.

use std::collections::HashMap;
use std::sync::Arc;

use regex::{Regex, RegexBuilder};

use crate::names::Naming;
use crate::names::candidate::{Candidate, Mention, on_one_line, sentence_around};

/// The most memory that a compiled pattern may take.
const MAX_PATTERN_MIB: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum PatternError {
    #[error("{problem} at character {position} of the pattern")]
    Syntax { problem: String, position: usize },
    #[error("the pattern compiles to more than the limit of {MAX_PATTERN_MIB} MiB; repeat less")]
    TooLarge,
}

pub(crate) fn compile_pattern(pattern: &str) -> Result<Regex, PatternError> {
    RegexBuilder::new(pattern).size_limit(MAX_PATTERN_MIB << 20).build().map_err(
        |error| match error {
            regex::Error::CompiledTooBig(_) => PatternError::TooLarge,
            _ => explain(pattern, &error),
        },
    )
}

/// `regex` draws its errors over several lines, so ask its parser for the parts.
fn explain(pattern: &str, error: &regex::Error) -> PatternError {
    let (problem, offset) = match regex_syntax::parse(pattern) {
        Err(regex_syntax::Error::Parse(e)) => (e.kind().to_string(), e.span().start.offset),
        Err(regex_syntax::Error::Translate(e)) => (e.kind().to_string(), e.span().start.offset),
        _ => (on_one_line(&error.to_string()), 0),
    };
    let position = pattern[..offset].chars().count() + 1;
    PatternError::Syntax { problem, position }
}

/// The distinct non-empty matches on a page.
pub(super) struct Matches {
    pattern: Regex,
    keep_mentions: bool,
    rows: HashMap<Box<str>, Row>,
}

struct Row {
    order: usize,
    count: usize,
    context: Arc<str>,
    mentions: Vec<Mention>,
}

impl Matches {
    pub(super) fn new(pattern: Regex, keep_mentions: bool) -> Self {
        Self { pattern, keep_mentions, rows: HashMap::new() }
    }

    pub(super) fn read(&mut self, block: u32, text: &str) {
        // Wrapped lines read as one, while the tab between cells still parts a match.
        let text = text.replace('\n', " ");
        for found in self.pattern.find_iter(&text).filter(|m| !m.is_empty()) {
            let order = self.rows.len();
            let name = on_one_line(found.as_str()).into();
            let row = self.rows.entry(name).or_insert_with(|| Row {
                order,
                count: 0,
                context: on_one_line(&text[sentence_around(&text, &found.range())]).into(),
                mentions: Vec::new(),
            });
            row.count += 1;
            if self.keep_mentions {
                row.mentions.push(Mention::new(block, &found.range()));
            }
        }
    }

    pub(super) fn people(&self) -> Vec<Candidate> {
        let mut rows: Vec<_> = self.rows.iter().collect();
        rows.sort_unstable_by_key(|(_, row)| row.order);
        rows.into_iter()
            .map(|(name, row)| Candidate {
                naming: Naming::new([&**name], name, None, None),
                count: row.count,
                score: 1.0,
                in_metadata: false,
                is_full_name: true,
                context: Arc::clone(&row.context),
                first_mention: None,
                mentions: row.mentions.clone(),
            })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_are_counted_in_order_and_never_merged() {
        let mut matches = Matches::new(compile_pattern(r"(?i)(ida \w+)?").unwrap(), true);
        matches.read(0, "Ida Voss met IDA VOSS");
        matches.read(1, "and Ida\nVoss");
        let people = matches.people();
        let rows: Vec<_> = people.iter().map(|p| (p.naming.key(), p.count)).collect();
        assert_eq!(rows, [("Ida Voss", 2), ("IDA VOSS", 1)]);
        assert_eq!(people[0].mentions[1], Mention::new(1, &(4..12)));
    }

    #[test]
    fn a_mistake_is_explained_on_one_line_with_its_position() {
        let error = compile_pattern("é+(ab").unwrap_err();
        assert_eq!(error.to_string(), "unclosed group at character 3 of the pattern");
    }

    #[test]
    fn a_huge_pattern_is_refused_by_naming_the_limit() {
        let error = compile_pattern(r"(\w{500}){500}").unwrap_err();
        assert!(error.to_string().contains("10 MiB"));
    }
}
