"""Writes the held-out documents as a folder of labelled pages, for measuring."""

import argparse
import html
from pathlib import Path

from corpus import Corpus


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for page in Corpus(arguments.corpus).held_out_pages:
        path = arguments.folder / f"{page.language}-{page.id}"
        blocks = "".join(f"<p>{html.escape(line)}</p>\n" for line in page.text.split("\n"))
        people = "".join("\t".join(forms) + "\n" for forms in page.people)
        path.with_suffix(".html").write_text(f"<meta charset=utf-8>\n{blocks}", "utf-8")
        path.with_suffix(".people").write_text(people, "utf-8")


if __name__ == "__main__":
    main()
