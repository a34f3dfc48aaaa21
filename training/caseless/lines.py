"""Labelled lines, and the corpus files that they come from."""

import gzip
import json
import re
from enum import IntEnum
from functools import cache
from pathlib import Path
from typing import Any

FOLDS = 4
HELD_OUT_SHARE = 0.08
FILES = {
    "zh": ["zh-gsdsimp"],
    "ja": ["ja-gsd", "ja-stockmark"],
    "ko": ["ko-klue"],
    "ar": ["ar-newsfane", "ar-wojood"],
    "he": ["he-iahltwiki", "he-knesset", "he-wikiann"],
    "hi": ["hi-hiner"],
}
LANGUAGES = tuple(FILES)
NETWORKS = {"han": ("zh", "ja"), "hangul": ("ko",), "words": ("ar", "he", "hi")}
LETTERS = {
    "zh": "\u4e00-\u9fff",
    "ja": "\u3005\u3041-\u30fa\u30fc\u4e00-\u9fff",
    "ko": "\uac00-\ud7a3",
    "ar": "\u0621-\u064a",
    "he": "\u05d0-\u05ea'\"",
    "hi": "\u0900-\u0963",
}


class Kind(IntEnum):
    NONE = 0
    PER = 1
    LOC = 2
    ORG = 3
    UNKNOWN = 4


Part = tuple[str, Kind]
Line = list[Part]


@cache
def word_pattern(language: str) -> re.Pattern[str]:
    """Match a run of the language's own letters."""
    return re.compile(f"[{LETTERS[language]}]+")


def records(corpus: Path, name: str) -> list[dict[str, Any]]:
    with gzip.open(corpus / "labelled" / f"{name}.jsonl.gz", "rt", encoding="utf-8") as rows:
        return [json.loads(row) for row in rows]


def line_of(record: dict[str, Any]) -> Line:
    text, done, line = record["text"], 0, []
    for start, end, label in sorted(record["spans"]):
        if start >= done and label != "MISC":
            line += [(text[done:start], Kind.NONE), (text[start:end], Kind[label])]
            done = end
    return [part for part in [*line, (text[done:], Kind.NONE)] if part[0]]


def split_file(corpus: Path, name: str) -> tuple[list[list[Line]], list[Line]]:
    """Return the folds and the held-out end. Neighbours stay together, as they share names."""
    lines = [line_of(record) for record in records(corpus, name)]
    kept = int(len(lines) * (1 - HELD_OUT_SHARE))
    folds = [lines[kept * fold // FOLDS : kept * (fold + 1) // FOLDS] for fold in range(FOLDS)]
    return folds, lines[kept:]


def has_person(line: Line) -> bool:
    return any(kind == Kind.PER for _, kind in line)


def text_of(line: Line) -> str:
    return "".join(text for text, _ in line)
