//! Lists the forms of a page, and fills one in.

use super::dialog::{Dialog, Input, Row, Subject, Typing};
use super::list::{self, List, Topic};
use super::question::Question;
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::explorer::visit::Visit;
use crate::explorer::widgets::Field;
use crate::form::{Filling, FormPage};
use crate::http::{Secrets, shown_value};
use crate::page::{self, FieldKind, Form};

pub(crate) fn of_page(visit: &Visit) -> List {
    const OFFERS: &[Offer] = &[Action::Open.offer_as("fill in"), Action::Filter.offer()];
    let act = |action, number: &str, context: &Context, out: &mut Outbox| {
        let chosen = context.visit.as_ref().zip(number.parse::<usize>().ok());
        if let (Action::Open, Some((visit, number))) = (action, chosen)
            && let Some(form) = visit.exchange.summary.forms.get(number)
        {
            out.close();
            out.show(fill_in(form, visit, context.secrets));
        }
    };
    let rows = visit.exchange.summary.forms.iter().enumerate().map(|(number, form)| {
        let shown = form.fields.iter().filter(|field| field.kind != FieldKind::Hidden);
        let fields = shown.take(20).map(label).collect::<Vec<_>>().join(", ");
        list::Row::new(number.to_string(), [title(form), &fields, method(form)])
            .explained(&destination(form, visit))
    });
    let when_empty = if visit.is_listening {
        "The forms are known once the page has arrived."
    } else {
        "This page has no form."
    };
    List::new("Forms", Topic { has_detail: true, offers: OFFERS, act: Box::new(act) }, rows)
        .when_empty(when_empty)
}

fn title(form: &Form) -> &str {
    let button = form.fields.iter().find(|field| is_button(field)).map(label);
    Some(&*form.label).filter(|label| !label.is_empty()).or(button).unwrap_or("Form")
}

fn is_button(field: &page::Field) -> bool {
    matches!(field.kind, FieldKind::Submit(_) | FieldKind::Image(_))
}

fn label(field: &page::Field) -> &str {
    let is_named_by_value = is_button(field) || matches!(field.kind, FieldKind::Radio { .. });
    let value = if is_named_by_value { &*field.value } else { "" };
    let fallback = if is_button(field) { "Submit" } else { &field.name };
    [&field.label, value].into_iter().find(|text| !text.is_empty()).unwrap_or(fallback)
}

fn method(form: &Form) -> &'static str {
    let method = form.submission.method.as_deref().unwrap_or_default();
    if method.eq_ignore_ascii_case("post") { "POST" } else { "GET" }
}

fn destination(form: &Form, visit: &Visit) -> String {
    let url = match form.submission.action.as_deref().unwrap_or_default() {
        "" => visit.own_url(),
        action => visit.resolve(action).ok(),
    };
    url.map_or_else(String::new, |url| {
        format!("Sent by {} to {}", method(form), &url[..url::Position::AfterPath])
    })
}

struct Answering {
    filling: Filling,
    /// For each row its field, and its choice if the field is a menu that takes several.
    origins: Vec<(usize, Option<usize>)>,
}

fn fill_in(form: &Form, visit: &Visit, secrets: Secrets) -> Dialog {
    let filling = Filling::new(form.clone());
    let mut fields: Vec<_> = filling.form().fields.iter().enumerate().collect();
    fields.sort_by_key(|(_, field)| field.kind == FieldKind::Hidden);
    let (mut rows, mut origins) = (Vec::new(), Vec::new());
    for (index, field) in fields {
        match &field.kind {
            FieldKind::Select { choices, is_multiple: true } if !field.is_disabled => {
                for (number, choice) in
                    choices.iter().enumerate().filter(|(_, any)| !any.is_disabled)
                {
                    let input = Input::check(choice.is_selected, &choice.label);
                    rows.push(Row::new(label(field), input, "Any number can be chosen."));
                    origins.push((index, Some(number)));
                }
            }
            _ => {
                rows.push(row(field, secrets));
                origins.push((index, None));
            }
        }
    }
    let words = [title(form).to_owned(), destination(form, visit)];
    Dialog::new(words, "send", rows, Answering { filling, origins })
}

fn row(field: &page::Field, secrets: Secrets) -> Row {
    let (label, name) = (label(field), &field.name);
    let fixed =
        |why| Row::new(label, Input::Fixed(shown_value(name, &field.value, secrets).into()), why);
    let (label, input) = match &field.kind {
        FieldKind::Hidden => return fixed("The page hides this field, and it is sent as it is."),
        FieldKind::File => return fixed("It is sent empty. The request editor can upload a file."),
        _ if field.is_disabled => return fixed("The page has switched this field off."),
        FieldKind::Text | FieldKind::TextArea if field.is_read_only => {
            return fixed("The page does not let this field be changed.");
        }
        FieldKind::Text => (label, Input::line(&field.value)),
        FieldKind::Password => (label, Input::Text(Field::selected(&field.value), Typing::Secret)),
        FieldKind::TextArea => (label, Input::lines(&field.value)),
        &FieldKind::Checkbox { is_checked } => ("", Input::check(is_checked, label)),
        &FieldKind::Radio { is_checked } => {
            (&**name, Input::Check { is_on: is_checked, is_round: true, label: label.to_owned() })
        }
        FieldKind::Select { choices, .. } => {
            // A menu often starts on a prompt that cannot be chosen again.
            let offered = offered(choices).map(|(_, choice)| choice);
            let chosen = offered.clone().position(|choice| choice.is_selected).unwrap_or(0);
            (
                label,
                Input::Choice {
                    labels: offered.map(|choice| choice.label.clone()).collect(),
                    chosen,
                },
            )
        }
        FieldKind::Submit(_) | FieldKind::Image(_) => ("", Input::Button(label.to_owned())),
    };
    let advice = match &input {
        Input::Choice { .. } => "A letter goes to the next choice that starts with it.".to_owned(),
        _ if name.is_empty() => String::new(),
        _ => format!("Sent as {name}."),
    };
    Row::new(label, input, &advice)
}

fn offered(choices: &[page::Choice]) -> impl Iterator<Item = (usize, &page::Choice)> + Clone {
    choices.iter().enumerate().filter(|(_, choice)| !choice.is_disabled || choice.is_selected)
}

impl Subject for Answering {
    fn follow(&mut self, rows: &mut [Row], changed: usize) {
        let ((field, choice), edited) = (self.origins[changed], &rows[changed]);
        match (&self.filling.form().fields[field].kind, choice) {
            (_, Some(choice)) => self.filling.choose(field, choice),
            (FieldKind::Select { choices, .. }, _) => {
                let chosen = edited.chosen().and_then(|chosen| offered(choices).nth(chosen));
                let choice = chosen.map_or(0, |(choice, _)| choice);
                self.filling.choose(field, choice);
            }
            (FieldKind::Checkbox { .. } | FieldKind::Radio { .. }, _) => self.filling.toggle(field),
            (FieldKind::TextArea, _) => self.filling.set_text(field, &edited.lines()),
            _ => self.filling.set_text(field, edited.text()),
        }
        for (shown, &(index, _)) in rows.iter_mut().zip(&self.origins) {
            let field = &self.filling.form().fields[index];
            if matches!(
                field.kind,
                FieldKind::Radio { .. } | FieldKind::Select { is_multiple: false, .. }
            ) {
                *shown = row(field, Secrets::Masked);
            }
        }
    }

    fn submit(
        &self,
        rows: &[Row],
        at: usize,
        context: &Context,
        out: &mut Outbox,
    ) -> Result<(), String> {
        let visit = context.visit.as_ref().ok_or("The page is no longer open.")?;
        let button = match rows.get(at).map(|row| &row.input) {
            Some(Input::Button(_)) => Some(self.origins[at].0),
            _ => self.filling.default_button(),
        };
        let page = FormPage {
            request: visit.target.request(),
            address: visit.url(),
            links: &visit.resolver(),
            encoding: visit.exchange.summary.charset.map(|charset| charset.used),
        };
        let mut sending = self.filling.send(button, page)?;
        let warning = sending.warning.take();
        let send =
            move |out: &mut Outbox| out.intend(Intent::Submit(Box::new(sending.request.clone())));
        match warning {
            Some(warning) => {
                out.show(Question::yes_or_no(
                    "Send the password?",
                    &format!("{warning} Send it?"),
                    send,
                ));
            }
            None => send(out),
        }
        Ok(())
    }
}
