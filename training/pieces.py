"""The word pieces that the student reads, with what two large models know about each."""

import torch
from torch import Tensor

from features import USEFUL_PIECE
from pretrained import MULTILINGUAL_BERT, XLM_ROBERTA, Pretrained


def principal_components(vectors: Tensor, count: int) -> Tensor:
    """Project onto the main directions, half-way to equal variance."""
    centred = vectors - vectors.mean(0)
    variances, directions = torch.linalg.eigh(centred.T @ centred / len(centred))
    projected: Tensor = centred @ directions[:, -count:] / variances[-count:] ** 0.25
    return projected / projected.std()


def embeddings_of(pretrained: Pretrained) -> Tensor:
    weights: Tensor = pretrained.model().get_input_embeddings().weight.detach()
    return weights


def pretrained_pieces() -> tuple[list[str], Tensor]:
    """Return BERT's Latin, Greek and Cyrillic pieces, and a vector for each after a row of zeros.

    BERT has read Wikipedia and XLM-RoBERTa the web, so a piece gets the view of both.
    """
    ids = MULTILINGUAL_BERT.tokenizer().get_vocab()
    pieces = sorted(filter(USEFUL_PIECE.fullmatch, ids), key=lambda piece: ids[piece])
    encyclopaedic = embeddings_of(MULTILINGUAL_BERT)[[ids[piece] for piece in pieces]]

    tokenizer, embeddings = XLM_ROBERTA.tokenizer(), embeddings_of(XLM_ROBERTA)
    web_ids = tokenizer.get_vocab()
    web = []
    for piece in pieces:
        whole = web_ids.get(piece[2:] if piece.startswith("##") else f"▁{piece}")
        parts = [whole] if whole else tokenizer.encode(piece.lstrip("#") or piece)[1:-1]
        web.append(embeddings[parts or [tokenizer.unk_token_id]].mean(0))

    views = principal_components(encyclopaedic, 256), principal_components(torch.stack(web), 128)
    return pieces, torch.nn.functional.pad(torch.cat(views, 1), (0, 0, 1, 0))
