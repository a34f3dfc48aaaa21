//! The lists of what the user keeps: history, saved requests and cookies.

use std::time::{Duration, UNIX_EPOCH};

use super::list::{List, Row, Topic};
use super::question::Question;
use crate::explorer::effect::{Effect, SystemWork};
use crate::explorer::interface::{Context, Intent, Outbox};
use crate::explorer::keys::{Action, Offer};
use crate::http::{Cookie, MASK, Secrets};

/// The last second that an HTTP date can express.
const LATEST_DATE: u64 = 253_402_300_799;

pub(crate) fn history(entries: &[String]) -> List {
    const OFFERS: &[Offer] = &[
        Action::Open.offer_as("open"),
        Action::Filter.offer(),
        Action::ClearList.offer_as("clear the history"),
    ];
    let act = |action, entry: &str, _: &Context, out: &mut Outbox| match action {
        Action::Open => {
            out.close();
            out.intend(Intent::OpenTyped(entry.to_owned()));
        }
        Action::ClearList => {
            let clear = |out: &mut Outbox| out.intend(Intent::ClearHistory);
            out.show(Question::yes_or_no("Clear the history?", "Forget every address?", clear));
        }
        _ => {}
    };
    let topic = Topic { has_detail: true, offers: OFFERS, act: Box::new(act) };
    let rows = entries.iter().map(|entry| Row::plain(entry).explained(entry));
    List::new("History", topic, rows).when_empty("The history is empty.")
}

pub(crate) fn saved_requests(names: &[String], context: &Context) -> List {
    const OFFERS: &[Offer] = &[
        Action::Open.offer_as("send"),
        Action::EditRequest.offer(),
        Action::Dismiss.offer_as("remove"),
        Action::Filter.offer(),
    ];
    let act = |action, name: &str, _: &Context, out: &mut Outbox| {
        let name = name.to_owned();
        match action {
            Action::Open | Action::EditRequest => {
                out.effect(SystemWork::OpenRequest { name, to_edit: action != Action::Open });
            }
            Action::Dismiss => {
                let text = format!("Remove the saved request {name}?");
                out.show(Question::yes_or_no("Remove?", &text, move |out| {
                    out.effect(SystemWork::RemoveRequest(name.clone()));
                    out.effect(SystemWork::ListRequests);
                }));
            }
            _ => {}
        }
    };
    let [edit, save] = [Action::EditRequest, Action::Save].map(|key| context.keymap.label(key));
    let topic = Topic { has_detail: false, offers: OFFERS, act: Box::new(act) };
    List::new("Saved requests", topic, names.iter().map(Row::plain)).when_empty(format!(
        "No request is saved. Press {edit} to edit one, then {save} to save it."
    ))
}

pub(crate) fn cookies(cookies: &[Cookie], secrets: Secrets) -> List {
    const OFFERS: &[Offer] = &[
        Action::Reveal.offer_as("show values"),
        Action::ClearList.offer(),
        Action::Filter.offer(),
        Action::Copy.offer(),
    ];
    let act = |action, _: &str, _: &Context, out: &mut Outbox| match action {
        Action::Reveal => out.effect(Effect::ListCookies),
        Action::ClearList => {
            let text = "Forget every cookie? This ends your logins.";
            out.show(Question::yes_or_no("Clear the cookies?", text, |out| {
                out.effect(Effect::ClearCookies);
                out.effect(Effect::ListCookies);
            }));
        }
        _ => {}
    };
    let topic = Topic { has_detail: true, offers: OFFERS, act: Box::new(act) };
    let rows = cookies.iter().map(|cookie| cookie_row(cookie, secrets));
    List::new("Cookies", topic, rows).when_empty("There are no cookies.")
}

fn cookie_row(cookie: &Cookie, secrets: Secrets) -> Row {
    let Cookie { domain, path, name, value, .. } = cookie;
    let shown = if secrets == Secrets::Shown { value } else { MASK };
    let lifetime = cookie.expires.map_or_else(
        || "Lasts for this run".to_owned(),
        |at| {
            format!(
                "Expires {}",
                httpdate::fmt_http_date(UNIX_EPOCH + Duration::from_secs(at.min(LATEST_DATE)))
            )
        },
    );
    let traits = [
        (true, lifetime.as_str()),
        (cookie.include_subdomains, "also for subdomains"),
        (cookie.secure, "HTTPS only"),
        (cookie.http_only, "hidden from scripts"),
    ];
    let traits: Vec<&str> =
        traits.into_iter().filter_map(|(holds, text)| holds.then_some(text)).collect();
    Row::new(
        format!("{name}={value}"),
        [&format!("{domain}{path}"), &format!("{name}={shown}"), ""],
    )
    .explained(&traits.join(" · "))
}
