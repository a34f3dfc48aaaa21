//! Ties the selected person to their places in the page's text.

use crate::explorer::app::visit::Landing;
use crate::explorer::app::{App, Pane, Visit};
use crate::load::Target;
use crate::people::Person;
use crate::source::Source;

impl App {
    /// The selected person's entry in the list of the current page.
    pub(crate) fn spotlight(&self) -> Option<usize> {
        let list = self.name_list()?;
        if !self.names.shows_all_pages {
            return list.selected();
        }
        let (visit, entry) = (self.trail.current()?, list.selected_entry()?);
        let here = &visit.record()?.source;
        entry.appearances().find(|found| list.roster.pages()[found.page].source == *here)?;
        visit.roster(self.names.kind()).find(&entry.person)
    }

    pub(crate) fn spotlit_person(&self) -> Option<&Person> {
        let roster = self.trail.current()?.roster(self.names.kind());
        Some(&roster.entries().get(self.spotlight()?)?.person)
    }

    /// Returns whether the selected person has such a mention on this page.
    pub(in crate::explorer::app) fn show_mention(&mut self, index: usize) -> bool {
        let mention = self.spotlit_person().and_then(|person| person.mentions.get(index).copied());
        let view = self.areas.page_view();
        let Some(visit) = self.trail.current_mut() else {
            return false;
        };
        let range = mention.and_then(|mention| visit.text.document.locate(mention));
        visit.mention = range.as_ref().map(|_| index);
        if let Some(range) = &range {
            visit.shows_source = false;
            visit.text.link = visit.text.document.links_in(range).next();
            visit.text.reveal(range, view);
        }
        range.is_some()
    }

    pub(in crate::explorer::app) fn step_mention(&mut self, forward: bool) {
        let count = self.spotlit_person().map_or(0, |person| person.mentions.len());
        let Some(visit) = self.trail.current_mut().filter(|_| count > 0) else {
            return self.tell("There is no mention to go to in this page's text.");
        };
        let next = match (visit.mention, forward) {
            (None, true) => 0,
            (Some(current), true) => current + 1,
            (current, false) => current.unwrap_or(0) + count - 1,
        };
        self.show_mention(next % count);
    }

    /// Selects whoever is mentioned at this offset of the text.
    pub(in crate::explorer::app) fn select_mentioned(&mut self, offset: usize) {
        let Some(visit) = self.trail.current().filter(|visit| !visit.shows_source) else {
            return;
        };
        let (document, roster) = (&visit.text.document, visit.roster(self.names.kind()));
        let mentions = roster.mentions_in(document.paragraph_at(offset));
        let is_here =
            |mention| document.locate(mention).is_some_and(|range| range.contains(&offset));
        let Some(&(mention, entry)) = mentions.iter().find(|(mention, _)| is_here(*mention)) else {
            return;
        };
        let person = roster.entries()[entry].person.clone();
        let list = self.name_list_mut();
        if list
            .is_some_and(|list| list.roster.find(&person).is_some_and(|entry| list.select(entry)))
        {
            self.show_mention(person.mentions.binary_search(&mention).unwrap_or(0));
        }
    }

    /// Follows the person's own link, or else goes to where they are named.
    pub(in crate::explorer::app) fn open_person(&mut self) {
        if self.names.shows_all_pages {
            return self.pick_page_of_person();
        }
        let (Some(visit), Some(person)) = (self.trail.current(), self.spotlit_person()) else {
            return;
        };
        if let Some(href) = visit.link_of(person).map(str::to_owned) {
            self.follow(&href);
        } else if self.show_mention(visit.mention.unwrap_or(0)) {
            self.focus = Pane::Page;
        } else {
            self.tell("This person is named only in the page's metadata.");
        }
    }

    /// Opens a page of the list of all pages at the selected person's first mention.
    pub(in crate::explorer::app) fn open_at_mention(&mut self, source: &str) {
        let holds_it = |visit: &Visit| visit.record().is_some_and(|page| page.source == source);
        match (self.trail.position(holds_it), Source::parse(source)) {
            (Some(index), _) => self.go_to(index),
            (None, Ok(Source::Url(url))) => self.open(self.origins.linked(url).into()),
            (None, Ok(Source::File(path))) => self.open(Target::File(path)),
            (None, _) => {
                return self
                    .warn("That page came from standard input, which can be read only once.");
            }
        }
        if let Some(visit) = self.trail.current_mut() {
            visit.landing = Some(Landing::Mention);
        }
        self.settle();
        self.land();
    }
}
