"""Writes the files that the program embeds."""

import json
from pathlib import Path

import torch

from caseless.fitting import Material, Tagger
from caseless.letters import letters_file
from caseless.lines import NETWORKS, Kind
from caseless.network import INPUT_STEP, MIDDLE, PIECE
from caseless.units import units_of

SAMPLES = {
    "zh": "記者 陳怡君報導：J·安娜·沃斯在２０２４年說",
    "ja": "監督の高橋 美咲さんとｲｰﾀﾞ･ﾌｫｽ氏（𠮷田）",
    "ko": "박서윤 기자는 Ida와 안나 보스를 만났다.",
    "ar": "وقالت لِسلمى عبد الرحمن الخطيب في أبو ظبي، 12",
    "he": "ד\"ר נועה ברקוביץ' ולג'ורג' לוי מתל אביב",
    "hi": "डॉ. अनन्या श्रीवास्तव ने नई दिल्ली में ज़ोया से कहा।",
}


def sample_scores(taggers: dict[str, Tagger], material: Material) -> str:
    rows = []
    for name, languages in NETWORKS.items():
        for language in languages:
            units = units_of([[(SAMPLES[language], Kind.NONE)]])
            chances = taggers[name].chances(material, language, units)
            row = {
                "language": language,
                "text": SAMPLES[language],
                "chances": chances.double().round(decimals=3).tolist(),
            }
            rows.append(json.dumps(row, ensure_ascii=False, separators=(",", ":")) + "\n")
    return "".join(rows)


@torch.no_grad()
def export(folder: Path, taggers: dict[str, Tagger], material: Material) -> None:
    pieces = material.pieces
    vectors = torch.zeros(len(pieces.network), PIECE)
    for name, tagger in taggers.items():
        is_own = torch.tensor([network == name for network in pieces.network])
        vectors[is_own] = tagger.network.piece_vectors(pieces.pretrained[is_own])
        (folder / f"{name}-symbols.bin").write_bytes(tagger.symbols.tobytes())
        (folder / f"{name}-vectors.bin").write_bytes(tagger.network.own_file())
        (folder / f"{name}-layers.bin").write_bytes(tagger.network.layers_file())
    inputs = (vectors / INPUT_STEP + MIDDLE).round().to(torch.uint8)
    (folder / "piece-vectors.bin").write_bytes(inputs.numpy().tobytes())
    (folder / "pieces.bin").write_bytes(material.piece_table.tobytes())
    (folder / "lexicon.bin").write_bytes(material.lexicon.slots.tobytes())
    (folder / "letters.bin").write_bytes(letters_file())
    (folder / "sample-scores.jsonl").write_text(sample_scores(taggers, material), "utf-8")
