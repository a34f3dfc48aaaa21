//! Adding, editing, merging and dismissing rows, and undoing that.

use std::sync::Arc;

use super::NamesPane;
use super::changes::Change;
use super::marks::Marks;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::Action;
use crate::explorer::overlays::person;
use crate::explorer::visit::{Additions, Kind};
use crate::names::fold;
use crate::people::{Correction, Roster};

impl NamesPane {
    pub(super) fn start_correction(&mut self, action: Action, context: &Context, out: &mut Outbox) {
        let roster = Arc::clone(&self.list().roster);
        match (action, self.list().selected()) {
            _ if context.kind() == Kind::Matches => {
                out.warn("Only people can be corrected or dismissed. Change the pattern instead.");
            }
            (Action::Add, _) => out.show(person::ask_whom_to_add()),
            (Action::Merge, _) => {
                let (roster, entries) = self.marked(context).unwrap_or_default();
                match Correction::merge(&roster, &entries) {
                    Ok(merge) => {
                        self.marks[Kind::People as usize] = Marks::default();
                        self.correct(merge, context, out);
                    }
                    Err(why) => {
                        out.warn(format!("{why} {}", context.press(Action::Mark, "mark a row")));
                    }
                }
            }
            (Action::Correct, Some(entry)) => out.show(person::edit(roster, entry)),
            (Action::Dismiss, Some(entry)) => {
                self.marks[Kind::People as usize].set(&roster, entry, false);
                let name = roster.entries()[entry].person.name().to_owned();
                self.changes.make(Change::Dismissal(name), context, out);
                out.intend(Intent::ShowMention(0));
            }
            _ => {}
        }
    }

    pub(crate) fn correct(&mut self, correction: Correction, context: &Context, out: &mut Outbox) {
        self.to_select = Some(correction.name().to_owned());
        self.changes.make(Change::Correction(correction), context, out);
    }

    pub(super) fn undo(&mut self, out: &mut Outbox) {
        match self.changes.take_back(|_| true, out) {
            Some(change) => self.to_select = Some(change.name().to_owned()),
            None => out.tell("There is nothing to undo."),
        }
    }

    /// For a row of the list of changes, which is then shown anew.
    pub(crate) fn revoke(&mut self, words: &str, context: &Context, out: &mut Outbox) {
        self.changes.take_back(|change| change.to_string() == words, out);
        out.show(self.changes.list(context));
    }

    pub(crate) fn additions(&self) -> &Additions {
        &self.changes.additions
    }

    /// Says so if the open page, just searched for the name that was added, does not have it.
    pub(crate) fn check_addition(&mut self, found: &Roster, out: &mut Outbox) {
        if let Some(name) = self.to_select.take_if(|name| entry_named(found, name).is_none()) {
            out.warn(format!(
                "Added {name}, who is not on this page. Pages that have the name will list it."
            ));
        }
    }
}

pub(super) fn entry_named(roster: &Roster, name: &str) -> Option<usize> {
    let folded = fold(name);
    let has_form = || roster.entries().iter().position(|entry| entry.person.naming.has_form(name));
    (0..roster.entries().len()).find(|&entry| roster.folded_name(entry) == folded).or_else(has_form)
}
