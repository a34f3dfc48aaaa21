"""Takes what two pretrained models know of the word pieces of our scripts from their embeddings."""

import json
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from torch import Tensor, nn

from caseless.dictionaries import Dictionary
from caseless.features import LONGEST_PIECE
from caseless.letters import plain
from caseless.lines import NETWORKS, Kind, Line, line_of, records, word_pattern
from pretrained import MULTILINGUAL_BERT, XLM_ROBERTA, Pretrained

COMPONENTS = {XLM_ROBERTA: 160, MULTILINGUAL_BERT: 64}
CASED_FILES = ("en-wikiann", "ru-wikiann", "de-germeval")
KINDS = 4


@dataclass
class Pieces:
    """Row 0 is no piece. A piece that starts a word starts with a space, except in Han and kana."""

    rows: dict[str, int]
    network: list[str]
    pretrained: Tensor


def embeddings(model: Pretrained) -> dict[str, Tensor]:
    name, revision = model
    tokenizer = Path(hf_hub_download(name, "tokenizer.json", revision=revision))
    vocabulary = json.loads(tokenizer.read_text("utf-8"))["model"]["vocab"]
    if model == MULTILINGUAL_BERT:
        texts = [f" {text}".removeprefix(" ##") for text in sorted(vocabulary, key=vocabulary.get)]
    else:
        texts = [text.replace("▁", " ") for text, _ in vocabulary]
    with safe_open(hf_hub_download(name, "model.safetensors", revision=revision), "pt") as file:
        key = next(key for key in list(file.keys()) if "word_embeddings" in key)
        return dict(zip(texts, file.get_tensor(key), strict=False))


def useful_pieces(words: dict[str, Dictionary]) -> dict[str, str]:
    """Return the stretches that the features can meet, each with the language that uses it."""
    found = {}
    for language in NETWORKS["words"]:
        for word in (word for word, zipf in words[language].zipf.items() if zipf > 3):
            found[f" {word}"] = language
            for size in range(2, min(len(word), LONGEST_PIECE + 1)):
                found[f" {word[:size]}"] = found[word[-size:]] = language
    return found


def our_pieces(vectors: dict[str, Tensor], useful: dict[str, str]) -> dict[str, dict[str, Tensor]]:
    """Group the pieces by script, the first spelling of each winning."""
    found: dict[str, dict[str, Tensor]] = defaultdict(dict)
    for text in sorted((text for text in vectors if text.strip() > "\u0590"), key=str.isalpha)[
        ::-1
    ]:
        piece = plain(text)
        if word_pattern("ja").fullmatch(piece.strip()) and len(piece.strip()) <= LONGEST_PIECE:
            # Both models know a lone character best in the form that their tokenizer gives it.
            is_usual = text.startswith(" ") == (" [CLS]" in vectors)
            if piece.strip() not in found["ja"] or is_usual and piece == text:
                found["ja"][piece.strip()] = vectors[text]
        elif language := "ko" if word_pattern("ko").fullmatch(piece.strip()) else useful.get(piece):
            found[language][piece] = vectors[text]
    return found


def centred(vectors: dict[str, Tensor]) -> dict[str, Tensor]:
    """Without its script's mean, a piece lies near its translations."""
    matrix = nn.functional.normalize(torch.stack(list(vectors.values())), dim=1)
    return dict(zip(vectors, (matrix - matrix.mean(0)) * matrix.shape[1] ** 0.5, strict=True))


def kinds_of_words(lines: list[Line]) -> dict[str, list[int]]:
    counts: dict[str, list[int]] = defaultdict(lambda: [0] * KINDS)
    for text, kind in (part for line in lines for part in line if part[1] != Kind.UNKNOWN):
        words = text.replace("·", " ").split()
        for word in words if kind in (Kind.NONE, Kind.PER) or len(words) == 1 else []:
            counts[word][kind] += 1
    return counts


def fit_probe(vectors: dict[str, Tensor], counts: dict[str, list[int]]) -> nn.Linear:
    """Learn to tell from a vector what a word names, in whatever language."""
    known = [piece for piece in vectors if piece.strip() in counts and len(piece) > 1]
    known = [piece for piece in known if piece[0] == " " or piece > "\u3000"]
    inputs = torch.stack([vectors[piece] for piece in known])
    targets = torch.tensor([counts[piece.strip()] for piece in known]).float()
    targets /= targets.sum(1, keepdim=True)
    probe = nn.Linear(inputs.shape[1], KINDS)
    optimizer = torch.optim.AdamW(probe.parameters(), 3e-3, weight_decay=0.5)
    for step in range(600):
        optimizer.param_groups[0]["lr"] = 3e-3 * (1 - step / 600)
        at = torch.randint(len(known), (512,))
        optimizer.zero_grad()
        nn.functional.cross_entropy(probe(inputs[at]), targets[at]).backward()
        optimizer.step()
    return probe


def pieces_of(corpus: Path, words: dict[str, Dictionary], lines: list[Line]) -> Pieces:
    cased = [line_of(record) for name in CASED_FILES for record in records(corpus, name)]
    counts, useful = kinds_of_words(cased + lines), useful_pieces(words)
    for word in (*words["zh"].common, *words["ja"].common):
        counts[word][Kind.NONE] += 2
    network: dict[str, str] = {}
    blocks = []
    for model, components in COMPONENTS.items():
        vectors = embeddings(model)
        ours: dict[str, Tensor] = {}
        for language, group in our_pieces(vectors, useful).items():
            ours |= centred(group)
            network |= dict.fromkeys(group, next(n for n in NETWORKS if language in NETWORKS[n]))
        examples = ours.copy()
        for first, last in (("A", "z"), ("А", "я")):
            examples |= centred({t: v for t, v in vectors.items() if first <= t[1:2] <= last})
        probe, matrix = fit_probe(examples, counts), torch.stack(list(ours.values()))
        _, spread, axes = torch.pca_lowrank(matrix, components, niter=3)
        whitened = matrix @ axes / spread * len(matrix) ** 0.5
        likely = probe(matrix).detach().softmax(1)
        described = torch.cat([whitened * 0.4, likely.sqrt() * 5 - 1.5], 1)
        blocks.append(dict(zip(ours, described, strict=True)))
    matrices = []
    for block in blocks:
        zero = torch.zeros_like(next(iter(block.values())))
        matrices.append(torch.stack([zero, *(block.get(piece, zero) for piece in network)]))
    rows = {piece: row for row, piece in enumerate(network, 1)}
    return Pieces(rows, ["", *network.values()], torch.cat(matrices, 1))
