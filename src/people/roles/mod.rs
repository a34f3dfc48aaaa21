//! Finds what a page says about its people: role, affiliation and link, copied as written.
//!
//! It looks at a stretch of the page at a time, once the names in it are known. `lines` finds them,
//! then `tables`, `beside`, `cards`, `groups` and `prose` each read one way of saying who someone is.
//! A phrase whose own words do not tell what it is takes the kind of those in like places.

mod beside;
mod cards;
mod findings;
mod groups;
mod inline;
mod lines;
mod phrase;
mod prose;
mod tables;
#[cfg(test)]
mod tests;
mod vocabulary;

use foldhash::HashMap;
use url::Url;

use super::person::{Person, Standing};
use crate::names::{DEFAULT_MIN_SCORE, fold};
use crate::page::{Block, Credit};
use crate::source::{LinkResolver, without_credentials};
use findings::{Facts, Findings, Source};
use lines::Line;
use phrase::Kind;

/// A stretch holds this much, by [`Block::weight`], or more where there are many people: listing
/// them for each stretch would otherwise take time in the square of their number.
const STRETCH_BYTES: usize = 3 * 1024 * 1024;
const STRETCH_BYTES_PER_PERSON: usize = 400;
/// Blocks that the next stretch has too, so that no card is only ever seen in halves.
const OVERLAP: usize = 12;
const MAX_CREDITS: usize = 100_000;

pub(super) struct Roles {
    address: Option<Url>,
    links: LinkResolver,
    stretch: Vec<Block>,
    room: usize,
    /// From earlier stretches and from credits, by the folded name that the person had then.
    earlier: HashMap<String, Facts>,
}

impl Roles {
    pub(super) fn new(address: Option<Url>) -> Self {
        let links = LinkResolver::new(address.as_ref(), None, None);
        Self {
            address,
            links,
            stretch: Vec::new(),
            room: STRETCH_BYTES,
            earlier: HashMap::default(),
        }
    }

    pub(super) fn set_base(&mut self, href: &str) {
        self.links = LinkResolver::new(self.address.as_ref(), Some(href), None);
    }

    pub(super) fn read(&mut self, block: &Block) {
        self.room = self.room.saturating_sub(block.weight());
        self.stretch.push(block.clone());
    }

    pub(super) fn read_credit(&mut self, credit: &Credit) {
        let stated = |text: &Option<String>| {
            let text = text.as_ref().filter(|text| !text.contains('@') || text.contains(" @ "))?;
            Some((Source::Metadata, text.clone()))
        };
        let link = credit
            .link
            .as_ref()
            .filter(|href| is_page(href))
            .map(|href| (Source::Metadata, href.clone()));
        let facts = Facts {
            role: stated(&credit.job_title),
            affiliation: stated(&credit.organisation),
            link,
        };
        let says_something =
            facts.role.is_some() || facts.affiliation.is_some() || facts.link.is_some();
        if says_something && self.earlier.len() < MAX_CREDITS {
            self.earlier.entry(fold(&credit.text)).or_default().absorb(&facts);
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.room == 0
    }

    /// Keeps what the stretch says of `people`, and lets its text go.
    pub(super) fn end_stretch(&mut self, people: &[Person]) {
        for (person, facts) in facts_in(&self.stretch, people) {
            self.earlier.entry(fold(people[person].name())).or_default().absorb(&facts);
        }
        self.stretch.drain(..self.stretch.len().saturating_sub(OVERLAP));
        self.room = STRETCH_BYTES.max(people.len() * STRETCH_BYTES_PER_PERSON);
    }

    pub(super) fn describe(&self, people: &mut [Person]) {
        let latest = facts_in(&self.stretch, people);
        for (number, person) in people.iter_mut().enumerate() {
            let mut facts = Facts::default();
            let forms = person.naming.forms().filter(|_| !self.earlier.is_empty());
            let earlier = forms.filter_map(|form| self.earlier.get(&fold(form)));
            earlier.chain(latest.get(&number)).for_each(|more| facts.absorb(more));
            person.standing = Standing::new(
                facts.role.as_ref().map(|(_, role)| &**role),
                facts.affiliation.as_ref().map(|(_, affiliation)| &**affiliation),
                facts.link.and_then(|(_, href)| self.resolved(href)).as_deref(),
            );
        }
    }

    /// A file's relative links stay as they are written.
    fn resolved(&self, href: String) -> Option<String> {
        match self.links.resolve(&href) {
            Some(url) => {
                matches!(url.scheme(), "http" | "https").then(|| without_credentials(&url).into())
            }
            None => {
                Some(href).filter(|href| self.address.is_none() && !href.contains(char::is_control))
            }
        }
    }
}

fn facts_in(blocks: &[Block], people: &[Person]) -> HashMap<usize, Facts> {
    // A name that only the user's additions found has a score below zero.
    let listed = people
        .iter()
        .enumerate()
        .filter(|(_, person)| person.score >= DEFAULT_MIN_SCORE || person.score < 0.0);
    let forms: Vec<(&str, usize)> = listed
        .flat_map(|(number, person)| person.naming.forms().map(move |form| (form, number)))
        .collect();
    if forms.is_empty() {
        return HashMap::default();
    }
    let lines = lines::lines(blocks, &forms);
    let mut findings = Findings::default();
    for read in [tables::read, beside::read, cards::read, groups::read, prose::read, read_links] {
        read(&lines, &mut findings);
    }
    findings.settle()
}

/// A link on a name is that person's page, unless it is a headline's or several people share it.
fn read_links<'a>(lines: &[Line<'a>], findings: &mut Findings<'a>) {
    let mut found = Vec::new();
    let mut owners: HashMap<&str, Option<usize>> = HashMap::default();
    for line in lines {
        for (index, name) in line.names.iter().enumerate() {
            let Some(link) = line.link_over(&name.range).filter(|link| is_page(&link.href)) else {
                continue;
            };
            let is_card = line.entries.iter().any(|entry| entry.name == index)
                && phrase::kind(line.text) != Kind::Other;
            if link.range.len() <= name.range.len() + 12 || is_card {
                let owner = owners.entry(&link.href).or_insert(Some(name.person));
                *owner = owner.filter(|&owner| owner == name.person);
                let source = match line.entries.is_empty() {
                    _ if line.is_marginal() => Source::Margin,
                    true => Source::Sentence,
                    false => Source::Beside,
                };
                found.push((name.person, &*link.href, source));
            }
        }
    }
    for (person, href, source) in found.into_iter().filter(|(_, href, _)| owners[href].is_some()) {
        findings.link(person, href, source);
    }
}

/// Not an e-mail address, a telephone number, a script, a picture or a place on this page.
fn is_page(href: &str) -> bool {
    let lower = href.trim().to_ascii_lowercase();
    let scheme = lower
        .split_once(':')
        .map(|(scheme, _)| scheme)
        .filter(|scheme| !scheme.contains(['/', '?', '#']));
    !lower.is_empty()
        && !lower.starts_with('#')
        && !lower.contains("/cdn-cgi/l/email-protection")
        && scheme.is_none_or(|scheme| matches!(scheme, "http" | "https"))
        && ![".jpg", ".jpeg", ".png", ".webp", ".gif"].iter().any(|ending| lower.ends_with(ending))
}
