"""Reads the corpus and our labels for it, keeping the held-out pages away from training."""

import gzip
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from text import Line, Span, labelled_line

LABELS = Path(__file__).parent / "labels"
LANGUAGES = ("en", "fr", "de", "es", "it", "pt", "nl", "pl", "ru")


@dataclass
class Page:
    """A web page's text. Each person is a list of the offsets of their forms, fullest first."""

    id: int
    language: str
    text: str
    people: list[list[tuple[int, int]]]

    def forms(self) -> list[list[str]]:
        return [[self.text[start:end] for start, end in person] for person in self.people]

    def lines(self) -> list[str]:
        """Part names from the words glued to them, as the program does when it has the markup."""
        text = self.text
        for form in sorted({form for person in self.forms() for form in person if " " in form}):
            name = re.escape(form)
            text = re.sub(rf"(?<=[a-z])(?={name})|(?<={name})(?=[A-Z][a-z])", " ", text)
        return text.split("\n")

    def mentions(self, line: str) -> list[Span]:
        """Find every whole-word occurrence of a labelled form, longer forms first."""
        found: list[Span] = []
        forms = {form for person in self.forms() for form in person}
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

    def annotated(self, name: str) -> list[Line]:
        """Return the sentences of one of the files labelled by their own annotators."""
        records = self.records(f"labelled/{name}")
        return [labelled_line(record["text"], record["spans"], name[:2]) for record in records]

    def wikipedia(self, language: str) -> list[str]:
        return [record["text"] for record in self.records(f"unlabelled/{language}-wikipedia")]

    @cached_property
    def _web_pages(self) -> list[Page]:
        records = self.records("unlabelled/web-pages")
        return [Page(id, page["lang"], page["text"], []) for id, page in enumerate(records)]

    def _with_labels(self, name: str) -> list[Page]:
        pages = []
        for line in (LABELS / f"{name}.jsonl").read_text().splitlines():
            record = json.loads(line)
            page = self._web_pages[record["id"]]
            pages.append(Page(page.id, page.language, page.text, record["people"]))
        return pages

    @cached_property
    def held_out_pages(self) -> list[Page]:
        return self._with_labels("held-out")

    @cached_property
    def labelled_pages(self) -> list[Page]:
        return self._with_labels("train")

    @cached_property
    def unlabelled_pages(self) -> list[Page]:
        taken = {page.id for page in self.held_out_pages + self.labelled_pages}
        return [page for page in self._web_pages if page.id not in taken]

    def distinct_lines(self, pages: list[Page]) -> Iterator[tuple[Page, list[str]]]:
        """Yield each page's lines, but for those of an earlier or a held-out page."""
        seen = {line for page in self.held_out_pages for line in page.text.split("\n")}
        for page in pages:
            lines = [line for line in dict.fromkeys(page.text.split("\n")) if line not in seen]
            seen.update(lines)
            yield page, lines
