"""Fits the weights with which src/names/cased/evidence.rs scores a candidate from its clues."""

import json
from dataclasses import dataclass
from pathlib import Path

import torch
from torch import Tensor
from torch.nn import functional

from corpus import Page
from program import ask
from scoring import verdicts

CLUES = 60
MEMBERS = 6
MEMBER_UNITS = 8
STEPS = 400
PENALTY = 2e-3


@dataclass
class Candidates:
    """Those of one page."""

    page: Page
    names: list[str]
    clues: Tensor

    def are_right(self) -> Tensor:
        return torch.tensor(verdicts(self.names, self.page.people), dtype=torch.float32)


def candidates_on(pages: list[Page]) -> list[Candidates]:
    output = ask("clues", ("\n".join(page.lines()) for page in pages))
    found = []
    for page, line in zip(pages, output.splitlines(), strict=True):
        rows = json.loads(line)
        clues = torch.tensor([row["clues"] for row in rows]).view(-1, CLUES)
        found.append(Candidates(page, [row["name"] for row in rows], clues))
    return found


def fitted(pages: list[Candidates]) -> Tensor:
    """Return a row for each clue, the biases and the output weights of an averaged ensemble."""
    clues = torch.cat([page.clues for page in pages])
    right = torch.cat([page.are_right() for page in pages])
    # Otherwise a few long lists would outweigh all the other pages.
    shares = torch.cat([torch.full([len(p.names)], (len(p.names) + 30) ** -0.5) for p in pages])
    mean, spread = clues.mean(0), clues.std(0).clamp(min=0.25)
    standard = (clues - mean) / spread

    weights = (torch.randn(CLUES + 2, MEMBERS * MEMBER_UNITS) * 0.15).requires_grad_()
    optimizer = torch.optim.Adam([weights])
    for step in range(STEPS):
        optimizer.param_groups[0]["lr"] = 0.03 * (1 - step / STEPS)
        by_member = corrections(weights, standard).view(-1, MEMBERS, MEMBER_UNITS).sum(2)
        losses = functional.binary_cross_entropy_with_logits(
            clues[:, :1] + by_member, right[:, None].expand(-1, MEMBERS), reduction="none"
        )
        size = weights[:CLUES].square().sum() + weights[-1].square().sum()
        optimizer.zero_grad()
        (shares @ losses.sum(1) / shares.sum() + PENALTY * size).backward()
        optimizer.step()

    by_clue, biases, output = weights.detach().split([CLUES, 1, 1])
    by_clue = by_clue / spread[:, None]
    return torch.cat([by_clue, biases - mean @ by_clue, output / MEMBERS])


def corrections(weights: Tensor, clues: Tensor) -> Tensor:
    """Return what each hidden unit adds to the log odds."""
    return (clues @ weights[:CLUES] + weights[CLUES]).relu() * weights[CLUES + 1]


def neutral() -> Tensor:
    """Return weights that correct nothing, with which the program can run before any are fitted."""
    return torch.zeros(CLUES + 2, MEMBERS * MEMBER_UNITS)


def write_weights(weights: Tensor, folder: Path) -> None:
    (folder / "evidence.bin").write_bytes(weights.numpy().astype("<f4").tobytes())
