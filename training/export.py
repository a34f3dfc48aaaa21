"""Rounds the student to 8 bits and writes the files that the program embeds."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn

from features import FAR, NEAR, Batch, Speller, Stream
from lexicon import FACTS
from rounding import steps_for
from student import PIECE, STEPS, Student
from tables import table_of
from text import TAGS, Floats, labelled_line

ZERO = 64
"""The byte that stands for 0 in a signed vector."""
PANEL = 64
"""Outputs are stored in panels of this many, each holding four inputs for every output in turn."""
PIECE_LOAD = 0.6
SAMPLES = Path(__file__).parent / "samples.txt"

Bytes = NDArray[np.uint8]


@dataclass
class Layer:
    weights: NDArray[np.int8]
    scales: Floats
    biases: Floats

    @classmethod
    def of(cls, layer: nn.Module, signed_inputs: int, unit: float, zero: int = 0) -> "Layer":
        """Round a layer whose first inputs are signed, to give `unit` steps for each 1.0."""
        exact, bias = (held.detach().double().numpy() for held in layer.parameters())
        steps = steps_for(exact)
        weights = np.round(exact / steps[:, None])
        scales = steps / STEPS * unit
        biases = bias * unit + zero - ZERO * weights[:, :signed_inputs].sum(1) * scales
        return cls(weights.astype(np.int8), scales.astype(np.float32), biases.astype(np.float32))

    def __call__(self, inputs: Bytes) -> Floats:
        sums = inputs.astype(np.float64) @ self.weights.T.astype(np.float64)
        return sums.astype(np.float32) * self.scales + self.biases

    def to_bytes(self) -> bytes:
        spare = -len(self.weights) % PANEL
        weights = np.pad(self.weights, ((0, spare), (0, 0)))
        panels = weights.reshape(-1, PANEL, weights.shape[1] // 4, 4).transpose(0, 2, 1, 3)
        scales, biases = (np.pad(x, (0, spare)).astype("<f4") for x in (self.scales, self.biases))
        return panels.tobytes() + scales.tobytes() + biases.tobytes()


def narrow(values: Floats) -> Bytes:
    return np.round(values.clip(0, 127)).astype(np.uint8)


class RoundedStudent:
    """The student in the very arithmetic of src/names/cased/tagger/network.rs."""

    @torch.no_grad()
    def __init__(self, student: Student) -> None:
        vectors = student.eval().piece_vectors(torch.arange(len(student.pretrained)))
        self.vectors = narrow(vectors.numpy() * STEPS + ZERO)
        self.word_hidden = Layer.of(student.word_hidden, 4 * PIECE, STEPS)
        self.word = Layer.of(student.word, 0, STEPS, ZERO)
        self.window = Layer.of(student.window, student.window.in_features, STEPS)
        self.neighbours = [Layer.of(layer, 0, STEPS) for layer in student.neighbours]
        self.output = Layer.of(student.output, 0, 1)

    def layers(self) -> list[Layer]:
        return [self.word_hidden, self.word, self.window, *self.neighbours, self.output]

    def word_vectors(self, batch: Batch) -> Bytes:
        pieces = batch.pieces.numpy()
        used = pieces[:, 3:, None] > 0
        count = used.sum(1)
        total = (self.vectors[pieces[:, 3:]] * used).sum(1, dtype=np.int64)
        middle = np.where(count > 0, (total + count // 2) // count.clip(1), ZERO)
        ends = self.vectors[pieces[:, :3]].reshape(len(pieces), -1)
        inputs = np.hstack([ends, middle, batch.traits.numpy()])
        words = narrow(self.word(narrow(self.word_hidden(inputs))))
        words[0] = ZERO
        return words

    def __call__(self, batch: Batch) -> Tensor:
        around = self.word_vectors(batch)[batch.surroundings.numpy()]
        before, near, after = np.split(around, [FAR - NEAR, FAR + NEAR + 1], axis=1)
        window = np.hstack([before.max(1), near.reshape(len(near), -1), after.max(1)])
        states = narrow(self.window(window))
        linked = batch.has_previous.numpy()[:, None]
        for layer in self.neighbours:
            previous, following = np.roll(states, 1, 0) * linked, np.roll(states * linked, -1, 0)
            states = narrow(states + layer(np.hstack([previous, states, following])))
        return torch.from_numpy(self.output(states)[:, :TAGS])


def sample_scores(rounded: RoundedStudent, speller: Speller) -> str:
    """Score each line of samples.txt, for the test that Rust scores it the same."""
    records = []
    for text in SAMPLES.read_text("utf-8").splitlines():
        stream = Stream([labelled_line(text, [], "")], speller)
        chances = rounded(stream.batch(0, len(stream.candidates))).softmax(1)
        scores = [[round(chance, 5) for chance in row] for row in chances.tolist()]
        records.append(json.dumps({"text": text, "scores": scores}, ensure_ascii=False) + "\n")
    return "".join(records)


def export(rounded: RoundedStudent, speller: Speller, folder: Path) -> None:
    facts = {
        word: sum(fact << 4 * place for place, fact in enumerate(row))
        for word, row in speller.lexicon.items()
    }
    # Most words share their facts with others, so each set of facts is stored once.
    rows = {row: at for at, (row, _) in enumerate(Counter(facts.values()).most_common())}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "lexicon.bin").write_bytes(table_of({word: rows[row] for word, row in facts.items()}))
    (folder / "facts.bin").write_bytes(b"".join(row.to_bytes(FACTS // 2, "little") for row in rows))
    (folder / "pieces.bin").write_bytes(table_of(speller.piece_ids, PIECE_LOAD))
    (folder / "vectors.bin").write_bytes(rounded.vectors.tobytes())
    (folder / "network.bin").write_bytes(b"".join(layer.to_bytes() for layer in rounded.layers()))
    (folder / "sample-scores.jsonl").write_text(sample_scores(rounded, speller), "utf-8")
