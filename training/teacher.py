"""The teacher: the lower layers of XLM-RoBERTa, tuned to tag names. Too slow to ship."""

import logging
import random
from collections.abc import Iterator
from functools import cache
from typing import cast

import numpy as np
import torch
from torch import Tensor, nn

from corpus import Corpus, distinct_lines
from loss import tagging_loss
from pretrained import XLM_ROBERTA
from processor import LARGEST_WEIGHT, fast_arithmetic
from stages import Stages
from text import TAGS, Line, has_capital, has_person, labelled_line, sentences

LAYERS = 8
FROZEN_LAYERS = 3
WINDOW_WORDS = 48
MAX_PIECES = 256
BATCH_PIECES = 800
ANNOTATED = {"en-ewt": 900, "en-wikigold": 800, "de-germeval": 1800, "pt-bosque": 1300}

Window = list[Line]
"""Neighbouring lines read together, so that a menu or a cast list is seen as one."""


class IntegerLinear(nn.Module):
    """A linear layer in 8-bit arithmetic, which first evens out the few very large channels."""

    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        self.layer = layer
        self.packed: object = None

    def calibrate(self, rows: Tensor) -> None:
        self.evener = rows.abs().amax(0).clamp(min=0.1).rsqrt()
        weight = self.layer.weight.detach() / self.evener
        steps = weight.abs().amax(1) / LARGEST_WEIGHT
        zeros = torch.zeros(len(steps), dtype=torch.int64)
        rounded = torch.quantize_per_channel(weight, steps.double(), zeros, 0, torch.qint8)
        self.packed = torch.ops.quantized.linear_prepack(rounded, self.layer.bias.detach())

    def forward(self, states: Tensor) -> Tensor:
        if self.packed is None:
            self.calibrate(states.flatten(0, 1))
        output: Tensor = torch.ops.quantized.linear_dynamic(states * self.evener, self.packed)
        return output


class Teacher(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.tokenizer = XLM_ROBERTA.tokenizer()
        self.encoder = XLM_ROBERTA.model(
            num_hidden_layers=LAYERS,
            add_pooling_layer=False,
            hidden_dropout_prob=0.0,
            attention_probs_dropout_prob=0.0,
            attn_implementation="eager",
        )
        self.encoder.embeddings.requires_grad_(False)
        self.encoder.encoder.layer[:FROZEN_LAYERS].requires_grad_(False)
        self.head = nn.Linear(self.encoder.config.hidden_size, TAGS)
        self.pieces = cache(self._pieces)

    def _pieces(self, word: str, spaced: bool) -> list[int]:
        """Split a word, dropping the tokenizer's mark for a leading space where there is none."""
        pieces = self.tokenizer.tokenize(word)[:6] or [self.tokenizer.unk_token]
        bare = pieces[0].removeprefix("▁")
        if len(pieces) > 1 and not bare:
            pieces = pieces[1:]
        elif not spaced and not word.isalpha() and bare:
            pieces[0] = bare
        return cast(list[int], self.tokenizer.convert_tokens_to_ids(pieces))

    def encode(self, window: Window) -> tuple[list[int], list[int]]:
        """Return the window's pieces, and the position of each word's first piece."""
        ids, firsts = [self.tokenizer.cls_token_id], []
        for line in window:
            for word, spaced in zip(line.words, line.spaced, strict=True):
                firsts.append(min(len(ids), MAX_PIECES - 1))
                ids += self.pieces(word, spaced)
            ids.append(self.tokenizer.sep_token_id)
        return ids[:MAX_PIECES], firsts

    def forward(self, batch: list[Window]) -> Tensor:
        """Return the logits of every word of the batch, in order."""
        encoded = [self.encode(window) for window in batch]
        padding = self.tokenizer.pad_token_id
        width = max(len(ids) for ids, _ in encoded)
        ids = torch.tensor([ids + [padding] * (width - len(ids)) for ids, _ in encoded])
        words = [row * width + at for row, (_, firsts) in enumerate(encoded) for at in firsts]
        states = self.encoder(ids, attention_mask=ids != padding).last_hidden_state
        logits: Tensor = self.head(states.flatten(0, 1)[words])
        return logits

    def batches(self, windows: list[Window]) -> list[list[Window]]:
        """Group windows of like length, so that little of a batch is padding."""
        batches: list[list[Window]] = [[]]
        sized = [(len(self.encode(window)[0]), window) for window in windows]
        for length, window in sorted(sized, key=lambda pair: pair[0]):
            if batches[-1] and length * (len(batches[-1]) + 1) > BATCH_PIECES:
                batches.append([])
            batches[-1].append(window)
        return batches

    def fit(self, windows: list[Window], rate: float, final_rate: float) -> None:
        batches = self.batches(windows)
        random.shuffle(batches)
        trained = [parameter for parameter in self.parameters() if parameter.requires_grad]
        optimizer = torch.optim.AdamW(trained, fused=True)
        for step, batch in enumerate(batches):
            decayed = rate + (final_rate - rate) * step / len(batches)
            optimizer.param_groups[0]["lr"] = decayed * min(1, (step + 1) / 20)
            lines = [line for window in batch for line in window]
            tags = torch.from_numpy(np.concatenate([line.tags for line in lines]))
            people_only = torch.tensor([line.people_only for line in lines for _ in line.words])
            with fast_arithmetic():
                logits = self(batch)
            loss = tagging_loss(logits, tags, people_only).mean()
            optimizer.zero_grad()
            loss.backward()
            nn.utils.clip_grad_norm_(trained, 1.0)
            optimizer.step()
            if step % 20 == 0:
                logging.info("teacher step %d of %d, loss %.4f", step, len(batches), loss.item())

    @torch.no_grad()
    def quantise(self, sample: list[Window]) -> None:
        """Trade the ability to learn for twice the speed."""
        torch.backends.quantized.engine = "onednn"
        for module in list(self.encoder.encoder.modules()):
            for name, child in module.named_children():
                if isinstance(child, nn.Linear):
                    setattr(module, name, IntegerLinear(child))
        self(sample)

    @torch.no_grad()
    def label(self, windows: list[Window]) -> None:
        """Replace the tags of every line with the teacher's probabilities."""
        for batch in self.batches(windows):
            probabilities = self(batch).softmax(-1).numpy()
            for line in (line for window in batch for line in window):
                line.tags, probabilities = np.split(probabilities, [len(line.words)])


def windows_of(lines: list[Line]) -> Iterator[Window]:
    window: Window = []
    for line in lines:
        if window and sum(len(held.words) for held in [*window, line]) > WINDOW_WORDS:
            yield window
            window = []
        window.append(line)
    if window:
        yield window


def annotated_windows(corpus: Corpus, share: float) -> list[Window]:
    """Sample annotated sentences, those that name a person being three times as likely."""
    windows = []
    for name, count in ANNOTATED.items():
        lines = [line for line in corpus.annotated(name) if has_capital(line)]
        lines.sort(key=lambda line: random.random() ** (1 / 3 if has_person(line) else 1))
        windows += [[line] for line in lines[-int(count * share) :]]
    return windows


def page_windows(corpus: Corpus) -> list[Window]:
    """Return the labelled pages: all that names someone, and a sample of the rest."""
    windows = []
    for page, texts in distinct_lines(corpus.labelled_pages):
        lines = [
            labelled_line(sentence, page.mentions(sentence), page.language, people_only=True)
            for text in texts
            for sentence in sentences(text)
        ]
        for window in windows_of([line for line in lines if has_capital(line)]):
            words = [word for line in window for word in line.words]
            capitals = sum(word[0].isupper() for word in words) / len(words)
            if any(map(has_person, window)) or random.random() < 1.2 * capitals:
                windows.append(window)
    return windows


def trained_teacher(corpus: Corpus, stages: Stages) -> Teacher:
    """Learn from annotated sentences, then from pages, and return a teacher ready to label."""
    torch.manual_seed(0)
    teacher = Teacher()
    sample = [[line] for line in corpus.annotated("en-wikigold")[:60] if len(line.words) > 20]

    def learn(windows: list[Window], rate: float, final_rate: float) -> dict[str, Tensor]:
        teacher.fit(windows, rate, final_rate)
        return {name: held.data for name, held in teacher.named_parameters() if held.requires_grad}

    def from_sentences() -> dict[str, Tensor]:
        return learn(annotated_windows(corpus, 1.0), 1.2e-4, 7e-5)

    def from_pages() -> dict[str, Tensor]:
        return learn(page_windows(corpus) + annotated_windows(corpus, 0.15), 8e-5, 0)

    teacher.load_state_dict(stages.run("teacher-sentences", from_sentences), strict=False)
    teacher.load_state_dict(stages.run("teacher-pages", from_pages), strict=False)
    teacher.quantise(sample)
    return teacher
