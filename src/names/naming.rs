//! What someone is called: the forms of their name, its parts, and the key that identifies it.

use std::iter::once;

use crate::packed::Packed;

/// Holds the name, the key, the given and the family name, then the other forms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Naming(Packed);

const FIRST_OTHER_FORM: usize = 4;

impl Naming {
    /// The first of the forms is the name.
    pub(crate) fn new<'a>(
        forms: impl IntoIterator<Item = &'a str>,
        key: &'a str,
        given: Option<&'a str>,
        family: Option<&'a str>,
    ) -> Self {
        let mut forms = forms.into_iter();
        let first = [forms.next(), Some(key), given, family].map(Option::unwrap_or_default);
        Self(Packed::new(first.into_iter().chain(forms)))
    }

    /// The fullest form on the page.
    pub(crate) fn name(&self) -> &str {
        self.0.get(0).unwrap_or_default()
    }

    /// Identity across pages and snapshots: the folded name, or the exact text of a match.
    pub(crate) fn key(&self) -> &str {
        self.0.get(1).unwrap_or_default()
    }

    pub(crate) fn given(&self) -> Option<&str> {
        self.0.get(2)
    }

    pub(crate) fn family(&self) -> Option<&str> {
        self.0.get(3)
    }

    /// Every distinct form as written, the name first.
    pub(crate) fn forms(&self) -> impl Iterator<Item = &str> + Clone {
        once(self.name()).chain(self.0.iter().skip(FIRST_OTHER_FORM))
    }

    pub(crate) fn has_form(&self, form: &str) -> bool {
        self.forms().any(|known| known == form)
    }

    /// Adds those that it lacks.
    pub(crate) fn add_forms<'a>(&mut self, forms: impl IntoIterator<Item = &'a str>) {
        for form in forms {
            if !self.has_form(form) {
                let forms = self.forms().chain([form]);
                *self = Self::new(forms, self.key(), self.given(), self.family());
            }
        }
    }
}
