"""Brings the corpora's spans into line with what a row shows: no title and no attached prefix."""

import re
from dataclasses import dataclass
from pathlib import Path

from caseless.dictionaries import Dictionary
from caseless.features import PREFIX_LETTERS
from caseless.letters import plain
from caseless.lines import FILES, FOLDS, Kind, Line, split_file, word_pattern
from caseless.phrases import phrases

SPACED = ("ar", "he", "hi")
AND = ("و", "ו")
MUCH_COMMONER = 0.5
"""On the Zipf scale, so three times."""


@dataclass
class Sentences:
    folds: list[list[Line]]
    held_out: dict[str, list[Line]]


class Cleaner:
    def __init__(self, language: str, words: Dictionary) -> None:
        self.language, self.words = language, words
        own = phrases(language)
        titles = {plain(title) for title in own["title"] + own["honorific"]}
        titles = {title for title in titles if not self.is_name(title) or language not in SPACED}
        any_title = "|".join(map(re.escape, sorted(titles, key=lambda t: (-len(t), t))))
        long_title = "|".join(re.escape(title) for title in sorted(titles) if len(title) > 1)
        before = rf"(?:[{PREFIX_LETTERS}]?(?:{any_title}) )*" if language in SPACED else ""
        after = {"hi": " ?जी(?<= जी)", "zh": long_title, "ja": f"氏|{long_title}"}.get(
            language, "$"
        )
        self.span = re.compile(rf"({before})(.+?)((?:{after})?(?: ?[(,].*)?)", re.DOTALL)

    def is_name(self, word: str) -> bool:
        return word in self.words.given or word in self.words.surnames or word in self.words.foreign

    def prefix_length(self, name: str) -> int:
        """The rest must be the commoner word, and a name unless it is long and follows "and"."""
        word, zipf = name.split()[0], self.words.zipf
        if self.language not in ("ar", "he") or self.is_name(word):
            return 0
        for length in (1, 2) if word[0] in AND else (1,):
            rest = word[length:]
            if len(rest) < 3 or word[length - 1] not in PREFIX_LETTERS.replace("ה", ""):
                break
            rest = "ا" + rest if word[length - 1 : length + 1] == "لل" else rest
            is_commoner = zipf.get(rest, 0) > zipf.get(word, 0) + MUCH_COMMONER
            if is_commoner and (self.is_name(rest) or word[:length] in AND and len(rest) > 3):
                return length
        return 0

    def is_description(self, name: str) -> bool:
        """WikiANN takes links such as "the green giant" for people."""
        common = (word for word in name.split() if not self.is_name(word) and len(word) > 2)
        return any(self.words.zipf.get(w, 0) > (3.7 if w[0] == "ה" else 4.8) for w in common)

    def person(self, text: str, is_in_sentence: bool, is_wikiann: bool) -> Line:
        parts = self.span.fullmatch(text)
        if not parts or not word_pattern(self.language).search(parts[2]):
            return [(text, Kind.UNKNOWN)]
        before, name, after = parts.groups()
        cut = self.prefix_length(name) if is_in_sentence else 0
        if is_wikiann and self.is_description(name[cut:]):
            return [(text, Kind.UNKNOWN)]
        rest = Kind.UNKNOWN if "(" in after or "," in after else Kind.NONE
        return [(before + name[:cut], Kind.NONE), (name[cut:], Kind.PER), (after, rest)]

    def unlinked(self, text: str) -> Line:
        """WikiANN labels links alone, so a known name outside them may be anything."""
        return [
            (word, Kind.UNKNOWN if self.could_be_name(word) else Kind.NONE)
            for word in re.split(r"([ ,.()]+)", text)
        ]

    def could_be_name(self, word: str) -> bool:
        zipf = self.words.zipf.get(word, 0)
        return len(word) > 1 and word[0].isalpha() and zipf < (5.3 if self.is_name(word) else 3)

    def line(self, line: Line, is_wikiann: bool) -> Line:
        cleaned: Line = []
        for text, kind in ((plain(text), kind) for text, kind in line):
            if kind == Kind.PER and text.strip():
                cleaned += self.person(text, len(line) > 1, is_wikiann)
            else:
                cleaned += self.unlinked(text) if is_wikiann and not kind else [(text, kind)]
        return [part for part in cleaned if part[0]]


def sentences(corpus: Path, language: str, words: Dictionary) -> Sentences:
    cleaner, found = Cleaner(language, words), Sentences([[] for _ in range(FOLDS)], {})
    for name in FILES[language]:
        folds, held_out = split_file(corpus, name)
        is_wikiann = name.endswith("wikiann")
        for fold, lines in zip(found.folds, folds, strict=True):
            fold += [cleaner.line(line, is_wikiann) for line in lines]
        found.held_out[name] = [cleaner.line(line, is_wikiann) for line in held_out]
    return found
