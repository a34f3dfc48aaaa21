"""Fails if the text that training reads has anything of the held-out documents.

It compares in a way of its own, so that a fault in overlap.py cannot hide itself.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from corpus import LANGUAGES, MEASURED_ELSEWHERE, Corpus, Page

PASSAGE_WORDS = 12


def passages(line: str) -> set[str]:
    """Return the line, and each long run of its words."""
    words = [word for word in line.split() if word.isalnum()]
    starts = range(len(words) - PASSAGE_WORDS + 1)
    runs = {run for at in starts if (run := " ".join(words[at : at + PASSAGE_WORDS])) in line}
    return runs | {line.strip()} - {""}


def passages_of(page: Page) -> set[str]:
    return {passage for line in page.text.split("\n") for passage in passages(line)}


def overlaps(corpus: Corpus) -> Iterator[str]:
    held_out = {passage: page.id for page in corpus.held_out_pages for passage in passages_of(page)}
    for page in corpus.labelled_pages + corpus.unlabelled_pages:
        if page.id in MEASURED_ELSEWHERE:
            yield f"page {page.id} is one that is measured"
        if shared := sorted(passages_of(page) & held_out.keys()):
            yield f"page {page.id} shares {shared[0]!r} with held-out page {held_out[shared[0]]}"
    for language in LANGUAGES:
        for sentence in corpus.wikipedia(language):
            if not held_out.keys().isdisjoint(passages(sentence)):
                yield f"a held-out page has some of Wikipedia's {sentence!r}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    found = list(overlaps(Corpus(parser.parse_args().corpus)))
    print(*found, f"{len(found)} overlaps with the held-out documents", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
