"""What is known of a word before any context: how it is usually written, and what it names."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import wordfreq

from corpus import LANGUAGES, Corpus
from namebank import NameBank
from text import TOKEN

FACTS = (
    "lower_case",
    "capitalised",
    "upper_case",
    "given_name",
    "surname",
    "place",
    "organisation",
    "zipf_highest",
    "zipf_median",
    "zipf_english",
    "zipf_german",
    "zipf_romance",
)
"""Each is a number from 0 to 15. src/names/tagger/spelling.rs reads them in this order."""
NAME_FACTS = slice(3, 7)
MAX_WORDS = 320_000
MIN_ZIPF = 2.0
OTHER_LANGUAGES = ("el", "uk", "cs", "sv", "da", "tr", "ro")
OTHER_MIN_ZIPF = 4.0

Lexicon = dict[str, list[int]]


def letter_words(text: str) -> list[str]:
    return [word for word in TOKEN.findall(text) if word.isalpha()]


class CaseCounts:
    """In how many documents a word is written in each case, where case is a free choice."""

    def __init__(self, corpus: Corpus) -> None:
        self.lower: Counter[str] = Counter()
        self.capitalised: Counter[str] = Counter()
        self.upper: Counter[str] = Counter()
        for _, lines in corpus.distinct_lines(corpus.unlabelled_pages):
            self._count(lines)
        for language in LANGUAGES:
            sentences = corpus.wikipedia(language)
            for start in range(0, len(sentences), 10):
                self._count(sentences[start : start + 10])

    def _count(self, lines: list[str]) -> None:
        seen: set[str] = set()
        for line in lines:
            words = TOKEN.findall(line)
            seen.update(word for word in words if word.islower())
            seen.update(word for before, word in pairwise(words) if before.islower())
        self.lower.update(word for word in seen if word.islower())
        self.capitalised.update(word.lower() for word in seen if word.istitle())
        self.upper.update(word.lower() for word in seen if word.isupper())


def level(count: int) -> int:
    return min(15, round(1.5 * math.log2(1 + max(count, 0))))


def count_words(names: Iterable[str]) -> Counter[str]:
    return Counter(word.lower() for name in names for word in letter_words(name))


def zipf_table(language: str, least: float) -> dict[str, float]:
    zipfs = ((word, 9 + math.log10(f)) for word, f in wordfreq.get_frequency_dict(language).items())
    return {word: zipf for word, zipf in zipfs if zipf > least and word.isalpha()}


def build_lexicon(cases: CaseCounts, bank: NameBank) -> Lexicon:
    named = list(map(count_words, (bank.given, bank.surnames, bank.places, bank.organisations)))
    written = (cases.lower, cases.capitalised, cases.upper)
    zipfs = {language: zipf_table(language, MIN_ZIPF) for language in LANGUAGES}
    common_elsewhere: dict[str, float] = {}
    for language in OTHER_LANGUAGES:
        for word, zipf in zipf_table(language, OTHER_MIN_ZIPF).items():
            common_elsewhere[word] = max(zipf, common_elsewhere.get(word, 0))

    def facts(word: str) -> list[int]:
        # wordfreq folds case, and with it "ß".
        zipf = {language: table.get(word.casefold(), MIN_ZIPF) for language, table in zipfs.items()}
        spread = (
            max(*zipf.values(), common_elsewhere.get(word.casefold(), 0)),
            statistics.median(zipf.values()),
            zipf["en"],
            zipf["de"],
            max(zipf[language] for language in ("fr", "es", "it", "pt")),
        )
        return [
            # One document is left out, since a word on an unseen page has not counted itself.
            *(level(counts[word] - 1) for counts in written),
            *(level(counts[word]) for counts in named),
            *(min(15, math.ceil(3.5 * (value - MIN_ZIPF))) for value in spread),
        ]

    def worth(row: list[int]) -> int:
        return max(*row[:3], 0) + 3 * max(row[3:5]) + max(row[5:7]) + row[7] + row[8] + row[9] // 2

    # wordfreq writes a final sigma as a medial one.
    common_elsewhere |= {re.sub("σ$", "ς", word): zipf for word, zipf in common_elsewhere.items()}
    words = set().union(*named, *written, *zipfs.values(), common_elsewhere)
    rows = {word: facts(word) for word in sorted(words) if word.isalpha()}
    kept = sorted(rows, key=lambda word: (-worth(rows[word]), len(word)))[:MAX_WORDS]
    return {word: rows[word] for word in kept}
