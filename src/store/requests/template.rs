//! `${NAME}` in saved text: filled in from the environment, and written in place of a secret.
//!
//! Dollars mean nothing unless a brace follows. There, `$$` stands for one dollar.

use std::cmp::Reverse;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::http::{Secrets, is_secret_field, secret_fields, split_scheme};

/// A shorter value could turn up in a request by chance.
const MIN_RECOGNISED_BYTES: usize = 6;

static REFERENCE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(\$+)\{(?:([A-Za-z_][A-Za-z0-9_]*)\})?").expect("the pattern is valid")
});

pub(super) type Environment<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(super) fn expand(template: &str, environment: Environment<'_>) -> Result<String, String> {
    let mut mistake = None;
    let text = REFERENCE.replace_all(template, |found: &Captures| {
        let dollars = found[1].len();
        let rest = match found.get(2).map(|name| name.as_str()) {
            _ if dollars.is_multiple_of(2) => Ok(found[0][dollars..].to_owned()),
            Some(name) => environment(name).ok_or_else(|| {
                format!("the environment variable {name} is not set; set it and try again")
            }),
            None => {
                Err("${ starts no variable; write ${NAME}, or $${ for these two characters"
                    .to_owned())
            }
        };
        "$".repeat(dollars / 2)
            + &rest.map_err(|why| mistake.get_or_insert(why)).unwrap_or_default()
    });
    mistake.map_or(Ok(text.into_owned()), Err)
}

/// Turns the parts of one request into templates.
pub(super) struct Writer {
    secrets: Secrets,
    /// Secret, though their names may not say so.
    pub(super) password_fields: Vec<String>,
    prefix: String,
    /// Variables that the file already uses, each with its value, the longest first.
    known: Vec<(String, String)>,
    /// The variables that were made up for secrets.
    pub(super) invented: Vec<String>,
}

impl Writer {
    pub(super) fn new(
        request_name: &str,
        secrets: Secrets,
        file: &str,
        environment: Environment<'_>,
    ) -> Self {
        let mut known: Vec<_> = REFERENCE
            .captures_iter(file)
            .filter_map(|found| Some(found.get(2)?.as_str()))
            .filter_map(|name| {
                Some((name.to_owned(), environment(name).filter(|value| !value.is_empty())?))
            })
            .collect();
        known.sort_by_key(|(_, value)| Reverse(value.len()));
        let prefix = format!("WHOSON_{request_name}");
        Self { secrets, password_fields: Vec::new(), prefix, known, invented: Vec::new() }
    }

    /// The value of a header or field, which its name may show to be a secret.
    pub(super) fn named(&mut self, name: &str, value: &str) -> String {
        let mut template = String::new();
        self.push_named(&mut template, name, value);
        template
    }

    /// A URL or a body, with the secrets among its fields taken out.
    pub(super) fn with_fields(&mut self, text: &str) -> String {
        let (mut template, mut done) = (String::new(), 0);
        for (name, value) in secret_fields(text, &self.password_fields) {
            self.push_plain(&mut template, &text[done..value.start]);
            done = value.end;
            self.push_named(&mut template, name, &text[value]);
        }
        self.push_plain(&mut template, &text[done..]);
        template
    }

    pub(super) fn plain(&self, text: &str) -> String {
        let mut template = String::new();
        self.push_plain(&mut template, text);
        template
    }

    fn push_named(&mut self, template: &mut String, name: &str, value: &str) {
        if !is_secret_field(name, &self.password_fields) || value.is_empty() {
            return self.push_plain(template, value);
        }
        let (scheme, secret) = split_scheme(value);
        self.push_plain(template, scheme);
        match self.known.iter().find(|(_, known)| known == secret) {
            Some((variable, _)) => push_variable(template, variable),
            None if self.secrets == Secrets::Masked => push_variable(template, &self.invent(name)),
            None => self.push_plain(template, secret),
        }
    }

    /// What came from a variable goes back into it, wherever it stands.
    fn push_plain(&self, template: &mut String, mut text: &str) {
        while let Some(c) = text.chars().next() {
            let starts_here =
                |value: &str| value.len() >= MIN_RECOGNISED_BYTES && text.starts_with(value);
            if let Some((variable, value)) = self.known.iter().find(|(_, value)| starts_here(value))
            {
                push_variable(template, variable);
                text = &text[value.len()..];
                continue;
            }
            if c == '{' {
                double_last_dollars(template);
            }
            template.push(c);
            text = &text[c.len_utf8()..];
        }
    }

    fn invent(&mut self, field: &str) -> String {
        let wanted = format!("{}_{field}", self.prefix).to_ascii_uppercase();
        let mut name = wanted.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        while self.invented.contains(&name) {
            name.push('_');
        }
        self.invented.push(name.clone());
        name
    }
}

fn push_variable(template: &mut String, name: &str) {
    double_last_dollars(template);
    template.extend(["${", name, "}"]);
}

fn double_last_dollars(template: &mut String) {
    template.extend_from_within(template.trim_end_matches('$').len()..);
}
