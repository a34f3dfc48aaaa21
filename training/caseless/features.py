"""What a network is told of each unit. src/names/caseless/features.rs must agree."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from caseless.keys import Slots, Stretches, extended, seeds, then, values
from caseless.letters import Class
from caseless.lexicon import FIELDS, levels
from caseless.units import Flags, Ints, Units

PIECE_SLOTS = 4
ROLES = 6
WHOLE, SECOND, THIRD, BEGINS, INSIDE, ENDS = range(ROLES)
"""SECOND and THIRD are the two characters of a pair, or a word less one and two letters."""
LONGEST = {Class.HAN: 6, Class.HIRAGANA: 4, Class.KATAKANA: 8, Class.HANGUL: 6}
LONGEST_PIECE = 8
LONGEST_PHRASE = 3
AFFIX = 3
PAIRS = 7
PREFIX_LETTERS = "وفبلكובלמשכה"


@dataclass
class Features:
    symbols: Ints
    """Rows of the network's own vectors, where 0 is none."""
    pieces: Ints
    facts: NDArray[np.uint8]


@dataclass
class Tables:
    lexicon: Slots
    pieces: Slots


def is_word(units: Units) -> Flags:
    return (units.classes >= Class.ARABIC) & (units.classes <= Class.DEVANAGARI)


def symbols_of(units: Units, is_japanese: Flags, of_words: bool) -> list[tuple[Ints, Stretches]]:
    """Return, for each kind of symbol, the units that have one and its text."""
    everyone, length = np.arange(len(units.start)), units.end - units.start
    shape = units.classes * 16 + np.minimum(length, LONGEST_PIECE)
    setting = units.spaced + 2 * is_japanese[units.line]
    found = [(everyone, Stretches("", units.letters, units.start, units.end))]
    for seed, codes in (("#", shape), ("@", setting)):
        found.append((everyone, Stretches(seed, codes.astype(np.uint32), everyone, everyone + 1)))

    def add(seed: str, longer_than: int, start: Ints, size: int) -> None:
        at = np.flatnonzero(is_word(units) & (length > longer_than))
        found.append((at, Stretches(seed, units.letters, start[at], start[at] + size)))

    for size in range(1, AFFIX + 1) if of_words else []:
        add("<", size, units.start, size)
        add(">", size, units.end - size, size)
    for offset in range(1, PAIRS + 1) if of_words else []:
        add("=", offset + 2, units.start + offset, 2)
    return found


def note(facts: NDArray[np.uint8], at: Ints, role: int, known: Ints) -> None:
    at, known = at[known != 0], known[known != 0]
    facts[at, role] = np.maximum(facts[at, role], levels(known))


def note_stretch(facts: NDArray[np.uint8], at: Ints, length: int, known: Ints) -> None:
    for offset in range(length):
        note(facts, at + offset, {0: BEGINS, length - 1: ENDS}.get(offset, INSIDE), known)


def describe_characters(units: Units, tables: Tables, features: Features) -> None:
    """Look up every stretch of characters, shortest first, so that the longest piece stays."""
    longest = np.array([LONGEST.get(kind, 0) for kind in Class])[units.classes]
    follows = np.append((longest > 0) & ~units.spaced, False)
    is_hangul = units.classes == Class.HANGUL
    starts_word = is_hangul & (units.spaced | ~np.roll(is_hangul, 1))
    at = np.flatnonzero(longest)
    word, piece = seeds("", len(at)), seeds("", len(at))
    piece = np.where(starts_word[at], then(piece, ord(" ")), piece)
    for length in range(1, LONGEST_PIECE + 1):
        letter = units.letters[units.start[at + length - 1]]
        word, piece = then(word, letter), then(piece, letter)
        known, row = values(tables.lexicon, word), values(tables.pieces, piece)
        if length > 2:
            note_stretch(features.facts, at, length, known)
        for offset, role in enumerate({1: [WHOLE], 2: [SECOND, THIRD]}.get(length, [])):
            note(features.facts, at + offset, role, known)
        for offset in range(length):
            slot = 0 if length == 1 else {0: 1, length - 1: 2}.get(offset, 3)
            features.pieces[at[row != 0] + offset, slot] = row[row != 0]
        goes_on = follows[at + length] & (longest[at] > length)
        at, word, piece = at[goes_on], word[goes_on], piece[goes_on]


def describe_words(units: Units, tables: Tables, features: Features) -> None:
    letters, start, end, pieces = units.letters, units.start, units.end, features.pieces
    words = np.flatnonzero(is_word(units))

    def look_up(table: Slots, seed: str, first: Ints, last: Ints) -> Ints:
        return values(table, Stretches(seed, letters, first, last).hashes())

    at = words
    for skipped, role in enumerate((WHOLE, SECOND, THIRD)):
        note(features.facts, at, role, look_up(tables.lexicon, "", start[at] + skipped, end[at]))
        unset = at[pieces[at, min(skipped, 1)] == 0]
        pieces[unset, min(skipped, 1)] = look_up(
            tables.pieces, " ", start[unset] + skipped, end[unset]
        )
        is_prefix = np.isin(letters[start[at] + skipped], [ord(c) for c in PREFIX_LETTERS])
        at = at[is_prefix & (end[at] - start[at] > skipped + 2)]

    at = words[pieces[words, 0] == 0]
    for size in range(2, LONGEST_PIECE + 1):
        at = at[end[at] - start[at] > size]
        head = look_up(tables.pieces, " ", start[at], start[at] + size)
        tail = look_up(tables.pieces, "", end[at] - size, end[at])
        pieces[at[head != 0], 2], pieces[at[tail != 0], 3] = head[head != 0], tail[tail != 0]

    follows = np.append(is_word(units) & (units.line == np.roll(units.line, 1)), False)
    at, phrase = words, Stretches("", letters, start[words], end[words]).hashes()
    for length in range(2, LONGEST_PHRASE + 1):
        goes_on = follows[at + length - 1]
        at, last = at[goes_on], at[goes_on] + length - 1
        phrase = extended(then(phrase[goes_on], ord(" ")), letters, start[last], end[last])
        note_stretch(features.facts, at, length, values(tables.lexicon, phrase))


def features_of(
    units: Units, is_japanese: Flags, of_words: bool, symbols: Slots, tables: Tables
) -> Features:
    count, kinds = len(units.start), symbols_of(units, is_japanese, of_words)
    features = Features(
        np.zeros((count, len(kinds)), np.int64),
        np.zeros((count, PIECE_SLOTS), np.int64),
        np.zeros((count, ROLES, len(FIELDS)), np.uint8),
    )
    for column, (at, stretches) in enumerate(kinds):
        features.symbols[at, column] = values(symbols, stretches.hashes())
    (describe_words if of_words else describe_characters)(units, tables, features)
    return features
