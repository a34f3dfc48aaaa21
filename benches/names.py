"""Sets whoson beside the two-capitals pattern, spaCy and BERT, for accuracy and for speed.

Each folder holds LANGUAGE-NAME.html beside LANGUAGE-NAME.people. Needs peers.yml.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import timeit
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

from name_peers import SPACY_MODELS, bert_people, distinct, spacy_model, spacy_people, tidied

PROJECT = Path(__file__).parent.parent
sys.path.append(str(PROJECT / "training"))

from scoring import Tally  # noqa: E402

PATTERN = r"\p{Uppercase}\p{Lowercase}+ \p{Uppercase}\p{Lowercase}+"


def language_of(page: Path) -> str:
    return page.name[:2]


def printed(program: Path, page: Path, *flags: str) -> list[str]:
    output = subprocess.check_output([program, "--print", *flags, page], encoding="utf-8")
    return [line for line in output.splitlines() if line.strip()]


def report(finder: str, pages: list[Path], names_on: Callable[[Path], list[str]]) -> None:
    tallies: dict[str, Tally] = defaultdict(Tally)
    for page in pages:
        labels = page.with_suffix(".people").read_text("utf-8").splitlines()
        people, names = [line.split("\t") for line in labels if line.strip()], names_on(page)
        tallies["all"].add(names, people)
        tallies[language_of(page)].add(names, people)
    for language, tally in tallies.items():
        print(f"{finder:13} {language:3} {tally}")


def report_peer(peer: str, found: dict[Path, list[str]], texts: dict[Path, list[str]]) -> None:
    report(peer, list(found), lambda page: distinct(found[page]))
    report(f"{peer}, tidied", list(found), lambda page: tidied(found[page], texts[page]))


def report_speed(program: Path, texts: dict[Path, list[str]]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{page.stem}.txt") for page in texts]
        for file, lines in zip(files, texts.values(), strict=True):
            file.write_text("\n\n".join(lines), "utf-8")
        # whoson would share the tagging with a second core.
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
        whoson = partial(subprocess.check_output, [program, "--print", *files])
        ours = min(timeit.repeat(whoson, number=1, repeat=20))
    runs = [
        partial(spacy_people, spacy_model(language_of(page), only_entities=True), lines)
        for page, lines in texts.items()
    ]
    theirs = sum(min(timeit.repeat(run, number=1, repeat=3)) for run in runs)
    megabytes = sum(len(line.encode()) for lines in texts.values() for line in lines) / 1e6
    print(f"whoson {megabytes / ours:.2f} MB/s, spaCy {megabytes / theirs:.3f} MB/s")
    print(f"{theirs / ours:.0f} times as fast on {megabytes:.2f} MB of text")


def compare(program: Path, folder: Path, is_timed: bool) -> None:
    pages = sorted(folder.glob("*.html"))
    texts = {
        page: printed(program, page, "--text")
        for page in pages
        if language_of(page) in SPACY_MODELS
    }
    print(folder)
    report("pattern", pages, lambda page: printed(program, page, "--pattern", PATTERN))
    by_spacy = {page: spacy_people(spacy_model(language_of(page)), texts[page]) for page in texts}
    report_peer("spaCy", by_spacy, texts)
    english = [page for page in texts if language_of(page) == "en"]
    report_peer("BERT", {page: list(bert_people(texts[page])) for page in english}, texts)
    report("whoson", pages, lambda page: printed(program, page))
    if is_timed:
        report_speed(program, texts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--speed", action="store_true", help="also time whoson and spaCy")
    arguments = parser.parse_args()
    for folder in arguments.folders:
        compare(arguments.program, folder, arguments.speed)


if __name__ == "__main__":
    main()
