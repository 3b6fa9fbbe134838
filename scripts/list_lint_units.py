"""Prints the files of a compile_commands.json that hold the project's own code."""

import json
import sys
from pathlib import Path


def main() -> None:
    commands = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    # Only our own targets are built with warnings on.
    ours = {entry["file"] for entry in commands if "-Wall" in entry["command"].split()}
    print("\n".join(sorted(ours)))


if __name__ == "__main__":
    main()
