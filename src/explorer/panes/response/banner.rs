//! The lines at the top of the Response pane: the status, the progress, or what went wrong.

use std::fmt;

use crate::explorer::interface::Context;
use crate::explorer::keys::Action;
use crate::explorer::visit::{Exchange, Phase, Visit};
use crate::explorer::widgets::break_lines;
use crate::http::{Class, FailureKind, Head};
use crate::load::{Error, Target};
use crate::{harmless, units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Quiet,
    Warning,
    Problem,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum BannerLine {
    /// The code with its phrase, and then the rest.
    Status(Class, String, String),
    /// With the share that is done, if the total is known.
    Progress(Option<f64>, String),
    Text(Tone, String),
}

impl fmt::Display for BannerLine {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Status(_, status, rest) => write!(out, "{status}{rest}"),
            Self::Progress(_, text) | Self::Text(_, text) => out.write_str(text),
        }
    }
}

struct Banner {
    lines: Vec<BannerLine>,
    width: usize,
}

pub(super) fn banner(context: &Context, width: u16) -> Vec<BannerLine> {
    let mut banner = Banner { lines: Vec::new(), width: width.max(1).into() };
    let Some(visit) = &context.visit else {
        banner.say(Tone::Quiet, "The status and headers will show here.");
        return banner.lines;
    };
    let exchange = &visit.exchange;
    let key = |action| context.keymap.label(action);
    if let Some(head) = &exchange.head {
        banner.status(head, exchange.redirects.iter().filter(|hop| hop.location.is_some()).count());
    }
    match &exchange.phase {
        Phase::Waiting => banner.say(Tone::Plain, &waiting(visit)),
        Phase::Uploading { sent, total } => banner.progress(*sent, Some(*total), " sent"),
        Phase::Retrying { attempt, of, at, reason } => {
            let seconds = at.saturating_duration_since(context.now).as_millis().div_ceil(1000);
            let cancel = key(Action::Close);
            banner.say(
                Tone::Warning,
                &format!("Retry {attempt} of {of} in {seconds} s. Press {cancel} to cancel."),
            );
            if exchange.head.is_none() {
                banner.say(Tone::Plain, reason);
            }
        }
        Phase::Paused => {
            let size = exchange.total.map_or("the body".to_owned(), units::size);
            banner.say(
                Tone::Warning,
                &format!("Paused. Press {} to download {size}.", key(Action::Open)),
            );
        }
        Phase::Receiving => {
            banner.progress(exchange.received, exchange.total, &coding(exchange));
        }
        Phase::Ended => banner.ending(visit),
    }
    if let Some(error) = &exchange.error {
        banner.failure(error, context);
    }
    banner.lines
}

impl Banner {
    fn say(&mut self, tone: Tone, text: &str) {
        let text = harmless::line(text);
        let lines = break_lines(&text, self.width).into_iter();
        self.lines.extend(lines.map(|line| BannerLine::Text(tone, text[line].to_owned())));
    }

    fn status(&mut self, head: &Head, redirects: usize) {
        let status = format!("{} {}", head.status, head.reason);
        let mut facts = format!("{} · {}", head.version, units::duration(head.timing.first_byte));
        if redirects > 0 {
            facts = format!("{facts} · {}", units::count(redirects, "redirect"));
        }
        if status.chars().count() + facts.chars().count() + 3 <= self.width {
            self.lines.push(BannerLine::Status(head.class(), status, format!(" · {facts}")));
        } else {
            self.lines.push(BannerLine::Status(head.class(), status, String::new()));
            self.say(Tone::Plain, &facts);
        }
    }

    #[expect(clippy::cast_precision_loss, reason = "a bar has few cells")]
    fn progress(&mut self, done: u64, total: Option<u64>, suffix: &str) {
        let share = total.map(|total| if done >= total { 1.0 } else { done as f64 / total as f64 });
        let amount = match total {
            Some(total) if done < total => {
                format!("{} of {}", units::size(done), units::size(total))
            }
            Some(_) => units::size(done),
            None => format!("{} so far", units::size(done)),
        };
        self.lines.push(BannerLine::Progress(share, amount + suffix));
    }

    fn ending(&mut self, visit: &Visit) {
        let exchange = &visit.exchange;
        if exchange.received == 0 {
            if exchange.error.is_none() {
                self.say(Tone::Quiet, "There is no body.");
            }
            return;
        }
        if exchange.error.as_ref().is_some_and(|error| !matches!(error, Error::Status { .. })) {
            self.progress(exchange.received, exchange.total, &coding(exchange));
        }
        if let Some(charset) = exchange.summary.charset
            && let Some(declared) = charset.declared.filter(|&declared| declared != charset.used)
        {
            self.say(
                Tone::Warning,
                &format!("Declared {}, but read as {}.", declared.name(), charset.used.name()),
            );
        }
        if visit.url().is_none() && exchange.error.is_none() {
            self.say(Tone::Quiet, "Read locally, with no headers.");
        }
    }

    fn failure(&mut self, error: &Error, context: &Context) {
        let press = |action, to: &str| context.press(action, to);
        let next = match error {
            Error::Stopped => {
                return self.say(
                    Tone::Warning,
                    &format!("Stopped. {}", press(Action::Reload, "load it again")),
                );
            }
            Error::Status { .. } => return self.say(Tone::Quiet, error.advice()),
            Error::Exchange(failure) if matches!(failure.kind(), FailureKind::BadRequest(_)) => {
                press(Action::EditRequest, "see the field at fault")
            }
            Error::Page(_) => press(Action::Browser, "open it in a browser"),
            _ => press(Action::Reload, "reload"),
        };
        let (title, message) = (error.title(), error.to_string());
        let message =
            message.strip_prefix(&format!("{}: ", title.to_lowercase())).unwrap_or(&message);
        self.say(Tone::Problem, &format!("{title}: {message}"));
        self.say(Tone::Plain, &format!("{} {next}", error.advice()));
        for cause in error.causes() {
            self.say(Tone::Quiet, &format!("↳ {cause}"));
        }
    }
}

/// The size and encoding of a body that has arrived whole.
pub(super) fn body_facts(exchange: &Exchange) -> String {
    if exchange.is_running() || exchange.error.is_some() || exchange.received == 0 {
        return String::new();
    }
    let encoding = exchange.summary.charset.map(|charset| format!(" · {}", charset.used.name()));
    format!(
        "{}{}{}",
        units::size(exchange.received),
        coding(exchange),
        encoding.unwrap_or_default()
    )
}

fn waiting(visit: &Visit) -> String {
    let url = visit.exchange.sent.as_ref().map(|sent| &sent.url).or(visit.url());
    let what = match (url.and_then(|url| url.host_str()), &visit.target) {
        (Some(host), _) => host,
        (None, Target::Stdin) => "standard input",
        (None, _) => "the file",
    };
    match visit.exchange.redirects.len() {
        0 => format!("Waiting for {what}…"),
        hops => format!("Waiting for {what} after {}…", units::count(hops, "redirect")),
    }
}

fn coding(exchange: &Exchange) -> String {
    let coding = exchange.head.as_ref().and_then(|head| head.header("content-encoding"));
    coding.map(|coding| format!(" ({coding})")).unwrap_or_default()
}
