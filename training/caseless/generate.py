"""Writes what sentence corpora lack: bylines, menus, lists, cells and headlines."""

import random
import re
from collections.abc import Callable

from caseless.dictionaries import RARE, Dictionary
from caseless.lines import NETWORKS, Kind, Line, Part, has_person, text_of
from caseless.namebank import Bag, NameBank, chance
from caseless.phrases import phrases

CHOICE = re.compile(r"\[([^\[\]]*\|[^\[\]]*)\]")
BLANK = re.compile(r"\{(\w+)\}")
CLAUSE_END = re.compile(r"[,.。、!?।;:]+ ?")
LATIN = ["AAA", "Aaaaa", "Aaaa Aaaaaa", "AA", "aaaa@aaaaaa.aaa", "AaaAaaa", "aaaaa", "AAAA"]


def clauses(line: Line) -> list[Line]:
    found: list[Line] = [[]]
    for text, kind in line:
        first, *rest = CLAUSE_END.split(text) if kind == Kind.NONE else [text]
        found[-1].append((first, kind))
        found += [[(piece, kind)] for piece in rest]
    return [clause for clause in found if 4 < len(text_of(clause)) < 70]


class Generator:
    """Draws on the sentences of one fold alone."""

    def __init__(self, language: str, words: Dictionary, lines: list[Line]) -> None:
        self.language, self.lines = language, lines
        self.phrases = phrases("layouts") | phrases(language)
        self.layouts = phrases("layouts")["patterns"]
        self.names = NameBank(language, words, lines)
        self.guests: NameBank | None = None
        self.with_people = [line for line in lines if has_person(line)]
        self.clauses = [clause for line in lines for clause in clauses(line)]
        self.space = "" if language in NETWORKS["han"] else " "

        def seen(wanted: Kind) -> list[str]:
            return sorted({text for line in lines for text, kind in line if kind == wanted})

        def in_use(entries: dict[str, int]) -> Bag:
            return Bag({w: 3 ** words.zipf.get(w, 1.5) for w in entries if len(w) > 1})

        common: dict[str, int] = dict(words.common)
        if language in NETWORKS["words"]:
            names = words.given.keys() | words.surnames.keys() | words.foreign.keys()
            common = {w: 1 for w in common if w not in names}
            common |= {w: 1 for text in seen(Kind.NONE) for w in text.split() if w in words.zipf}
        word = Bag({w: 2 ** min(words.zipf.get(w, 1), 4.5) for w in common if len(w) > 1})
        job = Bag([j for j, level in words.jobs.items() if level == RARE] or self.phrases["title"])
        places = [Bag(seen(Kind.LOC)), in_use(words.places)]
        organisations = [Bag(seen(Kind.ORG)), *([in_use(words.proper)] if words.proper else [])]
        self.blanks: dict[str, Callable[[], Part]] = {
            "name": lambda: (self.name(0.01), Kind.PER),
            "listed": lambda: (self.name(0.5), Kind.PER),
            "surname": lambda: (self.names.surname(), Kind.PER),
            "given": lambda: (self.names.listed_given(), Kind.PER),
            "foreign": lambda: (self.names.foreign(), Kind.PER),
            "eponym": lambda: (self.name(0), Kind.ORG),
            "family": lambda: (self.names.native_surname(), Kind.ORG),
            "place": lambda: (random.choice(places)(), Kind.LOC),
            "org": lambda: (random.choice(organisations)(), Kind.ORG),
            "word": lambda: (word(), Kind.NONE),
            "job": lambda: (job() if chance(0.25) else self.pick("title"), Kind.NONE),
            "latin": lambda: (random.choice(LATIN), Kind.NONE),
            "n": lambda: ("0" * random.choice([1, 1, 2, 2, 2, 3, 4]), Kind.NONE),
            "_": lambda: (self.space, Kind.NONE),
        }

    def pick(self, kind: str) -> str:
        return random.choice(self.phrases[kind])

    def name(self, spaced_share: float) -> str:
        """Chinese pages name Japanese people in the same characters, and the other way round."""
        return (self.guests if self.guests and chance(0.05) else self.names).name(spaced_share)

    def filled(self, pattern: str) -> Line:
        chosen = CHOICE.sub(lambda choice: random.choice(choice[1].split("|")), pattern)
        line: Line = []
        for at, text in enumerate(BLANK.split(chosen)):
            if at % 2 == 0:
                line.append((text, Kind.NONE))
            elif text == "clause":
                line += self.swapped(random.choice(self.clauses))
            elif text in self.blanks:
                line.append(self.blanks[text]())
            else:
                line += self.filled(self.pick(text))
        return [part for part in line if part[0]]

    def swapped(self, line: Line) -> Line:
        def other(name: str) -> str:
            if len(name) == 1:
                return name
            is_lone = " " not in name if self.language in NETWORKS["words"] else len(name) == 2
            return self.names.surname() if is_lone and self.language != "ko" else self.name(0)

        return [(other(text) if kind == Kind.PER else text, kind) for text, kind in line]

    def with_seams(self, line: Line) -> Line:
        """The edge of a link reads as a space, and entities are what pages link."""
        if self.language in NETWORKS["words"] or not chance(0.12):
            return line
        return [(f" {text} " if chance(0.6) else text, kind) for text, kind in line]

    def line(self) -> Line:
        makers: list[Callable[[], Line]] = [
            lambda: random.choice(self.lines),
            lambda: random.choice(self.with_people),
            lambda: self.swapped(random.choice(self.with_people)),
            lambda: self.filled(self.pick("patterns")),
            lambda: self.filled(random.choice(self.layouts)),
        ]
        return self.with_seams(random.choices(makers, [20, 4, 12, 30, 34])[0]())
