"""What is known of a word before any context: how it is usually written, and what it names."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from corpus import LANGUAGES, Corpus, distinct_lines
from dictionary import MIN_ZIPF, Dictionary, zipf_table
from namebank import NameBank
from text import TOKEN


class Facts(NamedTuple):
    """Each is a level from 0 to 15. src/names/cased/tagger/lexicon.rs reads them in this order."""

    lower_case: int = 0
    capitalised: int = 0
    upper_case: int = 0
    given_name: int = 0
    surname: int = 0
    place: int = 0
    organisation: int = 0
    zipf_highest: int = 0
    zipf_median: int = 0
    zipf_english: int = 0
    zipf_german: int = 0
    zipf_as_ordinary_word: int = 0
    taken_for_person: int = 0
    taken_for_other: int = 0


FACTS = len(Facts._fields)
NAME_FACTS = slice(3, 7)
MAX_WORDS = 620_000
OTHER_LANGUAGES = ("el", "uk", "cs", "sv", "da", "tr", "ro")
OTHER_MIN_ZIPF = 4.0
MIN_ORDINARY_ZIPF = 3.0
"""Even a rare dictionary word has to stand out from a word that is in none."""

Lexicon = dict[str, Facts]


def letter_words(text: str) -> list[str]:
    return [word for word in TOKEN.findall(text) if word.isalpha()]


class CaseCounts:
    """In how many documents a word is written in each case, where case is a free choice."""

    def __init__(self, corpus: Corpus) -> None:
        self.lower: Counter[str] = Counter()
        self.capitalised: Counter[str] = Counter()
        self.upper: Counter[str] = Counter()
        for _, lines in distinct_lines(corpus.unlabelled_pages):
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


def build_lexicon(
    cases: CaseCounts, bank: NameBank, dictionaries: dict[str, Dictionary]
) -> Lexicon:
    named = list(map(count_words, (bank.given, bank.surnames, bank.places, bank.organisations)))
    # Every German noun has a capital, so there it is no sign of a name.
    listed = Counter(
        word
        for language, known in dictionaries.items()
        if language != "de"
        for word in known.capitalised
    )
    written = (cases.lower, cases.capitalised + listed + listed, cases.upper)
    zipfs = {language: known.zipfs for language, known in dictionaries.items()}
    common_elsewhere: dict[str, float] = {}
    for language in OTHER_LANGUAGES:
        for word, zipf in zipf_table(language, OTHER_MIN_ZIPF).items():
            common_elsewhere[word] = max(zipf, common_elsewhere.get(word, 0))

    def facts(word: str) -> Facts:
        # wordfreq folds case, and with it "ß".
        zipf = {language: table.get(word.casefold(), MIN_ZIPF) for language, table in zipfs.items()}
        as_ordinary = [
            zipf[language]
            for language, known in dictionaries.items()
            if word.casefold() in known.ordinary
        ]
        spread = (
            max(*zipf.values(), common_elsewhere.get(word.casefold(), 0)),
            statistics.median(zipf.values()),
            zipf["en"],
            zipf["de"],
            max(*as_ordinary, MIN_ORDINARY_ZIPF) if as_ordinary else MIN_ZIPF,
        )
        return Facts(
            # One document is left out, since a word on an unseen page has not counted itself.
            *(level(counts[word] - 1) for counts in written),
            *(level(counts[word]) for counts in named),
            *(min(15, math.ceil(3.5 * (value - MIN_ZIPF))) for value in spread),
        )

    def worth(row: Facts) -> int:
        written = max(row.lower_case, row.capitalised, row.upper_case)
        named = 3 * max(row.given_name, row.surname) + max(row.place, row.organisation)
        return written + named + row.zipf_highest + row.zipf_median + row.zipf_english // 2

    # wordfreq writes a final sigma as a medial one.
    common_elsewhere |= {re.sub("σ$", "ς", word): zipf for word, zipf in common_elsewhere.items()}
    words = set().union(*named, *written, *zipfs.values(), common_elsewhere)
    rows = {word: facts(word) for word in sorted(words) if word.isalpha()}
    kept = sorted(rows, key=lambda word: (-worth(rows[word]), len(word)))[:MAX_WORDS]
    return {word: rows[word] for word in kept}


def plain_words(language: str, known: Dictionary, lexicon: Lexicon) -> list[str]:
    """List words that name no one, such as a menu or a headline starts with, common ones often."""
    words = (
        known.ordinary | known.capitalised
        if language == "de"
        else known.ordinary - known.capitalised
    )

    def is_plain(word: str) -> bool:
        facts = lexicon.get(word, Facts())
        is_word = word in known.ordinary or facts.zipf_median == 0
        is_name = max(facts.given_name, facts.surname, facts.place) > facts.lower_case // 2
        return len(word) > 2 and is_word and not is_name

    return [
        word if word in known.ordinary else word.title()
        for word in sorted(filter(is_plain, words))
        for _ in range(round(3 ** (min(known.zipfs[word], 5.5) - 3.2)))
    ]
