"""Chooses the arithmetic that this processor does fast and right."""

import torch

HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()
LARGEST_WEIGHT = 127 if torch.cpu._is_vnni_supported() else 63
"""Without VNNI, the sum of two 8-bit products overflows unless the weights keep to 7 bits."""


def fast_arithmetic() -> torch.autocast:
    """Use bfloat16 where there are instructions for it. Elsewhere it is many times slower."""
    return torch.autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16)
