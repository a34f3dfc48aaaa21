//! The rows of the request editor, and the part of the draft that each stands for.

use super::draft::{AuthKind, BodyKind, Draft};
use crate::http::{Field, is_secret_field};

const METHODS: [&str; 7] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];
const AUTH_KINDS: [(AuthKind, &str); 4] = [
    (AuthKind::None, "none"),
    (AuthKind::Basic, "basic"),
    (AuthKind::Digest, "digest"),
    (AuthKind::Bearer, "bearer"),
];
const BODY_KINDS: [(BodyKind, &str); 5] = [
    (BodyKind::None, "none"),
    (BodyKind::Form, "form"),
    (BodyKind::Json, "JSON"),
    (BodyKind::Raw, "raw"),
    (BodyKind::Multipart, "multipart"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum List {
    Query,
    Headers,
    Fields,
    Pins,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slot {
    Method,
    Url,
    Item(List, usize),
    Add(List),
    Auth,
    User,
    Password,
    Token,
    Body,
    Content,
    Netrc,
    NetrcFile,
    Cert,
    Key,
    Send,
}

impl Slot {
    /// The row on which a mistake in `field` is shown.
    pub(super) fn of(field: Field) -> Self {
        match field {
            Field::Method => Self::Method,
            Field::Url => Self::Url,
            Field::Header(index) => Self::Item(List::Headers, index),
            Field::Auth => Self::Auth,
            Field::Body => Self::Body,
            Field::Part(index) => Self::Item(List::Fields, index),
            Field::Options => Self::Add(List::Pins),
        }
    }

    /// Where the secret begins in this row's text, if it has one.
    pub(super) fn secret_from(self, text: &str, password_fields: &[String]) -> Option<usize> {
        let separator = match self {
            Self::Password | Self::Token => return Some(0),
            Self::Item(List::Headers, _) | Self::Add(List::Headers) => ':',
            Self::Item(..) | Self::Add(_) => '=',
            _ => return None,
        };
        let (_, value) = text
            .split_once(separator)
            .filter(|(name, _)| is_secret_field(name, password_fields))?;
        Some(text.len() - value.trim_start().len())
    }
}

impl Draft {
    pub(super) fn slots(&self) -> Vec<Slot> {
        let list = |list, lines: &[String]| {
            (0..lines.len()).map(move |index| Slot::Item(list, index)).chain([Slot::Add(list)])
        };
        let mut slots = vec![Slot::Method, Slot::Url];
        slots.extend(list(List::Query, &self.query).chain(list(List::Headers, &self.headers)));
        slots.extend_from_slice(match self.auth {
            AuthKind::None => &[Slot::Auth],
            AuthKind::Basic | AuthKind::Digest => &[Slot::Auth, Slot::User, Slot::Password],
            AuthKind::Bearer => &[Slot::Auth, Slot::Token],
        });
        slots.push(Slot::Body);
        match self.body.kind {
            BodyKind::None => {}
            BodyKind::Form | BodyKind::Multipart => {
                slots.extend(list(List::Fields, &self.body.fields));
            }
            BodyKind::Json | BodyKind::Raw => slots.push(Slot::Content),
        }
        slots.push(Slot::Netrc);
        slots.extend(self.uses_netrc.then_some(Slot::NetrcFile));
        slots.push(Slot::Cert);
        slots.extend((!self.cert.is_empty()).then_some(Slot::Key));
        slots.extend(list(List::Pins, &self.pins).chain([Slot::Send]));
        slots
    }

    fn list_mut(&mut self, list: List) -> &mut Vec<String> {
        match list {
            List::Query => &mut self.query,
            List::Headers => &mut self.headers,
            List::Fields => &mut self.body.fields,
            List::Pins => &mut self.pins,
        }
    }

    /// `None` for a row that is not typed into.
    pub(super) fn text(&self, slot: Slot) -> Option<&str> {
        Some(match slot {
            Slot::Method => &self.method,
            Slot::Url => &self.url,
            Slot::Item(List::Query, index) => &self.query[index],
            Slot::Item(List::Headers, index) => &self.headers[index],
            Slot::Item(List::Fields, index) => &self.body.fields[index],
            Slot::Item(List::Pins, index) => &self.pins[index],
            Slot::NetrcFile => &self.netrc_file,
            Slot::Cert => &self.cert,
            Slot::Key => &self.key,
            Slot::Add(_) => "",
            Slot::User => &self.user,
            Slot::Password => &self.password,
            Slot::Token => &self.token,
            Slot::Content => &self.body.content,
            Slot::Auth | Slot::Body | Slot::Netrc | Slot::Send => return None,
        })
    }

    /// An item that is left empty is removed.
    pub(super) fn set_text(&mut self, slot: Slot, text: String) {
        match slot {
            Slot::Method => self.method = text,
            Slot::Url => {
                self.url = text;
                self.split_url();
            }
            Slot::Item(list, index) if text.is_empty() => drop(self.list_mut(list).remove(index)),
            Slot::Item(list, index) => self.list_mut(list)[index] = text,
            Slot::Add(list) if !text.is_empty() => self.list_mut(list).push(text),
            Slot::User => self.user = text,
            Slot::Password => self.password = text,
            Slot::Token => self.token = text,
            Slot::NetrcFile => self.netrc_file = text,
            Slot::Cert => self.cert = text,
            Slot::Key => self.key = text,
            Slot::Content => self.body.content = text,
            Slot::Add(_) | Slot::Auth | Slot::Body | Slot::Netrc | Slot::Send => {}
        }
    }

    /// The choices of a row that has some, and which of them is made.
    pub(super) fn choices(&self, slot: Slot) -> Option<(Vec<&'static str>, usize)> {
        match slot {
            Slot::Auth => Some((AUTH_KINDS.map(|(_, name)| name).into(), self.auth as usize)),
            Slot::Netrc => Some((vec!["off", "on"], self.uses_netrc.into())),
            Slot::Body => Some((BODY_KINDS.map(|(_, name)| name).into(), self.body.kind as usize)),
            _ => None,
        }
    }

    pub(super) fn cycle(&mut self, slot: Slot, forward: bool) {
        let step =
            |index: usize, count: usize| (index + if forward { 1 } else { count - 1 }) % count;
        match slot {
            Slot::Method => {
                let known = METHODS.iter().position(|method| *method == self.method);
                METHODS[known.map_or(0, |index| step(index, METHODS.len()))]
                    .clone_into(&mut self.method);
            }
            Slot::Netrc => self.uses_netrc ^= true,
            Slot::Auth => self.auth = AUTH_KINDS[step(self.auth as usize, AUTH_KINDS.len())].0,
            Slot::Body => {
                // As with curl, a body makes a GET a POST.
                if self.body.kind == BodyKind::None && self.method == "GET" {
                    "POST".clone_into(&mut self.method);
                }
                self.body.kind = BODY_KINDS[step(self.body.kind as usize, BODY_KINDS.len())].0;
            }
            _ => {}
        }
    }

    pub(super) fn advice(&self, slot: Slot) -> &'static str {
        match slot {
            Slot::Method => "Type any method, or step through the usual ones with ← and →.",
            Slot::Url => "A query or a login typed here moves to rows of its own.",
            Slot::Item(List::Headers, _) | Slot::Add(List::Headers) => {
                "Name: value. A name may repeat; Name: alone leaves out a default header."
            }
            Slot::Item(List::Fields, _) | Slot::Add(List::Fields)
                if self.body.kind == BodyKind::Multipart =>
            {
                "name=text, or name=@file to upload a file. ;type= and ;filename= may follow."
            }
            Slot::Item(List::Pins, _) | Slot::Add(List::Pins) => {
                "host:port:address connects to that address instead of looking the host up."
            }
            Slot::Netrc | Slot::NetrcFile => {
                "Takes the host's login from ~/.netrc, or from the file named here."
            }
            Slot::Cert | Slot::Key => {
                "The PEM file of a client certificate, and of its key if that is another."
            }
            Slot::Item(..) | Slot::Add(_) => {
                "name=value, without escapes: they are added when it is sent."
            }
            Slot::Auth | Slot::User | Slot::Password | Slot::Token => {
                "Credentials go only to the origin of this URL."
            }
            Slot::Body => "Step through the kinds of body with ← and →.",
            Slot::Content => "The text itself, or @file to stream a file.",
            Slot::Send => "Sends the request as the preview shows it.",
        }
    }
}
