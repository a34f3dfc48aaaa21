//! Turns one long list into another without holding both whole.

/// A page with fewer names gives nothing back until the end.
const ITEMS_PER_RELEASE: usize = 4096;

/// The items in order. Unlike `into_iter`, it frees the room of those that it has given.
pub(super) fn draining<T>(mut items: Vec<T>) -> impl Iterator<Item = T> {
    items.reverse();
    std::iter::from_fn(move || {
        if items.len() % ITEMS_PER_RELEASE == ITEMS_PER_RELEASE - 1 {
            items.shrink_to_fit();
        }
        items.pop()
    })
}
