"""A small convolutional tagger whose sums fit bytes. src/names/caseless/network.rs runs it."""

from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from caseless.features import PIECE_SLOTS, ROLES
from caseless.lexicon import FIELDS
from caseless.units import PREFIX_LENGTHS, TAGS
from rounding import steps_for

OWN = 32
PIECE = 16
WIDTH = 64
INPUTS = OWN + PIECE_SLOTS * PIECE + ROLES * len(FIELDS)
DISTANCES = (1, 2, 4, 1)
INPUT_STEP = 1 / 32
PIECE_STEP = 1 / 8
STATE_STEP = 1 / 16
LIMIT = 63 * INPUT_STEP
PIECE_LIMIT = 15 * PIECE_STEP
MIDDLE = 64


@dataclass
class Batch:
    symbols: Tensor
    pieces: Tensor
    facts: Tensor
    line: Tensor


def on_grid(values: Tensor, step: float | Tensor) -> Tensor:
    return (values / step).round() * step


class Network(nn.Module):
    def __init__(self, symbols: int, pretrained: int) -> None:
        super().__init__()
        self.own = nn.Parameter(torch.randn(symbols + 1, OWN) * 0.02)
        self.projection = nn.Linear(pretrained, PIECE, bias=False)
        self.first = nn.Linear(INPUTS, WIDTH)
        self.layers = nn.ModuleList(nn.Linear(3 * WIDTH, WIDTH) for _ in DISTANCES)
        self.last = nn.Linear(WIDTH, TAGS + PREFIX_LENGTHS)
        self.is_rounded = False

    def piece_vectors(self, pretrained: Tensor) -> Tensor:
        vectors = functional.hardtanh(self.projection(pretrained), -PIECE_LIMIT, PIECE_LIMIT)
        return on_grid(vectors, PIECE_STEP) if self.is_rounded else vectors

    def state(self, sums: Tensor) -> Tensor:
        state = functional.hardtanh(sums, 0, 127 * STATE_STEP)
        return on_grid(state, STATE_STEP) if self.is_rounded else state

    def forward(self, batch: Batch, pretrained: Tensor) -> Tensor:
        rows, columns = batch.symbols.nonzero(as_tuple=True)
        vectors = self.own.index_select(0, batch.symbols[rows, columns])
        own = torch.zeros(len(batch.line), OWN).index_add(0, rows, vectors)
        distinct, places = batch.pieces.flatten().unique(return_inverse=True)
        pieces = self.piece_vectors(pretrained[distinct]).index_select(0, places)
        inputs = [
            functional.hardtanh(own, -LIMIT, LIMIT),
            pieces.view(len(own), -1),
            batch.facts.flatten(1) * (16 * INPUT_STEP),
        ]
        state = self.state(self.first(torch.cat(inputs, 1)))
        for layer, distance in zip(self.layers, DISTANCES, strict=True):
            has_left = (batch.line == batch.line.roll(distance))[:, None].float()
            has_left[:distance] = 0
            left, right = state.roll(distance, 0) * has_left, (state * has_left).roll(-distance, 0)
            state = self.state(state + layer(torch.cat([left, state, right], 1)))
        logits: Tensor = self.last(state)
        return logits

    def linear_layers(self) -> list[nn.Linear]:
        return [module for module in self.modules() if isinstance(module, nn.Linear)][1:]

    @torch.no_grad()
    def round(self) -> None:
        """From here on compute what the program does."""
        self.own.copy_(on_grid(self.own.clamp(-LIMIT, LIMIT), INPUT_STEP))
        self.own[0] = 0
        self.steps = [weight_steps(layer) for layer in self.linear_layers()]
        for layer, steps in zip(self.linear_layers(), self.steps, strict=True):
            layer.weight.copy_(on_grid(layer.weight, steps[:, None]))
        self.is_rounded = True

    @torch.no_grad()
    def own_file(self) -> bytes:
        return bytes((self.own / INPUT_STEP).round().to(torch.int8).numpy())

    @torch.no_grad()
    def layers_file(self) -> bytes:
        """Write each layer's panel of weights, then a scale and a bias for each output."""
        written = b""
        for layer, steps in zip(self.linear_layers(), self.steps, strict=True):
            step_in = INPUT_STEP if layer is self.first else STATE_STEP
            step_out = 1 if layer is self.last else STATE_STEP
            signed = OWN + PIECE_SLOTS * PIECE if layer is self.first else 0
            bias = layer.bias - layer.weight[:, :signed].sum(1) * MIDDLE * step_in
            padding = (0, WIDTH - layer.out_features)
            weights = functional.pad((layer.weight / steps[:, None]).round().T, padding)
            written += weights.reshape(-1, 4, WIDTH).mT.numpy().astype(np.int8).tobytes()
            for numbers in (steps * step_in / step_out, bias / step_out):
                written += functional.pad(numbers, padding).numpy().astype("<f4").tobytes()
        return written


def weight_steps(layer: nn.Linear) -> Tensor:
    return torch.from_numpy(steps_for(layer.weight.detach().double().numpy())).float()
