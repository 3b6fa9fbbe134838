"""What the campaigns share: the chips' sources, and running Yosys and ABC."""

import json
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
CHIPS = sorted(path.stem for path in (ROOT / "rtl/chips").glob("*.v"))


def rtl_sources() -> list[Path]:
    return sorted([*ROOT.glob("rtl/blocks/*.v"), *ROOT.glob("rtl/chips/*.v")])


def quoted(paths: Iterable[Path]) -> str:
    return " ".join(f'"{path}"' for path in paths)


def run(command: list[str], folder: Path) -> str:
    """Returns what a tool printed, or stops with that if it failed."""
    try:
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise SystemExit(f"{command[0]} is not installed: see scripts/packages/") from None
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def yosys(commands: list[str], folder: Path) -> None:
    run(["yosys", "-q", *(word for command in commands for word in ("-p", command))], folder)


def abc(commands: list[str], folder: Path) -> str:
    output = run(["yosys-abc", "-c", "; ".join(commands)], folder)
    if "Error:" in output:  # Its exit status does not say so.
        raise SystemExit(f"yosys-abc failed:\n{output}")
    return output


def profile_name(chip: str) -> str:
    """What --chip calls a top module."""
    return chip.replace("_", "-")


def datasheet(chip: str) -> dict[str, Any]:
    """A top module's row of the tests' table of datasheet facts."""
    rows: dict[str, dict[str, Any]] = {}
    for row in json.loads((ROOT / "tests/datasheets/chips.json").read_text(encoding="utf-8")):
        rows[row["name"]] = rows.get(row.get("like"), {}) | row
    return rows[profile_name(chip)]


def listed_in(reasons_file: Path) -> set[str]:
    """The file has one item a line, in groups that each start with their reason as a # comment."""
    lines = reasons_file.read_text(encoding="utf-8").splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def account_for(found: Iterable[str], reasons_file: Path) -> bool:
    """Whether the file lists exactly what was found. Prints what is missing from it, or stale."""
    listed = listed_in(reasons_file)
    items = set(found)
    for item in sorted(items - listed):
        print(f"no reason in {reasons_file.name}: {item}")
    for item in sorted(listed - items):
        print(f"stale in {reasons_file.name}: {item}")
    return items == listed
