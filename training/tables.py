"""Hash tables that the program reads in place. src/names/table.rs looks keys up in them."""

import numpy as np

LOAD = 0.8
BUCKET = 8
MASK = (1 << 64) - 1
VALUE_BITS = 17
FINGERPRINT = (1 << 32 - VALUE_BITS) - 1


def hash_of(key: str) -> int:
    state = 0xCBF29CE484222325
    for character in key:
        state = ((state ^ ord(character)) * 0x9E3779B97F4A7C15) & MASK
        state ^= state >> 32
    return state


def table_of(entries: dict[str, int], load: float = LOAD) -> bytes:
    """Lay out 15 bits of each key's hash above its value. A full bucket spills into the next.

    Pass the common keys first: they get their own bucket, and of two keys that one bucket cannot
    tell apart, the later is left out.
    """
    if max(entries.values()) >> VALUE_BITS:
        raise ValueError(f"a value needs more than {VALUE_BITS} bits")
    buckets: list[dict[int, int]] = [{} for _ in range(int(len(entries) / load / BUCKET))]
    for key, value in entries.items():
        code = hash_of(key)
        at = (code >> 32) * len(buckets) >> 32
        while len(buckets[at]) == BUCKET:
            at = (at + 1) % len(buckets)
        buckets[at].setdefault(max(code & FINGERPRINT, 1), value)
    slots = np.zeros((len(buckets), BUCKET), "<u4")
    for row, bucket in zip(slots, buckets, strict=True):
        row[: len(bucket)] = [mark << VALUE_BITS | value for mark, value in bucket.items()]
    return slots.tobytes()
