"""Packs what the dictionaries and the labelled sentences know of each word into 17 bits."""

import random
import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from caseless.dictionaries import KNOWN, RARE, WELL_KNOWN, Dictionary
from caseless.keys import VALUE_MASK, Slots, positions, slots_of
from caseless.lines import FOLDS, NETWORKS, Kind, Line, word_pattern
from caseless.units import Ints
from tables import hash_of, table_of

FIELDS = {
    "surname": 2,
    "given": 2,
    "person": 2,
    "place": 2,
    "proper": 1,
    "common": 2,
    "frequency": 3,
    "japanese_frequency": 3,
}
"""The bits of each fact, lowest first. The highest level of `common` marks a title."""
SHIFTS = dict(zip(FIELDS, np.cumsum([0, *FIELDS.values()]).tolist(), strict=False))
NAME_BITS = (1 << SHIFTS["place"]) - 1
TITLE_BIT = 1 << SHIFTS["common"]
COMMONEST = {"zh": 85_000, "ja": 55_000, "ko": 30_000, "ar": 85_000, "he": 70_000, "hi": 27_000}
LOAD = 0.88

Facts = dict[str, int]


def levels(known: Ints) -> NDArray[np.uint8]:
    masks = (1 << np.array(list(FIELDS.values()))) - 1
    return (known[:, None] >> np.array(list(SHIFTS.values())) & masks).astype(np.uint8)


def raise_to(facts: Facts, word: str, fact: str, level: int) -> None:
    shift, highest, known = SHIFTS[fact], (1 << FIELDS[fact]) - 1, facts.get(word, 0)
    if min(level, highest) > known >> shift & highest:
        facts[word] = known & ~(highest << shift) | min(level, highest) << shift


def add_dictionary(facts: Facts, language: str, words: Dictionary) -> None:
    """A place or a common word earns its four bytes by being in use."""
    has_words = language in NETWORKS["words"]
    frequency = "japanese_frequency" if language == "ja" else "frequency"
    for word, zipf in islice(words.zipf.items(), COMMONEST[language]):
        raise_to(facts, word, frequency, max(1, int((zipf - 2.3) / 0.5) + 1))
    names = [("surname", words.surnames), ("given", words.given), ("person", words.foreign)]
    for fact, entries in [*names, ("person", words.people)]:
        for word, level in entries.items():
            if level > RARE or language not in ("ko", "zh") or word in facts or len(word) == 1:
                raise_to(facts, word, fact, level)
    for word, level in words.places.items():
        if word in facts or level > RARE:
            raise_to(facts, word, "place", level)
    for fact, entries in (
        ("proper", words.proper),
        ("common", words.common),
        ("common", words.jobs),
    ):
        for word, level in entries.items():
            if word in facts or level == WELL_KNOWN or entries is words.common and has_words:
                raise_to(facts, word, fact, level)


def uses(language: str, lines: list[Line]) -> Counter[tuple[str, str]]:
    """Count how each word is used. Text without spaces shows only the words that are entities."""
    counts: Counter[tuple[str, str]] = Counter()
    has_words, find = language in NETWORKS["words"], word_pattern(language).findall
    for text, kind in (part for line in lines for part in line):
        words = [word for word in find(text) if len(word) > 1]
        if kind == Kind.PER and has_words and len(words) > 1:
            counts.update([(words[0], "given"), (words[-1], "surname")])
            counts.update((word, "person") for word in words[1:-1])
        elif kind == Kind.PER:
            counts.update((word, "person") for word in words)
        elif kind in (Kind.LOC, Kind.ORG) and re.fullmatch(r"\S{2,9}( \S+){0,2}", text):
            counts[text, "place" if kind == Kind.LOC else "proper"] += 1
        elif kind == Kind.NONE and has_words:
            counts.update((word, "common") for word in words)
    return counts


def with_uses(facts: Facts, counts: Counter[tuple[str, str]]) -> Facts:
    facts = facts.copy()
    totals: defaultdict[str, int] = defaultdict(int)
    for (word, _), count in counts.items():
        totals[word] += count
    for (word, fact), count in counts.items():
        earns_room = SHIFTS[fact] < SHIFTS["place"] or count > 2 and fact != "common"
        if count * 10 >= totals[word] and (word in facts or earns_room):
            level = RARE + (count >= 3) + (count >= 10)
            raise_to(facts, word, fact, min(level, KNOWN) if fact == "common" else level)
    return facts


@dataclass
class Lexicon:
    slots: Slots
    without_fold: list[Slots]
    """A fold is taught with what the others say of its words, as a new page will be read."""

    def forgetful(self, fold: int, share: float) -> Slots:
        """Forget some names and titles, since no list has them all."""
        slots = self.without_fold[fold].copy()
        forgotten = np.random.default_rng(random.getrandbits(32)).random(len(slots)) < share
        is_frequent = levels(slots.astype(np.int64) & VALUE_MASK)[:, -2:].max(1) >= 4
        slots[forgotten & ~is_frequent] &= ~np.uint32(NAME_BITS)
        slots[forgotten & (slots >> SHIFTS["common"] & 3 == 3)] &= ~np.uint32(TITLE_BIT)
        return slots


def lexicon_of(words: dict[str, Dictionary], folds: dict[str, list[list[Line]]]) -> Lexicon:
    listed: Facts = {}
    counts: list[Counter[tuple[str, str]]] = [Counter() for _ in range(FOLDS)]
    for language in words:
        add_dictionary(listed, language, words[language])
        for fold, lines in zip(counts, folds[language], strict=True):
            fold.update(uses(language, lines))
    total = sum(counts, Counter[tuple[str, str]]())
    facts = with_uses(listed, total)
    slots = slots_of(table_of(facts, LOAD))
    at = positions(slots, np.array([hash_of(word) for word in facts], np.uint64))
    without_fold = []
    for fold in counts:
        others, variant = with_uses(listed, total - fold), slots & ~np.uint32(VALUE_MASK)
        # Of two words that share a slot the first has it, so that one is written last.
        variant[at[::-1]] |= np.array([others.get(word, 0) for word in facts], np.uint32)[::-1]
        without_fold.append(variant)
    return Lexicon(slots, without_fold)
