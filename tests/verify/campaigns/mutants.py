"""mutants.py BUILD: each mutant of the RTL must fail the workout, or be proved equivalent."""

import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

from mutate import SELECT_BITS
from tools import CHIPS, ROOT, abc, account_for, listed_in, profile_name, yosys

SURVIVORS = ROOT / "tests/verify/mutants/survivors.txt"
PDR_SECONDS = 30
WORKOUT_SECONDS = 60  # Hundreds of times what it needs.


def killer(program: Path, chip: str, mutant: int) -> str | None:
    """The exercise that a mutant fails."""
    command = [str(program), profile_name(chip), str(mutant)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=WORKOUT_SECONDS)
    if done.returncode == 0:
        return None
    if "did not converge" in done.stdout + done.stderr:
        return "oscillating"
    if done.returncode != 1:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout.partition(":")[0]


def build_miter(chip: str, folder: Path) -> str:
    """A BLIF model whose output says that the mutant and the design differ on any output."""
    yosys(
        [
            "read_rtlil design.il",
            f"copy {chip} original",
            f"add -input mutant_i {SELECT_BITS} original",
            "script mutants.ys",
            f"miter -equiv -flatten original {chip} miter",
            "hierarchy -top miter",
            "opt_clean -purge",
            "clk2fflogic",
            "techmap",
            "setundef -zero -init",  # As under Verilator.
            "aigmap",
            "write_aiger -zinit -symbols miter.aig",
        ],
        folder,
    )
    abc(["read miter.aig", "write_blif miter.blif"], folder)  # Text, so that it can be edited.
    miter = (folder / "miter.blif").read_text()
    return re.sub(r" in_mutant_i\[\d\]", "", miter, count=SELECT_BITS)  # No longer inputs.


def is_equivalent(miter: str, mutant: int, folder: Path, pdr_seconds: int) -> bool:
    """Whether it is proved that no inputs at all, in any order, tell the two apart."""
    select = "".join(
        f".names in_mutant_i[{bit}]\n" + "1\n" * (mutant >> bit & 1) for bit in range(SELECT_BITS)
    )
    (folder / "one.blif").write_text(miter.replace("\n.end", f"\n{select}.end"))
    prove = ["strash", "scleanup", "lcorr", "scorr -F 2", "dretime", "strash", "scorr"]
    prove.append(f"pdr -T {pdr_seconds}" if pdr_seconds else "pdr -F 2")
    return "Property proved" in abc(["read one.blif", *prove], folder)


def describe(chip: str, command: str) -> str:
    """Such as "tm1640 inv u_bus.u_serial.$eq$tm16_serial_decoder.v:30$12 A 2"."""
    options = dict(re.findall(r" -(\w+) (\S+)", command))
    cell = re.sub(r"\$flatten|\\|rtl/\w+/", "", options["cell"])
    crossed = f" by {options['ctrlbit']}" if "ctrlbit" in options else ""
    return f"{chip} {options['mode']} {cell} {options['port']} {options['portbit']}{crossed}"


def main(build: Path) -> int:
    program = build / "tests/verify/mutants/work_out_mutants"
    fates: Counter[str] = Counter()
    survivors = []
    # These get no proof, as a quicker machine would finish some that a slower one cannot.
    excused = listed_in(SURVIVORS)
    for chip in CHIPS:
        if killer(program, chip, 0):
            raise SystemExit(f"{chip} fails the workout with no mutant switched on")
        folder = program.parent / chip
        miter = build_miter(chip, folder)
        for mutant, command in enumerate((folder / "mutants.ys").read_text().splitlines(), start=1):
            if exercise := killer(program, chip, mutant):
                fates[f"killed by {exercise}"] += 1
                # A check on the prover, which would excuse every survivor if it were broken.
                if mutant % 15 == 0 and is_equivalent(miter, mutant, folder, pdr_seconds=0):
                    raise SystemExit(f"killed, yet proved equivalent: {describe(chip, command)}")
            elif describe(chip, command) not in excused and is_equivalent(
                    miter, mutant, folder, PDR_SECONDS):
                fates["proved equivalent"] += 1
            else:
                fates["survived"] += 1
                survivors.append(describe(chip, command))
    for fate, count in [("mutants", fates.total()), *sorted(fates.items())]:
        print(f"{count:4} {fate}")
    return 0 if account_for(survivors, SURVIVORS) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
