//! The request for a form that is filled in, and whether its password needs the user's consent.

use encoding_rs::{Encoding, UTF_8};
use url::Url;

use super::Filling;
use super::entries::Entries;
use crate::http::{Body, Header, Request};
use crate::page::{FieldKind, Form, Submission};
use crate::source::{LinkResolver, is_loopback, without_credentials};

/// The page that a form is on.
#[derive(Clone, Copy)]
pub(crate) struct FormPage<'a> {
    /// What was sent for it. A file has none.
    pub request: Option<&'a Request>,
    /// After redirects.
    pub address: Option<&'a Url>,
    pub links: &'a LinkResolver,
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sending {
    pub request: Request,
    /// A sentence on where the password would go. Send only if the user agrees.
    pub warning: Option<String>,
}

impl Filling {
    /// The error is a sentence for the user.
    pub(crate) fn send(
        &self,
        button: Option<usize>,
        page: FormPage<'_>,
    ) -> Result<Sending, String> {
        let form = self.form();
        let Submission { action, method, enctype } = submission(form, button);
        let [method, enctype] =
            [method, enctype].map(|value| value.unwrap_or_default().to_ascii_lowercase());
        if method == "dialog" {
            return Err("This form only closes a dialog, and sends nothing.".to_owned());
        }
        let mut url = destination(action.as_deref().unwrap_or_default(), page)?;
        let entries = Entries::of(form, button, encoding(form, page));
        if method != "post" {
            url.set_query(Some(&entries.urlencoded()));
        }
        let mut request = match page.request {
            Some(first) => first.follow(url),
            None => Request { off_origin: true, ..Request::get(url) },
        };
        if method == "post" {
            post(&mut request, &entries, &enctype);
        }
        say_where_from(&mut request, page.address);
        let passwords = form.fields.iter().filter(|field| {
            let is_sent = !field.is_disabled && !field.name.is_empty();
            field.kind == FieldKind::Password && is_sent && !field.value.is_empty()
        });
        request.password_fields = passwords.map(|field| field.name.clone()).collect();
        let holds_password = !request.password_fields.is_empty();
        let warning = warning(&request.url, page.address).filter(|_| holds_password);
        Ok(Sending { request, warning })
    }
}

/// The form's own, with what the button overrides.
fn submission(form: &Form, button: Option<usize>) -> Submission {
    let own = form.submission.clone();
    match button.and_then(|button| form.fields.get(button)).map(|field| field.kind.clone()) {
        Some(FieldKind::Submit(other) | FieldKind::Image(other)) => Submission {
            action: other.action.or(own.action),
            method: other.method.or(own.method),
            enctype: other.enctype.or(own.enctype),
        },
        _ => own,
    }
}

fn destination(action: &str, page: FormPage<'_>) -> Result<Url, String> {
    // No action means the page itself, whatever its <base>.
    let url = if action.is_empty() { page.address.cloned() } else { page.links.resolve(action) };
    match url {
        Some(url) if matches!(url.scheme(), "http" | "https") => Ok(without_credentials(&url)),
        Some(url) if url.scheme() == "javascript" => {
            Err("Only the page's own script can send this form. Open it in a browser.".to_owned())
        }
        Some(url) if url.scheme() != "file" => {
            Err(format!("This form goes to a {}: address, which is no web page.", url.scheme()))
        }
        None if page.address.is_some() => Err("The address of this form is not valid.".to_owned()),
        _ => {
            Err("A saved page does not say where its form goes. Load it from its site.".to_owned())
        }
    }
}

fn encoding(form: &Form, page: FormPage<'_>) -> &'static Encoding {
    // Browsers take commas as well as the standard's spaces.
    let labels = form.accept_charset.split(|c: char| c == ',' || c.is_ascii_whitespace());
    let mut accepted = labels.filter_map(|label| Encoding::for_label(label.as_bytes()));
    accepted.next().or(page.encoding).unwrap_or(UTF_8).output_encoding()
}

fn post(request: &mut Request, entries: &Entries, enctype: &str) {
    "POST".clone_into(&mut request.method);
    request.body = match enctype {
        "multipart/form-data" => Body::Multipart(entries.parts()),
        "text/plain" => {
            request.headers.push(Header::new("Content-Type", "text/plain"));
            Body::Raw(entries.plain().into())
        }
        _ => Body::from_data(entries.urlencoded().into_bytes().into()),
    };
}

/// Adds `Origin` and `Referer`, which servers check against forgery, by browsers' default policy.
fn say_where_from(request: &mut Request, page: Option<&Url>) {
    request.headers.retain(|header| !header.is("origin") && !header.is("referer"));
    let is_downgrade = |page: &Url| page.scheme() == "https" && request.url.scheme() == "http";
    let page = page.filter(|page| page.origin().is_tuple() && !is_downgrade(page));
    let origin = page.map_or("null".to_owned(), |page| page.origin().ascii_serialization());
    if request.method == "POST" {
        request.headers.push(Header::new("Origin", &origin));
    }
    if let Some(page) = page {
        let mut whole = without_credentials(page);
        whole.set_fragment(None);
        let is_own = page.origin() == request.url.origin();
        request
            .headers
            .push(Header::new("Referer", if is_own { whole.into() } else { origin + "/" }));
    }
}

fn warning(to: &Url, page: Option<&Url>) -> Option<String> {
    let is_elsewhere = page.is_none_or(|page| page.origin() != to.origin());
    let is_exposed = to.scheme() == "http" && !is_loopback(to);
    let how = if is_exposed { " unencrypted" } else { "" };
    let whose = if is_elsewhere { ", which is not this page's site" } else { "" };
    let origin = to.origin().ascii_serialization();
    (is_elsewhere || is_exposed).then(|| format!("The password would go{how} to {origin}{whose}."))
}
