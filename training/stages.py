"""Keeps the result of each slow stage of training, so that a stopped run can go on."""

import logging
import random
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import torch

Result = TypeVar("Result")


class Stages:
    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder

    def run(self, name: str, make: Callable[[], Result]) -> Result:
        """Seed by the stage's name, so that its result is the same whatever ran before it."""
        path = self.folder / f"{name}.pt"
        if not path.exists():
            logging.info("starting %s", name)
            seed = zlib.crc32(name.encode())
            random.seed(seed)
            torch.manual_seed(seed)
            torch.save(make(), path.with_suffix(".part"))
            path.with_suffix(".part").rename(path)
        result: Result = torch.load(path, weights_only=False)
        return result
