"""Tokens and labelled lines, as every stage of training sees them.

`tokenize` mirrors src/names/cased/tagger/tokens.rs.
"""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

OUTSIDE, BEGIN, INSIDE, PLACE, ORGANISATION = range(5)
TAGS = 5

Span = tuple[int, int, str]
Floats = NDArray[np.float32]

CASELESS = "\u0590-\u1cff\u2e80-\ufaff\ufb1d-\U0010ffff"
LETTER = rf"[^\W\d_²³¹¼½¾{CASELESS}]"
# A stress mark does not end a word, and the tab between two cells is a token.
TOKEN = re.compile(rf"{LETTER}(?:{LETTER}|[\u0300-\u036f])*|(?:(?=\w)[{CASELESS}])+|[0-9]+|[\S\t]")
SENTENCE_END = re.compile(r"(?<=[^\W\dA-ZА-Я]{4}[.!?])\s+(?=[^a-zа-я])")


@dataclass
class Line:
    """Tokens, whether a space precedes each, and a distribution over tags for each.

    Where only people were labelled, `people_only` is set and OUTSIDE stands for any other tag.
    """

    words: list[str]
    spaced: list[bool]
    tags: Floats
    language: str
    people_only: bool = False


def tokenize(text: str) -> list[tuple[int, int]]:
    """Return the offsets of each run of letters, run of digits and other visible character."""
    return [match.span() for match in TOKEN.finditer(text)]


def sentences(text: str) -> list[str]:
    """Split where a sentence surely ends, so never after an initial or a short title."""
    return SENTENCE_END.split(text)


def labelled_line(text: str, spans: list[Span], language: str, people_only: bool = False) -> Line:
    """Tokenize `text` and turn its character spans into one certain tag a token."""
    offsets = tokenize(text)
    tags = np.full(len(offsets), OUTSIDE)
    for start, end, kind in spans:
        covered = [index for index, (left, _) in enumerate(offsets) if start <= left < end]
        if covered and kind == "PER":
            tags[covered] = INSIDE
            tags[covered[0]] = BEGIN
        elif kind in ("LOC", "ORG"):
            tags[covered] = PLACE if kind == "LOC" else ORGANISATION
    return Line(
        words=[text[left:right] for left, right in offsets],
        spaced=[left == 0 or text[left - 1].isspace() or text[left] == "\t" for left, _ in offsets],
        tags=np.eye(TAGS, dtype=np.float32)[tags],
        language=language,
        people_only=people_only,
    )


def has_person(line: Line) -> bool:
    return bool((line.tags[:, BEGIN] > 0.5).any())


def has_capital(line: Line) -> bool:
    return any(word[0].isupper() for word in line.words)


def text_of(words: list[str], spaced: list[bool]) -> str:
    return "".join(" " * space + word for word, space in zip(words, spaced, strict=True)).strip()
