"""Rebuilds everything in assets/model from the corpus. `training/rebuild` runs it."""

import argparse
import logging
from functools import cache
from pathlib import Path

import torch
from torch import Tensor

import evidence
from corpus import LANGUAGES, Corpus
from dictionary import dictionary_of
from distil import distilled_lines
from export import RoundedStudent, export
from features import Speller
from generate import Generator
from harvest import harvest_of, linked_surnames, stock, with_harvest
from lessons import Lessons, annotated_lines, page_lines, train
from lexicon import CaseCounts, Lexicon, build_lexicon, plain_words
from lone_words import lone_word_labels, with_lone_word_labels
from namebank import NameBank
from pieces import pretrained_pieces
from program import MODEL
from sieve import fitted_sieve, write_sieve
from stages import Stages
from student import Student
from teacher import trained_teacher
from text import Line

FIRST_PASSES, FIRST_RATE = 24, 3e-3
LAST_PASSES, LAST_RATE = 3, 8e-4

Weights = dict[str, Tensor]


def word_knowledge(corpus: Corpus) -> tuple[NameBank, Lexicon, dict[str, list[str]]]:
    cases = CaseCounts(corpus)
    bank = NameBank(corpus, cases.lower)
    dictionaries = {language: dictionary_of(language) for language in LANGUAGES}
    lexicon = build_lexicon(cases, bank, dictionaries)
    plain = {
        language: plain_words(language, known, lexicon) for language, known in dictionaries.items()
    }
    return bank, lexicon, plain


def rebuild(corpus: Corpus, stages: Stages) -> None:
    teacher = cache(lambda: trained_teacher(corpus, stages))
    distilled = distilled_lines(corpus, stages, teacher)
    bank, lexicon, plain = stages.run("words", lambda: word_knowledge(corpus))
    pieces, pretrained = stages.run("pieces", pretrained_pieces)
    lone_words = stages.run("lone-words", lambda: lone_word_labels(teacher(), lexicon))
    stock(bank, distilled, lexicon)
    harvest = harvest_of(distilled)
    harvest["surnames"] += linked_surnames(corpus)
    speller = Speller(pieces, with_harvest(with_lone_word_labels(lexicon, lone_words), harvest))
    generator = Generator(bank, distilled, plain)

    def taught(start: Weights | None, lines: list[Line], passes: int, rate: float) -> Weights:
        student = Student(pretrained)
        if start:
            student.load_state_dict(start)
        lessons = Lessons(distilled + annotated_lines(corpus) + lines, generator, speller)
        train(student, lessons, passes, rate)
        return student.state_dict()

    def install(weights: Weights) -> None:
        student = Student(pretrained)
        student.load_state_dict(weights)
        export(RoundedStudent(student), speller, MODEL)

    def fitted_evidence() -> Tensor:
        install(first)
        write_sieve(fitted_sieve(corpus))
        evidence.write_weights(evidence.neutral(), MODEL)
        return evidence.fitted(evidence.candidates_on(corpus.labelled_pages))

    # The evidence has to see the tagger err as it will on new pages, so it is fitted before the
    # tagger has read the labelled ones.
    first = stages.run("student", lambda: taught(None, [], FIRST_PASSES, FIRST_RATE))
    evidence.write_weights(stages.run("evidence", fitted_evidence), MODEL)
    last = stages.run(
        "student-pages", lambda: taught(first, 2 * page_lines(corpus), LAST_PASSES, LAST_RATE)
    )
    install(last)
    write_sieve(stages.run("sieve", lambda: fitted_sieve(corpus)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds labelled/ and unlabelled/")
    parser.add_argument("--cache", type=Path, default=Path(__file__).parent / "cache")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    logging.getLogger("httpx").setLevel(logging.WARNING)
    # Sums would otherwise depend on the number of cores.
    torch.set_num_threads(1)
    rebuild(Corpus(arguments.corpus), Stages(arguments.cache))


if __name__ == "__main__":
    main()
