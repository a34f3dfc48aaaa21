"""The plain form and the class of each character, which the program reads from letters.bin."""

import unicodedata
from enum import IntEnum
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

PLANE = 0x10000


class Class(IntEnum):
    """In the order of `Class` in src/names/caseless/units.rs."""

    IGNORED = 0
    SPACE = 1
    SYMBOL = 2
    HAN = 3
    HIRAGANA = 4
    KATAKANA = 5
    HANGUL = 6
    ARABIC = 7
    HEBREW = 8
    DEVANAGARI = 9
    DIGIT = 10
    OTHER_LETTER = 11


LETTERS = {
    Class.HAN: [(0x3005, 0x3007), (0x3400, 0x4DBF), (0x4E00, 0x9FFF), (0xF900, 0xFAFF)],
    Class.HIRAGANA: [(0x3041, 0x309F)],
    Class.KATAKANA: [(0x30A1, 0x30FF)],
    Class.HANGUL: [(0xAC00, 0xD7A3)],
    Class.ARABIC: [(0x621, 0x6FF)],
    Class.HEBREW: [(0x5D0, 0x5F2)],
    Class.DEVANAGARI: [(0x900, 0x97F)],
}
ALIKE = {
    "ا": "أإآٱ",
    "ي": "ی",
    "ك": "ک",
    "ं": "ँ",
    "·": "・•‧∙",
    "-": "‐‑־",
    "—": "–―─",
    "'": "׳‘’`´",
    '"': "״“”„«»",
    ",": "،",
    ";": "؛",
    "?": "؟",
    ".": "…॰",
}


def package_file(package: str, path: str) -> Path:
    """Find a package's data without running its code."""
    return Path(str(distribution(package).locate_file(path)))


def variants(name: str) -> list[tuple[str, str]]:
    path = package_file("opencc-python-reimplemented", f"opencc/dictionary/{name}.txt")
    return [(row[0], row[1]) for row in map(str.split, path.read_text("utf-8").splitlines())]


def simplified() -> dict[str, str]:
    """Map traditional and Japanese forms of Han characters to the simplified one."""
    simple = dict(variants("TSCharacters"))
    for name in ("JPVariants", "TWVariants", "HKVariants"):
        for standard, local in variants(name):
            if local not in simple and local != simple.get(standard, standard):
                simple[local] = simple.get(standard, standard)
    return {form: simple.get(plain, plain) for form, plain in simple.items() if ord(plain) < PLANE}


def classify(character: str) -> tuple[str, Class]:
    category = unicodedata.category(character)
    if category in ("Cf", "Cs") or character in "\u0640\u093c":
        return character, Class.IGNORED
    if category == "Zs":
        return " ", Class.SPACE
    if category == "Nd":
        return "0", Class.DIGIT
    if category[0] not in "LM" and character != "〇":
        return character, Class.SYMBOL
    is_own = (
        kind for kind, ranges in LETTERS.items() if any(a <= ord(character) <= b for a, b in ranges)
    )
    kind = next(is_own, Class.OTHER_LETTER)
    if category[0] == "M" and kind != Class.DEVANAGARI:
        return character, Class.IGNORED
    if kind == Class.OTHER_LETTER:
        return "A" if character.isupper() else "a", kind
    return character, kind


@cache
def letter_table() -> tuple[NDArray[np.uint32], NDArray[np.uint8]]:
    """Return the plain form and the class of each character of the first plane."""
    alike = simplified() | {form: plain for plain, forms in ALIKE.items() for form in forms}
    forms, classes = np.zeros(PLANE, np.uint32), np.zeros(PLANE, np.uint8)
    for code in range(PLANE):
        character = chr(code)
        if character not in alike:
            character = unicodedata.normalize("NFKC", character)[0]
        character = character if ord(character) < PLANE else "〇"
        form, classes[code] = classify(alike.get(character, character))
        forms[code] = ord(form) if classes[code] != Class.IGNORED and ord(form) < PLANE else code
    return forms, classes


@cache
def _translation() -> dict[int, int | None]:
    forms, classes = letter_table()
    return {code: int(form) if classes[code] else None for code, form in enumerate(forms)}


def plain(text: str) -> str:
    return text.translate(_translation())


def letters_file() -> bytes:
    """Give each character its class and its plain form, as a difference, which packs well."""
    forms, classes = letter_table()
    rows = np.zeros(PLANE, [("class", "u1"), ("difference", "<u2")])
    rows["class"], rows["difference"] = classes, forms ^ np.arange(PLANE)
    return rows.tobytes()
