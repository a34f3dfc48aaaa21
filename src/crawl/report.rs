//! How far a crawl has come, and the account that it gives at its end.

use std::fmt;

use crate::units;

/// In pages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    pub done: usize,
    /// Those being loaded too.
    pub queued: usize,
    pub failed: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    /// Links were left, past this many pages.
    PageLimit(usize),
    Stopped,
}

/// Why an address gave no page. Of several reasons, the first counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    NotText,
    Disallowed,
    RedirectedAway,
    RedirectedToKnown,
    OtherSite,
    NotWeb,
    SignsOut,
    PageLimit,
    Pattern,
    Nofollow,
    TooDeep,
}

/// What the summary says after the count of pages.
const OF_PAGES: [(Reason, &str); 4] = [
    (Reason::NotText, "not text"),
    (Reason::Disallowed, "closed by robots.txt"),
    (Reason::RedirectedAway, "redirected out of scope"),
    (Reason::RedirectedToKnown, "redirected to a known page"),
];
const OF_LINKS: [(Reason, &str); 7] = [
    (Reason::OtherSite, "to other sites"),
    (Reason::NotWeb, "not to the web"),
    (Reason::SignsOut, "that would sign out"),
    (Reason::Pattern, "by --include or --exclude"),
    (Reason::Nofollow, "marked nofollow"),
    (Reason::TooDeep, "beyond --depth"),
    (Reason::PageLimit, "over the limit"),
];

/// How many distinct addresses gave no page, for each [`Reason`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Tally([u32; OF_PAGES.len() + OF_LINKS.len()]);

impl Tally {
    pub(super) fn add(&mut self, reason: Reason) {
        self.0[reason as usize] += 1;
    }

    pub(super) fn of(&self, reason: Reason) -> u32 {
        self.0[reason as usize]
    }

    fn phrases(&self, reasons: &[(Reason, &str)]) -> Vec<String> {
        let met = reasons.iter().filter(|(reason, _)| self.of(*reason) > 0);
        met.map(|(reason, words)| format!("{} {words}", self.of(*reason))).collect()
    }
}

/// Displays as a summary of one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Report {
    pub ending: Ending,
    pub progress: Progress,
    pub(super) left: Tally,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Progress { done, queued, failed } = self.progress;
        let mut pages = vec![format!("{} read", units::count(done, "page"))];
        pages.extend((failed > 0).then(|| format!("{failed} failed")));
        pages.extend(self.left.phrases(&OF_PAGES));
        f.write_str(&pages.join(", "))?;
        match self.ending {
            Ending::Finished => {}
            Ending::PageLimit(limit) => {
                write!(f, "; ended at the page limit of {limit}, which --max-pages raises")?;
            }
            Ending::Stopped => write!(f, "; stopped with {queued} queued")?,
        }
        match self.left.phrases(&OF_LINKS).join(", ").as_str() {
            "" => Ok(()),
            links => write!(f, "; links left: {links}"),
        }
    }
}
