"""Precompiles the common system headers for clang-tidy, which otherwise reads them in every job."""

import hashlib
import subprocess
import threading
from pathlib import Path

COMMON = ["algorithm", "array", "bitset", "chrono", "deque", "filesystem", "functional", "map",
          "memory", "optional", "set", "string", "vector", "fmt/format.h", "nlohmann/json.hpp"]


class PrecompiledHeaders:
    """Makes each the first time that it is asked for. Threads may share it."""

    def __init__(self, clang: Path, folder: Path) -> None:
        self.clang = clang
        self.folder = folder
        self.lock = threading.Lock()

    def flags_for(self, flags: list[str], is_test: bool) -> list[str]:
        """What to add to a C++ file's `flags`. Clang wants the same dialect in both."""
        dialect = [flag for flag in flags
                   if flag.startswith(("-f", "-std=", "-DFMT_", "-DGTEST_", "-DNDEBUG"))]
        text = "".join(f"#include <{name}>\n" for name in COMMON + is_test * ["gmock/gmock.h"])
        header = self.folder / hashlib.sha256(repr((dialect, text)).encode()).hexdigest()[:16]
        compiled = header.with_suffix(".pch")
        with self.lock:
            if not compiled.exists():
                header.write_text(text)
                subprocess.run([self.clang, *dialect, "-w", "-fpch-instantiate-templates",
                                "-x", "c++-header", header, "-o", compiled], check=True)
        return ["-include-pch", str(compiled)]
