"""Teaches the sieve, src/names/cased/tagger/sieve.rs, to answer as the large network does.

It needs no labels and no earlier stage, so it can also be run alone: sieve.py CORPUS_FOLDER
"""

import argparse
import logging
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from corpus import LANGUAGES, Corpus, distinct_lines
from export import PANEL, Layer
from loss import PERSON_TAGS, tagging_loss
from program import MODEL, ask
from student import STEPS, unsigned
from text import TAGS

VIEW = 5 * 32
LESSON = np.dtype([("view", np.uint8, VIEW), ("chances", "<f4", TAGS - 1)])
ROUNDS, BATCH, RATE = 40_000, 512, 1e-2
SETTLED = 0.04
"""As in src/names/cased/tagger/mod.rs."""
CHECKED_SHARE = 20
"""One part in so many is kept out of training, to report on."""


def lessons_in(corpus: Corpus) -> tuple[Tensor, Tensor]:
    """Return views and chances. The web pages are mostly German and English, hence Wikipedia."""
    pages = distinct_lines(corpus.labelled_pages + corpus.unlabelled_pages)
    texts = [lines for _, lines in pages] + [corpus.wikipedia(language) for language in LANGUAGES]
    lessons = np.frombuffer(ask("sieve", map("\n".join, texts)), LESSON)
    named = torch.from_numpy(lessons["chances"].copy())
    chances = torch.cat([(1 - named.sum(1, keepdim=True)).clamp(min=0), named], 1)
    return torch.from_numpy(lessons["view"].copy()), chances


def fitted_sieve(corpus: Corpus) -> bytes:
    views, chances = lessons_in(corpus)
    # Whole stretches are kept out, since neighbouring lessons share their page.
    is_checked = torch.arange(len(views)) // 5000 % CHECKED_SHARE == 0
    taught = (~is_checked).nonzero().flatten()
    hidden, output = nn.Linear(VIEW, PANEL), nn.Linear(PANEL, TAGS)

    def logits(rows: Tensor) -> Tensor:
        result: Tensor = output(unsigned(hidden(views[rows] / STEPS)))
        return result

    optimizer = torch.optim.AdamW([*hidden.parameters(), *output.parameters()])
    for step in range(ROUNDS):
        optimizer.param_groups[0]["lr"] = RATE * (1 - step / ROUNDS)
        rows = taught[torch.randint(len(taught), [BATCH])]
        optimizer.zero_grad()
        tagging_loss(logits(rows), chances[rows], torch.tensor(False)).mean().backward()
        optimizer.step()

    is_settled = logits(is_checked).softmax(1)[:, PERSON_TAGS].sum(1) <= SETTLED
    is_person = chances[is_checked][:, PERSON_TAGS].sum(1) > 0.5
    shares = (100 * float(part.float().mean()) for part in (is_settled, is_settled[is_person]))
    logging.info("the sieve settles %.1f%% of unseen words, and %.1f%% of those in names", *shares)
    return Layer.of(hidden, 0, STEPS).to_bytes() + Layer.of(output, 0, 1).to_bytes()


def write_sieve(weights: bytes) -> None:
    (MODEL / "sieve.bin").write_bytes(weights)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    logging.basicConfig(level=logging.INFO)
    torch.set_num_threads(1)
    torch.manual_seed(0)
    write_sieve(fitted_sieve(Corpus(parser.parse_args().corpus)))


if __name__ == "__main__":
    main()
