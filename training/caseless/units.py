"""Cuts many lines at once into units: a character of Chinese, Japanese or Korean, or else a word.

src/names/caseless/units.rs does the same for one line.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from caseless.letters import PLANE, Class, letter_table
from caseless.lines import Kind, Line

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

OUTSIDE, BEGINS, INSIDE, ENDS, ALONE, PLACE, ORGANISATION = range(7)
TAGS = 7
PREFIX_LENGTHS = 3
UNLABELLED = -100
TAKES_GERESH = [ord(letter) for letter in "גזצץחת"]


@dataclass
class Units:
    letters: NDArray[np.uint32]
    """The plain form of all the text. Each other array has an entry for each unit."""
    start: Ints
    end: Ints
    classes: NDArray[np.uint8]
    spaced: Flags
    line: Ints
    tags: Ints
    prefixes: Ints
    """How many letters of a name's first word are a preposition or a conjunction."""


def joined_hebrew(letters: NDArray[np.uint32], classes: NDArray[np.uint8]) -> Flags:
    """Find the apostrophes that modify a letter, and the quotation marks of abbreviations."""
    hebrew = classes == Class.HEBREW
    geresh = (letters == ord("'")) & np.isin(np.roll(letters, 1), TAKES_GERESH)
    before_last = np.roll(hebrew, 1) & np.roll(hebrew, -1) & ~np.roll(hebrew, -2)
    return geresh | (letters == ord('"')) & before_last


def units_of(lines: list[Line]) -> Units:
    parts = [part for line in lines for part in [("  ", Kind.NONE), *line]] + [("  ", Kind.NONE)]
    kinds = np.array([kind for _, kind in parts])
    line_of_part = np.repeat(np.arange(len(lines) + 1), [len(line) + 1 for line in lines] + [1])
    codes = np.frombuffer("".join(text for text, _ in parts).encode("utf-32-le"), np.uint32)
    codes = np.where(codes < PLANE, codes, np.where(codes >> 17 == 1, ord("〇"), ord("★")))
    part = np.repeat(np.arange(len(parts)), [len(text) for text, _ in parts])
    forms, class_table = letter_table()
    kept = class_table[codes] != Class.IGNORED
    letters, classes, part = forms[codes[kept]], class_table[codes[kept]], part[kept]
    classes[joined_hebrew(letters, classes)] = Class.HEBREW

    continues = (classes >= Class.ARABIC) & (classes == np.roll(classes, 1))
    is_text = classes != Class.SPACE
    start = np.flatnonzero(is_text & ~continues)
    end = np.flatnonzero(is_text & ~np.roll(continues, -1)) + 1
    owner = np.where(kinds[part[start]] == Kind.PER, part[start], part[end - 1])
    kind = kinds[owner]
    is_first, is_last = owner != np.roll(owner, 1), owner != np.roll(owner, -1)
    in_name = np.where(is_first, np.where(is_last, ALONE, BEGINS), np.where(is_last, ENDS, INSIDE))
    others = np.array([OUTSIDE, OUTSIDE, PLACE, ORGANISATION, UNLABELLED])[kind]
    prefix = np.searchsorted(part, owner) - start
    has_prefix_label = (kind == Kind.PER) & is_first & (prefix >= 0) & (prefix < PREFIX_LENGTHS)
    return Units(
        letters,
        start,
        end,
        classes[start],
        ~is_text[start - 1],
        line_of_part[part[start]],
        np.where(kind == Kind.PER, in_name, others),
        np.where(has_prefix_label, prefix, UNLABELLED),
    )
