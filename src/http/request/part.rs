//! One part of a multipart form and its text form, which is that of curl's `-F`.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;

use super::Content;

/// The endings that curl knows. A server may treat a part by its type, so we guess as curl does.
const TYPES: [(&str, &str); 10] = [
    ("gif", "image/gif"),
    ("htm", "text/html"),
    ("html", "text/html"),
    ("jpeg", "image/jpeg"),
    ("jpg", "image/jpeg"),
    ("pdf", "application/pdf"),
    ("png", "image/png"),
    ("svg", "image/svg+xml"),
    ("txt", "text/plain"),
    ("xml", "application/xml"),
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub(crate) name: String,
    pub(crate) content: Content,
    /// With one the server sees an uploaded file, without one a text field.
    pub(crate) filename: Option<String>,
    pub(crate) content_type: Option<String>,
}

impl Part {
    pub(crate) fn text(name: &str, text: &str) -> Self {
        Self {
            name: name.to_owned(),
            content: Content::Text(text.to_owned()),
            filename: None,
            content_type: None,
        }
    }

    /// Reads `name=text`, `name=@file` (an upload) or `name=<file` (a field from a file), each
    /// with an optional `;type=` and `;filename=`. Double quotes protect a `;`.
    pub(crate) fn parse(line: &str) -> Result<Self, String> {
        let (name, value) = line.split_once('=').ok_or_else(|| {
            format!("the part {line:?} has no '='; write name=text or name=@file")
        })?;
        let from_file = value.strip_prefix(['@', '<']);
        let (word, mut rest) = next_word(from_file.unwrap_or(value));
        let mut part = Self::text(name, &word);
        if from_file.is_some() {
            if value.starts_with('@') {
                part.filename = Some(base_name(Path::new(&word)).into_owned());
            }
            part.content = Content::File(word.into());
        }
        while let Some(option) = rest.strip_prefix(';') {
            rest = part.take_option(option.trim_start())?;
        }
        Ok(part)
    }

    /// Applies the option at the start of `text`, and returns what follows it.
    fn take_option<'a>(&mut self, text: &'a str) -> Result<&'a str, String> {
        let (option, rest) = text.split_at(text.find(';').unwrap_or(text.len()));
        let (key, value) = option.split_once('=').unwrap_or((option, ""));
        match (key.to_ascii_lowercase().as_str(), &mut self.content_type) {
            ("", _) => {}
            ("type", content_type) => *content_type = Some(value.trim().to_owned()),
            ("filename", _) if key != option => {
                let (filename, rest) = next_word(&text[key.len() + 1..]);
                self.filename = Some(filename);
                return Ok(rest);
            }
            ("headers" | "encoder", _) => {
                return Err(format!(";{key}= is not supported in a part"));
            }
            (_, Some(content_type)) => {
                let parameter = option.trim_end();
                *content_type = format!("{content_type};{parameter}");
            }
            (_, None) => {
                return Err(format!(
                    "the part {:?} has a ';' that starts neither type= nor filename=; \
                     put the value in double quotes",
                    self.name
                ));
            }
        }
        Ok(rest)
    }

    /// The type that is sent: the given one, or a guess from the file's name.
    pub(crate) fn effective_type(&self) -> Option<&str> {
        let by_path = || match &self.content {
            Content::File(path) => guess_type(path),
            _ => None,
        };
        match (&self.content_type, &self.filename) {
            (Some(given), _) => Some(given),
            (None, Some(filename)) => guess_type(Path::new(filename))
                .or_else(by_path)
                .or(Some("application/octet-stream")),
            (None, None) => by_path().filter(|&guess| guess != "text/plain"),
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}=", self.name)?;
        let mut filename = self.filename.as_deref();
        if let Content::File(path) = &self.content {
            let sign = if filename.is_some() { '@' } else { '<' };
            // To curl a bare comma separates several files.
            write!(f, "{sign}{}", quoted(&path.to_string_lossy(), ";,"))?;
            filename = filename.filter(|&name| name != base_name(path));
        } else {
            f.write_str(&quoted(&self.content.to_string(), ";"))?;
        }
        if let Some(filename) = filename {
            write!(f, ";filename={}", quoted(filename, ";,"))?;
        }
        if let Some(content_type) = &self.content_type {
            write!(f, ";type={content_type}")?;
        }
        Ok(())
    }
}

fn base_name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

fn guess_type(path: &Path) -> Option<&'static str> {
    let ending = path.extension()?;
    let known = TYPES.iter().find(|(known, _)| ending.eq_ignore_ascii_case(known));
    known.map(|&(_, content_type)| content_type)
}

/// A quoted or bare word, and the rest from the `;` that ends it.
fn next_word(text: &str) -> (String, &str) {
    let text = text.trim_ascii_start();
    let from_semicolon = |text: &str| text.find(';').unwrap_or(text.len());
    if let Some((word, rest)) = text.strip_prefix('"').and_then(until_closing_quote) {
        return (word, &rest[from_semicolon(rest)..]);
    }
    let (word, rest) = text.split_at(from_semicolon(text));
    (word.trim_ascii_end().to_owned(), rest)
}

fn until_closing_quote(text: &str) -> Option<(String, &str)> {
    let mut word = String::new();
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        match c {
            '"' => return Some((word, &text[at + 1..])),
            '\\' => {
                let escaped = chars.next_if(|(_, next)| matches!(next, '"' | '\\'));
                word.push(escaped.map_or(c, |(_, next)| next));
            }
            _ => word.push(c),
        }
    }
    None
}

fn quoted<'a>(word: &'a str, separators: &str) -> Cow<'a, str> {
    let is_plain = !word.contains(|c| separators.contains(c))
        && !word.starts_with(['"', '@', '<', '(', ')'])
        && word.trim() == word;
    if is_plain {
        word.into()
    } else {
        format!("\"{}\"", word.replace('\\', r"\\").replace('"', "\\\"")).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_upload_is_named_and_typed_after_its_file() {
        let part = Part::parse("cv=@papers/cv.PDF").unwrap();
        assert_eq!(part.content, Content::File("papers/cv.PDF".into()));
        assert_eq!(part.filename.as_deref(), Some("cv.PDF"));
        assert_eq!(part.effective_type(), Some("application/pdf"));
    }

    #[test]
    fn options_follow_in_any_order() {
        let part = Part::parse(r#"a=@"x;y"; type=text/csv;charset=utf-8;filename="q\"r""#).unwrap();
        assert_eq!(part.content, Content::File("x;y".into()));
        assert_eq!(part.filename.as_deref(), Some("q\"r"));
        assert_eq!(part.effective_type(), Some("text/csv;charset=utf-8"));
    }

    #[test]
    fn text_after_a_bare_semicolon_is_not_lost_silently() {
        assert!(Part::parse("a=one; two").unwrap_err().contains("quotes"));
    }
}
