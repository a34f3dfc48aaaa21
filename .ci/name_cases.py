"""Checks that the program lists just the expected people for each case in a JSON Lines file."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def listed(program: Path, html: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "case.html")
        page.write_text(html, "utf-8")
        return subprocess.check_output([program, "--print", page], encoding="utf-8").splitlines()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("cases", type=Path)
    arguments = parser.parse_args()
    cases = [json.loads(line) for line in arguments.cases.read_text("utf-8").splitlines()]
    failed = 0
    for case in cases:
        found = listed(arguments.program, case["html"])
        if found != case["people"]:
            failed += 1
            print(f"{case['kind']}: expected {case['people']}, found {found}")
    print(f"{len(cases) - failed} passed, {failed} failed")
    return 1 if failed or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
