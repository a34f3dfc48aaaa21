"""Trains one network on lines that are drawn anew for each round, and measures it."""

import logging
import random
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import cross_entropy

from caseless.cleaning import Sentences
from caseless.dictionaries import Dictionary
from caseless.features import Features, Tables, features_of, symbols_of
from caseless.generate import Generator
from caseless.keys import Slots, slots_of
from caseless.lexicon import Lexicon
from caseless.lines import FOLDS, NETWORKS, Line
from caseless.namebank import chance
from caseless.network import Batch, Network
from caseless.pieces import Pieces
from caseless.units import ALONE, BEGINS, ENDS, INSIDE, TAGS, UNLABELLED, Ints, Units, units_of
from tables import table_of

ROUNDS = {"han": 64, "hangul": 28, "words": 90}
SYMBOLS = {"han": 4500, "hangul": 1500, "words": 7000}
LINES_A_ROUND = 10_000
BATCH_UNITS = 1536
RATE = 4e-3
FORGOTTEN_NAMES = 0.2
HIDDEN_UNITS = {"han": 0.08, "hangul": 0.03, "words": 0.3}
HIDDEN_PIECES = 0.1
SHOWN_AS_JAPANESE = {"ja": 0.85, "zh": 0.03}
"""A Japanese page may have had no kana yet, and a Chinese one may quote some."""


@dataclass
class Material:
    words: dict[str, Dictionary]
    sentences: dict[str, Sentences]
    lexicon: Lexicon
    pieces: Pieces

    @cached_property
    def piece_table(self) -> Slots:
        return slots_of(table_of(self.pieces.rows))


@dataclass
class Tagger:
    name: str
    symbols: Slots
    network: Network

    def features(self, units: Units, is_japanese: list[bool], tables: Tables) -> Features:
        return features_of(units, np.array(is_japanese), self.name == "words", self.symbols, tables)

    @torch.no_grad()
    def chances(self, material: Material, language: str, units: Units) -> Tensor:
        tables = Tables(material.lexicon.slots, material.piece_table)
        features = self.features(units, [language == "ja"] * (units.line[-1] + 1), tables)
        logits = self.network(batch_of(features, units, slice(None)), material.pieces.pretrained)
        return torch.cat([logits[:, :TAGS].softmax(1), logits[:, TAGS:].softmax(1)], 1)


def batch_of(features: Features, units: Units, at: slice) -> Batch:
    arrays = (features.symbols, features.pieces, features.facts, units.line)
    return Batch(*(torch.from_numpy(array[at]) for array in arrays))


def generators_of(name: str, material: Material, fold: int) -> list[Generator]:
    made = [
        Generator(language, material.words[language], material.sentences[language].folds[fold])
        for language in NETWORKS[name]
    ]
    if name == "han":
        made[0].guests, made[1].guests = made[1].names, made[0].names
    return made


def draw(generators: list[Generator]) -> tuple[Units, list[bool]]:
    authors = random.choices(generators, k=LINES_A_ROUND)
    is_japanese = [chance(SHOWN_AS_JAPANESE.get(author.language, 0)) for author in authors]
    return units_of([author.line() for author in authors]), is_japanese


def commonest_symbols(name: str, generators: list[list[Generator]]) -> Slots:
    counts: Counter[str] = Counter()
    for fold in generators:
        units, is_japanese = draw(fold)
        for _, stretches in symbols_of(units, np.array(is_japanese), name == "words"):
            _, firsts, times = np.unique(stretches.hashes(), return_index=True, return_counts=True)
            counts.update(dict(zip(map(stretches.text, firsts), times.tolist(), strict=True)))
    kept = counts.most_common(SYMBOLS[name])
    return slots_of(table_of({symbol: row for row, (symbol, _) in enumerate(kept, 1)}))


def batches(line: Ints) -> list[slice]:
    cuts = np.unique(np.searchsorted(line, line[::BATCH_UNITS])).tolist()
    return [slice(start, end) for start, end in zip(cuts, cuts[1:], strict=False)]


def loss_of(logits: Tensor, units: Units, at: slice) -> Tensor:
    tags, prefixes = torch.from_numpy(units.tags[at]), torch.from_numpy(units.prefixes[at])
    total = cross_entropy(logits[:, :TAGS], tags, reduction="sum", label_smoothing=0.002)
    return (total + cross_entropy(logits[:, TAGS:], prefixes, reduction="sum")) / BATCH_UNITS


def fit(name: str, material: Material) -> Tagger:
    generators = [generators_of(name, material, fold) for fold in range(FOLDS)]
    pretrained = material.pieces.pretrained
    network = Network(SYMBOLS[name], pretrained.shape[1])
    tagger = Tagger(name, commonest_symbols(name, generators), network)
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.05, fused=True)
    noise = np.random.default_rng(random.getrandbits(32))
    for turn in range(ROUNDS[name]):
        units, is_japanese = draw(generators[turn % FOLDS])
        lexicon = material.lexicon.forgetful(turn % FOLDS, FORGOTTEN_NAMES)
        features = tagger.features(units, is_japanese, Tables(lexicon, material.piece_table))
        features.symbols[noise.random(len(units.line)) < HIDDEN_UNITS[name], 0] = 0
        features.pieces[noise.random(features.pieces.shape) < HIDDEN_PIECES] = 0
        stretches, total = batches(units.line), 0.0
        for step, at in enumerate(stretches):
            progress = (turn + (step + 1) / len(stretches)) / ROUNDS[name]
            optimizer.param_groups[0]["lr"] = RATE * min(progress * 30, 1.02 - progress)
            loss = loss_of(network(batch_of(features, units, at), pretrained), units, at)
            optimizer.zero_grad()
            loss.backward()
            optimizer.step()
            total += loss.item() / len(stretches)
        logging.info("%s round %d: %d units, loss %.4f", name, turn + 1, len(units.line), total)
    return tagger


def spans(tags: Ints) -> set[tuple[int, int]]:
    found, start = set(), None
    for at, tag in enumerate(tags.tolist()):
        start = at if tag in (BEGINS, ALONE) else start if tag in (INSIDE, ENDS) else None
        if tag in (ENDS, ALONE) and start is not None:
            found.add((start, at))
            start = None
    return found


def held_out_f1(tagger: Tagger, material: Material, language: str, lines: list[Line]) -> str:
    """Score the likeliest tags by exact mentions, with no help from the rest of a page."""
    units = units_of(lines)
    tags = tagger.chances(material, language, units)[:, :TAGS].argmax(1).numpy()
    found, wanted = spans(np.where(units.tags == UNLABELLED, 0, tags)), spans(units.tags)
    right = 100 * len(found & wanted)
    return f"F1 {2 * right / (len(found) + len(wanted)):.1f} on {len(wanted)} mentions"
