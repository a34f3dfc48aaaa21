//! The Page pane: the text or the source, with its links, a search and the selected person's places.

mod draw;
mod line;
mod prose;
mod reader;
mod search;
mod sheet;
mod table;

use ratatui::layout::{Position, Rect, Size};

use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::overlays::{forms, links};
use crate::explorer::visit::{View, Visit};
use crate::explorer::widgets::Motion;
use crate::explorer::widgets::area::{inside, row_at};
use crate::people::Person;
pub(crate) use draw::Spotlight;
use reader::Reader;
use sheet::Sheet;

/// Where to scroll to as soon as that part of the page has arrived.
#[derive(Default)]
enum Landing {
    /// Past the menus.
    #[default]
    MainContent,
    /// It has arrived, or the user has moved on.
    Done,
    Fragment(String),
    /// Where the page was read before it was reloaded.
    Offset(usize),
    /// The first mention of the selected person.
    Mention,
}

/// All of it goes into the trail with its page.
#[derive(Default)]
pub(crate) struct PagePane {
    text: Reader,
    /// That of the view which is not shown.
    other_view: Reader,
    view: View,
    source: Reader,
    shows_source: bool,
    /// Which mention of the selected person is in view.
    pub mention: Option<usize>,
    landing: Landing,
    /// Scroll positions that links within the page left, and those that going back left.
    jumps: [Vec<usize>; 2],
    area: Rect,
    /// The room for text, also while the pane is hidden.
    room: Size,
}

impl PagePane {
    /// For the same page loaded again.
    pub(crate) fn reloaded(&self) -> Self {
        let top = self.reader().top;
        let landing = if top > 0 { Landing::Offset(top) } else { Landing::MainContent };
        Self { shows_source: self.shows_source, view: self.view, landing, ..Self::default() }
    }

    /// Each view keeps its own place.
    pub(crate) fn follow(&mut self, context: &Context) {
        let Some(visit) = context.visit.as_ref().filter(|visit| visit.view != self.view) else {
            return;
        };
        std::mem::swap(&mut self.text, &mut self.other_view);
        (self.view, self.shows_source) = (visit.view, false);
        (self.mention, self.jumps) = Default::default();
        if matches!(self.landing, Landing::Done) && self.text.top == 0 {
            self.landing = Landing::MainContent;
        }
    }

    /// `alone` is the room that it would have by itself.
    pub(crate) fn place(&mut self, area: Rect, alone: Rect) {
        self.area = area;
        self.room = inside(if area.is_empty() { alone } else { area }).as_size();
    }

    fn reader(&self) -> &Reader {
        if self.shows_source { &self.source } else { &self.text }
    }

    fn sheet<'a>(&self, context: &'a Context) -> Option<Sheet<'a>> {
        let visit = context.visit.as_ref()?;
        let document = if self.shows_source { &visit.source } else { visit.text() };
        let article = visit.article().filter(|_| !self.shows_source && visit.view == View::Whole);
        Some(Sheet { document, article, size: self.room })
    }

    /// Applies `change` to the reader of what is shown.
    fn read(&mut self, context: &Context, change: impl FnOnce(&mut Reader, Sheet<'_>)) {
        if let Some(sheet) = self.sheet(context) {
            change(if self.shows_source { &mut self.source } else { &mut self.text }, sheet);
        }
    }

    pub(crate) fn step(&mut self, motion: Motion, context: &Context) {
        self.landing = Landing::Done;
        self.read(context, |reader, sheet| reader.scroll(motion, sheet));
    }

    pub(crate) fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        let link = self.chosen_link(context);
        match action {
            _ if let Some(motion) = Motion::of(action) => self.step(motion, context),
            Action::Mark => self.step(Motion::Screens(1), context),
            Action::Open if let Some(href) = link => out.intend(Intent::Follow(href.to_owned())),
            Action::Open | Action::NextLink | Action::PreviousLink => {
                let forward = action != Action::PreviousLink;
                self.landing = Landing::Done;
                self.read(context, |reader, sheet| reader.step_link(forward, sheet));
            }
            Action::Next | Action::Previous => {
                self.read(context, |reader, sheet| {
                    reader.step_match(action == Action::Next, sheet);
                });
            }
            Action::Close => self.read(context, |reader, _| reader.link = None),
            Action::Copy => links::copy(link, context, out),
            Action::CopyAll if let Some(sheet) = self.sheet(context) => {
                let what = if self.shows_source { "the page's source" } else { "the page's text" };
                out.copy(sheet.document.text(), what);
            }
            Action::Links if let Some(visit) = context.require_visit(out) => {
                out.show(links::of_page(visit));
            }
            Action::Form if let Some(visit) = context.require_visit(out) => {
                out.show(forms::of_page(visit));
            }
            Action::Source if context.require_visit(out).is_some() => self.shows_source ^= true,
            _ => {}
        }
    }

    /// A first click chooses a link or a person, and a second follows the link.
    pub(crate) fn click(
        &mut self,
        at: Position,
        context: &Context,
        out: &mut Outbox,
    ) -> Option<()> {
        let (area, sheet) = (inside(self.area), self.sheet(context)?);
        let row = self.reader().rows(sheet).into_iter().nth(row_at(area, at)?)??;
        let offset = row.offset_at(sheet.document, (at.x - area.x).into())?;
        let link = sheet.document.links_in(&(offset..offset + 1)).next();
        if link.is_some() && link == self.reader().link {
            self.act(Action::Open, context, out);
        } else if !self.shows_source {
            self.text.link = link;
            out.intend(Intent::SelectMentioned(offset));
        }
        Some(())
    }

    pub(crate) fn chosen_link<'a>(&self, context: &'a Context) -> Option<&'a str> {
        Some(&self.sheet(context)?.document.links().get(self.reader().link?)?.href)
    }

    pub(crate) fn choose_last_link(&mut self, visit: &Visit) {
        self.text.link = visit.text().links().len().checked_sub(1);
    }

    pub(crate) fn search(&self) -> &str {
        &self.reader().search.typed
    }

    pub(crate) fn set_search(&mut self, typed: &str, context: &Context) {
        self.landing = Landing::Done;
        self.read(context, |reader, sheet| reader.set_search(typed, sheet));
    }

    pub(crate) fn is_searching(&self, context: &Context) -> bool {
        self.sheet(context).is_some_and(|sheet| self.reader().search.is_unfinished(sheet))
    }

    pub(crate) fn continue_search(&mut self, context: &Context) {
        if self.is_searching(context) {
            self.read(context, Reader::continue_search);
        }
    }

    /// Returns whether the person has such a mention on this page.
    pub(crate) fn show_mention(
        &mut self,
        index: usize,
        person: Option<&Person>,
        context: &Context,
    ) -> bool {
        let mention = person.and_then(|person| person.mentions.get(index));
        let place = mention.zip(context.visit.as_ref());
        let range = place.and_then(|(&mention, visit)| visit.text().locate(mention));
        self.mention = range.as_ref().map(|_| index);
        if let Some(range) = &range {
            (self.shows_source, self.landing) = (false, Landing::Done);
            self.read(context, |reader, sheet| {
                reader.link = sheet.document.links_in(range).next();
                reader.reveal(range, sheet);
            });
        }
        range.is_some()
    }

    pub(crate) fn step_mention(
        &mut self,
        forward: bool,
        person: Option<&Person>,
        context: &Context,
        out: &mut Outbox,
    ) {
        let count = person.map_or(0, |person| person.mentions.len());
        let next = match (self.mention, forward) {
            _ if count == 0 => {
                return out.tell("There is no mention to go to in this page's text.");
            }
            (None, true) => 0,
            (Some(current), true) => current + 1,
            (current, false) => current.unwrap_or(0) + count - 1,
        };
        self.show_mention(next % count, person, context);
    }

    /// Follows a link to a place on this page.
    pub(crate) fn jump_to(&mut self, fragment: String, visit: &Visit, out: &mut Outbox) {
        let means_top = fragment.is_empty() || fragment.eq_ignore_ascii_case("top");
        let place = visit.text().anchor(&fragment).or(means_top.then_some(0));
        if place.is_none() && visit.view == View::Article {
            return out.warn(format!("The part named #{fragment} is not in the article."));
        } else if place.is_none() && !visit.is_listening {
            return out.warn(format!("This page has no part named #{fragment}."));
        }
        self.jumps[0].push(self.text.top);
        self.jumps[1].clear();
        self.shows_source = false;
        self.landing = place.map_or(Landing::Fragment(fragment), Landing::Offset);
    }

    /// Returns whether there was a jump within the page to take back, or to make again.
    pub(crate) fn retrace_jump(&mut self, forward: bool) -> bool {
        let Some(top) = self.jumps[usize::from(forward)].pop() else {
            return false;
        };
        self.jumps[usize::from(!forward)].push(std::mem::replace(&mut self.text.top, top));
        true
    }

    pub(crate) fn aim_at_fragment(&mut self, name: String) {
        self.landing = Landing::Fragment(name);
    }

    pub(crate) fn aim_at_mention(&mut self) {
        self.landing = Landing::Mention;
    }

    pub(crate) fn is_aimed_at_mention(&self) -> bool {
        matches!(self.landing, Landing::Mention)
    }

    /// Scrolls to what it is aimed at, if that has arrived.
    pub(crate) fn land(&mut self, person: Option<&Person>, context: &Context) {
        let (Some(visit), Some(sheet)) = (&context.visit, self.sheet(context)) else {
            return;
        };
        let top = match &self.landing {
            Landing::Done => return,
            Landing::MainContent => {
                sheet.main_start().filter(|&start| is_worth_scrolling(start, sheet))
            }
            Landing::Fragment(name) => sheet.document.anchor(name),
            Landing::Offset(top) => Some(*top).filter(|&top| top < sheet.document.text().len()),
            Landing::Mention => self.show_mention(0, person, context).then_some(self.text.top),
        };
        if let Some(top) = top {
            self.read(context, |reader, sheet| reader.scroll_to(top, sheet));
        }
        if top.is_some() || !(visit.is_listening || visit.awaits_article()) {
            self.landing = Landing::Done;
        }
    }

    pub(crate) fn offers(&self, context: &Context) -> Vec<Offer> {
        let has_link = self.chosen_link(context).is_some();
        vec![
            Action::Open.offer().when(has_link),
            Action::Next.offer().when(!self.search().is_empty()),
            Action::Filter.offer_as("search"),
            context.article_offer(),
            Action::NextLink.offer(),
            Action::Links.offer(),
            context.form_offer(),
            Action::NextPane.offer(),
            Action::Zoom.offer(),
            Action::Source.offer(),
            Action::Copy.offer_as("copy link").when(has_link),
            Action::Browser.offer(),
        ]
    }
}

/// Not if the page fits, or has little more than its title above `start`.
fn is_worth_scrolling(start: usize, sheet: Sheet<'_>) -> bool {
    let third_line = sheet.lines_from(0).nth(2);
    third_line.is_some_and(|line| line.start < start) && Reader::default().below(sheet).is_some()
}
