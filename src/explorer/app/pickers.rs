//! The rows of each list that can be opened over the panes.

use std::collections::HashSet;
use std::time::{Duration, UNIX_EPOCH};

use super::keys::BINDINGS;
use super::picker::Row;
use super::{App, Picker, Topic};
use crate::http::{Cookie, MASK, Secrets};
use crate::units;

/// The last second that an HTTP date can express.
const LATEST_DATE: u64 = 253_402_300_799;

impl App {
    fn pick(&mut self, topic: Topic, title: impl Into<String>, rows: Vec<Row>) {
        self.picker = Some(Picker::new(topic, title, rows));
    }

    pub(super) fn pick_action(&mut self) {
        let rows = BINDINGS.iter().map(|binding| {
            let keys: Vec<String> =
                self.keymap.keys(binding.action).map(|key| key.to_string()).collect();
            Row::new(binding.name, [&keys.join("  "), binding.help, binding.group])
        });
        self.pick(Topic::Help, "Help", rows.collect());
    }

    pub(super) fn pick_link(&mut self) {
        let Some(visit) = self.trail.current() else {
            return self.warn_of_no_page();
        };
        let (document, resolve) = (&visit.text.document, visit.resolver());
        let in_text =
            document.links().iter().map(|link| (&document.text()[link.range.clone()], &link.href));
        let links = in_text.chain(visit.bare_links.iter().map(|href| ("(no text)", href)));
        let mut seen = HashSet::new();
        let rows = links.filter(|link| seen.insert(*link)).map(|(text, href)| {
            let url = resolve(href).map_or_else(|| href.clone(), String::from);
            Row::new(&url, [text, &url, ""])
        });
        let title = if visit.exchange.is_running() { "Links so far" } else { "Links" };
        self.pick(Topic::Links, title, rows.collect());
    }

    pub(super) fn pick_page_of_person(&mut self) {
        let Some((list, entry)) =
            self.name_list().and_then(|list| Some((list, list.selected_entry()?)))
        else {
            return;
        };
        let rows = entry.appearances().map(|found| {
            let page = &list.roster.pages()[found.page];
            let title = page.title.as_deref().unwrap_or("(no title)");
            Row::new(&page.source, [title, &page.source, &units::count(found.count, "mention")])
        });
        let title = format!("Pages that name {}", entry.person.name);
        self.pick(Topic::Pages, title, rows.collect());
    }

    pub(super) fn pick_failure(&mut self) {
        let rows = self.site.iter().flat_map(|site| &site.failures).map(|failed| {
            let source = failed.source.to_string();
            let explanation = format!("{}. {}", failed.error, failed.error.advice());
            Row::new(&source, [failed.error.title(), &source, ""]).explained(&explanation)
        });
        self.pick(Topic::Failures, "Failed pages", rows.collect());
    }

    pub(super) fn pick_from_history(&mut self) {
        match &self.address.history {
            Some(history) => self.pick(Topic::History, "History", plain_rows(history.iter())),
            None => self.tell("History is switched off, by --no-history or in the settings."),
        }
    }

    pub(super) fn pick_dismissed(&mut self) {
        let names = self.names.dismissed.iter().rev();
        self.pick(Topic::Dismissed, "Dismissed names", plain_rows(names));
    }

    pub(super) fn pick_saved_request(&mut self, names: &[String]) {
        self.pick(Topic::SavedRequests, "Saved requests", plain_rows(names.iter()));
    }

    pub(super) fn pick_cookie(&mut self, cookies: &[Cookie]) {
        let secrets = self.secrets;
        self.pick(
            Topic::Cookies,
            "Cookies",
            cookies.iter().map(|cookie| cookie_row(cookie, secrets)).collect(),
        );
    }
}

fn plain_rows<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<Row> {
    texts.map(|text| Row::new(text, [text, "", ""])).collect()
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
