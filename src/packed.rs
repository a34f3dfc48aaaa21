//! Several short texts in one allocation, for what a page may have 100,000 of.

const SEPARATOR: char = '\0';

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Packed(Box<str>);

impl Packed {
    /// Empty texts at the end take no room.
    pub(crate) fn new<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let mut packed = String::with_capacity(128);
        for text in texts {
            packed.extend(text.split(SEPARATOR));
            packed.push(SEPARATOR);
        }
        Self(packed.trim_end_matches(SEPARATOR).into())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.split(SEPARATOR)
    }

    /// An empty text is none.
    pub(crate) fn get(&self, position: usize) -> Option<&str> {
        self.iter().nth(position).filter(|text| !text.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_text_keeps_its_position_whatever_is_in_it() {
        let packed = Packed::new(["", "a\0b", "é", ""]);
        assert_eq!([0, 1, 2, 3].map(|at| packed.get(at)), [None, Some("ab"), Some("é"), None]);
        assert_eq!(Packed::new(["", ""]), Packed::default());
    }
}
