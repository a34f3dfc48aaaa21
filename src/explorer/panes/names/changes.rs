//! What the user has put right, oldest first: corrections and dismissed names, undone alike.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use crate::explorer::effect::SystemWork;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::overlays::{List, Row, Topic};
use crate::explorer::visit::Additions;
use crate::names::fold;
use crate::people::{AddedNames, Correction, Roster, corrected};
use crate::store::folded_names;

#[derive(Clone)]
pub(super) enum Change {
    Dismissal(String),
    Correction(Correction),
}

impl Change {
    /// The name of the row that it concerns.
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Dismissal(name) => name,
            Self::Correction(correction) => correction.name(),
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dismissal(name) => write!(out, "Dismissed {name}"),
            Self::Correction(correction) => correction.fmt(out),
        }
    }
}

#[derive(Default)]
pub(super) struct Changes {
    made: Vec<Change>,
    pub dismissed: Arc<HashSet<String>>,
    corrections: Arc<[Correction]>,
    pub additions: Additions,
}

impl Changes {
    pub(super) fn new(corrections: Vec<Correction>, dismissed: Vec<String>) -> Self {
        let corrections = corrections.into_iter().map(Change::Correction);
        let made = corrections.chain(dismissed.into_iter().map(Change::Dismissal)).collect();
        let mut changes = Self { made, ..Self::default() };
        changes.index();
        changes.additions.revision = usize::from(!changes.additions.names.is_empty());
        changes
    }

    fn index(&mut self) {
        let (mut dismissed, mut corrections) = (Vec::new(), Vec::new());
        for change in self.made.iter().cloned() {
            match change {
                Change::Dismissal(name) => dismissed.push(name),
                Change::Correction(correction) => corrections.push(correction),
            }
        }
        self.dismissed = folded_names(&dismissed);
        if *self.corrections != *corrections {
            self.additions.names = AddedNames::new(&corrections);
            self.corrections = corrections.into();
        }
    }

    pub(super) fn make(&mut self, change: Change, context: &Context, out: &mut Outbox) {
        match &change {
            Change::Dismissal(name) => out.effect(SystemWork::Dismiss(name.clone())),
            Change::Correction(correction) => {
                // The row that it makes would otherwise stay hidden.
                let name = fold(correction.name());
                self.take_back(
                    |old| matches!(old, Change::Dismissal(old) if fold(old) == name),
                    out,
                );
                self.additions.revision +=
                    usize::from(matches!(correction, Correction::Add { .. }));
                out.effect(SystemWork::Correct(correction.clone()));
            }
        }
        let lasting = if matches!(change, Change::Dismissal(_)) { " for good" } else { "" };
        out.tell(format!("{change}{lasting}. {}", context.press(Action::Undo, "undo")));
        self.made.push(change);
        self.index();
    }

    /// Undoes the latest change of this kind.
    pub(super) fn take_back(
        &mut self,
        is_meant: impl Fn(&Change) -> bool,
        out: &mut Outbox,
    ) -> Option<Change> {
        let change = self.made.remove(self.made.iter().rposition(is_meant)?);
        self.index();
        match change.clone() {
            Change::Dismissal(name) => {
                out.tell(format!("{name} is back."));
                out.effect(SystemWork::Restore(name));
            }
            Change::Correction(correction) => {
                out.tell(format!("Undone: {correction}."));
                out.effect(SystemWork::Uncorrect(correction));
            }
        }
        Some(change)
    }

    pub(super) fn list(&self, context: &Context) -> List {
        const OFFERS: &[Offer] = &[Action::Open.offer_as("undo"), Action::Filter.offer()];
        let act = |action, words: &str, _: &Context, out: &mut Outbox| {
            if matches!(action, Action::Open | Action::Undo | Action::Dismiss) {
                out.intend(Intent::Revoke(words.to_owned()));
            }
        };
        let topic = Topic { has_detail: false, offers: OFFERS, act: Box::new(act) };
        let [add, edit, merge, dismiss] =
            [Action::Add, Action::Correct, Action::Merge, Action::Dismiss]
                .map(|action| context.keymap.label(action));
        let rows = self.made.iter().rev().map(|change| Row::plain(&change.to_string()));
        List::new("Dismissed names and corrections", topic, rows).when_empty(format!(
            "There are none. In Names, {add} adds a person, {edit} edits one, {merge} merges the marked rows and {dismiss} dismisses a wrong one."
        ))
    }
}

/// A list as it was found, and as the corrections make it.
#[derive(Default)]
pub(super) struct Corrected {
    pub shown: Arc<Roster>,
    found: Arc<Roster>,
    applied: Option<Arc<[Correction]>>,
}

impl Corrected {
    /// It costs nothing unless the list or the corrections are new.
    pub(super) fn follow(&mut self, found: &Arc<Roster>, changes: Option<&Changes>) {
        let corrections = changes.map(|changes| &changes.corrections);
        let is_applied =
            self.applied.as_ref().map(|all| all.as_ptr()) == corrections.map(|all| all.as_ptr());
        if !is_applied || !Arc::ptr_eq(found, &self.found) {
            self.shown = corrected(found, corrections.map_or(&[], |all| all));
            (self.found, self.applied) = (Arc::clone(found), corrections.cloned());
        }
    }
}
