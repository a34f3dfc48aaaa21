//! Decides when a page has finished building itself.
//!
//! Many pages never fall silent: a clock ticks, a carousel turns, a server is polled. So a page is
//! done when it has stopped growing, and whatever may still make it grow has had its time.

use std::collections::HashMap;
use std::time::Duration;

use tokio::time::Instant;

const QUIET: Duration = Duration::from_millis(500);
/// How long after its last growth a page is given for a timer, and for a request.
const WAIT_FOR_TIMER: Duration = Duration::from_secs(4);
const WAIT_FOR_REQUEST: Duration = Duration::from_secs(10);
/// With fewer characters there is little to lose by waiting for a request to its end.
const LITTLE_TEXT: u64 = 500;
/// One path that is asked for more often, while the page does not grow, is being polled.
const MAX_FRUITLESS_REQUESTS: u32 = 3;

/// What `watch.js` reports.
#[derive(Clone, Copy, Default, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Look {
    /// Tells apart the documents that follow each other in the tab.
    document: f64,
    characters: u64,
    /// The document is still being parsed, or was just scrolled further.
    is_moving: bool,
    has_timers: bool,
}

pub(super) struct Settling {
    document: u64,
    most_characters: u64,
    grew_at: Instant,
    stirred_at: Instant,
    awaited_requests: usize,
    requests_since_growth: HashMap<String, u32>,
}

impl Settling {
    pub(super) fn new(now: Instant) -> Self {
        Self {
            document: 0,
            most_characters: 0,
            grew_at: now,
            stirred_at: now,
            awaited_requests: 0,
            requests_since_growth: HashMap::new(),
        }
    }

    /// Whether the request is worth waiting for. If so, [`Self::request_ends`] must follow.
    pub(super) fn request_starts(&mut self, path: &str) -> bool {
        let count = self.requests_since_growth.entry(path.to_owned()).or_default();
        *count += 1;
        let is_awaited = *count <= MAX_FRUITLESS_REQUESTS;
        self.awaited_requests += usize::from(is_awaited);
        is_awaited
    }

    pub(super) fn request_ends(&mut self, now: Instant) {
        self.awaited_requests -= 1;
        self.stirred_at = now;
    }

    pub(super) fn is_settled(&mut self, look: &Look, now: Instant) -> bool {
        let is_new = self.document != look.document.to_bits();
        if is_new || look.is_moving || look.characters > self.most_characters {
            let before = if is_new { 0 } else { self.most_characters };
            (self.document, self.grew_at) = (look.document.to_bits(), now);
            self.most_characters = look.characters.max(before);
            self.requests_since_growth.clear();
        }
        let unchanged = now - self.grew_at;
        let is_stirring = self.awaited_requests > 0 || now - self.stirred_at < QUIET;
        let waits_for_request =
            is_stirring && (unchanged < WAIT_FOR_REQUEST || look.characters < LITTLE_TEXT);
        let waits_for_timer = look.has_timers && unchanged < WAIT_FOR_TIMER;
        unchanged >= QUIET && !waits_for_request && !waits_for_timer
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tenth of a second in which a page settles, if it does within a minute.
    fn settles(mut page: impl FnMut(u64, &mut Settling, Instant) -> Look) -> Option<u64> {
        let start = Instant::now();
        let mut settling = Settling::new(start);
        (0..600).find(|&tick| {
            let now = start + Duration::from_millis(100 * tick);
            let look = page(tick, &mut settling, now);
            settling.is_settled(&look, now)
        })
    }

    fn text(characters: u64) -> Look {
        Look { characters, ..Look::default() }
    }

    #[test]
    fn growth_and_timers_are_waited_for_and_a_clock_is_not() {
        assert_eq!(settles(|tick, _, _| text(tick.min(20))), Some(25));
        assert_eq!(settles(|tick, _, _| Look { has_timers: true, ..text(9 - tick % 2) }), Some(40));
    }

    #[test]
    fn polling_does_not_hold_a_page_up() {
        let polled = settles(|_, settling, now| {
            if settling.request_starts("/news") {
                settling.request_ends(now);
            }
            text(0)
        });
        assert_eq!(polled, Some(7));
    }

    #[test]
    fn an_unanswered_request_holds_up_only_a_page_that_has_nothing_yet() {
        for (characters, tick) in [(5000, Some(100)), (10, None)] {
            let hanging = settles(|tick, settling, _| {
                assert!(tick > 0 || settling.request_starts("/rows"));
                text(characters)
            });
            assert_eq!(hanging, tick);
        }
    }
}
