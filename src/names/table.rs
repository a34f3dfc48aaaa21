//! Hash tables that are read where they lie in the program. `training/tables.py` writes them.

const VALUE_BITS: u32 = 17;
const BUCKET: usize = 8;

/// A hash that grows a character at a time, so that every prefix of a word has one for free.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Key(u64);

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

/// Embedded bytes that start on a cache line.
#[repr(align(64))]
pub(super) struct Aligned<T: ?Sized>(pub T);

/// Buckets of four-byte slots, each 15 bits of a key above its value, or zero where it is empty.
///
/// The keys themselves are not kept, so about one absent word in 3,000 is taken for another.
pub(super) struct Table(pub &'static Aligned<[u8]>);

impl Table {
    pub(super) fn get(&self, key: Key) -> Option<u32> {
        let buckets = self.0.0.as_chunks::<4>().0.as_chunks::<BUCKET>().0;
        let mut at = usize::try_from(((key.0 >> 32) * buckets.len() as u64) >> 32).ok()?;
        let fingerprint = u32::try_from(key.0 & 0x7fff).ok()?.max(1);
        loop {
            // Comparing a whole bucket at once avoids a mispredicted branch for each slot.
            let slots = buckets[at].map(u32::from_le_bytes);
            let matches =
                slots.map(|slot| if slot >> VALUE_BITS == fingerprint { slot } else { 0 });
            let found = matches.into_iter().fold(0, |found, slot| found | slot);
            if found != 0 || slots[BUCKET - 1] == 0 {
                return (found != 0).then_some(found & ((1 << VALUE_BITS) - 1));
            }
            at = (at + 1) % buckets.len();
        }
    }
}
