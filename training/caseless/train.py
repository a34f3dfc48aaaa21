"""Rebuilds assets/model/caseless. In training/: python -m caseless.train CORPUS_FOLDER"""

import argparse
import logging
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import torch

from caseless.cleaning import sentences
from caseless.dictionaries import dictionaries
from caseless.export import export
from caseless.fitting import Material, Tagger, fit, held_out_f1
from caseless.lexicon import lexicon_of
from caseless.lines import LANGUAGES, NETWORKS, Line
from caseless.pieces import pieces_of
from stages import Stages

TRAINING = Path(__file__).parent.parent


def material_of(corpus: Path, stages: Stages) -> Material:
    words = stages.run("dictionaries", dictionaries)
    labelled = stages.run(
        "sentences", lambda: {code: sentences(corpus, code, words[code]) for code in LANGUAGES}
    )
    folds = {language: found.folds for language, found in labelled.items()}

    def lines() -> Iterator[Line]:
        return (line for language in folds for fold in folds[language] for line in fold)

    lexicon = stages.run("lexicon", lambda: lexicon_of(words, folds))
    pieces = stages.run("pieces", lambda: pieces_of(corpus, words, list(lines())))
    return Material(words, labelled, lexicon, pieces)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--cache", type=Path, default=TRAINING / "cache" / "caseless")
    arguments = parser.parse_args()
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(message)s")
    torch.set_num_threads(1)
    stages = Stages(arguments.cache)
    material = material_of(arguments.corpus, stages)
    taggers: dict[str, Tagger] = {}
    for name, languages in NETWORKS.items():
        tagger = taggers[name] = stages.run(name, partial(fit, name, material))
        tagger.network.round()
        for language in languages:
            for file, lines in material.sentences[language].held_out.items():
                logging.info("%s: %s", file, held_out_f1(tagger, material, language, lines))
    export(TRAINING.parent / "assets" / "model" / "caseless", taggers, material)


if __name__ == "__main__":
    main()
