//! Makes a page's source fit for the screen: harmless, in lines of bounded length, JSON indented.

use std::mem;

use crate::harmless;
use crate::page::Format;

/// Minified pages are one line, and a line is wrapped whole each time it is drawn.
const MAX_LINE_BYTES: usize = 4096;
const MAX_INDENT: usize = 40;
const TAB: &str = "    ";

#[derive(Default)]
pub(super) struct Readable {
    format: Option<Format>,
    /// What came before the format was known.
    early: String,
    line: String,
    previous: char,
    json: Json,
}

#[derive(Default)]
struct Json {
    depth: usize,
    in_string: bool,
    is_escaped: bool,
    /// Set after an opening bracket, so that an empty pair stays on one line.
    just_opened: bool,
}

impl Readable {
    pub(super) fn start(&mut self, format: Format, lines: &mut String) {
        self.format = Some(format);
        let early = mem::take(&mut self.early);
        self.push(&early, lines);
    }

    /// Appends the lines that `text` completes.
    pub(super) fn push(&mut self, text: &str, lines: &mut String) {
        match self.format {
            None => self.early.push_str(text),
            Some(Format::Json) => text.chars().for_each(|c| self.push_json(c, lines)),
            Some(_) => text.chars().for_each(|c| self.push_char(c, lines)),
        }
    }

    pub(super) fn finish(&mut self, lines: &mut String) {
        if !self.line.trim().is_empty() {
            self.end_line(lines);
        }
    }

    fn push_char(&mut self, c: char, lines: &mut String) {
        match (mem::replace(&mut self.previous, c), c) {
            ('\r', '\n') => {}
            (_, '\r' | '\n') => self.end_line(lines),
            (_, '\t') => self.line.push_str(TAB),
            _ if harmless::is_control(c) => self.line.push(char::REPLACEMENT_CHARACTER),
            _ => self.line.push(c),
        }
        if self.line.len() >= MAX_LINE_BYTES - if matches!(c, '>' | ' ') { 256 } else { 0 } {
            self.end_line(lines);
        }
    }

    fn push_json(&mut self, c: char, lines: &mut String) {
        let json = &mut self.json;
        if json.in_string {
            json.in_string = c != '"' || json.is_escaped;
            json.is_escaped = c == '\\' && !json.is_escaped;
            return self.push_char(c, lines);
        }
        if c.is_whitespace() && (json.depth > 0 || self.line.is_empty()) {
            return;
        }
        let closes = matches!(c, '}' | ']');
        json.in_string = c == '"';
        json.depth = json.depth.saturating_sub(closes.into());
        if mem::take(&mut json.just_opened) != closes {
            self.start_json_line(lines);
        }
        self.push_char(c, lines);
        match c {
            '{' | '[' => (self.json.depth, self.json.just_opened) = (self.json.depth + 1, true),
            ',' => self.start_json_line(lines),
            ':' => self.line.push(' '),
            _ => {}
        }
    }

    fn start_json_line(&mut self, lines: &mut String) {
        self.end_line(lines);
        self.line.extend(std::iter::repeat_n("  ", self.json.depth.min(MAX_INDENT)));
    }

    fn end_line(&mut self, lines: &mut String) {
        lines.extend([self.line.as_str(), "\n"]);
        self.line.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn readable(source: &str, format: Format) -> String {
        let (mut readable, mut lines) = (Readable::default(), String::new());
        readable.push(source, &mut lines);
        readable.start(format, &mut lines);
        readable.finish(&mut lines);
        lines
    }

    #[test]
    fn json_is_indented_and_its_strings_are_left_alone() {
        let source = r#"{"a":[1, {"b":"x,\"{y}\\"}],"c":{ }}"#;
        let value: serde_json::Value = serde_json::from_str(source).unwrap();
        assert_eq!(readable(source, Format::Json), format!("{value:#}\n"));
    }

    #[test]
    fn controls_are_replaced_and_long_lines_are_cut() {
        assert_eq!(readable("a\x1b[2J\r\n\tb", Format::Html), "a\u{fffd}[2J\n    b\n");
        let lines = readable(&"x".repeat(10_000), Format::Plain);
        assert_eq!(lines.lines().map(str::len).collect::<Vec<_>>(), [4096, 4096, 1808]);
    }
}
