//! The keys that the footer names.

use super::table::Action;

/// An action that a pane or an overlay offers in the footer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer {
    pub action: Action,
    pub word: &'static str,
    pub applies: bool,
}

impl Action {
    pub(crate) const fn offer(self) -> Offer {
        self.offer_as(self.binding().hint)
    }

    /// For where the action does something more exact than the table says.
    pub(crate) const fn offer_as(self, word: &'static str) -> Offer {
        Offer { action: self, word, applies: true }
    }
}

impl Offer {
    pub(crate) fn when(self, applies: bool) -> Self {
        Self { applies, ..self }
    }
}

/// A key, and a word or two on what it does.
pub(crate) type Hint = (String, &'static str);

#[derive(Debug, Default)]
pub(crate) struct Hints {
    /// Dropped from the end when there is no room.
    pub leading: Vec<Hint>,
    pub always: Vec<Hint>,
}

impl Hints {
    /// For the keys of text fields, which the settings do not change.
    pub(crate) fn fixed(hints: &[(&str, &'static str)]) -> Self {
        let leading = hints.iter().map(|&(key, does)| (key.to_owned(), does)).collect();
        Self { leading, always: Vec::new() }
    }

    pub(crate) fn while_typing() -> Self {
        Self::fixed(&[("enter", "accept"), ("esc", "cancel")])
    }
}
