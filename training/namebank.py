"""Names of people, places and organisations, from WikiANN and Faker, to put into other lines."""

import importlib
import pkgutil
import random
import re
from collections import Counter
from collections.abc import Iterator

import faker.providers.person

from corpus import Corpus

WIKIANN = ("en", "fr", "de", "es", "pt", "nl", "pl", "ru")
PARTICLE = r"(?:van der|van den|van de|de la|van|von|de|da|dos|di|del|du|ter|bin|ben|al-|el-|d')"
PARTICLES = (
    *("van ", "van der ", "van den ", "van de ", "Van ", "Van der ", "ter ", "von ", "von der "),
    *(
        "de ",
        "de ",
        "De ",
        "de la ",
        "de La ",
        "du ",
        "Le ",
        "da ",
        "dos ",
        "Di ",
        "del ",
        "Della ",
    ),
    *("bin ", "Ben ", "al-", "Al-", "El ", "Abu ", "O'", "Mc", "Mac", "D'", "d'", "Di", "St. "),
)
WORD = r"[^\W\d_]{2,}(?:[-'][^\W\d_]+)?|[OD]'[^\W\d_]+"
FULL_NAME = re.compile(rf"({WORD}) (?:(?:{WORD}|\w\.) )??((?:{PARTICLE} ?)?(?:{WORD}))")
SURNAME_FIRST = re.compile(rf"({WORD}), ({WORD})(?: ({WORD}))?")
PLAIN_ENTITY = re.compile(r"[^\W\d_][\w .&'-]{1,40}")
PINYIN = {
    "b p m d t n l": "ai an ang ao ei eng i ian iao in ing",
    "j q x": "i ia ian iang iao ie in ing iong iu u uan ue un",
    "zh ch sh r z c s g k h": "ai an ang ao e en eng ong ou u uan uang ui un uo",
    "y": "a an ang ao e i in ing ong ou u uan ue un",
    "w f": "an ang ei en eng u",
}
"""The finals that follow each initial in romanised Chinese, whose short names look like words."""
SYLLABLES = [
    initial + final
    for initials, finals in PINYIN.items()
    for initial in initials.split()
    for final in finals.split()
]
LIKE_PARTICLES = ("Al", "Ben", "Del", "Di", "El", "Le", "Ten", "Van")
"""Given names that are spelt as particles are."""
SCRIPTS = {"ru": "[А-я]", "el": "[Α-ω]", "hy": "[Ա-ֆ]", "latin": "[A-Za-z]"}
"""The letters of each language that is not written in Latin ones."""


def faker_names(kind: str) -> Iterator[str]:
    """Yield the "first" or "last" names of every locale whose script has capitals."""
    for locale in pkgutil.iter_modules(faker.providers.person.__path__):
        provider = importlib.import_module(f"faker.providers.person.{locale.name}").Provider
        lists = [
            getattr(provider, attribute)
            for attribute in dir(provider)
            if kind in attribute and "names" in attribute
        ]
        names = {name for held in lists if isinstance(held, tuple | list | dict) for name in held}
        yield from sorted(name for name in names if re.fullmatch(WORD, name) and name[0].isupper())


def script_of(text: str) -> str:
    return next((name for name, letters in SCRIPTS.items() if re.search(letters, text)), "other")


class NameBank:
    """Lists keep their repeats, so that a common name is drawn and counted more often."""

    def __init__(self, corpus: Corpus, lower_case: Counter[str]) -> None:
        entities: dict[str, set[str]] = {"PER": set(), "LOC": set(), "ORG": set()}
        for language in WIKIANN:
            for record in corpus.unseen_records(f"labelled/{language}-wikiann"):
                for start, end, kind in record["spans"]:
                    entities[kind].add(record["text"][start:end].split(" (")[0])
        self.given, self.surnames = list(faker_names("first")), list(faker_names("last"))
        self.full: list[str] = []
        self.patronymics: list[str] = []
        self._add_people(sorted(entities["PER"]), lower_case)
        self.places = self._plain(entities["LOC"] - entities["PER"])
        self.organisations = self._plain(entities["ORG"] - entities["PER"])
        self._by_script: dict[tuple[str, str], list[str]] = {}
        for kind in ("given", "surnames", "full", "places", "organisations"):
            self.offer(kind, getattr(self, kind))

    def offer(self, kind: str, names: list[str]) -> None:
        """Add to the names that can be drawn."""
        for name in names:
            self._by_script.setdefault((kind, script_of(name)), []).append(name)

    @staticmethod
    def _plain(entities: set[str]) -> list[str]:
        return sorted(name for name in entities if PLAIN_ENTITY.fullmatch(name))

    def _add_people(self, people: list[str], lower_case: Counter[str]) -> None:
        """Keep the plain names: WikiANN's people include bands, and titles such as "King"."""
        known_given = set(self.given)
        openers = Counter(name.split()[0] for name in people if name.strip())
        for name in people:
            if match := SURNAME_FIRST.fullmatch(name):
                name = f"{match[2]} {match[1]}"
                self.patronymics += [match[3]] if script_of(match[3] or "") == "ru" else []
            match = FULL_NAME.fullmatch(name)
            if not match or not name.split()[-1].split("-")[-1].split("'")[-1][0].isupper():
                continue
            given, surname = match[1], match[2]
            is_word = lower_case[given.lower()] > min(3, openers[given] // 4)
            stray = [word for word in name.split() if word.islower() and word not in surname]
            if given.islower() or surname.isupper() or stray:
                continue
            if given in known_given or not is_word:
                self.given.append(given)
                self.surnames.append(surname)
                self.full.append(name)

    def draw(self, kind: str, language: str) -> str:
        return random.choice(self._by_script[kind, language if language in SCRIPTS else "latin"])

    def family_name(self, language: str) -> str:
        surname, other = self.draw("surnames", language), self.draw("surnames", language)
        particle = random.choice(PARTICLES)
        shapes = (surname, particle + surname, f"{surname} {other}", f"{surname}-{other}")
        return random.choices(shapes, (14, 2, 2, 1))[0]

    def given_names(self, language: str) -> str:
        given, second = self.draw("given", language), self.draw("given", language)
        return random.choices((given, f"{given} {second}", f"{given} {second[0]}."), (7, 1, 2))[0]

    def _rare_person(self, language: str) -> str:
        """Draw a name that no list would have, or one with a word better known as a place."""
        given, surname = self.draw("given", language), self.draw("surnames", language)
        place = self.draw("places", language).split()[0]
        family, *personal = random.choices(SYLLABLES, k=random.choice((2, 3, 3)))
        family, chinese = family.title(), "".join(personal).title()
        other = self.draw("given", language)
        coined = given[: len(given) // 2 + 1] + other[len(other) // 2 :]
        shapes = {
            f"{chinese} {family}": 3,
            f"{family} {chinese}": 1.5,
            f"{given} {family}": 1,
            f"{coined} {surname}": 3,
            f"{given[:2]} {surname}": 0.5,
            f"{random.choice(LIKE_PARTICLES)} {surname}": 1.5,
            f"{given} {place if place.istitle() else surname}": 1.5,
        }
        return random.choices(list(shapes), list(shapes.values()))[0]

    def person(self, language: str) -> str:
        """Draw a full name in one of the shapes in which pages write them."""
        given, surname = self.draw("given", language), self.draw("surnames", language)
        second, other = self.draw("given", language), self.draw("surnames", language)
        if language in ("el", "hy"):
            return f"{given} {surname}"
        if language != "ru" and random.random() < 0.07:
            return self._rare_person(language)
        particle = "" if language == "ru" else random.choice(PARTICLES)
        middle = random.choice(self.patronymics) if language == "ru" else second
        shapes = {
            self.draw("full", language): 40,
            f"{given} {surname}": 40,
            f"{given} {middle} {surname}": 4,
            f"{given} {surname} {other}": 8 if language in ("es", "pt") else 1.5,
            f"{given} {second} {surname} {other}": 5 if language in ("es", "pt") else 0.7,
            f"{given} {surname} {particle}{other}": 2 if language in ("es", "pt") else 0.3,
            f"{given} {surname}-{other}": 2.5,
            f"{given}-{second} {surname}": 2,
            f"{given} {second[0]}. {surname}": 3,
            f"{given[0]}. {surname}": 2.5,
            f"{given[0]}.{second[0]}. {surname}": 1,
            f"{given[0]}. {second[0]}. {surname}": 0.6,
            f"{given[0]}.{second[0]}.{other[0]}. {surname}": 0.3,
            f"{given} {surname[0].upper()}.": 0.7,
            f'{given} "{other}" {surname}': 0.5,
            f"{given} {particle}{surname}": 8 if language == "nl" else 3,
            f"{given} {surname} Jr.": 0.5 if language == "en" else 0,
            f"{given[0]}{second[0]} {surname}": 0.4 if language == "en" else 0,
            f"{surname.upper()} {given}": 2 if language == "fr" else 0.6,
            f"{surname} {given}": 1.5 if language in ("fr", "it", "pl", "ru") else 0.4,
            f"{surname} {given} {middle}": 3 if language == "ru" else 0,
            f"{surname} {given[0]}.{second[0]}.": 2 if language == "ru" else 0.2,
            f"{given} {surname.upper()}": 3 if language == "fr" else 1,
        }
        return random.choices(list(shapes), list(shapes.values()))[0]
