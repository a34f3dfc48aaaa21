//! What a request carries after its headers.

use std::fmt;
use std::path::PathBuf;

use bytes::Bytes;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::Part;

/// What curl escapes in a form, apart from the space, which becomes `+`.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b' ');

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Body {
    #[default]
    None,
    Form(Vec<FormField>),
    Json(Content),
    /// Sent as it is. Like curl's `-d` it is labelled a form unless a header says otherwise.
    Raw(Content),
    Multipart(Vec<Part>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Content {
    Text(String),
    /// Data that is not Unicode.
    Bytes(Bytes),
    /// Streamed from disk, anew for each attempt.
    File(PathBuf),
}

/// One field of a form or of a query, not escaped.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FormField {
    pub(crate) name: String,
    pub(crate) value: String,
}

impl Body {
    /// The body for curl's `-d`: a form if that sends the very same bytes, or else raw.
    pub(crate) fn from_data(data: Content) -> Self {
        if let Content::Text(text) = &data {
            let fields = FormField::decode_all(text);
            if !fields.is_empty() && FormField::encode_all(&fields) == *text {
                return Self::Form(fields);
            }
        }
        Self::Raw(data)
    }

    /// What is wrong with typed JSON. As with curl, it can be sent all the same.
    pub(crate) fn json_mistake(&self) -> Option<String> {
        let Self::Json(Content::Text(text)) = self else {
            return None;
        };
        let error = serde_json::from_str::<serde::de::IgnoredAny>(text).err()?;
        Some(format!("this is not JSON: {error}"))
    }
}

impl Content {
    /// Reads `@path` as a file and all else as text.
    pub(crate) fn parse(text: &str) -> Self {
        match text.strip_prefix('@') {
            Some(path) => Self::File(path.into()),
            None => Self::Text(text.to_owned()),
        }
    }
}

impl From<Vec<u8>> for Content {
    fn from(bytes: Vec<u8>) -> Self {
        String::from_utf8(bytes)
            .map_or_else(|error| Self::Bytes(error.into_bytes().into()), Self::Text)
    }
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Bytes(bytes) => f.write_str(&String::from_utf8_lossy(bytes)),
            Self::File(path) => write!(f, "@{}", path.display()),
        }
    }
}

impl FormField {
    /// Reads `name=value`, in which nothing is escaped.
    pub(crate) fn parse(line: &str) -> Self {
        let (name, value) = line.split_once('=').unwrap_or((line, ""));
        Self { name: name.to_owned(), value: value.to_owned() }
    }

    /// The fields of a query or of an encoded form.
    pub(crate) fn decode_all(encoded: &str) -> Vec<Self> {
        url::form_urlencoded::parse(encoded.as_bytes())
            .into_owned()
            .map(|(name, value)| Self { name, value })
            .collect()
    }

    pub(crate) fn encode_all(fields: &[Self]) -> String {
        let encoded = |Self { name, value }: &Self| {
            [name, value].map(|s| form_encode(s.as_bytes())).join("=")
        };
        fields.iter().map(encoded).collect::<Vec<_>>().join("&")
    }
}

impl fmt::Display for FormField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.value)
    }
}

pub(crate) fn form_encode(bytes: &[u8]) -> String {
    percent_encode(bytes, ESCAPED).to_string().replace(' ', "+")
}
