"""mutate_checks.py PART...: copies the parts here, with each comparison of a check made mutable.

`a < b` becomes `a < Site{7} < b`. The two operators bind alike, so the operands need no parsing.
check_mutants/site.h does the rest. sites.txt names each site, one a line.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from tools import ROOT

# Every file in testbench/checks is mutated, so that a new check cannot be forgotten, except these.
# The first three judge the model, not its user, and the RTL's mutants test them. The last explains.
NO_VERDICT = {"frame_finder", "scan_monitor", "scoreboard", "write_trace"}
# In the other parts, these files have a say in the verdict.
OTHER_CHECKS = {
    "testbench/plain": {"board_testbench"},
    "testbench/results": {"findings", "rule_policy", "verdict"},
    "sim/inputs/scenario": {"expectation", "figure_checks", "finding_checks", "judge"},
}

# clang-format puts space around a comparison, and none inside a template's brackets. Tuples
# are compared only to sort.
TOKEN = re.compile(r'//.*|"(?:\\.|[^"\\])*"|(?<=\s)(?P<operator><=?|>=?|==|!=)(?=\s(?!std::tie))')
OPERAND = r"[^ ,;?{}&|]+(?: [-+*/%] [^ ,;?{}&|]+)*"


def balanced(operand: str) -> str:
    """Without the outer brackets that belong to the statement around it."""
    while operand.startswith("(") and operand.count("(") > operand.count(")"):
        operand = operand[1:]
    while operand.endswith(")") and operand.count(")") > operand.count("("):
        operand = operand[:-1]
    return operand


def name_site(path: Path, text: str, match: re.Match[str]) -> str:
    """The file and roughly the comparison, so that the name outlasts edits elsewhere."""
    left = re.search(f"{OPERAND}$", " ".join(text[: match.start()].splitlines()[-1].split()))
    right = re.match(OPERAND, " ".join(text[match.end() :].split(maxsplit=9)[:9]))
    assert left and right
    return f"{path.name}: {balanced(left[0])} {match[0]} {balanced(right[0])}"


def gives_verdict(part: str, path: Path) -> bool:
    return path.stem in OTHER_CHECKS[part] if part in OTHER_CHECKS else path.stem not in NO_VERDICT


def mutate(path: Path, sites: list[str]) -> str:
    """The file's text, with its sites numbered on from `sites` and added to it."""
    text = path.read_text(encoding="utf-8")
    seen: Counter[str] = Counter()

    def mark(match: re.Match[str]) -> str:
        if not match["operator"]:
            return match[0]
        name = name_site(path, text, match)
        seen[name] += 1
        sites.append(name if seen[name] == 1 else f"{name} (no. {seen[name]})")
        return f"{match[0]} mutation::Site{{{len(sites) - 1}}} {match[0]}"

    return TOKEN.sub(mark, text)


def main(parts: list[str]) -> None:
    sites: list[str] = []
    for part in parts:
        Path(part).mkdir(parents=True, exist_ok=True)
        sources = sorted((ROOT / part).glob("*.cpp"))
        for path in sorted((ROOT / part).glob("*.h")) + sources:
            if gives_verdict(part, path):
                Path(part, path.name).write_text(mutate(path, sites), encoding="utf-8")
        includes = ["site.h", *(f"{part}/{path.name}" for path in sources)]
        Path(f"{part}.cpp").write_text("".join(f'#include "{name}"\n' for name in includes))
    Path("sites.txt").write_text("".join(f"{site}\n" for site in sites), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
