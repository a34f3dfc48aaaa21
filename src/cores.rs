//! Shares the processor's cores among the pages that are being read, and the screen.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

static CLAIMED: AtomicUsize = AtomicUsize::new(0);

pub(crate) fn count() -> usize {
    static COUNT: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *COUNT
}

/// Counts one core as busy for as long as it lives.
pub(crate) struct Claim {
    /// Whether another was free when it was made. If not, a second thread would only add work.
    pub has_spare_core: bool,
}

impl Default for Claim {
    fn default() -> Self {
        Self { has_spare_core: CLAIMED.fetch_add(1, Ordering::Relaxed) + 1 < count() }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED.fetch_sub(1, Ordering::Relaxed);
    }
}
