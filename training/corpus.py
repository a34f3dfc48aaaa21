"""Reads the corpus and our labels for it, keeping the held-out pages away from training."""

import gzip
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import filterfalse
from pathlib import Path
from typing import Any

from overlap import HeldOutText
from text import Line, Span, labelled_line

LABELS = Path(__file__).parent / "labels"
LANGUAGES = ("en", "fr", "de", "es", "it", "pt", "nl", "pl", "ru")
MEASURED_ELSEWHERE = {1071}
"""Web pages that are among those on which scripts without capitals are measured."""


@dataclass
class Page:
    """A web page's text. Each person is a list of their forms, fullest first."""

    id: int
    language: str
    text: str
    people: list[list[str]]

    def lines(self) -> list[str]:
        """Part names from the words glued to them, as the program does when it has the markup."""
        text = self.text
        for form in sorted({form for person in self.people for form in person if " " in form}):
            name = re.escape(form)
            text = re.sub(rf"(?<=[a-z])(?={name})|(?<={name})(?=[A-Z][a-z])", " ", text)
        return text.split("\n")

    def mentions(self, line: str) -> list[Span]:
        """Find every whole-word occurrence of a labelled form, longer forms first."""
        found: list[Span] = []
        forms = {form for person in self.people for form in person}
        for form in sorted(forms, key=lambda form: (-len(form), form)):
            for start in occurrences(form, line):
                end = start + len(form)
                if all(end <= left or right <= start for left, right, _ in found):
                    found.append((start, end, "PER"))
        return found


def occurrences(form: str, text: str) -> Iterator[int]:
    start = text.find(form)
    while start >= 0:
        end = start + len(form)
        if not text[max(start - 1, 0) : start].isalpha() and not text[end : end + 1].isalpha():
            yield start
        start = text.find(form, end)


class Corpus:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def records(self, name: str) -> list[dict[str, Any]]:
        with gzip.open(self.folder / f"{name}.jsonl.gz", "rt", encoding="utf-8") as lines:
            return [json.loads(line) for line in lines]

    def unseen_records(self, name: str) -> list[dict[str, Any]]:
        """Return the sentences of a file, but for those that a held-out page has too."""
        return [record for record in self.records(name) if not self.held_out.shares(record["text"])]

    def annotated(self, name: str) -> list[Line]:
        """Return the sentences of one of the files labelled by their own annotators."""
        records = self.unseen_records(f"labelled/{name}")
        return [labelled_line(record["text"], record["spans"], name[:2]) for record in records]

    def wikipedia(self, language: str) -> list[str]:
        records = self.unseen_records(f"unlabelled/{language}-wikipedia")
        return [record["text"] for record in records]

    @cached_property
    def _web_pages(self) -> list[Page]:
        records = self.records("unlabelled/web-pages")
        return [Page(id, page["lang"], page["text"], []) for id, page in enumerate(records)]

    def _with_labels(self, name: str) -> list[Page]:
        pages = []
        for line in (LABELS / f"{name}.jsonl").read_text().splitlines():
            record = json.loads(line)
            page = self._web_pages[record["id"]]
            people = [[page.text[slice(*form)] for form in person] for person in record["people"]]
            pages.append(replace(page, people=people))
        return pages

    def _unseen(self, pages: list[Page]) -> list[Page]:
        """Drop the copies of held-out pages, and from the others each line that they share."""
        return [
            replace(page, text="\n".join(filterfalse(self.held_out.shares, page.text.split("\n"))))
            for page in pages
            if page.id not in MEASURED_ELSEWHERE and not self.held_out.is_copied_by(page.text)
        ]

    @cached_property
    def held_out_pages(self) -> list[Page]:
        return self._with_labels("held-out")

    @cached_property
    def held_out(self) -> HeldOutText:
        return HeldOutText(page.text for page in self.held_out_pages)

    @cached_property
    def labelled_pages(self) -> list[Page]:
        return self._unseen(self._with_labels("train"))

    @cached_property
    def unlabelled_pages(self) -> list[Page]:
        taken = {page.id for page in self.held_out_pages + self.labelled_pages}
        return self._unseen([page for page in self._web_pages if page.id not in taken])


def distinct_lines(pages: list[Page]) -> Iterator[tuple[Page, list[str]]]:
    """Yield each page's lines, but for those of an earlier page."""
    seen: set[str] = set()
    for page in pages:
        lines = [line for line in dict.fromkeys(page.text.split("\n")) if line not in seen]
        seen.update(lines)
        yield page, lines
