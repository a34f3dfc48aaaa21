"""Tunes the teacher of the cased tagger on our six languages, and scores it on labelled pages.

It is a yardstick here: the corpus has no unlabelled text in these languages for it to label.
In training/, after a rebuild: python -m caseless.teacher CORPUS WHOSON FOLDER
"""

import argparse
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import torch
from torch import Tensor

from caseless.cleaning import Cleaner
from caseless.dictionaries import dictionaries
from caseless.letters import plain
from caseless.lines import FILES, Kind, Line, has_person, split_file, text_of
from caseless.peers import report
from stages import Stages
from teacher import Teacher
from text import BEGIN, INSIDE, ORGANISATION, OUTSIDE, PLACE

CACHE = Path(__file__).parent.parent / "cache"
SENTENCES_A_LANGUAGE = 360
BATCH = 8
RATE = 7e-5
MAX_PIECES = 384


def logits_of(teacher: Teacher, texts: list[str]) -> tuple[Tensor, list[list[list[int]]]]:
    """Return the logits of each piece of each text, and the piece's offsets."""
    settings = {"padding": True, "truncation": True, "max_length": MAX_PIECES}
    batch = teacher.tokenizer(texts, return_offsets_mapping=True, return_tensors="pt", **settings)
    offsets = batch.pop("offset_mapping").tolist()
    return teacher.head(teacher.encoder(**batch).last_hidden_state), offsets


def tags_of(line: Line, offsets: list[list[int]]) -> list[int]:
    owners = [at for at, (text, _) in enumerate(line) for _ in text]
    tags, previous = [], None
    for start, end in offsets:
        people = [at for at in owners[start:end] if line[at][1] == Kind.PER]
        owner = people[0] if people else owners[end - 1]
        person = INSIDE if owner == previous else BEGIN
        tags.append([OUTSIDE, person, PLACE, ORGANISATION][line[owner][1]] if end else -100)
        previous = owner if end else None
    return tags


def tune(teacher: Teacher, corpus: Path) -> dict[str, Tensor]:
    lines: list[Line] = []
    for names in FILES.values():
        own = [line for name in names for fold in split_file(corpus, name)[0] for line in fold]
        own = [line for line in own if len(line) > 1 and len(text_of(line)) < 160]
        lines += random.choices(own, [1 + 5 * has_person(x) for x in own], k=SENTENCES_A_LANGUAGE)
    lines.sort(key=lambda line: len(teacher.tokenizer.tokenize(text_of(line))))
    batches = [lines[at : at + BATCH] for at in range(0, len(lines), BATCH)]
    random.shuffle(batches)
    trained = {name: held for name, held in teacher.named_parameters() if held.requires_grad}
    optimizer = torch.optim.AdamW(trained.values(), fused=True)
    for step, batch in enumerate(batches):
        optimizer.param_groups[0]["lr"] = RATE * min((step + 1) / 10, 1 - step / len(batches))
        logits, offsets = logits_of(teacher, [text_of(line) for line in batch])
        tags = torch.tensor([tags_of(*pair) for pair in zip(batch, offsets, strict=True)])
        optimizer.zero_grad()
        torch.nn.functional.cross_entropy(logits.flatten(0, 1), tags.flatten()).backward()
        torch.nn.utils.clip_grad_norm_(trained.values(), 1.0)
        optimizer.step()
    return {name: held.data for name, held in trained.items()}


@torch.no_grad()
def mentions(teacher: Teacher, lines: list[str]) -> Iterator[str]:
    lines = sorted(lines, key=len)
    for texts in (lines[at : at + BATCH] for at in range(0, len(lines), BATCH)):
        logits, all_offsets = logits_of(teacher, texts)
        for text, tags, offsets in zip(texts, logits.argmax(2).tolist(), all_offsets, strict=True):
            spans: list[list[int]] = []
            for tag, (start, end) in zip(tags, offsets, strict=True):
                if end and tag == INSIDE and spans and start <= spans[-1][1] + 1:
                    spans[-1][1] = end
                elif end and tag in (BEGIN, INSIDE):
                    spans.append([start, end])
            yield from (text[start:end].strip() for start, end in spans)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("corpus", "program", "folder"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--cache", type=Path, default=CACHE)
    arguments = parser.parse_args()
    stages, teacher = Stages(arguments.cache / "caseless"), Teacher()
    teacher.load_state_dict(torch.load(arguments.cache / "teacher-pages.pt"), strict=False)
    tuned = stages.run("teacher", partial(tune, teacher, arguments.corpus))
    teacher.load_state_dict(tuned, strict=False)
    words = stages.run("dictionaries", dictionaries)

    def bare_names(language: str, lines: list[str]) -> Iterator[str]:
        """Give it the same help with titles and prefixes that our own lessons have."""
        cleaner = Cleaner(language, words[language])
        for name in filter(None, mentions(teacher, lines)):
            parts = cleaner.person(plain(name), is_in_sentence=True, is_wikiann=False)
            before, after = (parts[0][0], parts[2][0]) if len(parts) == 3 else ("", "")
            yield name[len(before) : len(name) - len(after)]

    report(arguments.program, list(arguments.folder.glob("*.html")), bare_names)


if __name__ == "__main__":
    main()
