"""A board with the stand-ins that let a driver reach it."""

import datetime
import functools
import os
import runpy
import sys
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from pathlib import Path
from types import TracebackType

from .board import PS_PER_SECOND, Board, Option, option_texts
from .library import Error, Handle
from .standins.cpu import Cpu
from .standins.imports import standing_in
from .standins.platforms import PLATFORMS
from .standins.platforms import Platform as Platform

# Assumed, and meant to be quicker than most interpreters, so that a pass holds for them.
WRITE_COST = "1us"

_IF_TOO_FAST = 2
_WHAT_TAKES_NO_TIME = (
    "Only pin writes and sleeps take time here, so give write_cost if your interpreter is slower. "
    "A module that was imported before the stand-ins has the real `time`, whose sleeps do not "
    "count.")


def _run_script(path: str | os.PathLike[str]) -> None:
    folder = Path(path).resolve().parent
    with ExitStack() as paths:
        for place in map(str, (folder / "lib", folder)):
            sys.path.insert(0, place)
            paths.callback(sys.path.remove, place)
        runpy.run_path(os.fspath(path), run_name="__main__")


class Mcu(Board):
    """Inside its `with` block, a driver that imports `platform`'s modules gets stand-ins.

    `pins` wires an only display, as in "CLK=4,DIO=5"; several come from `display` or `board`.
    `pin_names` numbers the board's own names, as in {"SCL": 5}. `start` is the date and time at
    power-on. Other options are those of Board.
    """

    def __init__(self, platform: Platform, pins: str | None = None, *,
                 pin_names: Mapping[str, int] | None = None,
                 start: datetime.datetime = datetime.datetime(2025, 1, 1),
                 **options: Option) -> None:
        if platform not in PLATFORMS:
            raise Error(f"unknown platform {platform!r}; there are {', '.join(PLATFORMS)}")
        if pins is not None:
            options["display"] = [pins, *option_texts(options.get("display", []))]
        defaults: dict[str, Option] = {"write_cost": WRITE_COST}
        super().__init__(**defaults | options)
        self._platform = PLATFORMS[platform]()
        self._cpu = Cpu(self._handle, pin_names or {}, start)
        self._wiring = [self._checked_pins(name)
                        for name in self._handle.text("display_names").split(",")]
        self._stand_ins = ExitStack()
        self._handle.call("add_caveat", _IF_TOO_FAST, _WHAT_TAKES_NO_TIME)
        if self._platform.caveat:
            self._handle.call("add_caveat", _IF_TOO_FAST, self._platform.caveat)

    def __enter__(self) -> "Mcu":
        with ExitStack() as stand_ins:
            stand_ins.enter_context(self._cpu.switched_on())
            stand_ins.enter_context(standing_in(self._platform))
            self._stand_ins = stand_ins.pop_all()
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None,
                 traceback: TracebackType | None) -> None:
        __tracebackhide__ = True
        self.close()
        super().__exit__(kind, error, traceback)

    def close(self) -> None:
        """Takes the stand-ins away, with no verdict."""
        self._stand_ins.close()

    def run(self, program: Callable[[], object] | str | os.PathLike[str], seconds: float) -> None:
        """Runs a function or a script that need not return.

        Once `seconds` have passed, it is left at its next pause of 2 ms, or else a second later.
        It can move no pin while it is being left, so its clean-up does not change the display.
        """
        if not callable(program):
            program = functools.partial(_run_script, program)
        self._cpu.run(program, round(seconds * PS_PER_SECOND))

    def finish(self) -> None:
        __tracebackhide__ = True
        if self._cpu.fault:
            raise AssertionError(self._cpu.fault)
        if "no-traffic" in set(self.findings()) - self._expected_rules:
            written = ", ".join(self._cpu.written_pins) or "none"
            raise AssertionError(
                f"the driver never reached the display on {'; '.join(self._wiring)}\n"
                f"The pins that it wrote: {written}\n{self.report()}")
        super().finish()

    def _checked_pins(self, display: str) -> str:
        pins = Handle(self._handle, display).text("display_pins")
        if "CLK=" not in pins or "DIN=" not in pins:
            raise Error(f'{display or "the display"} needs its pins, such as "CLK=4,DIO=5"')
        for pair in pins.split(","):
            self._cpu.require_pin(pair.partition("=")[2])
        return pins
