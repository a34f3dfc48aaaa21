//! Spaces out the requests to one site, and slows down when it says that it is busy.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::time::{Instant, sleep_until};

const FIRST_PENALTY: Duration = Duration::from_millis(250);
const MAX_PENALTY: Duration = Duration::from_secs(4);
/// Only so that adding a gap to the clock cannot overflow.
const MAX_GAP: Duration = Duration::from_hours(365 * 24);

pub(super) struct Pace {
    /// Hands out turns in the order in which they were asked for.
    queue: tokio::sync::Mutex<()>,
    timetable: Mutex<Timetable>,
}

struct Timetable {
    gap: Duration,
    /// Added to the gap: it doubles when the site is busy and fades while it is not.
    penalty: Duration,
    last_turn: Instant,
    held_until: Instant,
}

impl Pace {
    /// For a site that has just been sent a request.
    pub(super) fn new(gap: Duration) -> Self {
        Self {
            queue: tokio::sync::Mutex::default(),
            timetable: Mutex::new(Timetable::new(gap, Instant::now())),
        }
    }

    pub(super) async fn turn(&self) {
        let _first_in_line = self.queue.lock().await;
        loop {
            // Asked again after each sleep, during which the site may have asked for a pause.
            let due = self.timetable().due();
            if Instant::now() >= due {
                self.timetable().last_turn = Instant::now();
                return;
            }
            sleep_until(due).await;
        }
    }

    pub(super) fn widen_to(&self, gap: Duration) {
        let mut timetable = self.timetable();
        timetable.gap = timetable.gap.max(gap.min(MAX_GAP));
    }

    pub(super) fn slow_down(&self, pause: Duration) {
        self.timetable().slow_down(pause, Instant::now());
    }

    pub(super) fn recover(&self) {
        self.timetable().recover(Instant::now());
    }

    fn timetable(&self) -> MutexGuard<'_, Timetable> {
        self.timetable.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Timetable {
    fn new(gap: Duration, now: Instant) -> Self {
        Self { gap: gap.min(MAX_GAP), penalty: Duration::ZERO, last_turn: now, held_until: now }
    }

    fn due(&self) -> Instant {
        self.held_until.max(self.last_turn + self.gap + self.penalty)
    }

    /// Answers that come during a pause were asked for before it, so they leave the penalty alone.
    fn slow_down(&mut self, pause: Duration, now: Instant) {
        if now >= self.held_until {
            self.penalty = (self.penalty * 2).clamp(FIRST_PENALTY, MAX_PENALTY);
        }
        self.held_until = self.held_until.max(now + pause.max(self.penalty));
    }

    fn recover(&mut self, now: Instant) {
        if now >= self.held_until {
            self.penalty = (self.penalty * 3 / 4).saturating_sub(Duration::from_millis(1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    #[test]
    fn a_busy_site_gets_its_pause_and_then_wider_gaps_for_a_while() {
        let start = Instant::now();
        let mut timetable = Timetable::new(SECOND, start);
        assert_eq!(timetable.due(), start + SECOND);

        timetable.slow_down(SECOND * 9, start);
        timetable.slow_down(SECOND, start + SECOND);
        timetable.recover(start + SECOND);
        assert_eq!((timetable.due(), timetable.penalty), (start + SECOND * 9, FIRST_PENALTY));

        timetable.last_turn = start + SECOND * 9;
        timetable.slow_down(Duration::ZERO, timetable.last_turn);
        assert_eq!(timetable.due(), timetable.last_turn + SECOND + FIRST_PENALTY * 2);

        (0..20).for_each(|_| timetable.recover(start + SECOND * 20));
        assert_eq!(timetable.due(), timetable.last_turn + SECOND);
    }
}
