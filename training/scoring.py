"""Compares listed names with a page's labels."""

import unicodedata
from dataclasses import dataclass


def plain(name: str) -> str:
    name = unicodedata.normalize("NFC", name).replace("\u00ad", "").replace("’", "'")
    return " ".join(name.casefold().split()).rstrip(".")


def verdicts(names: list[str], people: list[list[str]]) -> list[bool]:
    """Say of each name whether it is a form of a person whom no longer name has listed."""
    unlisted = [set(map(plain, forms)) for forms in people]
    right = [False] * len(names)
    for at in sorted(range(len(names)), key=lambda at: -len(names[at])):
        person = next((forms for forms in unlisted if plain(names[at]) in forms), None)
        if person is not None:
            unlisted.remove(person)
            right[at] = True
    return right


@dataclass
class Tally:
    right: int = 0
    listed: int = 0
    people: int = 0

    def add(self, names: list[str], people: list[list[str]]) -> None:
        self.right += sum(verdicts(names, people))
        self.listed += len(names)
        self.people += len(people)

    def __str__(self) -> str:
        precision, recall = (100 * self.right / max(1, n) for n in (self.listed, self.people))
        f1 = 200 * self.right / max(1, self.listed + self.people)
        return f"F1 {f1:.1f} (precision {precision:.1f}, recall {recall:.1f}, {self.people} people)"
