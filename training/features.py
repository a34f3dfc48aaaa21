"""Turns lines into the student's input, as src/names/cased/tagger does."""

import re
from dataclasses import dataclass

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from lexicon import FACTS, Facts, Lexicon
from text import BEGIN, INSIDE, Floats, Line

LOWER, TITLE, UPPER, INITIAL, MIXED, INNER_CAPITAL, DIGITS, SYMBOL = range(8)
MAX_WORD_CHARACTERS = 32
MAX_PIECE_CHARACTERS = 16
MAX_MIDDLE_PIECES = 4
TRAITS = 32
NEAR = 4
FAR = 14
HYPHENS = "-‐‑"
PLAIN_SYMBOLS = str.maketrans("’‘`´“”„–—‐‑−…\t", "''''\"\"\"-----.|")
STRESS_MARKS = dict.fromkeys(range(0x300, 0x370))
USEFUL_PIECE = re.compile(r"(##)?[A-Za-zÀ-ɏͰ-ևḀ-ỿ]+|[0-9]{1,4}|##[0-9]|[!-¿‐-⁞€™→■●★]")


def shape_of(word: str) -> int:
    if not word[0].isalpha():
        return DIGITS if word[0] in "0123456789" else SYMBOL
    capitals = sum(letter.isupper() for letter in word)
    if not word[0].isupper():
        return INNER_CAPITAL if capitals else LOWER
    if capitals == len(word):
        return INITIAL if capitals == 1 else UPPER
    return TITLE if capitals == 1 else MIXED


class Speller:
    """Numbers each distinct word, and describes it by its pieces and its traits."""

    def __init__(self, pieces: list[str], lexicon: Lexicon) -> None:
        self.piece_ids = {piece: id for id, piece in enumerate(pieces, start=1)}
        self.lexicon = lexicon
        self.ids: dict[tuple[str, bool], int] = {}
        # Row 0 is the padding beyond the ends of a line.
        self.pieces = np.zeros((1 << 21, 3 + MAX_MIDDLE_PIECES), np.int32)
        self.traits = np.zeros((1 << 21, TRAITS), np.uint8)
        self.shapes = np.full(1 << 21, SYMBOL, np.uint8)

    def split(self, word: str) -> list[int]:
        """Take the longest known piece each time, skipping a character that starts none."""
        found, start = [], 0
        while start < len(word):
            for end in range(min(len(word), start + MAX_PIECE_CHARACTERS), start, -1):
                if id := self.piece_ids.get("##" * (start > 0) + word[start:end]):
                    found.append(id)
                    break
            start = end
        return found or [0]

    def add(self, written: str, spaced: bool) -> int:
        id = self.ids[written, spaced] = len(self.ids) + 1
        unstressed = written[0] + written[1:].translate(STRESS_MARKS)
        word = unstressed[:MAX_WORD_CHARACTERS].translate(PLAIN_SYMBOLS)
        shape = self.shapes[id] = shape_of(word)
        lower = "".join(letter.lower()[0] for letter in word)
        pieces = self.split(word[0] + lower[1:] if shape == UPPER else word)
        lower_pieces = pieces if lower == word else self.split(lower)
        middle = pieces[1:-1][:MAX_MIDDLE_PIECES]
        self.pieces[id, : 3 + len(middle)] = [pieces[0], pieces[-1], lower_pieces[0], *middle]
        facts = self.lexicon.get(lower, Facts())
        traits = [
            *(4 * fact for fact in facts),
            *(32 * (shape == other) for other in range(SYMBOL + 1)),
            32 * spaced,
            32 * (len(pieces) == 1),
            32 * (len(lower_pieces) == 1),
            8 * min(len(pieces), 8),
            8 * min(len(lower_pieces), 8),
            2 * len(word),
            *(32 * (fact > 0) for fact in (facts.lower_case, *facts[3:6])),
        ]
        self.traits[id] = traits
        return id


@dataclass
class Batch:
    """Only candidates are tagged. Each has the words around it, as rows of `pieces`."""

    pieces: Tensor
    traits: Tensor
    surroundings: Tensor
    has_previous: Tensor
    tags: Tensor
    people_only: Tensor


class Stream:
    """Lines laid end to end."""

    def __init__(self, lines: list[Line], speller: Speller) -> None:
        self.speller = speller
        known = speller.ids.get
        words = [pair for line in lines for pair in zip(line.words, line.spaced, strict=True)]
        self.words = np.array([known(word) or speller.add(*word) for word in words])
        lengths = [len(line.words) for line in lines]
        self.lines = np.repeat(np.arange(len(lines)), lengths)
        self.people_only = np.repeat([line.people_only for line in lines], lengths)
        is_candidate = self._candidates()
        self.candidates = np.flatnonzero(is_candidate)
        self.tags = begun_at_candidates(np.concatenate([x.tags for x in lines]), is_candidate)

    def _candidates(self) -> NDArray[np.bool_]:
        """Words with a capital, and the lower-case end of one such as "Ki-moon"."""
        shapes = self.speller.shapes[self.words]
        capital = (shapes >= TITLE) & (shapes <= INNER_CAPITAL)
        hyphens = [self.speller.ids.get((hyphen, False), -1) for hyphen in HYPHENS]
        after_hyphen = np.roll(np.isin(self.words, hyphens), 1) & np.roll(capital, 2)
        unspaced = self.speller.traits[self.words, FACTS + SYMBOL + 1] == 0
        candidates: NDArray[np.bool_] = capital | (after_hyphen & unspaced & (shapes == LOWER))
        return candidates

    def batch(self, start: int, end: int) -> Batch:
        at = self.candidates[start:end]
        around = at[:, None] + np.arange(-FAR, FAR + 1)
        inside = around.clip(0, len(self.words) - 1)
        in_line = (around == inside) & (self.lines[inside] == self.lines[at, None])
        first = inside[0, 0]
        distinct, rows = np.unique(self.words[first : inside[-1, -1] + 1], return_inverse=True)
        distinct = np.concatenate([[0], distinct])
        return Batch(
            pieces=torch.from_numpy(self.speller.pieces[distinct]),
            traits=torch.from_numpy(self.speller.traits[distinct]),
            surroundings=torch.from_numpy((rows[inside - first] + 1) * in_line),
            has_previous=torch.from_numpy(np.diff(self.lines[at], prepend=-1) == 0),
            tags=torch.from_numpy(self.tags[at]),
            people_only=torch.from_numpy(self.people_only[at]),
        )


def begun_at_candidates(tags: Floats, is_candidate: NDArray[np.bool_]) -> Floats:
    """Move the start of a name such as "von Stein" to its first word that is tagged."""
    for _ in range(3):
        moved = np.minimum(tags[:-1, BEGIN] * ~is_candidate[:-1], tags[1:, INSIDE])
        tags[:-1, BEGIN] -= moved
        tags[1:, BEGIN] += moved
        tags[1:, INSIDE] -= moved
    return tags
