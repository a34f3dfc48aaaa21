"""Checks that the program lists just the expected people for each case in a JSON Lines file."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path


def listed(program: Path, html: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "case.html")
        page.write_text(html, "utf-8")
        return subprocess.check_output([program, "--print", page], encoding="utf-8").splitlines()


def words_of(name: str) -> list[str]:
    return sorted(re.sub(r"\(.*?\)|,", " ", name).split())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument(
        "--any-order", action="store_true", help="ignore the order of a name's words, and brackets"
    )
    arguments = parser.parse_args()
    cases = [json.loads(line) for line in arguments.cases.read_text("utf-8").splitlines()]
    failed = 0
    for case in cases:
        found = listed(arguments.program, case["html"])
        compared = words_of if arguments.any_order else str.split
        if list(map(compared, found)) != list(map(compared, case["people"])):
            failed += 1
            print(f"{case['kind']}: expected {case['people']}, found {found}")
    print(f"{len(cases) - failed} passed, {failed} failed")
    return 1 if failed or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
