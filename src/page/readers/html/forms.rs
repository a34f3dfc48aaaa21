//! Gathers a document's forms. As in a browser, a field belongs to the form whose end tag has not
//! yet come, however the elements nest, unless it names another.

use std::collections::HashMap;
use std::mem;

use super::push_bounded;
use super::tag::{Attribute, Tag};
use crate::page::reference::{MAX_LABEL_BYTES, one_line};
use crate::page::{Choice, Field, FieldKind, Form, Submission};

/// Past this much in forms, fields and choices, no more are kept.
const MAX_BYTES: usize = 8 * 1024 * 1024;

enum Owner {
    Open(usize),
    Named(String),
}

struct Found {
    owner: Owner,
    id: String,
    field: Field,
}

/// Where the text that comes next belongs.
#[derive(Default, PartialEq)]
enum Filling {
    #[default]
    Nothing,
    TextArea,
    Button,
    Legend,
    Choice {
        has_value: bool,
    },
}

/// A `<label>` that is open.
struct Label {
    target: Option<String>,
    fields_before: usize,
    text: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Forms {
    /// With their ids.
    all: Vec<(String, Form)>,
    open: Option<usize>,
    fields: Vec<Found>,
    filling: Filling,
    text: Vec<u8>,
    label: Option<Label>,
    labels_by_id: HashMap<String, String>,
    is_in_select: bool,
    is_in_disabled_group: bool,
    /// How many fieldsets are open from the outermost disabled one in.
    disabled_fieldsets: usize,
    /// The last text of the open form, for a field that has no label.
    preceding: Vec<u8>,
    bytes: usize,
}

impl Forms {
    #[inline]
    pub(super) fn text(&mut self, text: &[u8]) {
        let (kept, most) = match &mut self.label {
            _ if self.filling != Filling::Nothing => (&mut self.text, MAX_BYTES),
            Some(label) => (&mut label.text, 4 * MAX_LABEL_BYTES),
            None if self.open.is_some() => (&mut self.preceding, MAX_LABEL_BYTES),
            None => return,
        };
        push_bounded(kept, text, most);
    }

    pub(super) fn start_tag(&mut self, tag: &Tag) {
        if self.bytes > MAX_BYTES {
            return;
        }
        match &tag.name[..] {
            b"form" if self.open.is_none() => self.start_form(tag),
            b"input" => {
                if let Some(kind) = input_kind(tag) {
                    self.add_field(tag, kind);
                }
            }
            b"textarea" if self.add_field(tag, FieldKind::TextArea) => {
                self.filling = Filling::TextArea;
            }
            b"button"
                if !["button", "reset"].iter().any(|kind| tag.lists(Attribute::Type, kind))
                    && self.add_field(tag, FieldKind::Submit(overrides(tag))) =>
            {
                self.filling = Filling::Button;
            }
            b"select" => {
                let is_multiple = tag.has(Attribute::Multiple);
                self.is_in_select =
                    self.add_field(tag, FieldKind::Select { choices: Vec::new(), is_multiple });
            }
            b"optgroup" => self.is_in_disabled_group = tag.has(Attribute::Disabled),
            b"option" if self.is_in_select => self.add_choice(tag),
            b"label" => {
                let target = tag.get(Attribute::For).map(str::to_owned);
                self.label =
                    Some(Label { target, fields_before: self.fields.len(), text: Vec::new() });
            }
            b"legend" if self.open.is_some() => {
                self.end_filling();
                self.filling = Filling::Legend;
            }
            b"fieldset" if self.disabled_fieldsets > 0 || tag.has(Attribute::Disabled) => {
                self.disabled_fieldsets += 1;
            }
            b"p" | b"tr" | b"li" | b"dt" | b"div" => self.preceding.clear(),
            _ => {}
        }
    }

    pub(super) fn end_tag(&mut self, name: &[u8]) {
        match name {
            b"form" => self.open = None,
            b"select" => (self.is_in_select, self.is_in_disabled_group) = (false, false),
            b"optgroup" => self.is_in_disabled_group = false,
            b"label" => return self.end_label(),
            b"fieldset" => self.disabled_fieldsets = self.disabled_fieldsets.saturating_sub(1),
            b"textarea" | b"button" | b"option" | b"legend" => {}
            _ => return,
        }
        self.end_filling();
    }

    pub(super) fn finish(mut self) -> Vec<Form> {
        self.end_filling();
        self.end_label();
        let by_id: HashMap<String, usize> =
            self.all.iter().enumerate().rev().map(|(at, (id, _))| (id.clone(), at)).collect();
        for Found { owner, id, mut field } in self.fields {
            let owner = match owner {
                Owner::Open(form) => Some(form),
                Owner::Named(id) => by_id.get(&id).copied().filter(|_| !id.is_empty()),
            };
            field.label = self.labels_by_id.remove(&id).unwrap_or(field.label);
            if let Some(form) = owner {
                self.all[form].1.fields.push(field);
            }
        }
        let named = self.all.into_iter().map(|(id, form)| Form {
            label: if form.label.is_empty() { one_line(id.as_bytes()) } else { form.label },
            ..form
        });
        named.filter(|form| !form.fields.is_empty()).collect()
    }

    fn start_form(&mut self, tag: &Tag) {
        let submission =
            submission(tag, [Attribute::Action, Attribute::Method, Attribute::Enctype]);
        let form = Form {
            label: first_line_of(tag, &[Attribute::AriaLabel, Attribute::Title, Attribute::Name]),
            submission,
            accept_charset: exact(tag, Attribute::AcceptCharset),
            fields: Vec::new(),
        };
        self.bytes += size_of::<Form>() + tag.value_bytes();
        self.open = Some(self.all.len());
        self.all.push((exact(tag, Attribute::Id), form));
        self.preceding.clear();
    }

    /// Says whether the field belongs to a form.
    fn add_field(&mut self, tag: &Tag, kind: FieldKind) -> bool {
        self.end_filling();
        self.is_in_select = false;
        let named = tag.get(Attribute::Form).map(|id| Owner::Named(id.to_owned()));
        let Some(owner) = named.or(self.open.map(Owner::Open)) else {
            return false;
        };
        let is_box = matches!(kind, FieldKind::Checkbox { .. } | FieldKind::Radio { .. });
        let value = tag.exactly(Attribute::Value).unwrap_or(if is_box { "on" } else { "" });
        let mut label = first_line_of(
            tag,
            &[Attribute::AriaLabel, Attribute::Placeholder, Attribute::Title, Attribute::Alt],
        );
        match kind {
            FieldKind::Submit(_) if tag.name == b"input" && !value.is_empty() => {
                label = one_line(value.as_bytes());
            }
            FieldKind::Hidden | FieldKind::Submit(_) | FieldKind::Image(_) => {}
            _ if is_box || !label.is_empty() => self.preceding.clear(),
            _ => label = one_line(&mem::take(&mut self.preceding)),
        }
        let field = Field {
            kind,
            name: exact(tag, Attribute::Name),
            value: value.to_owned(),
            label,
            is_disabled: tag.has(Attribute::Disabled) || self.disabled_fieldsets > 0,
            is_read_only: tag.has(Attribute::ReadOnly),
        };
        self.bytes += size_of::<Found>() + tag.value_bytes();
        self.fields.push(Found { owner, id: exact(tag, Attribute::Id), field });
        true
    }

    fn add_choice(&mut self, tag: &Tag) {
        self.end_filling();
        let choice = Choice {
            value: exact(tag, Attribute::Value),
            label: first_line_of(tag, &[Attribute::Label]),
            is_selected: tag.has(Attribute::Selected),
            is_disabled: tag.has(Attribute::Disabled) || self.is_in_disabled_group,
        };
        self.bytes += size_of::<Choice>() + tag.value_bytes();
        if let Some(Found {
            field: Field { kind: FieldKind::Select { choices, .. }, .. }, ..
        }) = self.fields.last_mut()
        {
            choices.push(choice);
            self.filling = Filling::Choice { has_value: tag.has(Attribute::Value) };
        }
    }

    fn end_filling(&mut self) {
        let (filling, text) = (mem::take(&mut self.filling), mem::take(&mut self.text));
        self.bytes += text.len();
        let whole = String::from_utf8_lossy(&text);
        match (filling, self.fields.last_mut().map(|found| &mut found.field)) {
            (Filling::Legend, _) => {
                if let Some(form) = self.open.filter(|&form| self.all[form].1.label.is_empty()) {
                    self.all[form].1.label = one_line(&text);
                }
            }
            (Filling::TextArea, Some(field)) => {
                whole.strip_prefix('\n').unwrap_or(&whole).clone_into(&mut field.value);
            }
            (Filling::Button, Some(field)) if !whole.trim().is_empty() => {
                field.label = one_line(&text);
            }
            (
                Filling::Choice { has_value },
                Some(Field { kind: FieldKind::Select { choices, .. }, .. }),
            ) => {
                let Some(choice) = choices.last_mut() else { return };
                if !has_value {
                    choice.value = whole.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
                }
                if choice.label.is_empty() {
                    choice.label = one_line(&text);
                }
            }
            _ => {}
        }
    }

    fn end_label(&mut self) {
        let Some(Label { target, fields_before, text }) = self.label.take() else {
            return;
        };
        let label = one_line(&text);
        let mut inside = self.fields[fields_before..].iter_mut();
        match (target, inside.find(|found| found.field.kind != FieldKind::Hidden)) {
            _ if label.is_empty() => {}
            (_, Some(found)) => found.field.label = label,
            (Some(id), None) if !id.is_empty() => {
                self.bytes += id.len() + label.len() + size_of::<(String, String)>();
                self.labels_by_id.entry(id).or_insert(label);
            }
            _ => self.preceding = text,
        }
    }
}

/// `None` for the buttons that send nothing.
fn input_kind(tag: &Tag) -> Option<FieldKind> {
    let is_checked = tag.has(Attribute::Checked);
    Some(match &*tag.get(Attribute::Type).unwrap_or_default().to_ascii_lowercase() {
        "button" | "reset" => return None,
        "password" => FieldKind::Password,
        "hidden" => FieldKind::Hidden,
        "file" => FieldKind::File,
        "checkbox" => FieldKind::Checkbox { is_checked },
        "radio" => FieldKind::Radio { is_checked },
        "submit" => FieldKind::Submit(overrides(tag)),
        "image" => FieldKind::Image(overrides(tag)),
        _ => FieldKind::Text,
    })
}

fn overrides(button: &Tag) -> Submission {
    submission(button, [Attribute::FormAction, Attribute::FormMethod, Attribute::FormEnctype])
}

fn submission(tag: &Tag, attributes: [Attribute; 3]) -> Submission {
    let [action, method, enctype] = attributes.map(|name| tag.get(name).map(str::to_owned));
    Submission { action, method, enctype }
}

fn exact(tag: &Tag, attribute: Attribute) -> String {
    tag.exactly(attribute).unwrap_or_default().to_owned()
}

fn first_line_of(tag: &Tag, attributes: &[Attribute]) -> String {
    let mut values = attributes.iter().filter_map(|&attribute| tag.get(attribute));
    values
        .find(|value| !value.is_empty())
        .map(|value| one_line(value.as_bytes()))
        .unwrap_or_default()
}
