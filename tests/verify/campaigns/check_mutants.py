"""check_mutants.py BUILD: each mutant of a comparison in the bus checks must fail a unit test."""

import os
import re
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from tools import ROOT, account_for, run

SURVIVORS = ROOT / "tests/verify/check_mutants/survivors.txt"
CHANGES = ["always true", "always false", "limit up", "limit down"]  # As in site.h.
ONLY_DIRECTED = "--gtest_filter=-*RandomTraffic*"  # Those are slow, and expect no one finding.
MOST_BYTES = 1 << 30  # A mutant can make a loop endless.


@dataclass
class Test:
    name: str
    seconds: float
    mutants: set[int]  # Those that change a comparison in it. It cannot kill the rest.


def list_tests(program: Path) -> list[str]:
    names, suite = [], ""
    for line in run([str(program), "--gtest_list_tests", ONLY_DIRECTED], ROOT).splitlines():
        if line.startswith("  "):
            names.append(suite + line.split()[0])
        elif line:
            suite = line.split()[0]
    return names


def survey(program: Path, name: str) -> Test:
    start = time.monotonic()
    done = subprocess.run([program, f"--gtest_filter={name}"], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{name} fails with no mutant switched on:\n{done.stdout}")
    mutants = {int(number) for number in re.findall(r"mutant (\d+) matters", done.stderr)}
    return Test(name, time.monotonic() - start, mutants)


def kills(program: Path, test: Test, mutant: int) -> bool:
    # CPU time, so that a busy machine kills nothing.
    limit = f"--cpu={round(3 + 20 * test.seconds)}"
    done = subprocess.run(
        ["prlimit", limit, program, f"--gtest_filter={test.name}"],
        env={**os.environ, "TM16SIM_MUTANT": str(mutant)},
        capture_output=True,
    )
    return done.returncode != 0


def main(build: Path) -> int:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    program = build / "tests/verify/check_mutants/test_mutable_checks"
    tests = sorted((survey(program, name) for name in list_tests(program)), key=lambda t: t.seconds)
    sites = (program.parent / "sites.txt").read_text(encoding="utf-8").splitlines()
    names = {
        index * len(CHANGES) + number: f"{site}: {change}"
        for index, site in enumerate(sites)
        for number, change in enumerate(CHANGES[:2] if re.search(" [=!]= ", site) else CHANGES)
    }
    survivors = [
        name
        for mutant, name in names.items()
        if not any(kills(program, test, mutant) for test in tests if mutant in test.mutants)
    ]
    print(f"{len(sites)} comparisons, {len(names)} mutants, {len(survivors)} survived")
    return 0 if account_for(survivors, SURVIVORS) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
