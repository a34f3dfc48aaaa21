//! The Names pane: which list it shows, and what the user does with it.

mod dismissed;
mod draw;
mod export;
mod list;
mod marks;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::overlays::{Question, links};
use crate::explorer::visit::Kind;
use crate::explorer::widgets::area::{row_at, rows_and_detail};
use crate::explorer::widgets::{Cursor, Motion};
use crate::names::{DEFAULT_MIN_SCORE, compile_pattern};
use crate::people::{Entry, Person, Query, Roster, Sort};
use dismissed::Dismissed;
pub(crate) use draw::Surroundings;
pub(crate) use list::NameList;
use marks::Marks;

/// Arrays are indexed by [`Kind`].
#[derive(Default)]
pub(crate) struct NamesPane {
    /// It goes into the trail with its page. All else stays the same from page to page.
    pub this_page: NameList,
    all_pages: NameList,
    pub shows_all_pages: bool,
    shows_doubtful: bool,
    sort: Sort,
    dismissed: Dismissed,
    marks: [Marks; Kind::ALL.len()],
    gathered: [Arc<Roster>; Kind::ALL.len()],
    area: Rect,
}

impl NamesPane {
    pub(crate) fn new(dismissed: Vec<String>) -> Self {
        Self { dismissed: Dismissed::new(dismissed), ..Self::default() }
    }

    fn list(&self) -> &NameList {
        if self.shows_all_pages { &self.all_pages } else { &self.this_page }
    }

    fn list_mut(&mut self) -> &mut NameList {
        if self.shows_all_pages { &mut self.all_pages } else { &mut self.this_page }
    }

    /// Without a filter, which each list has its own of.
    pub(crate) fn query(&self, context: &Context) -> Query {
        let is_people = context.kind() == Kind::People;
        Query {
            sort: self.sort,
            min_score: if self.shows_doubtful { 0.0 } else { DEFAULT_MIN_SCORE },
            ignored: if is_people { self.dismissed.folded() } else { Arc::default() },
            ..Query::default()
        }
    }

    /// Catches up with a newer list or another query. It costs nothing if there is neither.
    pub(crate) fn follow(&mut self, context: &Context) {
        let kind = context.kind() as usize;
        if let Some(roster) = context.roster() {
            self.marks[kind].follow(roster);
        }
        let roster =
            if self.shows_all_pages { Some(&self.gathered[kind]) } else { context.roster() };
        if let Some(roster) = roster.cloned() {
            let query = self.query(context);
            self.list_mut().show(roster, query);
        }
    }

    pub(crate) fn place(&mut self, area: Rect) {
        self.area = area;
        self.apply(Motion::Rows(0));
    }

    fn apply(&mut self, motion: Motion) {
        let height = rows_and_detail(self.area).0.height.into();
        let list = self.list_mut();
        list.cursor.apply(motion, list.rows.len(), height);
    }

    pub(crate) fn step(&mut self, motion: Motion, out: &mut Outbox) {
        self.apply(motion);
        out.intend(Intent::ShowMention(0));
    }

    pub(crate) fn take_gathered(&mut self, kind: Kind, roster: Arc<Roster>) {
        self.gathered[kind as usize] = roster;
    }

    pub(crate) fn forget_matches(&mut self) {
        self.marks[Kind::Matches as usize] = Marks::default();
        self.gathered[Kind::Matches as usize] = Arc::default();
    }

    pub(crate) fn filter(&self) -> &str {
        &self.list().filter
    }

    pub(crate) fn set_filter(&mut self, typed: &str, out: &mut Outbox) {
        self.list_mut().set_filter(typed);
        if !typed.is_empty() {
            out.intend(Intent::ShowMention(0));
        }
    }

    pub(crate) fn set_scope(&mut self, all_pages: bool, context: &Context, out: &mut Outbox) {
        self.shows_all_pages = all_pages;
        if !all_pages && self.sort == Sort::Pages {
            self.sort = Sort::Count;
        }
        gather_if_loading(context, out);
    }

    pub(crate) fn selected(&self) -> Option<(&Entry, &Roster)> {
        Some((self.list().selected_entry()?, &self.list().roster))
    }

    /// The selected person, as the page that is open has them.
    pub(crate) fn selected_here<'a>(&self, context: &'a Context) -> Option<&'a Person> {
        let (list, roster) = (self.list(), context.roster()?);
        let index = if self.shows_all_pages {
            let (entry, here) = (list.selected_entry()?, &roster.pages().first()?.source);
            entry.appearances().find(|found| list.roster.pages()[found.page].source == *here)?;
            roster.find(&entry.person)
        } else {
            list.selected()
        };
        Some(&roster.entries().get(index?)?.person)
    }

    pub(crate) fn link_of_selected<'a>(&self, context: &'a Context) -> Option<&'a str> {
        context.visit.as_ref()?.link_of(self.selected_here(context)?)
    }

    /// Returns whether they are shown.
    pub(crate) fn select(&mut self, person: &Person) -> bool {
        let list = self.list_mut();
        list.roster.find(person).is_some_and(|entry| list.select(entry))
    }

    pub(crate) fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        match action {
            _ if let Some(motion) = Motion::of(action) => self.step(motion, out),
            Action::Open => self.open(context, out),
            Action::Mark => self.toggle_mark(context, out),
            Action::ClearMarks => self.marks[context.kind() as usize] = Marks::default(),
            Action::Copy | Action::CopyAll => self.copy(action, context, out),
            Action::Save => self.ask_where_to_save(context, out),
            Action::Sort => self.sort = self.sort.next(self.shows_all_pages),
            Action::Scope if context.require_visit(out).is_some() => {
                self.set_scope(!self.shows_all_pages, context, out);
            }
            Action::Doubtful => {
                self.shows_doubtful ^= true;
                let state = if self.shows_doubtful { "shown, each with a ?" } else { "hidden." };
                out.tell(format!("Doubtful candidates are {state}"));
            }
            Action::Dismiss => self.dismiss(context, out),
            Action::Undo => self.dismissed.undo(out),
            Action::Dismissed => out.show(self.dismissed.list(context)),
            Action::Pattern => out.show(ask_for_pattern(context)),
            _ => {}
        }
    }

    /// A first click chooses a row, and a second opens it. The first row is selected from the
    /// start, so `was_chosen` says whether anyone chose it.
    pub(crate) fn click(
        &mut self,
        at: Position,
        was_chosen: bool,
        context: &Context,
        out: &mut Outbox,
    ) {
        let Cursor { selected, top } = self.list().cursor;
        match row_at(rows_and_detail(self.area).0, at) {
            Some(row) if was_chosen && top + row == selected => self.open(context, out),
            Some(row) => self.step(Motion::Shown(row), out),
            None => {}
        }
    }

    /// Follows the person's own link, or else goes to where they are named.
    fn open(&self, context: &Context, out: &mut Outbox) {
        match (self.selected(), self.link_of_selected(context)) {
            (None, _) => {}
            (Some((entry, roster)), _) if self.shows_all_pages => {
                out.show(links::pages_naming(entry, roster));
            }
            (_, Some(href)) => out.intend(Intent::Follow(href.to_owned())),
            (_, None) => out.intend(Intent::GoToMention),
        }
    }

    fn toggle_mark(&mut self, context: &Context, out: &mut Outbox) {
        if let Some(entry) = self.list().selected() {
            let roster = Arc::clone(&self.list().roster);
            let marks = &mut self.marks[context.kind() as usize];
            marks.set(&roster, entry, !marks.has(&roster, entry));
            gather_if_loading(context, out);
        }
    }

    fn dismiss(&mut self, context: &Context, out: &mut Outbox) {
        let Some(entry) = self.list().selected() else {
            return;
        };
        if context.kind() == Kind::Matches {
            return out.warn("Only people can be dismissed. Narrow the pattern instead.");
        }
        let roster = Arc::clone(&self.list().roster);
        self.marks[context.kind() as usize].set(&roster, entry, false);
        self.dismissed.add(&roster.entries()[entry].person.name, context, out);
        out.intend(Intent::ShowMention(0));
    }

    pub(crate) fn restore(&mut self, name: &str, context: &Context, out: &mut Outbox) {
        self.dismissed.remove(name, out);
        self.follow(context);
        let list = self.list_mut();
        let entry = list.roster.entries().iter().position(|entry| entry.person.name == name);
        entry.map(|entry| list.select(entry));
    }

    pub(crate) fn offers(&self, context: &Context) -> Vec<Offer> {
        if self.list().listed == 0 {
            let reload = Action::Reload.offer().when(context.visit.is_some());
            return vec![Action::EditAddress.offer(), Action::NextPane.offer(), reload];
        }
        let all_pages = self.shows_all_pages;
        vec![
            Action::Open.offer_as("pages").when(all_pages),
            Action::Filter.offer(),
            Action::Copy.offer(),
            Action::Save.offer(),
            Action::EditAddress.offer(),
            Action::NextPane.offer(),
            Action::CopyAll.offer(),
            Action::Mark.offer(),
            Action::Open.offer().when(!all_pages && self.link_of_selected(context).is_some()),
            Action::Next.offer_as("mention"),
            Action::Sort.offer(),
            if all_pages { Action::Scope.offer_as("this page") } else { Action::Scope.offer() },
            Action::Dismiss.offer(),
            Action::Gather.offer(),
        ]
    }
}

/// A page joins the list of all pages by itself only when it has ended.
fn gather_if_loading(context: &Context, out: &mut Outbox) {
    if let Some(visit) = context.visit.as_ref().filter(|visit| visit.is_listening) {
        out.gather_visit(visit);
    }
}

fn ask_for_pattern(context: &Context) -> Question {
    let text = r"List the matches of a regular expression, such as \S+@\S+. Leave it empty to list people again.";
    let current = context.pattern.as_ref().map_or("", |pattern| pattern.as_str());
    Question::line("Pattern", text, current, |typed, out| {
        let pattern = (!typed.is_empty()).then(|| compile_pattern(typed)).transpose();
        out.intend(Intent::SetPattern(pattern.map_err(|error| error.to_string())?));
        Ok(())
    })
}
