//! The Names pane: which list it shows, and what the user does with it.

mod changes;
mod correcting;
mod draw;
mod export;
mod list;
mod marks;

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::overlays::{Question, links};
use crate::explorer::visit::{Kind, View, Visit};
use crate::explorer::widgets::area::{length, row_at, rows_and_detail, split_bottom, split_top};
use crate::explorer::widgets::{Cursor, Motion, break_lines};
use crate::names::{DEFAULT_MIN_SCORE, compile_pattern};
use crate::people::{Correction, Entry, Person, Query, Roster, Sort};
use changes::{Changes, Corrected};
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
    changes: Changes,
    /// The lists of the open page and of all pages.
    here: Corrected,
    everywhere: Corrected,
    /// The name that was just corrected, until its row is there or the user moves on.
    to_select: Option<String>,
    marks: [Marks; Kind::ALL.len()],
    gathered: [Arc<Roster>; Kind::ALL.len()],
    /// Why names may be missing.
    caution: Option<String>,
    area: Rect,
}

impl NamesPane {
    pub(crate) fn new(corrections: Vec<Correction>, dismissed: Vec<String>) -> Self {
        Self { changes: Changes::new(corrections, dismissed), ..Self::default() }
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
            searches_roles: true,
            min_score: if self.shows_doubtful { 0.0 } else { DEFAULT_MIN_SCORE },
            ignored: if is_people { Arc::clone(&self.changes.dismissed) } else { Arc::default() },
            ..Query::default()
        }
    }

    /// Catches up with a newer list or another query. It costs nothing if there is neither.
    pub(crate) fn follow(&mut self, context: &Context, out: &mut Outbox) {
        let (kind, query) = (context.kind(), self.query(context));
        let changes = Some(&self.changes).filter(|_| kind == Kind::People);
        self.everywhere.follow(&self.gathered[kind as usize], changes);
        if let Some(found) = context.roster() {
            self.here.follow(found, changes);
            self.marks[kind as usize].follow(&self.here.shown);
        }
        let roster = Arc::clone(if self.shows_all_pages {
            &self.everywhere.shown
        } else {
            &self.here.shown
        });
        let is_new = self.list_mut().show(roster, query);
        let wanted = self.to_select.as_ref().filter(|_| is_new);
        let entry = wanted.and_then(|name| correcting::entry_named(&self.list().roster, name));
        if entry.is_some_and(|entry| self.list_mut().select(entry)) {
            self.to_select = None;
            out.intend(Intent::ShowMention(0));
        }
        let visit =
            context.visit.as_ref().filter(|_| kind == Kind::People && !self.shows_all_pages);
        self.caution = visit.and_then(|visit| visit.exchange.summary.untagged_script.clone());
    }

    /// The caution, the rows and the details.
    fn areas(&self) -> [Rect; 3] {
        let (mut rows, mut detail) = rows_and_detail(self.area);
        if self.list().widths.role > 0 && rows.height > 3 * detail.height {
            (rows, detail) = split_bottom(rows.union(detail), detail.height + 1);
        }
        let lines =
            self.caution.as_ref().map_or(0, |text| break_lines(text, rows.width.into()).len() + 1);
        let (caution, rows) = split_top(rows, length(lines).min(rows.height / 2));
        [caution, rows, detail]
    }

    pub(crate) fn place(&mut self, area: Rect) {
        self.area = area;
        self.apply(Motion::Rows(0));
    }

    fn apply(&mut self, motion: Motion) {
        let height = self.areas()[1].height.into();
        let list = self.list_mut();
        list.cursor.apply(motion, list.rows.len(), height);
    }

    pub(crate) fn step(&mut self, motion: Motion, out: &mut Outbox) {
        self.to_select = None;
        self.apply(motion);
        out.intend(Intent::ShowMention(0));
    }

    /// Gives up the list of the page that is left.
    pub(crate) fn leave_page(&mut self) -> NameList {
        self.to_select = None;
        std::mem::take(&mut self.this_page)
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
    pub(crate) fn selected_here(&self) -> Option<&Person> {
        let (list, roster) = (self.list(), self.roster_here());
        let index = if self.shows_all_pages {
            let (entry, here) = (list.selected_entry()?, &roster.pages().first()?.source);
            entry.appearances().find(|found| list.roster.pages()[found.page].source == *here)?;
            roster.find(&entry.person)
        } else {
            list.selected()
        };
        Some(&roster.entries().get(index?)?.person)
    }

    pub(crate) fn link_of_selected<'a>(&'a self, context: &'a Context) -> Option<&'a str> {
        context.visit.as_ref()?.link_of(self.selected_here()?)
    }

    /// The corrected list of the page that is open.
    pub(crate) fn roster_here(&self) -> &Roster {
        &self.here.shown
    }

    /// Selects whoever is mentioned at this offset of the text, and gives the mention's number.
    pub(crate) fn select_mentioned(&mut self, offset: usize, context: &Context) -> Option<usize> {
        let (document, roster) = (context.visit.as_ref()?.text(), Arc::clone(&self.here.shown));
        let is_here = |mention| document.locate(mention).is_some_and(|name| name.contains(&offset));
        let mentions = roster.mentions_in(document.paragraph_at(offset));
        let (mention, entry) = mentions.iter().find(|(mention, _)| is_here(*mention))?;
        let (person, list) = (&roster.entries()[*entry].person, self.list_mut());
        list.select(list.roster.find(person)?)
            .then(|| person.mentions.binary_search(mention).unwrap_or(0))
    }

    pub(crate) fn act(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        match action {
            _ if let Some(motion) = Motion::of(action) => self.step(motion, out),
            Action::Open => self.open(context, out),
            Action::Mark => self.toggle_mark(context, out),
            Action::ClearMarks => self.marks[context.kind() as usize] = Marks::default(),
            Action::Copy | Action::CopyAll | Action::CopyTable => self.copy(action, context, out),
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
            Action::Add | Action::Correct | Action::Merge | Action::Dismiss => {
                self.start_correction(action, context, out);
            }
            Action::Undo => self.undo(out),
            Action::Dismissed => out.show(self.changes.list(context)),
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
        match row_at(self.areas()[1], at) {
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

    pub(crate) fn offers(&self, context: &Context) -> Vec<Offer> {
        let (visit, all_pages) = (context.visit.as_ref(), self.shows_all_pages);
        let has_next_page = !all_pages && visit.is_some_and(|visit| visit.next_page().is_some());
        if self.list().listed == 0 {
            return vec![
                Action::Render.offer().when(context.advice_on_scripts().is_some()),
                context
                    .article_offer()
                    .when(visit.is_some_and(|visit| visit.view == View::Article)),
                context.form_offer(),
                Action::EditAddress.offer(),
                Action::NextPane.offer(),
                Action::Add.offer().when(visit.is_some_and(Visit::has_text)),
                Action::Reload.offer().when(visit.is_some()),
            ];
        }
        vec![
            Action::Open.offer_as("pages").when(all_pages),
            Action::Filter.offer(),
            Action::Copy.offer(),
            Action::Merge.offer().when(self.marks[Kind::People as usize].count() > 1),
            Action::Paginate.offer().when(has_next_page),
            context.article_offer().when(!all_pages && visit.is_some()),
            Action::Save.offer(),
            Action::EditAddress.offer(),
            Action::NextPane.offer(),
            Action::CopyAll.offer(),
            Action::CopyTable.offer().when(self.list().widths.role > 0),
            Action::Mark.offer(),
            Action::Open.offer().when(!all_pages && self.link_of_selected(context).is_some()),
            Action::Sort.offer(),
            Action::Correct.offer(),
            Action::Dismiss.offer(),
            if all_pages { Action::Scope.offer_as("this page") } else { Action::Scope.offer() },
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
