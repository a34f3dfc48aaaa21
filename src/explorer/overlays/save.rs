//! Asks where to save rows, and what to do if that does not work.

use super::question::Question;
use crate::explorer::effect::{Save, SystemWork};
use crate::explorer::interface::Outbox;
use crate::explorer::message::Saving;

pub(crate) fn ask(save: Save) -> Question {
    let text = format!(
        "Save {} to this file. A name that ends in .csv or .json chooses that format.",
        save.kind.count(save.rows.len())
    );
    Question::line("Save", text, &save.path.clone(), move |typed, out| {
        if typed.trim().is_empty() {
            return Err("type a name first".to_owned());
        }
        out.effect(SystemWork::Save(Save { path: typed.trim().to_owned(), ..save.clone() }));
        Ok(())
    })
}

pub(crate) fn take_outcome(save: Save, outcome: Saving, out: &mut Outbox) {
    match outcome {
        Saving::Done => {
            out.tell(format!("Saved {} to {}", save.kind.count(save.rows.len()), save.path));
        }
        Saving::Failed(why) => {
            out.warn(why);
            out.show(ask(save));
        }
        Saving::FileExists => {
            out.show(ask(save.clone()));
            let text = format!("{} exists already. Overwrite it?", save.path);
            out.show(Question::yes_or_no("Overwrite?", &text, move |out| {
                out.close();
                out.effect(SystemWork::Save(Save { overwrites: true, ..save.clone() }));
            }));
        }
    }
}
