//! When a failed attempt is made again, and after how long.

use std::time::{Duration, SystemTime};

use super::{Failure, FailureKind, Head, Request};

const FIRST_WAIT: Duration = Duration::from_millis(500);
const MAX_BACKOFF: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RetryPolicy {
    /// Attempts after the first.
    pub(crate) retries: u32,
    /// Whether a POST, which may take effect twice, is repeated too.
    pub(crate) any_method: bool,
}

impl RetryPolicy {
    pub(crate) const NEVER: Self = Self::any_method(0);
    /// The explorer's default.
    pub(crate) const IDEMPOTENT_TWICE: Self = Self { retries: 2, any_method: false };
    /// A server that asks for a longer pause is not tried again: an earlier try would be unwelcome.
    pub(crate) const MAX_RETRY_AFTER: Duration = Duration::from_mins(1);

    /// What `--retry` asks for.
    pub(crate) const fn any_method(retries: u32) -> Self {
        Self { retries, any_method: true }
    }

    /// How long to wait before trying again, or `None` to accept this outcome.
    pub(crate) fn wait(
        self,
        retried: u32,
        request: &Request,
        outcome: Result<&Head, &Failure>,
    ) -> Option<Duration> {
        if retried >= self.retries || !(self.any_method || request.is_idempotent()) {
            return None;
        }
        match outcome {
            Ok(head) if matches!(head.status, 408 | 429 | 500..600) => match head.retry_after() {
                Some(asked) => (asked <= Self::MAX_RETRY_AFTER).then_some(asked),
                None => Some(backoff(retried)),
            },
            Ok(_) => None,
            Err(failure) => {
                matches!(failure.kind(), FailureKind::Connection | FailureKind::Timeout)
                    .then(|| backoff(retried))
            }
        }
    }
}

/// Doubles each time, less a random part so that clients that failed together come back apart.
fn backoff(retried: u32) -> Duration {
    let full = FIRST_WAIT.saturating_mul(2_u32.saturating_pow(retried));
    full.min(MAX_BACKOFF).mul_f64(1.0 - fastrand::f64() / 4.0)
}

impl Head {
    /// The pause that the server asks for, in seconds or until a date.
    pub(crate) fn retry_after(&self) -> Option<Duration> {
        let value = self.header("retry-after")?.trim();
        if let Ok(seconds) = value.parse() {
            return Some(Duration::from_secs(seconds));
        }
        let until = httpdate::parse_http_date(value).ok()?;
        // The server's clock may differ from ours.
        let date = self.header("date").map(httpdate::parse_http_date);
        let now = date.and_then(Result::ok).unwrap_or_else(SystemTime::now);
        Some(until.duration_since(now).unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wait(policy: RetryPolicy, method: &str, headers: &[(&str, &str)]) -> Option<Duration> {
        let head = Head::sample("http://a.test/", 503, headers);
        let request = Request { method: method.into(), ..Request::get(head.url.clone()) };
        policy.wait(0, &request, Ok(&head))
    }

    #[test]
    fn a_post_is_repeated_only_when_asked() {
        assert!(wait(RetryPolicy::IDEMPOTENT_TWICE, "PUT", &[]).is_some());
        assert!(wait(RetryPolicy::IDEMPOTENT_TWICE, "POST", &[]).is_none());
        assert!(wait(RetryPolicy::any_method(1), "POST", &[]).is_some());
    }

    #[test]
    fn retry_after_is_honoured_up_to_the_cap() {
        let asked = |value| {
            let date = ("date", "Sun, 06 Nov 1994 08:49:30 GMT");
            let headers = [("retry-after", value), date];
            wait(RetryPolicy::any_method(1), "GET", &headers).map(|wait| wait.as_secs())
        };
        assert_eq!(asked("60"), Some(60));
        assert_eq!(asked("61"), None);
        assert_eq!(asked("Sun, 06 Nov 1994 08:49:37 GMT"), Some(7));
    }

    #[test]
    fn waits_grow_and_then_level_off() {
        assert!((0..5).all(|retried| backoff(retried) < backoff(retried + 1)));
        assert!(backoff(u32::MAX) <= MAX_BACKOFF);
    }
}
