//! A request as lines of text, which need not be valid yet.

use std::path::PathBuf;

use crate::http::{
    Auth, Body, Content, Field, FormField, Header, Netrc, Part, Pin, Request, RequestError,
    carries_secret,
};
use crate::source::{in_home, parse_url, without_credentials};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum AuthKind {
    #[default]
    None,
    Basic,
    Digest,
    Bearer,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum BodyKind {
    #[default]
    None,
    Form,
    Json,
    Raw,
    Multipart,
}

/// Text for a kind that is not chosen is kept, so that trying another kind loses nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct BodyDraft {
    pub kind: BodyKind,
    pub fields: Vec<String>,
    pub content: String,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub method: String,
    /// Without its query.
    pub url: String,
    pub query: Vec<String>,
    pub headers: Vec<String>,
    pub auth: AuthKind,
    pub user: String,
    pub password: String,
    pub token: String,
    pub body: BodyDraft,
    pub uses_netrc: bool,
    /// Empty for the usual file.
    pub netrc_file: String,
    pub cert: String,
    pub key: String,
    pub pins: Vec<String>,
    /// A form's passwords, whatever their names.
    pub password_fields: Vec<String>,
    /// Lines cannot say every byte, so a query or body that is not edited is sent as it came.
    given_query: Option<String>,
    given_body: Body,
    /// Digest with no login of its own answers with that of the netrc file.
    given_digest: bool,
}

impl Draft {
    pub(super) fn new(request: Option<&Request>) -> Self {
        let Some(request) = request else {
            return Self { method: "GET".to_owned(), ..Self::default() };
        };
        let mut draft = Self {
            method: request.method.clone(),
            url: without_credentials(&request.url).into(),
            headers: lines(&request.headers),
            body: BodyDraft::new(&request.body),
            given_body: request.body.clone(),
            given_digest: request.digest && request.netrc != Netrc::Off,
            uses_netrc: request.netrc != Netrc::Off,
            netrc_file: if let Netrc::File(file) = &request.netrc {
                typed(Some(file))
            } else {
                String::new()
            },
            cert: typed(request.cert.as_ref()),
            key: typed(request.key.as_ref()),
            pins: lines(&request.resolve),
            password_fields: request.password_fields.clone(),
            ..Self::default()
        };
        draft.set_auth(request.credentials());
        if request.digest && draft.auth == AuthKind::Basic {
            draft.auth = AuthKind::Digest;
        }
        draft.split_url();
        draft
    }

    fn set_auth(&mut self, auth: Auth) {
        match auth {
            Auth::None => {}
            Auth::Basic { user, password } => {
                (self.auth, self.user, self.password) = (AuthKind::Basic, user, password);
            }
            Auth::Bearer(token) => (self.auth, self.token) = (AuthKind::Bearer, token),
        }
    }

    /// Moves a query and a login from the URL to their own rows.
    pub(super) fn split_url(&mut self) {
        let Ok(mut url) = parse_url(&self.url) else {
            return;
        };
        if let Some(query) = url.query() {
            self.query = lines(&FormField::decode_all(query));
            self.given_query = Some(query.to_owned());
        }
        self.set_auth(Request::get(url.clone()).credentials());
        url.set_query(None);
        self.url = without_credentials(&url).into();
    }

    pub(super) fn origin(&self) -> Option<url::Origin> {
        Some(parse_url(&self.url).ok()?.origin())
    }

    pub(super) fn has_credentials(&self) -> bool {
        let mut names = self.headers.iter().filter_map(|line| line.split(':').next());
        self.auth != AuthKind::None || !self.cert.is_empty() || names.any(carries_secret)
    }

    pub(super) fn build(&self) -> Result<Request, RequestError> {
        let mut url = parse_url(&self.url)
            .map_err(|error| RequestError::new(Field::Url, error.to_string()))?;
        let is_as_given = |given: &&String| lines(&FormField::decode_all(given)) == self.query;
        match self.given_query.as_ref().filter(is_as_given) {
            Some(given) => url.set_query(Some(given)),
            None if self.query.is_empty() => {}
            None => url.set_query(Some(&FormField::encode_all(&fields(&self.query)))),
        }
        let auth = match self.auth {
            AuthKind::None => Auth::None,
            AuthKind::Basic | AuthKind::Digest => {
                Auth::Basic { user: self.user.clone(), password: self.password.clone() }
            }
            AuthKind::Bearer => Auth::Bearer(self.token.clone()),
        };
        let is_as_given = self.body == BodyDraft::new(&self.given_body);
        Ok(Request {
            method: self.method.trim().to_owned(),
            headers: parse_each(&self.headers, Header::parse, Field::Header)?,
            auth,
            body: if is_as_given { self.given_body.clone() } else { self.body.build()? },
            digest: self.auth == AuthKind::Digest
                || (self.given_digest && self.auth == AuthKind::None),
            netrc: if self.uses_netrc {
                path(&self.netrc_file).map_or(Netrc::Home, Netrc::File)
            } else {
                Netrc::Off
            },
            cert: path(&self.cert),
            key: path(&self.key).filter(|_| !self.cert.is_empty()),
            resolve: parse_each(&self.pins, Pin::parse, |_| Field::Options)?,
            password_fields: self.password_fields.clone(),
            ..Request::get(url)
        })
    }
}

impl BodyDraft {
    fn new(body: &Body) -> Self {
        let (kind, fields, content) = match body {
            Body::None => (BodyKind::None, Vec::new(), String::new()),
            Body::Form(fields) => (BodyKind::Form, lines(fields), String::new()),
            Body::Multipart(parts) => (BodyKind::Multipart, lines(parts), String::new()),
            Body::Json(content) => (BodyKind::Json, Vec::new(), content.to_string()),
            Body::Raw(content) => (BodyKind::Raw, Vec::new(), content.to_string()),
        };
        Self { kind, fields, content }
    }

    fn build(&self) -> Result<Body, RequestError> {
        Ok(match self.kind {
            BodyKind::None => Body::None,
            BodyKind::Form => Body::Form(fields(&self.fields)),
            BodyKind::Json => Body::Json(Content::parse(&self.content)),
            BodyKind::Raw => Body::Raw(Content::parse(&self.content)),
            BodyKind::Multipart => {
                Body::Multipart(parse_each(&self.fields, Part::parse, Field::Part)?)
            }
        })
    }
}

fn typed(path: Option<&PathBuf>) -> String {
    path.map(|path| path.to_string_lossy().into_owned()).unwrap_or_default()
}

fn path(typed: &str) -> Option<PathBuf> {
    (!typed.is_empty()).then(|| in_home(typed).unwrap_or_else(|| typed.into()))
}

fn lines(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn fields(lines: &[String]) -> Vec<FormField> {
    lines.iter().map(|line| FormField::parse(line)).collect()
}

fn parse_each<T>(
    lines: &[String],
    parse: fn(&str) -> Result<T, String>,
    field: fn(usize) -> Field,
) -> Result<Vec<T>, RequestError> {
    let parsed = lines.iter().enumerate();
    parsed
        .map(|(index, line)| parse(line).map_err(|why| RequestError::new(field(index), why)))
        .collect()
}
