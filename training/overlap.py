"""Tells which text the held-out documents also have, so that training can leave it out."""

import re
from collections.abc import Iterable

RUN_WORDS = 8
"""Two texts seldom have this many words in a row in common by chance."""
COPY_SHARE = 0.5


def runs_of(text: str) -> set[tuple[str, ...]]:
    words = re.findall(r"\w+", text.casefold())
    return set(zip(*(words[start:] for start in range(RUN_WORDS)), strict=False))


def plain(line: str) -> str:
    return " ".join(line.casefold().split())


class HeldOutText:
    def __init__(self, documents: Iterable[str]) -> None:
        texts = list(documents)
        self._lines = {plain(line) for text in texts for line in text.split("\n")} - {""}
        self._runs_by_document = [runs_of(text) for text in texts]
        self._runs = set().union(*self._runs_by_document)

    def shares(self, line: str) -> bool:
        """Tell whether a held-out document has the line, or a run of its words."""
        return plain(line) in self._lines or not self._runs.isdisjoint(runs_of(line))

    def is_copied_by(self, text: str) -> bool:
        """Tell whether the text has most of one held-out document."""
        shared = runs_of(text) & self._runs
        return any(len(shared & runs) > COPY_SHARE * len(runs) for runs in self._runs_by_document)
