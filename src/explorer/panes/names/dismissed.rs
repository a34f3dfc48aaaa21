//! The names that the user dismissed as wrong.

use std::collections::HashSet;
use std::sync::Arc;

use crate::explorer::effect::SystemWork;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::overlays::{List, Row, Topic};
use crate::store::folded_names;

#[derive(Default)]
pub(super) struct Dismissed {
    /// Oldest first.
    names: Vec<String>,
    folded: Arc<HashSet<String>>,
}

impl Dismissed {
    pub(super) fn new(names: Vec<String>) -> Self {
        Self { folded: folded_names(&names), names }
    }

    pub(super) fn folded(&self) -> Arc<HashSet<String>> {
        Arc::clone(&self.folded)
    }

    pub(super) fn add(&mut self, name: &str, context: &Context, out: &mut Outbox) {
        self.names.push(name.to_owned());
        self.folded = folded_names(&self.names);
        out.tell(format!("Dismissed {name} for good. {}", context.press(Action::Undo, "undo")));
        out.effect(SystemWork::Dismiss(name.to_owned()));
    }

    pub(super) fn remove(&mut self, name: &str, out: &mut Outbox) {
        self.names.retain(|known| known != name);
        self.folded = folded_names(&self.names);
        out.tell(format!("{name} is back."));
        out.effect(SystemWork::Restore(name.to_owned()));
    }

    pub(super) fn undo(&self, out: &mut Outbox) {
        match self.names.last() {
            Some(name) => out.intend(Intent::Restore(name.clone())),
            None => out.tell("No name is dismissed."),
        }
    }

    pub(super) fn list(&self, context: &Context) -> List {
        const OFFERS: &[Offer] = &[Action::Open.offer_as("bring back"), Action::Filter.offer()];
        let act = |action, name: &str, _: &Context, out: &mut Outbox| {
            if action == Action::Open {
                out.close();
                out.intend(Intent::Restore(name.to_owned()));
                out.intend(Intent::Act(Action::Dismissed));
            }
        };
        let topic = Topic { has_detail: false, offers: OFFERS, act: Box::new(act) };
        let advice = context.press(Action::Dismiss, "dismiss a row of Names");
        List::new("Dismissed names", topic, self.names.iter().rev().map(Row::plain))
            .when_empty(format!("No name is dismissed. {advice}"))
    }
}
