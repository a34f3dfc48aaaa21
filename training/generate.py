"""Makes up bylines, credits, tables, headlines and menus from the patterns in phrases.toml."""

import random
import re
import tomllib
from pathlib import Path

import wordfreq
from faker.providers.lorem.hy_AM import Provider as ArmenianWords

from corpus import LANGUAGES
from namebank import SCRIPTS, NameBank
from text import OUTSIDE, Line, Span, labelled_line, text_of

SHARES = dict(zip((*LANGUAGES, "el", "hy"), (24, 17, 11, 8, 8, 8, 8, 8, 8, 4, 1.5), strict=True))
NAMESAKE_SETTINGS = ("{E}", "{E}", "{E}, {C}", "{X} {E}", "{E} {N}", "{N} {E}, {C}", "{P}, {E}")
LIST_LINES = 0.2
PHRASES_OF_SLOTS = {"K": "keys", "J": "generations", "B": "letters", "U": "honours"}
LOOSE_WORDS = 0.45
"""How often words come from a list, which has the web's vocabulary, and not from Wikipedia."""
REGNAL_NUMBERS = ("", "", "", "", "", "", "", "II", "III", "IV", "VI", "VIII", "XIV")
SLOT = re.compile(r"(\{[A-Z]\})")

Part = tuple[str, str]
"""Text, and the kind of entity it is, if any."""


class Generator:
    def __init__(self, bank: NameBank, prose: list[Line], words: dict[str, list[str]]) -> None:
        self.bank = bank
        tables = tomllib.loads((Path(__file__).parent / "phrases.toml").read_text("utf-8"))
        self.phrases = {
            (language, name): [entry for entry in re.split("[;\n]", entries) if entry]
            for language, table in tables.items()
            for name, entries in table.items()
        }
        self.prose = {
            language: [line for line in prose if line.language == language and len(line.words) > 8]
            for language in LANGUAGES
        }
        # The corpus has no Greek or Armenian, so loose words stand in for their prose.
        self.word_lists = words | {
            "el": [re.sub("σ$", "ς", word) for word in wordfreq.top_n_list("el", 3000)],
            "hy": list(ArmenianWords.word_list),
        }

    def line(self) -> Line:
        language = random.choices(list(SHARES), list(SHARES.values()))[0]
        pattern = self._phrase(language if random.random() < 0.55 else "any", "patterns")
        if language in LANGUAGES and random.random() < 0.07:
            pattern = random.choice(NAMESAKE_SETTINGS)
        elif language not in SCRIPTS and random.random() < LIST_LINES:
            pattern = self._phrase("any", "lists")
        text = ""
        spans: list[Span] = []
        for piece in SLOT.split(pattern):
            parts = self._fill(piece[1], language) if SLOT.match(piece) else [(piece, "")]
            for part, kind in parts:
                if kind:
                    spans.append((len(text), len(text) + len(part), kind))
                text += part
        return labelled_line(text, spans, language)

    def _phrase(self, language: str, name: str) -> str:
        return random.choice(self.phrases[language, name])

    def _fill(self, slot: str, language: str) -> list[Part]:
        match slot:
            case "P":
                return [(self.bank.person(language), "PER")]
            case "S" | "G":
                return [
                    (
                        self.bank.draw("bare surnames" if slot == "S" else "bare given", language),
                        "PER",
                    )
                ]
            case "I":
                return [(f"{self.bank.draw('given', language)[0]}.", "PER")]
            case "F":
                return [(self.bank.family_name(language), "PER")]
            case "Y":
                return [(self.bank.given_names(language), "PER")]
            case "V":
                given = [self.bank.draw("given", language) for _ in range(random.randint(1, 2))]
                return [("".join(name[0] for name in given), "PER")]
            case "Z":
                return [(self._filled(self._phrase("any", "institutions"), language), "ORG")]
            case "Q":
                return self._royal(language)
            case "L":
                return self._people(language)
            case "E":
                return [(self._filled(self._phrase(language, "namesakes"), language), "ORG")]
            case "O" | "C" if language not in LANGUAGES:
                return [(self._phrase(language, "places"), "LOC")]
            case "W":
                return [(self._plain_words(language, 7, as_headline=False), "")]
            case "O":
                return [(self.bank.draw("organisations", language), "ORG")]
            case "C":
                return [(self.bank.draw("places", language), "LOC")]
            case "A":
                return [(self._phrase("any", "agencies"), "ORG")]
            case _ if slot in PHRASES_OF_SLOTS:
                return [(self._phrase("any", PHRASES_OF_SLOTS[slot]), "")]
            case "H":
                return [(f"{random.randrange(24):02}:{random.randrange(60):02}", "")]
            case "R" | "T":
                return [(self._phrase(language, "roles" if slot == "R" else "titles"), "")]
            case "M" if random.random() < 0.3:
                return [(self._phrase(language, "menu"), "")]
            case "M" | "X":
                return [(self._plain_words(language, 2 if slot == "M" else 6), "")]
            case "N":
                return [
                    (str(random.choice((random.randint(1, 90), random.randint(1950, 2030)))), "")
                ]
            case _:
                return [(self._date(language), "")]

    def _date(self, language: str) -> str:
        day, year = random.randint(1, 28), random.randint(1995, 2030)
        if language not in ("en", "de") or random.random() < 0.25:
            return random.choice("./-").join(map(str, (day, random.randint(1, 12), year)))
        month = self._phrase(language, "months")
        if language == "de":
            return f"{day}. {month} {year}"
        month = random.choice((month, month, month, month[:3], f"{month[:3]}."))
        return random.choice((f"{month} {day}, {year}",) * 3 + (f"{day} {month} {year}",))

    def _filled(self, pattern: str, language: str) -> str:
        """Make up one name, such as that of a street or a firm, that has others inside it."""
        pieces = SLOT.split(pattern)
        return "".join(self._fill(x[1], language)[0][0] if SLOT.match(x) else x for x in pieces)

    def _royal(self, language: str) -> list[Part]:
        """Make up a monarch or a pope, who has a title and no surname."""
        name = f"{self.bank.draw('given', language)} {random.choice(REGNAL_NUMBERS)}"
        return [(f"{self._phrase(language, 'royals')} ", ""), (name.strip(), "PER")]

    def _people(self, language: str) -> list[Part]:
        separator = random.choice((", ", ", ", ", ", "; ", " / ", " • ", " - "))
        parts: list[Part] = []
        for _ in range(random.randint(1, 5)):
            parts += [(self.bank.person(language), "PER"), (separator, "")]
        if random.random() < 0.5:
            parts[-1] = (f" {self._phrase(language, 'and')} ", "")
        return [*parts, (self.bank.person(language), "PER")]

    def _plain_words(self, language: str, most: int, as_headline: bool = True) -> str:
        """Take words that name nothing from real prose, perhaps with a headline's capitals."""
        count = random.randint(1, most)
        if language not in LANGUAGES or random.random() < LOOSE_WORDS:
            text = " ".join(random.choices(self.word_lists[language], k=count))
        else:
            text = self._prose_words(language, count)
        if not as_headline:
            return text
        in_title_case = random.random() < (0.6 if language == "en" else 0.25)
        return text.title() if in_title_case else text[0].upper() + text[1:]

    def _prose_words(self, language: str, count: int) -> str:
        while True:
            line = random.choice(self.prose[language])
            start = random.randrange(1, len(line.words))
            taken = slice(start, start + count)
            words = line.words[taken]
            if len(words[0]) > 3 and words[-1].isalpha() and line.tags[taken, OUTSIDE].min() > 0.95:
                return text_of(words, line.spaced[taken])
