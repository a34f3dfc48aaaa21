//! A request header and its text form, which is that of curl's `-H`.

use std::fmt;

use reqwest::header::{HeaderName, HeaderValue};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Header {
    pub(crate) name: String,
    /// `None` leaves out a header that would be sent by default.
    pub(crate) value: Option<String>,
}

impl Header {
    pub(crate) fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self { name: name.into(), value: Some(value.into()) }
    }

    /// Reads `Name: value`, `Name:` (leave it out) or `Name;` (send it empty).
    pub(crate) fn parse(line: &str) -> Result<Self, String> {
        let line = line.trim_ascii();
        let header = if let Some((name, value)) = line.split_once(':') {
            let value = value.trim_ascii();
            Self {
                name: name.trim_ascii().to_owned(),
                value: (!value.is_empty()).then(|| value.to_owned()),
            }
        } else if let Some(name) = line.strip_suffix(';') {
            Self::new(name, "")
        } else {
            // Only the first word, since what follows may be a secret.
            let name = line.split([' ', '=']).next().unwrap_or(line);
            return Err(format!("the header {name:?} has no colon; write it as 'Name: value'"));
        };
        header.encode()?;
        Ok(header)
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    pub(in crate::http) fn describes_body(&self) -> bool {
        let name = self.name.to_ascii_lowercase();
        name.starts_with("content-") || matches!(&*name, "transfer-encoding" | "expect")
    }

    /// Whether it is a condition or a range, which would cut or hide any other page.
    pub(crate) fn is_for_one_page(&self) -> bool {
        self.is("range") || self.name.to_ascii_lowercase().starts_with("if-")
    }

    /// The header as it goes on the wire, or why it cannot.
    pub(crate) fn encode(&self) -> Result<(HeaderName, Option<HeaderValue>), String> {
        let Self { name, value } = self;
        let wire_name = HeaderName::from_bytes(name.as_bytes()).map_err(|_| {
            format!("{name:?} is not a header name; use letters, digits and hyphens")
        })?;
        let wire_value = value
            .as_deref()
            .map(|value| HeaderValue::from_bytes(value.as_bytes()))
            .transpose()
            .map_err(|_| {
                format!("the header {name} holds a line break or control character; remove it")
            })?;
        Ok((wire_name, wire_value))
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value.as_deref() {
            None => write!(f, "{}:", self.name),
            Some("") => write!(f, "{};", self.name),
            Some(value) => write!(f, "{}: {value}", self.name),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_three_forms_are_read_and_written_back() {
        for (line, value) in [("A: b: é", Some("b: é")), ("A:", None), ("A;", Some(""))] {
            let header = Header::parse(line).unwrap();
            assert_eq!(header.value.as_deref(), value);
            assert_eq!(header.to_string(), line);
        }
    }

    #[test]
    fn a_header_cannot_smuggle_another() {
        for line in ["A: b\r\nC: d", "A B: c", ": c", "A"] {
            assert!(Header::parse(line).is_err(), "{line}");
        }
    }
}
