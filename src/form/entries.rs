//! The names and values that a form sends, and their three encodings, by the HTML standard.

use encoding_rs::Encoding;
use url::form_urlencoded::byte_serialize;

use crate::http::Part;
use crate::page::{FieldKind, Form};

pub(super) struct Entries {
    list: Vec<Entry>,
    encoding: &'static Encoding,
}

struct Entry {
    name: String,
    /// `None` for a file field, in which no file is ever chosen.
    value: Option<String>,
}

impl Entries {
    pub(super) fn of(form: &Form, button: Option<usize>, encoding: &'static Encoding) -> Self {
        let mut list = Vec::new();
        let mut add = |name: &str, value: Option<&str>| {
            list.push(Entry { name: with_crlf(name), value: value.map(with_crlf) });
        };
        for (index, field) in form.fields.iter().enumerate() {
            let (name, is_pressed) = (&*field.name, button == Some(index));
            match &field.kind {
                // Scripts enable a button once the form is filled in, and we run none.
                _ if field.is_disabled && !is_pressed => {}
                FieldKind::Image(_) if is_pressed => {
                    let dot = if name.is_empty() { "" } else { "." };
                    add(&format!("{name}{dot}x"), Some("0"));
                    add(&format!("{name}{dot}y"), Some("0"));
                }
                _ if name.is_empty() => {}
                FieldKind::Submit(_) | FieldKind::Image(_) if !is_pressed => {}
                FieldKind::Checkbox { is_checked: false }
                | FieldKind::Radio { is_checked: false } => {}
                FieldKind::Select { choices, .. } => {
                    for choice in choices.iter().filter(|any| any.is_selected && !any.is_disabled) {
                        add(name, Some(&choice.value));
                    }
                }
                FieldKind::File => add(name, None),
                FieldKind::Hidden if name.eq_ignore_ascii_case("_charset_") => {
                    add(name, Some(encoding.name()));
                }
                _ => add(name, Some(&field.value)),
            }
        }
        Self { list, encoding }
    }

    pub(super) fn urlencoded(&self) -> String {
        let escaped = |text: &str| byte_serialize(&self.bytes(text)).collect::<String>();
        let pairs = self.pairs().map(|pair| pair.map(escaped).join("="));
        pairs.collect::<Vec<_>>().join("&")
    }

    pub(super) fn plain(&self) -> Vec<u8> {
        self.bytes(
            &self.pairs().flat_map(|[name, value]| [name, "=", value, "\r\n"]).collect::<String>(),
        )
    }

    pub(super) fn parts(&self) -> Vec<Part> {
        let parts = self.list.iter().map(|Entry { name, value }| Part {
            name: name.clone(),
            content: self.bytes(value.as_deref().unwrap_or_default()).into(),
            filename: value.is_none().then(String::new),
            content_type: None,
        });
        parts.collect()
    }

    fn pairs(&self) -> impl Iterator<Item = [&str; 2]> {
        self.list.iter().map(|entry| [&*entry.name, entry.value.as_deref().unwrap_or_default()])
    }

    /// A letter that the encoding lacks becomes a character reference.
    fn bytes(&self, text: &str) -> Vec<u8> {
        self.encoding.encode(text).0.into_owned()
    }
}

fn with_crlf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n").replace('\n', "\r\n")
}
