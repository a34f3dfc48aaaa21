//! Asks for a person who was missed, or for what is right about one.

use std::sync::Arc;

use super::dialog::{Dialog, Input, Row, Subject};
use super::question::Question;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::people::{Correction, Edit, Roster};

pub(crate) fn ask_whom_to_add() -> Question {
    let text = "Type the name as the page writes it. It will be listed on every page that has it.";
    Question::line("Add a person", text, "", |typed, out| {
        out.intend(Intent::Correct(Correction::add(typed)?));
        Ok(())
    })
}

struct Editing(Arc<Roster>, usize);

pub(crate) fn edit(roster: Arc<Roster>, entry: usize) -> Dialog {
    let person = &roster.entries()[entry].person;
    let row = |label, text: Option<&str>| {
        let advice = "Typing replaces the text, and ← or → keeps it. The change is kept for good.";
        Row::new(label, Input::line(text.unwrap_or_default()), advice)
    };
    let rows = vec![
        row("Name", Some(person.name())),
        row("Role", person.standing.role()),
        row("Affiliation", person.standing.affiliation()),
    ];
    let words = ["Edit".to_owned(), format!("Correct what is listed for {}.", person.name())];
    Dialog::new(words, "keep", rows, Editing(roster, entry))
}

impl Subject for Editing {
    fn submit(&self, rows: &[Row], _: usize, _: &Context, out: &mut Outbox) -> Result<(), String> {
        let [name, role, affiliation] = [0, 1, 2].map(|row| rows[row].text().to_owned());
        let correction = Correction::edit(&self.0, self.1, &Edit { name, role, affiliation })?;
        out.intend(Intent::Correct(correction));
        out.close();
        Ok(())
    }
}
