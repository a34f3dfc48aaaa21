"""Rebuilds everything in assets/model from the corpus. `training/rebuild` runs it."""

import argparse
import logging
from functools import cache
from pathlib import Path

import torch
from torch import Tensor

import evidence
from corpus import Corpus
from distil import distilled_lines
from export import RoundedStudent, export
from features import Speller
from lessons import Lessons, annotated_lines, page_lines, train
from lexicon import CaseCounts, Lexicon, build_lexicon
from namebank import NameBank
from pieces import pretrained_pieces
from stages import Stages
from student import Student
from teacher import trained_teacher
from text import Line

MODEL = Path(__file__).parent.parent / "assets" / "model"
FIRST_PASSES, FIRST_RATE = 10, 3e-3
LAST_PASSES, LAST_RATE = 2, 7e-4

Weights = dict[str, Tensor]


def word_knowledge(corpus: Corpus) -> tuple[NameBank, Lexicon]:
    cases = CaseCounts(corpus)
    bank = NameBank(corpus, cases.lower)
    return bank, build_lexicon(cases, bank)


def rebuild(corpus: Corpus, stages: Stages) -> None:
    distilled = distilled_lines(corpus, stages, cache(lambda: trained_teacher(corpus, stages)))
    bank, lexicon = stages.run("words", lambda: word_knowledge(corpus))
    pieces, pretrained = stages.run("pieces", pretrained_pieces)
    speller = Speller(pieces, lexicon)

    def taught(start: Weights | None, lines: list[Line], passes: int, rate: float) -> Weights:
        student = Student(pretrained)
        if start:
            student.load_state_dict(start)
        lessons = Lessons(distilled + annotated_lines(corpus) + lines, bank, speller)
        train(student, lessons, passes, rate)
        return student.state_dict()

    def install(weights: Weights) -> None:
        student = Student(pretrained)
        student.load_state_dict(weights)
        export(RoundedStudent(student), speller, MODEL)

    def fitted_evidence() -> Tensor:
        install(first)
        return evidence.fitted(evidence.candidates_on(corpus.labelled_pages))

    # The evidence has to see the tagger err as it will on new pages, so it is fitted before the
    # tagger has read the labelled ones.
    first = stages.run("student", lambda: taught(None, [], FIRST_PASSES, FIRST_RATE))
    evidence.write_weights(stages.run("evidence", fitted_evidence), MODEL)
    last = stages.run(
        "student-pages", lambda: taught(first, page_lines(corpus), LAST_PASSES, LAST_RATE)
    )
    install(last)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds labelled/ and unlabelled/")
    parser.add_argument("--cache", type=Path, default=Path(__file__).parent / "cache")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    # Sums would otherwise depend on the number of cores.
    torch.set_num_threads(1)
    rebuild(Corpus(arguments.corpus), Stages(arguments.cache))


if __name__ == "__main__":
    main()
