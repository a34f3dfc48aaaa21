"""Chooses how weights are rounded to bytes, so that src/names/simd can add them up in 16 bits."""

import numpy as np
from numpy.typing import NDArray

RUN_INPUTS = 16
MAX_TOTAL = 258
"""127 times this still fits in 16 bits."""


def steps_for(weights: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return, for each output, the value of 1 among its rounded weights.

    In each run of inputs, AVX2 adds up the first pair of every four, and the second pair apart.
    """
    steps: NDArray[np.float64] = np.abs(weights).max(1) / 127
    while True:
        runs = np.round(weights / steps[:, None]).reshape(len(weights), -1, RUN_INPUTS // 4, 2, 2)
        totals = np.maximum(runs.clip(min=0).sum((2, 4)), -runs.clip(max=0).sum((2, 4)))
        overflows = totals.max((1, 2)) > MAX_TOTAL
        if not overflows.any():
            return steps
        steps[overflows] *= 1.01
