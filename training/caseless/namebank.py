"""Makes up names as each language writes them."""

import random
from collections.abc import Iterable, Mapping
from itertools import accumulate

from caseless.dictionaries import KATAKANA, KNOWN, Dictionary
from caseless.lines import Kind, Line
from caseless.phrases import phrases

INITIALS = {"hi": ["ए", "बी", "सी", "डी", "के", "एम", "एन", "पी", "आर", "एस", "टी", "वी", "जे", "एल"]}
ARABIC_KINSHIP = ("بن", "ابو", "ابن")


def chance(share: float) -> bool:
    return random.random() < share


class Bag:
    """Draws words by weight."""

    def __init__(self, weights: Mapping[str, float] | Iterable[str]) -> None:
        weights = weights if isinstance(weights, Mapping) else dict.fromkeys(weights, 1.0)
        self.words, self.totals = list(weights), list(accumulate(weights.values()))

    def __call__(self) -> str:
        return random.choices(self.words, cum_weights=self.totals)[0]


def by_level(entries: Mapping[str, int], base: float) -> Bag:
    return Bag({word: base**level for word, level in entries.items()})


class NameBank:
    def __init__(self, language: str, words: Dictionary, lines: list[Line]) -> None:
        self.language = language
        seen = sorted({text for line in lines for text, kind in line if kind == Kind.PER})
        self.seen = Bag(name for name in seen if len(name) > 2 and not name.isascii())
        self.seen_full = Bag(name for name in seen if " " in name or "·" in name)
        surnames: dict[str, int] = dict(words.surnames)
        # The commonest few surnames are those of half the people.
        for rank, surname in enumerate(phrases(language).get("surname", [])[:40]):
            if language in ("zh", "ko") and surname in surnames:
                surnames[surname] = 5 if rank < 5 else 4
        self.native_surname = by_level(surnames, 2 if language in ("ar", "hi") else 4)
        self.listed_given = by_level(words.given, 3 if language == "zh" else 4)
        self.person = Bag(name for name, level in words.people.items() if level >= KNOWN)
        foreign = {word: level for word, level in words.foreign.items() if len(word) > 1}
        for name in seen:
            if language in ("he", "hi") or "·" in name or KATAKANA.fullmatch(name):
                foreign |= dict.fromkeys(name.replace("·", " ").split(), KNOWN)
        self.listed_foreign = by_level({w: n for w, n in foreign.items() if w[0] > "z"}, 2)

    def foreign(self) -> str:
        """Two halves make a word that no list has."""
        first, second = self.listed_foreign(), self.listed_foreign()
        is_new = chance(0.15) and min(len(first), len(second)) > 2 and " " not in first + second
        return first[: (len(first) + 1) // 2] + second[len(second) // 2 :] if is_new else first

    def given(self) -> str:
        first, second = self.listed_given(), self.listed_given()
        if self.language in ("zh", "ko") and chance(0.22 if self.language == "zh" else 0.03):
            return first[-1]
        if self.language in ("zh", "ja", "ko") and chance(0.25) and min(first, second) > "\u4e00":
            return first[0] + second[-1]
        return first

    def surname(self) -> str:
        """Return what stands for a person alone."""
        if self.language == "ar" and chance(0.06):
            return f"{random.choice(ARABIC_KINSHIP)} {self.listed_given()}"
        foreign_share = {"zh": 0.6, "ja": 0.25, "ko": 0.0}.get(self.language, 0.4)
        return self.foreign() if chance(foreign_share) else self.native_surname()

    def foreign_name(self) -> str:
        joiner = {"zh": "·", "ja": "·" if chance(0.95) else "="}.get(self.language, " ")
        middle = random.choices([[], [self.foreign()], ["A"], ["A."]], [88, 8, 2, 2])[0]
        if self.language not in ("zh", "ja") and middle and middle[0].isascii():
            middle = []
        return joiner.join([self.foreign(), *middle, self.foreign()])

    def native_name(self, spaced_share: float) -> str:
        given, surname = self.given(), self.native_surname()
        if self.language in ("zh", "ja", "ko"):
            is_padded = self.language == "ja" or len(given) == 1
            return surname + " " * chance(spaced_share * (1 if is_padded else 0.06)) + given
        if self.language == "hi" and chance(0.08):
            initials = random.choices(INITIALS["hi"], k=2)
            return random.choice(["{}{} {}", "{}. {}. {}", "{}.{}. {}"]).format(*initials, surname)
        middle = random.choice(phrases(self.language)["middle"]) if chance(0.22) else ""
        middle = middle.replace("{given}", self.given()).replace("{surname}", self.native_surname())
        if middle.endswith("-"):
            return f"{given} {middle.replace(' -', '-')}{surname}"
        return " ".join(filter(None, [given, middle, self.given() if chance(0.1) else surname]))

    def name(self, spaced_share: float = 0.0) -> str:
        if chance(0.15):
            return self.seen() if self.language in ("zh", "ja") else self.seen_full()
        if chance(0.15):
            return self.foreign_name()
        if self.language == "zh" and chance(0.1):
            return self.foreign()
        if self.person.words and chance(0.05 if self.language == "ja" else 0.2):
            return self.person()
        return self.native_name(spaced_share)
