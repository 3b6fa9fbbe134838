"""check_mutants.py BUILD: each mutant of a comparison in a check must fail a unit test."""

import os
import re
import resource
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from tools import ROOT, account_for, run

SURVIVORS = ROOT / "tests/verify/check_mutants/survivors.txt"
CHANGES = ["always true", "always false", "limit up", "limit down"]  # As in site.h.
# Each of these sweeps would take longer than all the other tests, for every survivor.
ONLY_DIRECTED = "--gtest_filter=-*RandomTraffic*:Commands.All256*:Scan.WriteAtEveryPhase*"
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


def cpu_seconds() -> float:
    """Of the programs that have been run. A busy machine does not change it."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def survey(program: Path, name: str) -> Test:
    start = cpu_seconds()
    done = subprocess.run([program, f"--gtest_filter={name}"], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"{name} fails with no mutant switched on:\n{done.stdout}")
    mutants = {int(number) for number in re.findall(r"mutant (\d+) matters", done.stderr)}
    return Test(name, cpu_seconds() - start, mutants)


def kills(program: Path, test: Test, mutant: int) -> bool:
    limit = f"--cpu={round(1 + 20 * test.seconds)}"
    done = subprocess.run(
        ["prlimit", limit, program, f"--gtest_filter={test.name}", "--gtest_break_on_failure"],
        env={**os.environ, "TM16SIM_MUTANT": str(mutant)},
        capture_output=True,
    )
    return done.returncode != 0


def survives(program: Path, tests: list[Test], mutant: int) -> bool:
    """Moves a killer to the front of `tests`, as it is likely to kill the next mutant too."""
    for index, test in enumerate(tests):
        if mutant in test.mutants and kills(program, test, mutant):
            tests.insert(0, tests.pop(index))
            return False
    return True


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
    survivors = [name for mutant, name in names.items() if survives(program, tests, mutant)]
    print(f"{len(sites)} comparisons, {len(names)} mutants, {len(survivors)} survived")
    return 0 if account_for(survivors, SURVIVORS) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
