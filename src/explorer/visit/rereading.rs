//! Work on text that is already here, so that another view, pattern or name needs no request.

use std::sync::Arc;

use regex::Regex;
use url::Url;

use super::document::Document;
use crate::names::Options;
use crate::page::{Article, Block, BlockKind, Credit};
use crate::people::{AddedNames, Collector, PageRecord, Person, Roster};

/// It grows with the page, so it is done away from the thread that draws.
#[derive(Debug)]
pub(crate) struct Rereading {
    pub text: Arc<Document>,
    pub people: Arc<Roster>,
    pub purpose: Purpose,
}

#[derive(Debug)]
pub(crate) enum Purpose {
    Article(Box<Provenance>),
    Matches(Regex),
    AddedNames(AddedNames),
}

/// What narrowing a page needs beside its text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// `None` until the load has chosen it, which one that was left never does.
    pub article: Option<Arc<Article>>,
    pub credits: Vec<Credit>,
    pub address: Option<Url>,
    pub base: Option<String>,
}

#[derive(Debug)]
pub(crate) enum Finding {
    Article(Arc<Document>, Arc<Roster>),
    Matches(Regex, Arc<Roster>),
    People(Arc<Roster>),
}

impl Rereading {
    /// `options` say how people are found.
    pub(crate) fn run(self, options: Options) -> Finding {
        let page = self.people.pages().first().map(|page| PageRecord::clone(page));
        // An error's explanation has no record, and names nobody.
        let roster = |people| {
            let roster = page.clone().map(|page| Roster::of_page(page, people).presorted());
            Arc::new(roster.unwrap_or_default())
        };
        match self.purpose {
            Purpose::Article(provenance) => {
                let (text, people) = narrow(&self.text, *provenance, options);
                Finding::Article(Arc::new(text), roster(people))
            }
            Purpose::Matches(pattern) => {
                let mut collector =
                    Collector::new(Options { pattern: Some(pattern.clone()), ..options });
                for text in self.text.block_texts() {
                    collector.read(&Block::of_text(text));
                }
                Finding::Matches(pattern, roster(collector.people()))
            }
            Purpose::AddedNames(names) => {
                let roster = names.find_in(&self.people, self.text.block_texts());
                Finding::People(Arc::new(roster.presorted()))
            }
        }
    }
}

/// The headline, the byline and the body. People are found in the page's own order, as print mode
/// finds them, and their mentions then move with the blocks.
fn narrow(whole: &Document, provenance: Provenance, options: Options) -> (Document, Vec<Person>) {
    let Provenance { article, mut credits, address, base } = provenance;
    let blocks: Vec<Block> = whole.blocks().collect();
    let article = article.unwrap_or_else(|| Arc::new(Article::find(&blocks)));
    credits.retain(|credit| article.owns(credit));
    let mut collector = Collector::new(options).with_roles(address);
    base.inspect(|href| collector.set_base(href));
    for credit in &credits {
        collector.read_credit(credit);
    }

    let mut kept = Vec::new();
    for (number, block) in blocks.into_iter().enumerate() {
        if article.contains(number, &block) {
            let block = if block.hidden.is_empty() { block } else { block.visible().into_owned() };
            collector.read(&block.clone().into());
            let section = match number {
                _ if article.headline == Some(number) => Section::Headline,
                _ if article.byline.contains(&number) => Section::Byline,
                _ => Section::Body,
            };
            kept.push((section, Some(kept.len()), block));
        }
    }
    let mut moved_to = vec![0; kept.len()];
    if article.byline.is_empty() {
        kept.extend(byline(&credits).map(|block| (Section::Byline, None, block)));
    }
    kept.sort_by_key(|&(section, ..)| section);

    let (mut text, mut previous) = (Document::default(), Section::Body);
    for (position, (section, read_as, block)) in (0..).zip(kept) {
        read_as.inspect(|&number| moved_to[number] = position);
        let (links, follows_rule) =
            (block.links.clone(), section == Section::Body && previous != section);
        let bare = |kind, text| Block { kind, text, links, ..Block::default() };
        text.push_block(match section {
            Section::Headline => bare(BlockKind::Heading(1), block.text),
            Section::Byline => bare(BlockKind::Caption, block.text),
            Section::Body => Block { follows_rule: follows_rule || block.follows_rule, ..block },
        });
        previous = section;
    }
    let mut people = collector.people();
    for person in &mut people {
        person
            .mentions
            .iter_mut()
            .for_each(|mention| mention.block = moved_to[mention.block as usize]);
        person.mentions.sort_unstable();
    }
    (text, people)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Headline,
    Byline,
    Body,
}

/// For an article whose authors are named only in its metadata.
fn byline(credits: &[Credit]) -> Option<Block> {
    let mut authors: Vec<&str> = Vec::new();
    for credit in credits.iter().filter(|credit| credit.is_author && !credit.text.contains("://")) {
        if authors.len() < 10 && !authors.iter().any(|known| known.contains(&credit.text)) {
            authors.push(&credit.text);
        }
    }
    let text = crate::harmless::line(&authors.join(", ")).into_owned();
    (!text.is_empty()).then(|| Block { text, ..Block::default() })
}
