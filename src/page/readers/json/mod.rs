//! Reads JSON and JSON Lines as they stream: each value becomes a row beside its key, each object
//! a record, and the parts of a name one row.

mod object;
mod scanner;

use super::colours::Colours;
use super::content::{Details, Meaning, write_field};
use super::html;
use crate::page::builder::Builder;
use crate::page::input::Text;
use crate::page::{Format, Part, Piece, Sink, Summary};
use object::Object;
use scanner::{Scanner, Token};

/// The values of objects that lie deeper are still read, but not as records.
const MAX_DEPTH: usize = 64;
const MAX_KEY_BYTES: usize = 1024;

pub(super) fn read(text: Text<'_, '_, '_>, _: Format, sink: Sink<'_>) -> Summary {
    let (mut reader, mut colours) = (Reader::new(sink, false), Colours::default());
    text.for_each_chunk(|chunk| colours.strip(chunk, |chunk| reader.push(chunk)));
    reader.finish();
    Summary::default()
}

/// Reads the data that a page holds for its scripts, but for the ids, paths and settings in it.
pub(super) fn read_embedded(json: &[u8], sink: Sink<'_>) {
    let mut reader = Reader::new(sink, true);
    reader.push(json);
    reader.finish();
}

struct Reader<'a> {
    sink: Sink<'a>,
    builder: Builder<'a>,
    scanner: Scanner,
    is_embedded: bool,
    objects: Vec<Object>,
    /// How many objects are open beyond those.
    excess_depth: usize,
    /// A string that is a key if a colon comes next.
    string: Option<Vec<u8>>,
    /// A key whose value has not come.
    key: Option<String>,
    /// A number, `true` or the like.
    bare: Vec<u8>,
}

impl<'a> Reader<'a> {
    fn new(sink: Sink<'a>, is_embedded: bool) -> Self {
        Self {
            sink,
            builder: Builder::new(sink),
            scanner: Scanner::default(),
            is_embedded,
            objects: Vec::new(),
            excess_depth: 0,
            string: None,
            key: None,
            bare: Vec::new(),
        }
    }

    fn push(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(token) = self.scanner.scan(byte) {
                self.take(token);
            }
        }
    }

    fn finish(mut self) {
        if let Some(token) = self.scanner.finish() {
            self.take(token);
        }
        self.take(Token::Byte(b','));
        while !self.objects.is_empty() {
            self.end_object();
        }
    }

    fn take(&mut self, token: Token) {
        match token {
            Token::String(string) => {
                self.end_value();
                self.string = Some(string);
            }
            Token::Byte(b':')
                if self.key.is_none()
                    && self.string.as_ref().is_some_and(|key| key.len() <= MAX_KEY_BYTES) =>
            {
                let key =
                    String::from_utf8_lossy(&self.string.take().unwrap_or_default()).into_owned();
                if let Some(object) = self.objects.last_mut() {
                    object.field = Meaning::of(&key);
                }
                self.key = Some(key);
            }
            Token::Byte(sign @ (b'{' | b'}' | b'[' | b']' | b',')) => {
                self.end_value();
                if let Some(key) = self.key.take() {
                    self.row(&key, "");
                }
                match sign {
                    b'{' => self.start_object(),
                    b'}' => self.end_object(),
                    _ => {}
                }
            }
            Token::Byte(byte) if byte.is_ascii_whitespace() && self.bare.is_empty() => {}
            Token::Byte(byte) => {
                self.bare.push(byte);
                if byte == b'\n'
                    || (self.bare.len() > MAX_KEY_BYTES && byte.is_ascii())
                    || self.bare.len() > 64 * MAX_KEY_BYTES
                {
                    self.end_value();
                }
            }
        }
    }

    fn end_value(&mut self) {
        if let Some(string) = self.string.take() {
            let (key, value) =
                (self.key.take().unwrap_or_default(), String::from_utf8_lossy(&string));
            if !self.objects.last_mut().is_some_and(|object| object.keeps(&key, &value)) {
                self.row(&key, &value);
            }
        }
        if !self.bare.is_empty() {
            let (key, value) =
                (self.key.take().unwrap_or_default(), std::mem::take(&mut self.bare));
            if !self.is_embedded {
                self.row(&key, &String::from_utf8_lossy(&value));
            }
        }
    }

    fn start_object(&mut self) {
        if self.objects.len() == MAX_DEPTH {
            self.excess_depth += 1;
        } else {
            self.builder.end_paragraph();
            self.builder.open(Part::Item);
            self.builder.open(Part::Table);
            self.objects.push(Object::default());
        }
    }

    fn end_object(&mut self) {
        if self.excess_depth > 0 {
            self.excess_depth -= 1;
            return;
        }
        let Some(mut object) = self.objects.pop() else {
            return;
        };
        for (key, value) in object.take_name(true) {
            self.write(&key, &value);
        }
        self.builder.close();
        self.builder.close();
        let details = match self.objects.last_mut() {
            Some(outer) => outer.absorb(object.details),
            None => Some(object.details),
        };
        if let Some(credit) = details.and_then(Details::credit) {
            (self.sink)(Piece::Credit(credit));
        }
    }

    fn row(&mut self, key: &str, value: &str) {
        let object = self.objects.last_mut();
        let is_known = object
            .as_ref()
            .is_some_and(|object| object.field.is_some_and(|field| field < Meaning::Link));
        for (key, name) in object.map(|object| object.take_name(false)).unwrap_or_default() {
            self.write(&key, &name);
        }
        let is_text =
            value.trim().contains(' ') || !value.is_ascii() || (is_known && !value.is_empty());
        if is_text || !self.is_embedded {
            self.write(key, value);
        }
    }

    fn write(&mut self, key: &str, value: &str) {
        if html::has_markup(value.as_bytes()) {
            write_field(&mut self.builder, key, "");
            html::read_fragment(value.as_bytes(), self.sink);
        } else {
            write_field(&mut self.builder, key, value);
        }
    }
}
