//! Hash tables that are read where they lie in the program. `training/tables.py` writes them.

const VALUE_BITS: u32 = 48;

/// A hash that grows a character at a time, so that every prefix of a word has one for free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::names) struct Key(u64);

impl Key {
    pub const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);

    pub fn of(characters: impl IntoIterator<Item = char>) -> Self {
        characters.into_iter().fold(Self::EMPTY, Self::then)
    }

    pub const fn then(self, character: char) -> Self {
        self.mixed(character as u64)
    }

    /// The key of a sequence of words.
    pub const fn and(self, word: Self) -> Self {
        self.then(' ').mixed(word.0)
    }

    const fn mixed(self, value: u64) -> Self {
        let state = (self.0 ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Self(state ^ (state >> 32))
    }
}

/// Slots of eight bytes: 16 bits of a key above its value, or zero where there is no entry.
///
/// The keys themselves are not kept, so about one absent word in 5,000 is taken for another.
pub(super) struct Table(pub &'static [u8]);

impl Table {
    pub(super) fn get(&self, key: Key) -> Option<u64> {
        let slots = self.0.as_chunks::<8>().0;
        let first = usize::try_from(((key.0 >> 32) * slots.len() as u64) >> 32).ok()?;
        let fingerprint = (key.0 & 0xffff).max(1);
        let (earlier, later) = slots.split_at(first);
        later
            .iter()
            .chain(earlier)
            .map(|slot| u64::from_le_bytes(*slot))
            .take_while(|&slot| slot != 0)
            .find(|slot| slot >> VALUE_BITS == fingerprint)
            .map(|slot| slot & ((1 << VALUE_BITS) - 1))
    }
}
