//! What the user does with the list: sort, mark, dismiss, copy and save.

use std::sync::Arc;

use super::{Kind, Marks};
use crate::explorer::app::{Action, App, Chore, Motion, Pane, Question, Save};
use crate::people::{Query, Roster, Sort};
use crate::store::folded_names;

impl App {
    pub(in crate::explorer::app) fn filter_names(&mut self, typed: &str) {
        let query = self.names.query();
        if let Some(list) = self.name_list_mut() {
            list.set_filter(typed, query);
        }
        if !typed.is_empty() {
            self.show_mention(0);
        }
    }

    pub(in crate::explorer::app) fn cycle_sort(&mut self) {
        self.names.sort = match self.names.sort {
            Sort::Page => Sort::Count,
            Sort::Count => Sort::Name,
            Sort::Name if self.names.shows_all_pages => Sort::Pages,
            Sort::Name | Sort::Pages => Sort::Page,
        };
        self.refresh_names();
    }

    pub(in crate::explorer::app) fn set_scope(&mut self, all_pages: bool) {
        self.names.shows_all_pages = all_pages;
        if !all_pages && self.names.sort == Sort::Pages {
            self.names.sort = Sort::Count;
        }
        if let Some(visit) = self.trail.current_mut() {
            visit.mention = None;
        }
        self.gather_if_loading();
        self.refresh_names();
    }

    pub(in crate::explorer::app) fn toggle_doubtful(&mut self) {
        self.names.shows_doubtful ^= true;
        self.refresh_names();
        self.tell(if self.names.shows_doubtful {
            "Doubtful candidates are shown, each with a ?"
        } else {
            "Doubtful candidates are hidden."
        });
    }

    pub(in crate::explorer::app) fn mark_name(&mut self) {
        let Some((roster, entry)) = self.selection() else {
            return;
        };
        let marks = &mut self.names.marks[self.names.kind() as usize];
        marks.set(&roster, entry, !marks.has(&roster, entry));
        self.gather_if_loading();
    }

    pub(in crate::explorer::app) fn clear_name_marks(&mut self) {
        self.names.marks[self.names.kind() as usize] = Marks::default();
    }

    fn gather_if_loading(&mut self) {
        if self.trail.current().is_some_and(|visit| visit.is_listening) {
            self.gather_current();
        }
    }

    pub(in crate::explorer::app) fn dismiss(&mut self) {
        let Some((roster, entry)) = self.selection() else {
            return;
        };
        if self.names.kind() == Kind::Matches {
            return self.warn("Only people can be dismissed. Narrow the pattern instead.");
        }
        let name = roster.entries()[entry].person.name.clone();
        self.names.marks[Kind::People as usize].set(&roster, entry, false);
        self.names.dismissed.push(name.clone());
        self.tell(format!(
            "Dismissed {name} for good. Press {} to undo.",
            self.keymap.label(Action::Undo)
        ));
        self.chore(Chore::Dismiss(name));
        self.refresh_dismissed();
        self.move_in(Pane::Names, Motion::Rows(0));
    }

    pub(in crate::explorer::app) fn undo_dismissal(&mut self) {
        match self.names.dismissed.last().cloned() {
            Some(name) => self.restore(name),
            None => self.tell("No name is dismissed."),
        }
    }

    pub(in crate::explorer::app) fn restore(&mut self, name: String) {
        self.names.dismissed.retain(|known| *known != name);
        self.refresh_dismissed();
        if let Some(list) = self.name_list_mut()
            && let Some(entry) =
                list.roster.entries().iter().position(|entry| entry.person.name == name)
        {
            list.select(entry);
        }
        self.tell(format!("{name} is back."));
        self.chore(Chore::Restore(name));
    }

    fn refresh_dismissed(&mut self) {
        self.names.folded_dismissed = folded_names(&self.names.dismissed);
        self.refresh_names();
    }

    pub(in crate::explorer::app) fn copy_names(&mut self, all: bool) {
        let selected = || self.selection().map(|(roster, entry)| (roster, vec![entry]));
        let chosen = if all { self.shown() } else { self.marked().or_else(selected) };
        let Some((roster, rows)) = chosen else {
            return self.warn("There is no name to copy.");
        };
        let names: Vec<&str> =
            rows.iter().map(|&row| roster.entries()[row].person.name.as_str()).collect();
        let what = match names[..] {
            [name] => name.to_owned(),
            _ => self.names.kind().count(names.len()),
        };
        self.copy(&names.join("\n"), what);
    }

    pub(in crate::explorer::app) fn ask_where_to_save(&mut self) {
        let Some((roster, rows)) = self.marked().or_else(|| self.shown()) else {
            return self.warn("There is no name to save.");
        };
        let save =
            Save { path: String::new(), roster, rows, kind: self.names.kind(), overwrites: false };
        self.ask(Question::Path(save), "names.txt");
    }

    fn selection(&self) -> Option<(Arc<Roster>, usize)> {
        let list = self.name_list()?;
        Some((Arc::clone(&list.roster), list.selected()?))
    }

    fn shown(&self) -> Option<(Arc<Roster>, Vec<usize>)> {
        let list = self.name_list().filter(|list| !list.rows.is_empty())?;
        Some((Arc::clone(&list.roster), list.rows.clone()))
    }

    /// Whatever the filter. If some were marked on other pages, from the list of all pages.
    fn marked(&self) -> Option<(Arc<Roster>, Vec<usize>)> {
        let marks = Some(self.names.marks()).filter(|marks| marks.count() > 0)?;
        let query = Query { sort: self.names.sort, ..Query::default() };
        let within = |roster: &Arc<Roster>| {
            let mut rows = roster.rows(&query);
            rows.retain(|&entry| marks.has(roster, entry));
            (Arc::clone(roster), rows)
        };
        let here = self.name_list().map(|list| within(&list.roster)).unwrap_or_default();
        if here.1.len() >= marks.count() {
            return Some(here);
        }
        let everywhere = within(&self.names.gathered[self.names.kind() as usize]);
        Some(if everywhere.1.len() > here.1.len() { everywhere } else { here })
            .filter(|(_, rows)| !rows.is_empty())
    }
}
