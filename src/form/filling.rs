//! A form with the values that the user has given it so far.

use crate::page::{Field, FieldKind, Form};

/// Fields are known by their place in [`Form::fields`]. What a browser would not let the user
/// change stays as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Filling(Form);

impl Filling {
    /// Starts as a browser shows the form: one choice in a menu, and one button of a radio group.
    pub(crate) fn new(form: Form) -> Self {
        let mut filling = Self(form);
        let mut checked_groups = std::collections::HashSet::new();
        // Of several that claim to be chosen, the last is.
        for field in filling.0.fields.iter_mut().rev() {
            match &mut field.kind {
                FieldKind::Radio { is_checked } if *is_checked && !field.name.is_empty() => {
                    *is_checked = checked_groups.insert(field.name.clone());
                }
                FieldKind::Select { choices, is_multiple: false } => {
                    let chosen = choices.iter().rposition(|choice| choice.is_selected);
                    let chosen = chosen.or_else(|| choices.iter().position(|any| !any.is_disabled));
                    for (index, choice) in choices.iter_mut().enumerate() {
                        choice.is_selected = Some(index) == chosen;
                    }
                }
                FieldKind::Text | FieldKind::Password => field.value = on_one_line(&field.value),
                FieldKind::File => field.value.clear(),
                _ => {}
            }
        }
        filling
    }

    /// With the current values, checks and choices in its fields.
    pub(crate) fn form(&self) -> &Form {
        &self.0
    }

    pub(crate) fn set_text(&mut self, field: usize, text: &str) {
        let Some(field) = self.enabled(field).filter(|field| !field.is_read_only) else {
            return;
        };
        match field.kind {
            FieldKind::Text | FieldKind::Password => field.value = on_one_line(text),
            FieldKind::TextArea => text.clone_into(&mut field.value),
            _ => {}
        }
    }

    /// Turns a checkbox on or off, or picks a radio button.
    pub(crate) fn toggle(&mut self, field: usize) {
        let group = match self.enabled(field) {
            Some(Field { kind: FieldKind::Checkbox { is_checked }, .. }) => {
                *is_checked ^= true;
                return;
            }
            Some(Field { kind: FieldKind::Radio { .. }, name, .. }) => name.clone(),
            _ => return,
        };
        for (index, other) in self.0.fields.iter_mut().enumerate() {
            if let FieldKind::Radio { is_checked } = &mut other.kind
                && other.name == group
            {
                *is_checked = index == field;
            }
        }
    }

    /// Picks a choice of a menu. Where several can be picked, it turns that one on or off.
    pub(crate) fn choose(&mut self, field: usize, choice: usize) {
        if let Some(Field { kind: FieldKind::Select { choices, is_multiple }, .. }) =
            self.enabled(field)
            && choices.get(choice).is_some_and(|choice| !choice.is_disabled)
        {
            if !*is_multiple {
                for other in choices.iter_mut() {
                    other.is_selected = false;
                }
            }
            choices[choice].is_selected ^= true;
        }
    }

    /// The button that Enter in a field presses. Without one the form is sent all the same.
    pub(crate) fn default_button(&self) -> Option<usize> {
        let is_button =
            |field: &Field| matches!(field.kind, FieldKind::Submit(_) | FieldKind::Image(_));
        self.0.fields.iter().position(is_button)
    }

    fn enabled(&mut self, field: usize) -> Option<&mut Field> {
        self.0.fields.get_mut(field).filter(|field| !field.is_disabled)
    }
}

fn on_one_line(text: &str) -> String {
    text.replace(['\r', '\n'], "")
}
