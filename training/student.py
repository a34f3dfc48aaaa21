"""The student: the network that ships. src/names/cased/tagger/network.rs is its twin in 8 bits.

Every activation is clipped to a range of 4, so that it fits in 7 bits at 32 steps to the unit.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from features import FAR, NEAR, TRAITS, Batch
from lexicon import NAME_FACTS
from text import TAGS

STEPS = 32
PIECE = 40
WORD_HIDDEN = 192
WORD = 64
STATE = 128
NEIGHBOUR_LAYERS = 2
NAME_FLAGS = slice(TRAITS - 3, TRAITS)


def unsigned(values: Tensor) -> Tensor:
    return functional.hardtanh(values, 0, 127 / STEPS)


def signed(values: Tensor) -> Tensor:
    return functional.hardtanh(values, -64 / STEPS, 63 / STEPS)


def gathered(vectors: Tensor, rows: Tensor) -> Tensor:
    """Lay the vectors that each row names side by side."""
    return vectors.index_select(0, rows.flatten()).view(len(rows), -1)


class Student(nn.Module):
    def __init__(self, pretrained: Tensor) -> None:
        super().__init__()
        self.pretrained = pretrained
        self.piece_hidden = nn.Linear(pretrained.shape[1], 128)
        self.piece = nn.Linear(pretrained.shape[1] + 128, PIECE)
        self.word_hidden = nn.Linear(4 * PIECE + TRAITS, WORD_HIDDEN)
        self.word = nn.Linear(WORD_HIDDEN, WORD)
        self.window = nn.Linear((2 * NEAR + 3) * WORD, STATE)
        self.neighbours = nn.ModuleList(
            nn.Linear(3 * STATE, STATE) for _ in range(NEIGHBOUR_LAYERS)
        )
        self.output = nn.Linear(STATE, TAGS)

    def dropped(self, values: Tensor, rate: float) -> Tensor:
        """Dropout from a draw of bytes, which is several times faster than the built-in one."""
        if not self.training:
            return values
        count = values.numel()
        draws = torch.empty(-(-count // 8), dtype=torch.int64).random_(-(2**63), None)
        kept = draws.view(torch.uint8)[:count].view(values.shape) >= round(256 * rate)
        return values * (kept.to(values.dtype) / (1 - rate))

    def piece_vectors(self, ids: Tensor) -> Tensor:
        """Compress the pretrained vectors. Only the result ships, so this part costs nothing."""
        source = self.pretrained.index_select(0, ids)
        vectors = self.piece(
            torch.cat([source, self.dropped(self.piece_hidden(source).relu(), 0.15)], 1)
        )
        return signed(vectors) * (ids > 0)[:, None]

    def word_vectors(self, pieces: Tensor, traits: Tensor) -> Tensor:
        ids, rows = pieces.unique(return_inverse=True)
        vectors = self.piece_vectors(ids)
        ends = gathered(vectors, rows[:, :3])
        middle = functional.embedding_bag(rows[:, 3:], vectors, mode="mean", padding_idx=0)
        spelling = self.dropped(torch.cat([ends, middle], 1), 0.1)
        if self.training:
            traits = forgetting_names(traits)
        inputs = torch.cat([spelling, traits.to(spelling.dtype) / STEPS], 1)
        words = signed(self.word(unsigned(self.word_hidden(inputs))))
        return functional.pad(self.dropped(words, 0.05)[1:], (0, 0, 1, 0))

    def forward(self, batch: Batch) -> Tensor:
        words = self.word_vectors(batch.pieces, batch.traits)
        before, near, after = batch.surroundings.split([FAR - NEAR, 2 * NEAR + 1, FAR - NEAR], 1)
        window = [
            functional.embedding_bag(before, words, mode="max"),
            gathered(words, near),
            functional.embedding_bag(after, words, mode="max"),
        ]
        states = unsigned(self.window(torch.cat(window, 1)))
        linked = batch.has_previous[:, None].to(states.dtype)
        for layer in self.neighbours:
            seen = self.dropped(states, 0.1)
            previous, following = seen.roll(1, 0) * linked, (seen * linked).roll(-1, 0)
            states = unsigned(states + layer(torch.cat([previous, seen, following], 1)))
        logits: Tensor = self.output(states)
        return logits


def forgetting_names(traits: Tensor) -> Tensor:
    """Hide that a rare word is a listed name: generated lines draw on the very same lists."""
    facts = traits[:, NAME_FACTS]
    forgotten = torch.rand(len(traits), 1) < torch.where(
        facts.amax(1, keepdim=True) <= 8, 0.5, 0.03
    )
    traits = traits.clone()
    traits[:, NAME_FACTS] *= ~forgotten
    traits[:, NAME_FLAGS] *= ~forgotten
    return traits
