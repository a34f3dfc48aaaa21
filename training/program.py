"""Asks the program itself, built with the weights that are now in assets/model."""

import json
import subprocess
from collections.abc import Iterable
from pathlib import Path

PROJECT = Path(__file__).parent.parent
MODEL = PROJECT / "assets" / "model"


def ask(question: str, texts: Iterable[str]) -> bytes:
    """Return the answer of program.rs for each text in turn."""
    command = ["cargo", "run", "--quiet", "--release", "--example", "for-training", question]
    lines = "".join(json.dumps(text) + "\n" for text in texts)
    return subprocess.check_output(command, input=lines.encode(), cwd=PROJECT)
