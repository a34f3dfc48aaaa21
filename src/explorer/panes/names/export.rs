//! Copying and saving rows.

use std::sync::Arc;

use super::NamesPane;
use crate::explorer::effect::Save;
use crate::explorer::interface::{Context, Outbox};
use crate::explorer::keys::Action;
use crate::explorer::overlays::save;
use crate::people::{Layout, Query, Roster, pasteable};

/// A list, and indices of its entries.
type Rows = (Arc<Roster>, Vec<usize>);

impl NamesPane {
    pub(super) fn copy(&self, action: Action, context: &Context, out: &mut Outbox) {
        let list = self.list();
        let selected = || Some((Arc::clone(&list.roster), vec![list.selected()?]));
        let chosen = match action {
            Action::Copy => self.marked(context).or_else(selected),
            _ => self.shown(),
        };
        let Some((roster, rows)) = chosen else {
            return out.warn("There is no name to copy.");
        };
        if action == Action::CopyTable {
            let what = format!("{} with roles", context.kind().count(rows.len()));
            return out.copy(&pasteable(&roster, &rows), what);
        }
        let names: Vec<&str> =
            rows.iter().map(|&row| roster.entries()[row].person.name()).collect();
        let what = match names[..] {
            [name] => name.to_owned(),
            _ => context.kind().count(names.len()),
        };
        out.copy(&names.join("\n"), what);
    }

    pub(super) fn ask_where_to_save(&self, context: &Context, out: &mut Outbox) {
        let Some((roster, rows)) = self.marked(context).or_else(|| self.shown()) else {
            return out.warn("There is no name to save.");
        };
        let path = "names.txt".to_owned();
        out.show(save::dialog(Save {
            path,
            roster,
            rows,
            kind: context.kind(),
            layout: Layout::default(),
            appends: false,
            overwrites: false,
        }));
    }

    fn shown(&self) -> Option<Rows> {
        let list = self.list();
        (!list.rows.is_empty()).then(|| (Arc::clone(&list.roster), list.rows.clone()))
    }

    /// Whatever the filter. If some were marked on other pages, from the list of all pages.
    pub(super) fn marked(&self, context: &Context) -> Option<Rows> {
        let kind = context.kind() as usize;
        let marks = Some(&self.marks[kind]).filter(|marks| marks.count() > 0)?;
        let query = Query { sort: self.sort, ..Query::default() };
        let within = |roster: &Arc<Roster>| {
            let mut rows = roster.rows(&query);
            rows.retain(|&entry| marks.has(roster, entry));
            (Arc::clone(roster), rows)
        };
        let here = within(&self.list().roster);
        if here.1.len() >= marks.count() {
            return Some(here);
        }
        let everywhere = within(&self.everywhere.shown);
        Some(if everywhere.1.len() > here.1.len() { everywhere } else { here })
            .filter(|(_, rows)| !rows.is_empty())
    }
}
