"""Trains the student on annotated, teacher-labelled and generated lines, varied at each pass."""

import logging
import random
from dataclasses import dataclass

import torch

from augment import in_paragraphs, varied
from corpus import Corpus
from features import Speller, Stream
from generate import Generator
from loss import tagging_loss
from processor import fast_arithmetic
from student import Student
from text import Line, has_capital, has_person, labelled_line

ANNOTATED = ("en-ewt", "en-wikigold", "en-wnut17", "de-germeval", "pt-bosque", "da-ddt")
GENERATED_LINES = 45_000
BATCH_CANDIDATES = 1024


@dataclass
class Lessons:
    lines: list[Line]
    generator: Generator
    speller: Speller

    def one_pass(self) -> Stream:
        lines = self.lines + [self.generator.line() for _ in range(GENERATED_LINES)]
        random.shuffle(lines)
        return Stream(
            in_paragraphs([varied(line, self.generator.bank) for line in lines]), self.speller
        )


def annotated_lines(corpus: Corpus) -> list[Line]:
    lines = [line for name in ANNOTATED for line in corpus.annotated(name) if has_capital(line)]
    return [line for line in lines if has_person(line) or random.random() < 0.4]


def page_lines(corpus: Corpus) -> list[Line]:
    seen = set()
    lines = []
    for page in corpus.labelled_pages:
        for text in page.lines():
            if text.strip() and text not in seen:
                seen.add(text)
                lines.append(
                    labelled_line(text, page.mentions(text), page.language, people_only=True)
                )
    return lines


def train(student: Student, lessons: Lessons, passes: int, rate: float) -> None:
    optimizer = torch.optim.AdamW(
        student.parameters(), betas=(0.9, 0.98), weight_decay=0.05, fused=True
    )
    for done in range(passes):
        stream = lessons.one_pass()
        steps = len(stream.candidates) // BATCH_CANDIDATES
        student.train()
        total = 0.0
        for step in range(steps):
            progress = (done + step / steps) / passes
            optimizer.param_groups[0]["lr"] = rate * min(progress * 50 + 0.01, 1 - progress)
            batch = stream.batch(step * BATCH_CANDIDATES, (step + 1) * BATCH_CANDIDATES)
            with fast_arithmetic():
                logits = student(batch)
            optimizer.zero_grad()
            loss = tagging_loss(logits, batch.tags, batch.people_only).mean()
            loss.backward()
            total += loss.item()
            torch.nn.utils.clip_grad_norm_(student.parameters(), 1.0)
            optimizer.step()
        logging.info("pass %d of %d: %d steps, loss %.4f", done + 1, passes, steps, total / steps)
