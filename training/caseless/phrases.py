"""Reads the lists and patterns in phrases/, from which lines of pages are generated."""

import tomllib
from functools import cache
from pathlib import Path


@cache
def phrases(language: str) -> dict[str, list[str]]:
    """A pattern has a line of its own, and other entries are parted by semicolons."""
    path = Path(__file__).parent / "phrases" / f"{language}.toml"
    found = {}
    for name, text in tomllib.loads(path.read_text("utf-8")).items():
        entries = text.split("\n") if name == "patterns" else text.replace("\n", ";").split(";")
        found[name] = [entry for entry in entries if entry]
    return found
