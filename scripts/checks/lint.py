"""lint.py BUILD [--all]: runs every linter and type checker, on all cores.

A job that passed is remembered by the content of its tool, its command and all that it reads. The
checkout's own place is left out, so that a fresh clone gains from what another has checked.
"""

import argparse
import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

from precompiled import PrecompiledHeaders

ROOT = Path(__file__).resolve().parents[2]
# From version 21 on, clang-tidy does not look into system headers, where most of its time went.
LLVM = Path("/usr/lib/llvm-22/bin")
# Warnings are the compiler's job, and Clang finds a deprecated call in std::stable_sort itself.
QUIET = ["-Wno-error", "-Wno-deprecated-declarations"]
KEPT_SECONDS = 30 * 24 * 3600


@dataclass
class Job:
    name: str
    command: list[str]
    inputs: list[Path]
    speed_up: Callable[[], list[str]] = list  # Gives more arguments, which change no result.


def digest_of(path: Path) -> bytes:
    return hashlib.sha256(path.read_bytes().replace(bytes(ROOT), b"")).digest()


def key_of(job: Job, digest: Callable[[Path], bytes]) -> str:
    tool = Path(shutil.which(job.command[0]) or job.command[0]).stat()
    words = [*job.command, *map(str, job.inputs), str(tool.st_size), str(tool.st_mtime_ns)]
    key = hashlib.sha256("\0".join(words).replace(str(ROOT), "").encode())
    for path in job.inputs:
        key.update(digest(path))
    return key.hexdigest()


def run_jobs(jobs: list[Job], passes: Path, run_all: bool) -> bool:
    """Runs the jobs that have no mark in the folder `passes`, and marks those that pass."""
    digest_once = cache(digest_of)

    def run(job: Job, mark: Path) -> bool:
        result = subprocess.run([*job.command, *job.speed_up()], cwd=ROOT, check=False,
                                stdin=subprocess.DEVNULL,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        if result.returncode != 0:
            print(f"{job.name} failed:\n{result.stdout.decode(errors='replace')}", flush=True)
            mark.unlink(missing_ok=True)
        elif key_of(job, digest_of) == mark.name:  # No input was edited meanwhile.
            mark.touch()
        return result.returncode == 0

    passes.mkdir(parents=True, exist_ok=True)
    for mark in passes.iterdir():
        if mark.stat().st_mtime < time.time() - KEPT_SECONDS:
            mark.unlink(missing_ok=True)
    marked = [(job, passes / key_of(job, digest_once)) for job in jobs]
    due = [(job, mark) for job, mark in marked if run_all or not mark.exists()]
    print(f"Linting: {len(due)} jobs to run, {len(jobs) - len(due)} unchanged since they passed",
          flush=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return all(list(pool.map(lambda pair: run(*pair), due)))


@cache
def project_files() -> list[Path]:
    files = []
    for folder, subfolders, names in os.walk(ROOT):
        subfolders[:] = [
            name for name in subfolders
            if name not in (".git", "node_modules")
            and not (Path(folder) == ROOT and name.partition("-")[0] == "build")
        ]
        files += [Path(folder, name) for name in names]
    return sorted(file for file in files if file.is_file())


def named(*patterns: str) -> list[Path]:
    return [file for file in project_files() if any(map(file.match, patterns))]


def below(*folders: str) -> list[Path]:
    return [file for file in project_files()
            if any(file.is_relative_to(ROOT / folder) for folder in folders)]


def job_over(command: list[str], files: list[Path], settings: Iterable[Path] = ()) -> Job:
    return Job(Path(command[0]).name, [*command, *map(str, files)], [*files, *settings])


def other_jobs(build: Path) -> list[Job]:
    scripts = [file for file in below("scripts", ".ci", "tests")
               if file.read_bytes().startswith(b"#!/usr/bin/env bash")]
    tests = named("test_*.py", "*_test.py")
    page = below("sim/lab/page", "tests/lab") + named("*.ts", "*.mjs", "tsconfig*", "package*.json")
    verilator = ["verilator", "--lint-only", "-Wall", "-y", "rtl/blocks", "-y", "rtl/chips"]
    return [
        Job("tsc and ESLint", ["npm", "run", "--silent", "lint"], page),
        job_over(["/usr/bin/mypy", "--strict", "--cache-dir", str(build / "mypy")],
                 [file for file in named("*.py") if file not in tests]),
        job_over(["shellcheck", "--external-sources"], sorted({*named("*.sh"), *scripts})),
        job_over(["clang-format", "--dry-run", "--Werror"], named("*.c", "*.cpp", "*.h", "*.ino"),
                 named(".clang-format")),
        *(job_over(verilator, [top], below("rtl"))
          for top in below("rtl/chips", "rtl/checkers") if top.suffix == ".v"),
    ]


def included_files(commands: dict[str, list[str]]) -> dict[str, list[Path]]:
    """Every file that the compiler reads for each source, the source among them."""
    with tempfile.NamedTemporaryFile("w", suffix=".json") as database:
        json.dump([{"directory": str(ROOT), "file": source,
                    "arguments": [str(LLVM / "clang"), *flags, "-c", source]}
                   for source, flags in commands.items()], database)
        database.flush()
        scan = subprocess.run(
            [LLVM / "clang-scan-deps", "-compilation-database", database.name,
             "-format=experimental-full"], stdout=subprocess.PIPE, check=False)
    if scan.returncode != 0:
        sys.exit("scripts/lint: a header is missing; scripts/test builds the generated ones")
    return {command["input-file"]: sorted(map(Path, set(command["file-deps"])))
            for unit in json.loads(scan.stdout)["translation-units"]
            for command in unit["commands"]}


def flags_for_clang(flags: list[str]) -> list[str]:
    """Leaves out the level of optimisation, and GCC's precompiled header."""
    if "-Winvalid-pch" in flags:
        start = flags.index("-Winvalid-pch")
        flags = flags[:start] + flags[start + 3:]
    return [flag for flag in flags if not flag.startswith(("-O", "-fpch-"))]


def clang_tidy_jobs(build: Path, headers: PrecompiledHeaders) -> list[Job]:
    commands = {}
    for entry in json.loads((build / "compile_commands.json").read_bytes()):
        words = shlex.split(entry["command"])
        if "-Wall" in words:  # Only our own targets have warnings on.
            commands[entry["file"]] = [*flags_for_clang(words[1:words.index("-o")]), *QUIET]
    included = included_files(commands)
    settings = ROOT / ".clang-tidy"
    tidy = [str(LLVM / "clang-tidy"), "--quiet", "--config-file", str(settings)]
    jobs = []
    for source, flags in commands.items():
        job = Job("clang-tidy", [*tidy, source, "--", *flags], [settings, *included[source]])
        names = {path.name for path in included[source]}
        if {"core.h", "json.hpp", "gtest.h"} & names and not source.endswith(".c"):
            job.speed_up = partial(headers.flags_for, flags, is_test="gtest.h" in names)
        jobs.append(job)
    return jobs


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/lint")
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--all", action="store_true", help="also repeat what passed before")
    options = parser.parse_args()
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    with tempfile.TemporaryDirectory() as folder:
        headers = PrecompiledHeaders(LLVM / "clang++", Path(folder))
        jobs = other_jobs(options.build) + clang_tidy_jobs(options.build, headers)
        return 0 if run_jobs(jobs, caches / "tm16sim/lint", options.all) else 1


if __name__ == "__main__":
    sys.exit(main())
