//! One request's table in the file, and the way between it and a [`Request`].

use std::path::{self, Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;
use toml_edit::{Array, Table, value};

use super::template::{self, Environment, Writer};
use crate::http::{Auth, Body, Content, FormField, Header, Netrc, Part, Pin, Request};
use crate::source::{parse_url, without_credentials};

/// Servers know these only in capitals.
const STANDARD_METHODS: [&str; 7] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/// The keys that came with version 2 of the file.
pub(super) const LATER_KEYS: [&str; 6] =
    ["digest", "netrc", "netrc-file", "cert", "key", "resolve"];

type Text = Spanned<String>;

/// Where in the file a mistake is, as a byte offset, and what it is.
pub(super) type Mistake = (usize, String);

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Entry {
    url: Text,
    method: Option<Text>,
    #[serde(default)]
    headers: Vec<Text>,
    user: Option<Text>,
    bearer: Option<Text>,
    #[serde(default)]
    digest: bool,
    #[serde(default)]
    netrc: bool,
    netrc_file: Option<Text>,
    cert: Option<Text>,
    key: Option<Text>,
    #[serde(default)]
    resolve: Vec<Text>,
    form: Option<Spanned<Vec<Text>>>,
    multipart: Option<Spanned<Vec<Text>>>,
    json: Option<Text>,
    json_file: Option<Text>,
    data: Option<Text>,
    data_file: Option<Text>,
}

/// What an entry's variables and relative paths refer to.
pub(super) struct Context<'a> {
    pub(super) environment: Environment<'a>,
    pub(super) folder: &'a Path,
}

impl Entry {
    pub(super) fn request(&self, context: &Context<'_>) -> Result<Request, Mistake> {
        let url =
            at(&self.url, |url| parse_url(&context.text(url)?).map_err(|error| error.to_string()))?;
        let body = self.body(context)?;
        let method = match &self.method {
            Some(method) => at(method, |method| context.method(method))?,
            None if body == Body::None => "GET".to_owned(),
            None => "POST".to_owned(),
        };
        let auth = match (&self.user, &self.bearer) {
            (None, None) => Auth::None,
            (Some(user), None) => Auth::basic(&at(user, |user| context.text(user))?),
            (None, Some(token)) => Auth::Bearer(at(token, |token| context.text(token))?),
            (Some(_), Some(token)) => {
                return Err((token.span().start, "keep either user or bearer".to_owned()));
            }
        };
        let headers = each(&self.headers, |line| Header::parse(&context.text(line)?))?;
        let file = |path: &Option<Text>| {
            path.as_ref().map(|path| at(path, |path| context.path(path))).transpose()
        };
        Ok(Request {
            method,
            headers,
            auth,
            digest: self.digest,
            netrc: match file(&self.netrc_file)? {
                Some(path) => Netrc::File(path),
                None if self.netrc => Netrc::Home,
                None => Netrc::Off,
            },
            cert: file(&self.cert)?,
            key: file(&self.key)?,
            resolve: each(&self.resolve, |line| Pin::parse(&context.text(line)?))?,
            body,
            ..Request::get(url)
        })
    }

    fn body(&self, context: &Context<'_>) -> Result<Body, Mistake> {
        let mut bodies = Vec::new();
        if let Some(fields) = &self.form {
            let form = each(fields.get_ref(), |line| context.field(line))?;
            bodies.push((fields.span().start, Body::Form(form)));
        }
        if let Some(parts) = &self.multipart {
            let multipart = each(parts.get_ref(), |line| context.part(line))?;
            bodies.push((parts.span().start, Body::Multipart(multipart)));
        }
        let kinds = [
            (&self.json, &self.json_file, Body::Json as fn(_) -> _),
            (&self.data, &self.data_file, Body::Raw),
        ];
        for (inline, file, body) in kinds {
            if let Some(text) = inline {
                bodies.push((
                    text.span().start,
                    body(Content::Text(at(text, |text| context.text(text))?)),
                ));
            }
            if let Some(path) = file {
                bodies.push((
                    path.span().start,
                    body(Content::File(at(path, |path| context.path(path))?)),
                ));
            }
        }
        bodies.sort_by_key(|(offset, _)| *offset);
        match bodies.get(1) {
            Some((second, _)) => {
                Err((*second, "a request has one body; remove this second one".to_owned()))
            }
            None => Ok(bodies.pop().map(|(_, body)| body).unwrap_or_default()),
        }
    }
}

fn at<T>(text: &Text, read: impl Fn(&str) -> Result<T, String>) -> Result<T, Mistake> {
    read(text.get_ref()).map_err(|why| (text.span().start, why))
}

fn each<T>(lines: &[Text], read: impl Fn(&str) -> Result<T, String>) -> Result<Vec<T>, Mistake> {
    lines.iter().map(|line| at(line, &read)).collect()
}

/// Fields and parts are split before their variables are filled in, so a value may hold anything.
impl Context<'_> {
    fn text(&self, template: &str) -> Result<String, String> {
        template::expand(template, self.environment)
    }

    fn method(&self, template: &str) -> Result<String, String> {
        let method = self.text(template)?;
        reqwest::Method::from_bytes(method.as_bytes())
            .map_err(|_| format!("{method:?} is not a method; use one word, such as POST"))?;
        let standard =
            STANDARD_METHODS.into_iter().find(|known| known.eq_ignore_ascii_case(&method));
        Ok(standard.map_or(method, str::to_owned))
    }

    fn path(&self, template: &str) -> Result<PathBuf, String> {
        let path = self.text(template)?;
        Ok(crate::source::in_home(&path).unwrap_or_else(|| self.folder.join(path)))
    }

    fn field(&self, line: &str) -> Result<FormField, String> {
        let FormField { name, value } = FormField::parse(line);
        Ok(FormField { name: self.text(&name)?, value: self.text(&value)? })
    }

    fn part(&self, line: &str) -> Result<Part, String> {
        let part = Part::parse(line)?;
        Ok(Part {
            name: self.text(&part.name)?,
            content: match &part.content {
                Content::File(path) => Content::File(self.path(&path.to_string_lossy())?),
                text => Content::Text(self.text(&text.to_string())?),
            },
            filename: part.filename.map(|name| self.text(&name)).transpose()?,
            content_type: part.content_type.map(|name| self.text(&name)).transpose()?,
        })
    }
}

/// The table that [`Entry`] reads back as `request`, or why there is none.
pub(super) fn table(request: &Request, writer: &mut Writer) -> Result<Table, &'static str> {
    writer.password_fields.clone_from(&request.password_fields);
    let mut table = Table::new();
    table["method"] = value(writer.plain(&request.method));
    table["url"] = value(writer.with_fields(without_credentials(&request.url).as_str()));
    if !request.headers.is_empty() {
        let line = |header: &Header| {
            let value = header.value.as_ref().map(|value| writer.named(&header.name, value));
            Header { name: header.name.clone(), value }.to_string()
        };
        table["headers"] = value(request.headers.iter().map(line).collect::<Array>());
    }
    match request.credentials() {
        Auth::None => {}
        Auth::Bearer(token) => table["bearer"] = value(writer.named("token", &token)),
        // Some services take a key as the user, with no password.
        Auth::Basic { user, password } if password.is_empty() => {
            table["user"] = value(writer.named("key", &user));
        }
        Auth::Basic { user, password } => {
            table["user"] =
                value(format!("{}:{}", writer.plain(&user), writer.named("password", &password)));
        }
    }
    add_access(&mut table, request, writer)?;
    match &request.body {
        Body::None => {}
        Body::Form(fields) => {
            let line = |field: &FormField| {
                format!("{}={}", writer.plain(&field.name), writer.named(&field.name, &field.value))
            };
            table["form"] = value(fields.iter().map(line).collect::<Array>());
        }
        Body::Multipart(parts) => {
            let lines = parts.iter().map(|part| part_line(part, writer));
            table["multipart"] = value(lines.collect::<Result<Array, _>>()?);
        }
        Body::Json(Content::Text(text)) => table["json"] = value(writer.with_fields(text)),
        Body::Raw(Content::Text(text)) => table["data"] = value(writer.with_fields(text)),
        Body::Json(file) => table["json-file"] = value(file_of(file, writer)?),
        Body::Raw(file) => table["data-file"] = value(file_of(file, writer)?),
    }
    Ok(table)
}

/// How the request logs in and connects, apart from its user and password.
fn add_access(table: &mut Table, request: &Request, writer: &Writer) -> Result<(), &'static str> {
    if request.digest {
        table["digest"] = value(true);
    }
    match &request.netrc {
        Netrc::Off => {}
        Netrc::Home => table["netrc"] = value(true),
        Netrc::File(path) => table["netrc-file"] = value(whole_path(path, writer)?),
    }
    for (name, path) in [("cert", &request.cert), ("key", &request.key)] {
        if let Some(path) = path {
            table[name] = value(whole_path(path, writer)?);
        }
    }
    if !request.resolve.is_empty() {
        let lines = request.resolve.iter().map(|pin| writer.plain(&pin.to_string()));
        table["resolve"] = value(lines.collect::<Array>());
    }
    Ok(())
}

fn part_line(part: &Part, writer: &mut Writer) -> Result<String, &'static str> {
    let part = Part {
        name: writer.plain(&part.name),
        content: match &part.content {
            Content::Text(text) => Content::Text(writer.named(&part.name, text)),
            file => Content::File(file_of(file, writer)?.into()),
        },
        filename: part.filename.as_ref().map(|name| writer.plain(name)),
        content_type: part.content_type.as_ref().map(|name| writer.plain(name)),
    };
    Ok(part.to_string())
}

fn file_of(content: &Content, writer: &Writer) -> Result<String, &'static str> {
    let Content::File(path) = content else {
        return Err("its body is not text; put that in a file and send the file");
    };
    whole_path(path, writer)
}

/// The request will be loaded from another working folder.
fn whole_path(path: &Path, writer: &Writer) -> Result<String, &'static str> {
    let path = path::absolute(path).map_err(|_| "the name of one of its files is empty")?;
    Ok(writer.plain(path.to_str().ok_or("the name of its file is not Unicode; rename the file")?))
}
