"""Hash tables that the program reads in place. src/names/tagger/table.rs looks keys up in them."""

import numpy as np

LOAD = 0.8
MASK = (1 << 64) - 1
VALUE_BITS = 48


def hash_of(key: str) -> int:
    state = 0xCBF29CE484222325
    for character in key:
        state = ((state ^ ord(character)) * 0x9E3779B97F4A7C15) & MASK
        state ^= state >> 32
    return state


def table_of(entries: dict[str, int], load: float = LOAD) -> bytes:
    """Lay out 16 bits of each key's hash above its value, probing linearly.

    Earlier entries lie nearer to their first slot, so pass the common ones first.
    """
    slots = [0] * int(len(entries) / load)
    for key, value in entries.items():
        code = hash_of(key)
        at = (code >> 32) * len(slots) >> 32
        while slots[at]:
            at = (at + 1) % len(slots)
        slots[at] = max(code & 0xFFFF, 1) << VALUE_BITS | value
    return np.array(slots, "<u8").tobytes()
