//! Where a link leads, and following, copying or handing it to a browser.

use url::Url;

use super::visit::Landing;
use super::{Action, App, Chore, Visit};
use crate::load::Target;
use crate::source::{resolve_link, without_credentials};

/// Room for a title or an initial around a name, but not for a headline.
const MAX_BYTES_AROUND_NAME: usize = 12;
const MAX_MENTIONS_TRIED: usize = 200;

impl Visit {
    /// `None` for standard input.
    fn own_url(&self) -> Option<Url> {
        match &self.target {
            Target::File(path) => Url::from_file_path(std::path::absolute(path).ok()?).ok(),
            _ => self.url().map(without_credentials),
        }
    }

    /// Resolves links as the HTML standard does: against `<base>`, and with the query in the
    /// page's own encoding.
    pub(crate) fn resolver(&self) -> impl Fn(&str) -> Option<Url> + use<> {
        let own = self.own_url();
        let base = self
            .base
            .as_ref()
            .and_then(|base| Url::options().base_url(own.as_ref()).parse(base).ok());
        let base = base.filter(|base| !base.cannot_be_a_base()).or(own);
        let encoding = self.exchange.summary.charset.map(|charset| charset.used);
        move |href| resolve_link(href, base.as_ref(), encoding)
    }

    pub(crate) fn chosen_link(&self) -> Option<&str> {
        let reader = self.reader();
        Some(&reader.document.links().get(reader.link?)?.href)
    }

    /// The link whose whole text is a mention of this entry of the page's list.
    pub(crate) fn link_of(&self, person: &crate::people::Person) -> Option<&str> {
        let document = &self.text.document;
        person.mentions.iter().take(MAX_MENTIONS_TRIED).find_map(|&mention| {
            let name = document.locate(mention)?;
            let link = document.links().get(document.links_in(&name).next()?)?;
            (link.range.len() <= name.len() + MAX_BYTES_AROUND_NAME).then_some(link.href.as_str())
        })
    }

    /// The fragment, if `href` only points to a place on this page.
    fn fragment_of(&self, href: &str) -> Option<String> {
        let Some(mut url) = self.resolver()(href) else {
            return href.trim().strip_prefix('#').map(str::to_owned);
        };
        let fragment = url.fragment()?.to_owned();
        url.set_fragment(None);
        (Some(url) == self.own_url()).then_some(fragment)
    }
}

impl App {
    pub(super) fn follow(&mut self, href: &str) {
        let Some(visit) = self.trail.current() else {
            return;
        };
        if let Some(fragment) = visit.fragment_of(href) {
            return self.jump_to(&fragment);
        }
        let is_local = matches!(visit.target, Target::File(_));
        let Some(url) = self.resolve(href) else {
            return;
        };
        let focus = self.focus;
        match url.scheme() {
            "http" | "https" => self.open(self.origins.linked(url).into()),
            "file"
                if is_local
                    && url.host().is_none()
                    && let Ok(path) = url.to_file_path() =>
            {
                self.open(Target::File(path));
                if let Some(visit) = self.trail.current_mut() {
                    visit.landing = url.fragment().map(|name| Landing::Fragment(name.to_owned()));
                }
            }
            scheme => self.refuse(scheme),
        }
        self.focus = focus;
    }

    fn jump_to(&mut self, fragment: &str) {
        let view = self.areas.page_view();
        let Some(visit) = self.trail.current_mut() else {
            return;
        };
        let means_top = fragment.is_empty() || fragment.eq_ignore_ascii_case("top");
        match visit.text.document.anchor(fragment).or(means_top.then_some(0)) {
            Some(top) => {
                visit.jumps[0].push(visit.text.top);
                visit.jumps[1].clear();
                visit.shows_source = false;
                visit.text.scroll_to(top, view);
            }
            None if visit.is_listening => {
                visit.landing = Some(Landing::Fragment(fragment.to_owned()));
            }
            None => self.warn(format!("This page has no part named #{fragment}.")),
        }
    }

    /// Without `href`, these two act on the page itself.
    pub(super) fn copy_link(&mut self, href: Option<&str>) {
        if let Some(url) = self.link_or_page(href) {
            self.copy(
                url.as_str(),
                if href.is_some() { "the link" } else { "the address" }.to_owned(),
            );
        }
    }

    pub(super) fn browse(&mut self, href: Option<&str>) {
        match self.link_or_page(href) {
            // The system would run a linked file as readily as show it.
            Some(url) if href.is_none() || matches!(url.scheme(), "http" | "https" | "mailto") => {
                self.chore(Chore::Browse(url));
            }
            Some(url) => self.refuse(url.scheme()),
            None => {}
        }
    }

    fn link_or_page(&mut self, href: Option<&str>) -> Option<Url> {
        if let Some(href) = href {
            return self.resolve(href);
        }
        let url = self.trail.current().and_then(Visit::own_url);
        if url.is_none() {
            self.warn("There is no address here. Choose a link, or open a page.");
        }
        url
    }

    fn resolve(&mut self, href: &str) -> Option<Url> {
        let visit = self.trail.current()?;
        let url = visit.resolver()(href);
        if url.is_none() && visit.target == Target::Stdin {
            self.warn(format!(
                "\"{href}\" leads nowhere, since standard input has no address to start from."
            ));
        } else if url.is_none() {
            self.warn(format!("\"{href}\" is not a valid address."));
        }
        url
    }

    fn refuse(&mut self, scheme: &str) {
        let why = match scheme {
            "file" => "a page may not reach into your files".to_owned(),
            "javascript" => "whoson runs no scripts".to_owned(),
            "mailto" => format!(
                "press {} to open it in your mail program",
                self.keymap.label(Action::Browser)
            ),
            _ => "only http: and https: lead to pages".to_owned(),
        };
        self.warn(format!("This {scheme}: link is not followed: {why}."));
    }
}
