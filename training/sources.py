"""Says which files of a corpus folder are missing, or differ from those in sources.toml."""

import argparse
import gzip
import hashlib
import sys
import tomllib
import zlib
from collections.abc import Iterator
from pathlib import Path


def fault_of(path: Path, lines: int, sha256: str) -> str | None:
    try:
        content = gzip.decompress(path.read_bytes())
    except FileNotFoundError:
        return "is missing"
    except (OSError, EOFError, zlib.error) as error:
        return f"cannot be read ({error})"
    if hashlib.sha256(content).hexdigest() == sha256:
        return None
    return f"has another checksum ({len(content.splitlines())} lines, where ours has {lines})"


def faults_of(corpus: Path) -> Iterator[str]:
    manifest = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    for source in manifest["source"]:
        for name, expected in source["files"].items():
            path = corpus / f"{name}.jsonl.gz"
            if fault := fault_of(path, **expected):
                yield f"{path} {fault}. It comes from {source['name']}: {source['address']}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    faults = list(faults_of(parser.parse_args().corpus))
    for fault in faults:
        print(fault, file=sys.stderr)
    if faults:
        print("Supply these files, or record your own in training/sources.toml.", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
