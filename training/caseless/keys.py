"""Hashes stretches of text, and looks them up in a table, for whole arrays at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from caseless.units import Ints
from tables import BUCKET, FINGERPRINT, VALUE_BITS, hash_of

Keys = NDArray[np.uint64]
Slots = NDArray[np.uint32]
VALUE_MASK = (1 << VALUE_BITS) - 1


def seeds(text: str, count: int) -> Keys:
    return np.full(count, hash_of(text), np.uint64)


def then(keys: Keys, codes: NDArray[np.integer] | int) -> Keys:
    state = (keys ^ np.asarray(codes).astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    return state ^ (state >> np.uint64(32))


def extended(keys: Keys, letters: NDArray[np.uint32], start: Ints, end: Ints) -> Keys:
    keys, offset = keys.copy(), 0
    active = np.flatnonzero(start < end)
    while len(active):
        keys[active] = then(keys[active], letters[start[active] + offset])
        offset += 1
        active = active[start[active] + offset < end[active]]
    return keys


@dataclass
class Stretches:
    """Parts of one text, each with a seed before it."""

    seed: str
    letters: NDArray[np.uint32]
    start: Ints
    end: Ints

    def hashes(self) -> Keys:
        return extended(seeds(self.seed, len(self.start)), self.letters, self.start, self.end)

    def text(self, at: int) -> str:
        return self.seed + "".join(map(chr, self.letters[self.start[at] : self.end[at]]))


def slots_of(table: bytes) -> Slots:
    return np.frombuffer(table, "<u4").copy()


def positions(slots: Slots, keys: Keys) -> Ints:
    """Return the slot of each key or -1, with the very false matches that the program has."""
    buckets = slots.reshape(-1, BUCKET)
    at = ((keys >> np.uint64(32)) * np.uint64(len(buckets)) >> np.uint64(32)).astype(np.int64)
    marks = np.maximum(keys & np.uint64(FINGERPRINT), 1).astype(np.uint32)
    found, active = np.full(len(keys), -1), np.arange(len(keys))
    while len(active):
        rows = buckets.take(at[active], axis=0)
        hit, column = np.divmod(np.flatnonzero(rows >> VALUE_BITS == marks[active, None]), BUCKET)
        found[active[hit]] = at[active[hit]] * BUCKET + column
        active = active[(rows[:, -1] != 0) & (found[active] < 0)]
        at[active] = (at[active] + 1) % len(buckets)
    return found


def values(slots: Slots, keys: Keys) -> Ints:
    """Return the value of each key, or 0."""
    at = positions(slots, keys)
    return np.where(at < 0, 0, slots[at] & VALUE_MASK).astype(np.int64)
