"""coverage.py BUILD: the workout must reach every line of the RTL, and toggle every bit.

A point in a shared block counts as covered if any chip covers it.
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tools import CHIPS, ROOT, account_for, profile_name, run

EXCLUSIONS = ROOT / "tests/verify/coverage/exclusions.txt"

Point = tuple[str, str, int, str]  # Kind, file, line, and the bit or the branch.


def add_counts(path: Path, counts: Counter[Point]) -> None:
    for key, count in re.findall(r"^C '(.*)' (\d+)$", path.read_text(), re.M):
        fields = dict(field.split("\2") for field in key.split("\1")[1:])
        kind = "toggle" if fields["page"].startswith("v_toggle") else "line"
        counts[kind, Path(fields["f"]).name, int(fields["l"]), fields["o"]] += int(count)


def name_runs(bits: list[int]) -> str:
    """Such as "[31:8,3]"."""
    tops = [bit for bit in bits if bit + 1 not in bits]
    bottoms = [bit for bit in bits if bit - 1 not in bits]
    runs = [f"{top}:{low}" if top > low else f"{top}" for top, low in zip(tops, bottoms)]
    return f"[{','.join(reversed(runs))}]" if runs else ""


def name_gaps(points: list[Point]) -> list[str]:
    """One item for each line, and for each signal."""
    bits: dict[str, list[int]] = {}
    for kind, file, line, what in points:
        signal, _, bit = what.rstrip("]").partition("[")
        name = f"{file} {signal}" if kind == "toggle" else f"{file}:{line} {what}"
        bits.setdefault(name, []).extend([int(bit)] if bit else [])
    return [name + name_runs(sorted(found)) for name, found in bits.items()]


def main(build: Path) -> int:
    counts: Counter[Point] = Counter()
    for chip in CHIPS:
        with tempfile.TemporaryDirectory() as folder:
            program = build / "tests/verify/coverage/work_out_coverage"
            run([str(program), profile_name(chip), folder], build)
            for path in Path(folder).iterdir():
                add_counts(path, counts)
    for kind in "line", "toggle":
        hits = [count > 0 for point, count in counts.items() if point[0] == kind]
        print(f"{sum(hits)} of {len(hits)} {kind} points are covered")
    gaps = name_gaps([point for point, count in counts.items() if count == 0])
    return 0 if counts and account_for(gaps, EXCLUSIONS) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
