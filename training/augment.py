"""Varies labelled lines, so that the student learns contexts and shapes rather than names."""

import random
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from namebank import NameBank
from text import BEGIN, INSIDE, ORGANISATION, OUTSIDE, PLACE, Line, labelled_line

SMALL_WORDS = {"a", "an", "and", "as", "at", "by", "for", "in", "of", "on", "or", "the", "to"}
INFLECTING = ("pl", "ru")


def joined(lines: list[Line]) -> Line:
    return Line(
        words=[word for line in lines for word in line.words],
        spaced=[space for line in lines for space in line.spaced],
        tags=np.concatenate([line.tags for line in lines]),
        language=lines[0].language,
        people_only=any(line.people_only for line in lines),
    )


def part(line: Line, start: int, end: int) -> Line:
    taken = slice(start, end)
    return Line(
        line.words[taken], line.spaced[taken], line.tags[taken], line.language, line.people_only
    )


def certain_entities(line: Line) -> Iterator[tuple[int, int, int]]:
    """Yield the start, end and first tag of each entity that the labels are sure of."""
    tags = line.tags.argmax(1).tolist()
    start = 0
    while start < len(tags):
        tag, end = tags[start], start + 1
        if tag != OUTSIDE:
            while end < len(tags) and tags[end] == (INSIDE if tag == BEGIN else tag):
                end += 1
            if tag != INSIDE and line.tags[start:end].max(1).min() > 0.85:
                yield start, end, tag
        start = end


def with_other_names(line: Line, bank: NameBank) -> Line:
    parts, done = [], 0
    for start, end, tag in certain_entities(line):
        if tag == BEGIN and end - start > 1:
            name, kind = bank.person(line.language), "PER"
        elif tag == BEGIN:
            name = bank.draw(
                "bare surnames" if random.random() < 0.8 else "bare given", line.language
            )
            kind = "PER"
        elif random.random() < 0.7 or line.language in ("el", "hy"):
            continue
        else:
            name = bank.draw("places" if tag == PLACE else "organisations", line.language)
            kind = "ORG" if tag == ORGANISATION else "LOC"
        entity = labelled_line(name, [(0, len(name), kind)], line.language)
        entity.spaced[0] = line.spaced[start]
        parts += [part(line, done, start), entity]
        done = end
    return joined([*parts, part(line, done, len(line.words))]) if parts else line


def with_bare_surnames(line: Line) -> Line:
    """Drop given names, as headlines do."""
    parts, done = [], 0
    for start, end, tag in certain_entities(line):
        if tag == BEGIN and end - start == 2:
            surname = labelled_line(line.words[end - 1], [(0, 1, "PER")], line.language)
            surname.spaced[0] = line.spaced[start]
            parts += [part(line, done, start), surname]
            done = end
    return joined([*parts, part(line, done, len(line.words))]) if parts else line


def as_headline(line: Line) -> Line:
    """Cut a sentence short, outside any entity."""
    end = random.randint(4, 14)
    while end < len(line.words) and line.tags[end, OUTSIDE] < 0.9:
        end += 1
    return part(line, 0, min(end, len(line.words) - (line.words[-1] == ".")) or 1)


def in_title_case(line: Line) -> Line:
    small = SMALL_WORDS if random.random() < 0.5 else frozenset()
    words = [
        word if word in small or not spaced else word[0].upper() + word[1:]
        for word, spaced in zip(line.words, line.spaced, strict=True)
    ]
    return replace(line, words=words)


def with_entities_in_capitals(line: Line) -> Line:
    named = (line.tags[:, OUTSIDE] < 0.5).tolist()
    words = [word.upper() if name else word for word, name in zip(line.words, named, strict=True)]
    return replace(line, words=words)


def varied(line: Line, bank: NameBank) -> Line:
    if random.random() < (0.12 if line.language in INFLECTING else 0.3):
        line = with_other_names(line, bank)
    if line.words[-1] == "." and random.random() < 0.12:
        line = with_bare_surnames(line)
    chance = random.random()
    if chance < 0.03:
        return replace(short := as_headline(line), words=[word.upper() for word in short.words])
    if chance < 0.045:
        return with_entities_in_capitals(line)
    if chance < (0.2 if line.language == "en" else 0.055):
        return in_title_case(as_headline(line))
    return as_headline(line) if chance > 0.92 else line


def in_paragraphs(lines: list[Line]) -> list[Line]:
    """Run some sentences together, since the tagger reads whole blocks."""
    groups: list[list[Line]] = []
    for line in lines:
        follows_sentence = groups and groups[-1][-1].words[-1] == "."
        if follows_sentence and len(line.words) > 7 and random.random() < 0.6:
            groups[-1].append(line)
        else:
            groups.append([line])
    return [joined(group) if len(group) > 1 else group[0] for group in groups]
