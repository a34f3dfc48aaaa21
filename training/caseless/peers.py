"""Scores spaCy on labelled pages. In training/: python -m caseless.peers WHOSON FOLDER"""

import argparse
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from scoring import Tally

SPACY_MODELS = {"zh": "zh_core_web_md", "ja": "ja_core_news_md", "ko": "ko_core_news_md"}
KOREAN_PARTICLES = "은는이가을를의과와도"

Finder = Callable[[str, list[str]], Iterable[str]]
"""Gives the mentions of people in the lines of a page in some language."""


def report(program: Path, pages: list[Path], find: Finder) -> None:
    """Score a tagger on the pages' text, less lone characters and names within longer ones."""
    tallies: dict[str, Tally] = defaultdict(Tally)
    for page in sorted(pages):
        text = subprocess.check_output([program, "--print", "--text", page], encoding="utf-8")
        lines = list(dict.fromkeys(line.strip() for line in text.splitlines() if line.strip()))
        found = {name.strip() for name in find(page.name[:2], lines) if len(name.strip()) > 1}
        names = [name for name in found if not any(name != n and name in n for n in found)]
        labels = page.with_suffix(".people").read_text("utf-8").splitlines()
        for group in ("all", page.name[:2]):
            tallies[group].add(names, [line.split("\t") for line in labels if line.strip()])
    for group, tally in tallies.items():
        print(f"{group:3} {tally}")


def spacy_names(language: str, lines: list[str]) -> Iterable[str]:
    import spacy  # The teacher shares this file, and runs where spaCy is not installed.

    for line in spacy.load(SPACY_MODELS[language]).pipe(lines):
        for entity in line.ents:
            if entity.label_ == "PERSON":
                yield entity.text
            elif entity.label_ == "PS":
                # Its Korean tokens keep their particles.
                has_particle = len(entity.text) > 3 and entity.text[-1] in KOREAN_PARTICLES
                yield entity.text[:-1] if has_particle else entity.text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    pages = [page for page in arguments.folder.glob("*.html") if page.name[:2] in SPACY_MODELS]
    report(arguments.program, pages, spacy_names)


if __name__ == "__main__":
    main()
