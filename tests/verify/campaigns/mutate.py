"""mutate.py CHIP: writes the chip's mutants into the folder CHIP, for the build.

mutants.v is a netlist in which the input mutant_i switches one of them on, and 0 none. mutants.ys
has the Yosys command for each, and design.il is the design that they alter.
"""

import shutil
import sys
import zlib
from pathlib import Path

from tools import ROOT, yosys

SELECT_BITS = 8

# The RAM has most of the bits, and faults there are easy to find. So it gets a small share.
MUTANTS_IN_RAM = 8
MUTANTS_ELSEWHERE = 82
RAM_CELLS = "c:*u_ram*"


def read_select_once(netlist: str) -> str:
    """Verilator works out all that hangs on an input at every step, which would be everything."""
    declaration = f"  wire [{SELECT_BITS - 1}:0] mutant_i;\n"
    # $c hides the copy from the optimiser, which would put the input back.
    register = f"  reg [{SELECT_BITS - 1}:0] mutant_q;\n  initial mutant_q = $c(mutant_i);\n"
    netlist = netlist.replace("mutant_i ==", "mutant_q ==")
    return netlist.replace(declaration, declaration + register)


def main(chip: str) -> None:
    folder = Path(chip)
    # Cells are named after their sources' paths, and the choice of mutants follows the names.
    shutil.copytree(ROOT / "rtl", folder / "rtl", dirs_exist_ok=True)
    seed = zlib.crc32(chip.encode()) % 10_000  # The three TM1640s should not share their mutants.
    options = f"-seed {seed} -ctrl mutant_i {SELECT_BITS}"
    yosys(
        [
            "read_verilog -defer rtl/blocks/*.v rtl/chips/*.v",
            f"hierarchy -top {chip}",
            "proc -norom",
            "flatten",
            "opt -nodffe -nosdff",  # A fault in logic that this chip leaves out would be no test.
            "wreduce",
            "opt -nodffe -nosdff",
            "write_rtlil design.il",
            f"mutate -list {MUTANTS_IN_RAM} {options} 1 -o ram.ys {RAM_CELLS}",
            f"mutate -list {MUTANTS_ELSEWHERE} {options} {MUTANTS_IN_RAM + 1} -o rest.ys"
            f" c:* {RAM_CELLS} %d",
            "script ram.ys",
            "script rest.ys",
            "opt_clean -purge",
            "write_verilog -noattr mutants.v",
        ],
        folder,
    )
    netlist = folder / "mutants.v"
    netlist.write_text(read_select_once(netlist.read_text()))
    parts = [(folder / name).read_text() for name in ("ram.ys", "rest.ys")]
    (folder / "mutants.ys").write_text("".join(parts))


if __name__ == "__main__":
    main(sys.argv[1])
