//! Where a page's links lead.

use url::Url;

use super::Visit;
use crate::load::Target;
use crate::people::Person;
use crate::source::{LinkResolver, without_credentials};

/// Room for a title or an initial around a name, but not for a headline.
const MAX_BYTES_AROUND_NAME: usize = 12;
const MAX_MENTIONS_TRIED: usize = 200;

impl Visit {
    /// `None` for standard input.
    pub(crate) fn own_url(&self) -> Option<Url> {
        match &self.target {
            Target::File(path) => Url::from_file_path(std::path::absolute(path).ok()?).ok(),
            _ => self.url().map(without_credentials),
        }
    }

    pub(crate) fn resolver(&self) -> LinkResolver {
        let encoding = self.exchange.summary.charset.map(|charset| charset.used);
        LinkResolver::new(self.own_url().as_ref(), self.provenance.base.as_deref(), encoding)
    }

    /// Where the list on this page goes on.
    pub(crate) fn next_page(&self) -> Option<Url> {
        self.next_page.find(self.exchange.head.as_ref(), &self.resolver(), self.own_url().as_ref())
    }

    /// The error says why `href` leads nowhere.
    pub(crate) fn resolve(&self, href: &str) -> Result<Url, String> {
        self.resolver().resolve(href).ok_or_else(|| match self.target {
            Target::Stdin => format!(
                "\"{href}\" leads nowhere, since standard input has no address to start from."
            ),
            _ => format!("\"{href}\" is not a valid address."),
        })
    }

    /// The link whose whole text is a mention of this entry of the page's list, or else that of
    /// their row or card.
    pub(crate) fn link_of<'a>(&'a self, person: &'a Person) -> Option<&'a str> {
        let document = self.text();
        let on_name = person.mentions.iter().take(MAX_MENTIONS_TRIED).find_map(|&mention| {
            let name = document.locate(mention)?;
            let link = document.links().get(document.links_in(&name).next()?)?;
            (link.range.len() <= name.len() + MAX_BYTES_AROUND_NAME).then_some(link.href.as_str())
        });
        on_name.or(person.standing.link())
    }

    /// The fragment, if `href` only points to a place on this page.
    pub(crate) fn fragment_of(&self, href: &str) -> Option<String> {
        let Some(mut url) = self.resolver().resolve(href) else {
            return href.trim().strip_prefix('#').map(str::to_owned);
        };
        let fragment = url.fragment()?.to_owned();
        url.set_fragment(None);
        (Some(url) == self.own_url()).then_some(fragment)
    }
}
